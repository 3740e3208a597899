import type { Budget } from "../../../logic/budget";
import { concatCovers, filterCover, type Cover } from "../../../logic/cover";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { singlePass } from "../common/cover";
import type { CubeClasses, Partition } from "./divide-eq-classes";

/** What a call costs beside its two minimizations. */
const SETUP_STEPS = 60;

/** Two sums whose XOR is the function. */
export interface XorSplit {
  readonly g1: Cover;
  readonly g2: Cover;
  /** |g1| + |g2|. */
  readonly cost: number;
}

/**
 * The paper's Obtain: g1 holds F1 and misses F2, and g2 holds F2 and whatever g1 took of the OFF set.
 * Figure 3 gives only F1 as the OFF set of g2; the proof beside it needs R - g1 there too.
 */
export function obtain(
  { on, classOf, sets }: CubeClasses,
  partition: Partition,
  isSparse: boolean,
  budget: Budget,
): XorSplit {
  const { off, dontCare } = sets;
  const first = filterCover(on, (row) => partition[classOf[row]] === 1);
  const second = filterCover(on, (row) => partition[classOf[row]] === 0);
  const g1 = singlePass({ on: first, off: second }, budget, { isSparse });
  const mustBeOne = concatCovers(second, intersect(off, g1, budget));
  const mustBeZero = concatCovers(first, subtract(off, g1, budget));
  const g2 = singlePass({ on: mustBeOne, off: mustBeZero, dontCare }, budget);
  budget.charge(SETUP_STEPS);
  return { g1, g2, cost: g1.count + g2.count };
}
