import type { Budget } from "../../logic/budget";
import { concatCovers, type Cover } from "../../logic/cover";
import { subtract } from "../../logic/cover-algebra/complement";
import { intersect } from "../../logic/cover-algebra/intersect";
import type { ThreeLevelForm } from "../../logic/form";
import { applyGate } from "../../logic/gate";
import { maskOutputs } from "../core/sets";

/** The points of `on` at which the core gives 0, and which the remainder must therefore hold. */
export function missedBy({ g1, g2, gates }: ThreeLevelForm, on: Cover, budget: Budget): Cover {
  const narrow = (points: Cover, sum: Cover, isInside: boolean): Cover =>
    (isInside ? intersect : subtract)(points, sum, budget);
  const [first, ...others] = [false, true].flatMap((inG1) =>
    [false, true].map((inG2) => {
      const isHeld = gates.map((gate) => applyGate(gate, inG1, inG2));
      return narrow(narrow(maskOutputs(on, isHeld, false), g1, inG1), g2, inG2);
    }),
  );
  return concatCovers(first, ...others);
}
