import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { concatCovers, createCover, mergeEqualProducts } from "../../logic/cover";
import { threeLevel } from "../../logic/form";
import { GATE_AND, GATE_XOR } from "../../logic/gate";
import { andDecomposition } from "../papers/and-or-and-detector/detector";
import { findXorCubes } from "../papers/dual-logic-detector/xor-cubes";
import type { Problem } from "../core/problem";
import { careSetsOf, coverOnce } from "../papers/common/care-sets";
import { missedBy } from "./remainder";
import { shapeOf, sizeOf, type Shape } from "./shape";

/** Dubrova and Sullivan's g · h + r. */
export function fromCycles(problem: Problem, budget: Budget): Shape {
  const { g, h, r } = andDecomposition(problem, budget);
  return shapeOf(threeLevel(g, h, new Array<number>(problem.space.outputs).fill(GATE_AND)), r);
}

/** (g ⊕ h) + r from the pairs of Xia, Sun and Mao. A pair joins g and h unless that takes more products. */
export function fromXorCubes(problem: Problem, budget: Budget): Shape {
  const { space } = problem;
  const { on, off } = careSetsOf(problem, budget);
  const gates = new Array<number>(space.outputs).fill(GATE_XOR);
  let best = shapeOf(threeLevel(createCover(space), createCover(space), gates), problem.cover());
  unlessOutOfSteps(() => {
    for (const { g, h } of findXorCubes(problem.cover(), off, budget)) {
      const [g1, g2] = [concatCovers(best.core.g1, g), concatCovers(best.core.g2, h)];
      const core = threeLevel(mergeEqualProducts(g1), mergeEqualProducts(g2), gates);
      const trial = shapeOf(core, coverOnce({ on: missedBy(core, on, budget), off }, budget, true));
      if (sizeOf(trial) <= sizeOf(best)) best = trial;
    }
  });
  return best;
}
