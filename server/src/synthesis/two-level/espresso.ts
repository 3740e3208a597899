import type { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { offSetSlice, withOffSet, type Sets } from "../core/sets";
import { runMinimizer, spacedOut, type CoverReport, type Minimizer } from "./minimizer";

/** A step is repeated while it saves more than this share of the cubes. The rest is better left to the search. */
const LEAST_ROUND_GAIN = 0.02;
const LEAST_GASP_GAIN = 0.007;

/**
 * The loop of Espresso-MV (Rudell and Sangiovanni-Vincentelli, 1987).
 * Where the budget runs out it gives the right cover that it has by then, and does not throw.
 */
export function espresso(sets: Sets, budget: Budget): Cover {
  return espressoLoop(withOffSet(sets, offSetSlice(sets, budget)), budget);
}

/**
 * `espresso` without an attempt at a missing OFF set, from any right cover. It reports the cover of each round.
 * Where the rounds stall, `takeOver` may do the rest in place of the last gasp, and then returns true.
 */
export function espressoLoop(
  sets: Sets,
  budget: Budget,
  start = sets.on,
  report?: CoverReport,
  takeOver?: (minimizer: Minimizer) => boolean,
): Cover {
  const offer = spacedOut(report, budget);
  return runMinimizer(sets, start, budget, (minimizer) => {
    converge(minimizer, () => offer(() => minimizer.result), takeOver);
    minimizer.makeSparse();
  });
}

function converge(minimizer: Minimizer, onStep: () => void, takeOver?: (minimizer: Minimizer) => boolean): void {
  minimizer.settle();
  minimizer.setEssentialsAside();
  const gains = (fraction: number, step: () => void): boolean => {
    const before = minimizer.cover.count;
    onStep();
    if (before > 0) step();
    return before - minimizer.cover.count > fraction * before;
  };
  let round = 0;
  do {
    while (gains(LEAST_ROUND_GAIN, () => minimizer.reshape(round++)));
    if (takeOver?.(minimizer)) return;
  } while (gains(LEAST_GASP_GAIN, () => minimizer.lastGasp()));
}
