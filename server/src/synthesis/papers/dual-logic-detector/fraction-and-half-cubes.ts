import type { Budget } from "../../../logic/budget";
import { concatCovers, createCover, pushCube, type Cover } from "../../../logic/cover";
import { removeContained } from "../../../logic/cover-algebra/containment";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { Meter } from "../../../logic/cover-algebra/meter";
import { Random } from "../../../logic/random";
import { Minimizer } from "../../two-level/minimizer";
import { ownParts } from "../../two-level/reduce";
import { nearestRows, supercube } from "../common/supercubes";

/** How many of its nearest cubes a cube is paired with. */
const PARTNERS = 8;
/** A hull that meets more OFF cubes than this is passed over. */
const MOST_HOLES = 32;

/** A supercube of two ON cubes with a few OFF cubes inside, and the XOR g ⊕ h that cuts these out again. */
export interface XorCube {
  /** Case (i) of Lemma 1, a k/(k+p)-cube, or case (ii), a 1/2-cube. */
  readonly kind: "fraction" | "half";
  /** g and h have the same OFF points. */
  readonly g: Cover;
  readonly h: Cover;
}

/**
 * Xia, Sun and Mao, "A detection method for logic functions suitable for dual-logic synthesis" (2009). The outputs
 * are one more variable of a cube. Each cube of the cover is in one pair at most.
 */
export function findXorCubes(cover: Cover, off: Cover, budget: Budget): XorCube[] {
  const finder = new XorCubeFinder(cover, off, budget);
  const isPaired = new Uint8Array(cover.count);
  const found: XorCube[] = [];
  for (let first = 0; first < cover.count; first++) {
    if (isPaired[first]) continue;
    for (const second of nearestRows(cover, first, PARTNERS, (row) => row > first && !isPaired[row], budget)) {
      const cube = finder.examine(first, second);
      if (!cube) continue;
      found.push(cube);
      isPaired[second] = 1;
      break;
    }
  }
  return found;
}

class XorCubeFinder {
  private readonly meter: Meter;
  private readonly onIndex: CubeIndex;
  private readonly offIndex: CubeIndex;
  private readonly patch: Int32Array;
  /** The cubes of the cover, and then the part of each that no other cube holds. */
  private readonly pieces: Cover;

  constructor(
    private readonly cover: Cover,
    private readonly off: Cover,
    private readonly budget: Budget,
  ) {
    this.meter = new Meter(budget);
    this.onIndex = new CubeIndex(cover, this.meter);
    this.offIndex = new CubeIndex(off, this.meter);
    this.patch = new Int32Array(cover.space.words);
    this.pieces = concatCovers(cover, ownParts(cover, new Minimizer({ on: cover }, cover, budget, new Random(1)).care));
  }

  examine(first: number, second: number): XorCube | undefined {
    const { space } = this.cover;
    const patchAsCover = (): Cover => ({ space, data: this.patch.slice(), count: 1 });
    supercube(this.cover, first, second, this.patch);
    const hull = patchAsCover();
    const holes = this.holesIn(hull.data);
    if (!holes?.count || holes.count > this.onIndex.findInside(hull.data, 0)) return undefined;
    const patches = createCover(space, holes.count);
    while (patches.count < holes.count && this.findPatch(hull.data, holes, patches.count))
      pushCube(patches, this.patch);
    if (patches.count === holes.count) return { kind: "fraction", g: hull, h: patches };
    const isBetween = (hole: number): boolean => [first, second].every((row) => this.joinsCleanly(row, holes, hole));
    if (holes.count < 2 || ![...Array(holes.count).keys()].every(isBetween)) return undefined;
    const [g, h] = [first, second].map((row) => {
      this.joinsCleanly(row, holes, 0);
      return patchAsCover();
    });
    return { kind: "half", g, h };
  }

  private holesIn(hull: Int32Array): Cover | undefined {
    const { off, offIndex } = this;
    const { words } = off.space;
    const count = offIndex.findMeeting(hull, 0);
    if (count > MOST_HOLES) return undefined;
    const holes = createCover(off.space, count);
    for (let next = 0; next < count; next++) {
      pushCube(holes, off.data, offIndex.found[next] * words);
      for (let word = 0; word < words; word++) holes.data[next * words + word] &= hull[word];
    }
    this.budget.charge(1 + count / 16);
    return count > 1 ? removeContained(holes, this.budget) : holes;
  }

  /** Looks for an ON cube b with sup(b, c) ∩ hull = c and sup(b, c) ∩ R = c, and leaves sup(b, c) in `patch`. */
  private findPatch(hull: Int32Array, holes: Cover, hole: number): boolean {
    const { data, count, space } = this.pieces;
    const { words } = space;
    this.meter.count(2 * count * words);
    for (let row = 0; row < count; row++) {
      let spill = 0;
      for (let word = 0; word < words; word++)
        spill |= data[row * words + word] & hull[word] & ~holes.data[hole * words + word];
      if (!spill && this.joinsCleanly(row, holes, hole)) return true;
    }
    return false;
  }

  /** Whether the supercube of a row and a hole, which it leaves in `patch`, has no OFF points but the hole's. */
  private joinsCleanly(row: number, holes: Cover, hole: number): boolean {
    const { patch, off, offIndex } = this;
    const { words } = off.space;
    for (let word = 0; word < words; word++) {
      patch[word] = this.pieces.data[row * words + word] | holes.data[hole * words + word];
    }
    const count = offIndex.findMeeting(patch, 0);
    for (let next = 0; next < count; next++) {
      const at = offIndex.found[next] * words;
      for (let word = 0; word < words; word++) {
        if (off.data[at + word] & patch[word] & ~holes.data[hole * words + word]) return false;
      }
    }
    return true;
  }
}
