import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import type { Problem } from "../../core/problem";
import { twoLevelCover } from "../../two-level/covers";
import { singlePass } from "../common/cover";
import type { Detection } from "../common/detection";
import { onAndOffSets } from "../common/on-and-off-sets";
import { findCycles, type Decomposition } from "./find-next-in-cycle";

/** Random logic is full of cycles that just trade four cubes for four. They count only if, together, they save this. */
const LEAST_SAVING = 0.1;

/** The sizes of the sums in f = g · h + r. */
export interface AndFigures {
  readonly verdict: "yes" | "no" | "unsure";
  readonly g: number;
  readonly h: number;
  readonly r: number;
}

/** Dubrova and Sullivan's f = g · h + r, with g and h minimized as they suggest. Throws `OutOfSteps`. */
export function andDecomposition(problem: Problem, budget: Budget): Decomposition {
  const { on, off } = onAndOffSets(problem, budget);
  const cycles = findCycles(twoLevelCover(problem), off, budget);
  const held = subtract(on, cycles.r, budget);
  const g = singlePass({ on: held, off: intersect(cycles.h, off, budget) }, budget, { reduces: true });
  const h = singlePass({ on: held, off: intersect(g, off, budget) }, budget, { reduces: true });
  budget.charge(1);
  return { g, h, r: cycles.r };
}

/** Likely if the remainder is under half of the cover, and unlikely if it is over four fifths. */
export function detectAndOrAnd(problem: Problem, budget: Budget): Detection<AndFigures> {
  const found = unlessOutOfSteps(() => andDecomposition(problem, budget));
  if (!found) return { verdict: "too-large" };
  const [g, h, r, all] = [found.g.count, found.h.count, found.r.count, twoLevelCover(problem).count];
  if (g + h >= (1 - LEAST_SAVING) * (all - r)) return { verdict: "no", g: 0, h: 0, r: all };
  return { verdict: 2 * r < all ? "yes" : 5 * r > 4 * all ? "no" : "unsure", g, h, r };
}
