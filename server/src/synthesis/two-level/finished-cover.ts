import { Budget, unlessOutOfSteps } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { Random } from "../../logic/random";
import type { Problem } from "../core/problem";
import type { Sets } from "../core/sets";
import { minimized, rowsOf, SMALL_LOOP_STEPS, type Minimized } from "./covers";
import { espressoLoop } from "./espresso";
import { isMinimal, solveOverPrimes, type Solved } from "./exact";
import { smaller, type CoverReport } from "./minimizer";
import { minimizeCells } from "./minterms/minimize-cells";
import { cellTableOf, hasSmallCubes, tableForSmallCubes } from "./minterms/tables";
import { polishCover } from "./polish";

/** Espresso's loop on a very large function is given up here; sooner, where its cover only serves for comparison. */
export const FINISHING_STEPS = 20_000_000;
export const QUICK_FINISHING_STEPS = 1_500_000;
/** After a loop of more steps than this, the polish gets more in proportion, since each of its moves is as slow. */
const LOOP_STEPS_PER_EFFORT = 50_000;
/** The effort of a polish that follows far more work, beside which it does not show. */
const THOROUGH = 3;
const MOST_EFFORT = 20;
/** A longer cover from cells is well below the loop's already, and its polish would take longer than all else. */
const MOST_PRODUCTS_TO_POLISH = 500;
/** A raw table counts as small too if its cover is this short. */
const MOST_PRODUCTS_TO_SOLVE = 150;
export const EXACT_STEPS = 150_000;

export interface Finished extends Solved {
  /** Whether the minimizer ran to its end. No saving is counted from a cover that was cut off. */
  readonly isFinished: boolean;
}

export function isSmall({ steps, isFinished, isFromCells }: Minimized): boolean {
  return !isFromCells && isFinished && steps <= SMALL_LOOP_STEPS;
}

/**
 * The cover that `--form sop` gives without a search, and that savings are counted from. If it is finished, it does
 * not depend on `steps`. Throws `OutOfSteps` if the function is too large to list.
 */
export function finishedCover(
  problem: Problem,
  inverted: readonly boolean[],
  report: CoverReport,
  steps = FINISHING_STEPS,
): Finished {
  return problem.once(`finished ${steps} ${inverted.map(Number).join("")}`, () => {
    const first = minimized(problem, inverted, report);
    const { cover } = first;
    if (first.isMinimum) return { cover, lowerBound: cover.count, isFinished: true };
    if (isSmall(first)) return solveSmall(problem.sets(inverted), cover);
    if (first.isFromCells && cover.count <= MOST_PRODUCTS_TO_SOLVE) {
      const sets = unlessOutOfSteps(() => problem.sets(inverted));
      if (sets) return solveSmall(sets, cover);
    }
    return first.isFromCells
      ? { cover: finishFromCells(problem, inverted, cover), lowerBound: 0, isFinished: true }
      : finishLoop(problem, inverted, first, new Budget(steps), report);
  });
}

/** The complement of a short table is taken for raw before its cubes are known. Large ones move better as cubes. */
function finishFromCells(problem: Problem, inverted: readonly boolean[], cover: Cover): Cover {
  const listing = rowsOf(problem, inverted);
  const isComplement = !listing.sets.off && listing.inverted.every(Boolean);
  if (!isComplement || cover.count > MOST_PRODUCTS_TO_POLISH || hasSmallCubes(cover)) return cover;
  const sets = unlessOutOfSteps(() => problem.sets(inverted));
  return sets ? polishCover(sets, cover, THOROUGH) : cover;
}

function finishLoop(
  problem: Problem,
  inverted: readonly boolean[],
  first: Minimized,
  budget: Budget,
  report: CoverReport,
): Finished {
  const listing = rowsOf(problem, inverted);
  const table = first.isFinished ? tableForSmallCubes(listing, first.cover) : cellTableOf(listing);
  let { cover } = first;
  if (!table && first.isFinished && first.isPolished) return { cover, lowerBound: 0, isFinished: true };
  report(() => first.cover);
  const sets = problem.sets(inverted);
  if (table) cover = smaller(cover, unlessOutOfSteps(() => minimizeCells(table, budget, report, cover)) ?? cover);
  else if (!first.isFinished) cover = smaller(cover, espressoLoop(sets, budget, cover, report));
  if (budget.exhausted) return { cover, lowerBound: 0, isFinished: false };
  if (table && !first.isFinished && hasSmallCubes(cover)) return { cover, lowerBound: 0, isFinished: true };
  report(() => cover);
  const effort = Math.min(MOST_EFFORT, Math.max(1, (first.steps + budget.spent) / LOOP_STEPS_PER_EFFORT));
  return { cover: polishCover(sets, cover, effort), lowerBound: 0, isFinished: true };
}

function solveSmall(sets: Sets, first: Cover): Finished {
  const solved = solveOverPrimes(sets, first, new Budget(EXACT_STEPS), new Random(1));
  return {
    ...solved,
    cover: isMinimal(solved) ? solved.cover : polishCover(sets, solved.cover, THOROUGH),
    isFinished: true,
  };
}
