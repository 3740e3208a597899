import type { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { dutyOf } from "./coverage";
import { minimize } from "./minimizer";
import { aroundLargest } from "./order";
import { reduce } from "./reduce";
import type { Sets } from "../core/sets";

/**
 * The papers' Cover(): one pass of reduce, expand and irredundant. It never complements.
 * Where the budget runs out it gives the right cover that it has by then, and does not throw.
 */
export function singlePass(sets: Sets, budget: Budget): Cover {
  return minimize(sets, sets.on, budget, (minimizer) => {
    const { cover, duty } = minimizer;
    // The cover is still the ON set itself, so it need not be compared with it.
    const ownDuty = dutyOf(undefined, duty.free, duty.meter);
    minimizer.cover = reduce(cover, ownDuty, aroundLargest(cover, duty.meter)).cover;
    minimizer.settle();
  });
}
