import { Budget, unlessOutOfSteps } from "../../logic/budget";
import type { Specification } from "../../logic/design";
import { LIMITS, Refusal } from "../../logic/limits";
import { isBinary } from "../../logic/space";
import { countProducts } from "../core/flatten";

const COUNTING_STEPS = 600_000;

/** About how many products a sum has, with no sharing between outputs, if they can be counted. */
export function sizeOfSum(specification: Specification, inverted: readonly boolean[]): number | undefined {
  if (!isBinary(specification.space)) return undefined;
  return unlessOutOfSteps(() => countProducts(specification, inverted, new Budget(COUNTING_STEPS)));
}

/** So far past the limit that neither sharing nor a better sum would help. */
export function isHopeless(products: number | undefined): boolean {
  return products !== undefined && products > 16 * LIMITS.rows;
}

/** Says how large a sum is that could not be listed, and what would serve instead. */
export function tooManyProducts(specification: Specification, products: number | undefined): Refusal {
  const limit = `the limit of ${LIMITS.rows.toLocaleString("en-US")} rows`;
  const size =
    products === undefined
      ? `A sum of products of this function is too large to list or to count, and may pass ${limit}.`
      : `A sum of products of this function has about ${roughly(products)} products, ` +
        (products > LIMITS.rows ? `past ${limit}.` : "too many to list in reasonable time.");
  const isSum = specification.kind === "table" || specification.kind === "sop";
  const remedy = isSum
    ? "Its complement is smaller: the form sop with output phases would serve."
    : isBinary(specification.space)
      ? "The form anf does not list products, and would serve."
      : "Its present form would serve.";
  return new Refusal(`${size} ${remedy}`);
}

function roughly(count: number): string {
  if (count < 1e15) return count.toLocaleString("en-US");
  return Number.isFinite(count) ? `2^${Math.round(Math.log2(count))}` : "2^1024 or more";
}
