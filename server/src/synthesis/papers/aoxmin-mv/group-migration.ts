import type { Partition } from "./divide-eq-classes";

/** A pass ends after this many moves without a new best. */
const MOST_IDLE_MOVES = 16;

/** Moves classes between two groups to lower a cost. Each partition is costed once. */
export class GroupMigration {
  cost: number;
  private readonly known = new Map<string, number>();

  constructor(
    private partition: Partition,
    private readonly evaluate: (partition: Partition) => number,
  ) {
    this.cost = this.costOf(partition);
  }

  /** Takes every single move that helps, at once. Says whether there was one. */
  descend(): boolean {
    const before = this.cost;
    for (let moved = 0; moved < this.partition.length; moved++) {
      const trial = withMove(this.partition, moved);
      const cost = this.costOf(trial);
      if (cost < this.cost) [this.partition, this.cost] = [trial, cost];
    }
    return this.cost < before;
  }

  /**
   * One pass of Figure 4 of AOXMIN-MV: makes the best move of a class that has not moved yet, even one that hurts,
   * and keeps the best partition on the way. Says whether it is better.
   */
  migrate(): boolean {
    const before = this.cost;
    const unmoved = new Set(this.partition.keys());
    for (let current = this.partition, idle = 0; unmoved.size > 0 && idle < MOST_IDLE_MOVES; idle++) {
      let [bestMove, bestCost] = [0, Infinity];
      for (const moved of unmoved) {
        const cost = this.costOf(withMove(current, moved));
        if (cost < bestCost) [bestMove, bestCost] = [moved, cost];
      }
      current = withMove(current, bestMove);
      unmoved.delete(bestMove);
      if (bestCost < this.cost) [this.partition, this.cost, idle] = [current, bestCost, -1];
    }
    return this.cost < before;
  }

  private costOf(partition: Partition): number {
    const key = partition.join("");
    const cost = this.known.get(key) ?? this.evaluate(partition);
    this.known.set(key, cost);
    return cost;
  }
}

function withMove(partition: Partition, moved: number): Partition {
  return partition.with(moved, partition[moved] ^ 1);
}
