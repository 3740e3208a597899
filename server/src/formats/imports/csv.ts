import { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import type { Table } from "../../logic/design";
import { LIMITS } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { PairSearch } from "../checks/pair-search";
import { cellOf, readRecords, type CsvRecord } from "./csv-records";
import { analyzeSheet, type Sheet } from "./csv-sheet";
import { LineIndex } from "../line-index";
import { leavesInputsOut } from "../meaning/listing";
import { NamePool } from "../names";
import { readPla, type PlaDocument } from "../read";
import { quoted } from "../report";
import { passesByteLimit } from "../size-limits";
import type { Imported } from "./imported";

type Failure = Extract<Imported, { kind: "error" }>;

/** Room for a title, and for the expanders of an exported file. */
const LINES_BESIDE_ROWS = 10_000;
/** Room for gaps and notes. */
const MOST_FIELDS = 2 * (LIMITS.inputs + LIMITS.outputs);
const LONGEST_LINE = 100 * MOST_FIELDS;
const TOO_WIDE = `This row passes the limit of ${grouped(LIMITS.inputs)} inputs and ${grouped(LIMITS.outputs)} outputs.`;

/**
 * Turns a truth table into a PLA. `inputs` is how many of its leading columns are inputs.
 *
 * The result has the default type, so unlisted inputs give 0. A circuit for that is right even if they were meant to
 * be free, which does not hold the other way round. Rows that contradict each other are an error all the same.
 */
export function importCsv(csv: string, options: { inputs?: number } = {}): Imported {
  const tooLarge = checkSize(csv);
  if (tooLarge) return tooLarge;
  const records = readRecords(csv);
  const tooWide = records.find(({ fields }) => fields.length > MOST_FIELDS);
  if (tooWide) return failure(tooWide, TOO_WIDE);
  const sheet = analyzeSheet(records);
  if (sheet.signals.length < 2 || (sheet.rows.length === 0 && sheet.directives.length === 0)) {
    return failure(
      records[0],
      "This file holds no truth table: rows of 0, 1 and X, with a column for each input and each output.",
    );
  }
  const inputs = options.inputs ?? sheet.inputs;
  if (inputs === undefined) {
    const message =
      "The table does not show where its inputs end. Give their number, or leave one blank column before the outputs.";
    return { kind: "unclear", columns: namesOf(sheet, sheet.signals.length), message };
  }
  if (!Number.isInteger(inputs) || inputs < 1 || inputs >= sheet.signals.length) {
    return failure(
      sheet.header,
      `The table has ${sheet.signals.length} columns, so it has from 1 to ${sheet.signals.length - 1} inputs, not ${inputs}.`,
    );
  }
  return convert(sheet, inputs);
}

function failure(record: CsvRecord | undefined, message: string): Failure {
  return { kind: "error", line: record?.line ?? 1, message };
}

function checkSize(csv: string): Failure | undefined {
  if (passesByteLimit(csv))
    return failure(undefined, `This file passes the limit of ${grouped(LIMITS.bytes)} bytes (50 MB).`);
  if (csv.includes("\0")) return failure(undefined, "This file is not text. Save the sheet as CSV first.");
  const index = new LineIndex(csv);
  for (let offset = LONGEST_LINE; offset < csv.length; offset += LONGEST_LINE) {
    const { line, character } = index.positionAt(offset);
    if (character >= LONGEST_LINE) return { kind: "error", line: line + 1, message: TOO_WIDE };
  }
  const lines = index.positionAt(csv.length).line;
  return lines > LIMITS.rows + LINES_BESIDE_ROWS
    ? failure(undefined, `This file passes the limit of ${grouped(LIMITS.rows)} rows.`)
    : undefined;
}

/** Blanks become `_`, and an apostrophe that guards a spreadsheet from a formula is dropped. */
function namesOf({ header, signals, directives }: Sheet, inputs: number): string[] {
  const inputPool = new NamePool();
  // An exported design keeps its names, even one that an input and an output share.
  const outputPool = directives.length > 0 ? new NamePool() : inputPool;
  return signals.map((column, place) => {
    const name = (header?.fields[column] ?? "")
      .replace(/^'(?=[=+@'-])/, "")
      .replace(/[\s\u0085\u200b]+/g, "_")
      .replace(/^#/, "_#");
    return place < inputs ? inputPool.claim(name || `x${place}`) : outputPool.claim(name || `f${place - inputs}`);
  });
}

function convert(sheet: Sheet, inputs: number): Imported {
  const names = namesOf(sheet, inputs);
  const isTyped = sheet.directives.some((directive) => directive.startsWith(".type"));
  const rows: string[] = [];
  for (const record of sheet.rows) {
    const cells = sheet.signals.map(
      (column, place) =>
        cellOf(record.fields[column] ?? "") ?? (isTyped && place >= inputs && !record.fields[column] ? "~" : ""),
    );
    const bad = cells.indexOf("");
    if (bad >= 0) {
      const field = record.fields[sheet.signals[bad]];
      return failure(
        record,
        `The cell under ${quoted(names[bad])} is ${field ? quoted(field) : "empty"}. A cell is 0, 1, or X for don't care.`,
      );
    }
    const note = sheet.notes
      .map((column) => record.fields[column] ?? "")
      .join(" ")
      .trim();
    rows.push(
      [cells.slice(0, inputs).join(""), cells.slice(inputs).join(""), ...(note ? [commentOf(note)] : [])].join(" "),
    );
  }
  const header = [
    `.i ${inputs}`,
    `.o ${names.length - inputs}`,
    `.ilb ${names.slice(0, inputs).join(" ")}`,
    `.ob ${names.slice(inputs).join(" ")}`,
  ];
  const directives = sheet.directives.map((directive) => directive.replace(/\s+/g, " "));
  const fileOf = (...settings: string[]): string =>
    [sheet.remarks.map(commentOf), header, directives, settings, rows, ".e\n"].flat().join("\n");

  const strict = readPla(isTyped ? fileOf() : fileOf(".type fdr"), { hints: false });
  const table = strict.design?.specification;
  if (!table) return firstError(strict, sheet);
  if (isTyped || table.kind !== "table") return { kind: "pla", text: fileOf() };
  const overlap = findOverlap(table, strict);
  // Under the default type a don't-care wins, so a closing row of X for "all the rest" would erase the table.
  if (!leavesInputsOut(table)) return { kind: "pla", text: overlap ? fileOf(".type fr") : fileOf() };
  if (overlap) {
    const [free, fixed] = overlap.map((row) => sheet.rows[row]);
    return failure(free, `This row leaves an output free at an input where line ${fixed.line} gives it a value.`);
  }
  const type = table.dontCare.count > 0 ? "fdr" : "fr";
  return {
    kind: "pla",
    text: fileOf(`# Inputs that no row lists give 0. Add ".type ${type}" if they are don't-cares.`),
  };
}

/** The first error of the converted file, with the lines of the sheet. The rows are the last lines before `.e`. */
function firstError({ text, diagnostics }: PlaDocument, { rows, header }: Sheet): Failure {
  const [error] = diagnostics.filter(({ severity }) => severity === "error");
  const lines = new LineIndex(text);
  const firstRow = lines.positionAt(text.length).line - 1 - rows.length;
  const recordAt = (line: number): CsvRecord | undefined => rows[line - firstRow] ?? header;
  const message = error.message.replace(
    /on line (\d+)/g,
    (_, line: string) => `on line ${recordAt(Number(line) - 1)?.line ?? 1}`,
  );
  return failure(recordAt(lines.positionAt(error.range.start).line), message);
}

/** A row with a don't-care, and a row that gives the same output a value at one of its inputs. */
function findOverlap({ on, off, dontCare }: Table, { sourceRows }: PlaDocument): number[] | undefined {
  const rowOf = (cover: Cover, cube: number): number => sourceRows.get(cover)![cube];
  let overlap: number[] | undefined;
  for (const cared of dontCare.count > 0 ? [on, off] : []) {
    new PairSearch(dontCare, cared, "meets", new Budget(), (free, fixed) => {
      overlap ??= [rowOf(dontCare, free), rowOf(cared, fixed)];
      return false;
    }).run();
  }
  return overlap;
}

function commentOf(text: string): string {
  return `# ${text.replace(/^#+ */, "").replace(/\s+/g, " ")}`;
}
