import type { Budget } from "../../../logic/budget";
import { cancelPairs } from "../../../logic/diagram/literals";
import { EDGE_PAIR } from "../../../logic/diagram/node-table";
import { gate, inverse, leaf, memoizedFold, type Connective, type Formula } from "../../../logic/formula/formula";
import type { System } from "../../../logic/formula/system";
import type { Random } from "../../../logic/random";

/** An operand is twice a signal, plus 1 if it is negated. Gates are numbered after the inputs. */
interface SharedGate {
  readonly op: Connective;
  operands: number[];
}

/** Deeper gates get a name, to stay far from the limit on nested brackets. */
const MOST_NESTING = 200;
const MOST_PAIRED_OPERANDS = 120; // of one gate, since their pairs take quadratic time
/** A round takes a pair only while it has this part of the best count, and of its own: fewer counts, or better picks. */
const STILL_COMMON = { ofBest: 0.5, ofOwn: 0.8 };
const SAVING_WEIGHT = 8; // the higher, the more seldom a gate that saves literals is dissolved

/** A system as a graph in which equal gates are one. */
class Graph {
  private readonly gates = new Map<number, SharedGate>();
  private readonly outputs: number[];
  private readonly inputs: number;

  constructor(
    private readonly system: System,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const inputs = (this.inputs = system.space.inputs);
    const known = new Map<string, number>();
    const named: number[] = [];
    const operandOf = memoizedFold<number>(
      (signal) => (signal < inputs ? 2 * signal : named[signal - inputs]),
      (op, parts) => {
        const inversion = op === "xor" ? parts.reduce((parity, part) => parity ^ (part & 1), 0) : 0;
        const operands = op === "xor" ? cancelPairs(parts.map((part) => part & ~1)) : [...new Set(parts)];
        const key = op + operands.sort((first, second) => first - second).join();
        if (!known.has(key)) known.set(key, operands.length === 1 ? operands[0] : this.addGate(op, operands));
        budget.spend(2 + parts.length / 4);
        return known.get(key)! ^ inversion;
      },
      (operand) => operand ^ 1,
    );
    for (const formula of system.intermediates) named.push(operandOf(formula));
    this.outputs = system.outputs.map(operandOf);
  }

  /** Names each gate that is used more than once, except for `dissolved` percent of those that save next to nothing. */
  toSystem(dissolved: number): System {
    const { inputs } = this;
    const order = this.usedGates();
    const uses = new Int32Array(inputs + this.gates.size);
    for (const operand of [...order.flatMap((signal) => this.gates.get(signal)!.operands), ...this.outputs])
      uses[operand >> 1]++;
    const intermediates: Formula[] = [];
    const values = new Map<number, Formula>();
    const valueOf = (operand: number): Formula =>
      operand < 2 * inputs ? leaf(operand) : inverse(values.get(operand >> 1)!, (operand & 1) === 1);
    for (const signal of order) {
      const { op, operands } = this.gates.get(signal)!;
      const value = gate(op, operands.map(valueOf));
      const saving = (uses[signal] - 1) * (value.literals - 1) - 1;
      const isNamed =
        (saving >= 0 && this.random.below(100) >= dissolved / (1 + SAVING_WEIGHT * saving ** 2)) ||
        value.height > MOST_NESTING;
      values.set(signal, isNamed && value.literals > 1 ? leaf(2 * (inputs + intermediates.push(value) - 1)) : value);
    }
    this.budget.spend(1.5 * order.length);
    return { space: this.system.space, intermediates, outputs: this.outputs.map(valueOf) };
  }

  private addGate(op: Connective, operands: number[]): number {
    const signal = this.inputs + this.gates.size;
    this.gates.set(signal, { op, operands });
    return 2 * signal;
  }

  /** The gates that some output needs, each after its operands, and otherwise in a random order. */
  private usedGates(): number[] {
    const order = new Set<number>();
    const stack = this.random.shuffle(this.outputs.map((operand) => operand >> 1));
    while (stack.length > 0) {
      const signal = stack.pop()!;
      if (signal < 0) order.add(~signal);
      else if (signal >= this.inputs && !order.has(signal)) {
        stack.push(~signal);
        for (const operand of this.gates.get(signal)!.operands) stack.push(operand >> 1);
      }
    }
    return [...order];
  }

  /** Gives gates of their own to common sets of operands, and tells whether there were any. */
  extractRound(op: Connective): boolean {
    const users = new Map<number, number[]>();
    for (const signal of this.usedGates()) {
      const candidate = this.gates.get(signal)!;
      if (candidate.op !== op) continue;
      const operands = candidate.operands.slice(0, MOST_PAIRED_OPERANDS);
      for (const first of operands) {
        for (const second of operands) {
          if (first >= second) continue;
          const pair = first * EDGE_PAIR + second;
          if (!users.get(pair)?.push(signal)) users.set(pair, [signal]);
        }
      }
      this.budget.spend(0.5 + operands.length ** 2 / 16);
      if (this.budget.exhausted) break;
    }
    const common = this.random.shuffle([...users].filter(([, signals]) => signals.length > 1));
    common.sort((first, second) => second[1].length - first[1].length);
    for (const [pair, signals] of common) {
      if (signals.length < STILL_COMMON.ofBest * common[0][1].length) break;
      const both = [Math.floor(pair / EDGE_PAIR), pair % EDGE_PAIR];
      const hasBoth = ({ operands }: SharedGate): boolean => both.every((operand) => operands.includes(operand));
      const holders = signals.filter((signal) => hasBoth(this.gates.get(signal)!));
      this.budget.spend(0.3 + signals.length / 8);
      if (holders.length > 1 && holders.length >= STILL_COMMON.ofOwn * signals.length) this.extract(op, holders);
    }
    return common.length > 0;
  }

  private extract(op: Connective, signals: number[]): void {
    const holders = signals.map((signal) => this.gates.get(signal)!);
    const shared = holders[0].operands.filter((operand) => holders.every(({ operands }) => operands.includes(operand)));
    const whole = holders.findIndex(({ operands }) => operands.length === shared.length);
    const divisor = whole < 0 ? this.addGate(op, shared) : 2 * signals[whole];
    for (const holder of whole < 0 ? holders : holders.toSpliced(whole, 1)) {
      const others = holder.operands.filter((operand) => !shared.includes(operand));
      holder.operands = op === "xor" ? cancelPairs([...others, divisor]) : [...new Set([...others, divisor])];
    }
    this.budget.spend(holders.length);
  }
}

/** Makes an intermediate of every gate that occurs more than once. The depth does not grow. */
export function shareGates(system: System, random: Random, budget: Budget, dissolved = 0): System {
  return new Graph(system, random, budget).toSystem(dissolved);
}

/** Also makes intermediates of the operands that several gates have in common, the most frequent first. */
export function shareOperands(system: System, random: Random, budget: Budget): System {
  const graph = new Graph(system, random, budget);
  for (const op of ["and", "xor"] as const) while (!budget.exhausted && graph.extractRound(op));
  return graph.toSystem(0);
}
