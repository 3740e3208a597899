import { clearBit, hasBit } from "../../../logic/bits";
import { feedsOutput, type Cover } from "../../../logic/cover";
import type { Space } from "../../../logic/space";
import type { Sets } from "../../core/sets";
import { bitsOf } from "./points";

/** The inputs that some row of the covers restricts, among the rows of one output or of all. */
export function restrictedInputs(space: Space, covers: readonly (Cover | undefined)[], output?: number): number[] {
  const { outputWord, words, full } = space;
  const common = full.slice(0, outputWord);
  for (const cover of covers.filter((given) => given !== undefined)) {
    for (let row = 0; row < cover.count; row++) {
      if (output !== undefined && !feedsOutput(cover, row, output)) continue;
      for (let word = 0; word < outputWord; word++) common[word] &= cover.data[row * words + word];
    }
  }
  return [...Array(space.inputs).keys()].filter((input) => bitsOf(space, input).some((bit) => !hasBit(common, 0, bit)));
}

/** For each output, the input words of a cube that allows nothing of the inputs that it depends on, and all else. */
export function idleBitsOf({ on, off }: Sets): Int32Array {
  const { space } = on;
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
