import { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import type { Table } from "../../logic/design";
import { LIMITS } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { PairSearch } from "../checks/pair-search";
import { leavesInputsOut } from "../meaning/listing";
import { NamePool } from "../names";
import { readPla, type PlaDocument } from "../read";
import { quotedList } from "../report";
import { commentOf, newFile, type Ports } from "../write/new-file";
import { isValue } from "./csv-cells";
import { readColumns, type SheetColumns } from "./csv-columns";
import { readRecords, type CsvRecord } from "./csv-records";
import { analyzeSheet, isComment, mayBeRow, textOf, type Sheet } from "./csv-sheet";
import { rejectCell, type SignalColumn } from "./csv-signal";
import { askAt, failAt, type Imported } from "./imported";
import type { ReadOptions } from "./options";
import { checkTableSize, firstError, plaName } from "./result-text";
import { lineAt } from "./source-text";

/** Room for gaps and notes. */
const MOST_FIELDS = 2 * (LIMITS.inputs + LIMITS.outputs);
const LONGEST_LINE = 100 * MOST_FIELDS;
const TOO_WIDE = `This row passes the limit of ${grouped(LIMITS.inputs)} inputs and ${grouped(LIMITS.outputs)} outputs.`;
/** Enough to get past a title, and the expanders of an exported file. */
const SAMPLED_LINES = 1200;
const MOST_NAMED_LINES = 5;

export function isTable(sample: string): boolean {
  return sample.split("\n", SAMPLED_LINES).some((line) => {
    const fields = line.split(/[\s,;|"]+/, MOST_FIELDS).filter(Boolean);
    const values = fields.filter(isValue).length;
    return values >= 2 && 2 * values >= fields.length && /^[^.#]/.test(fields[0]);
  });
}

/**
 * Turns a truth table into a PLA.
 *
 * The result has the default type, so unlisted inputs give 0. A circuit for that is right even if they were meant to
 * be free, which does not hold the other way round. Rows that contradict each other are refused all the same.
 */
export function readTable(text: string, options: ReadOptions): Imported {
  for (let offset = LONGEST_LINE; offset < text.length; offset += LONGEST_LINE)
    if (offset - text.lastIndexOf("\n", offset) > LONGEST_LINE) failAt(lineAt(text, offset), TOO_WIDE);
  const { records, areWords } = readRecords(text);
  for (const { line, fields } of records) if (fields.length > MOST_FIELDS) failAt(line, TOO_WIDE);
  const sheet = analyzeSheet({ records, areWords });
  const columns = sheet.rows.length > 0 || sheet.directives.length > 0 ? readColumns(sheet, options) : undefined;
  if (!columns || columns.signals.length < 2) {
    const message = "This file holds no truth table: rows of 0, 1 and X, with a column for each input and each output.";
    failAt(records[0]?.line ?? 1, [message, ...(columns?.warnings ?? [])].join(" "));
  }
  const { length } = columns.signals;
  const inputs = options.inputs ?? columns.inputs;
  if (inputs === undefined) {
    const message =
      "The table does not show where its inputs end. Give their number, or leave one blank column before the outputs.";
    return {
      kind: "unclear",
      columns: columns.signals.map(({ name }, place) => plaName(name) || `x${place}`),
      message,
    };
  }
  if (!Number.isInteger(inputs) || inputs < 1 || inputs >= length)
    failAt(
      sheet.header?.line ?? 1,
      `The table has ${length} columns, so it has from 1 to ${length - 1} inputs, not ${inputs}.`,
    );
  const { pla, notes } = convert(sheet, columns, inputs, options);
  const prose = sheet.remarks.filter((record) => !isComment(record));
  const [mayBeRows, others] = [true, false].map((side) => prose.filter((record) => mayBeRow(record, sheet) === side));
  return {
    kind: "pla",
    text: pla,
    notes: [...columns.notes, ...describeProse(others), ...notes],
    warnings: [...columns.warnings, ...describeProse(mayBeRows), ...doubtsOnNames(sheet, columns, inputs, mayBeRows)],
  };
}

function doubtsOnNames(
  { header, directives }: Sheet,
  { signals }: SheetColumns,
  inputs: number,
  mayBeRows: readonly CsvRecord[],
): string[] {
  const inputNames = new Set(signals.slice(0, inputs).flatMap(({ bitNames }) => bitNames));
  const shared = signals
    .slice(inputs)
    .flatMap(({ bitNames }) => bitNames.filter((name) => name && inputNames.has(name)));
  return [
    ...(header && mayBeRows.some(({ line }) => line < header.line)
      ? [`The names are taken from line ${header.line}.`]
      : []),
    ...(shared.length > 0 && directives.length === 0
      ? [
          `An output with the name of an input gets a number: ${quotedList(shared)}. For feedback on a chip, take that off again.`,
        ]
      : []),
  ];
}

function describeProse(records: readonly CsvRecord[]): string[] {
  const lines = records.map(({ line }) => line);
  if (lines.length < 2) return lines.map((line) => `Line ${line} is no row, and is kept as a comment.`);
  const more = lines.length > MOST_NAMED_LINES ? ` and ${grouped(lines.length - MOST_NAMED_LINES)} more` : "";
  return [`Lines ${lines.slice(0, MOST_NAMED_LINES).join(", ")}${more} are no rows, and are kept as comments.`];
}

/** An apostrophe that guards a spreadsheet from a formula is dropped. */
function portsOf(sides: readonly (readonly SignalColumn[])[], isExported: boolean): Ports {
  const inputPool = new NamePool();
  // An exported design keeps its names, even one that an input and an output share.
  const pools = [inputPool, isExported ? new NamePool() : inputPool];
  const [inputs, outputs] = sides.map((signals, side) =>
    signals
      .flatMap(({ bitNames }) => bitNames)
      .map((name, place) => pools[side].claim(plaName(name.replace(/^'(?=[=+@'-])/, "")) || "xf"[side] + place)),
  );
  return { inputs, outputs };
}

function convert(
  sheet: Sheet,
  { signals, texts }: SheetColumns,
  inputs: number,
  options: ReadOptions,
): { pla: string; notes: string[] } {
  const sides = [signals.slice(0, inputs), signals.slice(inputs)];
  const ports = portsOf(sides, sheet.directives.length > 0);
  const headerLine = sheet.header?.line ?? 1;
  checkTableSize(headerLine, { inputs: ports.inputs.length, outputs: ports.outputs.length, rows: sheet.rows.length });
  const isTyped = sheet.directives.some((directive) => directive.startsWith(".type"));
  const rows = sheet.rows.map(({ fields, comment }) => {
    const cellsOf = (column: SignalColumn, side: number): string =>
      column.cells.get(fields[column.place]) ??
      (isTyped && side === 1 ? "~".repeat(column.bitNames.length) : rejectCell(column, ""));
    const note = [...texts.map(({ place }) => fields[place]), comment].filter(Boolean).join(" ");
    const [product, outputs] = sides.map((columns, side) => columns.map((column) => cellsOf(column, side)).join(""));
    return note ? `${product} ${outputs} ${commentOf(note)}` : `${product} ${outputs}`;
  });
  const directives = sheet.directives.map((directive) => directive.replace(/\s+/g, " "));
  const fileOf = (...settings: string[]): string =>
    newFile(sheet.remarks.map(textOf), ports, [directives, settings, rows].flat());

  const isAsGiven = isTyped || options.productList;
  const strict = readPla(isAsGiven ? fileOf() : fileOf(".type fdr"), { hints: false });
  const table = strict.design?.specification;
  const contradiction = (line: number, message: string): never => {
    // A row with no 1 would have no place in a list of products.
    if (isTyped || !rows.every((row) => row.split(" ")[1].includes("1"))) failAt(line, message);
    const reading = {
      title: "as a list of products, in whose outputs a 0 says nothing",
      options: { productList: true },
    };
    return askAt(line, `${message} In a truth table that is a contradiction, but not in a list of products.`, [
      reading,
    ]);
  };
  if (!table) {
    const { line, message, code } = firstError(
      strict,
      sheet.rows.map((row) => row.line),
      headerLine,
    );
    return (code === "on-meets-off" ? contradiction : failAt)(line, message);
  }
  if (isAsGiven || table.kind !== "table") return { pla: fileOf(), notes: [] };
  const overlap = findOverlap(table, strict);
  // Under the default type a don't-care wins, so a closing row of X for "all the rest" would erase the table.
  if (!leavesInputsOut(table)) return { pla: overlap ? fileOf(".type fr") : fileOf(), notes: [] };
  if (overlap) {
    const [free, fixed] = overlap.map((row) => sheet.rows[row].line);
    contradiction(free, `This row leaves an output free at an input where line ${fixed} gives it a value.`);
  }
  const type = table.dontCare.count > 0 ? "fdr" : "fr";
  const unlisted = `Inputs that no row lists give 0. Add ".type ${type}" if they are don't-cares.`;
  return { pla: fileOf(`# ${unlisted}`), notes: ["Inputs that no row lists give 0."] };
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
