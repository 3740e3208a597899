import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { buildDiagrams, siftDiagrams, type OnOffDiagrams } from "../../logic/diagram/build";
import { Diagram, negate } from "../../logic/diagram/diagram";
import { transfer } from "../../logic/diagram/transfer";
import { Refusal } from "../../logic/limits";
import type { Random } from "../../logic/random";
import { isBinary } from "../../logic/space";
import type { Problem } from "./problem";

const BUILDING_STEPS = 300_000;
const LAST_RESORT_STEPS = 3_000_000;
const SIFTING_STEPS = 20_000;

// Like the sets of a `Problem`, these are built once and charged to nobody. Callers get a copy, since the work
// that an operation counts depends on what a diagram already holds.
const cache = new WeakMap<Problem, OnOffDiagrams | undefined>();

/** The problem's diagrams, only to be read; `undefined` if they take long to build. */
export function sharedDiagrams(problem: Problem): OnOffDiagrams | undefined {
  if (!cache.has(problem)) {
    const built = unlessOutOfSteps(() => buildDiagrams(problem.specification, new Budget(BUILDING_STEPS)));
    cache.set(problem, built && siftDiagrams(built, new Budget(SIFTING_STEPS)));
  }
  return cache.get(problem);
}

/** The problem's diagrams in a diagram of the caller's own. */
export function diagramsOf(problem: Problem, budget: Budget, order?: readonly number[]): OnOffDiagrams {
  const shared = sharedDiagrams(problem);
  if (!shared) {
    if (budget.remaining <= BUILDING_STEPS) throw new OutOfSteps();
    const diagrams = buildDiagrams(problem.specification, budget.slice(LAST_RESORT_STEPS));
    diagrams.diagram.budget = budget;
    return diagrams;
  }
  const diagram = new Diagram(order ?? shared.diagram.order, budget);
  const edges = transfer(shared.diagram, [...shared.on, ...shared.off], diagram);
  return { diagram, on: edges.slice(0, shared.on.length), off: edges.slice(shared.on.length) };
}

export function hasDontCares({ on, off }: OnOffDiagrams): boolean {
  return on.some((edge, output) => edge !== negate(off[output]));
}

export function requireBinaryInputs({ space }: Problem, formTitle: string): void {
  if (isBinary(space)) return;
  throw new Refusal(
    `${formTitle} is for binary inputs only, and this function has multiple-valued inputs. ` +
      "The forms esop, sop and three-level can hold it.",
  );
}

/** An order in which a few inputs have moved to random levels. */
export function perturbedOrder(order: readonly number[], moves: number, random: Random): number[] {
  const moved = [...order];
  for (let move = 0; move < moves && order.length > 1; move++) {
    moved.splice(random.below(order.length), 0, ...moved.splice(random.below(order.length), 1));
  }
  return moved;
}
