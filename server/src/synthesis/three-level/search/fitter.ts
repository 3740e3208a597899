import { lowestBit } from "../../../logic/bits";
import type { ThreeLevelForm } from "../../../logic/form";
import type { Random } from "../../../logic/random";
import type { Descent } from "./descent";
import { randomBit } from "./grower";

/** A cube stays only if it mends this share of the wrong cells, so that no crowd of small ones hides the large ones. */
const WORTH = 1 / 40;
/** New cubes are tried until this many in a row do not pay. */
const FAILURES = 20;
/** A guess is refitted for as long as a round leaves at most this share of its badness. */
const MOST_LEFT = 0.95;

/**
 * Fits each guess to the sample with few cubes, errors allowed, and leaves the best fit on the state.
 * It ends early if one fits without an error.
 */
export function loadBestFit(descent: Descent, guesses: readonly ThreeLevelForm[], random: Random): void {
  const { state } = descent;
  let best = { form: guesses[0], badness: Infinity };
  for (const guess of guesses) {
    state.load(guess);
    let badness = Infinity;
    for (let before = Infinity; badness <= MOST_LEFT * before && !descent.mustStop();) {
      before = badness;
      refit(descent, random);
      badness = state.cells.wrongWeight() + 1 / WORTH;
      for (let cube = 0; cube < state.count; cube++) badness *= 1 + WORTH;
    }
    if (state.cells.wrongSpotCount === 0) return;
    if (badness < best.badness) best = { form: state.snapshot(), badness };
  }
  state.load(best.form);
}

/** Brings each cube to its best, drops those that do not pay, and adds new ones while they do. */
function refit(descent: Descent, random: Random): void {
  const { state, search } = descent;
  const { cells, sample } = state;
  const keepIfWorthIt = (slot: number, share: number): boolean => {
    climb(descent, slot);
    const price = Math.floor(share * cells.wrongWeight());
    const isWorthIt = search.gains.ofRemoving(slot, -price) < -price;
    if (!isWorthIt) state.removeCube(slot);
    return isWorthIt;
  };
  for (const slot of random.shuffle(state.liveSlots())) climb(descent, slot);
  for (const slot of random.shuffle(state.liveSlots())) {
    search.trySwitchingPlanes(slot);
    keepIfWorthIt(slot, WORTH / 2);
  }
  for (let failures = 0; failures < FAILURES && cells.wrongSpotCount > 0 && !descent.mustStop(); failures++) {
    const spot = cells.wrongSpots[random.below(cells.wrongSpotCount)];
    const word = spot & (sample.stride - 1);
    const column = 2 * (spot >> sample.strideShift) + random.below(2);
    const helped = cells.addingHelps[(column << sample.strideShift) + word];
    if (helped === 0 || !state.hasRoom(column) || state.count + 2 >= state.capacity) continue;
    if (keepIfWorthIt(search.grow(32 * word + randomBit(helped, random), column), WORTH)) failures = 0;
  }
}

/** Raises or lowers the best bit of a cube until none gains. */
function climb({ state, search }: Descent, slot: number): void {
  const { outputWord, full } = state.space;
  for (;;) {
    let bestGain = 0;
    let bestBit = -1;
    search.gains.survey(slot);
    for (let word = 0; word < outputWord; word++) {
      for (let bits = full[word]; bits !== 0; bits &= bits - 1) {
        const bit = 32 * word + lowestBit(bits);
        if (!state.sample.hasPointsWith(bit)) continue;
        let gain = 0;
        if (!state.allows(slot, bit)) gain = search.gains.ofRaising(slot, bit, bestGain + 1);
        else if (search.moves.mayLower(slot, bit)) gain = search.gains.ofLowering(bit, bestGain + 1);
        if (gain <= bestGain) continue;
        bestGain = gain;
        bestBit = bit;
      }
    }
    if (bestBit < 0) return;
    if (state.allows(slot, bestBit)) state.lower(slot, bestBit);
    else state.raise(slot, bestBit);
  }
}
