import { concatCovers, filterCover, literalCount, type Cover } from "../../logic/cover";
import type { Random } from "../../logic/random";
import { Coverage, type CareSet } from "./coverage";
import { searchCover } from "./covering/local-search";
import { reduceTable, type CoveringTable } from "./covering/table";

/** A choice among cubes, as a covering problem. */
export interface Choice extends CoveringTable {
  readonly cubes: Cover;
  /** Cubes that every choice has. */
  readonly forced: readonly number[];
}

/** The problem of choosing among the cubes of a cover and some spare ones. */
export function poseChoice(cover: Cover, spare: Cover | undefined, care: CareSet): Choice {
  const cubes = spare ? concatCovers(cover, spare) : cover;
  const coverage = new Coverage(cubes, care);
  const optional = new Uint8Array(coverage.cubes.count).fill(1, 0, cubes.count);
  const needed: number[] = [];
  const seeds: number[] = [];
  for (let row = 0; row < cover.count; row++) (coverage.isNeeded(row) ? needed : seeds).push(row);
  for (const row of needed) optional[row] = 0;
  const literals = new Int32Array(cubes.count);
  for (let row = 0; row < cubes.count; row++) if (optional[row]) literals[row] = literalCount(cubes, row);
  const { rows, forced } = reduceTable(coverage.tabulate(seeds, optional), literals, care.meter);
  return { cubes, forced: [...needed, ...forced], rows, literals, productWeight: cover.count * cover.space.inputs + 1 };
}

export function applyChoice({ cubes, forced }: Choice, chosen: readonly number[]): Cover {
  const kept = new Uint8Array(cubes.count);
  for (const row of forced) kept[row] = 1;
  for (const row of chosen) kept[row] = 1;
  return filterCover(cubes, (row) => kept[row] === 1);
}

/** Espresso's IRREDUNDANT: few cubes of a cover, and of the spare ones, that hold all that it must. */
export function irredundant(cover: Cover, care: CareSet, random: Random, spare?: Cover, movesPerRow = 2): Cover {
  const choice = poseChoice(cover, spare, care);
  const moves = movesPerRow * choice.rows.length;
  return applyChoice(
    choice,
    searchCover(
      choice,
      (column) => spare !== undefined && column < cover.count,
      moves,
      moves >> 2,
      random,
      care.meter.budget,
    ),
  );
}
