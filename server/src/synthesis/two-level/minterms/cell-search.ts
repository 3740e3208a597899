import { OutOfSteps, type Budget } from "../../../logic/budget";
import { cloneCover, createCover, type Cover } from "../../../logic/cover";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import { CellCover } from "./cell-cover";
import type { CellTable, Growth } from "./cells";

/** More cubes looked at when one must go make the search greedier. Those that the last addition relieved come on top. */
const SAMPLE = 50;
/** A new cube stays for at least this many additions. */
const TABU = 3;
/** More moves between two looks at the budget overdraw it more. */
const MOVES_PER_BURST = 16;

/** Where a search stood, so that another can go on from there. */
export interface CellCheckpoint {
  /** It may leave cells uncovered. */
  readonly cubes: Cover;
  /** Pairs of a cell and its extra weight. */
  readonly weights: Int32Array;
}

/**
 * Covers the cells of a table with few primes. It has two moves:
 * - Regrow: a cube shrinks to the cells that it alone holds and grows again another way, which may make others needless.
 * - Exchange: with the cover one cube short, the least missed cube gives way to a prime over an uncovered cell, and the
 *   cells still uncovered grow heavier. This is row-weighting local search (Gao, Yao, Weise and Li, 2015), with
 *   primes made as they are needed in place of a covering table.
 */
export class CellSearch {
  readonly state: CellCover;
  /** The size of the best cover. That cover is the cubes added by `bestAt`, of which `retired` has those since removed. */
  bestSize = Infinity;
  private bestAt = 0;
  private readonly retired: Cover;

  constructor(
    private readonly table: CellTable,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    table.work = 0;
    this.state = new CellCover(table);
    this.retired = createCover(table.space);
  }

  /** The smallest cover that it has met, if any. */
  get best(): Cover | undefined {
    return this.bestAt > 0 || this.bestSize === 0 ? this.cubesUpTo(this.bestAt, cloneCover(this.retired)) : undefined;
  }

  get checkpoint(): CellCheckpoint {
    const { extraWeights } = this.state;
    const weights: number[] = [];
    for (let cell = 0; cell < extraWeights.length; cell++)
      if (extraWeights[cell] > 0) weights.push(cell, extraWeights[cell]);
    return { cubes: this.cubesUpTo(Infinity, createCover(this.table.space)), weights: Int32Array.from(weights) };
  }

  /** Begins from some implicants, and aims below a cover of `sizeToBeat` cubes. */
  load({ cubes, weights }: CellCheckpoint, sizeToBeat: number): void {
    const { state } = this;
    for (let at = 0; at < weights.length; at += 2) state.extraWeights[weights[at]] = weights[at + 1];
    this.addRows(cubes);
    this.bestSize = sizeToBeat;
    this.keepIfBest();
  }

  /** Covers each cell that is still uncovered by the prime that takes the most. Throws `OutOfSteps`. */
  coverGreedily(): void {
    const { state, table } = this;
    const order = state.uncoveredCount > 0 ? table.hardestFirst() : new Int32Array(0);
    for (let next = 0; next < order.length; next++) {
      if (state.counts[order[next]] !== 0) continue;
      table.enclose(order, next, next + 1);
      this.addPrime("greedy");
      if (this.mustStop()) throw new OutOfSteps();
    }
    this.keepIfBest();
  }

  /** Regrows as many cubes as there are, as far as the budget goes. With `exchanges`, an exchange follows each. */
  sweep(exchanges: boolean): void {
    const { state, random } = this;
    for (let move = state.size; move > 0 && this.bestSize > 1; move--) {
      if (state.size > 0) this.regrow(state.slots[exchanges ? random.below(state.size) : move % state.size]);
      if (exchanges) this.exchange();
      if (move % MOVES_PER_BURST === 1 && this.mustStop()) return;
    }
  }

  /**
   * The best cover, with each cube cut off from the outputs that do not need it, and with fewer literals where that
   * lets it. It ends the search, and may overdraw the budget.
   */
  sparseBest(): Cover | undefined {
    const { state, table, random, bestAt, retired } = this;
    if (bestAt === 0) return this.best;
    for (const slot of state.slots.slice(0, state.size)) if (state.addedAt[slot] > bestAt) state.remove(slot);
    this.addRows(retired);
    for (const slot of state.slots.slice(0, state.size)) {
      const at = slot * table.words;
      const literals = table.literals(state.cubes, at);
      if (!this.shrink(slot)) continue;
      table.grow(state, "fewest-literals", random);
      if (table.literals(table.cube, 0) > literals) table.restoreProduct(state.cubes, at);
      state.add();
    }
    this.keepIfBest();
    this.mustStop();
    return this.best;
  }

  /** Settles the work done so far with the budget. */
  mustStop(): boolean {
    this.budget.spend(this.table.work / PER_STEP.cellVisits);
    this.table.work = 0;
    return this.budget.exhausted;
  }

  private addRows(cubes: Cover): void {
    for (let row = 0; row < cubes.count; row++) {
      this.table.read(cubes, row);
      this.state.add();
    }
  }

  private regrow(slot: number): void {
    if (this.shrink(slot)) this.addPrime("noisy");
    this.keepIfBest();
  }

  /** Removes a cube, and leaves in the table's `cube` what it alone held. False if that is nothing. */
  private shrink(slot: number): boolean {
    const { state } = this;
    const before = state.uncoveredCount;
    this.remove(slot);
    if (state.uncoveredCount > before) this.table.enclose(state.uncovered, before, state.uncoveredCount);
    return state.uncoveredCount > before;
  }

  private exchange(): void {
    const { state, table, random } = this;
    const { uncovered, extraWeights } = state;
    while (state.size > 0 && (state.size >= this.bestSize - 1 || state.uncoveredCount === 0))
      this.remove(this.leastMissed());
    const chosen = random.below(state.uncoveredCount);
    table.enclose(uncovered, chosen, chosen + 1);
    table.absorb(uncovered, state.uncoveredCount, random);
    this.addPrime("noisy");
    for (let next = 0; next < state.uncoveredCount; next++) extraWeights[uncovered[next]]++;
    table.work += state.uncoveredCount;
    this.keepIfBest();
  }

  private addPrime(growth: Growth): void {
    const { state } = this;
    this.table.grow(state, growth, this.random);
    state.add();
    for (let next = 0; next < state.relievedCount; next++) {
      if (state.losses[state.relieved[next]] === 0) this.remove(state.relieved[next]);
    }
  }

  private leastMissed(): number {
    const { slots, size, relieved, relievedCount, losses, addedAt, additions } = this.state;
    let best = slots[0];
    let least = Infinity;
    for (let look = 0; look < relievedCount + SAMPLE; look++) {
      const slot = look < relievedCount ? relieved[look] : slots[this.random.below(size)];
      if (losses[slot] > least || additions - addedAt[slot] < TABU || !this.state.has(slot)) continue;
      if (losses[slot] === least && addedAt[slot] > addedAt[best]) continue;
      least = losses[slot];
      best = slot;
    }
    this.table.work += 3 * (relievedCount + SAMPLE);
    return best;
  }

  private remove(slot: number): void {
    const { state, table } = this;
    if (state.addedAt[slot] <= this.bestAt) table.append(this.retired, state.cubes, slot * table.words);
    state.remove(slot);
  }

  private keepIfBest(): void {
    const { state } = this;
    if (state.uncoveredCount > 0 || state.size > this.bestSize) return;
    this.bestSize = state.size;
    this.bestAt = state.additions;
    this.retired.count = 0;
  }

  private cubesUpTo(addition: number, cover: Cover): Cover {
    const { state, table } = this;
    for (const slot of state.slots.subarray(0, state.size)) {
      if (state.addedAt[slot] <= addition) table.append(cover, state.cubes, slot * table.words);
    }
    return cover;
  }
}
