import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { buildDiagrams, onAndOff, siftDiagrams, type OnOffDiagrams } from "../../logic/diagram/build";
import { Diagram, negate } from "../../logic/diagram/diagram";
import { transfer } from "../../logic/diagram/transfer";
import { Refusal } from "../../logic/limits";
import type { Random } from "../../logic/random";
import { isBinary } from "../../logic/space";
import type { Problem } from "./problem";

const BUILDING_STEPS = 300_000; // more would serve larger functions, and delay every one that has no small diagram
const LAST_RESORT_STEPS = 3_000_000; // for a caller that can pay for a diagram of its own
const SIFTING_STEPS = 20_000; // a better order speeds all later work, and delays the first result

/** The problem's diagrams, only to be read, and charged to nobody; `undefined` if they take long to build. */
export function sharedDiagrams(problem: Problem): OnOffDiagrams | undefined {
  const build = (): OnOffDiagrams =>
    siftDiagrams(buildDiagrams(problem.specification, new Budget(BUILDING_STEPS)), new Budget(SIFTING_STEPS));
  return problem.once("diagrams", () => ({ built: unlessOutOfSteps(build) })).built;
}

/** A copy of the caller's own, since the work that an operation counts depends on what a diagram already holds. */
export function diagramsOf(problem: Problem, budget: Budget, order?: readonly number[]): OnOffDiagrams {
  const shared = sharedDiagrams(problem);
  if (!shared) {
    if (budget.remaining <= BUILDING_STEPS) throw new OutOfSteps();
    const diagrams = buildDiagrams(problem.specification, budget.slice(LAST_RESORT_STEPS));
    diagrams.diagram.budget = budget;
    return diagrams;
  }
  const diagram = new Diagram(order ?? shared.diagram.order, budget);
  return onAndOff(diagram, transfer(shared.diagram, [...shared.on, ...shared.off], diagram));
}

export function leavesFreedom(diagrams: OnOffDiagrams | undefined): boolean {
  return diagrams !== undefined && diagrams.on.some((edge, output) => edge !== negate(diagrams.off[output]));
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
