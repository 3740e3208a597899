import { rowsByKey } from "../../../logic/cover-algebra/containment";
import type { Meter } from "../../../logic/cover-algebra/meter";
import type { Lists } from "./table";

/** More rounds give a closer bound at each node of a search, and fewer nodes a second. */
const ROUNDS = 80;
/** The stride is halved after this share of the rounds without a gain. */
const STALLED_SHARE = 1 / 24;
/** With a shorter stride nothing more is gained. */
const LEAST_PACE = 1 / 512;
/** Keeps rounding errors on the safe side. */
const MARGIN = 1e-6;

export interface LowerBound {
  /** No cover costs less. */
  readonly bound: number;
  /** For each column, how much more a cover costs at least that has it. */
  readonly penalties: Float64Array;
}

/** Lagrangian relaxation with subgradient steps (Beasley, 1990). It stops once the bound passes `target`. */
export function lagrangianBound(
  rows: Lists,
  costs: Float64Array,
  target: number,
  meter: Meter,
  rounds = ROUNDS,
): LowerBound {
  const { starts, items } = rows;
  const rowCount = starts.length - 1;
  const penalties = costs.slice();
  let bound = ascend(rows, penalties) - MARGIN;
  const prices = spreadPrices(rows, costs);
  const reducedCosts = new Float64Array(costs.length);
  const slopes = new Int32Array(rowCount);
  meter.count(2048 + 16 * items.length);
  for (
    let round = 0, stalled = 0, pace = 1, peak = -1;
    round < rounds && bound <= target && pace > LEAST_PACE;
    round++
  ) {
    meter.count(32 + 3 * items.length + 4 * rowCount);
    reducedCosts.set(costs);
    let value = -MARGIN;
    for (let row = 0; row < rowCount; row++) {
      const price = prices[row];
      value += price;
      for (let next = starts[row]; next < starts[row + 1]; next++) reducedCosts[items[next]] -= price;
    }
    for (let column = 0; column < costs.length; column++) if (reducedCosts[column] < 0) value += reducedCosts[column];
    if (value > bound) {
      bound = value;
      for (let column = 0; column < costs.length; column++) penalties[column] = Math.max(0, reducedCosts[column]);
    }
    stalled = value > peak ? 0 : stalled + 1;
    peak = Math.max(peak, value);
    if (stalled > STALLED_SHARE * rounds) [pace, stalled] = [pace / 2, 0];
    let norm = 0;
    for (let row = 0; row < rowCount; row++) {
      let slope = 1;
      for (let next = starts[row]; next < starts[row + 1]; next++) slope -= Number(reducedCosts[items[next]] < 0);
      slopes[row] = prices[row] === 0 && slope < 0 ? 0 : slope;
      norm += slopes[row] * slopes[row];
    }
    if (norm === 0) break;
    const stride = (pace * Math.min(target + 1 - value, 1 + bound / 4)) / norm;
    for (let row = 0; row < rowCount; row++) prices[row] = Math.max(0, prices[row] + stride * slopes[row]);
  }
  return { bound, penalties };
}

/** Dual ascent: each row in turn, the shortest first, takes what its cheapest column has left. Gives the total. */
function ascend({ starts, items }: Lists, left: Float64Array): number {
  let total = 0;
  for (const row of rowsByKey(starts.length - 1, (row) => starts[row + 1] - starts[row])) {
    let price = Infinity;
    for (let next = starts[row]; next < starts[row + 1]; next++) price = Math.min(price, left[items[next]]);
    for (let next = starts[row]; next < starts[row + 1]; next++) left[items[next]] -= price;
    total += price;
  }
  return total;
}

/** For each row, the least that a column costs per row. */
function spreadPrices({ starts, items }: Lists, costs: Float64Array): Float64Array {
  const lengths = new Int32Array(costs.length);
  for (let next = 0; next < items.length; next++) lengths[items[next]]++;
  const prices = new Float64Array(starts.length - 1).fill(Infinity);
  for (let row = 0; row < prices.length; row++) {
    for (let next = starts[row]; next < starts[row + 1]; next++) {
      prices[row] = Math.min(prices[row], costs[items[next]] / lengths[items[next]]);
    }
  }
  return prices;
}
