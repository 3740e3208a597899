import { clearBit, hasBit, lowestBit, setBit } from "../../../logic/bits";
import { Budget } from "../../../logic/budget";
import { feedsOutput, pushCube, type Cover } from "../../../logic/cover";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { copyWords, countBits, swapValues } from "../../../logic/cover-algebra/cubes";
import { Meter } from "../../../logic/cover-algebra/meter";
import type { Random } from "../../../logic/random";
import type { Space } from "../../../logic/space";
import { BASE_WEIGHT, FREE_CELL, UNCOVERED_WORTH, type CellCounts, type CellTable, type Growth } from "./cells";

/** A literal is chosen by this many ON rows and as many OFF rows. More choose better while many are left, and slower. */
const SAMPLE_ROWS = 128;
/** How far chance may scale the price of a literal. */
const NOISE = 0.2;
/** Up to this many literals of a new product are chosen again at once. More find better products, and each takes longer. */
const REDRAWN_LITERALS = 6;
/** Each further cell that a new cube must hold halves the literals that it can choose from. */
const MOST_MERGES = 2;

/** The bits that a product lacks, and the worth of the ON rows in it. */
interface Product {
  readonly lacked: readonly number[];
  readonly worth: number;
}

/** The rows of a cover by columns: row `bit` of `having` is the set of those that have that bit, `blocks` words long. */
class RowSets {
  readonly blocks: number;
  readonly having: Int32Array;
  /** The rows that the literals so far let through. */
  readonly live: Int32Array;

  constructor(readonly cover: Cover) {
    const { columns, blocks, stride } = new CubeIndex(cover, new Meter(new Budget()));
    this.blocks = blocks;
    this.having = new Int32Array(stride * blocks);
    this.live = new Int32Array(blocks);
    for (let block = 0; block < blocks; block++) {
      for (let bit = 0; bit < stride; bit++) this.having[bit * blocks + block] = columns[block * stride + bit];
    }
  }

  /** Makes those rows live that share an output with a cube. */
  selectFeeding(cube: Int32Array, at: number): void {
    const { live, having, blocks } = this;
    const { outputWord, words } = this.cover.space;
    live.fill(0);
    for (let word = outputWord; word < words; word++) {
      for (let bits = cube[at + word]; bits !== 0; bits &= bits - 1) {
        const first = (32 * word + lowestBit(bits)) * blocks;
        for (let block = 0; block < blocks; block++) live[block] |= having[first + block];
      }
    }
  }

  /** Keeps the live rows that have a bit (`flip` 0) or lack it (`flip` -1), and says whether there are any. */
  keep(bit: number, flip: number): boolean {
    const { live, having, blocks } = this;
    let any = 0;
    for (let block = 0, at = bit * blocks; block < blocks; block++) any |= live[block] &= having[at + block] ^ flip;
    return any !== 0;
  }
}

/**
 * The listed ON rows of a wide function of binary inputs that is free outside its ON and OFF rows. Cell
 * `output * rows + row` is covered by a cube that holds that whole row. A product is a set of literals that shuts out
 * every OFF row, chosen one by one for the least loss of ON rows. Cubes are encoded as in a cover.
 */
export class PointList implements CellTable {
  readonly space: Space;
  readonly words: number;
  readonly demands: Int8Array;
  readonly cube: Int32Array;
  readonly cells: Int32Array;
  work = 0;

  private readonly on: RowSets;
  private readonly off: RowSets;
  private readonly trial: Int32Array;
  /** The outputs of `cube`, each as its first cell. */
  private fed: number[] = [];
  /** For each bit that `cube` lacks: the worth of the ON rows, and the number of OFF rows, that lacking it shuts out. */
  private readonly losses: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    on: Cover,
    off: Cover,
    /** How often some literals of a new product are chosen again. */
    private readonly redraws: number,
  ) {
    const { words, outputs } = (this.space = on.space);
    this.words = words;
    this.on = new RowSets(on);
    this.off = new RowSets(off);
    this.demands = new Int8Array(outputs * on.count).fill(FREE_CELL);
    for (let row = 0; row < on.count; row++) {
      for (let output = 0; output < outputs; output++) {
        if (feedsOutput(on, row, output)) this.demands[output * on.count + row] = 0;
      }
    }
    this.cells = new Int32Array(this.demands.length);
    this.cube = new Int32Array(words);
    this.trial = new Int32Array(words);
    this.losses = new Float64Array(32 * words);
    this.gains = new Float64Array(32 * words);
  }

  hardestFirst(): Int32Array {
    return Int32Array.from(this.demands.keys()).filter((cell) => this.demands[cell] === 0);
  }

  list(cubes: Int32Array, at: number): number {
    const { on, cells } = this;
    on.selectFeeding(cubes, at);
    for (const bit of this.lackedBits(cubes, at)) on.keep(bit, -1);
    let count = 0;
    for (const first of this.firstCells(cubes, at)) {
      for (let block = 0; block < on.blocks; block++) {
        for (let bits = on.live[block]; bits !== 0; bits &= bits - 1)
          cells[count++] = first + 32 * block + lowestBit(bits);
      }
    }
    this.work += (this.literals(cubes, at) + 2) * (4 + (on.blocks >> 1));
    return count;
  }

  enclose(cells: Int32Array, from: number, to: number): void {
    this.cube.fill(0);
    for (let next = from; next < to; next++) this.widen(this.cube, cells[next]);
  }

  absorb(cells: Int32Array, count: number, random: Random): void {
    const { cube, trial } = this;
    for (let merges = random.below(MOST_MERGES + 1); merges > 0; merges--) {
      trial.set(cube);
      this.widen(trial, cells[random.below(count)]);
      if (!this.meetsOff(trial)) cube.set(trial);
    }
  }

  grow(state: CellCounts, growth: Growth, random: Random): void {
    const { cube, trial, space } = this;
    this.fed = this.firstCells(cube, 0);
    this.losses.fill(0);
    const choose = (kept: number[]): Product => this.completeProduct(kept, state, growth, random);
    let best = choose([]);
    const hasChoice = growth !== "fewest-literals" && this.literals(cube, 0) > best.lacked.length + REDRAWN_LITERALS;
    for (let round = 0; hasChoice && round < this.redraws; round++) {
      const other = choose(random.shuffle([...best.lacked]).slice(1 + random.below(REDRAWN_LITERALS)));
      if (other.worth >= best.worth) best = other;
    }
    trial.set(cube);
    trial.fill(-1, 0, space.outputWord);
    for (const bit of best.lacked) clearBit(trial, 0, bit);
    // The later literals may do the work of an earlier one.
    for (const bit of best.lacked) {
      setBit(trial, 0, bit);
      if (this.meetsOff(trial)) clearBit(trial, 0, bit);
    }
    for (let output = 0; growth !== "fewest-literals" && output < space.outputs; output++) {
      if (hasBit(trial, space.outputWord, output)) continue;
      setBit(trial, space.outputWord, output);
      if (this.meetsOff(trial)) clearBit(trial, space.outputWord, output);
    }
    cube.set(trial);
  }

  restoreProduct(cubes: Int32Array, at: number): void {
    copyWords(this.space.outputWord, this.cube, 0, cubes, at);
  }

  literals(cubes: Int32Array, at: number): number {
    const { outputWord } = this.space;
    return 32 * outputWord - countBits(outputWord, cubes, at);
  }

  read(cover: Cover, row: number): void {
    copyWords(this.words, this.cube, 0, cover.data, row * this.words);
  }

  append(cover: Cover, cubes: Int32Array, at: number): void {
    pushCube(cover, cubes, at);
  }

  /** Adds literals of `cube` to some of them until every OFF row is shut out. */
  private completeProduct(lacked: number[], state: CellCounts, growth: Growth, random: Random): Product {
    const { on, off, cube } = this;
    on.selectFeeding(cube, 0);
    off.selectFeeding(cube, 0);
    for (let next = 0; ; next++) {
      if (next === lacked.length) {
        const offRows = this.tallyOff(random);
        const worth = growth === "fewest-literals" ? 0 : this.tallyOn(state, growth, random);
        if (offRows === 0) return { lacked, worth };
        lacked.push(this.cheapestLiteral(worth, offRows, random));
        this.work += 4 * this.space.inputs;
      }
      on.keep(lacked[next], -1);
      off.keep(lacked[next] ^ 1, 0);
      this.work += (on.blocks + off.blocks) >> 1;
    }
  }

  private widen(cube: Int32Array, cell: number): void {
    const { data, count } = this.on.cover;
    const { outputWord } = this.space;
    for (let word = 0; word < outputWord; word++) cube[word] |= data[(cell % count) * this.words + word];
    setBit(cube, outputWord, Math.floor(cell / count));
    this.work += 4 + outputWord;
  }

  private lackedBits(cubes: Int32Array, at: number): number[] {
    const lacked: number[] = [];
    for (let word = 0; word < this.space.outputWord; word++) {
      for (let bits = ~cubes[at + word]; bits !== 0; bits &= bits - 1) lacked.push(32 * word + lowestBit(bits));
    }
    return lacked;
  }

  private firstCells(cubes: Int32Array, at: number): number[] {
    const { outputWord, outputs } = this.space;
    const firsts: number[] = [];
    for (let output = 0; output < outputs; output++) {
      if (hasBit(cubes, at + outputWord, output)) firsts.push(output * this.on.cover.count);
    }
    return firsts;
  }

  private meetsOff(cube: Int32Array): boolean {
    const { off } = this;
    off.selectFeeding(cube, 0);
    return (
      this.lackedBits(cube, 0).every((bit) => {
        this.work += 8 + (off.blocks >> 1);
        return off.keep(bit ^ 1, 0);
      }) && off.live.some(Boolean)
    );
  }

  /** Fills `gains` from a sample of the live OFF rows, and returns its size. */
  private tallyOff(random: Random): number {
    const { gains, cube, words } = this;
    const { live, blocks, cover } = this.off;
    const { outputWord } = this.space;
    gains.fill(0);
    let rows = 0;
    for (let turn = 0, first = random.below(blocks + 1); turn < blocks && rows < SAMPLE_ROWS; turn++) {
      const block = (first + turn) % blocks;
      for (let left = live[block]; left !== 0; left &= left - 1, rows++) {
        const at = (32 * block + lowestBit(left)) * words;
        for (let word = 0; word < outputWord; word++) {
          const values = cover.data[at + word];
          const apart = values & ~swapValues(values) & ~cube[word];
          for (let bits = apart; bits !== 0; bits &= bits - 1) gains[32 * word + lowestBit(bits)]++;
        }
      }
    }
    this.work += (rows * this.space.inputs) >> 1;
    return rows;
  }

  /** Fills `losses` from a sample of the live ON rows, and returns its worth. */
  private tallyOn({ counts, extraWeights }: CellCounts, growth: Growth, random: Random): number {
    const { losses, cube, words, fed } = this;
    const { live, blocks, cover } = this.on;
    const { outputWord, inputs } = this.space;
    losses.fill(0);
    let total = 0;
    for (let turn = 0, rows = 0, first = random.below(blocks); turn < blocks && rows < SAMPLE_ROWS; turn++) {
      const block = (first + turn) % blocks;
      for (let left = live[block]; left !== 0; left &= left - 1) {
        const row = 32 * block + lowestBit(left);
        let worth = 0;
        for (let next = 0; next < fed.length; next++) {
          const count = counts[fed[next] + row];
          const factor = count === 0 ? UNCOVERED_WORTH : Number(count === 1 && growth === "noisy");
          worth += factor * (BASE_WEIGHT + extraWeights[fed[next] + row]);
        }
        this.work += worth === 0 ? 2 : inputs >> 1;
        if (worth === 0) continue;
        rows++;
        total += worth;
        for (let word = 0; word < outputWord; word++) {
          for (let bits = cover.data[row * words + word] & ~cube[word]; bits !== 0; bits &= bits - 1) {
            losses[32 * word + lowestBit(bits)] += worth;
          }
        }
      }
    }
    return total;
  }

  /** The literal that loses the least share of the ON rows for its share of the OFF rows. */
  private cheapestLiteral(worth: number, offRows: number, random: Random): number {
    const { losses, gains } = this;
    let best = 0;
    let least = Infinity;
    for (let bit = 0; bit < gains.length; bit++) {
      if (gains[bit] === 0) continue;
      // x / (2 - x) stands in for -log(1 - x), which engines may round differently.
      const lost = (losses[bit] + BASE_WEIGHT) / (2 * worth - losses[bit] + BASE_WEIGHT);
      const gained = gains[bit] / (2 * offRows - gains[bit]);
      const price = (lost / gained) * (1 + (NOISE * (random.word() & 1023)) / 1024);
      if (price >= least) continue;
      least = price;
      best = bit;
    }
    return best;
  }
}
