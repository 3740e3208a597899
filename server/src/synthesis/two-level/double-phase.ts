import type { Budget } from "../../logic/budget";
import { appendOutputs, createCover, feedsOutput, selectOutputs, type Cover } from "../../logic/cover";
import { Random } from "../../logic/random";
import { withOutputs } from "../../logic/space";
import type { Phased, Sets } from "../core/sets";
import { cellCount, type TableRows } from "./covering/table";
import { espressoLoop } from "./espresso";

/** More descents find a better choice among many outputs, each in a pass over the cover. */
const DESCENTS = 16;

/** A cover with the outputs of the first, then those of the second. */
function sideBySide(first: Cover, second: Cover): Cover {
  const { outputs } = first.space;
  const joined = createCover(withOutputs(first.space, 2 * outputs));
  [first, second].forEach((cover, side) => {
    appendOutputs(
      joined,
      cover,
      Array.from({ length: outputs }, (_, output) => side * outputs + output),
    );
  });
  return joined;
}

/**
 * After Sasao (1984): minimizes every output in both polarities at once, from a cover of each, then keeps for each
 * output the column that leaves the fewest cubes.
 */
export function doublePhaseChoice(sets: Sets, opposite: Sets, plain: Cover, negated: Cover, budget: Budget): Phased {
  const start = sideBySide(plain, negated);
  const { space } = sets.on;
  const dontCare = sets.dontCare && sideBySide(sets.dontCare, sets.dontCare);
  const off = sets.off && opposite.off && sideBySide(sets.off, opposite.off);
  const both = espressoLoop({ on: dontCare ? start : sideBySide(sets.on, opposite.on), dontCare, off }, budget, start);
  const columns = Array.from({ length: 2 * space.outputs }, (): number[] => []);
  for (let row = 0; row < both.count; row++) {
    columns.forEach((rows, column) => feedsOutput(both, row, column) && rows.push(row));
  }
  const inverted = fewestRows(columns, both.count, budget);
  const kept = inverted.map((flag, output) => output + (flag ? space.outputs : 0));
  return { cover: selectOutputs(both, kept, space), inverted };
}

/** Picks column k or its twin in the second half, for each k, by descents from random choices. */
function fewestRows(columns: TableRows, rowCount: number, budget: Budget): boolean[] {
  const outputs = columns.length / 2;
  const random = new Random(1);
  const uses = new Int32Array(rowCount);
  let used = 0;
  const use = (output: number, isInverted: boolean, change: 1 | -1): void => {
    for (const row of columns[output + (isInverted ? outputs : 0)]) {
      used += Number(uses[row] + change > 0) - Number(uses[row] > 0);
      uses[row] += change;
    }
  };
  const inverted = new Array<boolean>(outputs).fill(false);
  const flip = (output: number): void => {
    use(output, inverted[output], -1);
    inverted[output] = !inverted[output];
    use(output, inverted[output], 1);
  };
  inverted.forEach((_, output) => use(output, false, 1));
  let best = { used: Infinity, inverted };
  for (let attempt = 0; attempt < DESCENTS; attempt++) {
    for (let before = Infinity; used < before;) {
      before = used;
      for (let output = 0; output < outputs; output++) {
        const unflipped = used;
        flip(output);
        if (used > unflipped) flip(output);
      }
      budget.spend(1 + (cellCount(columns) >> 5));
    }
    if (used < best.used) best = { used, inverted: [...inverted] };
    inverted.forEach((_, output) => random.below(2) && flip(output));
  }
  return best.inverted;
}
