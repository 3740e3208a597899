import { unlessOutOfSteps } from "../../logic/budget";
import type { ThreeLevelForm } from "../../logic/form";
import { cheapest } from "../core/cost";
import { listedSum } from "../core/listed";
import { withBudget, type Context, type Strategy } from "../core/strategy";
import { andOrAnd } from "../papers/and-or-and/and-or-and";
import { aoxminMv } from "../papers/aoxmin-mv/aoxmin-mv";
import { improveForm, type ThreeLevelCandidate } from "./improve";
import { sketchThreeLevel } from "./sketch";
import { startsFor } from "./starts/schedule";
import { fromTwoLevel, outputOf, replaceOutput, tidy } from "./transform";

/** Each paper's form, and for `three-level` whichever serves each output better. */
function byThePapers(context: Context): ThreeLevelForm {
  const { options, budget } = context;
  const isLong = options.method === "paper-long";
  if (options.form === "and-or-xor") return aoxminMv(context, isLong);
  if (options.form === "and-or-and") return andOrAnd(context, isLong);
  const xor = aoxminMv(withBudget(context, budget.remaining / 2), isLong);
  const and = unlessOutOfSteps(() => andOrAnd(context, isLong)) ?? xor;
  let best = cheapest([xor, and], options);
  const other = best === xor ? and : xor;
  for (let output = 0; output < best.space.outputs; output++) {
    best = cheapest([best, replaceOutput(best, output, outputOf(other, output))], options);
  }
  return best;
}

/** g1 ∘ g2, with the gates that the form, or a device's macrocell, allows. */
export const threeLevelStrategy: Strategy = {
  asListed(problem) {
    const form = listedSum(problem);
    return form && fromTwoLevel(form);
  },
  fromSum: fromTwoLevel,
  sketch: sketchThreeLevel,
  starts: startsFor,
  improve: (candidate, context) => improveForm(candidate as ThreeLevelCandidate, context),
  breeds: true,
  paper: (context) => ({ form: tidy(byThePapers(context)) }),
};
