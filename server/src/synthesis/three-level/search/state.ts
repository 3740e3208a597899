import { hasBit } from "../../../logic/bits";
import { createCover, feedsOutput, pushBlankProduct, setFeedsOutput } from "../../../logic/cover";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import type { Space } from "../../../logic/space";
import { secondTermsUnder, type Rules } from "../rules";
import { Cells } from "./cells";
import type { Sample } from "./sample";

export const UNFED = -1;

/**
 * The cubes of a three-level form under search, with what they cover of the sample.
 *
 * A cube lives in a slot. `inputs` holds its input words. `regions` holds two rows of sample words for it: the points
 * inside it, then the points near it, which lack exactly one bit. Raising bit b therefore adds `near & having[b]`, and
 * lowering it removes `inside & having[b]`. `planes[slot * outputs + output]` is the plane in which the cube feeds that
 * output, and `columns` lists the same.
 */
export class SearchState {
  readonly space: Space;
  readonly cells: Cells;
  readonly inputs: Int32Array;
  readonly regions: Int32Array;
  readonly planes: Int8Array;
  readonly columns: Int32Array;
  readonly columnCounts: Int32Array;
  /** How many cubes feed each column. */
  readonly terms: Int32Array;
  /** The slots in use, then the free ones. */
  readonly slots: Int32Array;
  count = 0;

  private readonly rowStarts: Int32Array;

  constructor(
    readonly sample: Sample,
    readonly rules: Rules,
    readonly capacity: number,
  ) {
    const { outputWord, outputs } = (this.space = sample.space);
    this.cells = new Cells(sample);
    this.inputs = new Int32Array(capacity * outputWord);
    this.regions = new Int32Array(2 * capacity * sample.stride);
    this.planes = new Int8Array(capacity * outputs).fill(UNFED);
    this.columns = new Int32Array(capacity * outputs);
    this.columnCounts = new Int32Array(capacity);
    this.terms = new Int32Array(2 * outputs);
    this.slots = Int32Array.from({ length: capacity }, (_, slot) => slot);
    this.rowStarts = new Int32Array(32 * outputWord);
  }

  inside(slot: number): number {
    return slot << (this.sample.strideShift + 1);
  }

  near(slot: number): number {
    return this.inside(slot) + this.sample.stride;
  }

  /** A copy, which stays as it is while cubes come and go. */
  liveSlots(): Int32Array {
    return this.slots.slice(0, this.count);
  }

  columnsOf(slot: number): Int32Array {
    const first = slot * this.space.outputs;
    return this.columns.slice(first, first + this.columnCounts[slot]);
  }

  /** Whether the rules let a cube feed a column that it does not feed yet. */
  mayFeed(slot: number, column: number): boolean {
    const first = slot * this.space.outputs;
    if (this.planes[first + (column >> 1)] !== UNFED || !this.hasRoom(column)) return false;
    return this.rules.sharedArray || ((this.columns[first] ^ column) & 1) === 0;
  }

  hasRoom(column: number): boolean {
    return (column & 1) === 0 || this.terms[column] < secondTermsUnder(this.rules, this.cells.gates[column >> 1]);
  }

  /** Adds a cube that feeds nothing yet, and returns its slot. */
  addCube(source: Int32Array, at: number): number {
    const { outputWord } = this.space;
    const slot = this.slots[this.count++];
    for (let word = 0; word < outputWord; word++) this.inputs[slot * outputWord + word] = source[at + word];
    this.locate(slot, 0);
    return slot;
  }

  removeCube(slot: number): void {
    const first = slot * this.space.outputs;
    while (this.columnCounts[slot] > 0) this.disconnect(slot, this.columns[first]);
  }

  connect(slot: number, column: number): void {
    const first = slot * this.space.outputs;
    this.planes[first + (column >> 1)] = column & 1;
    this.columns[first + this.columnCounts[slot]++] = column;
    this.terms[column]++;
    this.paintColumn(slot, column, 0);
  }

  /** A cube that then feeds nothing is removed. */
  disconnect(slot: number, column: number): void {
    const { columns, slots } = this;
    const first = slot * this.space.outputs;
    this.paintColumn(slot, column, -1);
    this.terms[column]--;
    this.planes[first + (column >> 1)] = UNFED;
    columns[columns.indexOf(column, first)] = columns[first + --this.columnCounts[slot]];
    if (this.columnCounts[slot] > 0) return;
    slots[slots.indexOf(slot)] = slots[--this.count];
    slots[this.count] = slot;
  }

  clearColumn(column: number): void {
    for (const slot of this.liveSlots()) {
      if (this.planes[slot * this.space.outputs + (column >> 1)] === (column & 1)) this.disconnect(slot, column);
    }
  }

  /** Moves a cube to the other sum of each of its outputs. */
  switchPlanes(slot: number): void {
    const first = slot * this.space.outputs;
    for (let index = first; index < first + this.columnCounts[slot]; index++) {
      const column = this.columns[index];
      this.paintColumn(slot, column, -1);
      this.paintColumn(slot, column ^ 1, 0);
      this.terms[column]--;
      this.terms[column ^ 1]++;
      this.columns[index] ^= 1;
      this.planes[first + (column >> 1)] ^= 1;
    }
  }

  raise(slot: number, bit: number): void {
    this.paintRegion(slot, this.near(slot), bit << this.sample.strideShift, 0);
    this.inputs[slot * this.space.outputWord + (bit >> 5)] |= 1 << bit;
    this.locate(slot, 0);
  }

  lower(slot: number, bit: number): void {
    const { regions } = this;
    const { having, strideShift, stride, usedWords } = this.sample;
    const inside = this.inside(slot);
    const row = bit << strideShift;
    this.paintRegion(slot, inside, row, -1);
    this.inputs[slot * this.space.outputWord + (bit >> 5)] &= ~(1 << bit);
    for (let word = 0; word < usedWords; word++) {
      const lost = having[row + word];
      const before = regions[inside + word];
      regions[inside + word] = before & ~lost;
      regions[inside + stride + word] = (regions[inside + stride + word] & ~lost) | (before & lost);
    }
    this.sample.work += 2 * usedWords;
  }

  allows(slot: number, bit: number): boolean {
    return hasBit(this.inputs, slot * this.space.outputWord, bit);
  }

  /** Takes in the points that the sample has gained since it had `oldCount`. */
  takeNewPoints(oldCount: number): void {
    const { sample, cells, space } = this;
    const firstWord = oldCount >> 5;
    sample.label(firstWord);
    for (let rank = 0; rank < this.count; rank++) {
      const slot = this.slots[rank];
      this.locate(slot, firstWord);
      for (let word = firstWord; word < sample.usedWords; word++) {
        const points = this.regions[this.inside(slot) + word] & (word === firstWord ? -1 << oldCount : -1);
        for (let index = 0; points !== 0 && index < this.columnCounts[slot]; index++) {
          cells.paint(this.columns[slot * space.outputs + index], word, points, 0);
        }
      }
    }
    for (let output = 0; output < space.outputs; output++) {
      for (let word = firstWord; word < sample.usedWords; word++) cells.refresh(output, word);
    }
  }

  /** Replaces all cubes. The form's gates must be ones that `Cells` knows. */
  load(form: ThreeLevelForm): void {
    const { words, outputs, outputWord } = this.space;
    while (this.count > 0) this.removeCube(this.slots[0]);
    form.gates.forEach((gate, output) => this.cells.setGate(output, gate));
    [form.g1, form.g2].forEach((cover, plane) => {
      for (let row = 0; row < cover.count; row++) {
        let slot = plane === 1 && this.rules.sharedArray ? this.findCube(cover.data, row * words) : -1;
        for (let output = 0; output < outputs; output++) {
          if (!feedsOutput(cover, row, output)) continue;
          if (slot < 0 || this.planes[slot * outputs + output] !== UNFED) slot = this.addCube(cover.data, row * words);
          this.connect(slot, 2 * output + plane);
        }
      }
    });
    this.sample.work += this.count * (outputs + outputWord);
  }

  snapshot(): ThreeLevelForm {
    const { space } = this;
    const covers = [createCover(space, this.count), createCover(space, this.count)];
    for (let rank = 0; rank < this.count; rank++) {
      const slot = this.slots[rank];
      covers.forEach((cover, plane) => {
        let row = -1;
        for (let index = 0; index < this.columnCounts[slot]; index++) {
          const column = this.columns[slot * space.outputs + index];
          if ((column & 1) !== plane) continue;
          if (row < 0) row = pushBlankProduct(cover);
          setFeedsOutput(cover, row, column >> 1);
        }
        for (let word = 0; row >= 0 && word < space.outputWord; word++) {
          cover.data[row * space.words + word] = this.inputs[slot * space.outputWord + word];
        }
      });
    }
    this.sample.work += 60 * this.count + 1000;
    return threeLevel(covers[0], covers[1], [...this.cells.gates]);
  }

  private findCube(source: Int32Array, at: number): number {
    const { outputWord } = this.space;
    for (let rank = 0; rank < this.count; rank++) {
      const first = this.slots[rank] * outputWord;
      let word = 0;
      while (word < outputWord && this.inputs[first + word] === source[at + word]) word++;
      if (word === outputWord) return this.slots[rank];
    }
    return -1;
  }

  /** Finds the points inside a cube and near it. */
  private locate(slot: number, firstWord: number): void {
    const { regions, rowStarts, sample } = this;
    const { having, stride, usedWords, everyPoint } = sample;
    const missing = sample.listMissing(this.inputs, slot * this.space.outputWord, rowStarts);
    const at = this.inside(slot);
    let work = missing;
    for (let word = firstWord; word < usedWords; word++) {
      let inside = having[everyPoint + word];
      let near = 0;
      let index = 0;
      for (; index < missing && (inside | near) !== 0; index++) {
        const lacking = having[rowStarts[index] + word];
        near = (near & ~lacking) | (inside & lacking);
        inside &= ~lacking;
      }
      regions[at + word] = inside;
      regions[at + stride + word] = near;
      work += index + 2;
    }
    sample.work += work;
  }

  private paintColumn(slot: number, column: number, borrow: number): void {
    const { regions, cells } = this;
    const { usedWords } = this.sample;
    const at = this.inside(slot);
    for (let word = 0; word < usedWords; word++) {
      if (regions[at + word] !== 0) cells.paint(column, word, regions[at + word], borrow);
    }
    this.sample.work += usedWords;
  }

  private paintRegion(slot: number, region: number, row: number, borrow: number): void {
    const { regions, cells, columns } = this;
    const { having, usedWords } = this.sample;
    const first = slot * this.space.outputs;
    const end = first + this.columnCounts[slot];
    for (let word = 0; word < usedWords; word++) {
      const points = regions[region + word] & having[row + word];
      for (let index = first; points !== 0 && index < end; index++) cells.paint(columns[index], word, points, borrow);
    }
    this.sample.work += usedWords;
  }
}
