import type { Budget } from "../../../logic/budget";
import type { Incumbent } from "../common/incumbent";
import type { Polarity } from "../common/polarities";
import { factorByMerging } from "./fast-algorithm";
import type { Pairs } from "./merge-pairs";

/** Malik's method is the last run. Ties decide where a greedy run ends, so two cheaper ones go before it. */
const SCHEDULE: readonly Pairs[] = ["near", "promising", "all"];

/** The method of Malik, Harrison and Brayton (1991), as Section 3 of the paper gives it. */
export function malikExhaustive(plain: Polarity, incumbent: Incumbent, budget: Budget): void {
  for (const pairs of SCHEDULE) {
    let found = factorByMerging(plain, plain.cover, pairs, incumbent, budget);
    // The first merges are made blind. With the best g2 as the seed, the two sums change roles and get another go.
    for (let before = Infinity; found && found.g1.count + found.g2.count < before;) {
      before = found.g1.count + found.g2.count;
      found = factorByMerging(plain, found.g2, "promising", incumbent, budget);
    }
  }
}
