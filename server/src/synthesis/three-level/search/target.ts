import { createCover, feedsOutput, selectOutputs, type Cover } from "../../../logic/cover";
import { withOutputs, type Space } from "../../../logic/space";
import { clearBit, hasBit } from "../../../logic/bits";
import type { Problem } from "../../core/problem";
import { bitsOf } from "./points";

/** The function to reach. `dontCare` wins over the other sets. */
export interface Target {
  readonly space: Space;
  readonly on: Cover;
  readonly off: Cover;
  readonly dontCare: Cover;
  /** Whether what no set lists is free. If not, it is OFF, and `off` is empty. */
  readonly unlistedIsFree: boolean;
}

export function targetOf(problem: Problem): Target {
  const { space, specification } = problem;
  if (specification.kind === "table" && specification.unlisted === "dontCare") {
    return { space, on: problem.on(), off: problem.off(), dontCare: specification.dontCare, unlistedIsFree: true };
  }
  return { space, on: problem.cover(), off: createCover(space), dontCare: problem.dontCare(), unlistedIsFree: false };
}

export function outputTarget({ space, on, off, dontCare, unlistedIsFree }: Target, output: number): Target {
  const narrow = withOutputs(space, 1);
  const select = (cover: Cover): Cover => selectOutputs(cover, [output], narrow);
  return { space: narrow, on: select(on), off: select(off), dontCare: select(dontCare), unlistedIsFree };
}

/** The inputs that some row of the covers restricts, among the rows of one output or of all. */
export function restrictedInputs(space: Space, covers: readonly Cover[], output?: number): number[] {
  const { outputWord, words, full } = space;
  const common = full.slice(0, outputWord);
  for (const cover of covers) {
    for (let row = 0; row < cover.count; row++) {
      if (output !== undefined && !feedsOutput(cover, row, output)) continue;
      for (let word = 0; word < outputWord; word++) common[word] &= cover.data[row * words + word];
    }
  }
  return [...Array(space.inputs).keys()].filter((input) => bitsOf(space, input).some((bit) => !hasBit(common, 0, bit)));
}

/** For each output, the input words of a cube that allows nothing of the inputs that it depends on, and all else. */
export function idleBitsOf({ space, on, off }: Target): Int32Array {
  const { outputWord, outputs, full } = space;
  const idle = new Int32Array(outputs * outputWord);
  for (let output = 0; output < outputs; output++) {
    idle.set(full.subarray(0, outputWord), output * outputWord);
    for (const input of restrictedInputs(space, [on, off], output)) {
      for (const bit of bitsOf(space, input)) clearBit(idle, output * outputWord, bit);
    }
  }
  return idle;
}
