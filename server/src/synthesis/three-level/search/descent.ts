import type { Budget } from "../../../logic/budget";
import type { ThreeLevelForm } from "../../../logic/form";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import type { Sets } from "../../core/sets";
import type { Rules } from "../rules";
import { Checker } from "./checker";
import type { Sample } from "./sample";
import { SearchState } from "./state";
import { idleBitsOf } from "./support";
import { WeightedSearch } from "./weighted-search";

/** An exact check may overdraw the budget by this many steps, so that a last find is not lost. */
const CHECK_OVERDRAFT = 5000;
/** Longer bursts look at the budget less often, and overdraw it more. */
const STEPS_PER_BURST = 16;

/** A right form, and how many cubes it has on the state. */
export interface Solution {
  readonly form: ThreeLevelForm;
  readonly cubes: number;
}

export interface Limits {
  /** The cubes allowed at first, and the most that may be allowed on the way to a right state. */
  readonly allowed: number;
  readonly ceiling: number;
  /** Forms with more cubes are neither checked nor kept. */
  readonly interest: number;
  /** Search steps before one more cube is allowed. */
  readonly growth: number;
  /** Search steps for repairing the loss of one cube. */
  readonly patience: number;
}

/** Makes a state right, then takes cubes away for as long as the weighted search can repair it. */
export class Descent {
  readonly state: SearchState;
  readonly search: WeightedSearch;
  /** Absent where the sample has every point. */
  readonly checker?: Checker;

  constructor(
    target: Sets,
    rules: Rules,
    sample: Sample,
    capacity: number,
    random: Random,
    private readonly budget: Budget,
  ) {
    this.state = new SearchState(sample, rules, capacity);
    this.search = new WeightedSearch(this.state, random, idleBitsOf(target));
    if (!sample.isComplete) this.checker = new Checker(this.state, target, random);
    sample.work += target.on.space.outputs * (40 * target.on.space.inputs + 3 * target.on.count + 20 * sample.stride);
  }

  /** Settles the work done so far with the budget. */
  mustStop(): boolean {
    const { sample } = this.state;
    this.budget.spend(sample.work / PER_STEP.sampleOperations);
    sample.work = 0;
    return this.budget.exhausted || (!sample.isComplete && sample.room === 0);
  }

  /** The steps spent beyond the budget. */
  overdraft(): number {
    this.mustStop();
    return -this.budget.remaining;
  }

  /** Exact. Throws `OutOfSteps` if that takes too long. */
  isRight(onlyOutput?: number): boolean {
    const workLimit = (Math.max(0, this.budget.remaining) + CHECK_OVERDRAFT) * PER_STEP.sampleOperations;
    return this.state.cells.wrongSpotCount === 0 && (this.checker?.isRight(workLimit, onlyOutput) ?? true);
  }

  run(limits: Limits, onSolution: (solution: Solution) => void): void {
    const { state, search } = this;
    const ceiling = Math.min(limits.ceiling, state.capacity - 1);
    let allowed = Math.min(limits.allowed, ceiling);
    let isDescending = false;
    let since = search.steps;
    while (!this.mustStop()) {
      if (state.cells.wrongSpotCount === 0) {
        if (state.count <= limits.interest) {
          if (!this.isRight()) {
            // The state was right on all it could see, which is no sign that it needs more cubes.
            since = search.steps;
            continue;
          }
          onSolution({ form: state.snapshot(), cubes: state.count });
        }
        if (state.count === 0) return;
        allowed = state.count - 1;
        state.removeCube(search.leastMissed(0));
        isDescending = true;
        since = search.steps;
        continue;
      }
      for (let step = 0; step < STEPS_PER_BURST && state.cells.wrongSpotCount > 0; step++) search.step(allowed);
      if (state.cells.wrongSpotCount === 0 || search.steps - since < (isDescending ? limits.patience : limits.growth))
        continue;
      if (isDescending || allowed >= ceiling) return;
      allowed++;
      since = search.steps;
    }
  }
}
