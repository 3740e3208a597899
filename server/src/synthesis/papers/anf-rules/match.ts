import type { Budget } from "../../../logic/budget";
import { countLiterals, type ProductTerm } from "../../../logic/diagram/literals";

type Worth = (saved: number, literal: number) => number;

/** By literal, and all 0 between calls. */
const counts: number[] = [];

/**
 * The paper's MATCH: the literal for which rule 1 saves the most, the first among equals, or -1 if there is none.
 * A sum is one vertex here, so a match does not depend on the shape of a binary tree.
 */
export function bestMatch(products: readonly ProductTerm[], budget: Budget, worthOf: Worth = (saved) => saved): number {
  for (const product of products) {
    for (const literal of product) {
      while (counts.length <= literal) counts.push(0);
      counts[literal]++;
    }
  }
  let best = -1;
  let bestWorth = 0;
  for (const product of products) {
    for (const literal of product) {
      const count = counts[literal];
      counts[literal] = 0;
      if (count < 2) continue;
      const worth = count === products.length ? Infinity : worthOf(count - 1, literal);
      if (worth > bestWorth) [best, bestWorth] = [literal, worth];
    }
  }
  budget.spend(1 + products.length / 6 + countLiterals(products) / 25);
  return best;
}
