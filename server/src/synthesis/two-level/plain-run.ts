import { Budget, OutOfSteps, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { plainSop, type SopForm } from "../../logic/form";
import { Random } from "../../logic/random";
import { cheapest } from "../core/cost";
import type { Listing } from "../core/flatten";
import type { Options } from "../core/options";
import type { Problem } from "../core/problem";
import { invertSets, type Phased } from "../core/sets";
import { sketchSteps } from "../core/sketching";
import type { Context } from "../core/strategy";
import { minimized, type Minimized } from "./covers";
import { espressoLoop } from "./espresso";
import { EXACT_STEPS, finishedCover, FINISHING_STEPS, isSmall, type Finished } from "./finished-cover";
import { exactStep, minimizePart, refine, type Subproblem, type SumCandidate } from "./parts";
import { choosePhases, restartPhases, searchPhases } from "./phases";
import { polishCover } from "./polish";
import { isHopeless, sizeOfSum, tooManyProducts } from "./refusal";

/** The choice of phases for a very large function is cut off here. */
export const PHASE_STEPS = 2_000_000;
/** The two searches after it, for so many products times outputs. Random flips gain little on a large function. */
const RESTARTS: Allowance = { base: 0, perProduct: 300, most: 2_000_000 };
const RANDOM_FLIPS: Allowance = { base: 0, perProduct: 800, most: 300_000 };
/** What listing a function may cost before it is refused. */
const LAST_RESORT_STEPS = 2_500_000;
/** With each output apart, the exact tries together get this many times the steps of one. */
const EXACT_TRIES = 4;

/** The function in the polarity that the work starts from, and a first cover of it. */
export interface Base extends Listing {
  readonly first: Minimized;
}

/** The outputs count together, in the polarity that the file asks for. */
export function isPlain({ phases, perOutput }: Options): boolean {
  return !phases && !perOutput;
}

export function requestedPolarity(problem: Problem): readonly boolean[] {
  return problem.requestedInversions ?? problem.everyOutput(false);
}

/** What `--form sop` gives without a search. It is the same run whatever the seed, and wherever it is made. */
export function plainRun(
  given: Context,
  inverted = requestedPolarity(given.problem),
  steps = FINISHING_STEPS,
  settlesPhases = true,
): SumCandidate {
  const context = { ...given, random: new Random(1) };
  const { problem, options, budget } = context;
  const sumOf = (cover: Cover, polarity = inverted): SopForm => ({ ...plainSop(cover), inverted: polarity });
  const finish = (polarity: readonly boolean[]): Finished | undefined =>
    unlessOutOfSteps(() =>
      finishedCover(problem, polarity, (cover) => context.report(sumOf(cover(), polarity)), steps),
    );
  const plain = isPlain(options) ? finish(inverted) : undefined;
  if (plain) return { form: sumOf(plain.cover), lowerBound: plain.lowerBound, isUnfinished: !plain.isFinished };

  const base = baseOf(context, inverted);
  const sketch = fromFirstCover(context, base, budget.slice(sketchSteps("sop")));
  context.report(sketch.form);
  const loop = new Budget(steps);
  const whole = finish(base.inverted) ?? {
    cover: espressoLoop(base.sets, loop, base.first.cover),
    isFinished: !loop.exhausted,
  };
  const rest = options.phases ? budget.slice(PHASE_STEPS) : new Budget(steps);
  const full = fromFirstCover(context, { ...base, first: { ...base.first, cover: whole.cover } }, rest);
  let form = cheapest([sketch.form, full.form], options);
  if (settlesPhases && options.phases && !options.perOutput) {
    context.report(form);
    form = refine(context, base, form, budget, settlePhases).form;
  }
  const isUnfinished = options.perOutput ? full.isUnfinished : !whole.isFinished;
  if (!isSmall(base.first) && !options.perOutput) return { form, isUnfinished };
  const exact = new Budget(EXACT_STEPS * (options.perOutput ? EXACT_TRIES : 1));
  return { ...refine(context, base, form, exact, exactStep(context)), isUnfinished };
}

export function baseOf({ problem, options, budget }: Context, requested = requestedPolarity(problem)): Base {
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

/** Single flips stop at the first choice that no one of them improves, and judge each by a quick cover. */
function settlePhases(part: Subproblem, budget: Budget): Subproblem {
  const { sets, cover } = part;
  const size = cover.count * (cover.space.outputs - 1);
  const random = new Random(1);
  let best: Phased = part;
  if (size > 0) {
    best = restartPhases(sets, best, budget.slice(stepsFor(RESTARTS, size)), random);
    best = searchPhases(sets, best, budget.slice(stepsFor(RANDOM_FLIPS, size)), random);
  }
  const chosen = budget.exhausted ? undefined : unlessOutOfSteps(() => invertSets(sets, best.inverted, budget));
  return { ...part, ...best, cover: chosen ? polishCover(chosen, best.cover) : best.cover };
}

/** Does what the options ask beyond the first cover. */
export function fromFirstCover(context: Context, base: Base, budget: Budget): SumCandidate {
  const { phases, perOutput } = context.options;
  const form = { ...plainSop(base.first.cover), inverted: base.inverted };
  if (isPlain(context.options)) return { form };
  let finished = 0;
  const refined = refine(context, base, form, budget, (part, share) => {
    const own = share.slice(share.remaining / (phases ? 2 : 1));
    const alone = perOutput ? minimizePart(part, own) : part.cover;
    if (!own.exhausted) finished++;
    return phases ? { ...part, ...choosePhases(part.sets, share, alone) } : { ...part, cover: alone };
  });
  return { form: refined.form, isUnfinished: perOutput && finished < form.space.outputs };
}
