import { Budget, OutOfSteps, unlessOutOfSteps } from "../../../logic/budget";
import { createCover, setFeedsOutput, type Cover } from "../../../logic/cover";
import { literalsOfRow, pushLiterals } from "../../../logic/diagram/literals";
import type { EsopForm } from "../../../logic/form";
import { Refusal } from "../../../logic/limits";
import type { Space } from "../../../logic/space";
import { cheapest, compareCosts, costOf } from "../../core/cost";
import { diagramsOf, leavesFreedom, perturbedOrder, requireBinaryInputs, sharedDiagrams } from "../../core/diagrams";
import { expandDiagrams, expandProblem, expansionCost, type Expansion } from "../../core/expansion";
import { pointsOf } from "../../core/point-tree";
import { mostRows, tooManyTerms } from "../../core/size-limit";
import type { Candidate, Context, Strategy } from "../../core/strategy";
import { esopOf, startOf } from "../stages";
import { flatFromTable } from "./from-table";
import { interpolate, INTERPOLATION_STEPS } from "./interpolate";
import { descendPolarities, exhaustiveSteps, negateInputs, tryEveryPolarity } from "./polarity";

const PPRM = "The flat ANF";
const FPRM = "The best fixed-polarity form found";
/** The sketch's descent: more steps and kicks give fewer terms, later. */
const SKETCH = { steps: 60_000, kicks: 4 };
/** A form within this factor of the limit on rows gets a long descent, since writing it would take longer still. */
const RESCUE = { factor: 10, steps: 2_000_000 };
const EXHAUSTIVE_STEPS = 2_500_000; // enough for 15 inputs; each further one takes four times as many
const SEARCH_PART = 0.9; // of the steps; the rest writes out the result
/** Up to these inputs an expansion is waited for. More steps would expand longer lists, and delay those that fail. */
const WIDE_POINTS = { inputs: 24, steps: 300_000 };
const MOST_RANDOM_POLARITIES = 2; // changed before don't-cares are spent anew: more stray further from the best

/** The expansion of many scattered points is huge. A wide list of them gets one try at it, and is then interpolated. */
function sketchFlat(context: Context, expand: (context: Context) => Candidate): Candidate {
  const { problem, budget } = context;
  const isWide = problem.space.inputs > WIDE_POINTS.inputs && pointsOf(problem.specification);
  const form = isWide ? flatFromTable(problem) : undefined;
  if (!form) return refusingPastNodeCap(budget, () => expand(context));
  const attempt = new Budget(WIDE_POINTS.steps);
  try {
    return { form: cheapest([expand({ ...context, budget: attempt }).form, form], context.options) };
  } catch (error) {
    if (error instanceof OutOfSteps || error instanceof Refusal) return { form };
    throw error;
  } finally {
    budget.spend(attempt.spent);
  }
}

/** Without a limit on steps, only the node cap can have stopped the work, and a longer try would not help. */
function refusingPastNodeCap(budget: Budget, work: () => Candidate): Candidate {
  const candidate = unlessOutOfSteps(work);
  if (candidate) return candidate;
  if (Number.isFinite(budget.remaining)) throw new OutOfSteps();
  throw new Refusal("The Reed-Muller form of this function is too large even to count. The form anf would serve.");
}

/** The rows of an expansion, or a `Refusal` with their number. */
function writeOut(expansion: Expansion, space: Space, formTitle: string): EsopForm {
  const [rows] = expansionCost(expansion, false);
  if (rows > mostRows(space)) throw tooManyTerms(formTitle, space, rows, expansionCost(expansion, true)[0]);
  const cover = createCover(space, rows);
  const literalOf = (input: number): number => 2 * input + (expansion.negated[input] ? 1 : 0);
  expansion.polynomials.forEachMonomial(expansion.roots, (inputs, outputs) => {
    const row = pushLiterals(cover, inputs.map(literalOf));
    for (const output of outputs) setFeedsOutput(cover, row, output);
  });
  return esopOf(cover);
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
    if (shared && leavesFreedom(shared)) {
      const order = perturbedOrder(shared.diagram.order, 1 + random.below(inputs.length + 1), random);
      for (let flips = mayNegate ? random.below(MOST_RANDOM_POLARITIES + 1) : 0; flips > 0; flips--)
        negated[random.pick(inputs)] = !random.below(2);
      expansion = expandDiagrams(diagramsOf(problem, budget, order), negated, options.perOutput);
      if (mayNegate) expansion = descendPolarities(expansion, context, budget.remaining / 2, 0);
    } else {
      const changed = inputs.filter((input) => negated[input]);
      expansion = negateInputs(expandProblem(context).expansion, changed);
      if (mayNegate) expansion = descendPolarities(expansion, context, SEARCH_PART * budget.remaining, Infinity);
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

/** `undefined` if trying every polarity would take `steps` or more. */
function exactFprm(context: Context, steps = SEARCH_PART * context.budget.remaining): Candidate | undefined {
  const { space } = context.problem;
  if (exhaustiveSteps(space.inputs, space.outputs) >= steps) return undefined;
  const { expansion, isUnique } = expandProblem(context);
  const best = tryEveryPolarity(expansion, context.options.perOutput);
  return { form: writeOut(best, space, FPRM), minimal: isUnique };
}

const interpolation = startOf("interpolation", INTERPOLATION_STEPS, interpolate);

function expandPositively(context: Context): Candidate {
  const { expansion, isUnique } = expandProblem(context);
  return { form: writeOut(expansion, context.problem.space, PPRM), minimal: isUnique };
}

function choosePolarities(context: Context): Candidate {
  const { problem, budget } = context;
  const steps = Math.min(SKETCH.steps, budget.remaining / 2);
  const exact = exactFprm(context, steps);
  if (exact) return exact;
  let best = descendPolarities(expandProblem(context).expansion, context, steps, SKETCH.kicks);
  if (expansionCost(best, false)[0] > mostRows(problem.space) / RESCUE.factor) {
    if (budget.remaining < RESCUE.steps) throw new OutOfSteps();
    best = descendPolarities(best, context, RESCUE.steps, SKETCH.kicks);
  }
  return { form: writeOut(best, problem.space, FPRM) };
}

/** The positive-polarity Reed-Muller form, or flat ANF. Only its don't-cares leave any choice. */
export const pprmStrategy: Strategy = {
  asListed: flatFromTable,
  sketch(context) {
    requireBinaryInputs(context.problem, PPRM);
    return sketchFlat(context, expandPositively);
  },
  starts: () => [interpolation],
  improve: (candidate, context) => improveFlat(candidate, context, false),
};

/** The Reed-Muller form in which each input is either always plain or always negated. */
export const fprmStrategy: Strategy = {
  asListed: flatFromTable,
  sketch(context) {
    requireBinaryInputs(context.problem, "The fixed-polarity Reed-Muller form");
    return sketchFlat(context, choosePolarities);
  },
  starts: () => [{ name: "every polarity", steps: EXHAUSTIVE_STEPS, build: exactFprm }, interpolation],
  improve: (candidate, context) => improveFlat(candidate, context, true),
};
