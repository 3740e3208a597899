import { Budget, OutOfSteps } from "../../../logic/budget";
import { measure } from "../../../logic/cost";
import type { Form } from "../../../logic/form";
import type { Formula } from "../../../logic/formula/formula";
import {
  formOf,
  inlined,
  systemOf,
  totalLiterals,
  treesOf,
  writtenLiterals,
  type System,
} from "../../../logic/formula/system";
import { LIMITS, Refusal } from "../../../logic/limits";
import { cheapest } from "../../core/cost";
import { requireBinaryInputs } from "../../core/diagrams";
import { listedEquations } from "../../core/listed";
import type { Options } from "../../core/options";
import { sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { applyThreeRules } from "../../papers/anf-rules/greedy-driver";
import { esopStrategy } from "../esop/strategy";
import { partOf, startOf } from "../stages";
import { flattenTrees, improveSystem, improveTrees } from "./search";
import { shareGates, shareOperands } from "./share";
import { choicesOfTable, givenForm, splitOutputs, synthesizeOutputs, translate } from "./starts";

const TITLE = "The ANF";
const SKETCH_STEPS = sketchSteps("anf");
/** The part of the steps still left that each stage may take. What a stage leaves goes to the search after it. */
const SKETCH_PARTS = { shareGiven: 0.3, split: 0.6, shareSplit: 0.4, shareFlat: 0.6, build: 0.7, shareBuilt: 0.6 };
const START_PARTS = { form: 0.3, factor: 0.2, split: 0.4, build: 0.5 };
const FINISH_PARTS = { beforeSharing: 0.3, depthBeforeSharing: 0.9, flatten: 0.6 };
/** A small function settles early, and further steps would only delay its result. */
const USEFUL_STEPS = { base: 3000, perLiteral: 2000, perFlatLiteral: 1000, perSketchedLiteral: 1000 };
const FACTORING_STEPS = SKETCH_STEPS / 6; // past these, the sketch's first factoring seeks no kernels
const MOST_LITERALS_TO_SHARE = SKETCH_STEPS / 2; // more could not be shared within a sketch
const LAST_RESORT_STEPS = 3_000_000; // spent before a function is refused
/** Flat products are worth sharing if each has this many uses, and the steps suffice. */
const FLAT_SHARING = { usesPerProduct: 1.6, stepsPerUse: 20 };
const DAVIO_PERCENT = 25; // more would find more XORs, and bloat the functions that have none
/** A diagram with fewer nodes than the factored sums have literals, by this factor, is likely the better structure. */
const LITERALS_PER_NODE = 5;
const START_STEPS = 400_000; // longer starts are ranked more fairly, and leave less to improve the best
const MOST_LITERALS = LIMITS.bytes / 8; // a literal takes about this many bytes with its operator and brackets
const MOST_HEIGHT = 2 * LIMITS.nesting; // a product in a sum needs no brackets; the writer holds the exact limit

function ifWritable(trees: Formula[] | undefined): Formula[] | undefined {
  const isTooLarge = !trees || totalLiterals(trees) > MOST_LITERALS || trees.some((tree) => tree.height > MOST_HEIGHT);
  return isTooLarge ? undefined : trees;
}

function withUsefulSteps(context: Context, system: System, stepsPerLiteral: number): Context {
  return withBudget(context, USEFUL_STEPS.base + stepsPerLiteral * writtenLiterals(system));
}

/** Fewer levels if that can be had, and then fewer literals within them. */
function improveDepth(context: Context, trees: readonly Formula[]): Formula[] {
  const flattened = flattenTrees(partOf(context, FINISH_PARTS.flatten), trees);
  const depth = Math.max(...flattened.map((tree) => tree.depth));
  const shallow = trees.map((tree, at) => (tree.depth <= depth ? tree : flattened[at]));
  return improveTrees(context, shallow, depth);
}

function isForSharing({ sharing, objective }: Options): boolean {
  return sharing && objective === "literals";
}

/** Spends the budget on some formulas, and shares what they have in common if that is allowed. */
function finishTrees(context: Context, trees: readonly Formula[]): Form {
  const { options, random, budget } = context;
  const { space } = context.problem;
  if (isForSharing(options)) {
    return finishSystem(context, treesOf(space, improveTrees(partOf(context, FINISH_PARTS.beforeSharing), trees)));
  }
  if (options.objective === "literals") return formOf(treesOf(space, improveTrees(context, trees)));
  if (!options.sharing) return formOf(treesOf(space, improveDepth(context, trees)));
  const system = treesOf(space, improveDepth(partOf(context, FINISH_PARTS.depthBeforeSharing), trees));
  return cheapest([shareGates(system, random, budget), shareOperands(system, random, budget)].map(formOf), options);
}

/** `undefined` if the formulas are too large without their intermediates. */
function finishInlined(context: Context, system: System): Form | undefined {
  const trees = ifWritable(inlined(system));
  return trees && finishTrees(context, trees);
}

function finishSystem(context: Context, system: System): Form {
  return formOf(improveSystem(context, shareOperands(system, context.random, context.budget)));
}

/** The best formula for each output from a form's own structure and from the diagrams; `undefined` if too large. */
function firstTrees(context: Context, given: System, davio = 0): Formula[] | undefined {
  const rivals = inlined(given) ?? given.outputs.map((output) => ({ ...output, literals: Infinity, depth: Infinity }));
  const trees = synthesizeOutputs(context, rivals, davio).map((tree, at) => {
    const levelsSaved = context.options.objective === "depth" ? rivals[at].depth - tree.depth : 0;
    return (levelsSaved || rivals[at].literals - tree.literals) <= 0 ? rivals[at] : tree;
  });
  return ifWritable(trees);
}

/** Shares what it can in each of several structures, and searches on from the smallest. */
function sketchShared(context: Context, form: Form, given: System): Form {
  let least = given;
  const share = (system: System, part: number): void => {
    const shared = shareOperands(system, context.random, partOf(context, part).budget);
    if (writtenLiterals(shared) <= writtenLiterals(least)) least = shared;
  };
  if (given.intermediates.length > 0) share(given, SKETCH_PARTS.shareGiven);
  const split = splitOutputs(partOf(context, SKETCH_PARTS.split), writtenLiterals(given) / LITERALS_PER_NODE);
  if (split) share(split, SKETCH_PARTS.shareSplit);
  if (form.kind === "sop" || form.kind === "esop") {
    const uses = measure(form).terms.reduce((sum, count) => sum + count, 0);
    const { usesPerProduct, stepsPerUse } = FLAT_SHARING;
    const pays = uses > usesPerProduct * form.cover.count && stepsPerUse * uses < context.budget.remaining;
    if (pays) share(translate(form, context, false), SKETCH_PARTS.shareFlat);
  }
  const trees = firstTrees(partOf(context, SKETCH_PARTS.build), given);
  if (trees && totalLiterals(trees) < MOST_LITERALS_TO_SHARE)
    share(treesOf(form.space, trees), SKETCH_PARTS.shareBuilt);
  const improved = formOf(improveSystem(context, least));
  return form.kind === "equations" ? cheapest([improved, formOf(given)], context.options) : improved;
}

function sketch(whole: Context): Candidate {
  const { problem, options, budget } = whole;
  requireBinaryInputs(problem, TITLE);
  const choices = options.sharing ? choicesOfTable(whole) : undefined;
  if (choices) whole.report(choices);
  const form = givenForm(whole);
  const given = translate(form, withBudget(whole, FACTORING_STEPS), true);
  const rest = withBudget(whole, SKETCH_STEPS - budget.spent);
  const context = withUsefulSteps(rest, given, USEFUL_STEPS.perSketchedLiteral);
  const isLegal = options.sharing || given.intermediates.length === 0;
  if (isLegal && !choices) whole.report(formOf(given));
  if (isForSharing(options)) return { form: sketchShared(context, form, given) };
  let trees = firstTrees(partOf(context, SKETCH_PARTS.build), given);
  if (options.sharing)
    return { form: cheapest([formOf(given), ...(trees ? [finishTrees(context, trees)] : [])], options) };
  if (!trees && Number.isFinite(budget.remaining)) throw new OutOfSteps();
  trees ??= firstTrees(withBudget(whole, LAST_RESORT_STEPS), given);
  if (trees) return { form: finishTrees(context, trees) };
  throw new Refusal(
    "Without intermediates these equations would pass the limits on the size of a file or on nested brackets. " +
      "The form anf with sharing would serve.",
  );
}

function esopFor(context: Context): Form {
  const options: Options = { ...context.options, form: "esop", perOutput: !context.options.sharing };
  return esopStrategy.sketch({ ...context, options, report() {} }).form;
}

/** Searches from a structure as it stands. */
function fromSystem(context: Context, system: System | undefined, stepsPerLiteral: number): Form | undefined {
  if (!system) return undefined;
  const rest = withUsefulSteps(context, system, stepsPerLiteral);
  return isForSharing(context.options) ? finishSystem(rest, system) : finishInlined(rest, system);
}

/** A flat sum is shallow, and its products are there to be shared. */
function fromFlat(context: Context, formFor: (context: Context) => Form): Form | undefined {
  const system = translate(formFor(partOf(context, START_PARTS.form)), context, false);
  return fromSystem(context, system, USEFUL_STEPS.perFlatLiteral);
}

function fromFactored(context: Context, formFor: (context: Context) => Form, davio: number): Form | undefined {
  const given = translate(formFor(partOf(context, START_PARTS.form)), partOf(context, START_PARTS.factor), true);
  const rest = withUsefulSteps(context, given, USEFUL_STEPS.perLiteral);
  const trees = firstTrees(partOf(rest, START_PARTS.build), given, davio);
  return trees && finishTrees(rest, trees);
}

function fromDiagram(context: Context): Form | undefined {
  return fromSystem(context, splitOutputs(partOf(context, START_PARTS.split), Infinity), USEFUL_STEPS.perLiteral);
}

function starts({ sharing, objective }: Options): Start[] {
  const wantsFlat = sharing || objective === "depth";
  return [
    wantsFlat && startOf("flat sum", START_STEPS, (context) => fromFlat(context, givenForm)),
    wantsFlat && startOf("flat ESOP", START_STEPS, (context) => fromFlat(context, esopFor)),
    startOf("factored ESOP", START_STEPS, (context) => fromFactored(context, esopFor, 0)),
    startOf("Davio expansions", START_STEPS, (context) => fromFactored(context, givenForm, DAVIO_PERCENT)),
    sharing && startOf("split diagram", START_STEPS, fromDiagram),
  ].filter((start) => start !== false);
}

/** The optimized ANF: AND, XOR and inversion at any depth. */
export const anfStrategy: Strategy = {
  asListed: (problem) => listedEquations(problem, "and"),
  sketch,
  starts,
  improve(candidate, context) {
    const { options } = context;
    if (candidate.form.kind !== "equations") return candidate;
    const system = systemOf(candidate.form);
    const form = isForSharing(options) ? formOf(improveSystem(context, system)) : finishInlined(context, system);
    if (!form) throw new OutOfSteps();
    return { form: cheapest([form, candidate.form], options) };
  },
  paper(context) {
    requireBinaryInputs(context.problem, TITLE);
    // The rules have no form to give until they end, and the limit on terms bounds their work.
    const budget = new Budget();
    const form = formOf(treesOf(context.problem.space, applyThreeRules({ ...context, budget })));
    context.budget.spend(budget.spent);
    return { form };
  },
};
