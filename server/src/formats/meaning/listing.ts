import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { concatCovers } from "../../logic/cover";
import { coverContains, universe } from "../../logic/cover-algebra/containment";
import type { Table } from "../../logic/design";

/** More spares a few complete tables the question about don't-cares, and delays it for the rest. */
const LISTING_STEPS = 200_000;

/** Whether some output has an input that no row lists. Where that is hard to tell, the answer is yes. */
export function leavesInputsOut({ space, on, off, dontCare }: Table): boolean {
  return !unlessOutOfSteps(() =>
    coverContains(concatCovers(on, off, dontCare), universe(space), new Budget(LISTING_STEPS)),
  );
}

export function hasDontCares(table: Table): boolean {
  return table.dontCare.count > 0 || (table.unlisted === "dontCare" && leavesInputsOut(table));
}
