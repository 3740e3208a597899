import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Problem } from "../../core/problem";
import { twoLevelCover } from "../../two-level/covers";
import type { Detection } from "../common/detection";
import { onAndOffSets } from "../common/on-and-off-sets";
import { findXorCubes } from "./fraction-and-half-cubes";

export interface DualFigures {
  readonly verdict: "yes" | "no";
  readonly rm1: number;
  readonly rm2: number;
}

/** Xia, Sun and Mao's N_RM1 and N_RM2. One pair is enough, as in their pseudocode and against their step 6. */
export function detectDual(problem: Problem, budget: Budget): Detection<DualFigures> {
  const cubes = unlessOutOfSteps(() => findXorCubes(twoLevelCover(problem), onAndOffSets(problem, budget).off, budget));
  if (!cubes) return { verdict: "too-large" };
  const rm1 = cubes.filter(({ kind }) => kind === "fraction").length;
  return { verdict: cubes.length > 0 ? "yes" : "no", rm1, rm2: cubes.length - rm1 };
}
