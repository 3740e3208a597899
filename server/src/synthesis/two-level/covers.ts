import { Budget } from "../../logic/budget";
import { createCover, type Cover } from "../../logic/cover";
import type { Table } from "../../logic/design";
import { rawListing, type Listing } from "../core/flatten";
import { Problem } from "../core/problem";
import type { Sets } from "../core/sets";
import { espresso, espressoLoop } from "./espresso";
import { smaller, type CoverReport } from "./minimizer";
import type { CellTable } from "./minterms/cells";
import { minimizeCells } from "./minterms/minimize-cells";
import { cellTableOf, hasSmallCubes, isRaw } from "./minterms/tables";
import { walk } from "./polish";
import { isUnate, unateMinimum } from "./unate";

/** A shorter table takes no time to read again. */
const FEWEST_ROWS_TO_CONDENSE = 4096;

// The minimized covers of a problem. Like its sets, each is made once, on an allowance of its own, and is shared.

/** More steps give a smaller cover of a hard function, and a later first result. */
const LOOP_STEPS = 250_000;
/** A problem is small if Espresso's loop takes no more than this. It gets an exact try, and any other the polish. */
export const SMALL_LOOP_STEPS = 12_000;

export interface Minimized {
  readonly cover: Cover;
  readonly steps: number;
  readonly isFinished: boolean;
  /** It was made from the cells of a raw table. */
  readonly isFromCells?: boolean;
  readonly isPolished?: boolean;
  readonly isMinimum?: boolean;
}

/** A good two-level cover, at bounded effort. */
export function twoLevelCover(problem: Problem): Cover {
  return minimized(problem, problem.everyOutput(false)).cover;
}

/** The same for the complement of every output. */
export function complementCover(problem: Problem): Cover {
  return minimized(problem, problem.everyOutput(true)).cover;
}

/** The same with some outputs complemented, and the work that it took. Only the call that makes it gets reports. */
export function minimized(problem: Problem, inverted: readonly boolean[], report?: CoverReport): Minimized {
  return problem.once(keyOf(inverted), () => {
    const listing = rowsOf(problem, inverted);
    const unate = unateMinimum(listing);
    if (unate) return { cover: unate, steps: 0, isFinished: true, isMinimum: true };
    const table = isRaw(listing) ? cellTableOf(listing) : undefined;
    if (table) return fromCells(table, listing, report);
    const budget = new Budget(LOOP_STEPS);
    const sets = problem.sets(inverted);
    let [hasWalked, isPolished] = [false, false];
    const cover = espressoLoop(sets, budget, sets.on, report, (minimizer) => {
      if (hasWalked || budget.spent <= SMALL_LOOP_STEPS) return false;
      hasWalked = true;
      return (isPolished = walk(minimizer));
    });
    return { cover, steps: budget.spent, isFinished: !budget.exhausted, isPolished };
  });
}

/** The function with some outputs complemented, as rows that take no work to list if it is a table. */
export function rowsOf(problem: Problem, inverted: readonly boolean[]): Listing {
  const { specification } = problem;
  const listing = specification.kind === "table" ? rawListing(specification) : problem.completeListing();
  return { sets: listing.sets, inverted: listing.inverted.map((flag, output) => flag !== inverted[output]) };
}

/**
 * The same function as its minimized cover, where that is far shorter than a raw table with no don't-cares. Every set
 * and diagram is then made from the few rows.
 */
export function condensed(problem: Problem): Problem {
  return problem.once("condensed", () => {
    const { specification, space, requestedInversions } = problem;
    if (specification.kind !== "table" || specification.unlisted === "dontCare" || specification.dontCare.count > 0)
      return problem;
    const inverted = problem.everyOutput(false);
    const rows = specification.on.count + specification.off.count;
    const listing = rowsOf(problem, inverted);
    if (rows < FEWEST_ROWS_TO_CONDENSE || !(isRaw(listing) || isUnate(listing))) return problem;
    const first = minimized(problem, inverted);
    if (first.cover.count > rows / 2) return problem;
    const table: Table = { ...specification, on: first.cover, off: createCover(space), unlisted: "off", inverted };
    const shorter = new Problem(table, requestedInversions);
    shorter.once(keyOf(inverted), () => first);
    return shorter;
  });
}

function keyOf(inverted: readonly boolean[]): string {
  return `minimized ${inverted.map(Number).join("")}`;
}

function fromCells(table: CellTable, { sets }: Listing, report?: CoverReport): Minimized {
  const budget = new Budget();
  let cover = minimizeCells(table, budget, report);
  if (!sets.off && !hasSmallCubes(cover)) {
    cover = smaller(cover, espresso({ on: cover, dontCare: sets.dontCare }, budget.slice(LOOP_STEPS / 2)));
  }
  return { cover, steps: budget.spent, isFinished: true, isFromCells: true };
}

/** The function in few cubes, for a search that reads them often. It has an OFF set only where the file lists one. */
export function compactSets(problem: Problem): Sets {
  const { specification } = problem;
  if (specification.kind === "table" && specification.unlisted === "dontCare") {
    return { on: problem.on(), off: problem.off(), dontCare: specification.dontCare };
  }
  return { on: twoLevelCover(problem), dontCare: problem.dontCare() };
}
