import { popCount } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { LOW_BITS } from "../../../logic/space";
import { PER_STEP } from "../../../logic/step-costs";

/** The work of so many calls of `differingVariables`. */
export function distanceSteps({ space }: Cover, pairs: number): number {
  return (pairs * (space.words + 4)) / PER_STEP.distanceWords;
}

/** Writes to `target` the smallest cube that holds two rows. */
export function supercube({ data, space }: Cover, first: number, second: number, target: Int32Array): Int32Array {
  const { words } = space;
  for (let word = 0; word < words; word++) target[word] = data[first * words + word] | data[second * words + word];
  return target;
}

/** The papers' d(c1, c2): the variables in which two rows differ. The outputs count as one variable. */
export function differingVariables({ data, space }: Cover, first: number, second: number): number {
  const { words, binaryWords, fields } = space;
  let count = 0;
  for (let word = 0; word < binaryWords; word++) {
    const changed = data[first * words + word] ^ data[second * words + word];
    count += popCount((changed | (changed >>> 1)) & LOW_BITS);
  }
  for (let field = 0; field < fields.length; field++) {
    let word = fields[field].firstWord;
    while (word < fields[field].endWord && data[first * words + word] === data[second * words + word]) word++;
    if (word < fields[field].endWord) count++;
  }
  return count;
}

/** Up to `most` of the other eligible rows, those that differ from `row` in the fewest variables first. */
export function nearestRows(
  cover: Cover,
  row: number,
  most: number,
  isEligible: (other: number) => boolean,
  budget: Budget,
): number[] {
  budget.charge(distanceSteps(cover, cover.count));
  const byDistance: number[][] = [];
  for (let other = 0; other < cover.count; other++) {
    if (other !== row && isEligible(other)) (byDistance[differingVariables(cover, row, other)] ??= []).push(other);
  }
  const nearest: number[] = [];
  byDistance.forEach((rows) => nearest.push(...rows.slice(0, most - nearest.length)));
  return nearest;
}
