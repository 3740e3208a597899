import type { Budget } from "../../../logic/budget";
import { Random } from "../../../logic/random";
import type { XorFigures } from "../../estimate/types";
import { CubeClasses } from "./cube-classes";
import type { Polarity } from "../common/polarities";

/**
 * AOXMIN-MV's Check: does one random partition of the ON set, or one of the OFF set, beat both covers? The seed is
 * fixed, so that the hover and the rewrite get one verdict.
 */
export function check(polarities: readonly Polarity[], budget: Budget): XorFigures {
  const random = new Random(1);
  const costs = polarities.map(({ cover, sets }) => {
    const classes = new CubeClasses(cover, sets, budget);
    return classes.obtain(classes.randomPartition(random), true, budget).cost;
  });
  const cost = Math.min(...costs);
  const initialCost = Math.min(...polarities.map(({ cover }) => cover.count));
  return { verdict: cost < initialCost ? "yes" : "no", cost, initialCost };
}
