import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import type { AndFigures, Detection } from "../../estimate/types";
import type { Problem } from "../../core/problem";
import { careSetsOf } from "../common/care-sets";
import { singlePass } from "../../two-level/single-pass";
import { findCycles, type Decomposition } from "./supercube-cycles";

/** Random logic is full of cycles that just trade four cubes for four. They count only if, together, they save this. */
const LEAST_SAVING = 0.1;

/** Dubrova and Sullivan's f = g · h + r, with g and h minimized as they suggest. Throws `OutOfSteps`. */
export function andDecomposition(problem: Problem, budget: Budget): Decomposition {
  const { on, off } = careSetsOf(problem, budget);
  const cycles = findCycles(problem.cover(), off, budget);
  const held = subtract(on, cycles.r, budget);
  const g = singlePass({ on: held, off: intersect(cycles.h, off, budget) }, budget);
  const h = singlePass({ on: held, off: intersect(g, off, budget) }, budget);
  budget.charge(1);
  return { g, h, r: cycles.r };
}

/** Likely if the remainder is under half of the cover, and unlikely if it is over four fifths. */
export function detectAndOrAnd(problem: Problem, budget: Budget): Detection<AndFigures> {
  const found = unlessOutOfSteps(() => andDecomposition(problem, budget));
  if (!found) return { verdict: "too-large" };
  const [g, h, r, all] = [found.g.count, found.h.count, found.r.count, problem.cover().count];
  if (g + h >= (1 - LEAST_SAVING) * (all - r)) return { verdict: "no", g: 0, h: 0, r: all };
  return { verdict: 2 * r < all ? "yes" : 5 * r > 4 * all ? "no" : "unsure", g, h, r };
}
