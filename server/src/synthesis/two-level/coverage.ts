import { hasBit, lowestBit } from "../../logic/bits";
import { OutOfSteps } from "../../logic/budget";
import { concatCovers, type Cover } from "../../logic/cover";
import { universe } from "../../logic/cover-algebra/containment";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { contains, copyWords } from "../../logic/cover-algebra/cubes";
import type { Meter } from "../../logic/cover-algebra/meter";
import { COVERED, RegionWalk } from "../../logic/cover-algebra/region-walk";
import type { TableRows } from "./covering/table";

/** A larger covering table would not fit a worker's heap while it is reduced. */
const MOST_TABLE_CELLS = 2_000_000;

/** What a cover must go on holding: whatever it has of `required`, outside `free`. */
export interface CareSet {
  readonly required: Cover;
  readonly requiredIndex: CubeIndex;
  readonly free: Cover;
  readonly meter: Meter;
}

/** Without a `listed` ON set, a cover must keep all that it has. */
export function careSetOf(listed: Cover | undefined, free: Cover, meter: Meter): CareSet {
  const required = listed ?? universe(free.space);
  return { required, requiredIndex: new CubeIndex(required, meter), free, meter };
}

/** Tells what each cube of a cover holds that nothing else does. Cubes can be shrunk and hidden along the way. */
export class Coverage {
  /** The cover's cubes, then the free ones. */
  readonly cubes: Cover;
  readonly index: CubeIndex;
  /** What `findOwnPart` found. */
  readonly part: Int32Array;
  private readonly search: RegionWalk;
  private readonly words: number;
  private readonly outputWord: number;
  /** How many cubes, and how many required cubes, meet the cube in hand. */
  private neighbours = 0;
  private pieces = 0;
  private tabulated = 0;

  constructor(
    cover: Cover,
    private readonly care: CareSet,
  ) {
    this.cubes = concatCovers(cover, care.free);
    this.index = new CubeIndex(this.cubes, care.meter);
    this.search = new RegionWalk(this.cubes, care.meter);
    this.words = cover.space.words;
    this.outputWord = cover.space.outputWord;
    this.part = new Int32Array(this.words);
  }

  isNeeded(row: number): boolean {
    return this.examine(row, "any");
  }

  /** Leaves in `part` the smallest cube that holds what only this row does. False if that is nothing. */
  findOwnPart(row: number): boolean {
    return this.examine(row, "hull");
  }

  /** Leaves in `part` some cube of one output, all of which must be held and only this row does. */
  findOwnGap(row: number): boolean {
    const isNeeded = this.examine(row, "any");
    copyWords(this.outputWord, this.part, 0, this.search.regions, this.search.gapAt);
    return isNeeded;
  }

  /** Like `findOwnPart`, but the inputs stay as they are. */
  findOwnOutputs(row: number): boolean {
    copyWords(this.outputWord, this.part, 0, this.cubes.data, row * this.words);
    return this.examine(row, "outputs");
  }

  /** Replaces a row by `part`, and says whether that changed it. */
  shrink(row: number): boolean {
    const { words, part } = this;
    const { data } = this.cubes;
    if (contains(words, part, 0, data, row * words)) return false;
    for (let word = 0; word < words; word++) this.index.toggle(row, word, data[row * words + word] ^ part[word]);
    copyWords(words, data, row * words, part, 0);
    return true;
  }

  /**
   * The covering table: for each point of the `seeds` that only `optional` cubes hold, the list of those cubes.
   * Lists that contain another are mostly left out. Clears the seeds' flags.
   */
  tabulate(seeds: Iterable<number>, optional: Uint8Array): TableRows {
    const { words, outputWord, search } = this;
    const table: number[][] = [];
    for (const row of seeds) {
      this.findSurroundings(row);
      for (let word = outputWord; word < words; word++) {
        for (let outputs = this.cubes.data[row * words + word]; outputs; outputs &= outputs - 1) {
          const output = ((word - outputWord) << 5) + lowestBit(outputs);
          const end = search.listFeeding(this.index.found, this.neighbours, output);
          for (let piece = 0; piece < this.pieces; piece++) {
            if (this.enterPiece(row, piece, output)) this.tabulateRegion(0, end, 0, optional, table);
          }
        }
      }
      // Every point of this seed now has its list, so later seeds can skip it.
      optional[row] = 0;
    }
    return table;
  }

  private tabulateRegion(begin: number, end: number, at: number, optional: Uint8Array, table: number[][]): void {
    const { search } = this;
    const { held } = search;
    const heldBefore = held.length;
    const kept = search.siftUnate(begin, end, at, optional);
    if (kept !== COVERED) {
      // The level above had no gap, so there can be one only where cubes have just left the list.
      const mayHaveGap = held.length > heldBefore;
      if (mayHaveGap && search.hasGap(end, kept, search.descend(at))) {
        table.push(held.toSorted((a, b) => a - b));
        if ((this.tabulated += held.length) > MOST_TABLE_CELLS) throw new OutOfSteps();
        search.meter.count(32 + 16 * held.length);
      } else {
        if (mayHaveGap) search.sift(end, kept, end, at, optional);
        const bit = search.busiestValue(end, kept, at, false);
        this.tabulateRegion(end, kept, search.descendHalf(at, bit, true), optional, table);
        this.tabulateRegion(end, kept, search.descendHalf(at, bit, false), optional, table);
      }
    }
    while (held.length > heldBefore) held.pop();
  }

  private examine(row: number, wanted: "any" | "outputs" | "hull"): boolean {
    const { words, outputWord, part, index } = this;
    index.hide(row);
    this.findSurroundings(row);
    index.show(row);
    for (let word = wanted === "outputs" ? outputWord : 0; word < words; word++) part[word] = 0;
    let isNeeded = false;
    for (let word = outputWord; word < words; word++) {
      for (let outputs = this.cubes.data[row * words + word]; outputs; outputs &= outputs - 1) {
        if (!this.examineOutput(row, ((word - outputWord) << 5) + lowestBit(outputs), wanted === "hull")) continue;
        part[word] |= outputs & -outputs;
        if (wanted === "any") return true;
        isNeeded = true;
      }
    }
    return isNeeded;
  }

  private examineOutput(row: number, output: number, wantsHull: boolean): boolean {
    const { search, part, outputWord } = this;
    const end = search.listFeeding(this.index.found, this.neighbours, output);
    let hasGap = false;
    for (let piece = 0; piece < this.pieces; piece++) {
      if (!this.enterPiece(row, piece, output)) continue;
      if (wantsHull && !contains(outputWord, part, 0, search.regions, 0))
        hasGap = search.encloseGaps(end, part) || hasGap;
      else hasGap ||= search.hasGap(0, end, 0);
      if (hasGap && !wantsHull) break;
    }
    return hasGap;
  }

  private findSurroundings(row: number): void {
    this.neighbours = this.index.findMeeting(this.cubes.data, row * this.words);
    this.pieces = this.care.requiredIndex.findMeeting(this.cubes.data, row * this.words);
  }

  /** Makes the search's region the part that a row shares with a required cube, if that cube feeds the output. */
  private enterPiece(row: number, piece: number, output: number): boolean {
    const { required, requiredIndex, meter } = this.care;
    const { words, outputWord } = this;
    const at = requiredIndex.found[piece] * words;
    meter.count(2 + outputWord);
    if (!hasBit(required.data, at + outputWord, output)) return false;
    for (let word = 0; word < outputWord; word++) {
      this.search.regions[word] = required.data[at + word] & this.cubes.data[row * words + word];
    }
    return true;
  }
}
