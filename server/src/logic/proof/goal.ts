import type { Budget } from "../budget";
import { ALWAYS_0, ALWAYS_1, Circuit, variableWire, type Gates, type Wire } from "./circuit";

/** The question whether `root` can be true, with only the gates and the variables that it depends on. */
export interface Goal extends Gates {
  readonly root: Wire;
  /** For each variable, its number in the circuit that the goal was cut from. */
  readonly origins: Int32Array;
}

/** The variables that are 1 at an input that makes the root true; `null` if there is no such input. */
export type Witness = number[] | null;

/** Decides a goal whose root is a gate, or throws `OutOfSteps`. */
export type Engine = (goal: Goal, budget: Budget) => Witness;

/** Gives a function that cuts goals out of a finished circuit, each in time that depends on its own size alone. */
export function goalCutter(gates: Gates): (root: Wire) => Goal {
  const { start, operands } = gates;
  const renumbered = new Int32Array(gates.nodes);
  const reached = new Int32Array(gates.nodes);
  return (root) => {
    let count = 0;
    let size = 0;
    if (root >> 1) reached[count++] = root >> 1;
    for (let next = 0; next < count; next++) {
      const node = reached[next];
      size += start[node + 1] - start[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const operand = operands[at] >> 1;
        if (!renumbered[operand]) reached[(renumbered[operand] = count++)] = operand;
      }
    }
    const kept = reached.subarray(0, count).sort();
    const copied = new Int32Array(size);
    const copy = { isXor: new Uint8Array(count + 1), start: new Int32Array(count + 2), operands: copied };
    let variables = 0;
    for (let index = 0, to = 0; index < count; index++) {
      const node = kept[index];
      if (node <= gates.variables) variables++;
      renumbered[node] = index + 1;
      for (let at = start[node]; at < start[node + 1]; at++) {
        copied[to++] = 2 * renumbered[operands[at] >> 1] + (operands[at] & 1);
      }
      copy.isXor[index + 1] = gates.isXor[node];
      copy.start[index + 2] = to;
    }
    for (let index = 0; index < count; index++) renumbered[kept[index]] = 0;
    const origins = kept.slice(0, variables).map((node) => node - 1);
    return { ...copy, variables, nodes: count + 1, root: 2 * count + (root & 1), origins };
  };
}

/** What is left of a goal once a variable is ALWAYS_1 or ALWAYS_0. */
export function cofactor(goal: Goal, variable: number, value: Wire): Goal {
  const { variables, nodes, isXor, start, operands, root } = goal;
  const circuit = new Circuit(variables, operands.length);
  const images = new Int32Array(nodes);
  for (let other = 0; other < variables; other++) images[other + 1] = variableWire(other);
  images[variable + 1] = value;
  const signals = new Int32Array(nodes);
  for (let node = variables + 1; node < nodes; node++) {
    const isAnd = !isXor[node];
    let count = 0;
    let signal = ALWAYS_1;
    for (let at = start[node], end = start[node + 1]; at < end && !(isAnd && signal === ALWAYS_0); at++) {
      signal = images[operands[at] >> 1] ^ (operands[at] & 1);
      if (!isAnd || signal !== ALWAYS_1) signals[count++] = signal;
    }
    images[node] = !isAnd ? circuit.xor(signals, count) : signal === ALWAYS_0 ? ALWAYS_0 : circuit.and(signals, count);
  }
  return goalCutter(circuit)(images[root >> 1] ^ (root & 1));
}
