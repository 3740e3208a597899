// The frame and the fields of a JEDEC file. It forgives what real files get wrong, and nothing that loses a fuse.
import { failAt } from "../imports/imported";
import { LineIndex } from "../line-index";
import { quoted } from "../report";
import { ETX, fuseChecksum, hex4, STX, unescapeName } from "./frame";

/** The largest part that is read has under 6,000. */
const MOST_FUSES = 1_000_000;
const UNLISTED = 2;
/** These fields carry no logic for the parts that are read. */
const IDLE_FIELDS = "VXPDJEUSRTA";

export interface FuseMap {
  readonly fuses: Uint8Array;
  /** From `NOTE PINS`, by pin. */
  readonly names: ReadonlyMap<number, string>;
  /** The free text and the notes, where a tool may have named the part. */
  readonly remarks: string;
  readonly warnings: readonly string[];
  /** The line of the field that gives a fuse, or without one, of the count. It counts from 1. */
  lineOf(fuse?: number): number;
}

interface Field {
  readonly start: number;
  readonly text: string;
}

/** Two of its three marks show it, so that a damaged file still gets this reader's message. */
export function isJedec(text: string): boolean {
  if (!text.includes("*")) return false;
  const marks = [text.includes(STX), /QF\s*\d+\s*\*/.test(text), /\*\s*L\s*\d+\s+[01]/.test(text)];
  return marks.filter(Boolean).length >= 2;
}

/** A damaged file ends in `failAt`. */
export function readFuseMap(text: string): FuseMap {
  return new FuseMapReader(text).read();
}

class FuseMapReader {
  private readonly warnings: string[] = [];
  private readonly names = new Map<number, string>();
  private readonly remarks: string[] = [];
  private readonly lists: Field[] = [];
  private readonly values = new Map<"QF" | "F" | "C", Field & { value: number }>();
  private hasEnd = false;

  constructor(private readonly text: string) {}

  read(): FuseMap {
    for (const field of this.fields()) this.readField(field);
    const count =
      this.values.get("QF") ??
      this.fail(this.lists[0]?.start ?? 0, "There is no QF field, which gives the number of fuses.");
    if (count.value > MOST_FUSES)
      this.fail(count.start, `${quoted(count.text)} is more fuses than any part that Trilevel reads has.`);
    if (this.lists.length === 0) this.fail(count.start, "There is no L field, so the file lists no fuse.");
    const fuses = new Uint8Array(count.value).fill(UNLISTED);
    const origins = new Int32Array(count.value).fill(count.start);
    const overwritten = this.lists.flatMap((list) => this.readList(list, fuses, origins))[0];
    const unlisted = fuses.indexOf(UNLISTED);
    const fallback = this.values.get("F")?.value;
    if (unlisted >= 0 && fallback === undefined)
      this.fail(
        origins[Math.max(0, unlisted - 1)],
        `Fuse ${unlisted} is in no L field, and no F field gives its value.`,
      );
    const complete = fuses.map((fuse) => (fuse === UNLISTED ? fallback! : fuse));
    const isConfirmed = this.checkSum(complete);
    // A later field may patch an earlier one, but without a checksum to confirm that, an address is more likely wrong.
    if (overwritten !== undefined && !isConfirmed)
      this.fail(origins[overwritten], `Fuse ${overwritten} is listed twice, as 0 and as 1.`);
    const lineOf = (fuse?: number): number => this.lineAt(origins[fuse ?? -1] ?? count.start);
    return { fuses: complete, names: this.names, remarks: this.remarks.join("\n"), warnings: this.warnings, lineOf };
  }

  private lineAt(offset: number): number {
    return new LineIndex(this.text).positionAt(offset).line + 1;
  }

  private fail(offset: number, message: string): never {
    return failAt(this.lineAt(offset), message);
  }

  private *fields(): Generator<Field> {
    const { text } = this;
    const first = text.indexOf(STX) + 1;
    const etx = text.indexOf(ETX, first);
    const end = etx < 0 ? text.length : etx;
    this.hasEnd = etx >= 0;
    if (!text.slice(first, end).includes("*"))
      this.fail(first, "This is no JEDEC file: it has no field that ends in *.");
    for (let start = first; start < end;) {
      const star = text.indexOf("*", start);
      const stop = star < 0 || star > end ? end : star;
      const raw = text.slice(start, stop);
      const field = { start: stop - raw.trimStart().length, text: raw.trim() };
      if (stop === end) return this.checkTail(field);
      // The free text comes first, but some tools leave it out.
      if (start === first && !/^(Q[FP]\d+|[FG][01]|L\d+\s[01\s]+)$/.test(field.text))
        this.remarks.push(text.slice(0, stop));
      else if (field.text !== "") yield field;
      start = stop + 1;
    }
  }

  /** Where ETX was lost, the transmission checksum still follows the last field. DOS adds a Ctrl-Z. */
  private checkTail({ start, text }: Field): void {
    if (/^[\da-f]{0,5}[\s\p{Cc}\ufffd]*$/iu.test(text) && (this.values.has("C") || !/^c/i.test(text))) return;
    this.fail(start, `The field ${quoted(text)} does not end in *${this.hasEnd ? "" : ": the file is cut short"}.`);
  }

  private readField(field: Field): void {
    const { start, text } = field;
    const kind = text[0] === "Q" ? text.slice(0, 2) : text[0];
    const digits = (pattern: RegExp, what: string): string =>
      pattern.exec(text.slice(kind.length).trim())?.[0] ??
      this.fail(start, `The field ${quoted(text)} must be ${kind} and ${what}. Is a * missing?`);
    const keep = (name: "QF" | "F" | "C", value: number): void => {
      const earlier = this.values.get(name);
      if (earlier && earlier.value !== value && name !== "C")
        this.fail(start, `${quoted(text)} contradicts ${quoted(earlier.text)}.`);
      this.values.set(name, { ...field, value });
    };
    if (kind === "L") this.lists.push(field);
    else if (kind === "QF") keep(kind, Number(digits(/^\d+$/, "a number")));
    else if (kind === "QP" || kind === "QV") digits(/^\d+$/, "a number");
    else if (kind === "F") keep(kind, Number(digits(/^[01]$/, "0 or 1")));
    else if (kind === "G") digits(/^[01]$/, "0 or 1");
    else if (kind === "C") {
      const sum = digits(/^[\da-f]{0,8}$/i, "a checksum in hexadecimal");
      if (sum !== "") keep(kind, parseInt(sum, 16) & 0xffff);
    } else if (kind === "N" || IDLE_FIELDS.includes(kind)) this.readRemark(field);
    else this.fail(start, `${quoted(text)} is no field of a fuse map.`);
  }

  private readRemark({ start, text }: Field): void {
    const swallowed = /[\r\n]L\d+[ \t]+[01]{8}[01\s]*$/.exec(text);
    if (swallowed) this.fail(start, `The field ${quoted(text)} runs into a list of fuses. Is a * missing?`);
    if ("ND".includes(text[0])) this.remarks.push(text);
    if (!/^N(OTE)?\s+PINS\s/.test(text)) return;
    for (const word of text.split(/\s+/)) {
      const [, name, pin] = /^(.+):(\d+)$/.exec(word) ?? [];
      if (name) this.names.set(Number(pin), unescapeName(name));
    }
  }

  /** Returns the fuses that an earlier field gave the other value. */
  private readList({ start, text }: Field, fuses: Uint8Array, origins: Int32Array): number[] {
    const head =
      /^L\s*(\d+)\s+(?=\S)/.exec(text) ??
      this.fail(start, `The field ${quoted(text)} must be L, an address, a blank and fuses.`);
    const overwritten: number[] = [];
    let fuse = Number(head[1]);
    for (let at = head[0].length; at < text.length; at++) {
      const character = text[at];
      if (character.trim() === "") continue;
      if (character !== "0" && character !== "1") {
        const advice = /[\r\n]/.test(text[at - 1]) && /[A-Z]/.test(character) ? " Is a * missing before it?" : "";
        this.fail(start + at, `Fuse ${fuse} is ${quoted(character)}, but a fuse is 0 or 1.${advice}`);
      }
      if (fuse >= fuses.length)
        this.fail(start + at, `Fuse ${fuse} is past the end: QF gives fuses 0 to ${fuses.length - 1}.`);
      if (fuses[fuse] === 1 - Number(character)) overwritten.push(fuse);
      origins[fuse] = start;
      fuses[fuse++] = Number(character);
    }
    return overwritten.slice(0, 1);
  }

  /** Whether a fuse checksum confirms the fuses. */
  private checkSum(fuses: Uint8Array): boolean {
    const [stated, actual] = [this.values.get("C"), fuseChecksum(fuses)];
    if (!stated && !this.hasEnd)
      this.warnings.push("The file has neither a fuse checksum nor an end mark, so it may be cut short.");
    if (stated && stated.value !== actual) {
      const place = `The fuse checksum on line ${this.lineAt(stated.start)}`;
      this.warnings.push(
        `${place} is ${hex4(stated.value)}, but the fuses give ${hex4(actual)}. The file was edited or damaged.`,
      );
    }
    return stated?.value === actual;
  }
}
