import { unlessOutOfSteps } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { plainSop } from "../../logic/form";
import type { Random } from "../../logic/random";
import type { Listing } from "../core/flatten";
import { listedSum } from "../core/listed";
import { sketchSteps } from "../core/sketching";
import type { Context, Strategy } from "../core/strategy";
import { rowsOf } from "./covers";
import { solveOverPrimes } from "./exact";
import { FINISHING_STEPS } from "./finished-cover";
import { independentSetBound } from "./independent-set";
import { minimizeCells, searchCells } from "./minterms/minimize-cells";
import { cellsOf, cellTableOf, isPointList, isRaw } from "./minterms/tables";
import { exactStep, refine, searchPart, type SumCandidate } from "./parts";
import { searchPhases } from "./phases";
import { baseOf, fromFirstCover, isPlain, PHASE_STEPS, plainRun, requestedPolarity } from "./plain-run";

/** The exact try of a search gets this much, or this share of a longer budget. */
const EXACT_SEARCH = { steps: 3_000_000, share: 0.2, stepsPerSecond: 2_000_000 };
/** With its outputs apart or inverted, a form is mostly the start of another, which has other uses for the time. */
const EXACT_PART_STEPS = 1_500_000;
/** More steps take in more cubes of a very large cover. */
const BOUND_STEPS = 1_000_000;
/** Of a short budget in steps, so that some is left for the search where these two fail. */
const MOST_SHARES = { bound: 0.1, exact: 0.4 };
/** How many times the usual care each further greedy cover of a list of points takes. */
const CARE = [3, 8];
const CAREFUL_STEPS = 8_000_000;
/** Loading a larger table and cover would take most of a slice. */
const MOST_CELLS_TO_SEARCH = 8_000_000;
/** Where both searches suit a function, one slice in this many goes to that among primes. */
const SLICES_PER_PRIME_SEARCH = 4;

export const sopStrategy: Strategy = {
  asListed(problem) {
    const form = listedSum(problem);
    return form?.inverted.includes(true) || problem.requestedInversions?.includes(true) ? undefined : form;
  },

  fromSum: (sum) => sum,

  sketch: (context) =>
    isPlain(context.options)
      ? plainRun(context)
      : fromFirstCover(context, baseOf(context), context.budget.slice(sketchSteps("sop"))),

  paper: (context) => plainRun(context),

  starts(options) {
    const budget = options.steps ?? (options.time ?? 0) * EXACT_SEARCH.stepsPerSecond;
    if (!isPlain(options)) {
      const steps = Math.max(EXACT_PART_STEPS, options.form === "sop" ? EXACT_SEARCH.share * budget : 0);
      return [
        { name: "whole loop", steps: FINISHING_STEPS + PHASE_STEPS, build: (context) => plainRun(context) },
        { name: "all primes", steps, build: solveParts },
      ];
    }
    const atMost = (steps: number, share: number): number => Math.min(steps, share * (options.steps ?? Infinity));
    const exactSteps = Math.max(atMost(EXACT_SEARCH.steps, MOST_SHARES.exact), EXACT_SEARCH.share * budget);
    return [
      { name: "independent cells", steps: atMost(BOUND_STEPS, MOST_SHARES.bound), build: bounded },
      { name: "all primes", steps: exactSteps, build: solved },
      ...CARE.map((care) => ({
        name: `greedy with ${care} times the care`,
        steps: CAREFUL_STEPS,
        build: (context: Context) => carefully(context, care),
      })),
    ];
  },

  improve: (candidate, context) => improveSum(candidate as SumCandidate, context),
};

export function improveSum({ form, memory }: SumCandidate, context: Context): SumCandidate {
  const { problem, options, budget, random } = context;
  const listing = isPlain(options) ? unlessOutOfSteps(() => rowsOf(problem, form.inverted)) : undefined;
  const table = listing && prefersCells(listing, form.cover, random) ? cellTableOf(listing) : undefined;
  if (table) {
    const { cover, checkpoint } = searchCells(table, form.cover, memory, budget, random);
    return { form: { ...form, cover }, memory: checkpoint };
  }
  const improved = refine(
    context,
    baseOf(context, options.phases ? undefined : form.inverted),
    form,
    budget,
    (part, share) => {
      const flips = options.phases && random.below(options.perOutput ? 4 : 2) === 0;
      return flips ? { ...part, ...searchPhases(part.sets, part, share, random) } : searchPart(part, share, random);
    },
  );
  return { form: improved.form, memory: improved.form.cover.count < form.cover.count ? undefined : memory };
}

function prefersCells(listing: Listing, cover: Cover, random: Random): boolean {
  const { inputs, outputs } = cover.space;
  if (isRaw(listing)) return true;
  return outputs * 2 ** inputs + cellsOf(cover) <= MOST_CELLS_TO_SEARCH && random.below(SLICES_PER_PRIME_SEARCH) > 0;
}

function bounded(context: Context): SumCandidate {
  const { problem, budget, random } = context;
  const { form } = plainRun(context);
  return { form, lowerBound: independentSetBound(problem.sets(form.inverted), form.cover, budget, random) };
}

function solved(context: Context): SumCandidate {
  const { problem, budget, random } = context;
  const { form } = plainRun(context);
  const { cover, lowerBound } = solveOverPrimes(problem.sets(form.inverted), form.cover, budget, random);
  return { form: { ...form, cover }, lowerBound };
}

function carefully({ problem, budget }: Context, care: number): SumCandidate | undefined {
  const inverted = requestedPolarity(problem);
  const listing = rowsOf(problem, inverted);
  const table = isPointList(listing.sets) ? cellTableOf(listing, care) : undefined;
  return table && { form: { ...plainSop(minimizeCells(table, budget)), inverted } };
}

function solveParts(context: Context): SumCandidate {
  const base = baseOf(context);
  const { form } = fromFirstCover(context, base, context.budget.slice(context.budget.remaining / 2));
  context.report(form);
  return refine(context, base, form, context.budget, exactStep(context));
}
