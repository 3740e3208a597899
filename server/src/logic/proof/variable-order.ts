import type { Budget } from "../budget";
import { PER_STEP } from "../step-costs";
import type { Goal } from "./goal";

/** The variables in the order of a walk from the root that takes a gate's inputs first, then its earlier gates. */
export function depthFirstOrder({ variables, nodes, start, operands }: Goal): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(nodes);
  const pending = [nodes - 1];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (seen[node]) continue;
    seen[node] = 1;
    if (node <= variables) order.push(node - 1);
    for (let at = start[node + 1] - 1; at >= start[node]; at--) pending.push(operands[at] >> 1);
  }
  return order;
}

/**
 * Dynamic weight assignment (Minato, Ishiura and Yajima, DAC 1990): the root's weight flows down in equal shares, and
 * the heaviest variable is placed and cut off. Where the budget is short, each pass places several variables.
 */
export function weightOrder(goal: Goal, budget: Budget): number[] {
  const passSteps = (goal.operands.length + goal.nodes) / PER_STEP.orderedOperands;
  const perPass = Math.ceil(goal.variables / Math.max(1, budget.remaining / 3 / passSteps)) || 1;
  const order: number[] = [];
  const unplaced = [...goal.origins.keys()];
  const liveOperands = new Int32Array(goal.nodes).fill(1);
  const weights = new Float64Array(goal.nodes);
  while (unplaced.length > 0) {
    budget.charge(passSteps);
    spreadWeight(goal, liveOperands, weights);
    unplaced.sort((first, second) => weights[second + 1] - weights[first + 1]);
    for (const variable of unplaced.splice(0, perPass)) {
      order.push(variable);
      liveOperands[variable + 1] = 0;
    }
  }
  return order;
}

function spreadWeight(goal: Goal, liveOperands: Int32Array, weights: Float64Array): void {
  const { variables, nodes, start, operands } = goal;
  for (let node = variables + 1; node < nodes; node++) {
    if (!liveOperands[node]) continue;
    let live = 0;
    for (let at = start[node]; at < start[node + 1]; at++) if (liveOperands[operands[at] >> 1]) live++;
    liveOperands[node] = live;
  }
  weights.fill(0)[nodes - 1] = 1;
  for (let node = nodes - 1; node > variables; node--) {
    if (!liveOperands[node]) continue;
    const share = weights[node] / liveOperands[node];
    for (let at = start[node]; at < start[node + 1]; at++) weights[operands[at] >> 1] += share;
  }
}
