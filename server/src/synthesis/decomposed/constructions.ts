import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { concatCovers, createCover, mergeEqualProducts } from "../../logic/cover";
import { threeLevel } from "../../logic/form";
import { GATE_AND, GATE_XOR } from "../../logic/gate";
import type { Problem } from "../core/problem";
import { andDecomposition } from "../papers/and-or-and-detector/detector";
import { singlePass } from "../papers/common/cover";
import { onAndOffSets } from "../papers/common/on-and-off-sets";
import { findXorCubes } from "../papers/dual-logic-detector/fraction-and-half-cubes";
import { twoLevelCover } from "../two-level/covers";
import { missedBy } from "./remainder";
import { shapeOf, sizeOf, type Decomposed } from "./shape";

/** Dubrova and Sullivan's g · h + r. */
export function fromCycles(problem: Problem, budget: Budget): Decomposed {
  const { g, h, r } = andDecomposition(problem, budget);
  return shapeOf(threeLevel(g, h, new Array<number>(problem.space.outputs).fill(GATE_AND)), r);
}

/** (g ⊕ h) + r from the pairs of Xia, Sun and Mao. A pair joins g and h unless that takes more products. */
export function fromXorCubes(problem: Problem, budget: Budget): Decomposed {
  const { space } = problem;
  const { on, off } = onAndOffSets(problem, budget);
  const gates = new Array<number>(space.outputs).fill(GATE_XOR);
  let best = shapeOf(threeLevel(createCover(space), createCover(space), gates), twoLevelCover(problem));
  unlessOutOfSteps(() => {
    for (const { g, h } of findXorCubes(twoLevelCover(problem), off, budget)) {
      const [g1, g2] = [concatCovers(best.core.g1, g), concatCovers(best.core.g2, h)];
      const core = threeLevel(mergeEqualProducts(g1), mergeEqualProducts(g2), gates);
      const trial = shapeOf(core, singlePass({ on: missedBy(core, on, budget), off }, budget, { isSparse: true }));
      if (sizeOf(trial) <= sizeOf(best)) best = trial;
    }
  });
  return best;
}
