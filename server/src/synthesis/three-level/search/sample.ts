import { hasBit, lowestBit } from "../../../logic/bits";
import type { Cover } from "../../../logic/cover";
import type { Space } from "../../../logic/space";
import type { Sets } from "../../core/sets";

/**
 * The input points that the search looks at: all of them for a narrow function, some for a wide one.
 *
 * A point is the input words of a cube with one bit set for each input. A set of points is a row of `stride` words,
 * of which the first `usedWords` matter. `having` has one row for each bit of a cube, with the points that have that
 * bit, and then a row with every point. `mustBeOn` and `mustBeOff` have one row for each output.
 */
export class Sample {
  readonly space: Space;
  readonly strideShift: number;
  readonly stride: number;
  readonly points: Int32Array;
  readonly having: Int32Array;
  /** Where the row with every point starts in `having`. */
  readonly everyPoint: number;
  readonly mustBeOn: Int32Array;
  readonly mustBeOff: Int32Array;
  /** It has every point that matters, so a state that is right on it is right. */
  readonly isComplete: boolean;
  count = 0;
  usedWords = 0;
  /** Word operations so far. */
  work = 0;

  private readonly rowStarts: Int32Array;
  private readonly seenBits: Int32Array;

  constructor(
    private readonly target: Sets,
    initial: Int32Array,
    /** Room for more points; 0 if the initial ones are all. */
    spare: number,
  ) {
    const space = (this.space = target.on.space);
    this.isComplete = spare === 0;
    const count = initial.length / space.outputWord;
    this.strideShift = 32 - Math.clz32(Math.max(0, count + spare - 1) >> 5);
    const stride = (this.stride = 1 << this.strideShift);
    this.points = new Int32Array(32 * stride * space.outputWord);
    this.everyPoint = 32 * space.outputWord * stride;
    this.having = new Int32Array(this.everyPoint + stride);
    this.mustBeOn = new Int32Array(space.outputs * stride);
    this.mustBeOff = new Int32Array(space.outputs * stride);
    this.seenBits = new Int32Array(space.outputWord);
    this.rowStarts = new Int32Array(32 * space.outputWord);
    for (let point = 0; point < count; point++) this.append(initial, point * space.outputWord);
    this.label(0);
  }

  get room(): number {
    return 32 * this.stride - this.count;
  }

  hasPointsWith(bit: number): boolean {
    return hasBit(this.seenBits, 0, bit);
  }

  /** Appends a point, which demands nothing until `label` is called. */
  append(source: Int32Array, at: number): void {
    const { outputWord } = this.space;
    const { having, strideShift } = this;
    const point = this.count++;
    for (let word = 0; word < outputWord; word++) {
      this.points[point * outputWord + word] = source[at + word];
      this.seenBits[word] |= source[at + word];
      for (let bits = source[at + word]; bits !== 0; bits &= bits - 1) {
        having[((32 * word + lowestBit(bits)) << strideShift) + (point >> 5)] |= 1 << point;
      }
    }
    having[this.everyPoint + (point >> 5)] |= 1 << point;
    this.usedWords = (this.count + 31) >> 5;
    this.work += 2 * this.space.inputs;
  }

  /** Finds what the target demands of the points in the words from `firstWord` on. */
  label(firstWord: number): void {
    const { on, off, dontCare } = this.target;
    const { mustBeOn, mustBeOff, having, stride, usedWords } = this;
    const width = usedWords - firstWord;
    const [inOn, inOff, inDontCare] = [on, off, dontCare].map((cover) => this.pointsIn(cover, firstWord));
    for (let output = 0; output < this.space.outputs; output++) {
      for (let word = firstWord, from = output * width; word < usedWords; word++, from++) {
        const cares = having[this.everyPoint + word] & ~inDontCare[from];
        mustBeOn[output * stride + word] = cares & inOn[from];
        mustBeOff[output * stride + word] = cares & (off ? inOff[from] : ~inOn[from]);
      }
    }
  }

  /** Lists where the rows of the bits that a cube lacks start in `having`, and returns their number. */
  listMissing(cube: Int32Array, at: number, rowStarts: Int32Array): number {
    const { outputWord, full } = this.space;
    let count = 0;
    for (let word = 0; word < outputWord; word++) {
      for (let bits = full[word] & ~cube[at + word]; bits !== 0; bits &= bits - 1) {
        rowStarts[count++] = (32 * word + lowestBit(bits)) << this.strideShift;
      }
    }
    return count;
  }

  private pointsIn(cover: Cover | undefined, firstWord: number): Int32Array {
    const { words, outputWord, outputs } = this.space;
    const { having, rowStarts, usedWords } = this;
    const width = usedWords - firstWord;
    const found = new Int32Array(outputs * width);
    for (let row = 0; cover && row < cover.count; row++) {
      const missing = this.listMissing(cover.data, row * words, rowStarts);
      this.work += 2 * missing + 6 * width;
      for (let word = firstWord; word < usedWords; word++) {
        let inside = -1;
        for (let index = 0; index < missing && inside !== 0; index++) inside &= ~having[rowStarts[index] + word];
        if (inside === 0) continue;
        for (let part = outputWord; part < words; part++) {
          for (let bits = cover.data[row * words + part]; bits !== 0; bits &= bits - 1) {
            found[(32 * (part - outputWord) + lowestBit(bits)) * width + word - firstWord] |= inside;
          }
        }
      }
    }
    return found;
  }
}
