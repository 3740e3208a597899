import { lowestBit } from "../../../logic/bits";
import type { Random } from "../../../logic/random";
import { UNFED, type SearchState } from "./state";

/** Wrong cells that a new cube fails to take in before it stops trying. */
const MOST_MISSES = 6;

/**
 * Grows a new cube from a wrong cell: first over other wrong cells, then as far as it costs nothing.
 * The cube is drafted apart from the state, as its input words, its columns, and the sample points inside it.
 */
export class Grower {
  private readonly cube: Int32Array;
  private readonly trial: Int32Array;
  private readonly columns: Int32Array;
  private columnCount = 0;
  private readonly planes: Int8Array;
  private readonly region: Int32Array;
  private readonly rowStarts: Int32Array;
  /** Row i: the points that have none of the missing bits from the i-th on. */
  private readonly suffixes: Int32Array;
  private readonly prefix: Int32Array;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
    /** For each output, the input words of a cube with every bit of the inputs that it does not depend on. */
    private readonly idleBits: Int32Array,
  ) {
    const { outputWord, outputs } = state.space;
    const { stride } = state.sample;
    this.cube = new Int32Array(outputWord);
    this.trial = new Int32Array(outputWord);
    this.columns = new Int32Array(outputs);
    this.planes = new Int8Array(outputs).fill(UNFED);
    this.region = new Int32Array(stride);
    this.prefix = new Int32Array(stride);
    this.rowStarts = new Int32Array(32 * outputWord);
    this.suffixes = new Int32Array((32 * outputWord + 1) * stride);
  }

  /** Adds a cube that covers a point in a column, and returns its slot. */
  grow(point: number, column: number): number {
    const { state, cube } = this;
    const { outputWord } = state.space;
    for (let word = 0; word < outputWord; word++) {
      cube[word] = state.sample.points[point * outputWord + word] | this.idleBits[(column >> 1) * outputWord + word];
    }
    this.addColumn(column);
    this.mergeWrongCells(column & 1);
    this.expand();
    const slot = state.addCube(cube, 0);
    for (let index = 0; index < this.columnCount; index++) {
      state.connect(slot, this.columns[index]);
      this.planes[this.columns[index] >> 1] = UNFED;
    }
    this.columnCount = 0;
    return slot;
  }

  private addColumn(column: number): void {
    this.columns[this.columnCount++] = column;
    this.planes[column >> 1] = column & 1;
  }

  private mergeWrongCells(ownPlane: number): void {
    const { state, cube, trial, random, planes } = this;
    const { cells, sample, rules } = state;
    const { outputWord } = state.space;
    let value = this.valueOf(cube, -Infinity);
    const firstRank = random.below(cells.wrongSpotCount);
    let misses = 0;
    for (let turn = 0; turn < 2 * cells.wrongSpotCount + 2 && misses < MOST_MISSES; turn++) {
      const spot = cells.wrongSpots[(firstRank + turn) % cells.wrongSpotCount];
      const output = spot >> sample.strideShift;
      const isNewColumn = planes[output] === UNFED;
      const column = 2 * output + (!isNewColumn ? planes[output] : rules.sharedArray ? random.below(2) : ownPlane);
      const word = spot & (sample.stride - 1);
      const helped = cells.addingHelps[(column << sample.strideShift) + word];
      if (helped === 0 || (isNewColumn && !state.hasRoom(column))) continue;
      const point = 32 * word + randomBit(helped, random);
      let grows = isNewColumn;
      for (let part = 0; part < outputWord; part++) {
        trial[part] = cube[part] | sample.points[point * outputWord + part];
        grows ||= trial[part] !== cube[part];
      }
      if (!grows) continue;
      if (isNewColumn) this.addColumn(column);
      const trialValue = this.valueOf(trial, value + 1);
      if (trialValue > value) {
        value = trialValue;
        cube.set(trial);
      } else {
        misses++;
        if (isNewColumn) planes[this.columns[--this.columnCount] >> 1] = UNFED;
      }
    }
  }

  private valueOf(cube: Int32Array, floor: number): number {
    const { region, rowStarts } = this;
    const { sample } = this.state;
    const { having, usedWords } = sample;
    const missing = sample.listMissing(cube, 0, rowStarts);
    let work = missing;
    for (let word = 0; word < usedWords; word++) {
      let inside = -1;
      let index = 0;
      for (; index < missing && inside !== 0; index++) inside &= ~having[rowStarts[index] + word];
      region[word] = inside;
      work += index + 1;
    }
    sample.work += work;
    return this.valueOfRegion(floor);
  }

  /** Raises the missing bits in random order, each unless that loses weight. */
  private expand(): void {
    const { region, rowStarts, suffixes, prefix, random } = this;
    const { sample } = this.state;
    const { having, usedWords, strideShift } = sample;
    const missing = sample.listMissing(this.cube, 0, rowStarts);
    suffixes.fill(-1, missing * usedWords, (missing + 1) * usedWords);
    for (let index = missing - 1; index >= 0; index--) {
      const chosen = random.below(index + 1);
      const row = rowStarts[chosen];
      rowStarts[chosen] = rowStarts[index];
      rowStarts[index] = row;
      for (let word = 0, at = index * usedWords; word < usedWords; word++, at++) {
        suffixes[at] = suffixes[at + usedWords] & ~having[row + word];
      }
    }
    prefix.fill(-1, 0, usedWords);
    for (let index = 0; index < missing; index++) {
      const row = rowStarts[index];
      for (let word = 0, at = (index + 1) * usedWords; word < usedWords; word++, at++) {
        region[word] = prefix[word] & having[row + word] & suffixes[at];
      }
      if (this.valueOfRegion(0) >= 0) this.cube[row >> (strideShift + 5)] |= 1 << (row >> strideShift);
      else for (let word = 0; word < usedWords; word++) prefix[word] &= ~having[row + word];
    }
    sample.work += missing * (3 * usedWords + 10);
  }

  /** Gain less loss of covering `region` in the drafted columns; below `floor`, only some figure below that. */
  private valueOfRegion(floor: number): number {
    const { region, planes, columns, columnCount } = this;
    const { cells, sample } = this.state;
    const { strideShift, stride, usedWords } = sample;
    let value = 0;
    for (let rank = 0; rank < cells.wrongSpotCount; rank++) {
      const spot = cells.wrongSpots[rank];
      const word = spot & (stride - 1);
      const plane = planes[spot >> strideShift];
      if (plane === UNFED || region[word] === 0) continue;
      value += cells.weigh(spot, region[word] & cells.addingHelps[2 * spot - word + (plane << strideShift)]);
    }
    let work = 2 * cells.wrongSpotCount + 8;
    let word = 0;
    for (; word < usedWords && value >= floor; word++) {
      if (region[word] === 0) continue;
      for (let index = 0; index < columnCount; index++) {
        const hit = region[word] & cells.addingHurts[(columns[index] << strideShift) + word];
        if (hit !== 0) value -= cells.weigh(((columns[index] >> 1) << strideShift) + word, hit);
      }
      work += 4 + 3 * columnCount;
    }
    sample.work += work + word;
    return value;
  }
}

/** One of the set bits of a word that is not 0. */
export function randomBit(word: number, random: Random): number {
  const turn = random.word() & 31;
  return (lowestBit((word >>> turn) | (word << -turn)) + turn) & 31;
}
