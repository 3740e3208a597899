import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { Random } from "../../../logic/random";
import type { Problem } from "../../core/problem";
import type { Detection } from "../common/detection";
import { plainPolarities, type Polarity } from "../common/polarities";
import { CubeClasses } from "./divide-eq-classes";
import { obtain } from "./obtain";

export interface XorFigures {
  readonly verdict: "yes" | "no";
  readonly cost: number;
  readonly initialCost: number;
}

/**
 * AOXMIN-MV's Check: does one random partition of the ON set, or one of the OFF set, beat both covers? The seed is
 * fixed, so that the hover and the rewrite get one verdict.
 */
export function checkPartitions(polarities: readonly Polarity[], budget: Budget): XorFigures {
  const random = new Random(1);
  const costs = polarities.map(({ cover, sets }) => {
    const classes = new CubeClasses(cover, sets, budget);
    return obtain(classes, classes.randomPartition(random), true, budget).cost;
  });
  const cost = Math.min(...costs);
  const initialCost = Math.min(...polarities.map(({ cover }) => cover.count));
  return { verdict: cost < initialCost ? "yes" : "no", cost, initialCost };
}

/** The XOR detector: Check on the function's ON set and OFF set. */
export function detectXor(problem: Problem, budget: Budget): Detection<XorFigures> {
  return unlessOutOfSteps(() => checkPartitions(plainPolarities(problem, budget), budget)) ?? { verdict: "too-large" };
}
