import { stepsFor, type Allowance, type Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { Random } from "../../../logic/random";
import { smaller, spacedOut, type CoverReport } from "../minimizer";
import { CellSearch, type CellCheckpoint } from "./cell-search";
import type { CellTable } from "./cells";

/** Sweeps that only regrow come first: each of their moves leaves a whole cover, and they gain the fastest. */
const REGROWING_SWEEPS = 3;
/** Sweeps go on while one saves this share of the cubes. The rest is better left to the search. */
const LEAST_SWEEP_GAIN = 0.004;
/** A small table is swept for this long whatever it gains, since its sweeps gain by fits. */
const PATIENCE: Allowance = { base: 0, perProduct: 60, most: 40_000 };
/** Past this, no further sweep begins, which keeps the largest tables within seconds. */
const MOST_STEPS = 1_500_000;
/** The part of a slice that is kept for the literals of its result. */
const SPARSE_SHARE = 0.1;

export interface CellResult {
  readonly cover: Cover;
  readonly checkpoint: CellCheckpoint;
}

/**
 * A good cover, from the greedy one or from `start`, by sweeps for as long as they pay. It reports each on the way.
 * Throws `OutOfSteps` if the budget ends before there is any.
 */
export function minimizeCells(table: CellTable, budget: Budget, report?: CoverReport, start?: Cover): Cover {
  const first = budget.spent;
  const offer = spacedOut(report, budget);
  const search = new CellSearch(table, budget, new Random(1));
  if (start) search.load({ cubes: start, weights: new Int32Array(0) }, Infinity);
  search.coverGreedily();
  offer(() => search.best!);
  const patience = budget.spent + stepsFor(PATIENCE, search.bestSize);
  for (let sweeps = 0, before = Infinity; !search.mustStop() && budget.spent - first < MOST_STEPS; sweeps++) {
    const gain = before - search.bestSize;
    if (search.bestSize < 2 || (gain <= LEAST_SWEEP_GAIN * search.bestSize && budget.spent > patience)) break;
    before = search.bestSize;
    search.sweep(sweeps >= REGROWING_SWEEPS);
    if (search.bestSize < before) offer(() => search.best!);
  }
  return search.sparseBest()!;
}

/** Searches on from a right cover until the budget is spent. The result is no larger. */
export function searchCells(
  table: CellTable,
  known: Cover,
  from: CellCheckpoint | undefined,
  budget: Budget,
  random: Random,
): CellResult {
  const search = new CellSearch(table, budget.slice(budget.remaining * (1 - SPARSE_SHARE)), random);
  search.load(from ?? { cubes: known, weights: new Int32Array(0) }, known.count);
  while (!search.mustStop() && search.bestSize > 1) search.sweep(true);
  const { checkpoint } = search;
  return { cover: smaller(known, search.sparseBest() ?? known), checkpoint };
}
