import { lowestBit, popCount } from "../../../logic/bits";
import { OutOfSteps } from "../../../logic/budget";
import type { Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import { LOW_BITS, type Space } from "../../../logic/space";

/** The rows of a gate's truth table in which g1, or g2, is 1. */
const G1_ROWS = 0b1010;
const G2_ROWS = 0b1100;
const ALL_ROWS = 0b1111;
/** The word operations of pushing an entry, of a visit beside its entries, and for each word that a split reads. */
const WORK = { push: 6, visit: 30, split: 6 };

/** The five lists of cubes that decide whether one output is right, as bits of a set. */
export const G1 = 1;
export const G2 = 2;
export const ON = 4;
export const OFF = 8;
export const DONT_CARE = 16;
const EVERY_LIST = G1 | G2 | ON | OFF | DONT_CARE;

/** An exact way to find where one output is wrong. */
export interface Refuter {
  /** Word operations so far, and the figure at which to give up with `OutOfSteps`. */
  work: number;
  workLimit: number;
  begin(gate: Gate): void;
  push(list: number, source: Int32Array, at: number): void;
  /** Reports up to `wanted` wrong parts of a cube, and returns their number. */
  search(source: Int32Array, at: number, wanted: number): number;
}

/**
 * Finds where one output is wrong, exactly, by splitting a region until no cube cuts through it.
 * An entry of the stack is a list's bit, then the input words of a cube; each level appends the entries that it keeps.
 */
export class CounterexampleSearch implements Refuter {
  work = 0;
  workLimit = Infinity;

  private stack = new Int32Array(1 << 12);
  private top = 0;
  private readonly entryWords: number;
  private readonly region: Int32Array;
  private readonly votes: Int32Array;
  private gate: Gate = 0;
  private wanted = 0;

  constructor(
    private readonly space: Space,
    private readonly unlistedIsFree: boolean,
    private readonly random: Random,
    /** Called with a cube in which the output is wrong throughout. */
    private readonly onWrong: (region: Int32Array) => void,
  ) {
    this.entryWords = space.outputWord + 1;
    this.region = new Int32Array(space.outputWord);
    this.votes = new Int32Array(32 * space.outputWord);
  }

  begin(gate: Gate): void {
    this.gate = gate;
    this.top = 0;
  }

  push(list: number, source: Int32Array, at: number): void {
    this.reserve(this.top + this.entryWords);
    this.stack[this.top++] = list;
    for (let word = 0; word < this.space.outputWord; word++) this.stack[this.top++] = source[at + word];
    this.work += WORK.push;
  }

  search(source: Int32Array, at: number, wanted: number): number {
    for (let word = 0; word < this.space.outputWord; word++) this.region[word] = source[at + word];
    this.wanted = wanted;
    this.visit(0, this.top, 0, EVERY_LIST);
    return wanted - this.wanted;
  }

  /** `filled` are the lists that hold the whole region, and `open` those whose entries still matter. */
  private visit(from: number, to: number, filled: number, open: number): void {
    const { entryWords, region } = this;
    const { outputWord, binaryWords } = this.space;
    this.reserve(2 * to - from);
    const { stack } = this;
    let end = to;
    let present = 0;
    for (let entry = from; entry < to; entry += entryWords) {
      const list = stack[entry];
      if ((list & open & ~filled) === 0) continue;
      let lacks = 0;
      let word = 0;
      for (; word < binaryWords; word++) {
        const common = stack[entry + 1 + word] & region[word];
        if (((common | (common >>> 1)) & LOW_BITS) !== LOW_BITS) break;
        lacks |= common ^ region[word];
        stack[end + 1 + word] = common;
      }
      if (word < binaryWords || (word < outputWord && !this.meetsFields(entry))) continue;
      for (; word < outputWord; word++) {
        lacks |= region[word] & ~stack[entry + 1 + word];
        stack[end + 1 + word] = stack[entry + 1 + word];
      }
      if (lacks === 0) filled |= list;
      else {
        present |= list;
        stack[end] = list;
        end += entryWords;
      }
    }
    this.work += 2 * (to - from) + WORK.visit;
    if (this.work > this.workLimit) throw new OutOfSteps();
    const undecided = this.undecidedLists(filled, present & ~filled);
    if (undecided < 0) return;
    if (undecided > 0) return this.split(to, end, filled, undecided);
    this.wanted--;
    this.onWrong(region);
  }

  /** The lists that still bear on whether the region is wrong; 0 if it is, and -1 if it is right. */
  private undecidedLists(filled: number, partial: number): number {
    if (filled & DONT_CARE) return -1;
    const some = filled | partial;
    const pairs =
      (filled & G1 ? G1_ROWS : some & G1 ? ALL_ROWS : ALL_ROWS ^ G1_ROWS) &
      (filled & G2 ? G2_ROWS : some & G2 ? ALL_ROWS : ALL_ROWS ^ G2_ROWS);
    const mayBeOne = (this.gate & pairs) !== 0;
    const mayBeZero = (~this.gate & pairs) !== 0;
    const missesOn = mayBeZero && (some & ON) !== 0;
    const hitsOff = mayBeOne && (this.unlistedIsFree ? (some & OFF) !== 0 : (filled & ON) === 0);
    if (!missesOn && !hitsOff) return -1;
    if (!mayBeOne || !mayBeZero) partial &= ~(G1 | G2);
    if (!hitsOff) partial &= ~OFF;
    if (!missesOn && this.unlistedIsFree) partial &= ~ON;
    return partial;
  }

  /** Splits on the commonest literal of the largest cube, so that some list is soon filled. */
  private split(from: number, to: number, filled: number, open: number): void {
    const { stack, entryWords, region, votes } = this;
    const { outputWord, binaryWords, fields } = this.space;
    let largest = -1;
    let fewest = 1 << 30;
    for (let entry = from; entry < to; entry += entryWords) {
      if ((stack[entry] & open) === 0) continue;
      let lacked = 0;
      for (let word = 0; word < outputWord; word++) lacked += popCount(region[word] & ~stack[entry + 1 + word]);
      if (lacked < fewest) {
        fewest = lacked;
        largest = entry;
      }
    }
    let chosen = -1;
    for (let word = 0; word < outputWord; word++) {
      const lacked = region[word] & ~stack[largest + 1 + word];
      if (lacked === 0) continue;
      for (let bits = lacked; bits !== 0; bits &= bits - 1) votes[32 * word + lowestBit(bits)] = 0;
      for (let entry = from; fewest > 1 && entry < to; entry += entryWords) {
        const cube = stack[entry + 1 + word];
        const kept = word < binaryWords ? (cube & (cube >>> 1) & LOW_BITS) * 3 : cube;
        for (let bits = lacked & ~kept; bits !== 0; bits &= bits - 1) votes[32 * word + lowestBit(bits)]++;
      }
      for (let bits = lacked; bits !== 0; bits &= bits - 1) {
        const bit = 32 * word + lowestBit(bits);
        if (chosen < 0 || votes[bit] > votes[chosen]) chosen = bit;
      }
    }
    this.work += WORK.split * (to - from);

    const word = chosen >> 5;
    const before = region[word];
    const firstSide = this.random.word() & 1;
    for (let turn = 0; turn < 2 && this.wanted > 0; turn++) {
      if (turn === firstSide) region[word] = before & ~(1 << chosen);
      else if (word < binaryWords) region[word] = before & ~(1 << (chosen ^ 1));
      else {
        const { firstWord, endWord } = fields.find((field) => word < field.endWord) ?? fields[0];
        const field = region.slice(firstWord, endWord);
        region.fill(0, firstWord, endWord)[word] = 1 << chosen;
        this.visit(from, to, filled, open);
        region.set(field, firstWord);
        continue;
      }
      this.visit(from, to, filled, open);
      region[word] = before;
    }
  }

  private meetsFields(entry: number): boolean {
    const { fields } = this.space;
    for (let field = 0; field < fields.length - 1; field++) {
      let common = 0;
      for (let word = fields[field].firstWord; word < fields[field].endWord; word++) {
        common |= this.stack[entry + 1 + word] & this.region[word];
      }
      if (common === 0) return false;
    }
    return true;
  }

  private reserve(words: number): void {
    if (words + this.entryWords <= this.stack.length) return;
    const grown = new Int32Array(2 * (words + this.entryWords));
    grown.set(this.stack);
    this.stack = grown;
  }
}
