import { hasBit, setBit } from "../../logic/bits";
import { Random } from "../../logic/random";
import type { Problem } from "../core/problem";
import { rowsOf } from "../two-level/covers";
import { FREE_CELL } from "../two-level/minterms/cells";
import { truthTableOf } from "../two-level/minterms/tables";
import { givenXag } from "./equations";
import type { Xag } from "./xag";

/** Each further input doubles the time of a check. Past this, decision diagrams are the quicker. */
const MOST_INPUTS = 14;
const MOST_SIMULATED_CELLS = 1 << 20;
/** Enough for a ROM of 18 inputs and 18 outputs. */
const MOST_CELLS = 5_000_000;

export const FREE = -1;
/** For each output, its value at each point: 0, 1 or `FREE`. Input i is bit i of a point. */
export type Demands = readonly Int8Array[];

/** Some points of the inputs, 32 to a word, with a row of `words` words for each input and for each output. */
export interface Patterns {
  readonly words: number;
  readonly inputs: Int32Array;
  /** Where each output matters. */
  readonly cares: Int32Array;
}

/** Every point that matters, in a shuffled order, so that any few words are a fair sample. */
export interface TruthTables extends Patterns {
  readonly values: Int32Array;
  /** The point of each bit, with input i as bit i. A short list repeats to fill its word. */
  readonly points: Int32Array;
}

/** `undefined` for a wide function. */
export function truthTablesOf(problem: Problem): TruthTables | undefined {
  const { inputs, outputs } = problem.space;
  const demands = inputs <= MOST_INPUTS && outputs << inputs <= MOST_SIMULATED_CELLS ? demandsOf(problem) : undefined;
  return demands && problem.once("truth tables", () => tablesFor(demands, inputs));
}

/** `undefined` for a function with too many points. A table may be wider than a circuit that must be simulated. */
export function demandsOf(problem: Problem): Demands | undefined {
  const { specification } = problem;
  const { inputs, outputs } = problem.space;
  if (outputs * 2 ** inputs > MOST_CELLS || (specification.kind !== "table" && inputs > MOST_INPUTS)) return undefined;
  return problem.once("demands", () => {
    const given = givenXag(specification);
    if (given) return byPoint(exhaustive(given), inputs);
    const { sets, inverted } = rowsOf(problem, problem.everyOutput(false));
    const { demands } = truthTableOf(sets, inverted);
    const valueOf = (demand: number): number => (demand === FREE_CELL ? FREE : Number(demand === 0));
    return inverted.map((_, output) => demands.subarray(output << inputs, (output + 1) << inputs).map(valueOf));
  });
}

export function tablesFor(demands: Demands, inputs: number): TruthTables {
  const points = filled(everyPoint(inputs).filter((point) => demands.some((row) => row[point] !== FREE)));
  return {
    ...patternsAt(points, inputs),
    cares: rows(points, demands.length, (output, point) => demands[output][point] !== FREE),
    values: rows(points, demands.length, (output, point) => demands[output][point] === 1),
  };
}

function byPoint({ points, words, values, cares }: TruthTables, inputs: number): Demands {
  return Array.from({ length: values.length / words }, (_, output) => {
    const row = new Int8Array(1 << inputs).fill(FREE);
    points.forEach((point, bit) => {
      if (hasBit(cares, output * words, bit)) row[point] = Number(hasBit(values, output * words, bit));
    });
    return row;
  });
}

/** The function of a graph, at every point. */
export function exhaustive(xag: Xag): TruthTables {
  const patterns = patternsAt(filled(everyPoint(xag.inputs)), xag.inputs);
  const { words } = patterns;
  const nodes = new Int32Array((1 + xag.inputs) * words + (xag.gates.length / 3) * words);
  nodes.set(patterns.inputs, words);
  for (let at = 0, to = (1 + xag.inputs) * words; at < xag.gates.length; at += 3, to += words) {
    const [first, second, isXor] = xag.gates.subarray(at, at + 3);
    simulateGate(nodes, to, (first >> 1) * words, first, (second >> 1) * words, second, isXor, words);
  }
  const values = new Int32Array(xag.outputs.length * words).map((_, at) => {
    const literal = xag.outputs[Math.floor(at / words)];
    return nodes[(literal >> 1) * words + (at % words)] ^ -(literal & 1);
  });
  return { ...patterns, values, cares: new Int32Array(values.length).fill(-1) };
}

/** Computes the row at `to` from those at `from` and `other`, each inverted as the last bit of its literal says. */
export function simulateGate(
  table: Int32Array,
  to: number,
  from: number,
  literal: number,
  other: number,
  otherLiteral: number,
  isXor: number,
  words: number,
): void {
  const flip = -(literal & 1);
  const otherFlip = -(otherLiteral & 1);
  if (isXor)
    for (let at = 0; at < words; at++) table[to + at] = table[from + at] ^ table[other + at] ^ flip ^ otherFlip;
  else for (let at = 0; at < words; at++) table[to + at] = (table[from + at] ^ flip) & (table[other + at] ^ otherFlip);
}

function everyPoint(inputs: number): Int32Array {
  return new Random(1).shuffle(new Int32Array(1 << inputs).map((_, point) => point));
}

function filled(points: Int32Array): Int32Array {
  return new Int32Array(32 * Math.max(1, Math.ceil(points.length / 32))).map((_, at) => points[at % points.length]);
}

function patternsAt(points: Int32Array, inputs: number): Pick<TruthTables, "points" | "words" | "inputs"> {
  return { points, words: points.length >> 5, inputs: rows(points, inputs, (at, point) => ((point >> at) & 1) === 1) };
}

function rows(points: Int32Array, count: number, isSet: (row: number, point: number) => boolean): Int32Array {
  const words = points.length >> 5;
  const table = new Int32Array(count * words);
  for (let row = 0; row < count; row++) {
    for (let bit = 0; bit < points.length; bit++) if (isSet(row, points[bit])) setBit(table, row * words, bit);
  }
  return table;
}
