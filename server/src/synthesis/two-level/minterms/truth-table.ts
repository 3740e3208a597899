import { hasBit, lengthened, lowestBit, popCount, setBit } from "../../../logic/bits";
import { pushCube, type Cover } from "../../../logic/cover";
import { copyWords } from "../../../logic/cover-algebra/cubes";
import type { Random } from "../../../logic/random";
import type { Space } from "../../../logic/space";
import { BASE_WEIGHT, OFF_CELL, UNCOVERED_WORTH, type CellCounts, type CellTable, type Growth } from "./cells";

/** Taking in more uncovered cells at once finds rarer primes, and makes each move slower. */
const MOST_MERGES = 16;
const MOST_LOOKS = 200;
/** A direction that gains no cell still has this worth, so that chance sometimes takes it. */
const INPUT_WORTH = BASE_WEIGHT / 2;
const OUTPUT_WORTH = BASE_WEIGHT / 4;
/** The visits that a call costs beside its cells. */
const CALL_WORK = 6;

/**
 * Every cell of a narrow function of binary inputs. Cell `output << inputs | point` has input i as bit i.
 * A cube is the values of its literals, its free inputs, and then a bit for each output.
 */
export class TruthTable implements CellTable {
  readonly words: number;
  readonly cube: Int32Array;
  cells = new Int32Array(1024);
  work = 0;

  private readonly inputs: number;
  private readonly everyInput: number;
  /** The first cell of each output that `cube` feeds. */
  private readonly fed: Int32Array;
  private fedCount = 0;
  /** Where `cube` may still grow: an input as its bit, and an output as `~output`. */
  private readonly directions: Int32Array;

  constructor(
    readonly space: Space,
    readonly demands: Int8Array,
  ) {
    this.inputs = space.inputs;
    this.everyInput = (1 << space.inputs) - 1;
    this.words = 2 + space.words - space.outputWord;
    this.cube = new Int32Array(this.words);
    this.fed = new Int32Array(space.outputs);
    this.directions = new Int32Array(space.inputs + space.outputs);
  }

  /** Gives the cells of a cover a demand. */
  paint(cover: Cover, demand: number): void {
    const { demands } = this;
    for (let row = 0; row < cover.count; row++) {
      this.read(cover, row);
      const count = this.list(this.cube, 0);
      for (let next = 0; next < count; next++) demands[this.cells[next]] = demand;
    }
  }

  hardestFirst(): Int32Array {
    const { demands, inputs } = this;
    const ways = new Uint8Array(demands.length);
    const starts = new Int32Array(inputs + 2);
    for (let cell = 0; cell < demands.length; cell++) {
      if (demands[cell] !== 0) continue;
      ways[cell] = popCount(this.openInputs(cell));
      starts[ways[cell] + 1]++;
    }
    for (let count = 0; count <= inputs; count++) starts[count + 1] += starts[count];
    const order = new Int32Array(starts[inputs + 1]);
    for (let cell = 0; cell < demands.length; cell++) if (demands[cell] === 0) order[starts[ways[cell]]++] = cell;
    this.work += demands.length + ((order.length * inputs) >> 1);
    return order;
  }

  list(cubes: Int32Array, at: number): number {
    const free = cubes[at + 1];
    const size = 1 << popCount(free);
    let count = 0;
    for (let word = 2; word < this.words; word++) {
      for (let bits = cubes[at + word]; bits !== 0; bits &= bits - 1) {
        if (count + size > this.cells.length) this.cells = lengthened(this.cells, 2 * (count + size));
        const { cells } = this;
        const first = ((32 * (word - 2) + lowestBit(bits)) << this.inputs) | cubes[at];
        let subset = 0;
        do {
          cells[count++] = first | subset;
          subset = (subset - free) & free;
        } while (subset !== 0);
      }
    }
    return count;
  }

  enclose(cells: Int32Array, from: number, to: number): void {
    const { cube } = this;
    for (let word = 2; word < this.words; word++) cube[word] = 0;
    this.fedCount = 0;
    let free = 0;
    for (let next = from; next < to; next++) {
      free |= cells[next] ^ cells[from];
      this.feed(cells[next] >> this.inputs);
    }
    cube[1] = free & this.everyInput;
    cube[0] = cells[from] & this.everyInput & ~free;
    this.work += CALL_WORK + to - from;
  }

  absorb(cells: Int32Array, count: number, random: Random): void {
    const { cube, inputs, everyInput } = this;
    const open = this.openInputs(this.fed[0] | cube[0]);
    const first = random.below(count);
    const looks = Math.min(count, MOST_LOOKS);
    for (let look = 0, merges = 0; look < looks && merges < MOST_MERGES; look++) {
      const cell = cells[(first + look) % count];
      const apart = (cell ^ cube[0]) & everyInput & ~cube[1];
      const isFed = hasBit(cube, 2, cell >> inputs);
      if ((apart & ~open) !== 0 || (apart === 0 && isFed)) continue;
      merges++;
      const free = cube[1] | apart;
      if (!(isFed || this.isImplicant(cell & ~free, free)) || !this.mayFree(apart)) continue;
      cube[0] &= ~free;
      cube[1] = free;
      this.feed(cell >> inputs);
    }
    this.work += inputs + 2 * looks;
  }

  grow(state: CellCounts, growth: Growth, random: Random): void {
    const { cube, directions, fed } = this;
    const isNoisy = growth === "noisy";
    let count = 0;
    for (let bits = this.openInputs(fed[0] | cube[0]) & ~cube[1]; bits !== 0; bits &= bits - 1) {
      directions[count++] = bits & -bits;
    }
    for (let output = 0; growth !== "fewest-literals" && output < fed.length; output++) {
      if (this.demands[(output << this.inputs) | cube[0]] === OFF_CELL || hasBit(cube, 2, output)) continue;
      directions[count++] = ~output;
    }
    this.work += this.inputs + fed.length;
    while (count > 0) {
      let kept = 0;
      let best = 0;
      let bestScore = -1;
      for (let next = 0; next < count; next++) {
        const direction = directions[next];
        const worth = this.worthOfDirection(state, direction, isNoisy ? 1 : 0);
        if (worth < 0) continue;
        const chance = (random.word() & 1023) + 1;
        const score = isNoisy ? worth * chance * chance : worth + chance / 1024;
        if (score > bestScore) {
          bestScore = score;
          best = kept;
        }
        directions[kept++] = direction;
      }
      if (kept === 0) return;
      const chosen = directions[best];
      count = kept - 1;
      directions[best] = directions[count];
      if (chosen < 0) this.feed(~chosen);
      else {
        cube[0] &= ~chosen;
        cube[1] |= chosen;
      }
    }
  }

  restoreProduct(cubes: Int32Array, at: number): void {
    copyWords(2, this.cube, 0, cubes, at);
  }

  literals(cubes: Int32Array, at: number): number {
    return this.inputs - popCount(cubes[at + 1]);
  }

  read({ data, space }: Cover, row: number): void {
    const { cube } = this;
    const at = row * space.words;
    let zeros = 0;
    let ones = 0;
    for (let word = 0; word < space.binaryWords; word++) {
      zeros |= evenBits(data[at + word]) << (16 * word);
      ones |= evenBits(data[at + word] >>> 1) << (16 * word);
    }
    cube[0] = ones & ~zeros;
    cube[1] = ones & zeros & this.everyInput;
    copyWords(this.words - 2, cube, 2, data, at + space.outputWord);
    this.work += CALL_WORK;
  }

  append(cover: Cover, cubes: Int32Array, at: number): void {
    const { full, words, binaryWords, outputWord } = this.space;
    const to = pushCube(cover, full) * words;
    const zeros = ~cubes[at];
    const ones = cubes[at] | cubes[at + 1] | ~this.everyInput;
    for (let word = 0; word < binaryWords; word++) {
      cover.data[to + word] = spreadBits(zeros >>> (16 * word)) | (spreadBits(ones >>> (16 * word)) << 1);
    }
    copyWords(this.words - 2, cover.data, to + outputWord, cubes, at + 2);
    this.work += CALL_WORK;
  }

  private feed(output: number): void {
    if (hasBit(this.cube, 2, output)) return;
    setBit(this.cube, 2, output);
    this.fed[this.fedCount++] = output << this.inputs;
  }

  /** The inputs along which a cell's neighbour is not OFF. */
  private openInputs(cell: number): number {
    const { demands, everyInput } = this;
    let open = 0;
    for (let bit = 1; bit <= everyInput; bit <<= 1) open |= bit & -Number(demands[cell ^ bit] !== OFF_CELL);
    return open;
  }

  private mayFree(inputs: number): boolean {
    const { cube, fed } = this;
    for (let free = cube[1], bits = inputs; bits !== 0; free |= bits & -bits, bits &= bits - 1) {
      const beyond = (cube[0] ^ (bits & -bits)) & ~free;
      for (let next = 0; next < this.fedCount; next++) if (!this.isImplicant(fed[next] | beyond, free)) return false;
    }
    return true;
  }

  private isImplicant(first: number, free: number): boolean {
    const { demands } = this;
    let subset = 0;
    let visits = CALL_WORK;
    while (demands[first | subset] !== OFF_CELL && (subset = (subset - free) & free) !== 0) visits++;
    this.work += visits;
    return demands[first | subset] !== OFF_CELL;
  }

  /** What `cube` would gain; negative if it cannot grow that way. */
  private worthOfDirection(state: CellCounts, direction: number, heldWorth: number): number {
    const { cube, fed } = this;
    let worth = direction < 0 ? OUTPUT_WORTH : INPUT_WORTH;
    for (let next = direction < 0 ? 0 : this.fedCount - 1; next >= 0 && worth >= 0; next--) {
      const first = direction < 0 ? (~direction << this.inputs) | cube[0] : fed[next] | (cube[0] ^ direction);
      worth += this.worthOfCells(state, first, cube[1], heldWorth);
    }
    return worth;
  }

  private worthOfCells({ counts, extraWeights }: CellCounts, first: number, free: number, heldWorth: number): number {
    let worth = 0;
    let visits = CALL_WORK;
    let subset = 0;
    do {
      const count = counts[first | subset];
      if (count === OFF_CELL) worth = -Infinity;
      else if (count >>> 1 === 0) {
        worth += (count === 0 ? UNCOVERED_WORTH : heldWorth) * (BASE_WEIGHT + extraWeights[first | subset]);
      }
      visits++;
      subset = (subset - free) & free;
    } while (subset !== 0 && worth >= 0);
    this.work += visits;
    return worth;
  }
}

/** Bits 0, 2, 4 and so on, side by side. */
function evenBits(word: number): number {
  word &= 0x55555555;
  word = (word | (word >>> 1)) & 0x33333333;
  word = (word | (word >>> 2)) & 0x0f0f0f0f;
  word = (word | (word >>> 4)) & 0x00ff00ff;
  return (word | (word >>> 8)) & 0xffff;
}

/** The reverse of `evenBits`, for the low 16 bits. */
function spreadBits(word: number): number {
  word &= 0xffff;
  word = (word | (word << 8)) & 0x00ff00ff;
  word = (word | (word << 4)) & 0x0f0f0f0f;
  word = (word | (word << 2)) & 0x33333333;
  return (word | (word << 1)) & 0x55555555;
}
