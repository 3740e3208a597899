import { hasBit } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import { binaryLiteral, EITHER, filterCover, type Cover } from "../../../logic/cover";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { contains } from "../../../logic/cover-algebra/cubes";
import { Meter } from "../../../logic/cover-algebra/meter";

/** The cover is cut along its busiest inputs. More cuts leave fewer rows to read, and copy more of them. */
const MOST_CUTS = 6;
const FEWEST_ROWS_PER_PART = 250;

interface Part {
  readonly rows: Cover;
  readonly index: CubeIndex;
}

/** Gives the values of a long cover with one output and binary inputs. A point is a cube with every literal. */
export class Oracle {
  private readonly cuts: readonly number[];
  private readonly parts: (Part | undefined)[] = [];
  private readonly meter: Meter;

  constructor(
    private readonly on: Cover,
    budget: Budget,
  ) {
    this.meter = new Meter(budget);
    const uses = new Int32Array(on.space.inputs);
    for (let row = 0; row < on.count; row++)
      for (let input = 0; input < uses.length; input++) uses[input] += Number(binaryLiteral(on, row, input) !== EITHER);
    this.meter.count(2 * on.count * uses.length);
    const cuts = Math.min(MOST_CUTS, 31 - Math.clz32(1 + on.count / FEWEST_ROWS_PER_PART));
    this.cuts = [...uses.keys()].sort((a, b) => uses[b] - uses[a]).slice(0, cuts);
  }

  valueAt(point: Int32Array): boolean {
    this.meter.count(200);
    return this.partAt(point).index.findMeeting(point, 0) > 0;
  }

  /** The value after a flip of each input. */
  valuesAround(point: Int32Array): boolean[] {
    const { rows, index } = this.partAt(point);
    const { data, space } = rows;
    const count = index.findMeeting(point, 0, 1);
    // A row that holds the point holds its neighbours along all inputs that it leaves out.
    const reached = new Int32Array(space.binaryWords);
    for (const row of index.found.subarray(0, count)) {
      const at = row * space.words;
      const isInside = contains(space.words, data, at, point, 0);
      for (let word = 0; word < reached.length; word++)
        reached[word] |= isInside ? data[at + word] & ~point[word] : point[word] & ~data[at + word];
    }
    this.meter.count(600 + 10 * (space.inputs + count + index.blocks));
    return Array.from({ length: space.inputs }, (_, input) =>
      this.cuts.includes(input)
        ? this.valueAt(flipped(point, input))
        : hasBit(reached, 0, 2 * input) || hasBit(reached, 0, 2 * input + 1),
    );
  }

  private partAt(point: Int32Array): Part {
    const bits = this.cuts.map((input) => 2 * input + Number(hasBit(point, 0, 2 * input + 1)));
    const key = bits.reduce((sum, bit) => 2 * sum + (bit & 1), 0);
    return (this.parts[key] ??= this.partWith(bits));
  }

  private partWith(bits: readonly number[]): Part {
    const { on } = this;
    this.meter.count(10 * on.count);
    const rows = filterCover(on, (row) => bits.every((bit) => hasBit(on.data, row * on.space.words, bit)));
    return { rows, index: new CubeIndex(rows, this.meter) };
  }
}

export function flipped(point: Int32Array, input: number): Int32Array {
  const other = point.slice();
  other[input >> 4] ^= 3 << (2 * input);
  return other;
}
