import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import type { Sets } from "../../core/sets";
import { careSetOf } from "../../two-level/coverage";
import { runMinimizer } from "../../two-level/minimizer";
import { aroundLargest } from "../../two-level/order";
import { reduce } from "../../two-level/reduce";

export interface CoverVariant {
  /** Begins with Reduce, which costs the most and finds little to do on an ON set in fragments. */
  readonly reduces?: boolean;
  /** A cube feeds only the outputs that need it, and not every output that it may. */
  readonly isSparse?: boolean;
}

/**
 * The papers' Cover(): one pass of a two-level minimizer. It never complements.
 * Where the budget runs out it gives the right cover that it has by then, and does not throw.
 */
export function singlePass(sets: Sets, budget: Budget, { reduces, isSparse }: CoverVariant = {}): Cover {
  return runMinimizer(sets, sets.on, budget, (minimizer) => {
    const { cover, care } = minimizer;
    if (reduces) {
      // The cover is still the ON set itself, so it need not be compared with it.
      const whole = careSetOf(undefined, care.free, care.meter);
      minimizer.cover = reduce(cover, whole, aroundLargest(cover, care.meter)).cover;
    }
    minimizer.settle();
    if (isSparse) minimizer.makeSparse();
  });
}
