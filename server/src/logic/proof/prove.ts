import { unlessOutOfSteps } from "../budget";
import type { Specification } from "../design";
import { demandAt, evaluateForm, type Point } from "../evaluate";
import type { Form } from "../form";
import { Refusal } from "../limits";
import { describeSpace } from "../space";
import { Decider, simulateIfCheap } from "./decide";
import { goalCutter, type Witness } from "./goal";
import { Miter } from "./miter";
import { findByPainting } from "./painting";
import { findWrongPoint, splitOffPoints } from "./point-check";
import { MOST_SIMULATED_VARIABLES } from "./simulation";

export interface Counterexample {
  readonly point: Point;
  readonly output: number;
  /** What the specification demands there. */
  readonly expected: boolean;
}

const MOST_STEPS = 20_000_000;

/**
 * An input and an output at which the form breaks the specification, or `undefined` once it is proved that there is
 * none. Throws `Refusal` if their sizes differ, or if no engine decides an output within `mostSteps`.
 */
export function findCounterexample(
  specification: Specification,
  form: Form,
  mostSteps = MOST_STEPS,
): Counterexample | undefined {
  const [wanted, given] = [specification.space, form.space].map(describeSpace);
  if (wanted !== given) throw new Refusal(`A function with ${wanted} cannot be compared with one with ${given}.`);
  const painted = findByPainting(specification, form);
  if (painted === null) return undefined;
  const split = !painted && specification.kind === "table" ? splitOffPoints(specification, form) : undefined;
  if (split) {
    const { rest } = split;
    const hasRest = rest.on.count + rest.off.count > 0;
    const point = findWrongPoint(split, form) ?? (hasRest ? findByMiter(rest, form, mostSteps) : undefined);
    if (!point) return undefined;
    // A don't-care may excuse that point, and then only the whole table can tell.
    const confirmed = confirm(specification, form, point);
    if (confirmed) return confirmed;
  }
  const point = painted ?? findByMiter(specification, form, mostSteps);
  const confirmed = point && confirm(specification, form, point);
  if (point && !confirmed)
    throw new Error("The equivalence check found a difference that evaluation does not confirm.");
  return confirmed;
}

function confirm(specification: Specification, form: Form, point: Point): Counterexample | undefined {
  const values = evaluateForm(form, point);
  const output = demandAt(specification, point).findIndex((demand, index) => demand === !values[index]);
  return output < 0 ? undefined : { point, output, expected: !values[output] };
}

function findByMiter(specification: Specification, form: Form, mostSteps: number): Point | undefined {
  const miter = new Miter(specification, form);
  const witness = findWitness(miter, mostSteps);
  return witness ? miter.pointOf(witness) : undefined;
}

function findWitness({ circuit, wrong }: Miter, mostSteps: number): Witness {
  const anyWrong = circuit.or(wrong);
  const cut = goalCutter(circuit);
  if (wrong.length > 1 && circuit.variables <= MOST_SIMULATED_VARIABLES && anyWrong >> 1 > circuit.variables) {
    const goal = cut(anyWrong);
    const witness = simulateIfCheap(goal);
    if (witness !== undefined) return witness && witness.map((variable) => goal.origins[variable]);
  }
  const decider = new Decider(mostSteps);
  for (const root of new Set(wrong)) {
    const witness = unlessOutOfSteps(() => decider.decide(cut(root)));
    if (witness) return witness;
    if (witness === null) continue;
    throw new Refusal(
      `The equivalence check could not decide output ${wrong.indexOf(root) + 1} of ${wrong.length} within its ` +
        "limits on work and memory. Export both functions as BLIF to compare them in a dedicated checker.",
    );
  }
  return null;
}
