import { unlessOutOfSteps } from "../../logic/budget";
import { measure } from "../../logic/cost";
import { literalCount } from "../../logic/cover";
import type { SopForm } from "../../logic/form";
import { cheapest, costOf } from "../core/cost";
import { countsGates, DEFAULT_OPTIONS, type Options } from "../core/options";
import type { Problem } from "../core/problem";
import { sketchContext } from "../core/sketching";
import type { Context } from "../core/strategy";
import type { SumCandidate } from "./parts";
import { plainRun } from "./plain-run";

export interface TwoLevelFigures {
  readonly products: number;
  readonly literals: number;
  /** Its two-input gates, none of them an XOR, where the objective counts those. */
  readonly gates?: number;
}

/**
 * The sum that other forms are compared with: that of `--form sop`, counted as the options count. A `.phase` request
 * may lower it, and never raises it. Throws `OutOfSteps` if the function is too large to list.
 */
export function baselineSum(
  problem: Problem,
  options: Options,
  steps: number,
  report: (sum: SopForm) => void,
): SumCandidate {
  const context: Context = {
    ...sketchContext(problem, sumOptions(options)),
    report: (form) => report(form as SopForm),
  };
  const plain = plainRun(context, problem.everyOutput(false), steps);
  const { requestedInversions } = problem;
  if (!requestedInversions?.includes(true)) return plain;
  context.report(plain.form);
  const requested = unlessOutOfSteps(() => plainRun(context, requestedInversions, steps));
  // One that was cut off is still a fair figure where it is the lower.
  const isLower = requested && cheapest([plain.form, requested.form], context.options) !== plain.form;
  return isLower ? { form: requested.form, isUnfinished: requested.isUnfinished && plain.isUnfinished } : plain;
}

export function sumOptions({ perOutput }: Options): Options {
  return { ...DEFAULT_OPTIONS, form: "sop", perOutput };
}

/** What a saving is counted from: nothing, if the minimizer was cut off. */
export function twoLevelFigures({ form, isUnfinished }: SumCandidate, options: Options): TwoLevelFigures | undefined {
  const [products, literals] = costOf(form, sumOptions(options));
  return isUnfinished ? undefined : { products, literals, ...(countsGates(options) && { gates: gatesOf(form) }) };
}

function gatesOf(form: SopForm): number {
  const { cover } = form;
  const sizes = Array.from({ length: cover.count }, (_, row) => literalCount(cover, row));
  return [...sizes, ...measure(form).terms].reduce((sum, operands) => sum + Math.max(0, operands - 1), 0);
}
