import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Detection, XorFigures } from "../../estimate/types";
import type { Problem } from "../../core/problem";
import { check } from "./check";
import { plainPolarities } from "../common/polarities";

/** AOXMIN-MV's Check, on the function's ON set and OFF set. */
export function detectXor(problem: Problem, budget: Budget): Detection<XorFigures> {
  return unlessOutOfSteps(() => check(plainPolarities(problem, budget), budget)) ?? { verdict: "too-large" };
}
