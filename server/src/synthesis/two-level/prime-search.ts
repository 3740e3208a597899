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

function drawPrimes(minimizer: Minimizer, steps: number): Cover {
  const { cover, care, random } = minimizer;
  const { budget } = care.meter;
  const end = budget.spent + steps;
  const parts = new PartGrower(minimizer);
  let drawn = createCover(cover.space);
  let current = cover;
  for (let draws = 1 + random.below(MOST_DRAWS); draws > 0 && budget.spent < end; draws--) {
    const grown = parts.grow();
    const isSplit = current === cover && random.below(3) === 0;
    if (isSplit) current = dealOutputs(cover, random);
    current = regrow(minimizer, current, { isSplit, isGreedy: random.below(2) === 0 });
    drawn = concatCovers(drawn, grown, current);
  }
  return drawn;
}

/** What is left of each cube in play when it alone is reduced, to be grown again and again by chance. */
export class PartGrower {
  private readonly parts: Cover;
  private readonly targets: CubeIndex;
  /** The parts that may lie in more than one prime. */
  loose: number[];

  constructor(private readonly minimizer: Minimizer) {
    this.parts = ownParts(minimizer.cover, minimizer.care);
    this.targets = new CubeIndex(this.parts, minimizer.care.meter);
    this.loose = Array.from({ length: this.parts.count }, (_, row) => row);
  }

  /** A prime for each loose part. */
  grow(isGreedy = false): Cover {
    const { expander, random } = this.minimizer;
    const primes = createCover(this.parts.space, this.loose.length);
    this.loose = this.loose.filter((row) => {
      const isLoose = expander.grow(this.parts, row, this.targets, false, isGreedy ? undefined : random);
      if (isLoose) pushCube(primes, expander.cube);
      return isLoose;
    });
    return primes;
  }
}

/** Reduces and expands a cover in a random order. Its cubes must be prime, unless it `isSplit`. The result is no larger. */
export function regrow(
  { care, expander, random }: Minimizer,
  cover: Cover,
  { isSplit = false, isGreedy = false } = {},
): Cover {
  const order = Int32Array.from({ length: cover.count }, (_, row) => row);
  const reduced = reduce(cover, care, random.shuffle(order));
  return expander.expand(reduced.cover, { isPrime: isSplit ? undefined : reduced.unchanged, random, isGreedy });
}

/** Deals each cube's outputs out to a few copies of it, which can then shrink and grow apart. */
export function dealOutputs(cover: Cover, random: Random): Cover {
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
