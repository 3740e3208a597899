import { OutOfSteps, type Budget } from "../budget";
import { PER_STEP } from "../step-costs";
import { isProduct, operandsAt, sortRange } from "./circuit";
import { AND, OR, ProofDiagram, XOR, type NodeRule } from "./diagram";
import type { Engine, Goal } from "./goal";

/** ProofDiagram operations recurse once or twice for each level. */
const MOST_LEVELS = 2100;
const END = 0x7fffffff;

/** Builds the root's decision diagram, which is the constant 0 exactly when the root is never true. */
export function diagramEngine(expansion: NodeRule, orderOf: (goal: Goal, budget: Budget) => number[]): Engine {
  return (goal, budget) => {
    if (goal.variables > MOST_LEVELS) throw new OutOfSteps();
    const order = orderOf(goal, budget);
    const diagram = new ProofDiagram(expansion, budget);
    const root = new DiagramBuilder(goal, order, diagram, budget).build();
    return root === 0 ? null : diagram.onesOfSolution(root).map((level) => order[level]);
  };
}

class DiagramBuilder {
  private readonly levels: Int32Array;
  /** Each node's function; -1 until it is needed. */
  private readonly functions: Int32Array;

  constructor(
    private readonly goal: Goal,
    order: readonly number[],
    private readonly diagram: ProofDiagram,
    private readonly budget: Budget,
  ) {
    this.levels = new Int32Array(goal.variables + 1);
    this.functions = new Int32Array(goal.nodes).fill(-1);
    order.forEach((variable, level) => {
      this.levels[variable + 1] = level;
      this.functions[variable + 1] = diagram.branch(level, 0, 1);
    });
  }

  build(): number {
    const { goal } = this;
    for (let node = goal.variables + 1; node < goal.nodes; node++) {
      if (!isProduct(goal, node)) this.functions[node] = this.gate(node);
    }
    return this.signal(goal.root);
  }

  private signal(signal: number): number {
    const node = signal >> 1;
    if (this.functions[node] < 0) this.functions[node] = this.sum(OR, [node]);
    return this.diagram.apply(XOR, this.functions[node], signal & 1);
  }

  private gate(node: number): number {
    const { goal, diagram } = this;
    const isXor = goal.isXor[node] === 1;
    const products: number[] = [];
    const parts: number[] = [];
    for (const operand of operandsAt(goal, node)) {
      if ((isXor || operand & 1) && isProduct(goal, operand >> 1)) products.push(operand >> 1);
      else parts.push(this.signal(operand));
    }
    if (products.length > 0)
      parts.push(isXor ? this.sum(XOR, products) : diagram.apply(XOR, this.sum(OR, products), 1));
    // Pairing parts off as a queue keeps the tree of operations balanced.
    for (let next = 0; next + 1 < parts.length; next += 2) {
      parts.push(diagram.apply(isXor ? XOR : AND, parts[next], parts[next + 1]));
    }
    return parts[parts.length - 1];
  }

  /**
   * The OR or the XOR of products, divided by their literals level by level, so that a shared prefix is built once.
   * `literals` has each product's `2 * level + negated`, ascending and then END. A cursor points at the first literal
   * of a product that is still to be used.
   */
  private sum(operator: number, products: readonly number[]): number {
    const { start, operands } = this.goal;
    const literals = new Int32Array(products.reduce((size, node) => size + start[node + 1] - start[node] + 1, 0));
    this.budget.charge(literals.length / PER_STEP.diagramLiterals);
    const cursors = new Int32Array(products.length);
    let size = 0;
    products.forEach((node, index) => {
      cursors[index] = size;
      for (let at = start[node]; at < start[node + 1]; at++) {
        literals[size++] = 2 * this.levels[operands[at] >> 1] + (operands[at] & 1);
      }
      sortRange(literals, cursors[index], size);
      literals[size++] = END;
    });
    return this.divide(operator, literals, cursors, 0, cursors.length);
  }

  private divide(operator: number, literals: Int32Array, cursors: Int32Array, from: number, to: number): number {
    if (from === to) return 0;
    this.budget.charge((to - from + 2) / PER_STEP.diagramLiterals);
    let least = END;
    for (let index = from; index < to; index++) {
      const literal = literals[cursors[index]];
      if (literal === END && operator === OR) return 1;
      if (literal < least) least = literal;
    }
    if (least === END) return (to - from) & 1;
    const onesEnd = takeLiteral(literals, cursors, from, to, least & ~1);
    const zerosEnd = takeLiteral(literals, cursors, onesEnd, to, least | 1);
    const whenOne = this.divide(operator, literals, cursors, from, onesEnd);
    const whenZero = this.divide(operator, literals, cursors, onesEnd, zerosEnd);
    const rest = this.divide(operator, literals, cursors, zerosEnd, to);
    return this.diagram.apply(operator, this.diagram.branch(least >> 1, whenZero, whenOne), rest);
  }
}

/** Moves the cursors that are at `literal` past it and to the front of the range, and returns where they end. */
function takeLiteral(literals: Int32Array, cursors: Int32Array, from: number, to: number, literal: number): number {
  let end = from;
  for (let index = from; index < to; index++) {
    const cursor = cursors[index];
    if (literals[cursor] !== literal) continue;
    cursors[index] = cursors[end];
    cursors[end++] = cursor + 1;
  }
  return end;
}
