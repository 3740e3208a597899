import type { ThreeLevelForm } from "../../../logic/form";
import { withBudget, type Context } from "../../core/strategy";
import { minimized } from "../../two-level/covers";
import { plainRun } from "../../two-level/plain-run";
import { sopStrategy } from "../../two-level/strategy";
import { fromTwoLevel } from "../transform";

/** More steps choose better polarities, and leave fewer for the start that asked. */
const PHASE_STEPS = 100_000;

/** The two-level form with the best output phases that the budget finds. */
export function phasedTwoLevel(context: Context, effort: "sketch" | "full"): ThreeLevelForm {
  const options = { ...context.options, form: "sop", phases: true } as const;
  const inner = { ...context, options, report: () => undefined };
  // Restarts for the last few products would take the steps that the third level needs.
  const { form } = effort === "sketch" ? sopStrategy.sketch(inner) : plainRun(inner, undefined, undefined, false);
  if (form.kind !== "sop") throw new Error("The two-level minimizer gave no sum of products.");
  return fromTwoLevel(form);
}

export function plainCover({ problem }: Context, isInverted = false): ThreeLevelForm {
  const inverted = new Array<boolean>(problem.space.outputs).fill(isInverted);
  return fromTwoLevel({ cover: minimized(problem, inverted).cover, inverted });
}

/** Two levels, with each output minimized alone in its better polarity. */
export function phasedApart(context: Context): ThreeLevelForm {
  return phasedTwoLevel(
    { ...withBudget(context, PHASE_STEPS), options: { ...context.options, perOutput: true } },
    "sketch",
  );
}
