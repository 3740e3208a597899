import { LIMITS } from "../../logic/limits";
import { HASH, isBlank, skipBlanks } from "../characters";
import { IntList } from "../int-list";
import { LimitPassed, SYNTAX_LIMITS } from "../size-limits";
import type { Span } from "../syntax";
import type { Lines } from "./scan";

/** By character code. */
const IS_PUNCTUATION = Array.from({ length: 128 }, (_, code) => "!&^|()=".includes(String.fromCharCode(code)));

function isPunctuation(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code < IS_PUNCTUATION.length && IS_PUNCTUATION[code];
}

/** No longer word is searched for a name inside it. */
const LONGEST_SPLIT_WORD = 1000;

/**
 * The names, constants, operators and brackets of equations. `~` and `;` are letters, until `splitForeign` is told
 * which names there are.
 */
export class Tokens {
  count: number;
  private starts: Int32Array;
  private ends: Int32Array;
  /** The offsets of each `~` that is a NOT, and of each `;` that ends an equation. */
  private readonly foreign = new Set<number>();

  constructor(
    private readonly text: string,
    lines: Lines,
    onComment?: (start: number, lineEnd: number) => void,
  ) {
    const [starts, ends] = [new IntList(), new IntList()];
    let depth = 0;
    lines.ends.forEach((lineEnd, line) => {
      for (let start = skipBlanks(text, lines.starts[line], lineEnd); start < lineEnd;) {
        if (text.charCodeAt(start) === HASH) return onComment?.(start, lineEnd);
        const end = endOfToken(text, start, lineEnd);
        const first = text[start];
        depth = first === "=" ? 0 : depth + Number(first === "(") - Number(first === ")" && depth > 0);
        if (depth > LIMITS.nesting) throw new LimitPassed({ start, end }, LIMITS.nesting, "nested brackets");
        if (starts.length === SYNTAX_LIMITS.tokens)
          throw new LimitPassed({ start, end }, SYNTAX_LIMITS.tokens, "names and operators");
        starts.push(start);
        ends.push(end);
        start = skipBlanks(text, end, lineEnd);
      }
    });
    this.count = starts.length;
    [this.starts, this.ends] = [starts.toArray(), ends.toArray()];
  }

  /** Takes `~` and `;` for operators wherever they are no part of a declared name, or of one that an equation defines. */
  splitForeign(declared: Iterable<string>): void {
    const { text, count } = this;
    if (count === 0 || !/[~;]/.test(text.slice(this.starts[0], this.ends[count - 1]))) return;
    const names = new Set(declared);
    for (let token = 0; token + 1 < count; token++) {
      if (this.written(token + 1) !== "=") continue;
      const target = this.name(token) ?? "";
      names.add(this.continuesEquation(token) && !names.has(target) ? target.slice(target.indexOf(";") + 1) : target);
    }
    const [starts, ends] = [new IntList(), new IntList()];
    for (let token = 0; token < count; token++) {
      for (let start = this.starts[token], end = this.ends[token]; start < end;) {
        const word = text.slice(start, end);
        const length = word.startsWith('"') ? word.length : lengthOfFirstPiece(word, names);
        if (length === 0) this.foreign.add(start);
        if (starts.length === SYNTAX_LIMITS.tokens)
          throw new LimitPassed({ start, end }, SYNTAX_LIMITS.tokens, "names and operators");
        starts.push(start);
        ends.push((start += length || 1));
      }
    }
    this.count = starts.length;
    [this.starts, this.ends] = [starts.toArray(), ends.toArray()];
  }

  /** Whether a word before `=` starts with the end of the last equation, as in `f=a;g=b` and `f=(a);g=b`. */
  private continuesEquation(token: number): boolean {
    const previous = token > 0 ? this.written(token - 1) : "";
    if (previous === ")") return this.ends[token - 1] === this.starts[token] && this.written(token).startsWith(";");
    return previous !== "" && isPunctuation(previous, 0) && !this.written(token).startsWith('"');
  }

  /** Whether a token is `~` or `;` as an operator. */
  isForeign(token: number, operator: "~" | ";"): boolean {
    return this.foreign.size > 0 && this.foreign.has(this.starts[token]) && this.text[this.starts[token]] === operator;
  }

  /** From one token to the end of another. */
  span(first: number, last = first): Span {
    return { start: this.starts[first], end: this.ends[last] };
  }

  written(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  /** `undefined` for a constant, for punctuation and for a broken JSON string. */
  name(token: number): string | undefined {
    if (isPunctuation(this.text, this.starts[token]) || this.foreign.has(this.starts[token])) return undefined;
    const written = this.written(token);
    if (written === "0" || written === "1") return undefined;
    if (written[0] !== '"') return written;
    // Tested first, because millions of exceptions would take minutes.
    if (
      written.length < 3 ||
      !written.endsWith('"') ||
      /["\\]|[^ -\uffff]/.test(written.slice(1, -1).replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, ""))
    )
      return undefined;
    return JSON.parse(written) as string;
  }
}

function endOfToken(text: string, start: number, lineEnd: number): number {
  if (isPunctuation(text, start)) return start + 1;
  let end = start + 1;
  if (text[start] === '"') {
    while (end < lineEnd && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    return Math.min(end + 1, lineEnd);
  }
  while (end < lineEnd && !isBlank(text.charCodeAt(end)) && !isPunctuation(text, end)) end++;
  return end;
}

/** Of the longest name that a word starts with, up to a `;` or its end. It is 0 where the word starts with an operator. */
function lengthOfFirstPiece(word: string, names: ReadonlySet<string>): number {
  if (word.length > LONGEST_SPLIT_WORD) return word.length;
  for (let end = word.length; end > 0; end = word.lastIndexOf(";", end - 1))
    if (names.has(word.slice(0, end))) return end;
  return word.startsWith("~") ? 0 : `${word};`.indexOf(";");
}
