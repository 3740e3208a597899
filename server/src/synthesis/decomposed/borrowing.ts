// Turns the results of other forms' strategies into decomposed candidates.
import { OutOfSteps } from "../../logic/budget";
import type { Form } from "../../logic/form";
import { cheapest } from "../core/cost";
import { requireBinaryInputs } from "../core/diagrams";
import { DEFAULT_OPTIONS, type Options } from "../core/options";
import type { Problem } from "../core/problem";
import type { Context } from "../core/strategy";
import { fromTwoLevel } from "../three-level/transform";
import { candidateOf, type DecomposedCandidate } from "./improve";
import { readShape } from "./read-shape";
import { shapeOf, withWritableGates, type Decomposed } from "./shape";

export const PLAIN_SOP: Options = { ...DEFAULT_OPTIONS, form: "sop" };

export function requireDecomposable(problem: Problem): void {
  requireBinaryInputs(problem, "The decomposed form");
}

export function borrowed(context: Context, options: Options): Context {
  return { ...context, options, report: () => undefined };
}

/** `undefined` for a form that has no such shape. */
export function convert(form: Form, { budget }: Context): Decomposed | undefined {
  if (form.kind === "esop") return undefined;
  if (form.kind === "equations") return readShape(form);
  return shapeOf(withWritableGates(form.kind === "sop" ? fromTwoLevel(form) : form, budget));
}

export function bestShape(shapes: readonly (Decomposed | undefined)[], { options }: Context): DecomposedCandidate {
  const candidates = shapes.flatMap((shape) => (shape ? [candidateOf(shape)] : []));
  if (candidates.length === 0) throw new OutOfSteps();
  const forms = candidates.map(({ form }) => form);
  return candidates[forms.indexOf(cheapest(forms, options))];
}
