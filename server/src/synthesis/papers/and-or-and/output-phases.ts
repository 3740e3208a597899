import type { Budget } from "../../../logic/budget";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { threeLevel } from "../../../logic/form";
import { GATE_AND, invertG1, invertG2 } from "../../../logic/gate";
import { mixOutputs, type Phased, type SetsWithOff } from "../../core/sets";
import { choosePhases } from "../../two-level/phases";
import type { Incumbent } from "../common/incumbent";
import type { Polarity } from "../common/polarities";
import type { Factors } from "./merge-pairs";

/** More steps for the phases of one factor leave fewer for the next run of merges. */
const PHASE_STEPS = 500_000;

/** The method's last step: minimizes each factor in turn with its best output phases, and offers both results. */
export function assignOutputPhases(best: Factors, plain: Polarity, incumbent: Incumbent, budget: Budget): void {
  const gates = plain.inverted.map(() => GATE_AND);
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
}

/** A fully minimized factor, in its best output phases, that completes the given one. */
function phasedPartner({ cover, inverted }: Phased, { on, off }: SetsWithOff, budget: Budget): Phased {
  const letThrough = mixOutputs(intersect(off, cover, budget), subtract(off, cover, budget), inverted, budget);
  return choosePhases({ on, off: letThrough }, budget.slice(Math.min(PHASE_STEPS, budget.remaining / 2)));
}
