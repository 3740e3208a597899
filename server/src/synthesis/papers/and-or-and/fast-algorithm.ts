import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { threeLevel } from "../../../logic/form";
import { GATE_AND } from "../../../logic/gate";
import type { Incumbent } from "../common/incumbent";
import type { Polarity } from "../common/polarities";
import { Pairing, type Factors, type Pairs } from "./merge-pairs";
import { assignOutputPhases } from "./output-phases";

/** The rest of a budget is kept for the output phases. */
const PAIRING_SHARE = 0.75;

/** Figure 1: merges pairs of cubes, then assigns output phases. Gives its best factors before the phases. */
export function factorByMerging(
  plain: Polarity,
  seed: Cover,
  pairs: Pairs,
  incumbent: Incumbent,
  budget: Budget,
): Factors | undefined {
  const gates = plain.inverted.map(() => GATE_AND);
  let best: Factors | undefined;
  const pairing = new Pairing(seed, plain.sets, pairs, budget.slice(budget.remaining * PAIRING_SHARE), (factors) => {
    best = factors;
    incumbent.offer(threeLevel(factors.g1, factors.g2, gates));
  });
  unlessOutOfSteps(() => pairing.run());
  if (best) assignOutputPhases(best, plain, incumbent, budget);
  return best;
}
