import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { concatCovers, createCover, pushCube, selectOutputs, type Cover } from "../../logic/cover";
import { complement, subtract } from "../../logic/cover-algebra/complement";
import { universe } from "../../logic/cover-algebra/containment";
import { mergeOutputs } from "../../logic/cover-algebra/merge";
import { withOutputs } from "../../logic/space";

/** An OFF set makes every later step faster, but the steps are lost where it turns out too large. */
const OFF_SET_STEPS = { base: 100_000, perRow: 16, perOutput: 100 };

/**
 * A function to minimize. A result must hold `on` outside `dontCare`, and must miss `off`, which meets neither.
 * - Without `off`, it is all that the other two lack.
 * - With `off`, whatever is in no set is free. Espresso's loop needs a `dontCare` beside it to list all of that.
 */
export interface Sets {
  readonly on: Cover;
  readonly dontCare?: Cover;
  readonly off?: Cover;
}

export type SetsWithOff = Sets & { readonly off: Cover };

/** A cover that gives the complement of each `inverted` output. */
export interface Phased {
  readonly cover: Cover;
  readonly inverted: readonly boolean[];
}

export function onOrFree({ on, dontCare }: Sets): Cover {
  return dontCare ? concatCovers(on, dontCare) : on;
}

/** The function that has only the given outputs. */
export function selectSets({ on, dontCare, off }: Sets, outputs: readonly number[]): Sets {
  const space = withOutputs(on.space, outputs.length);
  return {
    on: selectOutputs(on, outputs, space),
    dontCare: dontCare && selectOutputs(dontCare, outputs, space),
    off: off && selectOutputs(off, outputs, space),
  };
}

/** The cubes that feed the outputs whose flag is `wanted`, cut off from the others. */
export function maskOutputs(cover: Cover, flags: readonly boolean[], wanted: boolean): Cover {
  const { words, outputWord } = cover.space;
  const mask = new Int32Array(words);
  flags.forEach((flag, output) => (mask[outputWord + (output >> 5)] |= Number(flag === wanted) << (output & 31)));
  const masked = createCover(cover.space, cover.count);
  for (let from = 0; from < cover.count * words; from += words) {
    const to = pushCube(masked, cover.data, from) * words;
    let feeds = 0;
    for (let word = outputWord; word < words; word++) feeds |= masked.data[to + word] &= mask[word];
    if (!feeds) masked.count--;
  }
  return masked;
}

/** Takes each flagged output from `flagged`, and the others from `plain`. */
export function mixOutputs(plain: Cover, flagged: Cover, flags: readonly boolean[], budget: Budget): Cover {
  return mergeOutputs(concatCovers(maskOutputs(plain, flags, false), maskOutputs(flagged, flags, true)), budget);
}

/** The function with some outputs complemented. Without an OFF set, only those outputs need a complement. */
export function invertSets(sets: Sets, inverted: readonly boolean[], budget: Budget): Sets {
  if (!inverted.includes(true)) return sets;
  const { on, dontCare, off } = sets;
  if (!off) {
    const everything = maskOutputs(universe(on.space), inverted, true);
    return { on: mixOutputs(on, subtract(everything, onOrFree(sets), budget), inverted, budget), dontCare };
  }
  const required = dontCare?.count ? subtract(maskOutputs(on, inverted, true), dontCare, budget) : on;
  return { on: mixOutputs(on, off, inverted, budget), dontCare, off: mixOutputs(off, required, inverted, budget) };
}

/** The same function with its OFF set, unless that takes more than the budget. */
export function withOffSet(sets: Sets, budget: Budget): Sets {
  if (sets.off) return sets;
  const off = unlessOutOfSteps(() => complement(onOrFree(sets), budget));
  return off ? { on: sets.on, dontCare: sets.dontCare ?? createCover(off.space), off } : sets;
}

/** The most that is spent on an OFF set before cubes are grown by containment instead. */
export function offSetSteps({ on }: Sets): number {
  return OFF_SET_STEPS.base + OFF_SET_STEPS.perRow * on.count + OFF_SET_STEPS.perOutput * on.space.outputs;
}

export function offSetSlice(sets: Sets, budget: Budget): Budget {
  return budget.slice(Math.min(offSetSteps(sets), budget.remaining / 3));
}
