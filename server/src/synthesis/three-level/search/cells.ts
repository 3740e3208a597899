import { lowestBit, popCount } from "../../../logic/bits";
import { GATE_XNOR, GATE_XOR, type Gate } from "../../../logic/gate";
import type { Sample } from "./sample";

/** The bits of a count of cubes. */
export const COUNTER_BITS = 12;

/**
 * What the cubes make of each cell, which is one output at one point of the sample.
 *
 * Column `2 * output + plane` is that output's g1 (plane 0) or g2 (plane 1). Arrays are rows of sample words, one row
 * a column, except that `wrong` has one row an output. A spot is a position in `wrong`, and the weight of its bit b is
 * `1 + extraWeight[32 * spot + b]`. Counts are bit-sliced, so a cube is painted 32 cells at a time.
 *
 * A cell's error is the number of its two sums that must flip to make it right. The four masks say where one more or
 * one fewer cube in a column would lower or raise that.
 */
export class Cells {
  /** XOR, XNOR, or a gate with a single 1 or a single 0. */
  readonly gates: Int32Array;
  readonly covered: Int32Array;
  /** Where the error would fall if the column's sum flipped, however many cubes that takes. */
  readonly flipHelps: Int32Array;
  readonly addingHelps: Int32Array;
  readonly addingHurts: Int32Array;

  readonly removingHelps: Int32Array;
  readonly removingHurts: Int32Array;
  private readonly coveredOnce: Int32Array;
  readonly wrong: Int32Array;
  readonly extraWeight: Int32Array;
  /** The cells that have an extra weight. */
  readonly heavy: Int32Array;
  /** The spots that have a wrong cell. */
  readonly wrongSpots: Int32Array;
  wrongSpotCount = 0;

  private readonly counters: Int32Array;
  /** How many counter bits each column has needed so far. */
  private readonly counterBits: Int32Array;
  /** One more than each spot's position in `wrongSpots`. */
  private readonly wrongRank: Int32Array;

  constructor(readonly sample: Sample) {
    const spots = sample.space.outputs * sample.stride;
    this.gates = new Int32Array(sample.space.outputs);
    this.covered = new Int32Array(2 * spots);
    this.flipHelps = new Int32Array(2 * spots);
    this.addingHelps = new Int32Array(2 * spots);
    this.addingHurts = new Int32Array(2 * spots);
    this.removingHelps = new Int32Array(2 * spots);
    this.removingHurts = new Int32Array(2 * spots);
    this.coveredOnce = new Int32Array(2 * spots);
    this.counters = new Int32Array(2 * spots * COUNTER_BITS);
    this.counterBits = new Int32Array(2 * sample.space.outputs);
    this.wrong = new Int32Array(spots);
    this.extraWeight = new Int32Array(32 * spots);
    this.heavy = new Int32Array(spots);
    this.wrongSpots = new Int32Array(spots);
    this.wrongRank = new Int32Array(spots);
  }

  setGate(output: number, gate: Gate): void {
    this.gates[output] = gate;
    for (let word = 0; word < this.sample.usedWords; word++) this.refresh(output, word);
    this.sample.work += 12 * this.sample.usedWords;
  }

  /** Counts one more cube (`borrow` 0) or one fewer (`borrow` -1) over the given points of a word. */
  paint(column: number, word: number, points: number, borrow: number): void {
    const { counters } = this;
    const at = (column << this.sample.strideShift) + word;
    const first = at * COUNTER_BITS;
    let bit = 0;
    for (let carry = points; carry !== 0; bit++) {
      const before = counters[first + bit];
      counters[first + bit] = before ^ carry;
      carry &= before ^ borrow;
    }
    if (bit > this.counterBits[column]) this.counterBits[column] = bit;
    let several = 0;
    for (let high = this.counterBits[column] - 1; high > 0; high--) several |= counters[first + high];
    this.covered[at] = counters[first] | several;
    this.coveredOnce[at] = counters[first] & ~several;
    this.refresh(column >> 1, word);
    this.sample.work += 20;
  }

  refresh(output: number, word: number): void {
    const { stride, strideShift, mustBeOn, mustBeOff } = this.sample;
    const spot = (output << strideShift) + word;
    const first = spot + (output << strideShift);
    const second = first + stride;
    const g1 = this.covered[first];
    const g2 = this.covered[second];
    const gate = this.gates[output];
    let wrong: number, helps1: number, helps2: number, hurts1: number, hurts2: number;
    if (gate === GATE_XOR || gate === GATE_XNOR) {
      const value = g1 ^ g2 ^ -(gate & 1);
      wrong = helps1 = helps2 = (value & mustBeOff[spot]) | (~value & mustBeOn[spot]);
      hurts1 = hurts2 = (mustBeOn[spot] | mustBeOff[spot]) & ~wrong;
    } else {
      // The gate is an AND up to inversions: one pair of sums stands out from the other three.
      const isOneHot = (gate & (gate - 1)) === 0;
      const special = isOneHot ? gate : ~gate;
      const needsBoth = isOneHot ? mustBeOn[spot] : mustBeOff[spot];
      const forbidsBoth = isOneHot ? mustBeOff[spot] : mustBeOn[spot];
      const a = special & 0b1010 ? g1 : ~g1;
      const b = special & 0b1100 ? g2 : ~g2;
      helps1 = (needsBoth & ~a) | (forbidsBoth & a & b);
      helps2 = (needsBoth & ~b) | (forbidsBoth & a & b);
      hurts1 = (needsBoth & a) | (forbidsBoth & ~a & b);
      hurts2 = (needsBoth & b) | (forbidsBoth & ~b & a);
      wrong = helps1 | helps2;
    }
    this.addingHurts[first] = hurts1 & ~g1;
    this.addingHurts[second] = hurts2 & ~g2;
    this.removingHurts[first] = hurts1 & this.coveredOnce[first];
    this.removingHurts[second] = hurts2 & this.coveredOnce[second];
    this.addingHelps[first] = helps1 & ~g1;
    this.addingHelps[second] = helps2 & ~g2;
    this.removingHelps[first] = helps1 & this.coveredOnce[first];
    this.removingHelps[second] = helps2 & this.coveredOnce[second];
    this.flipHelps[first] = helps1;
    this.flipHelps[second] = helps2;
    this.wrong[spot] = wrong;
    const rank = this.wrongRank[spot];
    if (wrong !== 0 && rank === 0) {
      this.wrongSpots[this.wrongSpotCount++] = spot;
      this.wrongRank[spot] = this.wrongSpotCount;
    } else if (wrong === 0 && rank !== 0) {
      const last = this.wrongSpots[--this.wrongSpotCount];
      this.wrongSpots[rank - 1] = last;
      this.wrongRank[last] = rank;
      this.wrongRank[spot] = 0;
    }
  }

  /** The total weight of the given cells of a spot. */
  weigh(spot: number, cells: number): number {
    let weight = popCount(cells);
    for (let bits = cells & this.heavy[spot]; bits !== 0; bits &= bits - 1)
      weight += this.extraWeight[(spot << 5) + lowestBit(bits)];
    return weight;
  }

  wrongWeight(): number {
    let weight = 0;
    for (let rank = 0; rank < this.wrongSpotCount; rank++)
      weight += this.weigh(this.wrongSpots[rank], this.wrong[this.wrongSpots[rank]]);
    this.sample.work += 6 * this.wrongSpotCount;
    return weight;
  }

  /** Makes a cell count for more, which lifts the search out of a local minimum. */
  raiseWeight(spot: number, bit: number): void {
    this.extraWeight[(spot << 5) + bit]++;
    this.heavy[spot] |= 1 << bit;
  }

  /** Divides every extra weight by 2 to the power `shift`. */
  relaxWeights(shift: number): void {
    const { extraWeight, heavy } = this;
    for (let spot = 0; spot < heavy.length; spot++) {
      for (let bits = heavy[spot]; bits !== 0; bits &= bits - 1) {
        if ((extraWeight[(spot << 5) + lowestBit(bits)] >>= shift) === 0) heavy[spot] &= ~(bits & -bits);
      }
    }
    this.sample.work += 4 * heavy.length;
  }
}
