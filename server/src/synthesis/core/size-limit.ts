import { LIMITS, Refusal } from "../../logic/limits";
import type { Space } from "../../logic/space";
import { grouped } from "../../logic/wording";

export function formatCount(count: number): string {
  if (!Number.isFinite(count)) return "over 10^308";
  return Number.isSafeInteger(count) ? grouped(count) : `about 2^${Math.round(Math.log2(count))}`;
}

/** The most rows that a PLA of this width may have. */
export function mostRows(space: Space): number {
  return Math.min(LIMITS.rows, Math.floor(LIMITS.bytes / (space.inputs + space.outputs + 2)));
}

/** For a flat form, such as "The flat ANF", that has more than `mostRows` rows. Outputs may share a row's term. */
export function tooManyTerms(formTitle: string, space: Space, rows: number, terms = rows): Refusal {
  const limit = rows > LIMITS.rows ? `${formatCount(LIMITS.rows)} rows` : `${LIMITS.bytes / 1e6} MB`;
  const size = `${formatCount(terms)} terms${terms === rows ? "" : ` in ${formatCount(rows)} rows`}`;
  return new Refusal(
    `${formTitle} has ${size}, past the limit of ${limit}. The optimized ANF (form anf) is never expanded, and would serve.`,
  );
}
