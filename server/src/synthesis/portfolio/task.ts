import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { coverLiterals } from "../../logic/cost";
import type { Form } from "../../logic/form";
import { Refusal } from "../../logic/limits";
import { Random } from "../../logic/random";
import { compareCosts, costOf, type Cost } from "../core/cost";
import type { Options } from "../core/options";
import type { Problem } from "../core/problem";
import type { Candidate, Context } from "../core/strategy";
import { strategyFor } from "../forms";
import { polishedCover } from "../two-level/covers";

/** One piece of a search, as plain data. Its result depends on nothing else but the problem and the options. */
export type Task = { readonly id: number; readonly steps: number; readonly seed: number } & Work;

export type Work =
  | { readonly kind: "sketch" | "paper" }
  | { readonly kind: "start"; readonly start: number }
  | { readonly kind: "improve"; readonly candidate: Candidate };

export interface TwoLevelFigures {
  readonly products: number;
  readonly literals: number;
}

export interface TaskResult {
  readonly candidate?: Candidate;
  readonly steps: number;
  /** The minimized two-level cover, from a task that began a search. */
  readonly twoLevel?: TwoLevelFigures;
}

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
  let candidate = perform(task, contextWith);
  if (reported && (!candidate || compareCosts(reported.cost, costOf(candidate.form, options)) < 0)) {
    candidate = { form: reported.form, memory: candidate?.memory };
  }

  if (candidate && beginsSearch(task)) report(candidate.form);
  return {
    candidate,
    steps: Math.ceil(total.spent),
    twoLevel: beginsSearch(task) ? twoLevelFigures(problem) : undefined,
  };
}

function beginsSearch({ kind }: Task): boolean {
  return kind === "sketch" || kind === "paper";
}

function perform(task: Task, contextWith: (steps: number) => Context): Candidate | undefined {
  const context = contextWith(task.steps);
  const strategy = strategyFor(context.options.form);
  // The papers' methods give their own results, even where the file is smaller.
  const listed =
    beginsSearch(task) && context.options.method === "search" ? strategy.asListed?.(context.problem) : undefined;
  if (listed) context.report(listed);
  switch (task.kind) {
    case "sketch":
      return unlessOutOfSteps(() => strategy.sketch(context)) ?? orRefuse(() => strategy.sketch(contextWith(Infinity)));
    case "paper": {
      const paper = (given: Context): Candidate => (strategy.paper ?? strategy.sketch).call(strategy, given);
      return unlessOutOfSteps(() => paper(context)) ?? orRefuse(() => strategy.sketch(contextWith(Infinity)));
    }
    case "start":
      return orGiveUp(() => strategy.starts(context.options)[task.start].build(context));
    case "improve":
      return orGiveUp(() => strategy.improve?.(task.candidate, context));
  }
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

function twoLevelFigures(problem: Problem): TwoLevelFigures | undefined {
  const cover = unlessOutOfSteps(() => polishedCover(problem));
  return cover && { products: cover.count, literals: coverLiterals(cover) };
}
