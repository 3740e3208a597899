// One column of a sheet as a signal: a bit, or a bus.
import { splitSuffix } from "../../devices/gal/signals";
import { counted } from "../../logic/wording";
import { quoted } from "../report";
import { cellOf, numeralIn, patternOf } from "./csv-cells";
import { askAt, failAt } from "./imported";
import { bitsOfNumeral, isValid, RADIX_NAMES, writtenWidth, type Numeral } from "./numbers";
import { bitName, busNames, checkTableSize } from "./result-text";

export interface SheetColumn {
  /** In a record. */
  readonly place: number;
  /** Empty where the sheet gives none. */
  readonly name: string;
  /** Each field that the column holds, with the first line that has it. */
  readonly fields: ReadonlyMap<string, number>;
}

export interface SignalColumn extends SheetColumn {
  /** For each bit, the highest first. Empty where the column has no name. */
  readonly bitNames: readonly string[];
  /** The cells that each field stands for. An empty field has none. */
  readonly cells: ReadonlyMap<string, string>;
  /** The base that its numbers were taken to have, where they do not show it. */
  readonly assumedRadix?: number;
}

/** The bits of each field. A field that has none is one mark for a whole bus that does not matter. */
interface Bus {
  readonly bits: ReadonlyMap<string, string>;
  readonly assumedRadix?: number;
}

/** The names of the bits of `sel[3:0]`, `sel[3..0]`, `sel<0:3>` or `sel(3 downto 0)`. */
export function declaredBits(heading: string): string[] | undefined {
  const { base: name } = splitSuffix(heading);
  const found = /[[(<] ?(\d{1,4}) ?(?::|\.{2,3}|…|-|downto|to) ?(\d{1,4}) ?[\])>]$/i.exec(name);
  if (!found) return undefined;
  const [stem, first, last] = [name.slice(0, found.index).trim(), Number(found[1]), Number(found[2])];
  // A chip's suffix may stand before the range or after it.
  return Array.from(
    { length: Math.abs(last - first) + 1 },
    (_, step) => bitName(stem, first + step * Math.sign(last - first)) + heading.slice(name.length),
  );
}

export function labelOf({ name, place }: SheetColumn): string {
  return name ? quoted(name) : `column ${place + 1}`;
}

export function holdsOnlyBits({ fields }: SheetColumn): boolean {
  return [...fields.keys()].every((field) => field === "" || cellOf(field));
}

export function readBit(column: SheetColumn): SignalColumn {
  const fields = [...column.fields.keys()].filter(Boolean);
  return { ...column, bitNames: [column.name], cells: new Map(fields.map((field) => [field, cellOf(field)!])) };
}

export function readSignal(column: SheetColumn, radix: number | undefined): SignalColumn {
  const declared = declaredBits(column.name);
  if ((declared?.length ?? 1) === 1 && holdsOnlyBits(column)) return readBit(column);
  const fields = [...column.fields.keys()].filter(Boolean);
  const { bits, assumedRadix } =
    asPatterns(column, fields, radix, declared?.length) ?? asNumbers(column, fields, radix, declared !== undefined);
  const width = declared?.length ?? [...bits.values()].reduce((most, { length }) => Math.max(most, length), 1);
  checkTableSize(column.fields.get(fields[0]) ?? 1, { inputs: width });
  const cellsOf = (field: string): string => {
    const cells = bits.get(field)?.replace(/^0+(?=.)/, "") ?? "-".repeat(width);
    if (cells.length > width) reject(column, field, `, which does not fit in ${counted(width, "bits")}.`);
    return cells.padStart(width, "0");
  };
  const names = column.name && width > 1 ? busNames(column.name, width) : Array<string>(width).fill(column.name);
  const cells = new Map(fields.map((field) => [field, cellsOf(field)]));
  return { ...column, bitNames: declared ?? names, cells, assumedRadix };
}

/** A bus written bit by bit. */
function asPatterns(column: SheetColumn, all: readonly string[], radix?: number, declared?: number): Bus | undefined {
  const fields = all.filter((field) => cellOf(field) !== "-");
  const patterns = fields.map((field) => patternOf(field) ?? (/^[01]$/.test(field) ? field : ""));
  if (patterns.includes("")) return undefined;
  const bits = new Map(fields.map((field, at) => [field, patterns[at]]));
  const longest = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  const isEven = patterns.every(({ length }) => length === (declared ?? longest));
  const mayBeHex = fields.length > 0 && fields.every((field) => /^0x[01]+$/i.test(field));
  if (mayBeHex && radix !== 2) return isEven && radix !== 16 ? askRadix(column, fields[0], [2, 16]) : undefined;
  const arePlain = patterns.every((pattern) => !pattern.includes("-"));
  if (arePlain && radixNamedBy(column.name)) return undefined;
  if (isEven) return { bits, assumedRadix: arePlain && radix !== undefined && radix !== 2 ? 2 : undefined };
  if (arePlain && radix !== undefined) return undefined;
  // A spreadsheet takes the zeros off the front of every field that it takes for a number, or of none.
  const isMeant = (pattern: string): boolean =>
    /^0[01]+$/.test(pattern) || (pattern.length < longest && pattern.includes("-"));
  if ((patterns.some(isMeant) || fields.includes("-1")) && patterns.some(({ length }) => length < longest))
    reject(column, fields[rarestLength(patterns)], ", and others in its column have another number of bits.");
  const marked = fields.find((_, at) => patterns[at].includes("-"));
  if (marked && !declared && radix !== 2 && patterns.every((pattern) => pattern.length === 1 || pattern.includes("-")))
    rejectCell(column, marked, " If the column is a bus that has lost its zeros in front, say so with --radix 2.");
  if (marked && longest < (declared ?? 0)) reject(column, marked, `, and the bus has ${declared} bits.`);
  return !arePlain || longest === declared ? { bits, assumedRadix: 2 } : undefined;
}

function asNumbers(column: SheetColumn, all: readonly string[], given: number | undefined, isBus: boolean): Bus {
  // Here D may be a digit.
  const fields = all.filter((field) => cellOf(field) !== "-" || numeralIn(field));
  if (!fields.every(numeralIn)) {
    const odd = fields.filter((field) => !cellOf(field) && !patternOf(field));
    const bad = odd.find((field) => !numeralIn(field)) ?? odd[0] ?? fields.find((field) => !numeralIn(field))!;
    rejectCell(
      column,
      bad,
      /\p{L}/u.test(bad) ? ` If the column is text, say so with --skip ${column.place + 1}.` : "",
    );
  }
  const numerals = new Map(fields.map((field) => [field, numeralIn(field)!]));
  const radix = radixOf(column, numerals, given, isBus);
  const bitsOf = (numeral: Numeral): string =>
    bitsOfNumeral(numeral, radix).padStart(writtenWidth(numeral, radix), "0");
  const isAssumed = radix !== given && [...numerals.values()].some((numeral) => numeral.radix === undefined);
  const bits = new Map([...numerals].map(([field, numeral]) => [field, bitsOf(numeral)]));
  return { bits, assumedRadix: isAssumed ? radix : undefined };
}

/** Of the numbers in a column that do not show theirs. */
function radixOf(
  column: SheetColumn,
  numerals: ReadonlyMap<string, Numeral>,
  given: number | undefined,
  isBus: boolean,
): number {
  const bare = [...numerals]
    .filter(([, { radix }]) => radix === undefined)
    .map(([field, { digits }]) => ({ field, digits }));
  const misfits = (radix: number): string[] =>
    bare.filter(({ digits }) => !isValid(digits, radix)).map(({ field }) => field);
  if (given !== undefined && misfits(given).length === 0) return given;
  const named = radixNamedBy(column.name);
  if (named && misfits(named).length === 0) return named;
  const [lettered, large] = [misfits(10), misfits(2)];
  if (bare.length < numerals.size) return lettered.length > 0 ? rejectCell(column, lettered[0]) : 10;
  if (large.length === 1 && !isBus && bare.length > 1)
    rejectCell(column, large[0], ` If the column holds numbers, say so with --radix ${lettered.length > 0 ? 16 : 10}.`);
  if (lettered.length > 0) askRadix(column, lettered[0], [16]);
  const long = bare.filter(({ digits }) => digits.length > 1 && !/^0+\d$/.test(digits));
  if (long.length > 0 && large.length === 0) askRadix(column, long[0].field, [2, 10]);
  if (long.length > 0 && bare.some(({ digits }) => /^0./.test(digits))) askRadix(column, long[0].field, [10, 16]);
  return 10;
}

function radixNamedBy(heading: string): number | undefined {
  return /(^|[^a-z])hex/i.test(heading) ? 16 : /decimal|[([] *dec *[)\]]/i.test(heading) ? 10 : undefined;
}

/** The place of the first pattern whose length the fewest share. */
function rarestLength(patterns: readonly string[]): number {
  const counts = new Map<number, number>();
  for (const { length } of patterns) counts.set(length, (counts.get(length) ?? 0) + 1);
  const fewest = Math.min(...counts.values());
  return patterns.findIndex(({ length }) => counts.get(length) === fewest);
}

function askRadix(column: SheetColumn, field: string, radixes: readonly number[]): never {
  const readings = radixes.map((radix) => ({ title: `as ${RADIX_NAMES[radix]}`, options: { radix } }));
  const asText = { title: "as text that is no signal", options: { skip: String(column.place + 1) } };
  const message = `The cells under ${labelOf(column)}, such as ${quoted(field)}, have two readings.`;
  return askAt(column.fields.get(field)!, message, readings.length > 1 ? readings : [...readings, asText]);
}

function reject(column: SheetColumn, field: string, cause: string): never {
  const subject = column.name ? `under ${labelOf(column)}` : `in ${labelOf(column)}`;
  return failAt(column.fields.get(field)!, `The cell ${subject} is ${field ? quoted(field) : "empty"}${cause}`);
}

export function rejectCell(column: SheetColumn, field: string, advice = ""): never {
  return reject(
    column,
    field,
    `. A cell is 0, 1, or X for don't care, and a bus is a row of those or a number.${advice}`,
  );
}
