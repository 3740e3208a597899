export const HASH = 0x23;
export const DOT = 0x2e;
const BAR = 0x7c;

/** Blanks beyond the space and the tab, as word processors and web pages leave them. */
export const UNUSUAL_BLANK = /[\v\f\u0085\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000\ufeff]/;

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

/** Line ends count too. */
export function isBlank(code: number): boolean {
  if (code <= 0x20) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return code >= 0x85 && UNUSUAL_BLANK.test(String.fromCharCode(code));
}

/** The range that holds `-` and the digits: a quick test for what is neither a separator nor a comment. */
export function isPlainCell(code: number): boolean {
  return code > HASH && code < BAR;
}

/** What may stand between the cells of a row. */
export function isSeparator(code: number): boolean {
  return code === BAR || isBlank(code);
}

export function skipBlanks(text: string, offset: number, end: number): number {
  while (offset < end && isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

/** The offset after the last character before `end` that is no blank, but at least `start`. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}

export function endOfWord(text: string, offset: number, end: number): number {
  while (offset < end && !isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

export function endOfSymbol(text: string, offset: number, end: number): number {
  while (offset < end && !isSeparator(text.charCodeAt(offset))) offset++;
  return offset;
}

export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text.charCodeAt(offset))) offset++;
  return offset;
}
