import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import type { Problem } from "../../core/problem";
import { mixOutputs, type SetsWithOff } from "../../core/sets";
import { complementCover, twoLevelCover } from "../../two-level/covers";
import { espressoLoop } from "../../two-level/espresso";
import { choosePhases } from "../../two-level/phases";
import { onAndOffSets } from "./on-and-off-sets";

/** The rest of a budget is kept for the cover of the complement in those phases. */
const PHASE_SHARE = 0.7;

/** The function with its `inverted` outputs complemented, and a minimized cover of that. */
export interface Polarity {
  readonly cover: Cover;
  readonly sets: SetsWithOff;
  readonly inverted: readonly boolean[];
}

/** The function and its complement: the papers' F and R. */
export function plainPolarities(problem: Problem, budget: Budget): Polarity[] {
  const sets = onAndOffSets(problem, budget);
  const every = (flag: boolean): boolean[] => new Array<boolean>(problem.space.outputs).fill(flag);
  return [
    { cover: twoLevelCover(problem), sets, inverted: every(false) },
    { cover: complementCover(problem), sets: { ...sets, on: sets.off, off: sets.on }, inverted: every(true) },
  ];
}

/** The same after choosing each output's phase; none if that choice is one of the plain two. */
export function phasedPolarities(problem: Problem, [plain, opposite]: readonly Polarity[], budget: Budget): Polarity[] {
  if (problem.space.outputs === 1) return [];
  const { cover, inverted } = choosePhases(problem.sets(), budget.slice(budget.remaining * PHASE_SHARE), plain.cover);
  if (inverted.every((flag) => flag === inverted[0])) return [];
  const { dontCare } = plain.sets;
  const on = mixOutputs(plain.sets.on, plain.sets.off, inverted, budget);
  const off = mixOutputs(plain.sets.off, plain.sets.on, inverted, budget);
  const start = mixOutputs(opposite.cover, plain.cover, inverted, budget);
  const complement = espressoLoop({ on: off, off: on, dontCare }, budget, start);
  const sets = dontCare?.count === 0 ? { on: cover, off: complement, dontCare } : { on, off, dontCare };
  return [
    { cover, sets, inverted },
    { cover: complement, sets: { on: sets.off, off: sets.on, dontCare }, inverted: inverted.map((flag) => !flag) },
  ];
}
