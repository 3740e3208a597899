// `#$ PINS 3 clock:1 count q0-:19`, as CUPL and ABEL write it.
import { splitSuffix, type ListedPin } from "../devices/gal/signals";
import { isFitterFile } from "./meaning/pins";
import type { Signal, Span, Syntax } from "./syntax";

export interface PinEntry extends ListedPin {
  /** The whole word. */
  readonly range: Span;
  /** Without its sign. */
  readonly nameRange: Span;
  /** What follows the colon. */
  readonly numberRange?: Span;
}

export interface PinList {
  /** Each `#$ PINS` line, and each line that continues one. */
  readonly lines: readonly Span[];
  readonly entries: readonly PinEntry[];
}

const PINS_HEAD = /^#\$\s*PINS(?:\s+(\d+))?(?=\s|$)/i;
const NODES_HEAD = /^#\$\s*NODES(?:\s+(\d+))?(?=\s|$)/i;
/** A pragma that begins with one of these continues no list. */
const ANY_HEAD =
  /^#\$\s*(TOOL|TITLE|DATE|MODULE|JEDECFILE|DEVICE|PINS|NODES|VECTORFILE|PROPERTY|INTERFACE|COMPANY)(\s|$)/i;

export function readPinList(syntax: Syntax): PinList {
  return readList(syntax, PINS_HEAD);
}

/** `#$ NODES` lists the signals that have no pin, in the same way. */
export function readNodeList(syntax: Syntax): PinList {
  return readList(syntax, NODES_HEAD);
}

/** The pin that a name belongs to: without its suffix, or the minus that marks an output of a `.tt2` file. */
export function pinNamer(syntax: Syntax): (signal: Pick<Signal, "kind" | "name">) => string {
  const hasMarks = isFitterFile(syntax);
  return ({ kind, name }) => splitSuffix(hasMarks && kind === "output" ? name.replace(/(?<=.)-$/, "") : name).base;
}

/**
 * The count after the keyword only serves to tell where a list goes on: while names are missing, a pragma without a
 * keyword on the next line continues it, and so does one whose first word has a pin number.
 */
function readList(syntax: Syntax, keyword: RegExp): PinList {
  const { comments, text, signals } = syntax;
  const names = new Set(signals.map(pinNamer(syntax)));
  const lines: Span[] = [];
  const entries: PinEntry[] = [];
  let missing = 0;
  for (const { kind, start, end } of comments) {
    if (kind !== "pragma") continue;
    const line = text.slice(start, end);
    const head = keyword.exec(line);
    const follows = lines.length > 0 && text.slice(lines.at(-1)!.end, start).trim() === "" && !ANY_HEAD.test(line);
    if (!head && !(follows && (missing > 0 || /^#\$\s*\S+:\d+(\s|$)/.test(line)))) continue;
    lines.push({ start, end });
    if (head?.[1]) missing = Number(head[1]);
    const skipped = head?.[0].length ?? "#$".length;
    for (const { 0: word, index } of line.slice(skipped).matchAll(/\S+/g)) {
      if (word.startsWith("#")) break;
      entries.push(entryOf(word, start + skipped + index, names));
      missing--;
    }
  }
  return { lines, entries };
}

/** As they are written. */
export function pinListLines(syntax: Syntax): string[] {
  return readPinList(syntax).lines.map(({ start, end }) => syntax.text.slice(start, end));
}

/** A name of the file may itself end in a sign, or hold a colon. */
function entryOf(word: string, start: number, names: ReadonlySet<string>): PinEntry {
  const end = start + word.length;
  const colon = names.has(word) ? -1 : word.lastIndexOf(":");
  const signed = colon < 0 ? word : word.slice(0, colon);
  const written = names.has(signed) ? signed : signed.replace(/(?<=.)[-+]$/, "");
  const { base } = splitSuffix(written);
  return {
    name: names.has(base) ? base : written,
    hasMinus: signed.slice(written.length) === "-",
    range: { start, end },
    nameRange: { start, end: start + written.length },
    ...(colon >= 0 && { number: word.slice(colon + 1), numberRange: { start: start + colon + 1, end } }),
  };
}
