import { lengthened } from "../../../logic/bits";
import { copyWords } from "../../../logic/cover-algebra/cubes";
import { BASE_WEIGHT, type CellCounts, type CellTable } from "./cells";

/** Updating a cell costs this many plain visits. */
const UPDATE_WORK = 3;

/**
 * Some cubes of a table, and what they make of its cells. A cube lives in a slot. For a covered cell, `links` holds the
 * XOR of the slots of its cubes, which names the cube where there is one; for an uncovered cell, its place in `uncovered`.
 */
export class CellCover implements CellCounts {
  readonly counts: Int32Array;
  readonly extraWeights: Int32Array;
  /** Cells join at the end. */
  readonly uncovered: Int32Array;
  uncoveredCount: number;
  /** The slots in use, then the free ones. */
  slots = new Int32Array(0);
  size = 0;
  cubes = new Int32Array(0);
  /** For each slot: the weight of the cells that it alone holds, and the number of cubes added up to it. */
  losses = new Float64Array(0);
  addedAt = new Int32Array(0);
  additions = 0;
  /** The slots whose losses the last addition lowered. */
  relieved = new Int32Array(0);
  relievedCount = 0;

  private readonly links: Int32Array;
  private places = new Int32Array(0);
  private relievedAt = new Int32Array(0);

  constructor(private readonly table: CellTable) {
    const { demands } = table;
    const links = (this.links = new Int32Array(demands.length));
    const uncovered = (this.uncovered = new Int32Array(demands.length));
    this.counts = new Int32Array(demands);
    this.extraWeights = new Int32Array(demands.length);
    let count = 0;
    for (let cell = 0; cell < demands.length; cell++)
      if (demands[cell] === 0) uncovered[(links[cell] = count++)] = cell;
    this.uncoveredCount = count;
    table.work += 2 * demands.length;
  }

  has(slot: number): boolean {
    return this.places[slot] < this.size;
  }

  /** Adds the table's `cube`, and returns its slot. */
  add(): number {
    if (this.size === this.slots.length) this.makeRoom();
    const { table, counts, links, extraWeights, losses, uncovered, relievedAt } = this;
    const slot = this.slots[this.size++];
    const now = (this.addedAt[slot] = ++this.additions);
    copyWords(table.words, this.cubes, slot * table.words, table.cube, 0);
    const listed = table.list(table.cube, 0);
    const { cells } = table;
    let loss = 0;
    this.relievedCount = 0;
    for (let next = 0; next < listed; next++) {
      const cell = cells[next];
      const count = counts[cell];
      if (count < 0) continue;
      const link = links[cell];
      counts[cell] = count + 1;
      if (count === 0) {
        loss += BASE_WEIGHT + extraWeights[cell];
        const last = uncovered[--this.uncoveredCount];
        uncovered[(links[last] = link)] = last;
      } else if (count === 1) {
        losses[link] -= BASE_WEIGHT + extraWeights[cell];
        if (relievedAt[link] !== now) this.relieved[this.relievedCount++] = link;
        relievedAt[link] = now;
      }
      links[cell] = count === 0 ? slot : link ^ slot;
    }
    losses[slot] = loss;
    table.work += UPDATE_WORK * (listed + 8);
    return slot;
  }

  /** The cube stays readable in its slot until the next addition. */
  remove(slot: number): void {
    const { table, counts, links, extraWeights, losses, uncovered, slots, places } = this;
    const last = slots[--this.size];
    slots[(places[last] = places[slot])] = last;
    slots[(places[slot] = this.size)] = slot;
    const listed = table.list(this.cubes, slot * table.words);
    const { cells } = table;
    for (let next = 0; next < listed; next++) {
      const cell = cells[next];
      const count = counts[cell];
      if (count < 0) continue;
      counts[cell] = count - 1;
      if (count === 1) uncovered[(links[cell] = this.uncoveredCount++)] = cell;
      else links[cell] ^= slot;
      if (count === 2) losses[links[cell]] += BASE_WEIGHT + extraWeights[cell];
    }
    table.work += UPDATE_WORK * (listed + 8);
  }

  private makeRoom(): void {
    const { size } = this;
    const capacity = 2 * size + 256;
    this.slots = lengthened(this.slots, capacity);
    this.places = lengthened(this.places, capacity);
    for (let slot = size; slot < capacity; slot++) this.slots[slot] = this.places[slot] = slot;
    this.cubes = lengthened(this.cubes, capacity * this.table.words);
    this.addedAt = lengthened(this.addedAt, capacity);
    this.relievedAt = lengthened(this.relievedAt, capacity);
    this.relieved = new Int32Array(capacity);
    const losses = new Float64Array(capacity);
    losses.set(this.losses);
    this.losses = losses;
  }
}
