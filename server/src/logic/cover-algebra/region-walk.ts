import { lengthened, lowestBit, popCount } from "../bits";
import type { Cover } from "../cover";
import { LOW_BITS, type Space } from "../space";
import { addFacingValues, contains, copyWords, fieldsMeet, keepOnlyValue, swapValues } from "./cubes";
import type { Meter } from "./meter";

/** What `sift` gives when a row holds the whole region. */
export const COVERED = -1;

/**
 * The unate recursive paradigm (Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli, 1984),
 * for one output at a time. Instead of copying cofactors, it narrows a region and lists the rows that meet it.
 *
 * `rows` is a stack of row numbers: a level's list is a range of it, and the next level's begins at its end.
 * `regions` is a stack of products, `width` words each. A row "forbids" the values of the region that it lacks.
 */
export class RegionWalk {
  readonly space: Space;
  readonly width: number;
  rows = new Int32Array(256);
  regions: Int32Array;
  /** After `sift`: the values that some row forbids. */
  private readonly forbidden: Int32Array;
  /** After `sift`: the row with the fewest literals in the region. */
  private shortest = 0;
  private readonly tallies = new Int32Array(32);
  /** Where in `regions` the last gap lies. It is a product, all of it uncovered. */
  gapAt = 0;
  private readonly walls: Int32Array;
  /** Rows that `sift` took out because they hold the region but are optional. */
  readonly held: number[] = [];

  constructor(
    readonly cover: Cover,
    readonly meter: Meter,
  ) {
    this.space = cover.space;
    this.width = cover.space.outputWord;
    this.regions = new Int32Array(16 * this.width);
    this.forbidden = new Int32Array(this.width);
    this.walls = new Int32Array(this.width);
  }

  /** Starts a walk: lists those of the first `count` candidates that feed an output, and returns the list's end. */
  listFeeding(candidates: Int32Array, count: number, output: number): number {
    this.reserveRows(count);
    const { rows } = this;
    const { data } = this.cover;
    const { words } = this.space;
    const word = this.width + (output >> 5);
    let end = 0;
    for (let next = 0; next < count; next++) {
      rows[end] = candidates[next];
      end += (data[candidates[next] * words + word] >>> (output & 31)) & 1;
    }
    this.meter.count(4 + count);
    return end;
  }

  /** Makes a cube's product the first region. */
  enter(cube: Int32Array, at: number): void {
    copyWords(this.width, this.regions, 0, cube, at);
  }

  /** Copies the region at `at` to the next level, and returns where. */
  descend(at: number): number {
    const next = at + this.width;
    if (next + this.width > this.regions.length) this.regions = lengthened(this.regions, 2 * (next + this.width));
    copyWords(this.width, this.regions, next, this.regions, at);
    return next;
  }

  /** The next level's region: the half where a variable has the value at `bit`, or the other half. */
  descendHalf(at: number, bit: number, hasValue: boolean): number {
    const next = this.descend(at);
    if (hasValue) keepOnlyValue(this.space, this.regions, next, bit);
    else this.regions[next + (bit >> 5)] &= ~(1 << (bit & 31));
    return next;
  }

  /**
   * Copies the rows of a list that meet the region to `to` (its begin or its end), and returns the copy's end or
   * COVERED. A row with one literal is cut out of the region instead, unless it is `optional`.
   */
  sift(begin: number, end: number, to: number, at: number, optional?: Uint8Array): number {
    this.reserveRows(to + end - begin);
    const { rows, regions, forbidden, width } = this;
    const { data } = this.cover;
    const { words, binaryWords, fields } = this.space;
    const inputFields = fields.length - 1;
    for (;;) {
      this.meter.count(8 + (end - begin) * (2 + width));
      for (let word = 0; word < width; word++) forbidden[word] = 0;
      let kept = to;
      let fewest = 1 << 30;
      let narrowed = false;
      nextRow: for (let next = begin; next < end; next++) {
        const row = rows[next];
        const cube = row * words;
        let literals = 0;
        for (let word = 0; word < binaryWords; word++) {
          const both = regions[at + word] & data[cube + word];
          if (~(both | (both >>> 1)) & LOW_BITS) continue nextRow;
          if (both !== regions[at + word]) literals += popCount(both ^ regions[at + word]);
        }
        for (let index = 0; index < inputFields; index++) {
          if (!fieldsMeet(fields[index], regions, at, data, cube)) continue nextRow;
          if (this.restricts(index, row, at)) literals++;
        }
        if (literals < 2 && !(optional !== undefined && optional[row])) {
          if (literals === 0) return COVERED;
          this.cutOut(row, at);
          narrowed = true;
        } else if (literals === 0) {
          this.held.push(row);
        } else {
          for (let word = 0; word < width; word++) forbidden[word] |= regions[at + word] & ~data[cube + word];
          rows[kept++] = row;
          if (literals < fewest) {
            fewest = literals;
            this.shortest = row;
          }
        }
      }
      if (!narrowed) return kept;
      begin = to;
      end = kept;
    }
  }

  /** Like `sift`, but also gives each unate input the value that the fewest rows allow. The copy starts at `end`. */
  siftUnate(begin: number, end: number, at: number, optional?: Uint8Array): number {
    let kept = this.sift(begin, end, end, at, optional);
    while (kept > end && this.fixUnateInputs(end, kept, at)) kept = this.sift(end, kept, end, at, optional);
    return kept;
  }

  /** After `sift`: the value to split on, which is that of the most used input, binate if there is one. */
  busiestValue(begin: number, end: number, at: number, withinShortestRow: boolean): number {
    const { rows, regions, forbidden, tallies } = this;
    const { data } = this.cover;
    const { words, binaryWords } = this.space;
    let best = -1;
    let bestScore = -1;
    for (let word = 0; word < this.width; word++) {
      const isBinary = word < binaryWords;
      let choices = withinShortestRow ? regions[at + word] & ~data[this.shortest * words + word] : forbidden[word];
      if (!choices) continue;
      const counted = isBinary ? choices | swapValues(choices) : choices;
      for (let bits = counted; bits; bits &= bits - 1) tallies[lowestBit(bits)] = 0;
      for (let next = begin; next < end; next++) {
        for (let bits = counted & ~data[rows[next] * words + word]; bits; bits &= bits - 1) tallies[lowestBit(bits)]++;
      }
      this.meter.count((end - begin) * (2 + (popCount(counted) >> 2)));
      for (; choices; choices &= choices - 1) {
        const bit = lowestBit(choices);
        const opposite = isBinary ? tallies[bit ^ 1] : 1;
        const score = 2 * (tallies[bit] + opposite + (opposite ? end - begin : 0)) + Number(tallies[bit] > opposite);
        if (score <= bestScore) continue;
        bestScore = score;
        best = (word << 5) + bit;
      }
    }
    return best;
  }

  /** The tautology check: whether a region has a point that no row holds. It narrows the region at `at`. */
  hasGap(begin: number, end: number, at: number): boolean {
    const kept = this.siftUnate(begin, end, at);
    if (kept === COVERED) return false;
    if (kept === end) {
      this.gapAt = at;
      return true;
    }
    const bit = this.busiestValue(end, kept, at, true);
    return (
      this.hasGap(end, kept, this.descendHalf(at, bit, true)) ||
      this.hasGap(end, kept, this.descendHalf(at, bit, false))
    );
  }

  /** Grows the product `hull` to the smallest that also holds every gap of the first region. Says if there is one. */
  encloseGaps(end: number, hull: Int32Array): boolean {
    const kept = this.sift(0, end, end, 0);
    if (kept === COVERED || !this.hasGap(end, kept, this.descend(0))) return false;
    this.encloseLastGap(end, kept, hull);
    for (let word = 0; word < this.width; word++) {
      for (let open = this.regions[word] & ~hull[word]; open; open &= (open - 1) & ~hull[word]) {
        const bit = (word << 5) + lowestBit(open);
        if (this.hasGap(end, kept, this.descendHalf(0, bit, true))) this.encloseLastGap(end, kept, hull);
        else this.regions[word] &= ~(open & -open);
      }
    }
    return true;
  }

  /** Lists after `end` the rows that lack a value, and returns where they end. */
  listLacking(begin: number, end: number, bit: number): number {
    this.reserveRows(2 * end - begin);
    const { rows } = this;
    let listed = end;
    for (let next = begin; next < end; next++) {
      rows[listed] = rows[next];
      listed += (~this.cover.data[rows[next] * this.space.words + (bit >> 5)] >>> (bit & 31)) & 1;
    }
    return listed;
  }

  private reserveRows(length: number): void {
    if (length >= this.rows.length) this.rows = lengthened(this.rows, 2 * (length + 1));
  }

  /** A step from a gap along one input leads to another gap, unless a row stands right there. */
  private encloseLastGap(begin: number, end: number, hull: Int32Array): void {
    const { space, walls, regions, rows, width, gapAt } = this;
    if (contains(width, hull, 0, regions, 0)) return;
    for (let word = 0; word < width; word++) walls[word] = 0;
    for (let next = begin; next < end; next++) {
      addFacingValues(space, space.fields.length - 1, regions, gapAt, this.cover.data, rows[next] * space.words, walls);
    }
    for (let word = 0; word < width; word++) hull[word] |= regions[word] & ~walls[word];
    this.meter.count((end - begin) * (2 + width));
  }

  private restricts(field: number, row: number, at: number): boolean {
    const { firstWord, endWord } = this.space.fields[field];
    const cube = row * this.space.words;
    for (let word = firstWord; word < endWord; word++) {
      if (this.regions[at + word] & ~this.cover.data[cube + word]) return true;
    }
    return false;
  }

  /** Takes from the region a row that has a single literal in it. */
  private cutOut(row: number, at: number): void {
    const { regions } = this;
    const { data } = this.cover;
    const { words, binaryWords, fields } = this.space;
    const cube = row * words;
    for (let word = 0; word < binaryWords; word++) {
      regions[at + word] &= ~swapValues(regions[at + word] & ~data[cube + word]);
    }
    for (let field = 0; field < fields.length - 1; field++) {
      if (!this.restricts(field, row, at)) continue;
      for (let word = fields[field].firstWord; word < fields[field].endWord; word++) {
        regions[at + word] &= ~data[cube + word];
      }
    }
  }

  private fixUnateInputs(begin: number, end: number, at: number): boolean {
    const { regions, forbidden, rows } = this;
    const { words, binaryWords, fields } = this.space;
    let fixed = false;
    for (let word = 0; word < binaryWords; word++) {
      const dropped = swapValues(forbidden[word]) & ~forbidden[word];
      regions[at + word] &= ~dropped;
      if (dropped) fixed = true;
    }
    for (let field = 0; field < fields.length - 1; field++) {
      for (let word = fields[field].firstWord; word < fields[field].endWord; word++) {
        let unwanted = forbidden[word];
        for (let next = begin; next < end && unwanted; next++) {
          if (this.restricts(field, rows[next], at)) unwanted &= ~this.cover.data[rows[next] * words + word];
        }
        if (!unwanted) continue;
        keepOnlyValue(this.space, regions, at, (word << 5) + lowestBit(unwanted));
        fixed = true;
        break;
      }
    }
    return fixed;
  }
}
