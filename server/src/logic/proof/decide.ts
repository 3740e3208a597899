import { Budget, OutOfSteps, unlessOutOfSteps } from "../budget";
import { ALWAYS_0, ALWAYS_1 } from "./circuit";
import { diagramEngine } from "./diagram-engine";
import { cofactor, type Engine, type Goal, type Witness } from "./goal";
import { simulate } from "./simulation";
import { solveGoal } from "./solver-engine";
import { depthFirstOrder, weightOrder } from "./variable-order";

/** Each is exact. They differ in which goals they finish. */
export const ENGINES: Readonly<Record<string, Engine>> = {
  diagram: diagramEngine("shannon", weightOrder),
  solver: solveGoal,
  depthFirstDiagram: diagramEngine("shannon", depthFirstOrder),
  polynomial: diagramEngine("davio", weightOrder),
};

const FIRST_STEPS = 1000;
const STEPS_PER_OPERAND = 0.4;
const GROWTH = 4;
/** Simulation knows its cost beforehand and wastes nothing, so it gets as much as a whole round of the others. */
const SIMULATION_SHARE = 3;
const SPLIT_OPERANDS = 100_000;
const SPLIT_SHARE = 0.6;

/** Decides goals by giving every engine a turn, with more steps in each round. */
export class Decider {
  /** The last one to succeed comes first, since the outputs of a function tend to be alike. */
  private engines = Object.values(ENGINES);

  /** Throws `OutOfSteps` on a goal that no engine decides in `mostSteps`. */
  constructor(private readonly mostSteps: number) {}

  /** The witness names variables by their origins. */
  decide(goal: Goal): Witness {
    return this.witnessOf(goal)?.map((variable) => goal.origins[variable]) ?? null;
  }

  private witnessOf(goal: Goal): Witness {
    if (goal.root >> 1 === 0) return goal.root === ALWAYS_1 ? [] : null;
    if (goal.root >> 1 <= goal.variables) return goal.root & 1 ? [] : [0];
    const simulated = simulateIfCheap(goal);
    if (simulated !== undefined) return simulated;
    const variable = goal.operands.length > SPLIT_OPERANDS ? dividingVariable(goal) : undefined;
    return variable === undefined ? this.takeTurns(goal) : this.split(goal, variable);
  }

  private split(goal: Goal, variable: number): Witness {
    return (
      this.decide(cofactor(goal, variable, ALWAYS_0)) ??
      this.decide(cofactor(goal, variable, ALWAYS_1))?.concat(variable) ??
      null
    );
  }

  private takeTurns(goal: Goal): Witness {
    for (let steps = firstSteps(goal); ; steps *= GROWTH) {
      for (const engine of this.engines) {
        const witness = unlessOutOfSteps(() => engine(goal, new Budget(Math.min(steps, this.mostSteps))));
        if (witness === undefined) continue;
        this.engines = [engine, ...this.engines.filter((other) => other !== engine)];
        return witness;
      }
      const simulated = unlessOutOfSteps(() => simulate(goal, new Budget(SIMULATION_SHARE * GROWTH * steps)));
      if (simulated !== undefined) return simulated;
      if (steps >= this.mostSteps) throw new OutOfSteps();
    }
  }
}

function firstSteps(goal: Goal): number {
  return FIRST_STEPS + STEPS_PER_OPERAND * goal.operands.length;
}

/** For a goal whose root is a gate; `undefined` if another engine may well be faster. */
export function simulateIfCheap(goal: Goal): Witness | undefined {
  return unlessOutOfSteps(() => simulate(goal, new Budget(SIMULATION_SHARE * firstSteps(goal))));
}

/** A variable whose two values each remove a good share of the ANDs, as a column of a long table does. */
function dividingVariable({ variables, nodes, isXor, start, operands }: Goal): number | undefined {
  const removed = new Float64Array(2 * (variables + 1));
  for (let node = variables + 1; node < nodes; node++) {
    if (isXor[node]) continue;
    const end = start[node + 1];
    for (let at = start[node]; at < end && operands[at] < removed.length; at++) {
      removed[operands[at]] += end - start[node];
    }
  }
  let best: number | undefined;
  let bestBalance = 0;
  for (let variable = 0; variable < variables; variable++) {
    const [plain, negated] = [removed[2 * variable + 2], removed[2 * variable + 3]];
    if (plain + negated < SPLIT_SHARE * operands.length || 8 * Math.min(plain, negated) < plain + negated) continue;
    if (plain * negated > bestBalance) [best, bestBalance] = [variable, plain * negated];
  }
  return best;
}
