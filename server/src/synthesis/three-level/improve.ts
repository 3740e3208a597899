import { unlessOutOfSteps } from "../../logic/budget";
import type { ThreeLevelForm } from "../../logic/form";
import { cheapest } from "../core/cost";
import type { Candidate, Context } from "../core/strategy";
import { compactSets } from "../two-level/covers";
import { rulesFor } from "./rules";
import { searchEachOutput } from "./search/each-output";
import { smallestOutputs, withPlainGains } from "./search/grafts";
import { iteratedSearch, type Checkpoint } from "./search/iterated-search";
import { conform, productCount, tidy } from "./transform";

export interface ThreeLevelCandidate extends Candidate {
  readonly form: ThreeLevelForm;
  readonly rivals?: readonly ThreeLevelForm[];
  /** One checkpoint for the whole function, or with `perOutput` one for each output. */
  readonly memory?: readonly (Checkpoint | undefined)[];
}

/** Local search from a right form that keeps to the rules, for the rest of the budget. */
export function improveForm(
  { form, memory = [], rivals = [] }: ThreeLevelCandidate,
  context: Context,
): ThreeLevelCandidate {
  const { problem, options, budget, random } = context;
  const rules = rulesFor(options);
  const target = unlessOutOfSteps(() => compactSets(problem));
  const initial = conform(form, rules);
  if (!target || !initial) return { form: tidy(form) };
  const others = rivals.flatMap((rival) => conform(rival, rules) ?? []);
  if (options.perOutput) {
    const { form: mixed, isTaken } = smallestOutputs(initial, others);
    const checkpoints = memory.map((checkpoint, output) => (isTaken[output] ? undefined : checkpoint));
    const found = searchEachOutput(target, rules, mixed, checkpoints, { budget, random });
    return { form: cheapest([tidy(found.form), tidy(form)], options), memory: found.checkpoints };
  }
  const report = (better: ThreeLevelForm): void => context.report(tidy(better));
  const mixed = withPlainGains(initial, others, rules);
  const found = iteratedSearch(
    target,
    rules,
    { form: mixed, isRight: true, checkpoint: mixed === initial ? memory[0] : undefined, rivals: others },
    { budget, random, report },
  );
  return { form: cheapest([tidy(found.form ?? form), tidy(form)], options), memory: [found.checkpoint] };
}

/** Local search from a form that may be wrong. `undefined` if the budget ends before it is right. */
export function repairGuess(
  guess: ThreeLevelForm,
  { problem, options, budget, random }: Context,
): ThreeLevelForm | undefined {
  const initial = { form: guess, isRight: false, roughGuesses: productCount(guess) === 0 ? [guess] : undefined };
  return iteratedSearch(compactSets(problem), rulesFor(options), initial, { budget, random }).form;
}
