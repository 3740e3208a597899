import type { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { complement } from "../../logic/cover-algebra/complement";
import { Meter } from "../../logic/cover-algebra/meter";
import type { Random } from "../../logic/random";
import { isBinary } from "../../logic/space";
import { onOrFree, type Sets } from "../core/sets";
import { lightestCover } from "./covering/branch-and-bound";
import { fewestColumns } from "./covering/fewest-columns";
import { searchCover } from "./covering/local-search";
import { implicitPrimes } from "./implicit-primes";
import { applyChoice, poseChoice } from "./irredundant";
import { runMinimizer, smaller, sparse } from "./minimizer";
import { allPrimes } from "./primes";

export interface Solved {
  readonly cover: Cover;
  /** No cover has fewer products. */
  readonly lowerBound: number;
}

export function isMinimal({ cover, lowerBound }: Solved): boolean {
  return lowerBound >= cover.count;
}

/** Listing the primes may take this share of a budget. The rest is for their table. */
const PRIMES_SHARE = 0.5;
/** Moves for each row of the table, in the search for few literals. */
const LITERAL_MOVES = 40;
/** Proving that no cover has fewer literals is far harder than for products, so it gets no more than this. */
const LITERAL_PROOF_STEPS = 30_000;

/**
 * Chooses among all primes, given a right cover: for the fewest products, and then for few literals. Where the budget
 * runs out it gives the best cover and the best bound that it has by then.
 */
export function solveOverPrimes(sets: Sets, known: Cover, budget: Budget, random: Random): Solved {
  let lowerBound = 0;
  const cover = runMinimizer(sets, known, budget, (minimizer) => {
    minimizer.settle();
    const start = minimizer.cover;
    minimizer.setEssentialsAside();
    lowerBound = start.count - minimizer.cover.count;
    if (minimizer.cover.count === 0) return;
    const primes = primesOf(sets, start, budget.slice(budget.remaining * PRIMES_SHARE));
    const choice = poseChoice(minimizer.cover, primes, minimizer.care);
    const fewest = fewestColumns(choice.rows, (column) => column < minimizer.cover.count, budget, random);
    lowerBound += choice.forced.length + fewest.lowerBound;
    const isChosen = new Set(fewest.columns);
    minimizer.cover = applyChoice(choice, fewest.columns);
    const light = searchCover(
      choice,
      (column) => isChosen.has(column),
      0,
      LITERAL_MOVES * choice.rows.length,
      random,
      budget,
    );
    minimizer.cover = applyChoice(choice, light);
    if (light.length > fewest.lowerBound) return;
    minimizer.cover = applyChoice(choice, lightestCover(choice, light, new Meter(budget.slice(LITERAL_PROOF_STEPS))));
  });
  return { cover: smaller(sparse(sets, cover, budget), known), lowerBound };
}

function primesOf({ dontCare, off }: Sets, cover: Cover, budget: Budget): Cover {
  const isComplement = off !== undefined && !dontCare;
  const listed = isComplement ? off : onOrFree({ on: cover, dontCare });
  if (isBinary(cover.space)) return implicitPrimes(listed, isComplement, budget);
  return allPrimes(isComplement ? complement(listed, budget) : listed, budget);
}
