import { counted, grouped } from "../../logic/wording";
import { quoted } from "../report";
import { askAt, failAt, type Imported } from "./imported";
import { bitsOfNumeral, isValid, RADIX_NAMES, writtenWidth } from "./numbers";
import type { ReadOptions } from "./options";
import { findValues, type Listed } from "./value-list";
import { tableOfWords } from "./words";

/** Its numbers are always hexadecimal. */
const LOGISIM_IMAGE = /^\s*v(2\.0 raw|3\.0 hex)/;

/** An S-box as a list of numbers: the place is the input, and the number the outputs, each with its highest bit first. */
export function readValues(text: string, options: ReadOptions): Imported {
  const { values, remarks, notes, isCode = false } = findValues(text, options);
  const radix = radixOf(values, options.radix ?? (LOGISIM_IMAGE.test(text) ? 16 : undefined), isCode);
  const words = values.map(({ numeral }) => bitsOfNumeral(numeral, radix));
  const widthOf = (at: number): number => Math.max(words[at].length, writtenWidth(values[at].numeral, radix));
  const width = options.wordBits ?? words.reduce((most, _, at) => Math.max(most, widthOf(at)), 1);
  const wide = values[words.findIndex(({ length }) => length > width)];
  if (wide) failAt(wide.line, `${quoted(wide.text)} does not fit in ${counted(width, "bits")}.`);
  const wordAt = (address: number): string => words[address].padStart(width, "0");
  const table = tableOfWords({ count: words.length, width, wordAt, names: ["x", "y"], remarks }, options.inputs);
  const isBare = values.some(({ numeral }) => numeral.radix === undefined && numeral.digits.length > 1);
  const radixNote = isBare && !options.radix ? [`The numbers are read as ${RADIX_NAMES[radix]}.`] : [];
  return { ...table, notes: [...table.notes!, ...notes, ...radixNote] };
}

/** Of the numbers that do not show theirs. */
function radixOf(values: readonly Listed[], radix: number | undefined, isCode: boolean): number {
  const bare = values.filter(({ numeral }) => numeral.radix === undefined);
  const misfit = (base: number): Listed | undefined => bare.find(({ numeral }) => !isValid(numeral.digits, base));
  const wrong = radix === undefined ? undefined : misfit(radix);
  if (wrong) failAt(wrong.line, `${quoted(wrong.text)} is no number in base ${radix}.`);
  if (radix !== undefined) return radix;
  const lettered = misfit(10);
  if (lettered && bare.length < values.length)
    failAt(lettered.line, `${quoted(lettered.text)} does not show its base, as other numbers in the list do.`);
  if (lettered) return 16;
  const long = bare.filter(({ numeral }) => numeral.digits.length > 1);
  const padded = long.find(({ numeral }) => numeral.digits.startsWith("0"));
  const areBits = long.length > 0 && !misfit(2);
  if (areBits && !isCode && bare.every(({ numeral }) => numeral.digits.length === long[0].numeral.digits.length))
    return 2;
  // Zeros in front pad a table of decimals or of hexadecimals, and in C they mean octal.
  const candidates = areBits
    ? [2, 10, ...(isCode && padded ? [8] : [])]
    : padded
      ? [10, 16, 8].filter((base) => !misfit(base))
      : [10];
  if (candidates.length === 1 || long.every(({ numeral }) => /^0+\d$/.test(numeral.digits))) return 10;
  const gapless = candidates.filter((base) => hasNoGaps(values, base));
  if (gapless.length === 1 && !(isCode && areBits)) return gapless[0];
  const { line, text } = padded ?? long[0];
  return askAt(
    line,
    `These ${grouped(values.length)} numbers, such as ${quoted(text)}, do not show their base.`,
    candidates.map((base) => ({ title: `as ${RADIX_NAMES[base]}`, options: { radix: base } })),
  );
}

/** Whether the list has every word of some width, as nearly every S-box does. */
function hasNoGaps(values: readonly Listed[], radix: number): boolean {
  const words = new Set(values.map(({ numeral }) => bitsOfNumeral(numeral, radix)));
  const width = Math.log2(words.size);
  return Number.isInteger(width) && [...words].every(({ length }) => length <= width);
}
