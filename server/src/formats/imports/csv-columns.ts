// Which columns of a sheet are signals, and where the inputs end.
import { counted } from "../../logic/wording";
import { quoted } from "../report";
import { cellOf, isValue, numeralIn } from "./csv-cells";
import { isRowNumber } from "./csv-row-numbers";
import type { Sheet } from "./csv-sheet";
import {
  declaredBits,
  holdsOnlyBits,
  labelOf,
  readBit,
  readSignal,
  type SheetColumn,
  type SignalColumn,
} from "./csv-signal";
import { askAt, failAt } from "./imported";
import { RADIX_NAMES } from "./numbers";
import type { ReadOptions } from "./options";

export interface SheetColumns {
  readonly signals: readonly SignalColumn[];
  /** They hold text about each row. */
  readonly texts: readonly SheetColumn[];
  /** How many of the signals are inputs, if the sheet shows it. */
  readonly inputs?: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const NAMES_TEXT =
  /^(notes?|comments?|remarks?|descriptions?|desc|meaning|explanation|mnemonic|instruction|name|label)\b/i;

export function readColumns(sheet: Sheet, options: ReadOptions): SheetColumns {
  // In a table that Trilevel exported each column is one bit, whatever its name.
  const isExported = sheet.directives.length > 0;
  const all = columnsOf(sheet, isExported);
  const read = (column: SheetColumn): SignalColumn =>
    isExported && holdsOnlyBits(column) ? readBit(column) : readSignal(column, options.radix);
  const used = all.filter(({ name, fields }) => name || [...fields.keys()].some(Boolean));
  const skipped = skippedColumns(used, options.skip, sheet);
  const texts = used.filter(
    (column) => skipped.includes(column) || (!(isExported && holdsOnlyBits(column)) && isText(column, sheet)),
  );
  const [first, ...others] = used.filter((column) => !texts.includes(column));
  const inputsOf = (columns: readonly SheetColumn[]): number | undefined => {
    if (sheet.outputsCaption) return columns.filter(({ place }) => place < sheet.outputsCaption!).length;
    const followsGap = ({ place }: SheetColumn, at: number): boolean =>
      at > 0 && all.slice(columns[at - 1].place, place).some((between) => !used.includes(between));
    const gaps = columns.filter(followsGap);
    return gaps.length === 1 ? columns.indexOf(gaps[0]) : columns.length === 2 ? 1 : undefined;
  };
  const rest = others.map(read);
  const standsAlone =
    first &&
    inputsOf([first, ...others]) === 1 &&
    (inputsOf(others) === undefined || (others.length === 2 && others[1].place === others[0].place + 1));
  const inputs = options.inputs ?? (standsAlone ? 0 : inputsOf(others));
  const numbersRows = first && isRowNumber(first, rest, inputs, sheet, options.radix);
  const signals = !first || numbersRows ? rest : [read(first), ...rest];
  const said = texts.filter((column) => !skipped.includes(column) && [...column.fields.keys()].some(Boolean));
  const asComments = (column: SheetColumn): string =>
    `The text under ${labelOf(column)} is no signal, and is kept as comments.`;
  return {
    signals,
    texts,
    inputs: inputsOf(signals),
    notes: [
      ...(numbersRows ? [`The numbers under ${labelOf(first)} only count the rows, and are left out.`] : []),
      ...said.filter(({ name }) => NAMES_TEXT.test(name)).map(asComments),
      ...signals.flatMap((column) => {
        const { assumedRadix, bitNames } = column;
        return assumedRadix
          ? `The numbers under ${labelOf(column)} are read as ${RADIX_NAMES[assumedRadix]}, in ${counted(bitNames.length, "bits")}.`
          : [];
      }),
    ],
    warnings: said.filter(({ name }) => !NAMES_TEXT.test(name)).map(asComments),
  };
}

/** A bus whose name stands over several columns, as in Logisim's CSV, gives each its bit. */
function columnsOf({ header, rows }: Sheet, isExported: boolean): SheetColumn[] {
  const width = rows.reduce((most, { fields }) => Math.max(most, fields.length), header?.fields.length ?? 0);
  const held = Array.from({ length: width }, () => new Map<string, number>());
  for (const { line, fields } of rows) {
    held.forEach((seen, place) => seen.has(fields[place] ?? "") || seen.set(fields[place] ?? "", line));
  }
  const holdsBits = (place: number): boolean => place < width && [...held[place].keys()].some(cellOf);
  const names = [...(header?.fields ?? [])];
  for (let place = 0; place < width && !isExported; place++) {
    const bits = declaredBits(names[place] ?? "") ?? [];
    const isSpread = bits.length > 1 && [...held[place].keys()].every(cellOf);
    if (!isSpread) continue;
    // Where blanks part the fields, no empty ones follow the name.
    const isTight =
      names.length + bits.length - 1 <= width &&
      names[place + 1] !== undefined &&
      bits.every((_, bit) => holdsBits(place + bit));
    if (bits.every((_, bit) => holdsBits(place + bit) && (bit === 0 || !names[place + bit])))
      names.splice(place, bits.length, ...bits);
    else if (isTight) names.splice(place, 1, ...bits);
  }
  return held.map((fields, place) => ({ place, name: names[place] ?? "", fields }));
}

function skippedColumns(columns: readonly SheetColumn[], skip: string | undefined, { header }: Sheet): SheetColumn[] {
  return (skip?.split(",") ?? []).map(
    (wanted) =>
      columns.find(({ name }) => name === wanted.trim()) ??
      columns.find(({ place }) => String(place + 1) === wanted.trim()) ??
      failAt(header?.line ?? 1, `The table has no column ${quoted(wanted)} to skip.`),
  );
}

/** Words that repeat, such as `open` and `shut`, may be the values of a signal. */
function isText(column: SheetColumn, { rows }: Sheet): boolean {
  const fields = [...column.fields.keys()].filter((field) => field && cellOf(field) !== "-");
  if (NAMES_TEXT.test(column.name)) return fields.length === 0 || !fields.every(isValue);
  if (fields.some(isValue) || !fields.some((field) => /\p{L}{2}/u.test(field) && !numeralIn(field))) return false;
  const mayBeSignal =
    !column.fields.has("") && column.fields.size < rows.length && fields.every((field) => !/\s/.test(field));
  if (!mayBeSignal) return true;
  const message =
    `The words under ${labelOf(column)}, such as ${quoted(fields[0])}, may be notes or the values of a signal. ` +
    "For a signal, write them as bits or numbers.";
  const options = { skip: String(column.place + 1) };
  return askAt(column.fields.get(fields[0])!, message, [{ title: "with that column as notes", options }]);
}
