import Papa from "papaparse";
import { isValue } from "./csv-cells";
import { failAt } from "./imported";
import { sampleOf } from "./source-text";

/** A row of the sheet that is not empty. Its fields are trimmed. */
export interface CsvRecord {
  /** Counts from 1. */
  readonly line: number;
  readonly fields: readonly string[];
  /** What follows `#` or `//` after the last value. */
  readonly comment?: string;
}

export interface Records {
  readonly records: readonly CsvRecord[];
  /** Whether blanks part the fields, so that a title has fields too. */
  readonly areWords: boolean;
}

const SEPARATORS = [",", ";", "\t", "|", " "];

/** Splits with the separator that shows the most values, or with the one that a `sep=` line names. */
export function readRecords(text: string): Records {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const separator = declared?.[1] ?? likeliestSeparator(text);
  const records = split(declared ? text.slice(declared[0].length - 1) : text, separator, failAt);
  return { records, areWords: separator === " " };
}

function likeliestSeparator(text: string): string {
  // A stray quote would hide the rows below it.
  const sample = sampleOf(text).replaceAll('"', "");
  const valuesShown = SEPARATORS.map((separator) =>
    split(sample.includes(separator) ? sample : "", separator, () => {}).reduce(
      (sum, { fields }) => sum + (fields.length > 1 && !/^#?\./.test(fields[0]) ? fields.filter(isValue).length : 0),
      0,
    ),
  );
  // With no value to go by, the separator is the first that the last line has.
  const lastLine = text.trimEnd().slice(text.trimEnd().lastIndexOf("\n") + 1);
  const most = Math.max(...valuesShown);
  const best = SEPARATORS.filter((_, index) => valuesShown[index] === most);
  return best.find((separator) => lastLine.includes(separator)) ?? best[0];
}

function split(source: string, delimiter: string, onError: (line: number, message: string) => void): CsvRecord[] {
  // A quote in a comment opens no field.
  const text = source.includes('"')
    ? source.replace(/^[ \t]*(# |\/\/).*/gm, (comment) => comment.replaceAll('"', "'"))
    : source;
  const records: CsvRecord[] = [];
  // The names of an exported table may be any text.
  const hasComments = !text.startsWith(".type ") && /#|\/\//.test(text);
  let [line, counted] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, meta, errors }) {
      if (errors.length > 0 || data.some((field) => holdsRow(field, delimiter))) {
        const cause =
          errors[0]?.code === "InvalidQuotes" ? "has text after its closing quote" : "is not closed on its line";
        onError(
          line,
          `A field in quotes ${cause}, and would swallow the rows below. Put the whole field in quotes, and double each quote inside it.`,
        );
      }
      // Runs of blanks only align.
      const parts = delimiter === " " ? data.flatMap((field) => field.split(/\t|(\|+)/)).filter(Boolean) : data;
      const fields = parts.map(tidied);
      const record = hasComments ? withComment(line, fields) : { line, fields };
      if (record.fields.some(Boolean) && !isRule(record, records.at(-1))) records.push(record);
      for (; counted < meta.cursor; counted++) if (text.charCodeAt(counted) === 0x0a) line++;
    },
  });
  return records;
}

/** Two stray quotes make one well-formed field of the rows between them. */
function holdsRow(field: string, delimiter: string): boolean {
  const isRow = (line: string): boolean => line.split(delimiter).filter((part) => isValue(part.trim())).length >= 2;
  return field.includes("\n") && field.split("\n").slice(1).some(isRow);
}

function withComment(line: number, fields: string[]): CsvRecord {
  const at = fields.findIndex((field) => field.length > 0 && /(^|\s)(#(\s|$)|\/\/)/.test(field));
  if (at <= 0 || !isValue(fields.find(Boolean)!)) return { line, fields };
  const start = fields[at].search(/#|\/\//);
  const value = fields[at].slice(0, start).trim();
  if (value && !isValue(value)) return { line, fields };
  const comment = [fields[at].slice(start), ...fields.slice(at + 1)]
    .join(" ")
    .replace(/^[#/]+/, "")
    .trim();
  return { line, fields: [...fields.slice(0, at), value], comment };
}

/** A drawn line, unless it has the shape of the row above: then it is a row of don't-cares. */
function isRule({ fields }: CsvRecord, above: CsvRecord | undefined): boolean {
  if (!fields.some(({ length }) => length > 2) || !fields.every((field) => /^[-=+|:~_─━═┼]*$/.test(field)))
    return false;
  const isLikeAbove = (field: string, place: number): boolean => {
    const other = above?.fields[place] ?? "";
    return /^-*$/.test(field) && field.length === other.length && (other === "" || isValue(other));
  };
  return !fields.every(isLikeAbove);
}

/** A space after the separator hides quotes from the parser. A bar or an arrow on its own is a drawn gap. */
function tidied(field: string): string {
  if (field === "0" || field === "1") return field;
  const trimmed = field.trim();
  const text = trimmed !== field && /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"') : trimmed;
  return /^(\|+|[-=]>|→)$/.test(text) ? "" : text;
}
