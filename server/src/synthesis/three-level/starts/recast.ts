import { lowestBit, popCount } from "../../../logic/bits";
import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { concatCovers, type Cover } from "../../../logic/cover";
import { complement } from "../../../logic/cover-algebra/complement";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_XNOR, GATE_XOR } from "../../../logic/gate";
import type { Rules } from "../rules";
import { conform, outputOf, productCount } from "../transform";
import { joinAligned } from "./align";

/** The complement of a sum is either short, or so long that it is soon given up. */
const COMPLEMENT_STEPS = 1000;
/** An output may grow by this factor, since its products are more often shared. */
const MOST_GROWTH = 1.5;

/** The complement of a sum, if it is found at once. */
export function shortComplement(sum: Cover, budget: Budget): Cover | undefined {
  return unlessOutOfSteps(() => complement(sum, budget.slice(COMPLEMENT_STEPS)));
}

/** A form with AND gates as one with XOR, by g · h = !g ⊕ (!g + h). An output that grows too much is `fallback`'s. */
export function recastAsXor(
  form: ThreeLevelForm,
  fallback: ThreeLevelForm,
  rules: Rules,
  budget: Budget,
): ThreeLevelForm {
  const parts = form.gates.map((gate, output) => {
    const part = outputOf(form, output);
    if (conform(part, rules)) return part;
    const isInverted = popCount(gate) === 3;
    const specialRow = lowestBit(isInverted ? ~gate : gate);
    const [g, h] = [part.g1, part.g2].map((sum, plane) => {
      const opposite = shortComplement(sum, budget);
      return (specialRow >> plane) & 1 ? { plain: sum, negated: opposite } : { plain: opposite, negated: sum };
    });
    const [best] = [
      [g.negated, h.plain],
      [h.negated, g.plain],
    ]
      .flatMap(([negated, plain]) =>
        negated && plain
          ? [threeLevel(concatCovers(negated, plain), negated, [isInverted ? GATE_XNOR : GATE_XOR])]
          : [],
      )
      .sort((a, b) => productCount(a) - productCount(b));
    const other = outputOf(fallback, output);
    return best && productCount(best) <= MOST_GROWTH * productCount(other) ? best : other;
  });
  return joinAligned(form.space, parts, rules);
}
