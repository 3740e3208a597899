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

/** The names, constants, operators and brackets of equations. */
export class Tokens {
  readonly count: number;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;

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

  /** From one token to the end of another. */
  span(first: number, last = first): Span {
    return { start: this.starts[first], end: this.ends[last] };
  }

  written(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  /** `undefined` for a constant, for punctuation and for a broken JSON string. */
  name(token: number): string | undefined {
    if (isPunctuation(this.text, this.starts[token])) return undefined;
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
