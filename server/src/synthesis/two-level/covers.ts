import { Budget, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { Random } from "../../logic/random";
import type { Problem } from "../core/problem";
import type { Sets } from "../core/sets";
import { espressoLoop } from "./espresso";
import { isSmaller } from "./minimizer";
import { searchPrimes } from "./prime-search";

// The minimized covers of a problem. Like its sets, each is made once, on an allowance of its own, and is shared.

/** More steps give a smaller cover of a hard function, and a later first result. */
const COVER_STEPS = 250_000;
/** A problem is small if Espresso's loop takes no more than this. */
export const SMALL_LOOP_STEPS = 12_000;
/** What a small problem gets for a search among its primes. */
const POLISH: Allowance = { base: 0, perPair: 10, most: 20_000 };

export interface Minimized {
  readonly cover: Cover;
  readonly steps: number;
  readonly isFinished: boolean;
}

/** A good two-level cover, at bounded effort. */
export function twoLevelCover(problem: Problem): Cover {
  return minimized(problem, problem.everyOutput(false)).cover;
}

/** The same for the complement of every output. */
export function complementCover(problem: Problem): Cover {
  return minimized(problem, problem.everyOutput(true)).cover;
}

/** The same with some outputs complemented, and the work that it took. */
export function minimized(problem: Problem, inverted: readonly boolean[]): Minimized {
  return problem.once(`minimized ${inverted.map(Number).join("")}`, () => {
    const budget = new Budget(COVER_STEPS);
    const cover = espressoLoop(problem.sets(inverted), budget);
    return { cover, steps: budget.spent, isFinished: !budget.exhausted };
  });
}

/** The cover that savings are counted against. Espresso's loop can stall a tenth too high on a small function. */
export function polishedCover(problem: Problem, inverted = problem.everyOutput(false)): Cover {
  return problem.once(`polished ${inverted.map(Number).join("")}`, () => {
    const { cover, steps } = minimized(problem, inverted);
    if (steps > SMALL_LOOP_STEPS) return cover;
    const budget = new Budget(stepsFor(POLISH, cover.count));
    const found = unlessOutOfSteps(() => searchPrimes(problem.sets(inverted), cover, budget, new Random(1)));
    return found && isSmaller(found, cover) ? found : cover;
  });
}

/** The function in few cubes, for a search that reads them often. It has an OFF set only where the file lists one. */
export function compactSets(problem: Problem): Sets {
  const { specification } = problem;
  if (specification.kind === "table" && specification.unlisted === "dontCare") {
    return { on: problem.on(), off: problem.off(), dontCare: specification.dontCare };
  }
  return { on: twoLevelCover(problem), dontCare: problem.dontCare() };
}
