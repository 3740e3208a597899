import { Budget } from "../../../logic/budget";
import { concatCovers, createCover, filterCover, feedsOutput, pushCube, type Cover } from "../../../logic/cover";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { productsMeet } from "../../../logic/cover-algebra/cubes";
import { Meter } from "../../../logic/cover-algebra/meter";
import { RegionWalk } from "../../../logic/cover-algebra/region-walk";
import { applyGate, type Gate } from "../../../logic/gate";
import { PER_STEP } from "../../../logic/step-costs";
import type { Sets } from "../../core/sets";
import { G1, type Refuter } from "./counterexamples";

/**
 * Finds where two short sums miss one output of a long cover that has no OFF set, by tautology checks. Splitting until
 * no cube cuts a region would visit every corner of the sums, with all those rows in tow.
 */
export class WrongRegions implements Refuter {
  work = 0;
  workLimit = Infinity;

  /** The output's ON rows, its don't-cares, and then the cubes of the sums. */
  private readonly rows: Cover;
  private readonly onCount: number;
  private readonly listedCount: number;
  private readonly index: CubeIndex;
  private sums: number[][] = [];
  private gate: Gate = 0;

  constructor(
    { on, dontCare = createCover(on.space) }: Sets,
    private readonly output: number,
    private readonly onWrong: (region: Int32Array) => void,
  ) {
    const [ones, free] = [on, dontCare].map((cover) => filterCover(cover, (row) => feedsOutput(cover, row, output)));
    this.rows = concatCovers(ones, free);
    this.onCount = ones.count;
    this.listedCount = this.rows.count;
    this.index = new CubeIndex(this.rows, new Meter(new Budget()));
  }

  begin(gate: Gate): void {
    this.gate = gate;
    this.sums = [[], []];
    this.rows.count = this.listedCount;
  }

  push(list: number, source: Int32Array, at: number): void {
    this.sums[list === G1 ? 0 : 1].push(pushCube(this.rows, this.cubeOf(source, at)));
  }

  search(source: Int32Array, at: number, wanted: number): number {
    const budget = new Budget((this.workLimit - this.work) / PER_STEP.sampleOperations);
    const walk = new RegionWalk(this.rows, new Meter(budget));
    const whole = this.cubeOf(source, at);
    let found = 0;
    try {
      for (const [inG1, inG2] of [true, false].flatMap((first) => [true, false].map((second) => [first, second]))) {
        const shunned = [...(inG1 ? [] : this.sums[0]), ...(inG2 ? [] : this.sums[1])];
        for (const outer of inG1 ? this.partsOf(whole, this.sums[0]) : [whole]) {
          for (const region of inG2 ? this.partsOf(outer, this.sums[1]) : [outer]) {
            if (!this.isWrongIn(region, shunned, applyGate(this.gate, inG1, inG2), walk)) continue;
            this.onWrong(walk.regions.subarray(walk.gapAt));
            if (++found === wanted) return found;
          }
        }
      }
      return found;
    } finally {
      this.work += budget.spent * PER_STEP.sampleOperations;
    }
  }

  /** Whether `value` is wrong somewhere in a region, outside the `shunned` rows. That place is then the walk's gap. */
  private isWrongIn(region: Int32Array, shunned: readonly number[], value: boolean, walk: RegionWalk): boolean {
    const { index, rows, onCount } = this;
    const meeting = index.found.subarray(0, index.findMeeting(region, 0));
    walk.meter.count(300 + 8 * index.blocks + 4 * meeting.length);
    const excused = value ? meeting : meeting.filter((row) => row >= onCount);
    const walls = new Int32Array(shunned.length + excused.length);
    walls.set(shunned);
    walls.set(excused, shunned.length);
    const end = walk.listFeeding(walls, walls.length, this.output);
    const suspects = value ? [-1] : meeting.subarray(0, meeting.length - excused.length);
    for (const row of suspects) {
      walk.enter(region, 0);
      for (let word = 0; row >= 0 && word < walk.width; word++)
        walk.regions[word] &= rows.data[row * rows.space.words + word];
      if (walk.hasGap(0, end, 0)) return true;
    }
    return false;
  }

  private partsOf(region: Int32Array, sum: readonly number[]): Int32Array[] {
    const { space, data } = this.rows;
    return sum
      .filter((row) => productsMeet(space, region, 0, data, row * space.words))
      .map((row) => region.map((bits, word) => bits & data[row * space.words + word]));
  }

  private cubeOf(inputs: Int32Array, at: number): Int32Array {
    const { full, outputWord } = this.rows.space;
    const cube = full.slice();
    cube.set(inputs.subarray(at, at + outputWord));
    return cube;
  }
}
