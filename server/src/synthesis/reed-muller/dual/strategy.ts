import { Budget, OutOfSteps, unlessOutOfSteps } from "../../../logic/budget";
import { measure } from "../../../logic/cost";
import type { Cover } from "../../../logic/cover";
import { plainSop, type EquationsForm, type Form } from "../../../logic/form";
import { Refusal } from "../../../logic/limits";
import { Random } from "../../../logic/random";
import { cheapest } from "../../core/cost";
import { diagramsOf, requireBinaryInputs, sharedDiagrams } from "../../core/diagrams";
import { listedEquations } from "../../core/listed";
import type { Options } from "../../core/options";
import { SKETCH_SEED, sketchSteps } from "../../core/sketching";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../../core/strategy";
import { complementCover, twoLevelCover } from "../../two-level/covers";
import { sopStrategy } from "../../two-level/strategy";
import { esopStrategy } from "../esop/strategy";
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
import { SearchState, searchWindow, WINDOW_PRODUCTS } from "./window";

const SKETCH_STEPS = sketchSteps("dual");
const WINDOW_STEPS_PER_PRODUCT = 1500;
const SEARCH_STEPS = 150_000;

/** A form of which dual logic is a generalization, so that its results serve as they are. */
interface Plain {
  readonly strategy: Strategy;
  readonly options: Partial<Options>;
}

const PLAIN = {
  esop: { strategy: esopStrategy, options: { form: "esop", perOutput: false } },
  sop: { strategy: sopStrategy, options: { form: "sop", perOutput: false, phases: false } },
  phased: { strategy: sopStrategy, options: { form: "sop", perOutput: false, phases: true } },
} as const satisfies Record<string, Plain>;

/** The plain candidate that a dual one came from, whose own search goes on beside it. */
interface Origin {
  readonly kind: keyof typeof PLAIN;
  readonly candidate: Candidate;
}

function contextFor(kind: Origin["kind"], context: Context): Context {
  return { ...context, options: { ...context.options, ...PLAIN[kind].options }, report() {} };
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
  return cheapest(
    close.map((outputs) => toForm(problem.space, outputs)),
    options,
  );
}

/** Searches one window after another until the budget is spent. Now and then it goes back to polish the best. */
function search(context: Context, start: readonly DualOutput[]): EquationsForm {
  const { problem, budget, random } = context;
  const state = new SearchState(start);
  while (!budget.exhausted && sharedDiagrams(problem)) {
    const size = distinctProducts(state.latest).size;
    const allowance = budget.slice(
      Math.min(WINDOW_STEPS_PER_PRODUCT * Math.min(size + 1, WINDOW_PRODUCTS), 0.5 * budget.remaining + 60_000),
    );
    const diagrams = unlessOutOfSteps(() => diagramsOf(problem, allowance));
    const polishes = random.below(5) === 0;
    if (polishes) state.latest = state.best;
    if (diagrams) searchWindow(state, diagrams, random, polishes);
  }
  return bestForm(context, [...new Set([start, state.best])]);
}

/** `undefined` if that form cannot hold the function, or not within the budget. */
function plainSketch(kind: Origin["kind"], context: Context, budget: Budget): Origin | undefined {
  try {
    const plainContext = { ...contextFor(kind, context), budget, random: new Random(SKETCH_SEED) };
    return { kind, candidate: PLAIN[kind].strategy.sketch(plainContext) };
  } catch (error) {
    if (error instanceof Refusal || error instanceof OutOfSteps) return undefined;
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
  const esop = plainSketch("esop", context, new Budget(Math.min(budget.remaining, sketchSteps("esop"))));
  const origins = [esop, plainSketch("phased", context, budget.slice(0.4 * SKETCH_STEPS))].filter(
    (origin) => origin !== undefined,
  );
  const others = [given, written ? undefined : sumsOf(() => complementCover(problem), true)].filter(
    (outputs) => outputs !== undefined,
  );
  for (const kind of ["phased", "esop"] as const) {
    if (origins.length + others.length > 0 || Number.isFinite(budget.remaining)) break;
    origins.push(...[plainSketch(kind, context, budget)].filter((origin) => origin !== undefined));
  }
  const forms = [...origins.map(({ candidate }) => outputsOf(candidate.form)!), ...others];
  if (forms.length === 0) throw new OutOfSteps();
  const sized = forms
    .map((outputs) => ({ outputs, size: distinctProducts(outputs).size }))
    .sort((a, b) => a.size - b.size);
  const rivals = sized.filter(({ size }) => size < 20 * sized[0].size + 1).map(({ outputs }) => outputs);
  const first = bestForm(context, [...rivals, pickOutputs(rivals)]);
  context.report(first);
  const steps = Math.min(SKETCH_STEPS - budget.spent, 1000 + 2000 * sized[0].size);
  const form = steps > 0 ? cheapest([first, search(withBudget(context, steps), outputsOf(first)!)], options) : first;
  return { form, memory: origins.sort((a, b) => productsOf(a.candidate) - productsOf(b.candidate)).at(0) };
}

function productsOf({ form }: Candidate): number {
  return measure(form).products;
}

/** The less dual logic has gained on its origin, the more of the budget goes to the origin's own search. */
function improveOrigin(origin: Origin, products: number, context: Context): Origin {
  const { kind, candidate } = origin;
  const gap = productsOf(candidate) / products;
  if (gap > 1.1 || candidate.minimal) return origin;
  const part = withBudget(context, (gap > 1.02 ? 0.25 : 0.6) * context.budget.remaining);
  return {
    kind,
    candidate: unlessOutOfSteps(() => PLAIN[kind].strategy.improve?.(candidate, contextFor(kind, part))) ?? candidate,
  };
}

function startFrom(kind: Origin["kind"], { name, steps, build }: Start): Start {
  return {
    name: `${kind}: ${name}`,
    steps: steps + SEARCH_STEPS,
    build(context) {
      const candidate = build(contextFor(kind, withBudget(context, steps)));
      if (!candidate) return undefined;
      const outputs = outputsOf(bestForm(context, [outputsOf(candidate.form)!]))!;
      const allowance = Math.min(SEARCH_STEPS, 1000 + 4000 * distinctProducts(outputs).size);
      return { form: search(withBudget(context, allowance), outputs), memory: { kind, candidate } satisfies Origin };
    },
  };
}

function startsFrom(kind: Origin["kind"], options: Options): Start[] {
  const { strategy } = PLAIN[kind];
  const own: Start = {
    name: "sketch",
    steps: sketchSteps(PLAIN[kind].options.form),
    build: (context) => strategy.sketch({ ...context, random: new Random(SKETCH_SEED) }),
  };
  return [own, ...strategy.starts({ ...options, ...PLAIN[kind].options })].map((start) => startFrom(kind, start));
}

/** An OR of products and of XORs of products. */
export const dualStrategy: Strategy = {
  asListed: (problem) => listedEquations(problem, "or"),
  sketch,
  starts(options) {
    const [esop, phased, sop] = (["esop", "phased", "sop"] as const).map((kind) => startsFrom(kind, options));
    return [esop[0], phased[0], sop[1], ...esop.slice(1), phased[1], sop[2]];
  },
  improve(candidate, context) {
    const { options } = context;
    const before = candidate.memory as Origin | undefined;
    const origin = before && improveOrigin(before, productsOf(candidate), context);
    const rivals = origin && origin !== before ? [bestForm(context, [outputsOf(origin.candidate.form)!])] : [];
    const best = cheapest([candidate.form, ...rivals], options);
    return { form: cheapest([search(context, outputsOf(best)!), best], options), memory: origin };
  },
};
