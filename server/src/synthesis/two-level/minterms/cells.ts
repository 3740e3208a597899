import type { Cover } from "../../../logic/cover";
import type { Random } from "../../../logic/random";
import type { Space } from "../../../logic/space";

/** In place of a count of cubes: a cell that no cube may hold, and one that does not matter. */
export const OFF_CELL = -1;
export const FREE_CELL = -2;

/** A cell's weight before it is raised. More makes the search slower to chase a hard cell, and less drowns the others. */
export const BASE_WEIGHT = 2000;
/** To a growing cube, an uncovered cell is worth this many that one cube holds, which could then go. */
export const UNCOVERED_WORTH = 30;

/** What a cover makes of the cells, as far as a growing cube needs to know. */
export interface CellCounts {
  /** How many cubes hold each cell, or `OFF_CELL` or `FREE_CELL`. */
  readonly counts: Int32Array;
  readonly extraWeights: Int32Array;
}

/** `greedy` takes the most uncovered cells. `noisy` also values those that one cube holds, and leaves much to chance. */
export type Growth = "greedy" | "noisy" | "fewest-literals";

/**
 * A function as a list of cells, each one output at one point. It makes primes when they are asked for, since there
 * may be millions. A cube is `words` words in the table's own encoding, and one is in hand at a time, as `cube`.
 */
export interface CellTable {
  readonly space: Space;
  readonly words: number;
  /** For each cell: 0 if it must be covered, else `OFF_CELL` or `FREE_CELL`. */
  readonly demands: Int8Array;
  readonly cube: Int32Array;
  /** What `list` found. It may be replaced by a longer one. */
  readonly cells: Int32Array;
  /** Cells visited so far. The caller turns them into steps, and resets it. */
  work: number;

  /** The cells that must be covered, those with the fewest ways first. */
  hardestFirst(): Int32Array;
  /** Lists the cells of a cube, and returns their number. */
  list(cubes: Int32Array, at: number): number;
  /** Makes `cube` the smallest that holds a range of cells, which lie in one implicant. */
  enclose(cells: Int32Array, from: number, to: number): void;
  /** Widens `cube` to hold some more of the first `count` cells, as far as it stays an implicant. */
  absorb(cells: Int32Array, count: number, random: Random): void;
  /** Grows `cube` into a prime; for the fewest literals, only in its inputs. */
  grow(state: CellCounts, growth: Growth, random: Random): void;
  /** Gives `cube` the inputs of another, and keeps its outputs. */
  restoreProduct(cubes: Int32Array, at: number): void;
  literals(cubes: Int32Array, at: number): number;
  /** Makes `cube` a row of a cover. */
  read(cover: Cover, row: number): void;
  append(cover: Cover, cubes: Int32Array, at: number): void;
}
