import { Budget, OutOfSteps } from "../../../logic/budget";
import { measure } from "../../../logic/cost";
import type { Form } from "../../../logic/form";
import { LIMITS, Refusal } from "../../../logic/limits";
import { cheapest } from "../../core/cost";
import { listedEquations } from "../../core/listed";
import type { Options } from "../../core/options";
import { sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { requireBinaryInputs } from "../../core/diagrams";
import { esopStrategy } from "../esop/strategy";
import type { Formula } from "../../../logic/formula/formula";
import { applyThreeRules } from "../../papers/anf-rules/flat-anf";
import { flattenTrees, improveSystem, improveTrees } from "./search";
import { givenForm, splitOutputs, synthesizeOutputs, translate } from "./starts";
import { shareGates, shareOperands } from "./share";
import {
  formOf,
  inlined,
  systemOf,
  totalLiterals,
  treesOf,
  writtenLiterals,
  type System,
} from "../../../logic/formula/system";

const TITLE = "The ANF";
const SKETCH_STEPS = sketchSteps("anf");
const LAST_RESORT_STEPS = 3_000_000;
const STEPS_TO_SHARE_A_PRODUCT = 20;
/** A diagram with fewer nodes than the factored sums have literals, by this factor, is likely the better structure. */
const LITERALS_PER_NODE = 5;
const START_STEPS = 400_000;
/** A literal takes about this many bytes with its operator and brackets. */
const MOST_LITERALS = LIMITS.bytes / 8;

/** A product in a sum needs no brackets. The writer holds the exact limit. */
const MOST_HEIGHT = 2 * LIMITS.nesting;

function isWritable(trees: readonly Formula[] | undefined): trees is Formula[] {
  return (
    trees !== undefined && totalLiterals(trees) <= MOST_LITERALS && trees.every((tree) => tree.height <= MOST_HEIGHT)
  );
}

function betterTrees(options: Options, first: readonly Formula[], second: readonly Formula[]): Formula[] {
  const deeper = (tree: Formula, other: Formula): number =>
    options.objective === "depth" ? tree.depth - other.depth : 0;
  return first.map((tree, at) =>
    (deeper(tree, second[at]) || tree.literals - second[at].literals) <= 0 ? tree : second[at],
  );
}

function partOf(context: Context, part: number): Context {
  return withBudget(context, part * context.budget.remaining);
}

/** Fewer levels if that can be had, and then fewer literals within them. */
function improveDepth(context: Context, trees: readonly Formula[]): Formula[] {
  const depthOf = (some: readonly Formula[]): number => Math.max(...some.map((tree) => tree.depth));
  const flattened = flattenTrees(partOf(context, 0.6), trees);
  const depth = depthOf(flattened);
  return improveTrees(
    context,
    trees.map((tree, at) => (tree.depth <= depth ? tree : flattened[at])),
    depth,
  );
}

function isForSharing({ sharing, objective }: Options): boolean {
  return sharing && objective === "literals";
}

/** Spends the budget on some formulas, and shares what they have in common if that is allowed. */
function finishTrees(context: Context, trees: readonly Formula[]): Form {
  const { problem, options, random, budget } = context;
  const { space } = problem;
  if (isForSharing(options)) return finishSystem(context, treesOf(space, improveTrees(partOf(context, 0.3), trees)));
  if (options.objective === "literals") return formOf(treesOf(space, improveTrees(context, trees)));
  const system = treesOf(space, improveDepth(options.sharing ? partOf(context, 0.9) : context, trees));
  if (!options.sharing) return formOf(system);
  return cheapest([shareGates(system, random, budget), shareOperands(system, random, budget)].map(formOf), options);
}

function finishSystem(context: Context, system: System): Form {
  return formOf(improveSystem(context, shareOperands(system, context.random, context.budget)));
}

/** The best formula for each output from a form's own structure and from the diagrams; `undefined` if too large. */
function firstTrees(context: Context, given: System, davio = 0): Formula[] | undefined {
  const rivals = inlined(given) ?? given.outputs.map((output) => ({ ...output, literals: Infinity, depth: Infinity }));
  const trees = betterTrees(context.options, rivals, synthesizeOutputs(context, rivals, davio));
  return isWritable(trees) ? trees : undefined;
}

/** Shares what it can in each of several structures, and searches on from the smallest. */
function sketchShared(context: Context, form: Form, given: System): Form {
  const systems = [given];
  const least = (): System =>
    systems.reduce((best, other) => (writtenLiterals(other) <= writtenLiterals(best) ? other : best));
  const share = (system: System, part: number): void =>
    void systems.push(shareOperands(system, context.random, partOf(context, part).budget));
  if (given.intermediates.length > 0) share(given, 0.3);
  const split = splitOutputs(partOf(context, 0.6), writtenLiterals(given) / LITERALS_PER_NODE);
  if (split) share(split, 0.4);
  if (form.kind === "sop" || form.kind === "esop") {
    const connections = measure(form).terms.reduce((sum, count) => sum + count, 0);
    const sharesProducts = connections > 1.6 * form.cover.count;
    if (sharesProducts && STEPS_TO_SHARE_A_PRODUCT * connections < context.budget.remaining)
      share(translate(form, context, false), 0.6);
  }
  const trees = firstTrees(partOf(context, 0.7), given);
  if (trees && totalLiterals(trees) < SKETCH_STEPS / 2) share(treesOf(form.space, trees), 0.6);
  const improved = formOf(improveSystem(context, least()));
  return form.kind === "equations" ? cheapest([improved, formOf(given)], context.options) : improved;
}

function sketch(whole: Context): Candidate {
  const { problem, options, budget } = whole;
  requireBinaryInputs(problem, TITLE);
  const form = givenForm(whole);
  const given = translate(form, withBudget(whole, SKETCH_STEPS / 6), true);
  const context = withBudget(whole, Math.min(SKETCH_STEPS - budget.spent, 3000 + 1000 * writtenLiterals(given)));
  const isLegal = options.sharing || given.intermediates.length === 0;
  if (isLegal && !context.budget.exhausted) whole.report(formOf(given));
  if (isForSharing(options)) return { form: sketchShared(context, form, given) };
  let trees = firstTrees(partOf(context, 0.7), given);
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

function startFromTrees(name: string, formFor: (context: Context) => Form, davio: number): Start {
  return {
    name,
    steps: START_STEPS,
    build(context) {
      const given = translate(formFor(partOf(context, 0.3)), partOf(context, 0.2), true);
      const rest = withBudget(context, 3000 + 2000 * writtenLiterals(given));
      const trees = firstTrees(partOf(rest, 0.5), given, davio);
      return trees && { form: finishTrees(rest, trees) };
    },
  };
}

const startFromDiagram: Start = {
  name: "split diagram",
  steps: START_STEPS,
  build(context) {
    const system = splitOutputs(partOf(context, 0.4), Infinity);
    const { options } = context;
    if (!system) return undefined;
    const rest = withBudget(context, 3000 + 2000 * writtenLiterals(system));
    if (isForSharing(options)) return { form: finishSystem(rest, system) };
    return isWritable(system.outputs) ? { form: finishTrees(rest, system.outputs) } : undefined;
  },
};

function esopFor(context: Context): Form {
  const options: Options = { ...context.options, form: "esop", perOutput: !context.options.sharing };
  return esopStrategy.sketch({ ...context, options, report() {} }).form;
}

/** A flat sum is shallow, and its products are there to be shared. */
function startFromFlat(name: string, formFor: (context: Context) => Form): Start {
  return {
    name,
    steps: START_STEPS,
    build(context) {
      const system = translate(formFor(partOf(context, 0.3)), context, false);
      const rest = withBudget(context, 3000 + 1000 * writtenLiterals(system));
      if (isForSharing(context.options)) return { form: finishSystem(rest, system) };
      const trees = inlined(system);
      return isWritable(trees) ? { form: finishTrees(rest, trees) } : undefined;
    },
  };
}

/** The optimized ANF: AND, XOR and inversion at any depth. */
export const anfStrategy: Strategy = {
  asListed: (problem) => listedEquations(problem, "and"),
  sketch,
  starts: (options) => [
    ...(options.sharing || options.objective === "depth"
      ? [startFromFlat("flat sum", givenForm), startFromFlat("flat ESOP", esopFor)]
      : []),
    startFromTrees("factored ESOP", esopFor, 0),
    startFromTrees("Davio expansions", givenForm, 25),
    ...(options.sharing ? [startFromDiagram] : []),
  ],
  improve(candidate, context) {
    const { options } = context;
    if (candidate.form.kind !== "equations") return candidate;
    const system = systemOf(candidate.form);
    let form: Form;
    if (isForSharing(options)) form = formOf(improveSystem(context, system));
    else {
      const trees = inlined(system);
      if (!isWritable(trees)) throw new OutOfSteps();
      form = finishTrees(context, trees);
    }
    return { form: cheapest([form, candidate.form], options) };
  },
  paper(context) {
    requireBinaryInputs(context.problem, TITLE);
    // The rules have no form to give until they end, and the limit on terms bounds their work.
    const budget = new Budget();
    const form = formOf(applyThreeRules({ ...context, budget }));
    context.budget.spend(budget.spent);
    return { form };
  },
};
