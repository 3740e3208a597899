import { hasBit, lowestBit, popCount, setBit } from "../../logic/bits";
import type { Cover } from "../../logic/cover";
import { Container } from "../../logic/cover-algebra/containment";
import { CubeIndex, listBits } from "../../logic/cover-algebra/cube-index";
import { copyWords, keepOnlyValue, swapValues } from "../../logic/cover-algebra/cubes";
import type { Meter } from "../../logic/cover-algebra/meter";

/** What stops a cube from growing. `ceiling` is the cube with every bit that it may still gain. */
export interface Obstacles {
  /** Begins work on another cube. */
  reset(): void;
  /** Clears in `ceiling` each bit that `cube` cannot gain. */
  lowerCeiling(cube: Int32Array, ceiling: Int32Array): void;
  /** Whether the ceiling that was last lowered is known to be an implicant itself. */
  readonly isClear: boolean;
  /** Whether a cube under the ceiling is an implicant. May add to `lost`, from `at`, bits that it then cannot gain. */
  admits(cube: Int32Array, ceiling: Int32Array, lost: Int32Array, at: number): boolean;
  /** Gives `cube` the bits under the ceiling that stand least in the way of others: at least one. */
  raiseHarmless(cube: Int32Array, ceiling: Int32Array): void;
}

/**
 * The blocking matrix of the OFF set, by columns. Only OFF cubes that meet the ceiling still matter:
 * `liveRows[k]` marks those of the block whose columns start at `liveBases[k]`.
 */
export class OffSetObstacles implements Obstacles {
  private readonly index: CubeIndex;
  private readonly liveBases: Int32Array;
  private readonly liveRows: Int32Array;
  private liveCount = 0;
  /** The ceiling that the live rows are known to meet. */
  private readonly lastCeiling: Int32Array;
  private readonly lost: Int32Array;
  /** The cube under test: its open binary literals, then for each field its values and the values still open. */
  private readonly bits: Int32Array;
  private literals = 0;
  private readonly valueEnds: Int32Array;
  private readonly openEnds: Int32Array;
  /** For each field, the rows of the current block that the cube meets there. */
  private readonly fieldRows: Int32Array;
  private readonly harm: Int32Array;

  constructor(
    off: Cover,
    private readonly meter: Meter,
  ) {
    const { words, fields } = off.space;
    this.index = new CubeIndex(off, meter);
    this.liveBases = new Int32Array(this.index.blocks);
    this.liveRows = new Int32Array(this.index.blocks);
    this.lastCeiling = new Int32Array(words);
    this.lost = new Int32Array(words);
    this.bits = new Int32Array(words << 5);
    this.harm = new Int32Array(words << 5);
    this.valueEnds = new Int32Array(fields.length);
    this.openEnds = new Int32Array(fields.length);
    this.fieldRows = new Int32Array(fields.length);
  }

  get isClear(): boolean {
    return this.liveCount === 0;
  }

  reset(): void {
    const { blocks, stride, present, space } = this.index;
    for (let block = 0; block < blocks; block++) {
      this.liveBases[block] = block * stride;
      this.liveRows[block] = present[block];
    }
    this.liveCount = blocks;
    copyWords(space.words, this.lastCeiling, 0, space.full, 0);
  }

  lowerCeiling(cube: Int32Array, ceiling: Int32Array): void {
    const { lost } = this;
    for (let word = 0; word < lost.length; word++) lost[word] = 0;
    this.dropRowsAbove(ceiling);
    // A cube that already meets the OFF set stays as it is.
    const isImplicant = this.admits(cube, ceiling, lost, 0);
    for (let word = 0; word < lost.length; word++) ceiling[word] &= isImplicant ? ~lost[word] : cube[word];
    this.dropRowsAbove(ceiling);
  }

  admits(cube: Int32Array, ceiling: Int32Array, lost: Int32Array, at: number): boolean {
    const listed = this.listCube(cube, ceiling);
    const { bits, literals, valueEnds, openEnds, fieldRows, liveBases, liveRows, liveCount } = this;
    const { columns } = this.index;
    for (let live = 0; live < liveCount; live++) {
      const base = liveBases[live];
      // The rows that no variable keeps away so far, and those that at most one does.
      let meeting = liveRows[live];
      let near = meeting;
      for (let next = 0; next < literals && near; next++) {
        const column = columns[base + bits[next]];
        near &= column | meeting;
        meeting &= column;
      }
      for (let field = 0, next = literals; field < fieldRows.length && near; next = openEnds[field++]) {
        let column = next === openEnds[field] ? -1 : 0;
        for (const end = valueEnds[field]; next < end; next++) column |= columns[base + bits[next]];
        fieldRows[field] = column;
        near &= column | meeting;
        meeting &= column;
      }
      if (meeting) {
        this.meter.count(8 + (live + 2) * listed);
        return false;
      }
      if (near) this.addLostBits(base, near, lost, at);
    }
    this.meter.count(8 + (liveCount + 1) * listed);
    return true;
  }

  raiseHarmless(cube: Int32Array, ceiling: Int32Array): void {
    const listed = this.listCube(cube, ceiling);
    const { bits, literals, valueEnds, openEnds, harm } = this;
    const { columns } = this.index;
    for (let next = 0; next < listed; next++) harm[next] = 0;
    for (let live = 0; live < this.liveCount; live++) {
      const base = this.liveBases[live];
      const rows = this.liveRows[live];
      for (let next = 0; next < literals; next++) harm[next] += popCount(rows & ~columns[base + bits[next]]);
      for (let field = 0, next = literals; field < openEnds.length; field++) {
        let apart = rows;
        for (; next < valueEnds[field]; next++) apart &= ~columns[base + bits[next]];
        for (; next < openEnds[field]; next++) harm[next] += popCount(apart & columns[base + bits[next]]);
      }
    }
    this.meter.count(8 + 2 * (this.liveCount + 1) * listed);
    let best = -1;
    let least = 1 << 30;
    for (let next = 0; next < listed; next++) {
      const bit = next < literals ? bits[next] ^ 1 : bits[next];
      if (hasBit(cube, 0, bit)) continue;
      if (harm[next] === 0) setBit(cube, 0, bit);
      if (harm[next] >= least) continue;
      least = harm[next];
      best = bit;
    }
    setBit(cube, 0, best);
  }

  /** Lists the variables in which a cube lies under its ceiling, as every live row meets it in the others. */
  private listCube(cube: Int32Array, ceiling: Int32Array): number {
    const { bits } = this;
    const { binaryWords, fields } = this.index.space;
    let listed = 0;
    for (let word = 0; word < binaryWords; word++) {
      listed = listBits(bits, listed, word, swapValues(ceiling[word] & ~cube[word]));
    }
    this.literals = listed;
    for (let field = 0; field < fields.length; field++) {
      const { firstWord, endWord } = fields[field];
      let open = 0;
      for (let word = firstWord; word < endWord; word++) open |= ceiling[word] & ~cube[word];
      for (let word = firstWord; open && word < endWord; word++) listed = listBits(bits, listed, word, cube[word]);
      this.valueEnds[field] = listed;
      for (let word = firstWord; open && word < endWord; word++) {
        listed = listBits(bits, listed, word, ceiling[word] & ~cube[word]);
      }
      this.openEnds[field] = listed;
    }
    return listed;
  }

  /** One variable alone keeps each `near` row away, so the cube can never gain that row's values there. */
  private addLostBits(base: number, near: number, lost: Int32Array, at: number): void {
    const { bits, valueEnds, openEnds, fieldRows } = this;
    const { columns } = this.index;
    for (let next = 0; next < this.literals; next++) {
      if (near & ~columns[base + bits[next]]) setBit(lost, at, bits[next] ^ 1);
    }
    for (let field = 0; field < fieldRows.length; field++) {
      const apart = near & ~fieldRows[field];
      for (let next = valueEnds[field]; apart && next < openEnds[field]; next++) {
        if (apart & columns[base + bits[next]]) setBit(lost, at, bits[next]);
      }
    }
  }

  private dropRowsAbove(ceiling: Int32Array): void {
    const { bits, lastCeiling } = this;
    const { binaryWords, fields, words } = this.index.space;
    for (let word = 0; word < binaryWords; word++) {
      for (let lowered = lastCeiling[word] & ~ceiling[word]; lowered; lowered &= lowered - 1) {
        bits[0] = (word << 5) + (lowestBit(lowered) ^ 1);
        this.keepRowsWithAny(1);
      }
    }
    for (const { firstWord, endWord } of fields) {
      let lowered = 0;
      let listed = 0;
      for (let word = firstWord; word < endWord; word++) lowered |= lastCeiling[word] & ~ceiling[word];
      if (!lowered) continue;
      for (let word = firstWord; word < endWord; word++) listed = listBits(bits, listed, word, ceiling[word]);
      this.keepRowsWithAny(listed);
    }
    copyWords(words, lastCeiling, 0, ceiling, 0);
  }

  private keepRowsWithAny(listed: number): void {
    const { bits, liveBases, liveRows, liveCount } = this;
    const { columns } = this.index;
    let kept = 0;
    for (let live = 0; live < liveCount; live++) {
      let column = 0;
      for (let next = 0; next < listed; next++) column |= columns[liveBases[live] + bits[next]];
      liveBases[kept] = liveBases[live];
      liveRows[kept] = liveRows[live] & column;
      if (liveRows[kept]) kept++;
    }
    this.liveCount = kept;
    this.meter.count(liveCount * (1 + listed));
  }
}

/** For a function whose OFF set is too large to list: a cube may grow while the ON and don't-care sets hold it. */
export class ContainmentObstacles implements Obstacles {
  readonly isClear = false;
  private readonly container: Container;
  private readonly slab: Int32Array;

  constructor(onOrFree: Cover, meter: Meter) {
    this.container = new Container(onOrFree, meter);
    this.slab = new Int32Array(onOrFree.space.words);
  }

  reset(): void {}

  lowerCeiling(cube: Int32Array, ceiling: Int32Array): void {
    const { slab, container } = this;
    const { space } = container.index;
    for (let word = 0; word < space.words; word++) {
      for (let open = ceiling[word] & ~cube[word]; open; open &= open - 1) {
        copyWords(space.words, slab, 0, cube, 0);
        slab[word] |= open & -open;
        keepOnlyValue(space, slab, 0, (word << 5) + lowestBit(open));
        if (!container.holds(slab, 0)) ceiling[word] &= ~(open & -open);
      }
    }
  }

  admits(cube: Int32Array): boolean {
    return this.container.holds(cube, 0);
  }

  raiseHarmless(cube: Int32Array, ceiling: Int32Array): void {
    const word = cube.findIndex((bits, index) => bits !== ceiling[index]);
    cube[word] |= 1 << lowestBit(ceiling[word] & ~cube[word]);
  }
}
