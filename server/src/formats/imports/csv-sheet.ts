import { cellOf, type CsvRecord } from "./csv-records";

/** The parts of a truth table in a spreadsheet. Columns are places in a record. */
export interface Sheet {
  /** Lines of a PLA header, which the CSV export writes above the names. */
  readonly directives: readonly string[];
  /** Titles and other text around the table. */
  readonly remarks: readonly string[];
  readonly header?: CsvRecord;
  readonly rows: readonly CsvRecord[];
  /** The columns that hold signals. */
  readonly signals: readonly number[];
  /** The columns that hold text about each row. */
  readonly notes: readonly number[];
  /** How many of the signals are inputs, if the sheet shows it. */
  readonly inputs?: number;
}

export function analyzeSheet(all: readonly CsvRecord[]): Sheet {
  const isDirective = (record: CsvRecord): boolean => /^(\.type|#\.phase|#\.expander) /.test(filled(record)[0]);
  const firstWide = all.findIndex((record) => filled(record).length > 1 && !isDirective(record));
  const directives = all.slice(0, Math.max(0, firstWide)).filter(isDirective);
  const records = all.filter((record, index) => index >= firstWide || !isDirective(record));
  const start = directives.length > 0 ? firstWide - directives.length + 1 : findFirstRow(records);
  const above = records.slice(0, start);
  const width = Math.max(2, start < records.length ? filled(records[start]).length / 2 : 0);
  const headerPlace = above.findLastIndex((record) => filled(record).length >= width && !isRemark(record));
  const header: CsvRecord | undefined = above[headerPlace];
  const below = records
    .slice(start)
    .filter((record) => directives.length > 0 || !header || textOf(record) !== textOf(header));
  const rows = below.filter((record) => !isRemark(record));

  const columns = [
    ...Array(rows.reduce((most, { fields }) => Math.max(most, fields.length), header?.fields.length ?? 0)).keys(),
  ];
  const isBlank = (column: number): boolean => !header?.fields[column] && rows.every(({ fields }) => !fields[column]);
  const isNote = (column: number): boolean =>
    rows.some(({ fields }) => /\p{L}{2}/u.test(fields[column] ?? "")) &&
    rows.every(({ fields }) => !cellOf(fields[column] ?? ""));
  const used = columns.filter((column) => !isBlank(column));
  const notes = used.filter((column) => (column === used[0] || column === used.at(-1)) && isNote(column));
  const signals = used.filter((column) => !notes.includes(column) && !(column === used[0] && countsRows(rows, column)));
  const gaps = [...signals.keys()].filter((place) => place > 0 && signals[place] > signals[place - 1] + 1);
  const captioned = outputsCaption(above[headerPlace - 1]);
  const inputs =
    captioned > 0
      ? signals.filter((column) => column < captioned).length
      : gaps.length === 1
        ? gaps[0]
        : signals.length === 2
          ? 1
          : undefined;
  const remarks = [
    ...above.filter((_, place) => place !== headerPlace && !(captioned > 0 && place === headerPlace - 1)),
    ...below.filter(isRemark),
  ];
  return { directives: directives.map(textOf), remarks: remarks.map(textOf), header, rows, signals, notes, inputs };
}

function filled({ fields }: CsvRecord): string[] {
  return fields.filter(Boolean);
}

function textOf(record: CsvRecord): string {
  return filled(record).join(" ");
}

function isRemark(record: CsvRecord): boolean {
  const fields = filled(record);
  if (fields.length === 1) return /\p{L}{2}|^#|^```/u.test(fields[0]) && !cellOf(fields[0]);
  // A row that starts with a spreadsheet's error, such as #N/A, is still a row.
  return /^#[^.]/.test(fields[0]) && !fields.slice(1).some(cellOf);
}

/** A row may have a bad cell, and names may look like cells: X, H, L, F. */
function findFirstRow(records: readonly CsvRecord[]): number {
  const hasDigit = (record: CsvRecord): boolean => record.fields.some((field) => field === "0" || field === "1");
  const first = records.findIndex((record) => {
    const fields = filled(record);
    const cells = fields.filter(cellOf).length;
    return (
      !isRemark(record) && cells >= 2 && (cells === fields.length || (hasDigit(record) && 2 * cells > fields.length))
    );
  });
  if (first < 0) return records.length;
  const fields = filled(records[first]);
  const previous = records[first - 1];
  if (previous && filled(previous).length >= fields.length) {
    const isSpoiltRow =
      hasDigit(previous) && first >= 2 && filled(records[first - 2]).length === filled(previous).length;
    return isSpoiltRow ? first - 1 : first;
  }
  const areNames = fields.every((field) => /^[a-z]$/i.test(field)) && new Set(fields).size === fields.length;
  return areNames && records.slice(first + 1, first + 3).some(hasDigit) ? first + 1 : first;
}

/** Whether a column only numbers the rows. */
function countsRows(rows: readonly CsvRecord[], column: number): boolean {
  const numbers = rows.map(({ fields }) => (/^\d+$/.test(fields[column] ?? "") ? Number(fields[column]) : NaN));
  return (
    numbers.some((number) => number > 1) &&
    numbers.length > 1 &&
    numbers.every((number, place) => number === numbers[0] + place)
  );
}

/** The column where "Outputs" stands beside "Inputs" above the names, or -1. */
function outputsCaption(record: CsvRecord | undefined): number {
  return record && /^inputs? outputs?$/i.test(textOf(record)) && record.fields.length > 2
    ? record.fields.findIndex((field) => /^out/i.test(field))
    : -1;
}
