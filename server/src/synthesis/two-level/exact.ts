import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { concatCovers, createCover, type Cover } from "../../logic/cover";
import { complement } from "../../logic/cover-algebra/complement";
import { Meter } from "../../logic/cover-algebra/meter";
import type { Random } from "../../logic/random";
import type { Sets } from "../core/sets";
import { lightestCover } from "./covering/branch-and-bound";
import { searchCover } from "./covering/local-search";
import { applyChoice, poseChoice } from "./irredundant";
import { runMinimizer, smaller, sparse } from "./minimizer";
import { allPrimes } from "./primes";

export interface Solved {
  readonly cover: Cover;
  /** No cover has fewer products, or as many and fewer literals. */
  readonly minimal: boolean;
}

/** The local search gets one move for each row of the table and so many steps of the budget, up to a limit. */
const STEPS_PER_SWEEP = 2000;
const MOST_SWEEPS = 1000;

/**
 * Chooses among all primes, given a right cover: by local search, then exactly if the budget allows.
 * Gives `undefined` if there are too many primes to try.
 */
export function solveOverPrimes(sets: Sets, known: Cover, budget: Budget, random: Random): Solved | undefined {
  const { dontCare, off } = sets;
  const primesBudget = budget.slice(budget.remaining / 2);
  const primes = unlessOutOfSteps(() => {
    const allowed =
      off && !dontCare ? complement(off, primesBudget) : concatCovers(known, dontCare ?? createCover(known.space));
    return allPrimes(allowed, primesBudget);
  });
  if (!primes) return undefined;
  let minimal: boolean | undefined;
  const cover = runMinimizer(sets, known, budget, (minimizer) => {
    const start = minimizer.expander.expand(known);
    const choice = poseChoice(start, primes, minimizer.care);
    const moves = choice.rows.length * Math.min(MOST_SWEEPS, 20 + Math.floor(budget.remaining / STEPS_PER_SWEEP));
    const good = searchCover(choice, start.count, moves, random, budget.slice(budget.remaining / 2));
    const best = unlessOutOfSteps(() => lightestCover(choice, good, new Meter(budget)));
    minimizer.cover = applyChoice(choice, best ?? good);
    minimal = best !== undefined;
  });
  return minimal === undefined ? undefined : { cover: smaller(sparse(sets, cover, budget), known), minimal };
}
