import { unlessOutOfSteps } from "../../../logic/budget";
import type { ThreeLevelForm } from "../../../logic/form";
import { isBinary } from "../../../logic/space";
import { diagramsOf } from "../../core/diagrams";
import type { Context } from "../../core/strategy";
import { rulesFor } from "../rules";
import { outputOf } from "../transform";
import { joinAligned } from "./align";
import { BiDecomposition } from "./bi-decomposition";
import { offerDisjointSupports } from "./disjoint-support";
import { offerInputRemovals } from "./input-removal";

/** A smaller gain does not make up for the products that an output no longer shares. */
const WORTHWHILE = 0.85;
/** Two sums cannot beat fewer products than this. */
const FEWEST_PRODUCTS = 3;

/**
 * Splits each output into two sums on a decision diagram, where that beats its part of `fallback`.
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
    (_, output) => new BiDecomposition(diagram, on[output], off[output], rules, outputOf(fallback, output)),
  );
  let sizeLeft = outputs.reduce((sum, { size }) => sum + size, 0);
  let hasGained = false;
  // The small outputs go first, and leave the large ones what they did not need.
  for (const split of outputs.toSorted((a, b) => a.size - b.size)) {
    const { size, best } = split;
    diagram.budget = budget.slice((budget.remaining * size) / sizeLeft);
    sizeLeft -= size;
    if (size < FEWEST_PRODUCTS) continue;
    unlessOutOfSteps(() => {
      offerDisjointSupports(split, random);
      offerInputRemovals(split, random);
    });
    if (split.size <= WORTHWHILE * size) hasGained = true;
    else split.best = best;
  }
  return hasGained
    ? joinAligned(
        problem.space,
        outputs.map(({ best }) => best),
        rules,
      )
    : undefined;
}
