import type { Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import { compactColumns, packLists, transposeRows, type CoveringTable, type Lists, type TableRows } from "./table";

/** How many chosen columns are looked at when one must go. */
const SAMPLE = 48;

/**
 * A light cover of a table, by row-weighting local search (Gao, Yao, Weise and Li, 2015): first for few columns, then
 * for few literals. Each phase has its number of moves, and the first also ends at `fewestPossible`. Both end with the budget.
 */
export function searchCover(
  table: CoveringTable,
  isStart: (column: number) => boolean,
  moves: number,
  literalMoves: number,
  random: Random,
  budget: Budget,
  fewestPossible = 0,
): number[] {
  if (table.rows.length === 0) return [];
  const { columns, compact } = compactColumns(table.rows);
  const search = new CoverSearch(compact, columns.length, random);
  const start = columns.map((_, index) => index).filter((index) => isStart(columns[index]));
  const operations = budget.remaining * PER_STEP.coverOperations;
  const weights = new Float64Array(columns.length).fill(1);
  const fewest = search.run(start, weights, moves, operations, fewestPossible);
  columns.forEach((column, index) => (weights[index] = table.productWeight + table.literals[column]));
  const lightest = literalMoves > 0 ? search.run(fewest, weights, literalMoves, operations) : fewest;
  budget.spend(Math.ceil(search.operations / PER_STEP.coverOperations));
  return lightest.map((column) => columns[column]);
}

/** A set of small numbers that can be listed, and changed in constant time. */
class Bag {
  readonly items: Int32Array;
  private readonly places: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity);
  }

  add(item: number): void {
    this.places[item] = this.size;
    this.items[this.size++] = item;
  }

  remove(item: number): void {
    const last = this.items[--this.size];
    this.items[this.places[item]] = last;
    this.places[last] = this.places[item];
  }
}

export class CoverSearch {
  private readonly rows: Lists;
  private readonly columns: Lists;
  private readonly chosen: Bag;
  private readonly uncovered: Bag;
  /** For each row: its penalty while uncovered, how many chosen columns cover it, and the XOR of those columns. */
  private readonly penalties: Int32Array;
  private readonly coverCounts: Int32Array;
  private readonly coverers: Int32Array;
  /** For each column: the penalty that adding it would lift, or that removing it would bring. */
  private readonly scores: Int32Array;
  private readonly lastMoved: Int32Array;
  private weights: Float64Array = new Float64Array(0);
  private clock = 0;
  operations = 0;

  constructor(
    rows: TableRows,
    columnCount: number,
    private readonly random: Random,
  ) {
    this.rows = packLists(rows);
    this.columns = packLists(transposeRows(rows, columnCount));
    this.chosen = new Bag(columnCount);
    this.uncovered = new Bag(rows.length);
    this.penalties = new Int32Array(rows.length).fill(1);
    this.coverCounts = new Int32Array(rows.length);
    this.coverers = new Int32Array(rows.length);
    this.scores = new Int32Array(columnCount);
    this.lastMoved = new Int32Array(columnCount).fill(-8);
    for (let row = 0; row < rows.length; row++) {
      this.uncovered.add(row);
      this.addToScores(row, 1);
    }
    this.operations += 1024 + 16 * this.rows.items.length;
  }

  /** The last of the lightest covers that it meets, so that a caller drifts along plateaus. */
  run(start: readonly number[], weights: Float64Array, moves: number, mostOperations: number, least = 0): number[] {
    const { chosen, uncovered, random } = this;
    this.weights = weights;
    while (chosen.size > 0) this.remove(chosen.items[0]);
    let total = 0;
    for (const column of start) total += this.add(column);
    while (uncovered.size > 0) total += this.add(this.bestToAdd(uncovered.items[0]));
    const best = new Int32Array(weights.length);
    let bestSize = 0;
    let bestTotal = total;
    for (let move = 0; ; move++) {
      if (uncovered.size === 0) {
        for (let place = chosen.size - 1; place >= 0; place--) {
          if (this.scores[chosen.items[place]] === 0) total -= this.remove(chosen.items[place]);
        }
        if (total <= bestTotal) {
          bestTotal = total;
          bestSize = chosen.size;
          for (let place = 0; place < bestSize; place++) best[place] = chosen.items[place];
        }
        this.operations += chosen.size;
      }
      if (move >= moves || bestTotal <= least || this.operations >= mostOperations)
        return Array.from(best.subarray(0, bestSize));
      while (total >= bestTotal) total -= this.remove(this.bestToRemove());
      if (uncovered.size === 0) continue;
      this.clock++;
      for (let place = 0; place < uncovered.size; place++) {
        this.penalties[uncovered.items[place]]++;
        this.addToScores(uncovered.items[place], 1);
      }
      total += this.add(this.bestToAdd(uncovered.items[random.below(uncovered.size)]));
    }
  }

  private bestToAdd(row: number): number {
    const { scores, weights, lastMoved } = this;
    const { starts, items } = this.rows;
    const tabuFrom = this.clock - 1 - this.random.below(3);
    let best = items[starts[row]];
    let bestGain = -1;
    for (let next = starts[row]; next < starts[row + 1]; next++) {
      const column = items[next];
      const gain = lastMoved[column] >= tabuFrom ? 0 : scores[column] / weights[column];
      if (gain < bestGain || (gain === bestGain && lastMoved[column] >= lastMoved[best])) continue;
      bestGain = gain;
      best = column;
    }
    return best;
  }

  private bestToRemove(): number {
    const { scores, weights, lastMoved, clock } = this;
    const { items, size } = this.chosen;
    const looks = Math.min(size, SAMPLE);
    let best = items[0];
    let leastLoss = Infinity;
    for (let look = 0; look < looks; look++) {
      const column = items[size > SAMPLE ? this.random.below(size) : look];
      const loss = scores[column] / weights[column];
      if (loss > leastLoss || lastMoved[column] === clock) continue;
      if (loss === leastLoss && lastMoved[column] >= lastMoved[best]) continue;
      leastLoss = loss;
      best = column;
    }
    this.operations += 16 + 2 * looks;
    return best;
  }

  /** Returns the column's weight, as `remove` does. */
  private add(column: number): number {
    const { coverCounts, coverers, penalties, scores } = this;
    const { starts, items } = this.columns;
    const gain = scores[column];
    for (let next = starts[column]; next < starts[column + 1]; next++) {
      const row = items[next];
      if (coverCounts[row] === 0) {
        this.uncovered.remove(row);
        this.addToScores(row, -penalties[row]);
      } else if (coverCounts[row] === 1) {
        scores[coverers[row]] -= penalties[row];
      }
      coverCounts[row]++;
      coverers[row] ^= column;
    }
    scores[column] = gain;
    this.chosen.add(column);
    return this.noteMove(column);
  }

  private remove(column: number): number {
    const { coverCounts, coverers, penalties, scores } = this;
    const { starts, items } = this.columns;
    scores[column] = 0;
    for (let next = starts[column]; next < starts[column + 1]; next++) {
      const row = items[next];
      coverCounts[row]--;
      coverers[row] ^= column;
      if (coverCounts[row] === 0) {
        this.uncovered.add(row);
        this.addToScores(row, penalties[row]);
      } else if (coverCounts[row] === 1) {
        scores[coverers[row]] += penalties[row];
      }
    }
    this.chosen.remove(column);
    return this.noteMove(column);
  }

  private noteMove(column: number): number {
    this.lastMoved[column] = this.clock;
    this.operations += 8 + 2 * (this.columns.starts[column + 1] - this.columns.starts[column]);
    return this.weights[column];
  }

  private addToScores(row: number, amount: number): void {
    const { scores } = this;
    const { starts, items } = this.rows;
    const end = starts[row + 1];
    for (let next = starts[row]; next < end; next++) scores[items[next]] += amount;
    this.operations += 2 + ((end - starts[row]) >> 1);
  }
}
