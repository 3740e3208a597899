import type { Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { Meter } from "../../../logic/cover-algebra/meter";
import type { Random } from "../../../logic/random";
import type { SetsWithOff } from "../../core/sets";

/** For each class, 1 if it is in F1 and 0 if it is in F2. */
export type Partition = Uint8Array;

/** A cover of an ON set in chains of intersecting cubes: DivideEqClasses of AOXMIN-MV. */
export class CubeClasses {
  readonly count: number;
  /** The points of the cover that are not free, and for each of these cubes its class. */
  readonly on: Cover;
  readonly classOf: Int32Array;

  /** `sets.on` is the cover itself if the function has no don't-cares. */
  constructor(
    cover: Cover,
    readonly sets: SetsWithOff,
    budget: Budget,
  ) {
    const on = (this.on = sets.on === cover ? cover : intersect(cover, sets.on, budget));
    const classOf = (this.classOf = new Int32Array(on.count));
    const index = new CubeIndex(cover, new Meter(budget));
    const coverClasses = new Int32Array(cover.count);
    const { words } = cover.space;
    let count = 0;
    for (let first = 0; first < cover.count; first++) {
      if (!index.has(first)) continue;
      const chain = [first];
      index.hide(first);
      for (const row of chain) {
        coverClasses[row] = count;
        for (const other of index.found.subarray(0, index.findMeeting(cover.data, row * words))) {
          index.hide(other);
          chain.push(other);
        }
      }
      count++;
    }
    this.count = count;
    for (let row = 0; row < cover.count; row++) index.show(row);
    for (let row = 0; row < on.count; row++) {
      index.findMeeting(on.data, row * words);
      classOf[row] = coverClasses[index.found[0]];
    }
  }

  /** With two classes or more, neither group is empty. */
  randomPartition(random: Random): Partition {
    const partition = Uint8Array.from({ length: this.count }, () => random.below(2));
    if (this.count > 1 && !partition.includes(partition[0] ^ 1)) partition[random.below(this.count)] ^= 1;
    return partition;
  }
}
