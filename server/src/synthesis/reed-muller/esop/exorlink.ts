import { popCount } from "../../../logic/bits";
import { copyWords } from "../../../logic/cover-algebra/cubes";
import type { Random } from "../../../logic/random";
import { LOW_BITS } from "../../../logic/space";
import { differingPairs, FARTHEST, type CubePool } from "./cube-pool";

const MOST_NEIGHBOURS = 48; // each slows the pricing of every order; one left out may hide a merge
const SAVING_SHIFT = 6; // the bits below a saving hold the random numbers that break ties

/**
 * The exorlink of two cubes (Song and Perkowski 1996). At distance d it rewrites them as d cubes, one for each
 * variable in which they differ. The variables are put in some order; a variable's cube has the XOR of both values
 * there, the second cube's values in the variables before it, and the first cube's elsewhere.
 *
 * Sets of linked variables are bit masks over `variables`. A neighbour is a cube of the pool that differs from the
 * pair in at most one other variable. Four words of `neighbours` describe it: the linked variables where it has the
 * first cube's value, the second's, their XOR; and whether it differs elsewhere. One scan thus prices every order.
 */
export class Exorlink {
  distance = 0;
  /** Of the chosen order: the cubes that merges will save, and the change in literals without them. */
  saved = 0;
  addedLiterals = 0;
  private firstRow = 0;
  private secondRow = 0;
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  private readonly cube: Int32Array;
  private readonly variables = new Int32Array(FARTHEST);
  private readonly order = new Int32Array(FARTHEST);
  private readonly neighbours = new Int32Array(4 * MOST_NEIGHBOURS);
  private neighbourCount = 0;
  /** By set of variables that are placed: the best saving so far, and the last variable on the way to it. */
  private readonly savings = new Int32Array(1 << FARTHEST);
  private readonly lastPlaced = new Int32Array(1 << FARTHEST);

  constructor(
    private readonly pool: CubePool,
    private readonly random: Random,
  ) {
    [this.first, this.second, this.cube] = [0, 1, 2].map(() => new Int32Array(pool.space.words));
  }

  /** Pairs a row with a random other one at distance `farthest` or less, if there is one. */
  pair(row: number, farthest: number): boolean {
    const { pool, first, second } = this;
    const { signatures } = pool;
    const { data, count } = pool.cover;
    const { words } = pool.space;
    const signature = signatures[row];
    let other = this.random.below(count);
    for (let scanned = 1; scanned <= count; scanned++, other = other === 0 ? count - 1 : other - 1) {
      let pairs = differingPairs(signatures[other], signature);
      pairs &= pairs - 1;
      pairs &= pairs - 1;
      if (farthest > 2) pairs &= pairs - 1;
      if (farthest > 3) pairs &= pairs - 1;
      if (pairs !== 0 || other === row) continue;
      this.distance = pool.distance(data, row * words, other, farthest);
      if (this.distance > farthest || this.distance === 0) continue;
      copyWords(this.distance, this.variables, 0, pool.differing, 0);
      copyWords(words, first, 0, data, row * words);
      copyWords(words, second, 0, data, other * words);
      this.firstRow = row;
      this.secondRow = other;
      pool.work += 60 + 2 * scanned;
      return true;
    }
    pool.work += 40 + 2 * count;
    return false;
  }

  /** Chooses the order whose cubes merge most with the pool, at random among equals. */
  plan(): void {
    const { distance, order, savings, lastPlaced, random } = this;
    this.findNeighbours();
    if (this.neighbourCount === 0) {
      for (let at = 0; at < distance; at++) {
        const place = random.below(at + 1);
        order[at] = order[place];
        order[place] = at;
      }
      this.saved = 0;
    } else {
      const all = (1 << distance) - 1;
      for (let placed = 1; placed <= all; placed++) {
        savings[placed] = -1;
        for (let at = 0; at < distance; at++) {
          if (!((placed >> at) & 1)) continue;
          const before = placed ^ (1 << at);
          const merges = this.savingOf(before, 1 << at, all ^ placed);
          const saving = savings[before] + (merges << SAVING_SHIFT) + (random.word() & 7);
          if (saving <= savings[placed]) continue;
          savings[placed] = saving;
          lastPlaced[placed] = at;
        }
      }
      for (let place = distance - 1, placed = all; place >= 0; placed ^= 1 << order[place--]) {
        order[place] = lastPlaced[placed];
      }
      this.saved = savings[all] >> SAVING_SHIFT;
      this.pool.work += (distance << (distance - 1)) * (8 + 3 * this.neighbourCount);
    }
    this.priceLiterals();
  }

  apply(): void {
    const { pool, first, second, cube, variables, order } = this;
    pool.remove(Math.max(this.firstRow, this.secondRow));
    pool.remove(Math.min(this.firstRow, this.secondRow));
    for (let place = 0; place < this.distance; place++) {
      const variable = variables[order[place]];
      copyWords(cube.length, cube, 0, first, 0);
      pool.xorVariable(cube, second, 0, variable);
      // The variable now has the XOR of both values, so one more XOR turns the first cube's into the second's.
      pool.xorVariable(first, cube, 0, variable);
      if (this.saved > 0) pool.add(cube);
      else if (!pool.isDontCare?.(cube, 0)) pool.append(cube, 0);
    }
  }

  private savingOf(fromSecond: number, xored: number, fromFirst: number): number {
    const { neighbours } = this;
    let saving = 0;
    for (let at = 0; at < 4 * this.neighbourCount; at += 4) {
      const unequal =
        (fromFirst & ~neighbours[at]) | (fromSecond & ~neighbours[at + 1]) | (xored & ~neighbours[at + 2]);
      if (unequal === 0 && neighbours[at + 3] === 0) return 2;
      if (unequal === 0 || ((unequal & (unequal - 1)) === 0 && neighbours[at + 3] === 0)) saving = 1;
    }
    return saving;
  }

  private findNeighbours(): void {
    const { pool, firstRow, secondRow } = this;
    const { signatures } = pool;
    const signature = signatures[firstRow];
    let others = LOW_BITS;
    for (let at = 0; at < this.distance; at++) others &= ~pool.signatureBits[this.variables[at]];
    this.neighbourCount = 0;
    for (let row = pool.cover.count - 1; row >= 0; row--) {
      const pairs = differingPairs(signatures[row], signature) & others;
      if ((pairs & (pairs - 1)) === 0 && row !== firstRow && row !== secondRow) this.describeNeighbour(row);
    }
    pool.work += 60 + 1.5 * pool.cover.count;
  }

  private describeNeighbour(row: number): void {
    const { pool, first, second, distance, neighbours } = this;
    const { data } = pool.cover;
    const rowAt = row * pool.space.words;
    let asFirst = 0;
    let asSecond = 0;
    let asXor = 0;
    for (let at = 0; at < distance; at++) {
      const variable = this.variables[at];
      const mask = pool.masks[variable];
      let offFirst = 0;
      let offSecond = 0;
      let offXor = 0;
      for (let word = pool.firstWords[variable]; word < pool.endWords[variable]; word++) {
        offFirst |= data[rowAt + word] ^ first[word];
        offSecond |= data[rowAt + word] ^ second[word];
        offXor |= data[rowAt + word] ^ first[word] ^ second[word];
      }
      if ((offFirst & mask) === 0) asFirst |= 1 << at;
      else if ((offSecond & mask) === 0) asSecond |= 1 << at;
      else if ((offXor & mask) === 0) asXor |= 1 << at;
    }
    pool.work += 15 * distance;
    if (this.neighbourCount === MOST_NEIGHBOURS) return;
    const inside = distance - popCount(asFirst);
    const outside = pool.distance(first, 0, row, inside + 1) - inside;
    const isExact = (asFirst | asSecond | asXor) === (1 << distance) - 1 && popCount(asXor) === 1;
    if (outside > (isExact ? 1 : 0)) return;
    const at = 4 * this.neighbourCount++;
    neighbours[at] = asFirst;
    neighbours[at + 1] = asSecond;
    neighbours[at + 2] = asXor;
    neighbours[at + 3] = outside;
  }

  /** Counts only the linked binary inputs, which is all that a move at distance 2 changes in most functions. */
  private priceLiterals(): void {
    const { pool, distance } = this;
    let added = 0;
    for (let place = 0; place < distance; place++) {
      const variable = this.variables[this.order[place]];
      if (variable >= pool.space.binaryInputs) continue;
      const mask = pool.masks[variable];
      const inFirst = Number((this.first[variable >> 4] & mask) !== mask);
      const inSecond = Number((this.second[variable >> 4] & mask) !== mask);
      added += inFirst * (place - 1) + inSecond * (distance - place - 2) + (inFirst ^ inSecond);
    }
    this.addedLiterals = added;
  }
}
