import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { coverLiterals } from "../../logic/cost";
import { concatCovers, createCover, filterCover, pushCube, type Cover } from "../../logic/cover";
import { removeContained } from "../../logic/cover-algebra/containment";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { Meter } from "../../logic/cover-algebra/meter";
import { Random } from "../../logic/random";
import { onOrFree, type Sets } from "../core/sets";
import { careSetOf, type CareSet } from "./coverage";
import { findEssentials } from "./essentials";
import { Expander } from "./expand";
import { irredundant } from "./irredundant";
import { ContainmentObstacles, OffSetObstacles, type Obstacles } from "./obstacles";
import { aroundLargest, rarestFirst } from "./order";
import { ownParts, reduce } from "./reduce";

/** How far the last touch may overdraw a budget. */
const SPARSE_STEPS = 100_000;
/** Moves for each row of the table in the last gasp: more find a smaller choice, and slow every plain run. */
const GASP_MOVES = 4;
/** A deadline loses the work since the last report. */
const STEPS_BETWEEN_REPORTS = 30_000;

/** Offers a right cover that is in hand. It is written out only if the receiver asks, since that takes time. */
export type CoverReport = (cover: () => Cover) => void;

/** Lets the first report through, and another only after so much work, as each costs a copy of the cover. */
export function spacedOut(report: CoverReport | undefined, budget: Budget): CoverReport {
  let last = -Infinity;
  return (cover) => {
    if (budget.spent - last < STEPS_BETWEEN_REPORTS) return;
    last = budget.spent;
    report?.(cover);
  };
}

/** Fewer products, or as many and fewer literals. */
export function isSmaller(a: Cover, b: Cover): boolean {
  return a.count === b.count ? coverLiterals(a) < coverLiterals(b) : a.count < b.count;
}

export function smaller(a: Cover, b: Cover): Cover {
  return isSmaller(b, a) ? b : a;
}

/** The last touch to a search's result. It may overdraw the budget a little, since without it the search is lost. */
export function sparse(sets: Sets, cover: Cover, budget: Budget): Cover {
  const allowance = new Budget(SPARSE_STEPS);
  const result = runMinimizer(sets, cover, allowance, (minimizer) => minimizer.makeSparse());
  budget.spend(allowance.spent);
  return result;
}

/** Runs `steps` on a right cover, and gives the right cover that they have reached by the end of the budget. */
export function runMinimizer(
  sets: Sets,
  start: Cover,
  budget: Budget,
  steps: (minimizer: Minimizer) => void,
  random = new Random(1),
): Cover {
  const minimizer = unlessOutOfSteps(() => new Minimizer(sets, start, budget, random));
  if (!minimizer) return start;
  unlessOutOfSteps(() => steps(minimizer));
  return minimizer.result;
}

/**
 * A cover of a function, and the steps that improve it. A step may throw `OutOfSteps`, and `result` is right
 * all the same.
 */
export class Minimizer {
  /** The cubes in play: the cover without those set aside. */
  cover: Cover;
  care: CareSet;
  readonly expander: Expander;
  readonly obstacles: Obstacles;
  private aside: Cover;
  private readonly careOfAll: CareSet;
  private readonly listsDontCares: boolean;

  constructor(
    sets: Sets,
    start: Cover,
    budget: Budget,
    readonly random: Random,
  ) {
    const { on, dontCare, off } = sets;
    const { space } = on;
    const meter = new Meter(budget);
    this.listsDontCares = dontCare !== undefined || off === undefined;
    this.care = this.careOfAll = careSetOf(
      this.listsDontCares ? undefined : on,
      dontCare ?? createCover(space, 0),
      meter,
    );
    this.obstacles = off ? new OffSetObstacles(off, meter) : new ContainmentObstacles(onOrFree(sets), meter);
    this.expander = new Expander(space, this.obstacles, meter);
    this.cover = start;
    this.aside = createCover(space, 0);
  }

  get result(): Cover {
    return concatCovers(this.aside, this.cover);
  }

  /** Makes the cover prime and irredundant. */
  settle(): void {
    this.cover = this.expander.expand(this.cover);
    this.cover = irredundant(this.cover, this.care, this.random);
  }

  /** Takes the essential primes out of play: every cover of primes has them, so the rest may treat them as free. */
  setEssentialsAside(): void {
    if (!this.listsDontCares) return;
    const { cover, care } = this;
    const isEssential = findEssentials(cover, care);
    const essentials = filterCover(cover, (row) => isEssential[row] === 1);
    this.cover = filterCover(cover, (row) => isEssential[row] === 0);
    this.aside = concatCovers(this.aside, essentials);
    this.care = { ...care, free: concatCovers(care.free, essentials) };
  }

  /** One round of reduce, expand and irredundant. Rounds take turns between two orders of reduction. */
  reshape(round: number): void {
    const { cover, care } = this;
    const order = round & 1 ? rarestFirst(cover, care.meter).reverse() : aroundLargest(cover, care.meter);
    const reduced = reduce(cover, care, order);
    const primes = this.expander.expand(reduced.cover, { isPrime: reduced.unchanged });
    this.cover = irredundant(primes, care, this.random);
  }

  /** LAST_GASP: reduces each cube on its own, and grows these parts towards each other, and chooses among old and new. */
  lastGasp(): void {
    const { cover, care, expander } = this;
    const parts = ownParts(cover, care);
    const targets = new CubeIndex(parts, care.meter);
    const spare = createCover(cover.space);
    for (let row = 0; row < parts.count; row++) {
      expander.grow(parts, row, targets, false);
      pushCube(spare, expander.cube);
    }
    this.choose(spare, GASP_MOVES);
  }

  /** Chooses anew among the cubes in play and some spare ones. The cover does not grow. */
  choose(spare: Cover, movesPerRow: number, care = this.care): void {
    const { cover } = this;
    const fresh = withoutCopies(removeContained(spare, care.meter.budget), cover, care.meter);
    if (fresh.count === 0) return;
    const chosen = irredundant(cover, care, this.random, fresh, movesPerRow);
    if (chosen.count <= cover.count) this.cover = chosen;
  }

  /** MAKE_SPARSE: cuts needless connections to outputs and drops the literals that this frees. It ends the work. */
  makeSparse(): void {
    this.cover = this.result;
    this.aside = createCover(this.cover.space, 0);
    this.care = this.careOfAll;
    for (let literals = Infinity; coverLiterals(this.cover) < literals;) {
      const order = rarestFirst(this.cover, this.care.meter);
      const { cover, unchanged } = reduce(this.cover, this.care, order, "outputs");
      literals = coverLiterals(cover);
      this.cover = cover;
      this.cover = this.expander.expand(cover, { isPrime: unchanged, keepOutputs: true });
    }
  }
}

/** A copy of a cube in play offers no choice, and would put all of that cube's points into the covering table. */
function withoutCopies(spare: Cover, cover: Cover, meter: Meter): Cover {
  const index = new CubeIndex(spare, meter);
  for (let row = 0; row < cover.count; row++) {
    const inside = index.findInside(cover.data, row * cover.space.words);
    for (let next = 0; next < inside; next++) index.hide(index.found[next]);
  }
  return filterCover(spare, (row) => index.has(row));
}
