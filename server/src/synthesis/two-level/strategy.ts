import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { appendOutputs, createCover, selectOutputs, type Cover } from "../../logic/cover";
import { mergeOutputs } from "../../logic/cover-algebra/merge";
import type { Form } from "../../logic/form";
import { Random } from "../../logic/random";
import { cheapest } from "../core/cost";
import type { Listing } from "../core/flatten";
import { listedSum } from "../core/listed";
import { invertSets, offSetSlice, selectSets, withOffSet, type Phased, type Sets } from "../core/sets";
import type { Candidate, Context, Strategy } from "../core/strategy";
import { minimized, polishedCover, SMALL_LOOP_STEPS, type Minimized } from "./covers";
import { espressoLoop } from "./espresso";
import { solveOverPrimes } from "./exact";
import { isSmaller } from "./minimizer";
import { choosePhases, searchPhases } from "./phases";
import { searchPrimes } from "./prime-search";
import { isHopeless, sizeOfSum, tooManyProducts } from "./refusal";

const SKETCH_STEPS = 250_000;
/** The loop of a very large function is cut off here, and so is the choice of phases. */
const LOOP_STEPS = 20_000_000;
const PHASE_STEPS = 2_000_000;
/** What listing a function may cost before it is refused. */
const LAST_RESORT_STEPS = 2_500_000;
/** What a small problem gets for an exact try. */
const EXACT_STEPS = 150_000;
/** Up to this many outputs, an exact solution tries every choice of phases. */
const MOST_EXACT_PHASES = 3;

/** The whole function, or with `perOutput` one output of it. Its phases count from `sets`. */
interface Part extends Phased {
  readonly sets: Sets;
  readonly minimal?: boolean;
}

type Step = (part: Part, budget: Budget) => Part;

/** The function in the polarity that the work starts from, and a first cover of it. */
interface Base extends Listing {
  readonly first: Minimized;
}

export const sopStrategy: Strategy = {
  asListed(problem) {
    const form = listedSum(problem);
    return form?.inverted.includes(true) || problem.requestedInversions?.includes(true) ? undefined : form;
  },

  sketch: (context) => begin(context, baseOf(context), context.budget.slice(SKETCH_STEPS)),

  paper: plainRun,

  starts: () => [
    { name: "whole loop", steps: LOOP_STEPS + PHASE_STEPS, build: plainRun },
    {
      name: "all primes",
      steps: 1_500_000,
      build: (context) => {
        const base = baseOf(context);
        const { form } = begin(context, base, context.budget.slice(context.budget.remaining / 2));
        context.report(form);
        return refine(context, base, form, context.budget, exactStep(context));
      },
    },
  ],

  improve({ form }, context) {
    const { options, budget, random } = context;
    return refine(context, baseOf(context), form, budget, (part, share) => {
      const flips = options.phases && random.below(options.perOutput ? 4 : 2) === 0;
      return flips ? { ...part, ...searchPhases(part.sets, part, share, random) } : searchStep(part, share, random);
    });
  },
};

/** Espresso's whole loop, and an exact try if the problem is small. It is the same run alone and as a start. */
function plainRun(given: Context): Candidate {
  const context = { ...given, random: new Random(given.options.seed) };
  const base = baseOf(context);
  const { options, budget } = context;
  const sketch = begin(context, base, budget.slice(SKETCH_STEPS));
  context.report(sketch.form);
  let { form } = sketch;
  if (options.phases || options.perOutput || !base.first.isFinished) {
    const start = base.first.isFinished
      ? base.first.cover
      : espressoLoop(base.sets, budget.slice(LOOP_STEPS), base.first.cover);
    const first = { ...base.first, cover: start };
    form = cheapest([form, begin(context, { ...base, first }, budget.slice(PHASE_STEPS)).form], options);
  }
  if (base.first.steps > SMALL_LOOP_STEPS && !options.perOutput) return { form };
  return refine(context, base, form, budget.slice(EXACT_STEPS * (options.perOutput ? 4 : 1)), exactStep(context));
}

function baseOf({ problem, options, budget }: Context): Base {
  const requested = problem.requestedInversions ?? new Array<boolean>(problem.space.outputs).fill(false);
  const list = (steps?: number): Listing =>
    options.phases ? problem.completeListing(steps) : { sets: problem.sets(requested, steps), inverted: requested };
  const quick = unlessOutOfSteps(list);
  if (quick) return { ...quick, first: minimized(problem, quick.inverted) };
  if (budget.remaining < LAST_RESORT_STEPS) throw new OutOfSteps();
  const products = sizeOfSum(problem.specification, requested);
  // A sum that could not even be counted is unlikely to be listed.
  const steps = products === undefined ? LAST_RESORT_STEPS / 2 : LAST_RESORT_STEPS;
  const slow = isHopeless(products) ? undefined : unlessOutOfSteps(() => list(steps));
  if (!slow) throw tooManyProducts(problem.specification, products);
  return { ...slow, first: { cover: slow.sets.on, steps: LAST_RESORT_STEPS, isFinished: false } };
}

/** From the first cover, does what the options ask beyond it. */
function begin(context: Context, base: Base, budget: Budget): Candidate {
  const { phases, perOutput } = context.options;
  const { cover } = base.first;
  const form: Form = { kind: "sop", space: cover.space, cover, inverted: base.inverted };
  if (!phases && !perOutput) {
    const isSmall = base.first.steps <= SMALL_LOOP_STEPS;
    return { form: isSmall ? { ...form, cover: polishedCover(context.problem, base.inverted) } : form };
  }
  return refine(context, base, form, budget, (part, share) => {
    const alone = perOutput
      ? espressoLoop(part.sets, share.slice(share.remaining / (phases ? 2 : 1)), part.cover)
      : part.cover;
    return phases ? { ...part, ...choosePhases(part.sets, share, alone) } : { ...part, cover: alone };
  });
}

/** Applies a step to a form: to the whole of it, or to each output with a share of the budget. */
function refine({ options }: Context, base: Base, form: Form, budget: Budget, step: Step): Candidate {
  if (form.kind !== "sop") return { form };
  const { space } = form;
  const flips = form.inverted.map((flag, output) => flag !== base.inverted[output]);
  const attempt: Step = (part, share) => unlessOutOfSteps(() => step(part, share)) ?? part;
  const whole = { sets: base.sets, cover: form.cover, inverted: flips };
  const { cover, inverted, minimal } = options.perOutput ? eachOutput(whole, budget, attempt) : attempt(whole, budget);
  const refined: Form = {
    kind: "sop",
    space,
    cover,
    inverted: inverted.map((flag, output) => flag !== base.inverted[output]),
  };
  return { form: cheapest([refined, form], options), minimal };
}

function eachOutput(whole: Part, budget: Budget, step: Step): Part {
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
    minimal: parts.every((part) => part.minimal),
  };
}

function searchStep(part: Part, budget: Budget, random: Random): Part {
  return { ...part, cover: searchPrimes(invertSets(part.sets, part.inverted, budget), part.cover, budget, random) };
}

/** Chooses among all primes. Where there are too many, it searches among some. */
function exactStep({ options, random }: Context): Step {
  return (part, budget) => {
    const sets = invertSets(part.sets, part.inverted, budget);
    const solved = solveOverPrimes(sets, part.cover, budget.slice(budget.remaining * 0.8), random);
    if (!solved) return searchStep(part, budget.slice(budget.remaining / 2), random);
    if (!options.phases) return { ...part, ...solved };
    const best = { ...part, cover: solved.cover };
    const isOpen = solved.minimal && part.inverted.length <= MOST_EXACT_PHASES;
    return (isOpen && unlessOutOfSteps(() => solveOtherPhases(best, budget, random))) || best;
  };
}

function solveOtherPhases(part: Part, budget: Budget, random: Random): Part {
  let best = part;
  for (let flips = 1; flips < 1 << part.inverted.length; flips++) {
    const inverted = part.inverted.map((flag, output) => flag !== (((flips >> output) & 1) === 1));
    const sets = invertSets(part.sets, inverted, budget);
    const solved = solveOverPrimes(sets, espressoLoop(sets, budget), budget, random);
    if (solved && isSmaller(solved.cover, best.cover)) best = { ...part, cover: solved.cover, inverted };
    if (!solved?.minimal) return best;
  }
  return { ...best, minimal: true };
}
