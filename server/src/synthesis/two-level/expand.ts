import { lowestBit, popCount, setBit } from "../../logic/bits";
import { unlessOutOfSteps } from "../../logic/budget";
import { createCover, pushCube, type Cover } from "../../logic/cover";
import { CubeIndex, listBits } from "../../logic/cover-algebra/cube-index";
import { contains, copyWords } from "../../logic/cover-algebra/cubes";
import type { Meter } from "../../logic/cover-algebra/meter";
import type { Random } from "../../logic/random";
import type { Space } from "../../logic/space";
import type { Obstacles } from "./obstacles";
import { rarestFirst } from "./order";

/** How many cubes that could be absorbed next are weighed against each other. */
const MOST_RIVALS = 48;

/** Espresso's EXPAND (Rudell and Sangiovanni-Vincentelli, 1987): grows cubes into primes that absorb other cubes. */
export class Expander {
  /** The cube being grown. */
  readonly cube: Int32Array;
  private readonly ceiling: Int32Array;
  private readonly trial: Int32Array;
  /** The rows that could be absorbed next, and for each, as a cube, the bits that absorbing it would rule out. */
  private readonly rivals = new Int32Array(MOST_RIVALS);
  private readonly lost: Int32Array;
  private readonly tallies: Int32Array;
  private readonly words: number;
  /** How many rows at the head of the list of targets are known to be out of reach. */
  private hopeless = 0;

  constructor(
    private readonly space: Space,
    private readonly obstacles: Obstacles,
    private readonly meter: Meter,
  ) {
    this.words = space.words;
    this.cube = new Int32Array(space.words);
    this.ceiling = new Int32Array(space.words);
    this.trial = new Int32Array(space.words);
    this.lost = new Int32Array(MOST_RIVALS * space.words);
    this.tallies = new Int32Array(space.words << 5);
  }

  /**
   * Makes every cube prime and drops those that a prime absorbs. TableRows flagged in `isPrime` are left as they are.
   * Where the budget runs out, so are the rest.
   */
  expand(cover: Cover, { isPrime, keepOutputs = false, random, isGreedy }: ExpandOptions = {}): Cover {
    const { words, cube } = this;
    const targets = new CubeIndex(cover, this.meter);
    const primes = createCover(cover.space, cover.count);
    const order = rarestFirst(cover, this.meter);
    random?.shuffle(order);
    const chance = isGreedy ? undefined : random;
    for (let row = 0; isPrime && row < cover.count; row++) {
      if (!isPrime[row]) continue;
      targets.hide(row);
      pushCube(primes, cover.data, row * words);
    }
    unlessOutOfSteps(() => {
      for (const row of order) {
        if (!targets.has(row)) continue;
        this.grow(cover, row, targets, keepOutputs, chance);
        const absorbed = targets.findInside(cube, 0);
        for (let next = 0; next < absorbed; next++) targets.hide(targets.found[next]);
        pushCube(primes, cube);
      }
    });
    for (const row of order) if (targets.has(row)) pushCube(primes, cover.data, row * words);
    return primes;
  }

  /**
   * Leaves in `cube` a prime that holds a row, and as many as it can of the rows present in `targets`. False if it
   * has found that no other prime holds the row.
   */
  grow(cover: Cover, row: number, targets: CubeIndex, keepOutputs: boolean, random?: Random): boolean {
    const { words, cube, ceiling, obstacles } = this;
    const { full, outputWord } = this.space;
    copyWords(words, cube, 0, cover.data, row * words);
    for (let word = 0; word < words; word++)
      ceiling[word] = keepOutputs && word >= outputWord ? cube[word] : full[word];
    obstacles.reset();
    obstacles.lowerCeiling(cube, ceiling);
    if (this.reachesCeiling()) return false;
    const { found } = targets;
    let count = this.keepReachable(cover.data, found, targets.findInside(ceiling, 0));
    this.hopeless = 0;
    while (count > 0) {
      const rivals = this.findRivals(cover.data, found, count);
      if (rivals > 0) {
        const chosen = random ? this.rivals[random.below(rivals)] : this.bestRival(cover.data, rivals);
        for (let word = 0; word < words; word++) cube[word] |= cover.data[chosen * words + word];
      } else if (random) break;
      else this.raiseMostWanted(cover.data, found, count);
      obstacles.lowerCeiling(cube, ceiling);
      if (this.reachesCeiling()) return true;
      count = this.keepReachable(cover.data, found, count);
    }
    while (!this.reachesCeiling()) {
      if (random) this.raiseAny(random);
      else obstacles.raiseHarmless(cube, ceiling);
      if (!this.isAtCeiling()) obstacles.lowerCeiling(cube, ceiling);
    }
    return true;
  }

  /** Where nothing is in the way, the cube grows there at once. */
  private reachesCeiling(): boolean {
    if (this.obstacles.isClear) copyWords(this.words, this.cube, 0, this.ceiling, 0);
    return this.isAtCeiling();
  }

  private isAtCeiling(): boolean {
    return contains(this.words, this.cube, 0, this.ceiling, 0);
  }

  /** Keeps the rows that lie under the ceiling and not yet in the cube. */
  private keepReachable(data: Int32Array, rows: Int32Array, count: number): number {
    const { words, cube, ceiling, hopeless } = this;
    let kept = 0;
    this.hopeless = 0;
    for (let next = 0; next < count; next++) {
      const at = rows[next] * words;
      if (!contains(words, ceiling, 0, data, at) || contains(words, cube, 0, data, at)) continue;
      rows[kept++] = rows[next];
      if (next < hopeless) this.hopeless = kept;
    }
    this.meter.count(count * (2 + words));
    return kept;
  }

  /** Lists rows that the cube can absorb. One that it cannot now, it never can, and joins the hopeless. */
  private findRivals(data: Int32Array, rows: Int32Array, count: number): number {
    const { words, cube, trial, lost } = this;
    let rivals = 0;
    for (let next = this.hopeless; next < count && rivals < MOST_RIVALS; next++) {
      const row = rows[next];
      for (let word = 0; word < words; word++) {
        trial[word] = cube[word] | data[row * words + word];
        lost[rivals * words + word] = 0;
      }
      if (this.obstacles.admits(trial, this.ceiling, lost, rivals * words)) {
        this.rivals[rivals++] = row;
      } else {
        rows[next] = rows[this.hopeless];
        rows[this.hopeless++] = row;
      }
    }
    return rivals;
  }

  /** The rival that leaves the most others within reach, and then the nearest. */
  private bestRival(data: Int32Array, count: number): number {
    const { words, rivals, lost, cube } = this;
    let best = 0;
    let bestScore = -(1 << 30);
    for (let rival = 0; rival < count; rival++) {
      let score = 0;
      for (let other = 0; other < count; other++) {
        let clash = 0;
        for (let word = 0; word < words; word++)
          clash |= lost[rival * words + word] & data[rivals[other] * words + word];
        if (!clash) score += words << 5;
      }
      for (let word = 0; word < words; word++) score -= popCount(data[rivals[rival] * words + word] & ~cube[word]);
      if (score <= bestScore) continue;
      bestScore = score;
      best = rivals[rival];
    }
    this.meter.count(count * count * (1 + words));
    return best;
  }

  /** With nothing to absorb whole, overlaps as many rows as it can, which lets them shrink later. */
  private raiseMostWanted(data: Int32Array, rows: Int32Array, count: number): void {
    const { words, cube, ceiling, tallies } = this;
    let best = 0;
    let most = 0;
    for (let word = 0; word < words; word++) {
      const open = ceiling[word] & ~cube[word];
      if (!open) continue;
      for (let bits = open; bits; bits &= bits - 1) tallies[lowestBit(bits)] = 0;
      for (let next = 0; next < count; next++) {
        for (let bits = open & data[rows[next] * words + word]; bits; bits &= bits - 1) {
          if (++tallies[lowestBit(bits)] <= most) continue;
          most++;
          best = (word << 5) + lowestBit(bits);
        }
      }
      this.meter.count(count * (1 + popCount(open)));
    }
    setBit(cube, 0, best);
  }

  private raiseAny(random: Random): void {
    const { cube, ceiling, tallies: open } = this;
    let count = 0;
    for (let word = 0; word < this.words; word++) count = listBits(open, count, word, ceiling[word] & ~cube[word]);
    setBit(cube, 0, open[random.below(count)]);
  }
}

export interface ExpandOptions {
  readonly isPrime?: Uint8Array;
  /** Grow the inputs only. */
  readonly keepOutputs?: boolean;
  /** Makes every choice by chance. */
  readonly random?: Random;
  /** Leaves only the order of the cubes to chance. */
  readonly isGreedy?: boolean;
}
