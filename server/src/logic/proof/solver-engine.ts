import { OutOfSteps, type Budget } from "../budget";
import { isProduct, operandsAt, type Wire } from "./circuit";
import type { Goal, Witness } from "./goal";
import { Solver } from "./solver";

/** Clauses are ordinary arrays, so this bounds the heap. */
const MOST_OPERANDS = 4_000_000;

/**
 * Decides a goal with the SAT solver. "The two sides differ" becomes two cases, one for each side that is true. In a
 * case, the products of the widest true sum are assumed one at a time, and the rest becomes clauses.
 */
export function solveGoal(goal: Goal, budget: Budget): Witness {
  if (goal.operands.length > MOST_OPERANDS) throw new OutOfSteps();
  for (const signals of casesOf(goal)) {
    const witness = solveCase(goal, conjunctsOf(goal, signals), budget);
    if (witness) return witness;
  }
  return null;
}

/** Conjunctions whose OR is the root: it is split at its last two-input XOR or OR. */
function casesOf(goal: Goal): Wire[][] {
  const conjuncts = conjunctsOf(goal, [goal.root]);
  const last = conjuncts.reduce((latest, signal) => Math.max(latest, signal));
  const operands = operandsAt(goal, last >> 1);
  if (operands.length !== 2) return [conjuncts];
  const [first, second] = operands;
  const rest = conjuncts.filter((signal) => signal !== last);
  const cases = goal.isXor[last >> 1]
    ? [0, 1].map((negated) => [first ^ negated, second ^ negated ^ (last & 1) ^ 1])
    : [[first ^ 1], [second ^ 1]];
  return cases.map((signals) => rest.concat(signals));
}

function isAnd(goal: Goal, signal: Wire): boolean {
  return !(signal & 1) && signal >> 1 > goal.variables && !goal.isXor[signal >> 1];
}

/** The same conjunction with every AND among its signals opened up. */
function conjunctsOf(goal: Goal, signals: readonly Wire[]): Wire[] {
  const all = new Set(signals);
  for (const signal of all) {
    if (isAnd(goal, signal)) for (const operand of operandsAt(goal, signal >> 1)) all.add(operand);
  }
  return [...all].filter((signal) => !isAnd(goal, signal));
}

function solveCase(goal: Goal, conjuncts: readonly Wire[], budget: Budget): Witness {
  const width = (signal: Wire): number => goal.start[(signal >> 1) + 1] - goal.start[signal >> 1];
  const disjuncts = (sum: Wire): Wire[] => Array.from(operandsAt(goal, sum >> 1), (operand) => operand ^ 1);
  const [widest] = conjuncts
    .filter((signal) => isAnd(goal, signal ^ 1) && !isProduct(goal, signal >> 1))
    .sort((first, second) => width(second) - width(first));
  const attempts =
    widest === undefined
      ? [[]]
      : disjuncts(widest).map((signal) => (isAnd(goal, signal) ? operandsAt(goal, signal >> 1) : [signal]));
  const clauses = conjuncts
    .filter((signal) => signal !== widest)
    .map((signal) => (isAnd(goal, signal ^ 1) ? disjuncts(signal) : [signal]));

  const used = new Uint8Array(2 * goal.nodes);
  for (const signals of [...clauses, ...attempts]) for (const signal of signals) used[signal] = 1;
  const solver = encode(goal, used, budget);
  for (const clause of clauses) solver.add(clause);
  if (!attempts.some((assumptions) => solver.solve(assumptions))) return null;
  return [...goal.origins.keys()].filter((variable) => solver.isTrue(2 * (variable + 1)));
}

/**
 * A solver in which each used signal implies what its gate says (Plaisted and Greenbaum, 1986). Its variables are the
 * nodes, and then the inner links of the XORs.
 */
function encode(goal: Goal, used: Uint8Array, budget: Budget): Solver {
  const { variables, nodes, isXor, start } = goal;
  let links = 0;
  for (let node = variables + 1; node < nodes; node++) if (isXor[node]) links += start[node + 1] - start[node] - 2;
  const solver = new Solver(nodes + links, budget);
  let nextLink = nodes;
  for (let node = nodes - 1; node > variables; node--) {
    const gate = 2 * node;
    if (!used[gate] && !used[gate ^ 1]) continue;
    const operands = [...operandsAt(goal, node)];
    for (const operand of operands) {
      used[operand] |= used[gate] | isXor[node];
      used[operand ^ 1] |= used[gate ^ 1] | isXor[node];
    }
    if (isXor[node]) {
      for (let next = 0; next + 1 < operands.length; next += 2) {
        operands.push(next + 2 === operands.length ? gate : 2 * nextLink++);
        const [first, second, result] = [operands[next], operands[next + 1], operands[operands.length - 1]];
        for (const a of [0, 1]) for (const b of [0, 1]) solver.add([first ^ a, second ^ b, result ^ a ^ b ^ 1]);
      }
      continue;
    }
    if (used[gate]) for (const operand of operands) solver.add([gate ^ 1, operand]);
    if (used[gate ^ 1]) solver.add([gate, ...operands.map((operand) => operand ^ 1)]);
  }
  return solver;
}
