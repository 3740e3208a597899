import type { Budget } from "../../../logic/budget";
import { coverLiterals } from "../../../logic/cost";
import { concatCovers, createCover, filterCover, pushCube, type Cover } from "../../../logic/cover";
import { Container } from "../../../logic/cover-algebra/containment";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { fieldsMeet, productsMeet } from "../../../logic/cover-algebra/cubes";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { Meter } from "../../../logic/cover-algebra/meter";
import { nearestRows, supercube } from "../common/supercubes";

/** f = g · h + r, or f = (g ⊕ h) + r. */
export interface Decomposition {
  readonly g: Cover;
  readonly h: Cover;
  readonly r: Cover;
}

/** How many of its nearest cubes may follow a cube, at the start of a cycle and later on. */
const FIRST_CHOICES = 24;
const LATER_CHOICES = 128;

/**
 * Dubrova and Sullivan, "A Sufficient Condition for Detecting AND-OR-AND-Type Logic". Around a cycle of cubes, the
 * supercubes of neighbours go to g and h in turn. If no cube of g meets one of h in the OFF set, g · h holds the cycle.
 */
export function findCycles(cover: Cover, off: Cover, budget: Budget): Decomposition {
  const search = new CycleSearch(cover, off, budget);
  for (let first = 0; first < cover.count; first++) search.addBestCycleFrom(first);
  const [g, h] = search.sums;
  return { g, h, r: filterCover(cover, (row) => !search.isCovered[row]) };
}

/** Colour 0 is g and colour 1 is h. */
class CycleSearch {
  sums: Cover[];
  readonly isCovered: Uint8Array;
  private readonly meter: Meter;
  private readonly offIndex: CubeIndex;
  private readonly neighbours: number[][] = [];
  private readonly cube: Int32Array;
  /** For each colour, the OFF points that the other colour has: in accepted cycles, and in the open chain. */
  private barredByCycles: CubeIndex[];
  private readonly barredByChain: Cover[];

  constructor(
    private readonly cover: Cover,
    private readonly off: Cover,
    private readonly budget: Budget,
  ) {
    const { space } = cover;
    this.meter = new Meter(budget);
    this.offIndex = new CubeIndex(off, this.meter);
    this.isCovered = new Uint8Array(cover.count);
    this.cube = new Int32Array(space.words);
    this.sums = [createCover(space), createCover(space)];
    this.barredByChain = [createCover(space), createCover(space)];
    this.barredByCycles = this.sums.map((sum) => new CubeIndex(sum, this.meter));
  }

  /** The best cycle is the one whose supercubes have the fewest literals. */
  addBestCycleFrom(first: number): void {
    if (this.isCovered[first]) return;
    let best: Cover[] | undefined;
    let bestLiterals = Infinity;
    const seconds = this.neighboursOf(first).filter((row) => !this.isCovered[row]);
    for (const second of seconds.slice(0, FIRST_CHOICES)) {
      const cycle = this.followChain(first, second);
      const literals = cycle ? coverLiterals(cycle[0]) + coverLiterals(cycle[1]) : Infinity;
      if (literals < bestLiterals) [best, bestLiterals] = [cycle, literals];
    }
    if (best) this.accept(best);
  }

  private neighboursOf(row: number): number[] {
    return (this.neighbours[row] ??= nearestRows(this.cover, row, LATER_CHOICES, () => true, this.budget));
  }

  /** The paper's FindNext: takes the first cube that fits, never goes back, and closes the cycle as soon as it can. */
  private followChain(first: number, second: number): Cover[] | undefined {
    for (const barred of this.barredByChain) barred.count = 0;
    const chain = new Set([first, second]);
    const sums = this.sums.map(({ space }) => createCover(space, 2));
    if (!this.link(first, second, 0, sums)) return undefined;
    for (let last = second, colour = 1; ; colour ^= 1) {
      if (colour === 1 && chain.size > 2 && this.link(last, first, colour, sums)) return sums;
      const next = this.neighboursOf(last).find(
        (row) => !this.isCovered[row] && !chain.has(row) && this.link(last, row, colour, sums),
      );
      if (next === undefined) return undefined;
      chain.add((last = next));
    }
  }

  /** Gives the supercube of two rows a colour, if the other colour allows it. */
  private link(from: number, to: number, colour: number, sums: Cover[]): boolean {
    const { cube, off, offIndex } = this;
    const { space } = off;
    const { words } = space;
    const outputs = space.fields[space.fields.length - 1];
    supercube(this.cover, from, to, cube);
    const barred = this.barredByChain[colour];
    let at = (barred.count - 1) * words;
    while (at >= 0 && !(productsMeet(space, cube, 0, barred.data, at) && fieldsMeet(outputs, cube, 0, barred.data, at)))
      at -= words;
    this.meter.count(8 + barred.count * words - at);
    if (at >= 0 || this.barredByCycles[colour].findMeeting(cube, 0) > 0) return false;
    pushCube(sums[colour], cube);
    const other = this.barredByChain[colour ^ 1];
    const count = offIndex.findMeeting(cube, 0);
    for (let next = 0; next < count; next++) {
      const copy = pushCube(other, off.data, offIndex.found[next] * words) * words;
      for (let word = 0; word < words; word++) other.data[copy + word] &= cube[word];
    }
    this.meter.count(count * (2 + 2 * words));
    return true;
  }

  private accept(cycle: readonly Cover[]): void {
    const { cover, meter, isCovered } = this;
    this.sums = this.sums.map((sum, colour) => concatCovers(sum, cycle[colour]));
    this.barredByCycles = this.sums
      .toReversed()
      .map((sum) => new CubeIndex(intersect(sum, this.off, this.budget), meter));
    const containers = this.sums.map((sum) => new Container(sum, meter));
    for (let row = 0; row < cover.count; row++) {
      isCovered[row] ||= Number(containers.every((sum) => sum.holds(cover.data, row * cover.space.words)));
    }
  }
}
