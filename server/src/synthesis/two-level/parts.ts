import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { appendOutputs, createCover, selectOutputs, type Cover } from "../../logic/cover";
import { mergeOutputs } from "../../logic/cover-algebra/merge";
import type { SopForm } from "../../logic/form";
import type { Random } from "../../logic/random";
import { cheapest } from "../core/cost";
import type { Listing } from "../core/flatten";
import { invertSets, offSetSlice, selectSets, withOffSet, type Phased, type Sets } from "../core/sets";
import type { Candidate, Context } from "../core/strategy";
import { espressoLoop } from "./espresso";
import { isMinimal, solveOverPrimes } from "./exact";
import { isSmaller } from "./minimizer";
import type { CellCheckpoint } from "./minterms/cell-search";
import { minimizeCells, searchCells } from "./minterms/minimize-cells";
import { tableForSmallCubes } from "./minterms/tables";
import { searchPrimes } from "./prime-search";

// Work on a two-level form whose outputs count apart, or may be inverted.

/** The whole function, or with `perOutput` one output of it. Its phases count from `sets`. */
export interface Subproblem extends Phased {
  readonly sets: Sets;
  /** No cover of it has fewer products, in any phases that the options allow. */
  readonly lowerBound?: number;
}

export interface SumCandidate extends Candidate {
  readonly form: SopForm;
  readonly memory?: CellCheckpoint;
  /** The minimizer was cut off, so no saving may be counted from this. */
  readonly isUnfinished?: boolean;
}

export type Step = (part: Subproblem, budget: Budget) => Subproblem;

/** Up to this many outputs, an exact solution tries every choice of phases. */
const MOST_EXACT_PHASES = 3;
/** The rest of a budget is kept for a search among some primes, should there be too many to list. */
const EXACT_SHARE = 0.8;
/** An output with fewer products is quickly minimized by its cubes. */
const FEWEST_PRODUCTS_FOR_CELLS = 200;

/** Applies a step to a form: to the whole of it, or to each output with a share of the budget. */
export function refine({ options }: Context, base: Listing, form: SopForm, budget: Budget, step: Step): SumCandidate {
  const relative = (inverted: readonly boolean[]): boolean[] =>
    inverted.map((flag, output) => flag !== base.inverted[output]);
  const attempt: Step = (part, share) => unlessOutOfSteps(() => step(part, share)) ?? part;
  const whole = { sets: base.sets, cover: form.cover, inverted: relative(form.inverted) };
  const { cover, inverted, lowerBound } = options.perOutput
    ? eachOutput(whole, budget, attempt)
    : attempt(whole, budget);
  return { form: cheapest([{ ...form, cover, inverted: relative(inverted) }, form], options), lowerBound };
}

function eachOutput(whole: Subproblem, budget: Budget, step: Step): Subproblem {
  const { space } = whole.cover;
  const covers = whole.inverted.map((_, output) => selectOutputs(whole.cover, [output]));
  let productsLeft = covers.reduce((sum, cover) => sum + cover.count + 1, 0);
  const parts = covers.map((cover, output) => {
    const share = budget.slice((budget.remaining * (cover.count + 1)) / productsLeft);
    productsLeft -= cover.count + 1;
    share.spend(10 + ((whole.sets.on.count + (whole.sets.off?.count ?? 0)) >> 5));
    const selected = selectSets(whole.sets, [output]);
    const sets = withOffSet(selected, offSetSlice(selected, share));
    return step({ sets, cover, inverted: [whole.inverted[output]] }, share);
  });
  const joined: Cover = createCover(space);
  parts.forEach(({ cover }, output) => appendOutputs(joined, cover, [output]));
  const inverted = parts.map((part) => part.inverted[0]);
  return {
    ...whole,
    cover: mergeOutputs(joined, new Budget()),
    inverted,
    lowerBound: parts.reduce((sum, part) => sum + (part.lowerBound ?? 0), 0),
  };
}

/** Minimizes a part from its cover, which is not inverted. */
export function minimizePart({ sets, cover, inverted }: Subproblem, budget: Budget): Cover {
  const table = cover.count >= FEWEST_PRODUCTS_FOR_CELLS ? tableForSmallCubes({ sets, inverted }, cover) : undefined;
  return table ? minimizeCells(table, budget, undefined, cover) : espressoLoop(sets, budget, cover);
}

export function searchPart(part: Subproblem, budget: Budget, random: Random): Subproblem {
  const table = random.below(2) === 0 ? tableForSmallCubes(part, part.cover) : undefined;
  const cover = table
    ? searchCells(table, part.cover, undefined, budget, random).cover
    : searchPrimes(invertSets(part.sets, part.inverted, budget), part.cover, budget, random);
  return { ...part, cover };
}

/** Chooses among all primes. Where there are too many, it searches among some. */
export function exactStep({ options, random }: Context): Step {
  return (part, budget) => {
    const sets = invertSets(part.sets, part.inverted, budget);
    const solved = solveOverPrimes(sets, part.cover, budget.slice(budget.remaining * EXACT_SHARE), random);
    const best = { ...part, cover: solved.cover, lowerBound: options.phases ? undefined : solved.lowerBound };
    if (!isMinimal(solved)) return searchPart(best, budget.slice(budget.remaining / 2), random);
    const triesPhases = options.phases && part.inverted.length <= MOST_EXACT_PHASES;
    return (triesPhases && unlessOutOfSteps(() => solveOtherPhases(best, budget, random))) || best;
  };
}

function solveOtherPhases(part: Subproblem, budget: Budget, random: Random): Subproblem {
  let best = part;
  for (let flips = 1; flips < 1 << part.inverted.length; flips++) {
    const inverted = part.inverted.map((flag, output) => flag !== (((flips >> output) & 1) === 1));
    const sets = invertSets(part.sets, inverted, budget);
    const solved = solveOverPrimes(sets, espressoLoop(sets, budget), budget, random);
    if (isSmaller(solved.cover, best.cover)) best = { ...part, cover: solved.cover, inverted };
    if (!isMinimal(solved)) return best;
  }
  return { ...best, lowerBound: best.cover.count };
}
