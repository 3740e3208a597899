import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Detection, DualFigures } from "../../estimate/types";
import type { Problem } from "../../core/problem";
import { careSetsOf } from "../common/care-sets";
import { findXorCubes } from "./xor-cubes";

/** Xia, Sun and Mao's N_RM1 and N_RM2. One pair is enough, as in their pseudocode and against their step 6. */
export function detectDual(problem: Problem, budget: Budget): Detection<DualFigures> {
  const cubes = unlessOutOfSteps(() => findXorCubes(problem.cover(), careSetsOf(problem, budget).off, budget));
  if (!cubes) return { verdict: "too-large" };
  const rm1 = cubes.filter(({ kind }) => kind === "fraction").length;
  return { verdict: cubes.length > 0 ? "yes" : "no", rm1, rm2: cubes.length - rm1 };
}
