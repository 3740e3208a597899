import type { Budget } from "../../../logic/budget";
import { filterCover, pushCube, type Cover } from "../../../logic/cover";
import { contains } from "../../../logic/cover-algebra/cubes";
import { intersect } from "../../../logic/cover-algebra/intersect";
import type { SetsWithOff } from "../../core/sets";
import { singlePass } from "../common/cover";
import { differingVariables, distanceSteps, supercube } from "../common/supercubes";

/** Two sums whose AND is the function. */
export interface Factors {
  readonly g1: Cover;
  readonly g2: Cover;
}

/**
 * Which pairs a round tries. `near`: those of Dubrova and Ellervee. `all`: those of Malik, Harrison and Brayton.
 * `promising`: all that are new, and those that did best before.
 */
export type Pairs = "near" | "promising" | "all";

interface Merge {
  readonly cube: Int32Array;
  /** How far above the best cost it was when last tried. The untried come first. */
  excess: number;
}

/** The distance of the paper's pairs. */
const NEAR = 2;
/** More pairs that are tried again come closer to Malik's method, and to its time. */
const PROMISING = 100;
/** What listing a supercube costs, and trying one beside its minimizations. */
const CANDIDATE_STEPS = 2;
const TRIAL_STEPS = 40;
/** These two bound the memory. */
const MOST_CANDIDATES = 200_000;
const MOST_REMEMBERED_CUBES = 1_000_000;

/**
 * The main loop of both AND-OR-AND methods. The seed, the paper's init_g1, starts as a sum that holds the ON set. Each
 * round replaces two of its cubes by their supercube, and costs that by deriving g2 from the seed and g1 from g2.
 */
export class Pairing {
  private readonly twoLevelCost: number;
  private seed: Cover;
  private bestCost = Infinity;
  private candidates = new Map<string, Merge>();
  /** Many supercubes lead to the same g2. */
  private readonly costByG2 = new Map<string, number>();

  constructor(
    cover: Cover,
    private readonly sets: SetsWithOff,
    private readonly pairs: Pairs,
    private readonly budget: Budget,
    private readonly onBetter: (factors: Factors) => void,
  ) {
    this.seed = cover;
    this.twoLevelCost = cover.count;
  }

  /** Figure 1 never ends once no pair passes the test on g2. This ends there. */
  run(): void {
    while (this.seed.count > 1) {
      const next = this.round();
      if (!next) return;
      this.seed = next;
    }
  }

  private round(): Cover | undefined {
    const bestBefore = this.bestCost;
    let next: Cover | undefined;
    let nextCost = Infinity;
    this.candidates = this.supercubes();
    const ranked = [...this.candidates.values()].sort((first, second) => first.excess - second.excess);
    for (const [rank, candidate] of ranked.entries()) {
      if (this.pairs === "promising" && rank > PROMISING && candidate.excess >= 0) break;
      const seed = this.seedWith(candidate.cube);
      const cost = this.costOf(seed);
      candidate.excess = Math.min(cost - this.bestCost, this.twoLevelCost);
      if (cost < nextCost) [next, nextCost] = [seed, cost];
      if (cost < bestBefore && this.pairs === "near") break;
    }
    return next;
  }

  /** The distinct supercubes of all pairs. The fast method takes those within distance 2, or else the nearest. */
  private supercubes(): Map<string, Merge> {
    const { seed, budget } = this;
    const eachPair = (visit: (distance: number, first: number, second: number) => void): void => {
      for (let first = 0; first < seed.count; first++) {
        budget.charge(distanceSteps(seed, first));
        for (let second = 0; second < first; second++) visit(differingVariables(seed, first, second), first, second);
      }
    };
    const pairsAt = new Float64Array(seed.space.inputs + 2);
    eachPair((distance) => pairsAt[distance]++);
    const farthest = this.pairs === "near" ? NEAR : pairsAt.length - 1;
    let limit = pairsAt.findIndex((pairs) => pairs > 0);
    for (let pairs = pairsAt[limit]; limit < farthest && pairs + pairsAt[limit + 1] <= MOST_CANDIDATES;) {
      pairs += pairsAt[++limit];
    }
    const candidates = new Map<string, Merge>();
    eachPair((distance, first, second) => {
      if (distance > limit || candidates.size === MOST_CANDIDATES) return;
      budget.charge(CANDIDATE_STEPS);
      const cube = supercube(seed, first, second, new Int32Array(seed.space.words));
      const key = cube.join();
      candidates.set(key, this.candidates.get(key) ?? { cube, excess: -1 });
    });
    return candidates;
  }

  private seedWith(cube: Int32Array): Cover {
    const { data, space } = this.seed;
    const seed = filterCover(this.seed, (row) => !contains(space.words, cube, 0, data, row * space.words));
    pushCube(seed, cube);
    return seed;
  }

  /** The first trial always counts, so that there is a result. */
  private costOf(seed: Cover): number {
    this.budget.charge(TRIAL_STEPS);
    const g2 = this.partnerOf(seed);
    if (this.pairs === "near" && 2 * g2.count >= this.twoLevelCost && this.bestCost < Infinity) return Infinity;
    const key = g2.data.subarray(0, g2.count * g2.space.words).join();
    const known = this.costByG2.get(key);
    if (known !== undefined) return known;
    const g1 = this.partnerOf(g2);
    const cost = g1.count + g2.count;
    if (this.costByG2.size * g2.count > MOST_REMEMBERED_CUBES) this.costByG2.clear();
    this.costByG2.set(key, cost);
    if (cost < this.bestCost) {
      this.bestCost = cost;
      this.onBetter({ g1, g2 });
    }
    return cost;
  }

  /** A sum that holds the ON set and shuts out the OFF points that `factor` lets through. */
  private partnerOf(factor: Cover): Cover {
    const { on, off } = this.sets;
    return singlePass({ on, off: intersect(factor, off, this.budget) }, this.budget);
  }
}
