import { Budget } from "../../logic/budget";
import { Random } from "../../logic/random";
import type { FormName, Options } from "./options";
import type { Problem } from "./problem";
import type { Context } from "./strategy";

/** The estimate and the search sketch alike, whatever the seed, so that the search reaches every estimate. */
export const SKETCH_SEED = 1;

/** Together they keep most estimates under a second. */
const SKETCH_STEPS: Partial<Record<FormName, number>> = {
  sop: 250_000,
  "three-level": 260_000,
  "and-or-xor": 260_000,
  "and-or-and": 260_000,
};
const OTHER_SKETCH_STEPS = 50_000;

export function sketchSteps(form: FormName): number {
  return SKETCH_STEPS[form] ?? OTHER_SKETCH_STEPS;
}

/** What the sketch of a form begins with, wherever it is made. */
export function sketchContext(problem: Problem, options: Options): Context {
  const budget = new Budget(sketchSteps(options.form));
  return { problem, options, budget, random: new Random(SKETCH_SEED), report: () => undefined };
}
