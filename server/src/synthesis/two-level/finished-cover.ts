import { Budget, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { Random } from "../../logic/random";
import type { Problem } from "../core/problem";
import type { Sets } from "../core/sets";
import { minimized, rowsOf, type Minimized } from "./covers";
import { espressoLoop } from "./espresso";
import { isMinimal, solveOverPrimes, type Solved } from "./exact";
import { smaller, type CoverReport } from "./minimizer";
import { minimizeCells } from "./minterms/minimize-cells";
import { cellTableOf, tableForSmallCubes } from "./minterms/tables";
import { searchPrimes } from "./prime-search";

/** Espresso's loop on a very large function is given up here; sooner, where its cover only serves for comparison. */
export const FINISHING_STEPS = 20_000_000;
export const QUICK_FINISHING_STEPS = 1_500_000;
/** A problem is small if Espresso's loop takes no more than this. */
const SMALL_LOOP_STEPS = 12_000;
/** What a small problem gets for a search among some primes, and then for an exact try. The loop can stall a tenth too high. */
const POLISH: Allowance = { base: 0, perPair: 10, most: 40_000 };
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
    if (first.isFromCells) return { cover, lowerBound: 0, isFinished: true };
    const listing = rowsOf(problem, inverted);
    const table = first.isFinished ? tableForSmallCubes(listing, cover) : cellTableOf(listing);
    if (!table && first.isFinished) return { cover, lowerBound: 0, isFinished: true };
    report(() => cover);
    const budget = new Budget(steps);
    const last = table
      ? unlessOutOfSteps(() => minimizeCells(table, budget, report, cover))
      : espressoLoop(problem.sets(inverted), budget, cover, report);
    return { cover: smaller(cover, last ?? cover), lowerBound: 0, isFinished: !budget.exhausted };
  });
}

function solveSmall(sets: Sets, first: Cover): Finished {
  const random = new Random(1);
  const polish = (cover: Cover): Cover => searchPrimes(sets, cover, new Budget(stepsFor(POLISH, cover.count)), random);
  const solved = solveOverPrimes(sets, first, new Budget(EXACT_STEPS), random);
  return { ...solved, cover: isMinimal(solved) ? solved.cover : polish(solved.cover), isFinished: true };
}
