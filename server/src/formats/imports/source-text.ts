// What the readers of text share on the way in.
import { LIMITS } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { passesByteLimit } from "../size-limits";
import { failAt } from "./imported";

/** Room for a title, and for the expanders of an exported table. */
const MOST_LINES = LIMITS.rows + 10_000;
/** A format shows in this much of a file. */
const SAMPLED_CHARACTERS = 400_000;

export interface SourceLine {
  /** Counts from 1. */
  readonly line: number;
  readonly text: string;
}

/** The text with LF line ends and plain blanks, and without a byte-order mark or a closing Ctrl-Z. */
export function plainText(text: string): string {
  // eslint-disable-next-line no-control-regex
  const content = text.replace(/^\ufeff|\x1a\s{0,2}$/g, "");
  return content.replace(/\r\n?/g, "\n").replace(/[\u0085\u00a0\u200b\u2028\u2029\u202f]/g, " ");
}

/** Whole lines from the start, for telling the format. */
export function sampleOf(text: string): string {
  const start = plainText(text.slice(0, SAMPLED_CHARACTERS));
  const end = start.lastIndexOf("\n");
  return text.length > SAMPLED_CHARACTERS && end > start.length / 2 ? start.slice(0, end) : start;
}

/** Refuses what is no text or too long, before any real work. */
export function checkedText(raw: string): string {
  if (passesByteLimit(raw)) failAt(1, `This file passes the limit of ${grouped(LIMITS.bytes)} bytes (50 MB).`);
  if (raw.includes("\0"))
    failAt(1, "This file is not text. Save a spreadsheet as CSV first. The format of a ROM image is bin.");
  const text = plainText(raw);
  for (let at = text.indexOf("\n"), lines = 0; at >= 0; at = text.indexOf("\n", at + 1))
    if (++lines > MOST_LINES) failAt(lines, `This file passes the limit of ${grouped(LIMITS.rows)} rows.`);
  return text;
}

/** The lines that hold more than a comment, trimmed. The comments above them go to `remarks`. */
export function contentLines(text: string, remarks: string[] = []): SourceLine[] {
  const lines: SourceLine[] = [];
  text.split("\n").forEach((whole, index) => {
    const found = /(?<!\S)#|```/.exec(whole);
    const content = whole.slice(0, found?.index).trim();
    if (content) lines.push({ line: index + 1, text: content });
    else if (found?.[0] === "#" && lines.length === 0) remarks.push(whole.trim());
  });
  return lines;
}

/** Blanks the comments of C, and a Markdown fence, so that each line keeps its number. */
export function withoutCodeComments(text: string): string {
  return text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*|```.*/g, (comment, end?: string) =>
    end === "" ? comment : ` ${comment.replace(/[^\n]+/g, "")}`,
  );
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
