import { Budget, unlessOutOfSteps } from "../../logic/budget";
import type { Form, SopForm } from "../../logic/form";
import { Refusal } from "../../logic/limits";
import { Random } from "../../logic/random";
import { compareCosts, costOf, type Cost } from "../core/cost";
import { isPlainTwoLevel, type Options } from "../core/options";
import type { Problem } from "../core/problem";
import type { Candidate, Context } from "../core/strategy";
import { problemFor, strategyFor } from "../forms";
import { baselineSum, sumOptions, twoLevelFigures, type TwoLevelFigures } from "../two-level/baseline";
import { FINISHING_STEPS, QUICK_FINISHING_STEPS } from "../two-level/finished-cover";
import type { SumCandidate } from "../two-level/parts";
import { isPlain } from "../two-level/plain-run";
import { improveSum } from "../two-level/strategy";

/** From this many products, the two-level search may well gain more than a form's own, and runs beside it. */
const FEWEST_PRODUCTS_FOR_SUM_SEARCH = 250;
/** Writing a cover as equations takes about as long as a round of work on it, so a smaller gain is not reported. */
const LEAST_GAIN_AS_EQUATIONS = 0.03;

/** One piece of a search, as plain data. Its result depends on nothing else but the problem and the options. */
export type Task = { readonly id: number; readonly steps: number; readonly seed: number } & Work;

export type Work =
  | { readonly kind: "two-level" | "sketch" | "paper" }
  | { readonly kind: "start"; readonly start: number; readonly toBeat?: number }
  | { readonly kind: "improve"; readonly candidate: Candidate };

export interface TaskResult {
  readonly candidate?: Candidate;
  readonly steps: number;
  /** A finished two-level cover, from a task that made or improved one. */
  readonly twoLevel?: TwoLevelFigures;
}

type Outcome = Omit<TaskResult, "steps">;

/** Runs a task, and passes on each form that is its best so far. */
export function runTask(problem: Problem, options: Options, task: Task, report: (form: Form) => void): TaskResult {
  let reported: { form: Form; cost: Cost } | undefined;
  const total = new Budget();
  const contextWith = (steps: number): Context => ({
    problem,
    options,
    budget: total.slice(steps),
    random: new Random(task.seed),
    report(form) {
      const cost = costOf(form, options);
      if (reported && compareCosts(cost, reported.cost) >= 0) return;
      reported = { form, cost };
      report(form);
    },
  });
  const context = contextWith(task.steps);
  // The papers' methods give their own results, even where the file is smaller.
  const listed =
    task.id === 0 && options.method === "search" ? strategyFor(options.form).asListed?.(problem) : undefined;
  if (listed) context.report(listed);
  const result = perform(task, context, contextWith);
  let { candidate } = result;
  if (reported && (!candidate || compareCosts(reported.cost, costOf(candidate.form, options)) < 0)) {
    candidate = { ...candidate, form: reported.form, minimal: undefined };
  }
  return { ...result, candidate, steps: Math.ceil(total.spent) };
}

/** One of the tasks that a result always waits for: they may refuse the problem, and they are what the estimate promised. */
export function isOpening({ kind }: Task): boolean {
  return kind !== "start" && kind !== "improve";
}

function perform(task: Task, given: Context, contextWith: (steps: number) => Context): Outcome {
  const { problem, options } = given;
  const strategy = strategyFor(options.form);
  if (task.kind === "two-level") return coverInTwoLevels(given);
  if (task.kind === "improve" && task.candidate.sum) {
    const context = { ...given, options: sumOptions(options), report() {} };
    const sum = unlessOutOfSteps(() => improveSum(task.candidate.sum as SumCandidate, context));
    return sum ? restated(sum, options) : {};
  }
  const context = { ...given, problem: problemFor(options.form, problem) };
  if (task.kind === "start")
    return { candidate: orGiveUp(() => strategy.starts(options)[task.start].build(context, task.toBeat)) };
  if (task.kind === "improve") return { candidate: orGiveUp(() => strategy.improve?.(task.candidate, context)) };
  const method = task.kind === "paper" ? (strategy.paper ?? strategy.sketch) : strategy.sketch;
  const candidate =
    unlessOutOfSteps(() => method(context)) ??
    orRefuse(() => strategy.sketch({ ...contextWith(Infinity), problem: context.problem }));
  if (!isPlainTwoLevel(options)) return { candidate };
  // The result is itself the two-level cover, unless the file asks for other phases.
  if (!problem.requestedInversions?.includes(true) && (task.kind === "paper" || isPlain(options))) {
    return { candidate, twoLevel: twoLevelFigures(candidate as SumCandidate, options) };
  }
  given.report(candidate.form);
  const baseline = unlessOutOfSteps(() => baselineSum(problem, options, QUICK_FINISHING_STEPS, () => {}));
  return { candidate, twoLevel: baseline && twoLevelFigures(baseline, options) };
}

function coverInTwoLevels({ problem, options, report }: Context): Outcome {
  const fromSum = options.method === "search" ? strategyFor(options.form).fromSum : undefined;
  let worthRestating = Infinity;
  const offer = (sum: SopForm): void => {
    const form = sum.cover.count <= worthRestating ? fromSum?.(sum) : undefined;
    if (form) report(form);
    if (form?.kind === "equations") worthRestating = (1 - LEAST_GAIN_AS_EQUATIONS) * sum.cover.count;
  };
  const sum = unlessOutOfSteps(() =>
    baselineSum(problem, options, fromSum ? FINISHING_STEPS : QUICK_FINISHING_STEPS, offer),
  );
  if (!sum) return {};
  return fromSum ? restated(sum, options) : { twoLevel: twoLevelFigures(sum, options) };
}

function restated(sum: SumCandidate, options: Options): Outcome {
  const form = strategyFor(options.form).fromSum?.(sum.form);
  const twoLevel = twoLevelFigures(sum, options);
  const products = twoLevel?.products ?? 0;
  const goesOn =
    products >= FEWEST_PRODUCTS_FOR_SUM_SEARCH && products > (sum.lowerBound ?? 0) && options.form !== "sop";
  return { candidate: form && { form, sum: goesOn ? sum : undefined }, twoLevel };
}

function orRefuse(build: () => Candidate): Candidate {
  const candidate = unlessOutOfSteps(build);
  if (candidate) return candidate;
  throw new Refusal(
    "This function has too many products for that form. The form anf does not list them, and would serve.",
  );
}

/** Another task has a form in hand, so one that meets a limit just has no result. */
function orGiveUp(build: () => Candidate | undefined): Candidate | undefined {
  try {
    return unlessOutOfSteps(build);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
