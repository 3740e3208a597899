import { lowestBit } from "../../../logic/bits";
import type { Descent } from "./descent";

/** It comes last, when the budget may be spent. More lets it finish on a larger form, and holds up the next task. */
const MOST_OVERDRAFT = 150_000;

/** Drops every connection and every literal that a right state can do without. It stays right. */
export function polish(descent: Descent): void {
  const { state } = descent;
  for (const drop of [dropConnections, dropLiterals]) {
    for (const slot of state.liveSlots()) if (descent.overdraft() < MOST_OVERDRAFT) drop(descent, slot);
  }
}

function dropConnections(descent: Descent, slot: number): void {
  const { state, search } = descent;
  for (const column of state.columnsOf(slot)) {
    if (state.columnCounts[slot] === 1 || search.gains.ofColumn(slot, column, false, 0) < 0) continue;
    state.disconnect(slot, column);
    if (!descent.isRight(column >> 1)) state.connect(slot, column);
  }
}

function dropLiterals(descent: Descent, slot: number): void {
  const { state, search } = descent;
  const { outputWord, full } = state.space;
  const columns = state.columnsOf(slot);
  for (let word = 0; word < outputWord; word++) {
    for (let bits = full[word] & ~state.inputs[slot * outputWord + word]; bits !== 0; bits &= bits - 1) {
      const bit = 32 * word + lowestBit(bits);
      if (search.gains.ofRaising(slot, bit, 0) < 0) continue;
      state.raise(slot, bit);
      if (!columns.every((column) => descent.isRight(column >> 1))) state.lower(slot, bit);
    }
  }
}
