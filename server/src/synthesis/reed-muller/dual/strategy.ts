import { Budget, OutOfSteps, stepsFor, unlessOutOfSteps } from "../../../logic/budget";
import { measure } from "../../../logic/cost";
import type { Cover } from "../../../logic/cover";
import { plainSop, type EquationsForm, type Form } from "../../../logic/form";
import { Refusal } from "../../../logic/limits";
import { Random } from "../../../logic/random";
import { isBinary } from "../../../logic/space";
import { cheapest } from "../../core/cost";
import { diagramsOf, requireBinaryInputs, sharedDiagrams } from "../../core/diagrams";
import { listedEquations, sumAsEquations } from "../../core/listed";
import type { Options } from "../../core/options";
import { SKETCH_SEED, sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { complementCover, twoLevelCover } from "../../two-level/covers";
import { sopStrategy } from "../../two-level/strategy";
import { esopStrategy } from "../esop/strategy";
import { partOf } from "../stages";
import {
  countUses,
  distinctProducts,
  fromNetwork,
  invertInsteadOfOne,
  pickOutputs,
  toForm,
  twoLevelOutputs,
  type DualOutput,
} from "./dual-form";
import { DualState, ProductWindow, WINDOW_PRODUCTS } from "./window";

const SKETCH_STEPS = sketchSteps("dual");
/** A long stay in one window digs deeper, and a short one leaves steps for the others. */
const WINDOW = { stepsPerProduct: 1500, budgetPart: 0.5, leastSteps: 60_000, polishOneIn: 5 };
const START_STEPS = 150_000; // longer starts are ranked more fairly, and leave less to improve the best
const TRADING_PART = 0.95; // of a window's steps; the rest is for the last check
/** A small form settles early, and further steps would only delay its result. */
const SKETCH_SEARCH = { base: 1000, perProduct: 2000 };
const START_SEARCH = { base: 1000, perProduct: 4000, most: START_STEPS };
const SUM_SKETCH_PART = 0.4; // of the sketch's steps, for a sum with output phases
const XOR_ADVANTAGE = 1.5; // an XOR form so much smaller is worth the sharing that it breaks
const MOST_RIVAL_FACTOR = 20; // a form so much larger than the smallest has no output worth the steps to compare
/** By a base form's products over the dual form's: the less dual logic has gained, the more its base is searched. */
const BASE_SEARCH = [
  { gap: 1.02, part: 0.6 },
  { gap: 1.1, part: 0.25 },
];

/** The forms of which dual logic is a generalization, so that their results serve as they are. */
const BASE_FORMS = {
  esop: { strategy: esopStrategy, options: { form: "esop", perOutput: false } },
  sop: { strategy: sopStrategy, options: { form: "sop", perOutput: false, phases: false } },
  phased: { strategy: sopStrategy, options: { form: "sop", perOutput: false, phases: true } },
} as const satisfies Record<string, { strategy: Strategy; options: Partial<Options> }>;

/** The candidate that a dual one came from, whose own search goes on beside it. */
interface Base {
  readonly kind: keyof typeof BASE_FORMS;
  readonly candidate: Candidate;
}

function contextFor(kind: Base["kind"], context: Context): Context {
  return { ...context, options: { ...context.options, ...BASE_FORMS[kind].options }, report() {} };
}

function outputsOf(form: Form): DualOutput[] | undefined {
  if (form.kind === "equations") return fromNetwork(form.network);
  return form.kind === "three-level" ? undefined : twoLevelOutputs(form);
}

function bestForm({ problem, options, budget }: Context, forms: readonly (readonly DualOutput[])[]): EquationsForm {
  const variants = forms.flatMap((outputs) => {
    const inverted = outputs.map(invertInsteadOfOne);
    return inverted.every((output, at) => output === outputs[at]) ? [outputs] : [outputs, inverted];
  });
  const counts = variants.map((outputs) => distinctProducts(outputs).size);
  // An inverted literal can count as one more product when it is written.
  const slack = (outputs: readonly DualOutput[]): number =>
    outputs.filter(({ inverted, parts }) => inverted && parts.flat(2).length <= 1).length;
  const bound = Math.min(...variants.map((outputs, at) => counts[at] + slack(outputs)));
  const close = variants.filter((_, at) => counts[at] <= bound);
  budget.spend(countUses(variants.flat()) / 2 + 10 * bound * close.length);
  const written = close.map((outputs) => toForm(problem.space, outputs));
  return cheapest(written, options);
}

/** Searches one window after another until the budget is spent. Now and then it goes back to polish the best. */
function search(context: Context, start: readonly DualOutput[]): EquationsForm {
  const { problem, budget, random } = context;
  const state = new DualState(start);
  while (!budget.exhausted && sharedDiagrams(problem)) {
    const size = distinctProducts(state.latest).size;
    const steps = WINDOW.stepsPerProduct * Math.min(size + 1, WINDOW_PRODUCTS);
    const allowance = budget.slice(Math.min(steps, WINDOW.budgetPart * budget.remaining + WINDOW.leastSteps));
    const diagrams = unlessOutOfSteps(() => diagramsOf(problem, allowance));
    const polishes = random.below(WINDOW.polishOneIn) === 0;
    if (polishes) state.latest = state.best;
    const window = diagrams && unlessOutOfSteps(() => new ProductWindow(state, diagrams, random));
    const trading = allowance.slice(TRADING_PART * allowance.remaining);
    unlessOutOfSteps(() => window?.search(trading, polishes ? "polish" : "explore"));
  }
  return bestForm(context, [...new Set([start, state.best])]);
}

/** Empty if that form cannot hold the function, or not within the budget. */
function sketchBase(kind: Base["kind"], context: Context, budget: Budget): Base[] {
  try {
    const baseContext = { ...contextFor(kind, context), budget, random: new Random(SKETCH_SEED) };
    return [{ kind, candidate: BASE_FORMS[kind].strategy.sketch(baseContext) }];
  } catch (error) {
    if (error instanceof Refusal || error instanceof OutOfSteps) return [];
    throw error;
  }
}

function sketch(context: Context): Candidate {
  const { problem, budget, options } = context;
  const { specification } = problem;
  requireBinaryInputs(problem, "Dual logic");
  const sumsOf = (cover: () => Cover, inverted: boolean): DualOutput[] | undefined =>
    unlessOutOfSteps(() => twoLevelOutputs(plainSop(cover())).map(({ parts }) => ({ inverted, parts })));
  const written = specification.kind === "equations" ? fromNetwork(specification.network) : undefined;
  const given = written ?? sumsOf(() => twoLevelCover(problem), false);
  if (given) context.report(toForm(problem.space, given));
  // The ESOP is the one that the estimate has made already, so its work does not count again.
  const esop = sketchBase("esop", context, new Budget(Math.min(budget.remaining, sketchSteps("esop"))));
  const bases = [...esop, ...sketchBase("phased", context, budget.slice(SUM_SKETCH_PART * SKETCH_STEPS))];
  const complement = written ? undefined : sumsOf(() => complementCover(problem), true);
  const others = [given, complement].filter((outputs) => outputs !== undefined);
  for (const kind of ["phased", "esop"] as const) {
    if (bases.length + others.length > 0 || Number.isFinite(budget.remaining)) break;
    bases.push(...sketchBase(kind, context, budget));
  }
  const forms = [...bases.map(({ candidate }) => outputsOf(candidate.form)!), ...others];
  if (forms.length === 0) throw new OutOfSteps();
  const sized = forms
    .map((outputs) => ({ outputs, size: distinctProducts(outputs).size }))
    .sort((a, b) => a.size - b.size);
  const rivals = sized.filter(({ size }) => size <= MOST_RIVAL_FACTOR * sized[0].size).map(({ outputs }) => outputs);
  const first = bestForm(context, [...rivals, pickOutputs(rivals)]);
  context.report(first);
  const steps = Math.min(SKETCH_STEPS - budget.spent, stepsFor(SKETCH_SEARCH, sized[0].size));
  const form = steps > 0 ? cheapest([first, search(withBudget(context, steps), outputsOf(first)!)], options) : first;
  return { form, memory: bases.sort((a, b) => productsOf(a.candidate) - productsOf(b.candidate)).at(0) };
}

function productsOf({ form }: Candidate): number {
  return measure(form).products;
}

function improveBase(base: Base, products: number, context: Context): Base {
  const { kind, candidate } = base;
  const ratio = productsOf(candidate) / products || 1;
  const part = BASE_SEARCH.find(({ gap }) => ratio <= gap)?.part;
  if (!part || candidate.minimal || candidate.lowerBound === productsOf(candidate)) return base;
  const baseContext = contextFor(kind, partOf(context, part));
  const improved = unlessOutOfSteps(() => BASE_FORMS[kind].strategy.improve?.(candidate, baseContext));
  return { kind, candidate: improved ?? candidate };
}

function startFrom(kind: Base["kind"], { name, steps, build }: Start): Start {
  return {
    name: `${kind}: ${name}`,
    steps: steps + START_STEPS,
    build(context) {
      const candidate = build(contextFor(kind, withBudget(context, steps)));
      if (!candidate) return undefined;
      const outputs = outputsOf(bestForm(context, [outputsOf(candidate.form)!]))!;
      const form = search(withBudget(context, stepsFor(START_SEARCH, distinctProducts(outputs).size)), outputs);
      return { form, memory: { kind, candidate } satisfies Base };
    },
  };
}

function startsFrom(kind: Base["kind"], options: Options): Start[] {
  const { strategy } = BASE_FORMS[kind];
  const build: Start["build"] = (context) => strategy.sketch({ ...context, random: new Random(SKETCH_SEED) });
  const own = { name: "sketch", steps: sketchSteps(BASE_FORMS[kind].options.form), build };
  return [own, ...strategy.starts({ ...options, ...BASE_FORMS[kind].options })].map((start) => startFrom(kind, start));
}

/**
 * Each output from the form in which it is smallest by itself. That shares less than the sketch does, but the few
 * products of an XOR often go on to serve other outputs, which a well-shared sum never finds.
 */
const smallestOutputs: Start = {
  name: "smallest outputs",
  steps: sketchSteps("esop") + SKETCH_STEPS + START_STEPS,
  build(context) {
    const { problem, budget } = context;
    const bases = (["esop", "phased"] as const).flatMap((kind) =>
      sketchBase(kind, context, budget.slice(sketchSteps(BASE_FORMS[kind].options.form))),
    );
    if (bases.length < 2 || problem.space.outputs < 2) return undefined;
    const [esop, sum] = bases.map(({ candidate }) => outputsOf(candidate.form)!);
    const sizeOf = (output: DualOutput): number => distinctProducts([output]).size;
    const outputs = sum.map((own, at) => (XOR_ADVANTAGE * sizeOf(esop[at]) <= sizeOf(own) ? esop[at] : own));
    const searching = withBudget(context, stepsFor(START_SEARCH, distinctProducts(outputs).size));
    return { form: search(searching, outputs) };
  },
};

/** An OR of products and of XORs of products. */
export const dualStrategy: Strategy = {
  asListed: (problem) => listedEquations(problem, "or"),
  fromSum: (sum) => (isBinary(sum.space) ? sumAsEquations(sum, "or") : undefined),
  sketch,
  starts(options) {
    const [esop, phased, sop] = (["esop", "phased", "sop"] as const).map((kind) => startsFrom(kind, options));
    return [smallestOutputs, esop[0], phased[0], sop[1], ...esop.slice(1), phased[1], sop[2]];
  },
  improve(candidate, context) {
    const { options } = context;
    const before = candidate.memory as Base | undefined;
    const base = before && improveBase(before, productsOf(candidate), context);
    const rivals = base && base !== before ? [bestForm(context, [outputsOf(base.candidate.form)!])] : [];
    const best = cheapest([candidate.form, ...rivals], options);
    return { form: cheapest([search(context, outputsOf(best)!), best], options), memory: base };
  },
};
