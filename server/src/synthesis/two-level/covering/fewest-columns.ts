import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { Meter } from "../../../logic/cover-algebra/meter";
import type { Random } from "../../../logic/random";
import { lightestCover } from "./branch-and-bound";
import { searchCover } from "./local-search";
import { lagrangianBound } from "./lower-bound";
import {
  cellCount,
  columnLimit,
  compactColumns,
  independentBlocks,
  packLists,
  reduceTable,
  type CoveringTable,
  type TableRows,
} from "./table";

/** Local search and branch and bound take turns on a block, each turn this many times as long as the last. */
const GROWTH = 4;
const FIRST_MOVES_PER_ROW = 20;
const FIRST_BRANCHING_STEPS = 3000;
/** More rounds bring the first bound closer to that of the linear program. */
const BOUND_ROUNDS = 1000;

export interface Fewest {
  readonly columns: readonly number[];
  /** No cover has fewer columns. */
  readonly lowerBound: number;
}

/**
 * Few columns that cover a table, whatever their literals, and how few there could be. It stops at a proof or with the
 * budget, and throws `OutOfSteps` if that ends before the table is reduced.
 */
export function fewestColumns(
  table: TableRows,
  isStart: (column: number) => boolean,
  budget: Budget,
  random: Random,
): Fewest {
  const literals = new Int32Array(columnLimit(table));
  const { rows, forced } = reduceTable(table, literals, new Meter(budget));
  const blocks = independentBlocks(rows);
  let cellsLeft = cellCount(rows);
  const parts = blocks.map((block) => {
    const share = budget.slice((budget.remaining * cellCount(block)) / cellsLeft);
    cellsLeft -= cellCount(block);
    return solveBlock({ rows: block, literals, productWeight: 1 }, isStart, share, random);
  });
  return {
    columns: [...forced, ...parts.flatMap(({ columns }) => columns)],
    lowerBound: parts.reduce((sum, { lowerBound }) => sum + lowerBound, forced.length),
  };
}

function solveBlock(
  table: CoveringTable,
  isStart: (column: number) => boolean,
  budget: Budget,
  random: Random,
): Fewest {
  const moves = FIRST_MOVES_PER_ROW * table.rows.length;
  let columns = searchCover(table, isStart, moves, 0, random, budget.slice(budget.remaining / 2));
  const { compact, columns: all } = compactColumns(table.rows);
  const costs = new Float64Array(all.length).fill(1);
  const relax = (): number =>
    lagrangianBound(packLists(compact), costs, columns.length - 1, new Meter(budget), BOUND_ROUNDS).bound;
  const lowerBound = Math.ceil(unlessOutOfSteps(relax) ?? 1);
  for (let turn = 1; columns.length > lowerBound && !budget.exhausted; turn *= GROWTH) {
    const isChosen = new Set(columns);
    const share = budget.slice(budget.remaining / 2);
    columns = searchCover(table, (column) => isChosen.has(column), GROWTH * turn * moves, 0, random, share, lowerBound);
    if (columns.length <= lowerBound) break;
    const meter = new Meter(budget.slice(turn * FIRST_BRANCHING_STEPS + share.spent));
    const best = unlessOutOfSteps(() => lightestCover(table, columns, meter));
    if (best) return { columns: best, lowerBound: best.length };
  }
  return { columns, lowerBound };
}
