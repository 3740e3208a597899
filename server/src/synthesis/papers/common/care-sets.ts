import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { subtract } from "../../../logic/cover-algebra/complement";
import type { Problem } from "../../core/problem";
import { minimize } from "../../two-level/minimizer";

/** The points that must be 1 and those that must be 0. Every other point is free. */
export interface CareSets {
  readonly on: Cover;
  readonly off: Cover;
  /** The free points, if they are listed, which makes minimizing faster. */
  readonly dontCare?: Cover;
}

function hasDontCares({ specification }: Problem): boolean {
  return specification.kind === "table" && (specification.unlisted === "dontCare" || specification.dontCare.count > 0);
}

/** Throws `OutOfSteps` if either set is too large to list. */
export function careSetsOf(problem: Problem, budget: Budget): CareSets {
  const { specification } = problem;
  if (specification.kind !== "table" || !hasDontCares(problem)) {
    return { on: problem.cover(), off: problem.complementCover(), dontCare: problem.dontCare() };
  }
  const { dontCare } = specification;
  const on = dontCare.count > 0 ? subtract(problem.on(), dontCare, budget) : problem.on();
  return { on, off: problem.off(), dontCare: specification.unlisted === "dontCare" ? undefined : dontCare };
}

/**
 * The papers' Cover(): one pass of a two-level minimizer. It leaves out Reduce, which costs the most and finds little
 * to do on an ON set in fragments. A cube feeds every output that it may, or with `isSparse`, only those that need it.
 */
export function coverOnce(sets: CareSets, budget: Budget, isSparse = false): Cover {
  return minimize(sets, sets.on, budget, (minimizer) => {
    minimizer.settle();
    if (isSparse) minimizer.makeSparse();
  });
}
