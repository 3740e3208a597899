import { hasBit, popCount, setBit } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import { createCover, literalCount, pushCube, type Cover } from "../../../logic/cover";
import { removeContained } from "../../../logic/cover-algebra/containment";
import { contains, keepOnlyValue } from "../../../logic/cover-algebra/cubes";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_XOR } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { Space } from "../../../logic/space";
import type { Sets } from "../../core/sets";
import { bitsOf, drawPoint } from "../search/points";
import { Sample } from "../search/sample";
import { dealIntoSums } from "./deal";

/** One word of a sample. */
const POINTS_PER_CUBE = 32;
/** A closer poll is taken this many times more: that costs points, and saves a wrong literal. */
const CLEAR_MARGIN = 14;
const RECOUNTS = 7;
/** A product keeps this many literals whatever the polls say, and is polled this many times at most. */
const FEWEST_LITERALS = 3;
const MOST_ROUNDS = 2;

/** For each cube, how many more of its random points are ON than OFF. */
type Poll = (cubes: readonly Int32Array[]) => number[];

/**
 * Guesses two sums whose products seldom overlap, from the cover of their XOR, which is a single output.
 * `undefined` if they would have more than `limit` products.
 */
export function guessSparseSums(
  target: Sets,
  limit: number,
  random: Random,
  budget: Budget,
): ThreeLevelForm | undefined {
  const { space } = target.on;
  const pollOnce: Poll = (cubes) => {
    const points = new Int32Array(cubes.length * POINTS_PER_CUBE * space.outputWord);
    for (let point = 0; point < cubes.length * POINTS_PER_CUBE; point++) {
      drawPoint(
        space,
        cubes[Math.floor(point / POINTS_PER_CUBE)],
        0,
        random,
        points.subarray(point * space.outputWord),
      );
    }
    const sample = new Sample(target, points, 0);
    budget.charge(50 + sample.work / 200);
    return cubes.map((_, word) => popCount(sample.mustBeOn[word]) - popCount(sample.mustBeOff[word]));
  };
  const poll: Poll = (cubes) => recountCloseCalls(cubes, pollOnce);
  const products = guessProducts(target.on, limit, poll);
  if (!products) return undefined;
  const widest = removeContained(products, budget);
  // Two products belong to one sum if their overlap is ON, and to different sums if it is OFF.
  const { g1, g2 } = dealIntoSums(widest, (pairs) =>
    poll(pairs.map(([a, b]) => cubeAt(widest, a).map((bits, word) => bits & widest.data[b * space.words + word]))),
  );
  return threeLevel(g1, g2, [GATE_XOR]);
}

function recountCloseCalls(cubes: readonly Int32Array[], poll: Poll): number[] {
  const margins = poll(cubes);
  const close = [...cubes.keys()].filter((index) => Math.abs(margins[index]) < CLEAR_MARGIN);
  if (close.length === 0) return margins;
  const again = close.flatMap((index) => new Array<number>(RECOUNTS).fill(index));
  poll(again.map((index) => cubes[index])).forEach((margin, at) => (margins[again[at]] += margin));
  for (const index of close) margins[index] /= RECOUNTS + 1;
  return margins;
}

/**
 * A row of the cover is a product of one sum with a few more literals, which only dodge the other sum.
 * Beyond such a literal the function is mostly ON, and beyond a true one it is mostly OFF.
 */
function guessProducts(on: Cover, limit: number, poll: Poll): Cover | undefined {
  const { space } = on;
  const products = createCover(space);
  for (const row of [...Array(on.count).keys()].sort((a, b) => literalCount(on, a) - literalCount(on, b))) {
    const cube = cubeAt(on, row);
    let known = 0;
    while (known < products.count && !contains(space.words, products.data, known * space.words, cube, 0)) known++;
    if (known < products.count) continue;
    if (products.count === limit) return undefined;
    // A literal can look true beside others that only dodge, so the poll is taken again without those.
    for (let round = 0; round < MOST_ROUNDS && dropDodgingLiterals(space, cube, poll); round++);
    pushCube(products, cube);
  }
  return products;
}

/** Returns whether it dropped any. */
function dropDodgingLiterals(space: Space, cube: Int32Array, poll: Poll): boolean {
  const bits = [...Array(space.inputs).keys()].flatMap((input) => bitsOf(space, input));
  const missing = bits.filter((bit) => !hasBit(cube, 0, bit));
  const margins = poll(
    missing.map((bit) => {
      const neighbour = cube.slice();
      setBit(neighbour, 0, bit);
      keepOnlyValue(space, neighbour, 0, bit);
      return neighbour;
    }),
  );
  // In a function that is mostly ON, every literal would go, and the product would swallow all other rows.
  const dodging = [...missing.keys()]
    .sort((a, b) => margins[a] - margins[b])
    .filter((index, rank) => rank >= FEWEST_LITERALS && margins[index] > 0)
    .map((index) => missing[index]);
  for (const bit of dodging) setBit(cube, 0, bit);
  return dodging.length > 0;
}

function cubeAt({ space, data }: Cover, row: number): Int32Array {
  return data.slice(row * space.words, (row + 1) * space.words);
}
