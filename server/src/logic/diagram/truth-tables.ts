import { lowestBit } from "../bits";
import type { Budget } from "../budget";
import { literalCount, type Cover } from "../cover";
import { isBinary, LOW_BITS } from "../space";
import { PER_STEP } from "../step-costs";
import { FALSE, TRUE, type Diagram } from "./diagram";

/** A shorter cover is soon joined product by product. */
const FEWEST_ROWS = 4096;
/** Past this many points for each row, in the space or in the cubes, visiting points is slower than joining products. */
const MOST_POINTS_PER_ROW = 64;
const MOST_CELLS = 1 << 27;
/** The work of setting one cell, in word operations. */
const CELL_OPERATIONS = 2;

/** Whether a cover is long, and its cubes are small and fill much of the space, as in the dump of a ROM. */
export function isTabular(cover: Cover): boolean {
  const { space, count } = cover;
  const most = MOST_POINTS_PER_ROW * count;
  if (!isBinary(space) || count < FEWEST_ROWS || 2 ** space.inputs > Math.min(most, MOST_CELLS / space.outputs)) {
    return false;
  }
  let points = 0;
  for (let row = 0; row < count; row++) points += 1 << (space.inputs - literalCount(cover, row));
  return points <= most;
}

/** For each output, a bit for each point. `order` lists every input, from the highest bit of a point's number down. */
export function truthTables(
  cover: Cover,
  operator: "or" | "xor",
  order: readonly number[],
  budget: Budget,
): Int32Array[] {
  const { inputs, outputs, words, outputWord } = cover.space;
  const { data } = cover;
  const tables = Array.from({ length: outputs }, () => new Int32Array(Math.ceil(2 ** inputs / 32)));
  const weights = new Int32Array(16 * outputWord);
  order.forEach((input, level) => (weights[input] = 1 << (inputs - 1 - level)));
  const numberOf = (word: number, bits: number): number => {
    let number = 0;
    for (let left = bits & LOW_BITS; left; left &= left - 1) number |= weights[16 * word + (lowestBit(left) >> 1)];
    return number;
  };
  const isXor = operator === "xor";
  let cells = 0;
  for (let at = 0; at < cover.count * words; at += words) {
    let ones = 0;
    let free = 0;
    for (let word = 0; word < outputWord; word++) {
      ones |= numberOf(word, ~data[at + word]);
      free |= numberOf(word, data[at + word] & (data[at + word] >>> 1));
    }
    for (let word = outputWord; word < words; word++) {
      for (let feeds = data[at + word]; feeds; feeds &= feeds - 1) {
        const table = tables[32 * (word - outputWord) + lowestBit(feeds)];
        let subset = 0;
        do {
          const point = ones | subset;
          if (isXor) table[point >> 5] ^= 1 << point;
          else table[point >> 5] |= 1 << point;
          cells++;
          subset = (subset - free) & free;
        } while (subset);
      }
    }
  }
  budget.charge((CELL_OPERATIONS * (cells + inputs * cover.count)) / PER_STEP.coverOperations);
  return tables;
}

/** The functions of truth tables that are in the diagram's order. */
export function fromTruthTables(diagram: Diagram, tables: readonly Int32Array[]): number[] {
  const inputs = diagram.order.length;
  const known = new Map<number, number>();
  const build = (table: Int32Array, level: number, first: number): number => {
    if (level === inputs) return (table[first >> 5] >>> first) & 1 ? TRUE : FALSE;
    const half = 1 << (inputs - 1 - level);
    const piece = half === 8 ? (table[first >> 5] >>> first) & 0xffff : -1;
    let edge = known.get(piece);
    diagram.tick();
    if (edge !== undefined) return edge;
    edge = diagram.node(level, build(table, level + 1, first), build(table, level + 1, first + half));
    if (piece >= 0) known.set(piece, edge);
    return edge;
  };
  return tables.map((table) => build(table, 0, 0));
}
