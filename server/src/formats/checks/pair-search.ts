import { lowestBit } from "../../logic/bits";
import type { Budget } from "../../logic/budget";
import { EITHER, ONLY_ONE, ONLY_ZERO, type Cover } from "../../logic/cover";
import { contains, productsMeet } from "../../logic/cover-algebra/cubes";
import { LOW_BITS, type Field } from "../../logic/space";

/** A larger sample chooses a better split, at a cost for every split. The golden ratio spreads it without a period. */
const SAMPLE = { least: 12, oneIn: 32, stride: 0.618 };
/** What fits in one step of the budget. */
const PER_STEP = { keyWords: 40, pairs: 100 };
/** Below this many pairs, trying them all beats another split. */
const FEW_PAIRS = 400;
/** For each bit of a value's number below 32, the values that have it set. */
const VALUES_WITH_BIT = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/**
 * One side of the search. A cube's key is `keyWords` words of binary variables, laid out as in a cube: its binary
 * inputs, then one word for each field with the smallest cube that holds the numbers of its values. Cubes that meet,
 * or hold one another, have keys that do, so a split on a key's variable loses no pair.
 */
class Side {
  readonly order: Int32Array;
  readonly keyWords: number;
  /** For each variable of the keys, the sampled cubes that allow only 0, and only 1. */
  readonly tallies: Int32Array;
  private readonly keys: Int32Array;

  constructor(readonly cover: Cover) {
    const { binaryWords, fields, words } = cover.space;
    const keyWords = (this.keyWords = binaryWords + fields.length);
    this.keys = new Int32Array(cover.count * keyWords);
    this.order = new Int32Array(cover.count);
    this.tallies = new Int32Array(32 * keyWords);
    for (let row = 0, at = 0; row < cover.count; row++) {
      this.order[row] = row;
      for (let word = 0; word < binaryWords; word++) this.keys[at++] = cover.data[row * words + word];
      for (const field of fields) this.keys[at++] = fieldKey(cover.data, row * words, field);
    }
  }

  /** Fills `tallies` from evenly spread cubes of a part of `order`, and returns how many it took. */
  sample(start: number, end: number): number {
    const { keys, keyWords, tallies } = this;
    const size = Math.min(end - start, SAMPLE.least + Math.floor((end - start) / SAMPLE.oneIn));
    tallies.fill(0);
    for (let drawn = 0; drawn < size; drawn++) {
      const at =
        this.order[start + Math.floor(((drawn + ((drawn * SAMPLE.stride) % 1)) * (end - start)) / size)] * keyWords;
      for (let word = 0; word < keyWords; word++) {
        const key = keys[at + word];
        const literals = (key ^ (key >>> 1)) & LOW_BITS;
        for (let bits = key & (literals | (literals << 1)); bits !== 0; bits &= bits - 1)
          tallies[32 * word + lowestBit(bits)]++;
      }
    }
    return size;
  }

  /** Moves the cubes that have (or lack) a literal to the front of a part of `order`, and returns where they end. */
  gather(start: number, end: number, variable: number, literal: number, has = true): number {
    const { keys, keyWords, order } = this;
    const [word, shift] = [variable >> 4, (variable & 15) << 1];
    for (let place = start; place < end; place++) {
      const row = order[place];
      if ((((keys[row * keyWords + word] >>> shift) & 3) === literal) !== has) continue;
      order[place] = order[start];
      order[start++] = row;
    }
    return start;
  }

  /** The same for the cubes that feed an output which a cube in the other side's part feeds. */
  gatherSharingOutputs(start: number, end: number, other: Side, otherStart: number, otherEnd: number): number {
    const { outputWord, words } = this.cover.space;
    const { order } = this;
    for (let word = outputWord; word < words; word++) {
      let fed = 0;
      for (let place = otherStart; place < otherEnd; place++)
        fed |= other.cover.data[other.order[place] * words + word];
      for (let place = start; place < end; place++) {
        const row = order[place];
        if ((this.cover.data[row * words + word] & fed) === 0) continue;
        order[place] = order[start];
        order[start++] = row;
      }
    }
    return start;
  }
}

function fieldKey(data: Int32Array, at: number, { size, firstWord, endWord }: Field): number {
  let key = -1;
  for (let bit = 0; 1 << bit < size; bit++) {
    let literal = 0;
    for (let word = firstWord; word < endWord; word++) {
      const withBit = bit < 5 ? VALUES_WITH_BIT[bit] : -(((word - firstWord) >> (bit - 5)) & 1);
      literal |= (data[at + word] & ~withBit ? ONLY_ZERO : 0) | (data[at + word] & withBit ? ONLY_ONE : 0);
    }
    key ^= (literal ^ EITHER) << (2 * bit);
  }
  return key;
}

/**
 * Finds the pairs of a cube from `first` and one from `second` that meet, or where the first lies within the second.
 * It splits both lists on the variable that rules out most pairs, so a truth table takes time n log n.
 */
export class PairSearch {
  /** Cubes that need no further pair. `visit` marks them. */
  readonly firstDone: Uint8Array;
  readonly secondDone: Uint8Array;
  private readonly first: Side;
  private readonly second: Side;
  private isStopped = false;

  /** `visit` returns whether to go on. Past the budget the search ends quietly. */
  constructor(
    first: Cover,
    second: Cover,
    private readonly relation: "meets" | "within",
    private readonly budget: Budget,
    private readonly visit: (firstRow: number, secondRow: number) => boolean,
  ) {
    [this.first, this.second] = [new Side(first), new Side(second)];
    [this.firstDone, this.secondDone] = [new Uint8Array(first.count), new Uint8Array(second.count)];
  }

  /** Returns whether every pair was seen. */
  run(): boolean {
    this.search(0, this.first.cover.count, 0, this.second.cover.count);
    return !this.isStopped;
  }

  private search(start: number, end: number, otherStart: number, otherEnd: number): void {
    const { first, second } = this;
    if (start === end || otherStart === otherEnd || (this.isStopped ||= this.budget.exhausted)) return;
    if ((end - start) * (otherEnd - otherStart) > FEW_PAIRS) {
      this.budget.spend(((end - start + otherEnd - otherStart) * first.keyWords) / PER_STEP.keyWords);
      end = first.gatherSharingOutputs(start, end, second, otherStart, otherEnd);
      otherEnd = second.gatherSharingOutputs(otherStart, otherEnd, first, start, end);
    }
    const variable = this.chooseVariable(start, end, otherStart, otherEnd);
    if (variable < 0) return this.tryPairs(start, end, otherStart, otherEnd);
    const zerosEnd = first.gather(start, end, variable, ONLY_ZERO);
    const onesEnd = first.gather(zerosEnd, end, variable, ONLY_ONE);
    this.search(start, zerosEnd, otherStart, second.gather(otherStart, otherEnd, variable, ONLY_ONE, false));
    this.search(zerosEnd, onesEnd, otherStart, second.gather(otherStart, otherEnd, variable, ONLY_ZERO, false));
    if (onesEnd === end) return;
    this.search(
      onesEnd,
      end,
      otherStart,
      this.relation === "meets" ? otherEnd : second.gather(otherStart, otherEnd, variable, EITHER),
    );
  }

  /** -1 where no split saves more than it costs. */
  private chooseVariable(start: number, end: number, otherStart: number, otherEnd: number): number {
    const [count, otherCount] = [end - start, otherEnd - otherStart];
    if (count * otherCount <= FEW_PAIRS) return -1;
    const [size, otherSize] = [this.first.sample(start, end), this.second.sample(otherStart, otherEnd)];
    const [tallies, otherTallies] = [this.first.tallies, this.second.tallies];
    let best = -1;
    let mostRuledOut = (4 * (count + otherCount) * size * otherSize) / (count * otherCount);
    for (let bit = 0; bit < tallies.length; bit += 2) {
      const ruledOut =
        this.relation === "meets"
          ? tallies[bit] * otherTallies[bit + 1] + tallies[bit + 1] * otherTallies[bit]
          : (size - tallies[bit]) * otherTallies[bit] + (size - tallies[bit + 1]) * otherTallies[bit + 1];
      if (ruledOut <= mostRuledOut) continue;
      mostRuledOut = ruledOut;
      best = bit >> 1;
    }
    return best;
  }

  private tryPairs(start: number, end: number, otherStart: number, otherEnd: number): void {
    const { first, second, firstDone, secondDone } = this;
    const { space, data } = first.cover;
    const { words, outputWord } = space;
    const otherData = second.cover.data;
    const isWithin = this.relation === "within";
    for (let place = start; place < end && !(this.isStopped ||= this.budget.exhausted); place++) {
      const row = first.order[place];
      const at = row * words;
      this.budget.spend((otherEnd - otherStart) / PER_STEP.pairs);
      for (let otherPlace = otherStart; otherPlace < otherEnd && !firstDone[row]; otherPlace++) {
        const otherRow = second.order[otherPlace];
        const otherAt = otherRow * words;
        if (
          isWithin ? !contains(words, otherData, otherAt, data, at) : !productsMeet(space, data, at, otherData, otherAt)
        )
          continue;
        let shared = 0;
        for (let word = outputWord; word < words; word++) shared |= data[at + word] & otherData[otherAt + word];
        if (shared !== 0 && !secondDone[otherRow] && (this.isStopped = !this.visit(row, otherRow))) return;
      }
    }
  }
}
