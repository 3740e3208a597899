/** For each repeat of a start. More spreads the repeats over more starts; less keeps to the best. */
const REPEAT_PENALTY = 1.05;
/** For a repeat that ended at the same cost as the run before: its construction leaves little to chance. */
const SAMENESS_PENALTY = 1.12;

interface Entry {
  /** The first figure of cost, of its best run and of its last. */
  best: number;
  last: number;
  penalty: number;
}

/** How each start has done, and so which one deserves another run. */
export class StartRecord {
  private readonly entries = new Map<number, Entry>();

  /** How many starts have run. */
  get ended(): number {
    return this.entries.size;
  }

  /** A start that gave up has no cost. */
  enter(start: number, cost = Infinity): void {
    const entry = this.entries.get(start);
    if (!entry) {
      this.entries.set(start, { best: cost, last: cost, penalty: 1 });
      return;
    }
    if (cost === entry.last) entry.penalty *= SAMENESS_PENALTY;
    entry.best = Math.min(entry.best, cost);
    entry.last = cost;
  }

  chooseRepeat(): number | undefined {
    const outlook = ([, { best, penalty }]: [number, Entry]): number => best * penalty;
    const [chosen] = [...this.entries]
      .filter(([, { best }]) => best < Infinity)
      .sort((a, b) => outlook(a) - outlook(b));
    if (!chosen) return undefined;
    chosen[1].penalty *= REPEAT_PENALTY;
    return chosen[0];
  }
}
