import { isLineEnd } from "../characters";
import type { TextEdit } from "../diagnostics";
import { countLeading } from "../int-list";
import type { Rows, Span } from "../syntax";

/** The rows from `first` up to `end`, which is left out, touch the span. */
export function rowsWithin(rows: Rows, span: Span): { first: number; end: number } {
  return {
    first: countLeading(rows.count, (row) => rows.ends[row] < span.start),
    end: countLeading(rows.count, (row) => rows.starts[row] <= span.end),
  };
}

/** The items that touch a span, from a list in the order of the text. */
export function itemsWithin<Item extends Span>(items: readonly Item[], span: Span): Item[] {
  return items.slice(
    countLeading(items.length, (index) => items[index].end < span.start),
    countLeading(items.length, (index) => items[index].start <= span.end),
  );
}

export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && !isLineEnd(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** 0 within a line, 1 on to the next line, and 2 for more than that. */
export function lineEndsBetween(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && count < 2; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) count++;
  }
  return count;
}

/** One edit from a text to another, over whole lines and no more of them than it takes. */
export function editsBetween(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  let start = 0;
  while (before[start] === after[start]) start++;
  // Neither end of the edit may fall between a CR and its LF.
  start = startOfLine(before, start);
  if (before[start - 1] === "\r") start = startOfLine(before, start - 1);
  let kept = 0;
  const most = Math.min(before.length, after.length) - start;
  while (kept < most && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  while (kept > 0 && !isLineEnd(before.charCodeAt(before.length - kept))) kept--;
  if (before[before.length - kept - 1] === "\r" && before[before.length - kept] === "\n") kept--;
  return [{ range: { start, end: before.length - kept }, text: after.slice(start, after.length - kept) }];
}
