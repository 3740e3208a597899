import { hasBit } from "../../logic/bits";
import type { Budget } from "../../logic/budget";
import { createCover, pushCube, type Cover } from "../../logic/cover";
import { rowsByKey } from "../../logic/cover-algebra/containment";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { countBits, keepOnlyValue } from "../../logic/cover-algebra/cubes";
import type { Random } from "../../logic/random";
import { firstBit, valueCount, type Space } from "../../logic/space";
import type { Sets } from "../core/sets";
import { Coverage } from "./coverage";
import { runMinimizer } from "./minimizer";

/**
 * A lower bound on the products that needs no list of primes: cells that must be covered, no two of which lie in one
 * implicant. Each cube of a right cover offers one that it alone holds. Where the budget runs out, those found count.
 */
export function independentSetBound(sets: Sets, cover: Cover, budget: Budget, random: Random): number {
  const { space } = cover;
  const { words, full } = space;
  let bound = 0;
  runMinimizer(sets, cover, budget, ({ care, obstacles }) => {
    const [cells, ceilings] = [createCover(space), createCover(space)];
    const [ceiling, both, lost] = [full.slice(), full.slice(), full.slice()];
    const lowerCeiling = (cell: Int32Array): void => {
      ceiling.set(full);
      obstacles.reset();
      obstacles.lowerCeiling(cell, ceiling);
    };
    const coverage = new Coverage(cover, care);
    for (let row = 0; row < cover.count && budget.spent < budget.remaining; row++) {
      if (!coverage.findOwnGap(row)) continue;
      narrowToPoint(space, coverage.part, random);
      lowerCeiling(coverage.part);
      pushCube(cells, coverage.part);
      pushCube(ceilings, ceiling);
    }
    // Only the chosen cells are shown in the index. Those that can grow the least go first, as they rule out the fewest.
    const chosen = new CubeIndex(cells, care.meter);
    chosen.present.fill(0);
    for (const row of rowsByKey(cells.count, (row) => countBits(words, ceilings.data, row * words))) {
      const cell = cells.data.subarray(row * words, (row + 1) * words);
      const near = chosen.found.subarray(0, chosen.findInside(ceilings.data, row * words));
      if (near.length > 0) lowerCeiling(cell);
      const joins = (other: number): boolean => {
        for (let word = 0; word < words; word++) both[word] = cell[word] | cells.data[other * words + word];
        return obstacles.admits(both, ceiling, lost, 0);
      };
      if (near.some(joins)) continue;
      chosen.show(row);
      bound++;
    }
  });
  return bound;
}

function narrowToPoint(space: Space, cube: Int32Array, random: Random): void {
  for (let input = 0; input < space.inputs; input++) {
    const bits = Array.from({ length: valueCount(space, input) }, (_, value) => firstBit(space, input) + value);
    keepOnlyValue(space, cube, 0, random.pick(bits.filter((bit) => hasBit(cube, 0, bit))));
  }
}
