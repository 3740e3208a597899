import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { coverLiterals } from "../../logic/cost";
import { concatCovers, createCover, filterCover, pushCube, type Cover } from "../../logic/cover";
import { removeContained } from "../../logic/cover-algebra/containment";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { Meter } from "../../logic/cover-algebra/meter";
import { Random } from "../../logic/random";
import { dutyOf, type Duty } from "./coverage";
import { findEssentials } from "./essentials";
import { Expander } from "./expand";
import { irredundant } from "./irredundant";
import { ContainmentObstacles, OffSetObstacles } from "./obstacles";
import { aroundLargest, rarestFirst } from "./order";
import { ownParts, reduce } from "./reduce";
import { onOrFree, type Sets } from "../core/sets";

const SPARSE_STEPS = 100_000;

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
  const result = minimize(sets, cover, allowance, (minimizer) => minimizer.makeSparse());
  budget.spend(allowance.spent);
  return result;
}

/** Runs `steps` on a right cover, and gives the right cover that they have reached by the end of the budget. */
export function minimize(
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
  duty: Duty;
  readonly expander: Expander;
  private aside: Cover;
  private readonly dutyOfAll: Duty;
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
    this.duty = this.dutyOfAll = dutyOf(this.listsDontCares ? undefined : on, dontCare ?? createCover(space, 0), meter);
    const obstacles = off ? new OffSetObstacles(off, meter) : new ContainmentObstacles(onOrFree(sets), meter);
    this.expander = new Expander(space, obstacles, meter);
    this.cover = start;
    this.aside = createCover(space, 0);
  }

  get result(): Cover {
    return concatCovers(this.aside, this.cover);
  }

  /** Makes the cover prime and irredundant. */
  settle(): void {
    this.cover = this.expander.expand(this.cover);
    this.cover = irredundant(this.cover, this.duty, this.random);
  }

  /** Takes the essential primes out of play: every cover of primes has them, so the rest may treat them as free. */
  setEssentialsAside(): void {
    if (!this.listsDontCares) return;
    const { cover, duty } = this;
    const isEssential = findEssentials(cover, duty);
    const essentials = filterCover(cover, (row) => isEssential[row] === 1);
    this.cover = filterCover(cover, (row) => isEssential[row] === 0);
    this.aside = concatCovers(this.aside, essentials);
    this.duty = { ...duty, free: concatCovers(duty.free, essentials) };
  }

  /** One round of reduce, expand and irredundant. Rounds take turns between two orders of reduction. */
  reshape(round: number): void {
    const { cover, duty } = this;
    const order = round & 1 ? rarestFirst(cover, duty.meter).reverse() : aroundLargest(cover, duty.meter);
    const reduced = reduce(cover, duty, order);
    const primes = this.expander.expand(reduced.cover, { isPrime: reduced.unchanged });
    this.cover = irredundant(primes, duty, this.random);
  }

  /** LAST_GASP: reduces each cube on its own, and grows these parts towards each other, and chooses among old and new. */
  lastGasp(): void {
    const { cover, duty, expander } = this;
    const parts = ownParts(cover, duty);
    const targets = new CubeIndex(parts, duty.meter);
    const spare = createCover(cover.space);
    for (let row = 0; row < parts.count; row++) {
      expander.grow(parts, row, targets, false);
      pushCube(spare, expander.cube);
    }
    if (spare.count > 0) this.choose(spare, 4);
  }

  /** Chooses anew among the cubes in play and some spare ones. The cover does not grow. */
  choose(spare: Cover, movesPerRow: number): void {
    const { cover, duty } = this;
    const chosen = irredundant(cover, duty, this.random, removeContained(spare, duty.meter.budget), movesPerRow);
    if (chosen.count <= cover.count) this.cover = chosen;
  }

  /** MAKE_SPARSE: cuts needless connections to outputs and drops the literals that this frees. It ends the work. */
  makeSparse(): void {
    this.cover = this.result;
    this.aside = createCover(this.cover.space, 0);
    this.duty = this.dutyOfAll;
    for (let literals = Infinity; coverLiterals(this.cover) < literals;) {
      const order = rarestFirst(this.cover, this.duty.meter);
      const { cover, unchanged } = reduce(this.cover, this.duty, order, "outputs");
      literals = coverLiterals(cover);
      this.cover = cover;
      this.cover = this.expander.expand(cover, { isPrime: unchanged, keepOutputs: true });
    }
  }
}
