import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { appendOutputs, createCover, selectOutputs, type Cover } from "../../logic/cover";
import { removeContained } from "../../logic/cover-algebra/containment";
import { mergeOutputs } from "../../logic/cover-algebra/merge";
import { isBinary, LOW_BITS } from "../../logic/space";
import type { Listing } from "../core/flatten";

/** More steps take in a longer cover. */
const UNATE_STEPS = 3_000_000;

/**
 * The minimum cover, where no input appears in both polarities and nothing is free: every prime of every output is
 * then essential, and is a row that lies inside no other. Multiplying an expression out often gives such rows.
 */
export function unateMinimum(listing: Listing): Cover | undefined {
  if (!isUnate(listing)) return undefined;
  const { on } = listing.sets;
  const budget = new Budget(UNATE_STEPS);
  return unlessOutOfSteps(() => {
    const primes = createCover(on.space);
    for (let output = 0; output < on.space.outputs; output++) {
      appendOutputs(primes, removeContained(selectOutputs(on, [output]), budget), [output]);
    }
    return mergeOutputs(primes, budget);
  });
}

export function isUnate({ sets: { on, off, dontCare }, inverted }: Listing): boolean {
  const { space, data, count } = on;
  if (off || dontCare?.count || inverted.includes(true) || !isBinary(space)) return false;
  for (let word = 0; word < space.binaryWords; word++) {
    let lacked = 0;
    for (let row = 0; row < count; row++) lacked |= ~data[row * space.words + word];
    if (lacked & (lacked >>> 1) & LOW_BITS) return false;
  }
  return true;
}
