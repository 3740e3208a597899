import type { ProductTerm } from "./literals";
import { NodeTable } from "./node-table";

export const FALSE = 0;
export const TRUE = 1;

const AND = 1;
const XOR = 2;
const MEETS = 3;
const COFACTOR = 4;
const EXISTS = 5;
const BETWEEN = 6;
const PROJECT = 7;

export function negate(edge: number): number {
  return edge ^ 1;
}

/**
 * Reduced ordered binary decision diagrams with complement edges (Bryant 1986; Brace, Rudell and Bryant 1990).
 * A function is an edge, and equal functions are equal edges. Low edges are stored plain, so the last bit of an edge
 * is its function's value where every input is 0.
 */
export class Diagram extends NodeTable {
  /** The function with the input at `level` set to 0. No input of the function may lie above that level. */
  low(edge: number, level = this.level(edge)): number {
    return this.level(edge) === level ? this.storedLow(edge) ^ (edge & 1) : edge;
  }

  high(edge: number, level = this.level(edge)): number {
    return this.level(edge) === level ? this.storedHigh(edge) ^ (edge & 1) : edge;
  }

  node(level: number, low: number, high: number): number {
    if (low === high) return low;
    const inverted = low & 1;
    return this.unique(level, low ^ inverted, high ^ inverted) ^ inverted;
  }

  input(input: number): number {
    return this.node(this.levelOf[input], FALSE, TRUE);
  }

  literal(literal: number): number {
    return this.input(literal >> 1) ^ (literal & 1);
  }

  /** No input may occur twice. */
  product(product: ProductTerm): number {
    const byLevel: number[] = [];
    for (const literal of product) {
      const key = 2 * this.levelOf[literal >> 1] + (literal & 1);
      let at = byLevel.length;
      for (; at > 0 && byLevel[at - 1] > key; at--) byLevel[at] = byLevel[at - 1];
      byLevel[at] = key;
    }
    let edge = TRUE;
    for (let at = byLevel.length - 1; at >= 0; at--) {
      const key = byLevel[at];
      edge = key & 1 ? this.node(key >> 1, edge, FALSE) : this.node(key >> 1, FALSE, edge);
      this.tick();
    }
    return edge;
  }

  and(first: number, second: number): number {
    if (first > second) return this.and(second, first);
    if (first === FALSE || first === negate(second)) return FALSE;
    if (first === TRUE || first === second) return second;
    const known = this.recall(AND, first, second);
    if (known >= 0) return known;
    const level = Math.min(this.level(first), this.level(second));
    const low = this.and(this.low(first, level), this.low(second, level));
    const high = this.and(this.high(first, level), this.high(second, level));
    return this.remember(AND, first, second, this.node(level, low, high));
  }

  or(first: number, second: number): number {
    return negate(this.and(negate(first), negate(second)));
  }

  /** a · b + c · d */
  andOr(a: number, b: number, c: number, d: number): number {
    return this.or(this.and(a, b), this.and(c, d));
  }

  xor(first: number, second: number): number {
    const inverted = (first ^ second) & 1;
    const smaller = Math.min(first, second) & ~1;
    const larger = Math.max(first, second) & ~1;
    if (smaller === larger) return inverted;
    if (smaller === FALSE) return larger ^ inverted;
    const known = this.recall(XOR, smaller, larger);
    if (known >= 0) return known ^ inverted;
    const level = Math.min(this.level(smaller), this.level(larger));
    const low = this.xor(this.low(smaller, level), this.low(larger, level));
    const high = this.xor(this.high(smaller, level), this.high(larger, level));
    return this.remember(XOR, smaller, larger, this.node(level, low, high)) ^ inverted;
  }

  /** Whether both are 1 somewhere. It makes no nodes. */
  meets(first: number, second: number): boolean {
    if (first > second) return this.meets(second, first);
    if (first === FALSE || first === negate(second)) return false;
    if (first === TRUE || first === second || (first & second & 1) !== 0) return true;
    const known = this.recall(MEETS, first, second);
    if (known >= 0) return known === TRUE;
    const level = Math.min(this.level(first), this.level(second));
    const meets =
      this.meets(this.low(first, level), this.low(second, level)) ||
      this.meets(this.high(first, level), this.high(second, level));
    this.remember(MEETS, first, second, meets ? TRUE : FALSE);
    return meets;
  }

  /** The function where a literal holds. */
  cofactor(edge: number, literal: number): number {
    const level = this.level(edge);
    const target = this.levelOf[literal >> 1];
    if (level > target) return edge;
    if (level === target) return literal & 1 ? this.low(edge) : this.high(edge);
    const known = this.recall(COFACTOR, edge, literal);
    if (known >= 0) return known;
    const low = this.cofactor(this.low(edge), literal);
    return this.remember(COFACTOR, edge, literal, this.node(level, low, this.cofactor(this.high(edge), literal)));
  }

  /** Where some value of an input makes the function 1. */
  exists(edge: number, input: number): number {
    const level = this.level(edge);
    if (level > this.levelOf[input]) return edge;
    if (level === this.levelOf[input]) return this.or(this.low(edge), this.high(edge));
    const known = this.recall(EXISTS, edge, input);
    if (known >= 0) return known;
    const low = this.exists(this.low(edge), input);
    return this.remember(EXISTS, edge, input, this.node(level, low, this.exists(this.high(edge), input)));
  }

  /** Where some values of all other inputs make the function 1. `kept` is the product of the inputs that stay. */
  project(edge: number, kept: number): number {
    if (edge <= TRUE) return edge;
    const level = this.level(edge);
    while (this.level(kept) < level) kept = this.high(kept);
    if (kept === TRUE) return TRUE;
    const known = this.recall(PROJECT, edge, kept);
    if (known >= 0) return known;
    const low = this.project(this.low(edge), kept);
    const isKept = this.level(kept) === level;
    if (!isKept && low === TRUE) return TRUE;
    const high = this.project(this.high(edge), kept);
    return this.remember(PROJECT, edge, kept, isKept ? this.node(level, low, high) : this.or(low, high));
  }

  /** A function with a small diagram that is 1 on `on` and 0 on `off`, by joining branches that can agree. */
  between(on: number, off: number): number {
    if (on === FALSE || on === negate(off)) return on;
    if (off === FALSE) return TRUE;
    const known = this.recall(BETWEEN, on, off);
    if (known >= 0) return known;
    const level = Math.min(this.level(on), this.level(off));
    const [onLow, onHigh] = [this.low(on, level), this.high(on, level)];
    const [offLow, offHigh] = [this.low(off, level), this.high(off, level)];
    const result =
      this.meets(onLow, offHigh) || this.meets(onHigh, offLow)
        ? this.node(level, this.between(onLow, offLow), this.between(onHigh, offHigh))
        : this.between(this.or(onLow, onHigh), this.or(offLow, offHigh));
    return this.remember(BETWEEN, on, off, result);
  }

  /** A product inside a function that is not FALSE. Where both branches would do, `takeHigh` chooses. */
  somePath(edge: number, takeHigh: () => boolean = () => false): number[] {
    const literals: number[] = [];
    while (edge !== TRUE) {
      const isHigh = this.low(edge) === FALSE || (this.high(edge) !== FALSE && takeHigh());
      literals.push(2 * this.order[this.level(edge)] + (isHigh ? 0 : 1));
      edge = isHigh ? this.high(edge) : this.low(edge);
    }
    return literals;
  }

  /** The plain edge to each node that these functions use, children first. */
  reachable(roots: readonly number[]): number[] {
    const seen = new Set<number>([FALSE]);
    const found: number[] = [];
    const visit = (edge: number): void => {
      if (seen.has(edge)) return;
      seen.add(edge);
      visit(this.storedLow(edge));
      visit(this.storedHigh(edge) & ~1);
      found.push(edge);
    };
    for (const root of roots) visit(root & ~1);
    this.budget.spend(found.length / (found.length < 1000 ? 8 : 3));
    return found;
  }

  /** The inputs on which any of these functions depends. */
  support(roots: readonly number[]): number[] {
    return [...new Set(this.reachable(roots).map((edge) => this.order[this.level(edge)]))];
  }
}
