import type { Budget } from "../../../logic/budget";
import { subtract } from "../../../logic/cover-algebra/complement";
import type { Problem } from "../../core/problem";
import type { SetsWithOff } from "../../core/sets";
import { complementCover, twoLevelCover } from "../../two-level/covers";

function listsFreePoints({ specification }: Problem): boolean {
  return specification.kind === "table" && (specification.unlisted === "dontCare" || specification.dontCare.count > 0);
}

/** The points that must be 1 and those that must be 0, as the papers take them. Throws `OutOfSteps` if either set is too large to list. */
export function onAndOffSets(problem: Problem, budget: Budget): SetsWithOff {
  const { specification } = problem;
  if (specification.kind !== "table" || !listsFreePoints(problem)) {
    return { on: twoLevelCover(problem), off: complementCover(problem), dontCare: problem.dontCare() };
  }
  const { dontCare } = specification;
  const on = dontCare.count > 0 ? subtract(problem.on(), dontCare, budget) : problem.on();
  return { on, off: problem.off(), dontCare: specification.unlisted === "dontCare" ? undefined : dontCare };
}
