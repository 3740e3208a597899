import { hasBit, lowestBit, setBit } from "../../logic/bits";
import type { ProductTerm } from "../../logic/diagram/literals";
import type { Samples } from "./samples";

/**
 * All the XORs of some columns, as seen at the sample points of one output. Those that are 0 at every OFF point may be
 * parts of the output. They form a linear space, so the columns suffice exactly when a basis of it covers the ON points.
 *
 * A row is the words for its values at the OFF points, then at the ON points, then a bit for each column in its XOR.
 * `implicants` is that basis. `others` completes it, in echelon form: each is 0 at the pivots of those before it.
 */
export class LinearSpan {
  /** Word operations since this was last cleared. */
  work = 0;
  private readonly onAt: number;
  private readonly columnsAt: number;
  private readonly width: number;
  private readonly rows: Int32Array;
  private readonly unused: number[] = [];
  private readonly implicants: number[] = [];
  private readonly others: number[] = [];
  private readonly pivots: number[] = [];

  constructor(
    private readonly on: Samples,
    private readonly off: Samples,
    private readonly columns: number,
  ) {
    this.onAt = off.words;
    this.columnsAt = off.words + on.words;
    this.width = this.columnsAt + ((columns + 31) >> 5);
    this.rows = new Int32Array(columns * this.width);
    for (let row = 0; row < columns; row++) this.unused.push(row * this.width);
  }

  /** The column is the XOR of `part`. Returns whether it makes a new implicant. */
  add(column: number, part: readonly ProductTerm[]): boolean {
    const { rows, others, pivots } = this;
    const row = this.unused.pop()!;
    rows.fill(0, row, row + this.width);
    for (const product of part) {
      this.off.xorInto(rows, row, product);
      this.on.xorInto(rows, row + this.onAt, product);
      this.work += 40 + 2 * this.width * Math.min(product.length, 6);
    }
    setBit(rows, row + this.columnsAt, column);
    for (let at = 0; at < others.length; at++) if (hasBit(rows, row, pivots[at])) this.xorRow(row, others[at]);
    this.work += 60 + 3 * others.length;
    let word = 0;
    while (word < this.onAt && rows[row + word] === 0) word++;
    if (word === this.onAt) this.implicants.push(row);
    else {
      others.push(row);
      pivots.push(32 * word + lowestBit(rows[row + word]));
    }
    return word === this.onAt;
  }

  remove(column: number): void {
    const { implicants, others } = this;
    const holds = (row: number): boolean => this.holds(row, column);
    let row: number;
    const implicant = implicants.findLastIndex(holds);
    if (implicant >= 0) [row] = implicants.splice(implicant, 1);
    else {
      const last = others.findLastIndex(holds);
      [row] = others.splice(last, 1);
      this.pivots.splice(last, 1);
    }
    for (const other of implicants) if (holds(other)) this.xorRow(other, row);
    for (const other of others) if (holds(other)) this.xorRow(other, row);
    this.unused.push(row);
    this.work += 100 + 4 * (others.length + implicants.length);
  }

  /** Whether some ON point is covered only by implicants that use a column. */
  needs(column: number): boolean {
    const { rows, implicants } = this;
    const first = implicants.find((row) => this.holds(row, column));
    this.work += 20 + 2 * implicants.length;
    if (first === undefined) return false;
    for (let word = this.onAt; word < this.columnsAt; word++) {
      const dropped = rows[first + word];
      let lost = dropped;
      let at = 0;
      for (; at < implicants.length && lost !== 0; at++) {
        lost &= ~(rows[implicants[at] + word] ^ (this.holds(implicants[at], column) ? dropped : 0));
      }
      this.work += 2 + 4 * at;
      if (lost !== 0) return true;
    }
    return false;
  }

  /** The columns of the implicant that was made last. */
  newestColumns(): number[] {
    return this.columnsOf(this.implicants[this.implicants.length - 1]);
  }

  /** Light implicants that cover the ON points, each as a list of columns. */
  cover(weights: readonly number[]): number[][] {
    const { rows, implicants, columnsAt, width } = this;
    const weightOf = (row: number, other = -1): number => {
      let weight = 0;
      for (let word = columnsAt; word < width; word++) {
        let bits = rows[row + word] ^ (other < 0 ? 0 : rows[other + word]);
        for (; bits !== 0; bits &= bits - 1) weight += weights[32 * (word - columnsAt) + lowestBit(bits)];
      }
      this.work += 20 + weight;
      return weight;
    };
    for (let isFalling = true; isFalling;) {
      isFalling = false;
      for (const row of implicants) {
        let weight = weightOf(row);
        for (const other of implicants) {
          if (other === row || weightOf(row, other) >= weight) continue;
          this.xorRow(row, other);
          weight = weightOf(row);
          isFalling = true;
        }
      }
    }
    let kept = implicants.toSorted((first, second) => weightOf(second) - weightOf(first));
    for (const row of kept) {
      const rest = kept.filter((other) => other !== row);
      let word = this.onAt;
      while (word < columnsAt && rest.reduce((lost, other) => lost & ~rows[other + word], rows[row + word]) === 0)
        word++;
      this.work += 4 * rest.length * (2 + word - this.onAt);
      if (word === columnsAt) kept = rest;
    }
    return kept.reverse().map((row) => this.columnsOf(row));
  }

  private holds(row: number, column: number): boolean {
    return hasBit(this.rows, row + this.columnsAt, column);
  }

  private columnsOf(row: number): number[] {
    const columns: number[] = [];
    for (let column = 0; column < this.columns; column++) if (this.holds(row, column)) columns.push(column);
    this.work += 2 * this.columns;
    return columns;
  }

  private xorRow(target: number, source: number): void {
    const { rows, width } = this;
    for (let word = 0; word < width; word++) rows[target + word] ^= rows[source + word];
    this.work += 5 + 1.5 * width;
  }
}
