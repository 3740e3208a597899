import { unlessOutOfSteps } from "../../../logic/budget";
import type { ThreeLevelForm } from "../../../logic/form";
import { isBinary } from "../../../logic/space";
import { diagramsOf } from "../../core/diagrams";
import type { Context } from "../../core/strategy";
import { outputOf } from "../forms";
import { rulesFor } from "../rules";
import { joinAligned } from "./align";
import { offerDisjointHalves } from "./disjoint-halves";
import { Halves } from "./halves";
import { offerShrinkingHalves } from "./shrinking-halves";

/** A smaller gain does not make up for the products that an output no longer shares. */
const WORTHWHILE = 0.85;

/**
 * Splits each output into two halves on a decision diagram, where that beats its part of `fallback`.
 * `undefined` if no output gains.
 */
export function decompose(
  { problem, options, budget, random }: Context,
  fallback: ThreeLevelForm,
): ThreeLevelForm | undefined {
  if (!isBinary(problem.space)) return undefined;
  const { diagram, on, off } = diagramsOf(problem, budget);
  const rules = rulesFor(options);
  const outputs = on.map(
    (_, output) => new Halves(diagram, on[output], off[output], rules, outputOf(fallback, output)),
  );
  let sizeLeft = outputs.reduce((sum, { size }) => sum + size, 0);
  let hasGained = false;
  // The small outputs go first, and leave the large ones what they did not need.
  for (const halves of outputs.toSorted((a, b) => a.size - b.size)) {
    const { size, best } = halves;
    diagram.budget = budget.slice((budget.remaining * size) / sizeLeft);
    sizeLeft -= size;
    if (size < 3) continue;
    unlessOutOfSteps(() => {
      offerDisjointHalves(halves, random);
      offerShrinkingHalves(halves, random);
    });
    if (halves.size <= WORTHWHILE * size) hasGained = true;
    else halves.best = best;
  }
  return hasGained
    ? joinAligned(
        problem.space,
        outputs.map(({ best }) => best),
        rules,
      )
    : undefined;
}
