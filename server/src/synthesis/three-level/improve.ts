import { unlessOutOfSteps } from "../../logic/budget";
import type { ThreeLevelForm } from "../../logic/form";
import { cheapest } from "../core/cost";
import type { Candidate, Context } from "../core/strategy";
import { conform, productCount, tidy } from "./forms";
import { rulesFor } from "./rules";
import { exploreEachOutput } from "./search/each-output";
import { explore, type Trail } from "./search/explorer";
import { targetOf } from "./search/target";

export interface ThreeLevelCandidate extends Candidate {
  readonly form: ThreeLevelForm;
  /** One trail for the whole function, or with `perOutput` one for each output. */
  readonly memory?: readonly (Trail | undefined)[];
}

/** Local search from a right form that keeps to the rules, for the rest of the budget. */
export function improveForm({ form, memory = [] }: ThreeLevelCandidate, context: Context): ThreeLevelCandidate {
  const { problem, options, budget, random } = context;
  const rules = rulesFor(options);
  const target = unlessOutOfSteps(() => targetOf(problem));
  const origin = conform(form, rules);
  if (!target || !origin) return { form: tidy(form) };
  if (options.perOutput) {
    const found = exploreEachOutput(target, rules, origin, memory, { budget, random });
    return { form: cheapest([tidy(found.form), tidy(form)], options), memory: found.trails };
  }
  const report = (better: ThreeLevelForm): void => context.report(tidy(better));
  const found = explore(target, rules, { form: origin, isRight: true, trail: memory[0] }, { budget, random, report });
  return { form: cheapest([tidy(found.form ?? form), tidy(form)], options), memory: [found.trail] };
}

/** Local search from a form that may be wrong. `undefined` if the budget ends before it is right. */
export function repairGuess(
  guess: ThreeLevelForm,
  { problem, options, budget, random }: Context,
): ThreeLevelForm | undefined {
  const origin = { form: guess, isRight: false, roughGuesses: productCount(guess) === 0 ? [guess] : undefined };
  return explore(targetOf(problem), rulesFor(options), origin, { budget, random }).form;
}
