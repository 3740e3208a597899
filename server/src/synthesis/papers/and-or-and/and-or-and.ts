import { unlessOutOfSteps } from "../../../logic/budget";
import type { ThreeLevelForm } from "../../../logic/form";
import { GATE_OR } from "../../../logic/gate";
import type { Context } from "../../core/strategy";
import { Incumbent } from "../common/incumbent";
import { plainPolarities } from "../common/polarities";
import { factorByMerging } from "./fast-algorithm";
import { malikExhaustive } from "./malik-exhaustive";

/**
 * Dubrova and Ellervee, "A Fast Algorithm for Three-Level Logic Optimization" (1999). With `exhaustive`, the method of
 * Malik, Harrison and Brayton (1991) follows it. It throws `OutOfSteps` only if there is no two-level cover.
 */
export function andOrAnd(context: Context, exhaustive: boolean): ThreeLevelForm {
  const { problem, budget } = context;
  const incumbent = new Incumbent(context, GATE_OR);
  unlessOutOfSteps(() => {
    const [plain, opposite] = plainPolarities(problem, budget);
    incumbent.offer(incumbent.twoLevel(opposite.cover, opposite.inverted));
    if (exhaustive) malikExhaustive(plain, incumbent, budget);
    else factorByMerging(plain, plain.cover, "near", incumbent, budget);
  });
  return incumbent.form;
}
