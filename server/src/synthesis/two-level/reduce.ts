import { createCover, pushCube, type Cover } from "../../logic/cover";
import { contains } from "../../logic/cover-algebra/cubes";
import { Coverage, type CareSet } from "./coverage";

export interface Reduced {
  readonly cover: Cover;
  /** For each row, whether it is as it was. */
  readonly unchanged: Uint8Array;
}

/** Espresso's REDUCE: shrinks each cube in turn to what only it holds, or only cuts it off from needless outputs. */
export function reduce(cover: Cover, care: CareSet, order: Int32Array, what: "cubes" | "outputs" = "cubes"): Reduced {
  const coverage = new Coverage(cover, care);
  const reduced = createCover(cover.space, cover.count);
  const unchanged = new Uint8Array(cover.count);
  for (const row of order) {
    if (what === "cubes" ? coverage.findOwnPart(row) : coverage.findOwnOutputs(row)) {
      unchanged[pushCube(reduced, coverage.part)] = Number(!coverage.shrink(row));
    } else {
      coverage.index.hide(row);
    }
  }
  return { cover: reduced, unchanged };
}

/** What is left of each cube when it alone is reduced, where that is less than the cube. These are no cover. */
export function ownParts(cover: Cover, care: CareSet): Cover {
  const { words } = cover.space;
  const coverage = new Coverage(cover, care);
  const parts = createCover(cover.space);
  for (let row = 0; row < cover.count; row++) {
    if (coverage.findOwnPart(row) && !contains(words, coverage.part, 0, cover.data, row * words)) {
      pushCube(parts, coverage.part);
    }
  }
  return parts;
}
