import type { Budget } from "../../logic/budget";
import {
  concatCovers,
  createCover,
  feedsOutput,
  pushCube,
  pushProduct,
  setFeedsOutput,
  type Cover,
} from "../../logic/cover";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import type { Random } from "../../logic/random";
import type { Sets } from "../core/sets";
import { runMinimizer, smaller, sparse, type Minimizer } from "./minimizer";
import { ownParts, reduce } from "./reduce";

/** More draws, copies, moves and remembered rounds each give a round more to choose from, and leave time for fewer. */
const MOST_DRAWS = 10;
const MOST_COPIES = 6;
const MOVES_PER_ROW = 30;
const REMEMBERED_ROUNDS = 3;

/**
 * Searches on from a right cover until the budget is spent. Each round draws primes near the cover at random, and
 * chooses a cover among the old and the new together. The result is no larger.
 */
export function searchPrimes(sets: Sets, start: Cover, budget: Budget, random: Random): Cover {
  const steps = (minimizer: Minimizer): void => {
    minimizer.settle();
    minimizer.setEssentialsAside();
    let earlier: Cover[] = [];
    while (minimizer.cover.count > 0 && !budget.exhausted) {
      const drawn = drawPrimes(minimizer, budget.remaining / 3);
      minimizer.choose(concatCovers(drawn, ...earlier), MOVES_PER_ROW);
      earlier = [drawn, ...earlier].slice(0, REMEMBERED_ROUNDS - 1);
    }
  };
  return smaller(sparse(sets, runMinimizer(sets, start, budget, steps, random), budget), start);
}

function drawPrimes({ cover, care, expander, random }: Minimizer, steps: number): Cover {
  const { budget } = care.meter;
  const end = budget.spent + steps;
  const parts = ownParts(cover, care);
  const targets = new CubeIndex(parts, care.meter);
  let drawn = createCover(cover.space);
  let current = cover;
  for (let draws = 1 + random.below(MOST_DRAWS); draws > 0 && budget.spent < end; draws--) {
    for (let row = 0; row < parts.count; row++) {
      expander.grow(parts, row, targets, false, random);
      pushCube(drawn, expander.cube);
    }
    const splits = current === cover && random.below(3) === 0;
    if (splits) current = splitOutputs(cover, random);
    const order = Int32Array.from({ length: current.count }, (_, row) => row);
    const reduced = reduce(current, care, random.shuffle(order));
    const isPrime = splits ? undefined : reduced.unchanged;
    current = expander.expand(reduced.cover, { isPrime, random, isGreedy: random.below(2) === 0 });
    drawn = concatCovers(drawn, current);
  }
  return drawn;
}

/** Deals each cube's outputs out to a few copies of it, which can then shrink and grow apart. */
function splitOutputs(cover: Cover, random: Random): Cover {
  const split = createCover(cover.space);
  for (let row = 0; row < cover.count; row++) {
    const copies = new Array<number | undefined>(MOST_COPIES);
    for (let output = 0; output < cover.space.outputs; output++) {
      if (!feedsOutput(cover, row, output)) continue;
      setFeedsOutput(split, (copies[random.below(MOST_COPIES)] ??= pushProduct(split, cover, row)), output);
    }
  }
  return split;
}
