import { lowestBit } from "../../../logic/bits";
import { cloneCover, createCover, literalCount, pushCube, type Cover } from "../../../logic/cover";
import { copyWords } from "../../../logic/cover-algebra/cubes";
import { firstBit, LOW_BITS, valueCount, type Space } from "../../../logic/space";

/** Whether the cube at a word of some data holds don't-cares alone. */
export type DontCareTest = (data: Int32Array, at: number) => boolean;

/** The most variables in which `distance` tells how two cubes differ. */
export const FARTHEST = 4;

/** The low bit of each pair of bits in which two words differ. */
export function differingPairs(first: number, second: number): number {
  return ((first ^ second) | ((first ^ second) >>> 1)) & LOW_BITS;
}

/**
 * The cubes of an ESOP, no two of them closer than distance 2. The distance is the number of variables in which
 * cubes differ, the outputs being one variable.
 *
 * A cube's signature folds all its variables into the 16 bit pairs of one word. Signatures differ in no more pairs
 * than the distance, so a scan of `signatures` rules out nearly every cube without reading it.
 */
export class CubePool {
  readonly cover: Cover;
  signatures = new Int32Array(64);
  literals = 0;
  /** Cubes scanned and compared, in units of about a nanosecond. */
  work = 0;
  /** The variables that the last call of `distance` found. */
  readonly differing = new Int32Array(FARTHEST + 1);
  /** By variable: its words, its bits in each of them, and the low bit of its pair in a signature. */
  readonly firstWords: Int32Array;
  readonly endWords: Int32Array;
  readonly masks: Int32Array;
  readonly signatureBits: Int32Array;

  constructor(
    readonly space: Space,
    readonly isDontCare?: DontCareTest,
  ) {
    this.cover = createCover(space);
    this.firstWords = Int32Array.from({ length: space.inputs + 1 }, (_, variable) => firstBit(space, variable) >> 5);
    this.endWords = this.firstWords.map((word, variable) => word + ((valueCount(space, variable) + 31) >> 5));
    this.masks = this.firstWords.map((_, variable) => (variable < space.binaryInputs ? 3 << (2 * variable) : -1));
    this.signatureBits = Int32Array.from(this.masks, (_, variable) => 1 << (2 * variable));
  }

  snapshot(): Cover {
    this.work += 200 + this.cover.count;
    return cloneCover(this.cover);
  }

  /** Replaces the cubes by a snapshot. */
  restore(cover: Cover): void {
    this.cover.count = this.literals = 0;
    for (let row = 0; row < cover.count; row++) this.append(cover.data, row * this.space.words);
  }

  signatureOf(data: Int32Array, at: number): number {
    const { binaryInputs, binaryWords, inputs } = this.space;
    let signature = 0;
    for (let word = 0; word < binaryWords; word++) signature ^= data[at + word];
    for (let variable = binaryInputs; variable <= inputs; variable++) {
      let hash = 0;
      for (let word = this.firstWords[variable]; word < this.endWords[variable]; word++) {
        hash = Math.imul(hash ^ data[at + word] ^ (data[at + word] >>> 15), 0x9e3779b1);
      }
      signature ^= (hash >>> 30) << (2 * variable);
    }
    return signature;
  }

  /** The distance from a cube to a row, or `limit + 1` if it is greater. */
  distance(data: Int32Array, at: number, row: number, limit: number): number {
    const { binaryInputs, binaryWords, inputs, words } = this.space;
    const { differing, firstWords, endWords } = this;
    const own = this.cover.data;
    const rowAt = row * words;
    let found = 0;
    this.work += 20 + 2 * words;
    for (let word = 0; word < binaryWords; word++) {
      for (let pairs = differingPairs(data[at + word], own[rowAt + word]); pairs !== 0; pairs &= pairs - 1) {
        if (found === limit) return limit + 1;
        differing[found++] = 16 * word + (lowestBit(pairs) >> 1);
      }
    }
    for (let variable = binaryInputs; variable <= inputs; variable++) {
      let word = firstWords[variable];
      while (word < endWords[variable] && data[at + word] === own[rowAt + word]) word++;
      if (word === endWords[variable]) continue;
      if (found === limit) return limit + 1;
      differing[found++] = variable;
    }
    return found;
  }

  /** XORs a cube into the sum, merging it with every neighbour at distance 0 or 1. It overwrites `cube`. */
  add(cube: Int32Array): void {
    while (!this.isDontCare?.(cube, 0)) {
      const row = this.findAdjacent(cube);
      if (row < 0) return this.append(cube, 0);
      const isEqual = this.distance(cube, 0, row, 1) === 0;
      if (!isEqual) this.xorVariable(cube, this.cover.data, row * this.space.words, this.differing[0]);
      this.remove(row);
      if (isEqual) return;
    }
  }

  xorVariable(cube: Int32Array, data: Int32Array, at: number, variable: number): void {
    for (let word = this.firstWords[variable]; word < this.endWords[variable]; word++) {
      cube[word] ^= data[at + word] & this.masks[variable];
    }
  }

  /** Adds a cube that is known to have no neighbour. */
  append(data: Int32Array, at: number): void {
    const row = pushCube(this.cover, data, at);
    if (row === this.signatures.length) {
      const grown = new Int32Array(2 * row);
      grown.set(this.signatures);
      this.signatures = grown;
    }
    this.signatures[row] = this.signatureOf(data, at);
    this.literals += literalCount(this.cover, row);
    this.work += 60 + 6 * this.space.words;
  }

  /** The last row takes the place of the removed one. */
  remove(row: number): void {
    const { cover } = this;
    const { words } = this.space;
    this.literals -= literalCount(cover, row);
    const last = --cover.count;
    copyWords(words, cover.data, row * words, cover.data, last * words);
    this.signatures[row] = this.signatures[last];
  }

  private findAdjacent(cube: Int32Array): number {
    const { signatures } = this;
    const signature = this.signatureOf(cube, 0);
    this.work += 40 + 1.5 * this.cover.count;
    for (let row = this.cover.count - 1; row >= 0; row--) {
      const pairs = differingPairs(signatures[row], signature);
      if ((pairs & (pairs - 1)) === 0 && this.distance(cube, 0, row, 1) <= 1) return row;
    }
    return -1;
  }
}
