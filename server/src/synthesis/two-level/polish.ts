import { Budget, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import { concatCovers, type Cover } from "../../logic/cover";
import { Meter } from "../../logic/cover-algebra/meter";
import type { Sets } from "../core/sets";
import { runMinimizer, smaller, sparse, type Minimizer } from "./minimizer";
import { PartGrower, regrow, dealOutputs } from "./prime-search";

/** How long a walk goes on without a gain, for so many cubes that can move. More finds rare gains, and slows every plain run. */
const PATIENCE: Allowance = { base: 0, perProduct: 300, most: 24_000 };
/** Each gain renews the patience, but a walk begins no move after this. One choice among primes gets as much. */
const WALK_STEPS = 50_000;
/** A move that saves this share of the cubes in play. */
const LARGE_GAIN = 0.05;
/** Room for the set-up, the walk, a choice that fails, and the last move. */
const POLISH_STEPS = 4 * WALK_STEPS;
/** More of either gives a choice among primes more to find, and leaves time for fewer moves. */
const PRIMES_PER_PART = 3;
const MOVES_PER_ROW = 10;

/** `walk` from any right cover. The result is no larger. */
export function polishCover(sets: Sets, start: Cover, effort = 1): Cover {
  const budget = new Budget(effort * POLISH_STEPS);
  const walked = runMinimizer(sets, start, budget, (minimizer) => {
    minimizer.cover = minimizer.expander.expand(minimizer.cover);
    minimizer.setEssentialsAside();
    walk(minimizer, effort);
  });
  return walked.count < start.count ? smaller(sparse(sets, walked, budget), start) : start;
}

/**
 * Goes on where Espresso's loop has stalled. Its choices are greedy, so it grows each cube back as it was. Here they
 * are left to chance, and the cover walks among those of its size until a cube is needless. `effort` scales the steps.
 * False if a choice among primes was too large for it, so that it did not do the work of a last gasp.
 */
export function walk(minimizer: Minimizer, effort = 1): boolean {
  const walker = new Walk(minimizer, effort);
  walker.run();
  return walker.canChoose;
}

class Walk {
  canChoose = true;
  private readonly budget: Budget;
  /** The covers since the last choice, whose primes the next may take. */
  private met: Cover[] = [];
  private patience = 0;
  /** The steps of a choice that failed, which do not count against the other moves. */
  private wasted = 0;

  constructor(
    private readonly minimizer: Minimizer,
    private readonly effort: number,
  ) {
    this.budget = minimizer.care.meter.budget;
  }

  run(): void {
    const { minimizer } = this;
    const moves = [this.choose, this.drift, this.regroup, this.drift, this.drift];
    let end = this.spent + this.effort * WALK_STEPS;
    let [turn, lastGain] = [0, this.spent];
    do {
      const before = minimizer.cover.count;
      moves[turn++ % moves.length].call(this);
      if (minimizer.cover.count < before) lastGain = this.spent;
      // A cover that is still falling fast goes on, whatever it has cost.
      if (before - minimizer.cover.count > LARGE_GAIN * before) end = Math.max(end, this.spent + this.patience);
    } while (this.spent < Math.min(end, lastGain + this.patience));
  }

  private get spent(): number {
    return this.budget.spent - this.wasted;
  }

  /** A last gasp with more primes to choose from. The first also grows them as Espresso's does. */
  private choose(): void {
    if (!this.canChoose) return;
    const { minimizer, effort } = this;
    const parts = new PartGrower(minimizer);
    const first = parts.grow(this.patience === 0);
    const drawn = Array.from({ length: PRIMES_PER_PART - 1 }, () => parts.grow());
    const spare = concatCovers(first, ...drawn, ...this.met.splice(0));
    this.patience = effort * stepsFor(PATIENCE, parts.loose.length + 1);
    // Large cubes that overlap make a table that would take all the steps, and the other moves need none.
    const share = this.budget.slice(effort * WALK_STEPS);
    this.canChoose = false;
    unlessOutOfSteps(() => {
      minimizer.choose(spare, MOVES_PER_ROW, { ...minimizer.care, meter: new Meter(share) });
      this.canChoose = true;
    });
    if (!this.canChoose) this.wasted += share.spent;
  }

  private drift(): void {
    this.moveTo(regrow(this.minimizer, this.minimizer.cover));
  }

  /** Lets the outputs of each product go their own ways, to be shared anew. */
  private regroup(): void {
    const { minimizer } = this;
    const split = dealOutputs(minimizer.cover, minimizer.random);
    if (split.count > minimizer.cover.count) this.moveTo(regrow(minimizer, split, { isSplit: true, isGreedy: true }));
  }

  private moveTo(cover: Cover): void {
    const { minimizer } = this;
    const isNoLarger = cover.count <= minimizer.cover.count;
    if (this.canChoose) this.met.push(isNoLarger ? minimizer.cover : cover);
    if (isNoLarger) minimizer.cover = cover;
  }
}
