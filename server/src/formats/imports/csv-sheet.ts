import { cellOf, isValue, numeralIn, patternOf } from "./csv-cells";
import type { CsvRecord, Records } from "./csv-records";

/** The lines of a spreadsheet, by the part that each plays. */
export interface Sheet {
  /** Lines of a PLA header, which the CSV export writes above the names. */
  readonly directives: readonly string[];
  /** Titles and other text around the table. */
  readonly remarks: readonly CsvRecord[];
  readonly header?: CsvRecord;
  readonly rows: readonly CsvRecord[];
  /** The place of the field where "Outputs" stands beside "Inputs" above the names. */
  readonly outputsCaption?: number;
}

export function analyzeSheet({ records: all, areWords }: Records): Sheet {
  const isDirective = (record: CsvRecord): boolean => /^(\.type|#\.phase|#\.expander) /.test(filled(record)[0]);
  const firstWide = all.findIndex((record) => filled(record).length > 1 && !isDirective(record));
  const directives = all.slice(0, Math.max(0, firstWide)).filter(isDirective);
  const content = all.filter((record, index) => index >= firstWide || !isDirective(record));
  const start = directives.length > 0 ? firstWide - directives.length + 1 : findFirstRow(content);
  const numbering = start > 0 && numbersColumns(content, start) ? [content[start]] : [];
  const records = content.toSpliced(start, numbering.length);
  const above = records.slice(0, start);
  const first: CsvRecord | undefined = records[start];
  const headerPlace =
    directives.length > 0 ? start - 1 : above.findLastIndex((record) => mayName(record, first, areWords));
  const header: CsvRecord | undefined = above[headerPlace];
  const repeatsHeader = ({ fields }: CsvRecord): boolean =>
    directives.length === 0 &&
    header !== undefined &&
    header.fields.every((name, place) => name === (fields[place] ?? ""));
  const isRow = (record: CsvRecord): boolean => !isRemark(record) && !repeatsHeader(record);
  const below = records.slice(start);
  const outputsCaption = captionOfOutputs(above[headerPlace - 1]);
  const remarks = [
    ...above.filter((_, place) => place !== headerPlace && !(outputsCaption && place === headerPlace - 1)),
    ...numbering,
    ...below.filter((record) => !isRow(record)),
  ];
  const sheet = { directives: directives.map(textOf), remarks, header, rows: below.filter(isRow), outputsCaption };
  return areWords && directives.length === 0 && header && namesEachBit(header, first) ? unpacked(sheet, header) : sheet;
}

export function textOf(record: CsvRecord): string {
  return filled(record).join(" ");
}

export function isComment(record: CsvRecord): boolean {
  const first = record.fields.find(Boolean)!;
  // A row that starts with a spreadsheet's error, such as #N/A, is still a row.
  return /^(#(\s|\$|$)|\/\/|```)/.test(first) || (/^#[^.]/.test(first) && !record.fields.some(cellOf));
}

/** Whether a remark stands among the rows, or has as many fields as one. */
export function mayBeRow(remark: CsvRecord, { rows }: Sheet): boolean {
  if (rows.length === 0) return false;
  const isAmongRows = remark.line > rows[0].line && remark.line < rows[rows.length - 1].line;
  return isAmongRows || filled(remark).length === filled(rows[0]).length || filled(remark).every(isValue);
}

function filled({ fields }: CsvRecord): string[] {
  return fields.filter(Boolean);
}

function isRemark(record: CsvRecord): boolean {
  const first = record.fields.find(Boolean)!;
  return isComment(record) || (/\p{L}{2}/u.test(first) && !isValue(first) && filled(record).length === 1);
}

/** A bus may stand over several columns, so a header may have fewer names than a row has values. */
function mayName(record: CsvRecord, row: CsvRecord | undefined, areWords: boolean): boolean {
  const [names, values] = [filled(record), row ? filled(row) : []];
  if (names[0] === "#") return names.length === values.length && (!areWords || /^[01]$/.test(values[0]));
  if (areWords && row && names.length > values.length) return !isRemark(record) && namesEachBit(record, row);
  const hasBus = names.some((name) => /\d[\])>]$/.test(name));
  return names.length >= Math.max(2, hasBus ? 0 : values.length / 2) && !isRemark(record);
}

/** As `A B C | Y` does above `010 | 1`. */
function namesEachBit(header: CsvRecord, row: CsvRecord | undefined): boolean {
  const values = row ? filled(row) : [];
  return values.some(patternOf) && values.join("").length === filled(header).length;
}

function unpacked(sheet: Sheet, header: CsvRecord): Sheet {
  const rows = sheet.rows.map((row) => {
    const groups = filled(row).length === 2 ? [filled(row).join(" ")] : row.fields.map((field) => field || " ");
    return { ...row, fields: [...groups.join("")].map((cell) => cell.trim()) };
  });
  const names = filled(header);
  return { ...sheet, rows, header: { ...header, fields: rows[0].fields.map((cell) => cell && names.shift()!) } };
}

/** Pin numbers or weights may stand below the names, above columns of single bits. */
function numbersColumns(records: readonly CsvRecord[], at: number): boolean {
  const large = [...(records[at]?.fields.entries() ?? [])].filter(
    ([, field]) => /^\d+$/.test(field) && /[2-9]/.test(field),
  );
  if (large.length < 2 || records.length < at + 3) return false;
  return records.slice(at + 1).every((row) => isRemark(row) || filled(row).every(cellOf));
}

/** A row may have a bad cell or notes, and names may look like cells: X, H, L, F. */
function findFirstRow(records: readonly CsvRecord[]): number {
  const hasNumber = (record: CsvRecord): boolean => record.fields.some((field) => /\d/.test(field) && isValue(field));
  const first = records.findIndex((record, index) => {
    const fields = filled(record);
    const values = fields.filter(isValue).length;
    if (isRemark(record) || fields.length < 2) return false;
    if (values === fields.length) return true;
    const next = records[index + 1]?.fields ?? [];
    const isLikeNext = record.fields.every((field, place) => !isValue(field) || isValue(next[place] ?? ""));
    const areNumbers = fields.every((field) => isValue(field) || numeralIn(field));
    return (
      hasNumber(record) && (areNumbers || (values >= 2 && (2 * values > fields.length || (index > 0 && isLikeNext))))
    );
  });
  if (first < 0) return records.length;
  const fields = filled(records[first]);
  const previous = records[first - 1];
  if (previous && filled(previous).length >= fields.length && !isRemark(previous)) {
    const isSpoiltRow =
      hasNumber(previous) && first >= 2 && filled(records[first - 2]).length === filled(previous).length;
    return isSpoiltRow ? first - 1 : first;
  }
  const later = records.slice(first + 1, first + 9).flatMap(filled);
  const areLetters = fields.every((field) => /^[a-z]$/i.test(field)) && new Set(fields).size === fields.length;
  return areLetters && later.length > 0 && !fields.every((field) => later.includes(field)) ? first + 1 : first;
}

function captionOfOutputs(record: CsvRecord | undefined): number | undefined {
  return record && /^inputs? outputs?$/i.test(textOf(record)) && record.fields.length > 2
    ? record.fields.findIndex((field) => /^out/i.test(field))
    : undefined;
}
