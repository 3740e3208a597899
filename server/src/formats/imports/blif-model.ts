// The statements of a BLIF file.
import { counted } from "../../logic/wording";
import { quoted } from "../report";
import { define, type Definition } from "./definitions";
import { failAt } from "./imported";
import { contentLines } from "./source-text";

/** A `.names` table: the OR of its rows, or the complement of that. */
export interface NamesTable extends Definition {
  readonly rows: string[];
  isInverted: boolean;
}

export interface Latch {
  readonly line: number;
  readonly input: string;
  readonly output: string;
  /** Such as `re clk`. */
  readonly clock?: string;
  readonly initial?: string;
}

export interface BlifModel {
  /** Each with the line that declares it. */
  readonly inputs: Map<string, number>;
  readonly outputs: Map<string, number>;
  readonly tables: Map<string, NamesTable>;
  readonly latches: Latch[];
  /** The tables after `.exdc`, which say where each output is free. */
  dontCares?: Map<string, NamesTable>;
  readonly remarks: string[];
  readonly warnings: string[];
}

/** Timing, and Yosys's annotations. */
const WITHOUT_LOGIC =
  /^\.(attr|param|cname|area|delay|wire(_load_slope)?|(default_)?(input_(arrival|drive)|output_(required|load)|max_input_load)|cycle|clock_event|latch_order|code)$/;
const CELL_ADVICE =
  "Write plain tables first: in Yosys with flatten, dffunmap and techmap before write_blif, and in ABC with strash.";

export function isBlif(sample: string): boolean {
  return /^[ \t]*\.outputs\s/im.test(sample) && /^[ \t]*\.(inputs|names)\s/im.test(sample);
}

export function parseBlif(text: string): BlifModel {
  const model: BlifModel = {
    inputs: new Map(),
    outputs: new Map(),
    tables: new Map(),
    latches: [],
    remarks: [],
    warnings: [],
  };
  let table: NamesTable | undefined;
  let [hasBegun, hasEnded] = [false, false];
  for (const { line, words } of statementsOf(text, model.remarks)) {
    const [head, ...names] = words;
    const keyword = head.toLowerCase();
    if (hasEnded || (keyword === ".model" && model.outputs.size > 0)) {
      model.warnings.push(`Only the first model is read. All from line ${line} on is left out.`);
      break;
    }
    if (!head.startsWith(".")) {
      if (table) addRow(table, words, line);
      else if (hasBegun) failAt(line, `${quoted(head)} is no keyword, and stands in no .names table.`);
      else model.remarks.push(words.join(" "));
      continue;
    }
    hasBegun = true;
    if (WITHOUT_LOGIC.test(keyword) || keyword === ".model") continue;
    table = undefined;
    if (keyword === ".inputs" || keyword === ".outputs" || keyword === ".clock") {
      for (const name of model.dontCares ? [] : names)
        model[keyword === ".outputs" ? "outputs" : "inputs"].set(name, line);
    } else if (keyword === ".names" || keyword === ".conn" || keyword === ".barbuf") {
      if (keyword === ".names" ? names.length === 0 : names.length !== 2)
        failAt(line, `${keyword} takes its inputs, and then its output.`);
      table = { line, name: names.pop()!, uses: names, rows: keyword === ".names" ? [] : ["1"], isInverted: false };
      define(model.dontCares ?? model.tables, table);
    } else if (keyword === ".latch") model.latches.push(latchOf(names, line));
    else if (keyword === ".exdc") model.dontCares = new Map();
    else if (keyword === ".end") hasEnded = true;
    else if ([".subckt", ".gate", ".mlatch"].includes(keyword))
      failAt(line, `The cell ${quoted(names[0] ?? "")} is defined outside this model. ${CELL_ADVICE}`);
    else failAt(line, `${quoted(head)} is no keyword of a BLIF model that is made of .names and .latch.`);
  }
  if (model.outputs.size + model.latches.length === 0) failAt(1, "This file holds no BLIF model with .outputs.");
  return model;
}

/** A backslash at the end of a line joins the next to it. */
function* statementsOf(text: string, remarks: string[]): Generator<{ line: number; words: string[] }> {
  let open: { line: number; words: string[] } | undefined;
  for (const { line, text: content } of contentLines(text, remarks)) {
    open ??= { line, words: [] };
    for (const word of content.replace(/\\$/, "").split(/\s+/)) if (word) open.words.push(word);
    if (content.endsWith("\\") || open.words.length === 0) continue;
    yield open;
    open = undefined;
  }
  if (open?.words.length) yield open;
}

function addRow(table: NamesTable, words: readonly string[], line: number): void {
  const cells = words.join("").replace(/#.*/, "");
  if (cells.length !== table.uses.length + 1 || !/^[01-]*[01]$/.test(cells)) {
    const inputs = counted(table.uses.length, "inputs");
    failAt(line, `A row of ${quoted(table.name)} has 0, 1 or - for each of its ${inputs}, and then 0 or 1.`);
  }
  const isInverted = cells.endsWith("0");
  if (table.rows.length > 0 && isInverted !== table.isInverted)
    failAt(line, `The rows of ${quoted(table.name)} must all end in 1, or all in 0.`);
  table.isInverted = isInverted;
  table.rows.push(cells.slice(0, -1));
}

function latchOf(words: readonly string[], line: number): Latch {
  const [input, output, ...rest] = words;
  const initial = rest.length % 2 === 1 ? rest.pop() : undefined;
  if (!output || rest.length > 2 || !/^[0-3]$/.test(initial ?? "3"))
    failAt(
      line,
      ".latch takes an input and an output, then perhaps a type and a clock, and a first value from 0 to 3.",
    );
  return { line, input, output, initial, clock: rest.join(" ") || undefined };
}
