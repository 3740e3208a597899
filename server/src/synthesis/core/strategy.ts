import type { Budget } from "../../logic/budget";
import type { Form, SopForm } from "../../logic/form";
import type { Random } from "../../logic/random";
import type { Options } from "./options";
import type { Problem } from "./problem";

/** All that a piece of synthesis may depend on: the same context gives the same result on any worker. */
export interface Context {
  readonly problem: Problem;
  readonly options: Options;
  readonly budget: Budget;
  readonly random: Random;
  /** Hands over a right form early, since the worker may be ended at any moment. */
  report(form: Form): void;
}

export interface Candidate {
  readonly form: Form;
  /** Proved to have the least cost, which ends the search. */
  readonly minimal?: boolean;
  /** No form has a lower first figure of cost. The search ends with a form that has it. */
  readonly lowerBound?: number;
  /** The two-level cover that this form only restates. It is that cover which the search then improves. */
  readonly sum?: Candidate;
  /** Plain data that `improve` leaves for its next call on this candidate. */
  readonly memory?: unknown;
  /** On the way to `improve`, for a strategy that breeds: the best forms of other lineages. */
  readonly rivals?: readonly Form[];
}

/** A construction that gives the search a starting point. It may give up, by `undefined` or by `OutOfSteps`. */
export interface Start {
  readonly name: string;
  readonly steps: number;
  /** `toBeat` is the first figure of the best cost so far. */
  build(context: Context, toBeat?: number): Candidate | undefined;
}

/** How one form is made. */
export interface Strategy {
  /** The file's own circuit in this form, where that takes no work. A very short search ends with it in hand. */
  asListed?(problem: Problem): Form | undefined;
  /** A sum of products in this form, with no more products. A form that has this never ends above two levels. */
  fromSum?(sum: SopForm): Form | undefined;
  /**
   * A good form, fast. The estimate reports its cost, and the search begins with it, so the search never does worse.
   * It keeps to its budget as far as it can. Without a form by then it throws `OutOfSteps`, and the search calls it
   * again with no limit. It throws `Refusal` if the form cannot hold the function.
   */
  sketch(context: Context): Candidate;
  /** Further starting points, the most promising first. */
  starts(options: Options): readonly Start[];
  /** Searches on from a candidate until the budget is spent. The result costs no more. */
  improve?(candidate: Candidate, context: Context): Candidate;
  /** Its `improve` takes parts from rivals, and its starts end elsewhere with another seed, so they are run again. */
  readonly breeds?: boolean;
  /** The published method, with none of our search, as `options.method` selects it. Where it runs out of budget, its best so far. */
  paper?(context: Context): Candidate;
}

export function withBudget(context: Context, steps: number): Context {
  return { ...context, budget: context.budget.slice(steps) };
}
