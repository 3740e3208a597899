import { Budget } from "../../../logic/budget";
import { coverLiterals } from "../../../logic/cost";
import { literalCount, type Cover } from "../../../logic/cover";
import { countBits } from "../../../logic/cover-algebra/cubes";
import { isBinary, type Space } from "../../../logic/space";
import type { Listing } from "../../core/flatten";
import { invertSets, type Sets } from "../../core/sets";
import { FREE_CELL, OFF_CELL, type CellTable } from "./cells";
import { PointList } from "./point-list";
import { TruthTable } from "./truth-table";

/** A search takes 17 bytes a cell. */
const MOST_CELLS = 1 << 24;
/** Painting a table may visit each cell this often. Rows that overlap more are better left as cubes. */
const MOST_PAINTINGS = 8;
/** A table is raw with this many rows and at most this many cells for each. Espresso's loop is slow and stalls there. */
const FEWEST_RAW_ROWS = 1500;
const MOST_CELLS_PER_ROW = 128;
/** With fewer points, Espresso's loop does as well. */
const FEWEST_POINTS = 100;
/** Choosing literals again finds a fifth fewer products. A long list gets less of it, so that its time stays in seconds. */
const REDRAWS = { least: 2, most: 32, timesRows: 100_000 };
/** A move takes time for each cell of its cube. */
const MOST_CELLS_PER_CUBE = 64;

/** A function as cells, where that suits it. `care` times the usual work goes into each product of a wide one. */
export function cellTableOf({ sets, inverted }: Listing, care = 1): CellTable | undefined {
  const { on, off, dontCare } = sets;
  const { space } = on;
  if (!isBinary(space)) return undefined;
  const cells = space.outputs * 2 ** space.inputs;
  const listsPoints = isPointList(sets);
  // Most cells of a cube are free in a short list of points, and visiting those is waste.
  if (cells <= (listsPoints ? Math.min(MOST_CELLS, MOST_CELLS_PER_ROW * space.outputs * rowCount(sets)) : MOST_CELLS)) {
    const painted = [on, off, dontCare].reduce((sum, cover) => sum + (cover ? cellsOf(cover) : 0), 0);
    return painted <= MOST_PAINTINGS * MOST_CELLS ? truthTableOf(sets, inverted) : undefined;
  }
  if (!listsPoints) return undefined;
  const wanted = invertSets(sets, inverted, new Budget());
  const redraws = Math.min(REDRAWS.most, REDRAWS.least + Math.floor(REDRAWS.timesRows / wanted.on.count));
  return new PointList(wanted.on, wanted.off!, care * redraws);
}

/** The same, if the cubes of a cover are small. With large ones, Espresso's loop is the faster and sees further. */
export function tableForSmallCubes(listing: Listing, cover: Cover): CellTable | undefined {
  const { inputs, outputs } = cover.space;
  const isDense = outputs * 2 ** inputs <= MOST_CELLS_PER_ROW * cover.count;
  return isDense && hasSmallCubes(cover) ? cellTableOf(listing) : undefined;
}

export function hasSmallCubes(cover: Cover): boolean {
  return cellsOf(cover) <= MOST_CELLS_PER_CUBE * cover.count;
}

export function fitsTruthTable(space: Space): boolean {
  return isBinary(space) && space.outputs * 2 ** space.inputs <= MOST_CELLS;
}

/** Whether a function is better minimized by its cells from the start, and not by its rows. */
export function isRaw({ sets, inverted }: Listing): boolean {
  const { space } = sets.on;
  const cells = space.outputs * 2 ** space.inputs;
  // The rows of a complement say nothing of how many it takes to list the rest.
  const rows =
    !sets.off && inverted.every(Boolean) && cells <= MOST_CELLS / MOST_CELLS_PER_ROW ? cells : rowCount(sets);
  return isPointList(sets) || (rows >= FEWEST_RAW_ROWS && cells <= MOST_CELLS_PER_ROW * rows);
}

/** The cells of all cubes, each counted as often as it is held. For binary inputs. */
export function cellsOf(cover: Cover): number {
  const { inputs, words, outputWord } = cover.space;
  let cells = 0;
  for (let row = 0; row < cover.count; row++) {
    cells +=
      2 ** (inputs - literalCount(cover, row)) * countBits(words - outputWord, cover.data, row * words + outputWord);
  }
  return cells;
}

function rowCount({ on, off, dontCare }: Sets): number {
  return on.count + (off?.count ?? 0) + (dontCare?.count ?? 0);
}

/** Whether all that matters is listed, in rows that have at most one dash on average. */
export function isPointList(sets: Sets): boolean {
  const { on, off, dontCare } = sets;
  if (!off || dontCare || !isBinary(on.space) || rowCount(sets) < FEWEST_POINTS || on.count * off.count === 0)
    return false;
  const fits = on.space.outputs * Math.max(on.count, off.count) <= MOST_CELLS;
  return fits && coverLiterals(on) + coverLiterals(off) >= (on.space.inputs - 1) * rowCount(sets);
}

export function truthTableOf({ on, off, dontCare }: Sets, inverted: readonly boolean[]): TruthTable {
  const { space } = on;
  const demands = new Int8Array(space.outputs << space.inputs).fill(off ? FREE_CELL : OFF_CELL);
  const table = new TruthTable(space, demands);
  table.paint(on, 0);
  if (off) table.paint(off, OFF_CELL);
  if (dontCare) table.paint(dontCare, FREE_CELL);
  for (let output = 0; output < space.outputs; output++) {
    for (let cell = output << space.inputs; inverted[output] && cell < (output + 1) << space.inputs; cell++) {
      if (demands[cell] !== FREE_CELL) demands[cell] = demands[cell] === 0 ? OFF_CELL : 0;
    }
  }
  return table;
}
