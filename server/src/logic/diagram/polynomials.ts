import type { Network } from "../network";
import type { Diagram } from "./diagram";
import type { ProductTerm } from "./literals";
import { NodeTable } from "./node-table";
import { rebuildIn } from "./transfer";

const ADD = 1;
const UNITE = 2;
const MULTIPLY = 3;
const NEGATE_INPUT = 4;

/**
 * Polynomials over GF(2) as sets of monomials, in a zero-suppressed diagram (Minato 1993), which is the functional
 * decision diagram of Kebschull and Rosenstiel. A node is low ^ input & high. An edge's last bit is the constant term.
 */
export class Polynomials extends NodeTable {
  /** By node, without the constant term. Counted when first asked for; 0 until then. */
  private readonly terms = [0];
  private readonly literals = [0];

  private low(edge: number, level: number): number {
    return this.level(edge) === level ? this.storedLow(edge) | (edge & 1) : edge;
  }

  private high(edge: number, level: number): number {
    return this.level(edge) === level ? this.storedHigh(edge) : 0;
  }

  private node(level: number, low: number, high: number): number {
    return high === 0 ? low : this.unique(level, low & ~1, high) | (low & 1);
  }

  add(first: number, second: number): number {
    return this.join(ADD, first, second);
  }

  /** The monomials of either. */
  unite(first: number, second: number): number {
    return this.join(UNITE, first, second);
  }

  private join(operation: number, first: number, second: number): number {
    const constant = (operation === ADD ? first ^ second : first | second) & 1;
    const smaller = Math.min(first, second) & ~1;
    const larger = Math.max(first, second) & ~1;
    if (smaller === 0) return larger | constant;
    if (smaller === larger) return (operation === ADD ? 0 : larger) | constant;
    const known = this.recall(operation, smaller, larger);
    if (known >= 0) return known | constant;
    const level = Math.min(this.level(smaller), this.level(larger));
    const low = this.join(operation, this.low(smaller, level), this.low(larger, level));
    const high = this.join(operation, this.high(smaller, level), this.high(larger, level));
    return this.remember(operation, smaller, larger, this.node(level, low, high)) | constant;
  }

  private multiply(first: number, second: number): number {
    if (first > second) return this.multiply(second, first);
    if (first <= 1 || first === second) return first === 0 ? 0 : second;
    const known = this.recall(MULTIPLY, first, second);
    if (known >= 0) return known;
    const level = Math.min(this.level(first), this.level(second));
    const atOne = (edge: number): number => this.add(this.low(edge, level), this.high(edge, level));
    const low = this.multiply(this.low(first, level), this.low(second, level));
    const high = this.add(low, this.multiply(atOne(first), atOne(second)));
    return this.remember(MULTIPLY, first, second, this.node(level, low, high));
  }

  /** The same function as a polynomial in the complement of one input. */
  negateInput(edge: number, input: number): number {
    const level = this.level(edge);
    if (level > this.levelOf[input]) return edge;
    const known = this.recall(NEGATE_INPUT, edge, input);
    if (known >= 0) return known;
    const low = this.low(edge, level);
    const high = this.high(edge, level);
    const result =
      level === this.levelOf[input]
        ? this.node(level, this.add(low, high), high)
        : this.node(level, this.negateInput(low, input), this.negateInput(high, input));
    return this.remember(NEGATE_INPUT, edge, input, result);
  }

  /** The diagram must have the same order. The polynomials are in the complement of each `negated` input. */
  fromDiagram(diagram: Diagram, roots: readonly number[], negated: readonly boolean[] = []): number[] {
    return rebuildIn(diagram, roots, this, (input, low, high) =>
      this.node(this.levelOf[input], negated[input] ? high : low, this.add(low, high)),
    );
  }

  fromNetwork({ nodes, outputs }: Network): number[] {
    const values: number[] = [];
    const product = (factors: number[]): number => factors.reduce((all, factor) => this.multiply(all, factor), 1);
    for (const node of nodes) {
      if (node.op === "constant") values.push(Number(node.value));
      else if (node.op === "input") values.push(this.node(this.levelOf[node.input], 0, 1));
      else if (node.op === "not") values.push(values[node.operand] ^ 1);
      else if (node.op === "and") values.push(product(node.operands.map((at) => values[at])));
      else if (node.op === "or") values.push(product(node.operands.map((at) => values[at] ^ 1)) ^ 1);
      else values.push(node.operands.reduce((sum, at) => this.add(sum, values[at]), 0));
    }
    return outputs.map((at) => values[at]);
  }

  /** The XOR of some products. */
  fromProducts(products: readonly ProductTerm[]): number {
    let sum = 0;
    for (const product of products) {
      const bottomUp = product.toSorted((first, second) => this.levelOf[second >> 1] - this.levelOf[first >> 1]);
      let term = 1;
      for (const literal of bottomUp) term = this.node(this.levelOf[literal >> 1], literal & 1 ? term : 0, term);
      sum = this.add(sum, term);
    }
    return sum;
  }

  /** The terms and the literals of some polynomials, summed. */
  measure(roots: readonly number[]): number[] {
    while (this.terms.length < this.size) this.literals[this.terms.push(0) - 1] = 0;
    let [terms, literals] = [0, 0];
    for (const edge of roots) {
      this.count(edge >> 1);
      terms += this.terms[edge >> 1] + (edge & 1);
      literals += this.literals[edge >> 1];
    }
    return [terms, literals];
  }

  private count(node: number): void {
    const { terms, literals } = this;
    if (node === 0 || terms[node] > 0) return;
    const low = this.storedLow(2 * node);
    const high = this.storedHigh(2 * node);
    this.count(low >> 1);
    this.count(high >> 1);
    const highTerms = terms[high >> 1] + (high & 1);
    terms[node] = terms[low >> 1] + highTerms;
    literals[node] = literals[low >> 1] + literals[high >> 1] + highTerms;
  }

  /** Visits each monomial of any root once, with its inputs and the positions of the roots that have it. */
  forEachMonomial(roots: readonly number[], visit: (inputs: readonly number[], holders: number[]) => void): void {
    const inputs: number[] = [];
    const descend = (edges: number[], holders: number[]): void => {
      for (;;) {
        const level = edges.reduce((top, edge) => Math.min(top, this.level(edge)), this.order.length);
        if (level === this.order.length) break;
        const isBelow = (_: number, at: number): boolean => this.level(edges[at]) === level;
        inputs.push(this.order[level]);
        const highs = edges.filter(isBelow).map((edge) => this.storedHigh(edge));
        descend(highs, holders.filter(isBelow));
        inputs.pop();
        edges = edges.map((edge) => this.low(edge, level));
        this.budget.charge(0.5 + edges.length / 32);
      }
      const ending = holders.filter((_, at) => edges[at] === 1);
      if (ending.length > 0) visit(inputs, ending);
    };
    descend([...roots], [...roots.keys()]);
  }
}
