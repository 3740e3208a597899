import { OutOfSteps, type Budget } from "../budget";
import { withRoom } from "./circuit";

/**
 * What a node on x means. Shannon: `low` where x is 0 and `high` where it is 1, a BDD. Davio: `low ^ x & high`, which
 * holds the monomials of a polynomial, and stays small for sparse ones whose BDD is huge in every order.
 */
export type NodeRule = "shannon" | "davio";

export const AND = 0;
export const OR = 1;
export const XOR = 2;

const MOST_NODES = 1 << 23;
const MOST_CACHE_WORDS = 1 << 22;
const STEPS_PER_OPERATION = 0.1;
const CONSTANT_LEVEL = 0x7fffffff;

/**
 * A reduced, ordered decision diagram. Nodes 0 and 1 are the constants, and equal functions are the same node.
 * A node is four words: level, low, high, and the next node in its bucket. A cache entry is four words: operator,
 * two operands, result.
 */
export class ProofDiagram {
  private nodes = new Int32Array(1024);
  private count = 2;
  private buckets = new Int32Array(256);
  private cache = new Int32Array(1024);
  private readonly isDavio: boolean;

  constructor(
    expansion: NodeRule,
    private readonly budget: Budget,
  ) {
    this.isDavio = expansion === "davio";
    this.nodes[0] = this.nodes[4] = CONSTANT_LEVEL;
  }

  /** The function with these cofactors, which depend on later levels only. */
  branch(level: number, whenZero: number, whenOne: number): number {
    return this.node(level, whenZero, this.isDavio ? this.apply(XOR, whenZero, whenOne) : whenOne);
  }

  apply(operator: number, first: number, second: number): number {
    if (first > second) return this.apply(operator, second, first);
    if (first === second) return operator === XOR ? 0 : first;
    if (first === 0) return operator === AND ? 0 : second;
    if (first === 1 && operator !== XOR) return operator === AND ? second : 1;
    const hash = 4 * mix(operator, first, second);
    let { cache } = this;
    let entry = hash & (cache.length - 1);
    if (cache[entry] === operator && cache[entry + 1] === first && cache[entry + 2] === second) return cache[entry + 3];
    this.budget.charge(STEPS_PER_OPERATION);
    const result = this.expand(operator, first, second);
    cache = this.cache;
    entry = hash & (cache.length - 1);
    cache[entry] = operator;
    cache[entry + 1] = first;
    cache[entry + 2] = second;
    return (cache[entry + 3] = result);
  }

  /** The levels that are 1 at an input where a function other than 0 is true. */
  onesOfSolution(root: number): number[] {
    const levels: number[] = [];
    for (let node = root; node > 1;) {
      const low = this.nodes[4 * node + 1];
      if (!low) levels.push(this.nodes[4 * node]);
      node = low || this.nodes[4 * node + 2];
    }
    return levels;
  }

  private expand(operator: number, first: number, second: number): number {
    const { nodes, isDavio } = this;
    if (isDavio && operator === OR) return this.apply(XOR, first, this.apply(AND, this.apply(XOR, first, 1), second));
    const level = Math.min(nodes[4 * first], nodes[4 * second]);
    const firstSplits = nodes[4 * first] === level;
    const secondSplits = nodes[4 * second] === level;
    const firstLow = firstSplits ? nodes[4 * first + 1] : first;
    const secondLow = secondSplits ? nodes[4 * second + 1] : second;
    const firstHigh = firstSplits ? nodes[4 * first + 2] : isDavio ? 0 : first;
    const secondHigh = secondSplits ? nodes[4 * second + 2] : isDavio ? 0 : second;
    const low = this.apply(operator, firstLow, secondLow);
    if (!isDavio || operator === XOR) return this.node(level, low, this.apply(operator, firstHigh, secondHigh));
    // (a ^ xb)(c ^ xd) = ac ^ x(ad ^ b(c ^ d))
    const withFirstHigh = firstHigh && this.apply(AND, firstHigh, this.apply(XOR, secondLow, secondHigh));
    return this.node(level, low, this.apply(XOR, this.apply(AND, firstLow, secondHigh), withFirstHigh));
  }

  private node(level: number, low: number, high: number): number {
    if (high === (this.isDavio ? 0 : low)) return low;
    let { nodes } = this;
    const bucket = mix(level, low, high) & (this.buckets.length - 1);
    for (let node = this.buckets[bucket]; node; node = nodes[4 * node + 3]) {
      if (nodes[4 * node] === level && nodes[4 * node + 1] === low && nodes[4 * node + 2] === high) return node;
    }
    if (this.count === MOST_NODES) throw new OutOfSteps();
    const node = this.count++;
    if (4 * this.count > nodes.length) nodes = this.nodes = withRoom(nodes, 4 * this.count);
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = this.buckets[bucket];
    this.buckets[bucket] = node;
    if (this.count > this.buckets.length) this.growTables();
    return node;
  }

  private growTables(): void {
    const { nodes } = this;
    const buckets = (this.buckets = new Int32Array(2 * this.buckets.length));
    for (let node = 2; node < this.count; node++) {
      const bucket = mix(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (buckets.length - 1);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
    const { cache } = this;
    if (cache.length === MOST_CACHE_WORDS) return;
    // An entry now belongs at its old place in one half or the other.
    this.cache = new Int32Array(2 * cache.length);
    this.cache.set(cache);
    this.cache.set(cache, cache.length);
  }
}

function mix(first: number, second: number, third: number): number {
  const hash = Math.imul(first, 0x27d4eb2f) ^ Math.imul(second, 0x9e3779b1) ^ Math.imul(third, 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & 0xfffffff;
}
