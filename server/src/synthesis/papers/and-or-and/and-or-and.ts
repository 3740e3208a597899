import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_AND, GATE_OR, invertG1, invertG2 } from "../../../logic/gate";
import type { Context } from "../../core/strategy";
import { choosePhases } from "../../two-level/phases";
import { mixOutputs, type Phased } from "../../core/sets";
import type { CareSets } from "../common/care-sets";
import { Incumbent } from "../common/incumbent";
import { Pairing, type Factors, type Pairs } from "./pairing";
import { plainPolarities, type Polarity } from "../common/polarities";

const PHASE_STEPS = 500_000;
/** The rest of a budget is kept for the output phases. */
const PAIRING_SHARE = 0.75;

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
    const schedule: Pairs[] = exhaustive ? ["near", "promising", "all"] : ["near"];
    for (const pairs of schedule) {
      let found = factor(plain, plain.cover, pairs, incumbent, budget);
      // The first merges are made blind. With the best g2 as the seed, the two sums change roles and get another go.
      for (let before = Infinity; exhaustive && found && sizeOf(found) < before;) {
        before = sizeOf(found);
        found = factor(plain, found.g2, "promising", incumbent, budget);
      }
    }
  });
  return incumbent.form;
}

function sizeOf({ g1, g2 }: Factors): number {
  return g1.count + g2.count;
}

/** One run of the pairing, then output phases. Gives its best factors before the phases. */
function factor(plain: Polarity, seed: Cover, pairs: Pairs, incumbent: Incumbent, budget: Budget): Factors | undefined {
  const gates = plain.inverted.map(() => GATE_AND);
  let best: Factors | undefined;
  const pairing = new Pairing(seed, plain.sets, pairs, budget.slice(budget.remaining * PAIRING_SHARE), (factors) => {
    best = factors;
    incumbent.offer(threeLevel(factors.g1, factors.g2, gates));
  });
  unlessOutOfSteps(() => pairing.run());
  if (!best) return undefined;
  let first: Phased = { cover: best.g1, inverted: plain.inverted };
  let second: Phased = { cover: best.g2, inverted: plain.inverted };
  const offer = (): void => {
    const phased = gates
      .map((gate, output) => (first.inverted[output] ? invertG1(gate) : gate))
      .map((gate, output) => (second.inverted[output] ? invertG2(gate) : gate));
    incumbent.offer(threeLevel(first.cover, second.cover, phased));
  };
  first = phasedPartner(second, plain.sets, budget);
  offer();
  second = phasedPartner(first, plain.sets, budget);
  offer();
  return best;
}

/** A fully minimized factor, in its best output phases, that completes the given one. */
function phasedPartner({ cover, inverted }: Phased, { on, off }: CareSets, budget: Budget): Phased {
  const letThrough = mixOutputs(intersect(off, cover, budget), subtract(off, cover, budget), inverted, budget);
  return choosePhases({ on, off: letThrough }, budget.slice(Math.min(PHASE_STEPS, budget.remaining / 2)));
}
