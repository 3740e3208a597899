import { grouped } from "../logic/wording";
import { SEVERITIES, type Diagnostic, type DiagnosticCode, type Fix, type Related } from "./diagnostics";
import { LineIndex } from "./line-index";
import type { Span } from "./syntax";

/** More diagnostics of one kind say little more, and bury the others. */
const MOST_OF_ONE_CODE = 100;
/** A larger fix would mend more at once, and weigh on every reading of the file. */
const MOST_EDITS = 2000;
/** A longer quotation is easier to find, and pushes the cause out of sight. */
export const LONGEST_QUOTE = 40;
const MOST_LISTED = 8;

/** Collects the diagnostics of one reading, and caps them. */
export class Report {
  hasErrors = false;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly counts = new Map<DiagnosticCode, number>();
  private readonly capped = new Set<DiagnosticCode>();
  private readonly muted = new Set<DiagnosticCode>();
  private lines?: LineIndex;

  constructor(readonly text: string) {}

  /** Whether one more of a code would be listed. If not, the list will say that it is capped. */
  admits(code: DiagnosticCode): boolean {
    if (this.muted.has(code)) return false;
    if ((this.counts.get(code) ?? 0) < MOST_OF_ONE_CODE) return true;
    this.capped.add(code);
    return false;
  }

  add(code: DiagnosticCode, range: Span, message: string, extras: { related?: Related[]; fixes?: Fix[] } = {}): void {
    if (!this.admits(code)) return;
    const severity = SEVERITIES[code];
    const related = (extras.related ?? []).map((other) => ({ ...other, range: bare(other.range) }));
    this.counts.set(code, (this.counts.get(code) ?? 0) + 1);
    this.hasErrors ||= severity === "error";
    this.diagnostics.push({ code, severity, range: bare(range), message, related, fixes: extras.fixes ?? [] });
  }

  /** Drops later diagnostics that would only repeat an error already reported. */
  mute(...codes: DiagnosticCode[]): void {
    for (const code of codes) this.muted.add(code);
  }

  /** Counts from 1, as a message does. */
  lineOf(offset: number): number {
    this.lines ??= new LineIndex(this.text);
    return this.lines.positionAt(offset).line + 1;
  }

  finish(): Diagnostic[] {
    const sorted = this.diagnostics.toSorted((a, b) => a.range.start - b.range.start);
    const last = sorted.findLastIndex(({ code }) => this.capped.has(code));
    if (last < 0) return sorted;
    const codes = [...this.capped].join(", ");
    const message = `This list is capped at ${MOST_OF_ONE_CODE} of each kind. The file has more of: ${codes}.`;
    return sorted.toSpliced(last + 1, 0, {
      code: "capped",
      severity: SEVERITIES.capped,
      range: sorted[last].range,
      message,
      related: [],
      fixes: [],
    });
  }
}

/** The places of one habit, which gets a single diagnostic however often it shows. */
export class Occurrences {
  private count = 0;
  private readonly spans: Span[] = [];

  add(start: number, end: number): void {
    if (this.count++ < MOST_EDITS) this.spans.push({ start, end });
  }

  /** A fix is a title and the replacement for one place. It is left out where it would be too large to send. */
  report(
    report: Report,
    code: DiagnosticCode,
    message: string,
    fixes: Record<string, (span: Span) => string> = {},
  ): void {
    if (this.count === 0) return;
    const others = this.count > 1 ? ` The file has ${grouped(this.count - 1)} more like it.` : "";
    report.add(code, this.spans[0], message + others, {
      fixes: Object.entries(this.count > MOST_EDITS ? {} : fixes).map(([title, replace]) => ({
        title,
        edits: this.spans.map((range) => ({ range, text: replace(range) })),
      })),
    });
  }
}

export function bare({ start, end }: Span): Span {
  return { start, end };
}

/** Text from the file, short and free of control characters, for a message. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
  const escape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${short.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape)}"`;
}

/** A few names for a message, and how many more there are. */
export function quotedList(names: readonly string[]): string {
  const listed = names.slice(0, MOST_LISTED).map(quoted);
  if (names.length > MOST_LISTED) listed.push(`${grouped(names.length - MOST_LISTED)} more`);
  return listed.length > 1 ? `${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}` : listed.join("");
}
