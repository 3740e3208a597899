// A first column of numbers may count the rows, or be a signal such as the select of a multiplexer.
import { cellOf, numeralIn, patternOf } from "./csv-cells";
import type { Sheet } from "./csv-sheet";
import { declaredBits, labelOf, type SheetColumn, type SignalColumn } from "./csv-signal";
import { askAt } from "./imported";
import { isValid } from "./numbers";

const NAMES_ROWS = /^(|#|№|row|row ?(#|no\.?|number)|no\.?|nr\.?|minterm)$/i;
/** More rows with don't-cares are not compared pair by pair. */
const MOST_COMPARED_ROWS = 2048;

/**
 * Whether the table means the same without the column: the inputs after it spell its numbers, or tell all rows apart
 * and leave none out. `inputs` is how many of `others` are inputs, if that is known.
 */
export function isRowNumber(
  column: SheetColumn,
  others: readonly SignalColumn[],
  inputs: number | undefined,
  { header, rows }: Sheet,
  radix: number | undefined,
): boolean {
  const fields = [...column.fields.keys()];
  if (others.length < 2 || fields.length < Math.max(2, rows.length) || declaredBits(column.name)) return false;
  if (fields.every((field) => /^[01]$/.test(cellOf(field) ?? "") || patternOf(field))) return false;
  const numerals = fields.map(numeralIn);
  if (numerals.some((numeral) => !numeral || numeral.digits.includes("-"))) return false;
  const base = numerals.every((numeral) => numeral!.radix || isValid(numeral!.digits, 10)) ? 10 : 16;
  if (radix === base) return false;
  const numbers = numerals.map((numeral) => parseInt(numeral!.digits, numeral!.radix ?? base));
  const counts = numbers.every((number, row) => number === numbers[0] + row);
  if (counts && header && NAMES_ROWS.test(column.name)) return true;
  if (inputs !== undefined && inputs >= others.length) return false;
  let products = rows.map(() => "");
  for (const { place, cells } of others.slice(0, inputs ?? -1)) {
    products = products.map((product, row) => product + (cells.get(rows[row].fields[place]) ?? "-"));
    if (products.every((product, row) => !product.includes("-") && parseInt(product, 2) === numbers[row])) return true;
    const share = products.reduce((sum, product) => sum + 2 ** -product.replaceAll("-", "").length, 0);
    if (counts && share === 1 && areDisjoint(products)) return true;
  }
  if (!counts || !areDisjoint(products)) return false;
  return askAt(rows[0].line, `The numbers under ${labelOf(column)} may count the rows, or be an input.`, [
    { title: "without that column", options: { skip: String(column.place + 1) } },
    { title: "with that column as an input", options: { radix: base } },
  ]);
}

function areDisjoint(products: readonly string[]): boolean {
  if (new Set(products).size < products.length) return false;
  if (!products.some((product) => product.includes("-"))) return true;
  const differ = (first: string, second: string): boolean =>
    [...first].some((cell, at) => cell !== second[at] && cell !== "-" && second[at] !== "-");
  return (
    products.length <= MOST_COMPARED_ROWS &&
    products.every((product, row) => products.every((other, at) => at >= row || differ(product, other)))
  );
}
