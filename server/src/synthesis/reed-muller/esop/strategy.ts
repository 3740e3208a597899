import { Budget, OutOfSteps, unlessOutOfSteps } from "../../../logic/budget";
import { coverLiterals } from "../../../logic/cost";
import {
  appendOutputs,
  concatCovers,
  createCover,
  mergeEqualProducts,
  selectOutputs,
  type Cover,
} from "../../../logic/cover";
import { universe } from "../../../logic/cover-algebra/containment";
import { asForm } from "../../../logic/design";
import { siftDiagrams } from "../../../logic/diagram/build";
import type { EsopForm } from "../../../logic/form";
import { Random } from "../../../logic/random";
import { isBinary } from "../../../logic/space";
import { cheapest } from "../../core/cost";
import { diagramsOf, perturbedOrder, sharedDiagrams } from "../../core/diagrams";
import type { Problem } from "../../core/problem";
import { mostRows, tooManyTerms } from "../../core/size-limit";
import { SKETCH_SEED, sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { complementCover, twoLevelCover } from "../../two-level/covers";
import { interpolate, INTERPOLATION_STEPS } from "../flat/interpolate";
import { EsopAnnealer } from "./anneal";
import type { DontCareTest } from "./cube-pool";
import { makeDisjoint } from "./disjoint";
import { dontCareTestFor } from "./dont-care-test";
import { expandApart, expandTogether, type LazyEsop } from "./kronecker";
import { multiplyOut } from "./multiply-out";

/** A way to some ESOP of the problem. It may give up, by `undefined` or by `OutOfSteps`. */
type Construction = (context: Context) => LazyEsop | undefined;

const START_STEPS = 200_000;
const SKETCH_STEPS = sketchSteps("esop");
/** What the sketch gives each source in turn, for as long as none succeeds. */
const SOURCE_STEPS = [15_000, 300_000, 3_000_000];

function written(cover: Cover): LazyEsop {
  return { count: cover.count, write: () => cover };
}

/** Tries the diagram's order and then changes to it, for `searchPart` of the budget. */
function fromDiagram(expand: typeof expandApart, searchPart: number): Construction {
  return ({ problem, budget, random }) => {
    if (!isBinary(problem.space)) return undefined;
    const planFor = (allowance: Budget, order?: readonly number[]): { plan: LazyEsop; order: readonly number[] } => {
      let diagrams = diagramsOf(problem, allowance, order);
      if (!sharedDiagrams(problem)) diagrams = siftDiagrams(diagrams, allowance.slice(allowance.remaining / 4));
      const { diagram, on, off } = diagrams;
      const completions = [on, on.map((edge, output) => diagram.between(edge, off[output]))];
      if (completions[1].every((edge, output) => edge === on[output])) completions.pop();
      const plans = completions.map((functions) => expand(diagram, functions, problem.space));
      return { plan: plans.sort((first, second) => first.count - second.count)[0], order: diagram.order };
    };
    let best = planFor(budget);
    const search = budget.slice(searchPart > 0 && sharedDiagrams(problem) ? searchPart * budget.remaining : 0);
    const limit = 3 * budget.spent;
    for (let tries = problem.space.inputs ** 2; tries > 0 && !search.exhausted; tries--) {
      search.spend(30);
      const other = unlessOutOfSteps(() => planFor(search.slice(limit), perturbedOrder(best.order, 1, random)));
      if (other && other.plan.count <= best.plan.count) best = other;
    }
    return best.plan;
  };
}

const fromSum: Construction = ({ problem, budget }) => written(makeDisjoint(twoLevelCover(problem), budget));

const fromComplement: Construction = ({ problem, budget }) =>
  written(concatCovers(makeDisjoint(complementCover(problem), budget), universe(problem.space)));

/** A truth table's rows cannot overlap. */
const fromMinterms: Construction = ({ problem }) => {
  const on = problem.on();
  const isTruthTable = isBinary(problem.space) && coverLiterals(on) === on.count * problem.space.inputs;
  return isTruthTable ? written(mergeEqualProducts(on)) : undefined;
};

const interpolated: Construction = (context) => {
  const cover = interpolate(context);
  return cover && written(cover);
};

const asWritten: Construction = ({ problem, budget }) => {
  const form = asForm(problem.specification);
  if (form.kind === "equations") return written(multiplyOut(form, budget));
  return form.kind === "esop" ? written(form.cover) : undefined;
};

function esopOf(cover: Cover): EsopForm {
  return { kind: "esop", space: cover.space, cover };
}

/** Anneals a cover for the whole budget. Where products count for each output, each output is searched alone. */
function anneal(cover: Cover, isDontCare: DontCareTest | undefined, { options, budget, random }: Context): EsopForm {
  const search = (start: Cover, allowance: Budget): Cover => {
    const walk = new EsopAnnealer(start, isDontCare, random, allowance);
    walk.anneal(allowance);
    return walk.best;
  };
  if (!options.perOutput) return esopOf(search(cover, budget));
  const parts = Array.from({ length: cover.space.outputs }, (_, output) => selectOutputs(cover, [output]));
  const stepsPerCube = budget.remaining / parts.reduce((sum, part) => sum + part.count, 1);
  const joined = createCover(cover.space);
  parts.forEach((part, output) => {
    const alone = createCover(cover.space);
    appendOutputs(alone, part, [output]);
    appendOutputs(joined, selectOutputs(search(alone, budget.slice(stepsPerCube * part.count)), [output]), [output]);
  });
  return esopOf(mergeEqualProducts(joined, "xor"));
}

/** The covers that the quick sources give, the smallest first. */
function firstCovers(context: Context): Cover[] {
  const { problem } = context;
  const { space } = problem;
  const direct: Construction = (given) => unlessOutOfSteps(() => asWritten(given)) ?? fromSum(given);
  const sources = [direct, fromDiagram(expandApart, 0), fromDiagram(expandTogether, 0)];
  const tooLarge: number[] = [];
  for (const steps of SOURCE_STEPS) {
    const plans = sources.flatMap((source) => unlessOutOfSteps(() => source(withBudget(context, steps))) ?? []);
    const lastResort =
      plans.length === 0 && problem.specification.kind === "table" && unlessOutOfSteps(() => fromMinterms(context));
    if (lastResort) plans.push(lastResort);
    const least = Math.min(...plans.map((plan) => plan.count));
    if (least <= mostRows(space)) {
      if (least > context.budget.remaining + SKETCH_STEPS / 10) break;
      const useful = plans.filter((plan) => plan.count <= Math.min(8 * least, least + 3000, mostRows(space)));
      return useful.sort((first, second) => first.count - second.count).map((plan) => plan.write());
    }
    if (plans.length > 0 && tooLarge.push(least) === 2) {
      throw tooManyTerms("The smallest ESOP found", space, Math.min(...tooLarge));
    }
    if (context.budget.exhausted) break;
  }
  throw new OutOfSteps();
}

function sketchAnew(context: Context): Candidate {
  const { problem, options, budget } = context;
  const covers = firstCovers(context);
  context.report(esopOf(covers[0]));
  const rest = withBudget(context, Math.min(SKETCH_STEPS, 2000 + 2000 * covers[0].count));
  const isDontCare = dontCareTestFor(problem, rest.budget);
  const trialSteps = Math.min(budget.remaining, rest.budget.remaining) / (2 * covers.length);
  const trials = covers.map((cover) => anneal(cover, isDontCare, withBudget(rest, trialSteps)));
  const best = cheapest(trials, options);
  return { form: cheapest([best, anneal(best.cover, isDontCare, rest)], options) };
}

// Dual logic is never worse than the ESOP, so an estimate asks for the same sketch twice.
const usualSketches = new WeakMap<Problem, { candidate?: Candidate; steps: number }>();

function sketch(context: Context): Candidate {
  const { problem, options, budget } = context;
  if (options.perOutput || budget.remaining !== SKETCH_STEPS) return sketchAnew(context);
  if (!usualSketches.has(problem)) {
    const usual = { ...context, budget: new Budget(SKETCH_STEPS), random: new Random(SKETCH_SEED) };
    usualSketches.set(problem, { candidate: unlessOutOfSteps(() => sketchAnew(usual)), steps: usual.budget.spent });
  }
  const { candidate, steps } = usualSketches.get(problem)!;
  budget.spend(steps);
  if (!candidate) throw new OutOfSteps();
  return candidate;
}

function startFrom(name: string, source: Construction, steps = START_STEPS): Start {
  return {
    name,
    steps,
    build(context) {
      const plan = source(withBudget(context, context.budget.remaining * 0.7));
      if (!plan || plan.count > Math.min(context.budget.remaining / 4, mostRows(context.problem.space)))
        return undefined;
      const rest = withBudget(context, Math.min(START_STEPS, 2000 + 2000 * plan.count));
      return { form: anneal(plan.write(), dontCareTestFor(context.problem, rest.budget), rest) };
    },
  };
}

/** An XOR of products of any polarity. */
export const esopStrategy: Strategy = {
  asListed: ({ specification }) => (specification.kind === "esop" ? specification : undefined),
  sketch,
  starts: () => [
    startFrom("pseudo-Kronecker, outputs apart", fromDiagram(expandApart, 0.6)),
    startFrom("pseudo-Kronecker, outputs together", fromDiagram(expandTogether, 0.6)),
    startFrom("disjoint sum", fromSum),
    startFrom("disjoint complement", fromComplement),
    startFrom("interpolation", interpolated, INTERPOLATION_STEPS),
  ],
  improve(candidate, context) {
    const { form } = candidate;
    if (form.kind !== "esop") return candidate;
    const polished = anneal(form.cover, dontCareTestFor(context.problem, context.budget), context);
    return { form: cheapest([polished, form], context.options) };
  },
};
