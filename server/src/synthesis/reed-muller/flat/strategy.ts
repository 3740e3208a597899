import { Budget, OutOfSteps, unlessOutOfSteps } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { literalsOfRow } from "../../../logic/diagram/literals";
import { Refusal } from "../../../logic/limits";
import { compareCosts, costOf } from "../../core/cost";
import type { Candidate, Context, Start, Strategy } from "../../core/strategy";
import { diagramsOf, hasDontCares, perturbedOrder, requireBinaryInputs, sharedDiagrams } from "../../core/diagrams";
import { mostRows } from "../../core/size-limit";
import { expandDiagrams, expandProblem, expansionCost, writeOut, type Expansion } from "../../core/expansion";
import { interpolate, INTERPOLATION_STEPS } from "./interpolate";
import { tryEveryPolarity, descendPolarities, exhaustiveSteps, negateInputs } from "./polarity";

const PPRM = "The flat ANF";
const FPRM = "The best fixed-polarity form found";
const SKETCH_SEARCH_STEPS = 60_000;
const RESCUE_STEPS = 2_000_000;
const EXHAUSTIVE_STEPS = 2_500_000;

/** Without a limit on steps, only the node cap can have stopped the work, and a longer try would not help. */
function refusingPastNodeCap(budget: Budget, work: () => Candidate): Candidate {
  const candidate = unlessOutOfSteps(work);
  if (candidate) return candidate;
  if (Number.isFinite(budget.remaining)) throw new OutOfSteps();
  throw new Refusal("The Reed-Muller form of this function is too large even to count. The form anf would serve.");
}

/** Runs a search on a part of the budget, and leaves the rest for writing out its result. */
function searchPolarities(start: Expansion, context: Context, steps: number, kicks: number): Expansion {
  const { polynomials } = start;
  const { budget } = polynomials;
  polynomials.budget = budget.slice(steps);
  const best = descendPolarities(start, context.options.perOutput, context.random, kicks);
  polynomials.budget = budget;
  return best;
}

function negatedInputs(cover: Cover): boolean[] {
  const negated = new Array<boolean>(cover.space.inputs).fill(false);
  for (let row = 0; row < cover.count; row++) {
    for (const literal of literalsOfRow(cover, row)) negated[literal >> 1] = (literal & 1) === 1;
  }
  return negated;
}

/** Other polarities, if they may change, and other uses of the don't-cares, which follow from the input order. */
function improveFlat(candidate: Candidate, context: Context, mayNegate: boolean): Candidate {
  const { problem, options, budget, random } = context;
  const shared = sharedDiagrams(problem);
  const inputs = [...Array(problem.space.inputs).keys()];
  let best = candidate.form;
  const tryOnce = (): void => {
    if (best.kind !== "esop") throw new OutOfSteps();
    const negated = negatedInputs(best.cover);
    budget.charge(50 + best.cover.count);
    let expansion: Expansion;
    if (shared && hasDontCares(shared)) {
      const order = perturbedOrder(shared.diagram.order, 1 + random.below(inputs.length + 1), random);
      for (let flips = mayNegate ? random.below(3) : 0; flips > 0; flips--)
        negated[random.pick(inputs)] = !random.below(2);
      expansion = expandDiagrams(diagramsOf(problem, budget, order), negated, options.perOutput);
      if (mayNegate) expansion = searchPolarities(expansion, context, budget.remaining / 2, 0);
    } else {
      expansion = negateInputs(
        expandProblem(context).expansion,
        inputs.filter((input) => negated[input]),
      );
      if (mayNegate) expansion = searchPolarities(expansion, context, 0.9 * budget.remaining, Infinity);
    }
    expansion.polynomials.budget = new Budget();
    const isWritable = expansionCost(expansion, false)[0] <= mostRows(problem.space);
    if (isWritable && compareCosts(expansionCost(expansion, options.perOutput), costOf(best, options)) < 0) {
      const form = writeOut(expansion, problem.space, FPRM);
      if (compareCosts(costOf(form, options), costOf(best, options)) < 0) best = form;
    }
    budget.spend(expansion.polynomials.budget.spent);
  };
  unlessOutOfSteps(() => {
    while (!budget.exhausted) tryOnce();
  });
  return { form: best };
}

function exactFprm(context: Context): Candidate {
  const { expansion, isUnique } = expandProblem(context);
  const best = tryEveryPolarity(expansion, context.options.perOutput);
  return { form: writeOut(best, context.problem.space, FPRM), minimal: isUnique };
}

function canTryEveryPolarity({ problem: { space } }: Context, steps: number): boolean {
  return exhaustiveSteps(space.inputs, space.outputs) < steps;
}

const interpolation: Start = {
  name: "interpolation",
  steps: INTERPOLATION_STEPS,
  build(context) {
    const cover = interpolate(context);
    return cover && { form: { kind: "esop", space: cover.space, cover } };
  },
};

/** The positive-polarity Reed-Muller form, or flat ANF. Only its don't-cares leave any choice. */
export const pprmStrategy: Strategy = {
  sketch(context) {
    requireBinaryInputs(context.problem, PPRM);
    return refusingPastNodeCap(context.budget, () => {
      const { expansion, isUnique } = expandProblem(context);
      return { form: writeOut(expansion, context.problem.space, PPRM), minimal: isUnique };
    });
  },
  starts: () => [interpolation],
  improve: (candidate, context) => improveFlat(candidate, context, false),
};

/** The Reed-Muller form in which each input is either always plain or always negated. */
export const fprmStrategy: Strategy = {
  sketch(context) {
    const { problem, budget } = context;
    requireBinaryInputs(problem, "The fixed-polarity Reed-Muller form");
    const steps = Math.min(SKETCH_SEARCH_STEPS, budget.remaining / 2);
    return refusingPastNodeCap(budget, () => {
      if (canTryEveryPolarity(context, steps)) return exactFprm(context);
      let best = searchPolarities(expandProblem(context).expansion, context, steps, 4);
      if (expansionCost(best, false)[0] > mostRows(problem.space) / 10) {
        if (budget.remaining < RESCUE_STEPS) throw new OutOfSteps();
        best = searchPolarities(best, context, RESCUE_STEPS, 4);
      }
      return { form: writeOut(best, problem.space, FPRM) };
    });
  },
  starts: () => [
    {
      name: "every polarity",
      steps: EXHAUSTIVE_STEPS,
      build: (context) =>
        canTryEveryPolarity(context, 0.9 * context.budget.remaining) ? exactFprm(context) : undefined,
    },
    interpolation,
  ],
  improve: (candidate, context) => improveFlat(candidate, context, true),
};
