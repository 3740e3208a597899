import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { appendOutputs, selectOutputs, type Cover } from "../../logic/cover";
import type { Random } from "../../logic/random";
import {
  invertSets,
  maskOutputs,
  mixOutputs,
  offSetSlice,
  selectSets,
  withOffSet,
  type Phased,
  type Sets,
} from "../core/sets";
import { doublePhaseChoice } from "./double-phase";
import { espressoLoop } from "./espresso";
import { isSmaller, runMinimizer, sparse, type Minimizer } from "./minimizer";
import { regrow, dealOutputs } from "./prime-search";

/** How many outputs one move of the search flips. More leave a local minimum sooner, and seldom pay. */
const FLIPS = [1, 1, 1, 2, 2, 3];
/** Random rounds after each fresh start. More judge it better, and leave time for fewer starts. */
const DRIFTS = 25;

/**
 * Chooses each output's polarity for few products in all. It takes the best of no inversion, every inversion and
 * the double-phase choice, then flips single outputs while that pays. `plain` is a minimized cover without
 * inversions, if one is at hand. Where the budget runs out it gives its best so far, and does not throw.
 */
export function choosePhases(given: Sets, budget: Budget, plain?: Cover): Phased {
  const sets = withOffSet(given, offSetSlice(given, budget));
  const { outputs } = sets.on.space;
  const share = (part: number): Budget => budget.slice(budget.remaining * part);
  const cover = plain ?? espressoLoop(sets, share(1 / 3));
  const search = new PhaseSearch(sets, { cover, inverted: new Array<boolean>(outputs).fill(false) }, budget);
  unlessOutOfSteps(() => {
    const { opposite } = search;
    if (opposite) {
      const negated = espressoLoop(opposite, share(outputs > 1 ? 1 / 4 : 1));
      search.offer({ cover: negated, inverted: new Array<boolean>(outputs).fill(true) });
      if (outputs === 1) return;
      const guess = doublePhaseChoice(sets, opposite, cover, negated, share(1 / 2));
      search.offer({ ...guess, cover: espressoLoop(search.setsFor(guess.inverted), share(1 / 2), guess.cover) });
    }
    search.descend();
  });
  return search.best;
}

/** Flips outputs at random from a given choice until the budget is spent. The result is no larger. */
export function searchPhases(sets: Sets, start: Phased, budget: Budget, random: Random): Phased {
  const search = new PhaseSearch(sets, start, budget);
  unlessOutOfSteps(() => search.wander(random));
  return search.best;
}

/**
 * Starts afresh until the budget is spent, for phases that pay only if many outputs change at once. Each start is a
 * double-phase choice from covers that share products by chance, and descends. The result is no larger.
 */
export function restartPhases(sets: Sets, start: Phased, budget: Budget, random: Random): Phased {
  const search = new PhaseSearch(sets, start, budget);
  let best = start;
  const { opposite } = search;
  if (!opposite) return best;
  const settled = (given: Sets): Cover => runMinimizer(given, given.on, budget, (minimizer) => minimizer.settle());
  const sides = [settled(sets), settled(opposite)];
  while (!budget.exhausted) {
    unlessOutOfSteps(() => {
      const [plain, negated] = sides.map((cover) => dealOutputs(cover, random));
      const guess = doublePhaseChoice(sets, opposite, plain, negated, budget);
      search.best = { ...guess, cover: espressoLoop(search.setsFor(guess.inverted), budget, guess.cover) };
      search.descend();
      search.drift(random);
    });
    if (isSmaller(search.best.cover, best.cover)) best = search.best;
  }
  return best;
}

class PhaseSearch {
  /** The function with every output complemented, unless that is too large. */
  readonly opposite?: Sets;
  /** A minimized cover of an output alone, by `2 * output + inverted`. */
  private readonly alone = new Map<number, Cover | undefined>();

  constructor(
    private readonly sets: Sets,
    public best: Phased,
    private readonly budget: Budget,
  ) {
    const all = best.inverted.map(() => true);
    this.opposite = sets.off && unlessOutOfSteps(() => invertSets(sets, all, budget));
  }

  offer(phased: Phased): void {
    if (isSmaller(phased.cover, this.best.cover)) this.best = phased;
  }

  setsFor(inverted: readonly boolean[]): Sets {
    const { sets, opposite, budget } = this;
    if (!sets.off || !opposite?.off) return invertSets(sets, inverted, budget);
    const on = mixOutputs(sets.on, opposite.on, inverted, budget);
    return { on, dontCare: sets.dontCare, off: mixOutputs(sets.off, opposite.off, inverted, budget) };
  }

  /** Tries each output in turn, the most promising first, until a whole round brings nothing. */
  descend(): void {
    for (let before = Infinity; this.best.cover.count < before;) {
      before = this.best.cover.count;
      const growths = this.best.inverted.map((_, output) => this.growth(output));
      const outputs = growths.map((_, output) => output).filter((output) => growths[output] < Infinity);
      for (const output of outputs.sort((a, b) => growths[a] - growths[b])) this.offer(this.flip(this.best, [output]));
    }
  }

  /** A quick cover overstates a choice of phases by a few products, which is more than most choices differ. */
  drift(random: Random): void {
    const { cover, inverted } = this.best;
    const sets = this.setsFor(inverted);
    const steps = (minimizer: Minimizer): void => {
      minimizer.settle();
      for (let round = 0; round < DRIFTS; round++) minimizer.cover = regrow(minimizer, minimizer.cover);
    };
    this.offer({ cover: sparse(sets, runMinimizer(sets, cover, this.budget, steps, random), this.budget), inverted });
  }

  wander(random: Random): void {
    let current = this.best;
    for (;;) {
      const drawn = Array.from({ length: random.pick(FLIPS) }, () => random.below(current.inverted.length));
      const outputs = [...new Set(drawn)].filter((output) => this.coverAlone(output, !current.inverted[output]));
      const next = this.flip(current, outputs);
      this.offer(next);
      // A little worse is let through, since a quick minimization overstates a new choice.
      if (next.cover.count <= this.best.cover.count + 1 + (this.best.cover.count >> 6)) current = next;
    }
  }

  /** How many more products an output needs alone once it is flipped. */
  private growth(output: number): number {
    const flipped = this.coverAlone(output, !this.best.inverted[output]);
    return flipped ? flipped.count - selectOutputs(this.best.cover, [output]).count : Infinity;
  }

  private flip(from: Phased, outputs: readonly number[]): Phased {
    this.budget.charge(20);
    const isFlipped = from.inverted.map((_, output) => outputs.includes(output));
    const inverted = from.inverted.map((flag, output) => flag !== isFlipped[output]);
    const start = maskOutputs(from.cover, isFlipped, false);
    for (const output of outputs) appendOutputs(start, this.coverAlone(output, inverted[output])!, [output]);
    const sets = this.setsFor(inverted);
    const cover = runMinimizer(sets, start, this.budget, (minimizer) => {
      minimizer.settle();
      // Most flips are plainly worse, and get no further work.
      for (let round = 0, gain = minimizer.cover.count >> 3; ; round++) {
        const before = minimizer.cover.count;
        if (before - 2 * gain > from.cover.count + (round === 0 ? 2 : 0) || (round > 0 && gain === 0)) break;
        minimizer.reshape(round);
        gain = before - minimizer.cover.count;
      }
    });
    return { cover: cover.count <= this.best.cover.count ? sparse(sets, cover, this.budget) : cover, inverted };
  }

  private coverAlone(output: number, isInverted: boolean): Cover | undefined {
    const key = 2 * output + Number(isInverted);
    if (!this.alone.has(key)) {
      const { budget } = this;
      budget.charge(20 + ((this.sets.on.count + (this.sets.off?.count ?? 0)) >> 4));
      const sets = unlessOutOfSteps(() =>
        invertSets(selectSets(this.sets, [output]), [isInverted], offSetSlice(this.sets, budget)),
      );
      this.alone.set(key, sets && runMinimizer(sets, sets.on, budget, (minimizer) => minimizer.settle()));
    }
    return this.alone.get(key);
  }
}
