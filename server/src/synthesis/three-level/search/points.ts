import { clearBit, hasBit, setBit } from "../../../logic/bits";
import type { Cover } from "../../../logic/cover";
import type { Random } from "../../../logic/random";
import { firstBit, LOW_BITS, valueCount, type Space } from "../../../logic/space";

export function pointCount(space: Space, inputs: readonly number[]): number {
  return inputs.reduce((count, input) => count * valueCount(space, input), 1);
}

/** Every combination of values of the given inputs. The points have no bit for the other inputs. */
export function everyPoint(space: Space, inputs: readonly number[]): Int32Array {
  const count = pointCount(space, inputs);
  const points = new Int32Array(count * space.outputWord);
  for (let point = 0; point < count; point++) {
    let rest = point;
    for (const input of inputs) {
      const values = valueCount(space, input);
      setBit(points, point * space.outputWord, firstBit(space, input) + (rest % values));
      rest = Math.floor(rest / values);
    }
  }
  return points;
}

/** Writes a random point of the cube at word `at` of `source`. */
export function drawPoint(space: Space, source: Int32Array, at: number, random: Random, point: Int32Array): void {
  for (let word = 0; word < space.binaryWords; word++) {
    const cube = source[at + word];
    const free = cube & (cube >>> 1) & LOW_BITS;
    const ones = free & random.word();
    point[word] = cube & ~ones & ~((free & ~ones) << 1);
  }
  if (space.binaryInputs & 15) point[space.binaryWords - 1] &= ~(-1 << (2 * space.binaryInputs));
  for (let input = space.binaryInputs; input < space.inputs; input++) {
    const { size, firstWord, endWord } = space.fields[input - space.binaryInputs];
    let value = random.below(size);
    while (!hasBit(source, at + firstWord, value)) value = random.below(size);
    point.fill(0, firstWord, endWord);
    setBit(point, firstWord, value);
  }
}

/** Up to `limit` distinct points that show where the cubes end: one inside each, and its neighbours just outside. */
export function boundaryPoints(cover: Cover, limit: number, random: Random): Int32Array {
  const { space } = cover;
  const found = new Map<number, Int32Array>();
  const point = new Int32Array(space.outputWord);
  const keep = (chosen: Int32Array): void => {
    if (found.size < limit) found.set(hashWords(chosen, 0, chosen.length), chosen);
  };
  const rows = random.shuffle([...Array(cover.count).keys()]);
  for (let turn = 0; turn < 2 * rows.length && found.size < limit; turn++) {
    const at = rows[turn % rows.length] * space.words;
    drawPoint(space, cover.data, at, random, point);
    keep(point.slice());
    for (let input = 0; input < space.inputs; input++) {
      const [first, values] = [firstBit(space, input), valueCount(space, input)];
      for (let bit = first; bit < first + values; bit++) {
        if (hasBit(cover.data, at, bit)) continue;
        const neighbour = point.slice();
        moveTo(space, neighbour, input, bit);
        keep(neighbour);
      }
    }
  }
  const points = new Int32Array(found.size * space.outputWord);
  [...found.values()].forEach((chosen, index) => points.set(chosen, index * space.outputWord));
  return points;
}

export function randomPoints(space: Space, count: number, random: Random): Int32Array {
  const points = new Int32Array(count * space.outputWord);
  for (let point = 0; point < count; point++)
    drawPoint(space, space.full, 0, random, points.subarray(point * space.outputWord));
  return points;
}

export function bitsOf(space: Space, input: number): number[] {
  const bits: number[] = [];
  for (let value = 0; value < valueCount(space, input); value++) bits.push(firstBit(space, input) + value);
  return bits;
}

function moveTo(space: Space, point: Int32Array, input: number, bit: number): void {
  const first = firstBit(space, input);
  for (let other = first; other < first + valueCount(space, input); other++) clearBit(point, 0, other);
  setBit(point, 0, bit);
}

export function hashWords(words: Int32Array, at: number, count: number): number {
  let hash = 0;
  for (let word = at; word < at + count; word++) {
    hash = Math.imul(hash ^ words[word], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
