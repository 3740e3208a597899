import { Budget, OutOfSteps, stepsFor, unlessOutOfSteps } from "../../../logic/budget";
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
import { decisionTree, pointsOf } from "../../core/point-tree";
import { mostRows, tooManyTerms } from "../../core/size-limit";
import { SKETCH_SEED, sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { complementCover, twoLevelCover } from "../../two-level/covers";
import { flatFromTable } from "../flat/from-table";
import { interpolate, INTERPOLATION_STEPS } from "../flat/interpolate";
import { esopOf, partOf, startOf } from "../stages";
import { EsopAnnealer } from "./anneal";
import type { DontCareTest } from "./cube-pool";
import { makeDisjoint } from "./disjoint";
import { dontCareTestFor } from "./dont-care-test";
import { expandApart, expandTogether, type LazyEsop } from "./kronecker";
import { multiplyOut } from "./multiply-out";

/** A way to some ESOP of the problem. It may give up, by `undefined` or by `OutOfSteps`. */
type Construction = (context: Context) => LazyEsop | undefined;

const START_STEPS = 200_000; // longer starts are ranked more fairly, and leave less to improve the best
const SKETCH_STEPS = sketchSteps("esop");
/** What the sketch gives each construction in turn, for as long as none succeeds. */
const CONSTRUCTION_STEPS = [15_000, 300_000, 3_000_000];
/** The part of a start's steps that may go to its construction, and of those, to better orders. The rest anneals. */
const PARTS = { construction: 0.7, orders: 0.6, sifting: 0.25 };
const ORDER = { mostSlowdown: 3, steps: 30 }; // an order that takes this much longer than the first is given up
const STEPS_TO_MERGE_A_CUBE = 4; // a start with fewer gives up
const OVERDRAFT = SKETCH_STEPS / 10; // the cubes that a sketch writes beyond its steps, rather than have no form
/** A small ESOP settles early, and a far larger one seldom overtakes it. */
const SKETCH_ANNEALING = { base: 2000, perProduct: 2000, most: SKETCH_STEPS };
const START_ANNEALING = { ...SKETCH_ANNEALING, most: START_STEPS };
const usefulCubes = (least: number): number => Math.min(8 * least, least + 3000);

function written(cover: Cover | undefined): LazyEsop | undefined {
  return cover && { count: cover.count, write: () => cover };
}

/** Tries the diagram's order and then changes to it, for `searchPart` of the budget. */
function fromDiagram(expand: typeof expandApart, searchPart: number): Construction {
  return ({ problem, budget, random }) => {
    if (!isBinary(problem.space)) return undefined;
    const esopFor = (allowance: Budget, order?: readonly number[]): { esop: LazyEsop; order: readonly number[] } => {
      let diagrams = diagramsOf(problem, allowance, order);
      if (!sharedDiagrams(problem))
        diagrams = siftDiagrams(diagrams, allowance.slice(PARTS.sifting * allowance.remaining));
      const { diagram, on, off } = diagrams;
      const completions = [on, on.map((edge, output) => diagram.between(edge, off[output]))];
      if (completions[1].every((edge, output) => edge === on[output])) completions.pop();
      const esops = completions.map((functions) => expand(diagram, functions, problem.space));
      return { esop: esops.sort((first, second) => first.count - second.count)[0], order: diagram.order };
    };
    let best = esopFor(budget);
    const search = budget.slice(searchPart > 0 && sharedDiagrams(problem) ? searchPart * budget.remaining : 0);
    const limit = ORDER.mostSlowdown * budget.spent;
    for (let tries = problem.space.inputs ** 2; tries > 0 && !search.exhausted; tries--) {
      search.spend(ORDER.steps);
      const other = unlessOutOfSteps(() => esopFor(search.slice(limit), perturbedOrder(best.order, 1, random)));
      if (other && other.esop.count <= best.esop.count) best = other;
    }
    return best.esop;
  };
}

const fromSum: Construction = ({ problem, budget }) => written(makeDisjoint(twoLevelCover(problem), budget));

const fromComplement: Construction = ({ problem, budget }) =>
  written(concatCovers(makeDisjoint(complementCover(problem), budget), universe(problem.space)));

/** A truth table's rows cannot overlap, nor can the leaves of a decision tree. */
const fromMinterms: Construction = ({ problem }) => {
  const points = pointsOf(problem.specification);
  if (points) return written(decisionTree(points));
  const on = problem.on();
  const isTruthTable = isBinary(problem.space) && coverLiterals(on) === on.count * problem.space.inputs;
  return isTruthTable ? written(mergeEqualProducts(on)) : undefined;
};

const asWritten: Construction = ({ problem, budget }) => {
  const form = asForm(problem.specification);
  if (form.kind === "equations") return written(multiplyOut(form, budget));
  return form.kind === "esop" ? written(form.cover) : undefined;
};

/** Anneals a cover for the whole budget. Where products count for each output, each output is searched alone. */
function anneal(cover: Cover, isDontCare: DontCareTest | undefined, { options, budget, random }: Context): EsopForm {
  const search = (start: Cover, steps: Budget): Cover => new EsopAnnealer(start, isDontCare, random, steps).anneal();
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

/** The covers that the quick constructions give, the smallest first. */
function firstCovers(context: Context): Cover[] {
  const { problem } = context;
  const { space } = problem;
  const direct: Construction = (given) => unlessOutOfSteps(() => asWritten(given)) ?? fromSum(given);
  const constructions = [direct, fromDiagram(expandApart, 0), fromDiagram(expandTogether, 0)];
  const tooLarge: number[] = [];
  for (const steps of CONSTRUCTION_STEPS) {
    const esops = constructions.flatMap((make) => unlessOutOfSteps(() => make(withBudget(context, steps))) ?? []);
    const lastResort =
      esops.length === 0 && problem.specification.kind === "table" && unlessOutOfSteps(() => fromMinterms(context));
    if (lastResort) esops.push(lastResort);
    const least = Math.min(...esops.map((esop) => esop.count));
    if (least <= mostRows(space)) {
      if (least > context.budget.remaining + OVERDRAFT) break;
      const useful = esops.filter((esop) => esop.count <= Math.min(usefulCubes(least), mostRows(space)));
      return useful.sort((first, second) => first.count - second.count).map((esop) => esop.write());
    }
    if (esops.length > 0 && tooLarge.push(least) === 2) {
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
  const rest = withBudget(context, stepsFor(SKETCH_ANNEALING, covers[0].count));
  const isDontCare = dontCareTestFor(problem, rest.budget);
  const trialSteps = Math.min(budget.remaining, rest.budget.remaining) / (2 * covers.length);
  const trials = covers.map((cover) => anneal(cover, isDontCare, withBudget(rest, trialSteps)));
  const best = cheapest(trials, options);
  return { form: cheapest([best, anneal(best.cover, isDontCare, rest)], options) };
}

/** Dual logic is never worse than the ESOP, so an estimate asks for the usual sketch twice. It is made once. */
function sketch(context: Context): Candidate {
  const { problem, options, budget } = context;
  if (options.perOutput || budget.remaining !== SKETCH_STEPS) return sketchAnew(context);
  const { candidate, steps } = problem.once("ESOP sketch", () => {
    const usual = { ...context, budget: new Budget(SKETCH_STEPS), random: new Random(SKETCH_SEED) };
    return { candidate: unlessOutOfSteps(() => sketchAnew(usual)), steps: usual.budget.spent };
  });
  budget.spend(steps);
  if (!candidate) throw new OutOfSteps();
  return candidate;
}

function startFrom(name: string, construct: Construction, steps = START_STEPS): Start {
  return startOf(name, steps, (context) => {
    const { problem, budget } = context;
    const esop = construct(partOf(context, PARTS.construction));
    if (!esop || esop.count > Math.min(budget.remaining / STEPS_TO_MERGE_A_CUBE, mostRows(problem.space))) return;
    const rest = withBudget(context, stepsFor(START_ANNEALING, esop.count));
    return anneal(esop.write(), dontCareTestFor(problem, rest.budget), rest);
  });
}

/** An XOR of products of any polarity. */
export const esopStrategy: Strategy = {
  asListed(problem) {
    const { specification } = problem;
    if (specification.kind === "esop") return specification;
    const points = pointsOf(specification);
    return points ? esopOf(decisionTree(points)) : flatFromTable(problem);
  },
  sketch,
  starts: () => [
    startFrom("pseudo-Kronecker, outputs apart", fromDiagram(expandApart, PARTS.orders)),
    startFrom("pseudo-Kronecker, outputs together", fromDiagram(expandTogether, PARTS.orders)),
    startFrom("disjoint sum", fromSum),
    startFrom("disjoint complement", fromComplement),
    startFrom("interpolation", (context) => written(interpolate(context)?.cover), INTERPOLATION_STEPS),
  ],
  improve(candidate, context) {
    const { form } = candidate;
    if (form.kind !== "esop") return candidate;
    const annealed = anneal(form.cover, dontCareTestFor(context.problem, context.budget), context);
    return { form: cheapest([annealed, form], context.options) };
  },
};
