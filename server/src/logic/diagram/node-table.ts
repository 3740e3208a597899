import { OutOfSteps, type Budget } from "../budget";

/** The level of the terminal node, below every input. */
const BOTTOM = 0x7fffffff;

export const EDGE_PAIR = 2 ** 26; // first * EDGE_PAIR + second is exact, and serves as a key
const DEFAULT_NODE_CAP = 1 << 22; // about 80 MB
const FIRST_CAPACITY = 256; // small, since searches make many short-lived tables
const LARGEST_CACHE = 1 << 18; // more entries would save less work than their slower memory costs
const OPERATIONS_PER_CHARGE = 64; // fewer would stop sooner, and count more slowly
/** A table gets slower as its nodes outgrow each of the processor's caches. */
const CACHED_NODES = { near: 1 << 14, far: 1 << 17 };
const CHARGE_STEPS = { near: 5, far: 10, uncached: 25 };

export function hashTriple(first: number, second: number, third: number): number {
  const mixed = (Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

/**
 * What the kinds of decision diagram share: unique nodes, a cache of results, and the count of work.
 *
 * An edge is twice a node's number, plus a bit whose meaning the kind of diagram gives. Node 0 is the terminal.
 * A node is four words of `nodes`: level, low edge, high edge, next node of its hash bucket.
 * An entry of `cache` is four words: operation, two operands, result.
 * Any operation throws `OutOfSteps` past the budget or the node cap, and leaves the table sound.
 */
export class NodeTable {
  /** Nodes in the table, in use or not. */
  size = 1;
  /** The input at each level, from the top. */
  order: readonly number[] = [];
  levelOf = new Int32Array(0);
  private nodes = new Int32Array(4 * FIRST_CAPACITY);
  private buckets = new Int32Array(FIRST_CAPACITY);
  private cache = new Int32Array(4 * FIRST_CAPACITY);
  private operations = 0;

  /** `order` need only list the inputs that will be used. */
  constructor(
    order: readonly number[],
    public budget: Budget,
    private readonly nodeCap = DEFAULT_NODE_CAP,
  ) {
    this.nodes[0] = BOTTOM;
    this.clear(order);
  }

  /** Forgets every node, which voids every edge. */
  clear(order: readonly number[]): void {
    this.order = order;
    this.levelOf = new Int32Array(order.reduce((most, input) => Math.max(most, input + 1), 0)).fill(-1);
    order.forEach((input, level) => (this.levelOf[input] = level));
    this.size = 1;
    this.buckets.fill(0);
    this.cache.fill(0);
  }

  level(edge: number): number {
    return this.nodes[(edge >> 1) << 2];
  }

  protected storedLow(edge: number): number {
    return this.nodes[((edge >> 1) << 2) + 1];
  }

  protected storedHigh(edge: number): number {
    return this.nodes[((edge >> 1) << 2) + 2];
  }

  /** The edge to the one node with these fields. */
  protected unique(level: number, low: number, high: number): number {
    if (this.size === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const bucket = hashTriple(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = nodes[4 * node + 3]) {
      if (nodes[4 * node + 1] === low && nodes[4 * node + 2] === high && nodes[4 * node] === level) return 2 * node;
    }
    if (this.size >= this.nodeCap) throw new OutOfSteps();
    const node = this.size++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
    return 2 * node;
  }

  /** A remembered result, or -1. Operations are numbered from 1. */
  protected recall(operation: number, first: number, second: number): number {
    const { cache } = this;
    const at = (hashTriple(operation, first, second) << 2) & (cache.length - 1);
    return cache[at + 1] === first && cache[at + 2] === second && cache[at] === operation ? cache[at + 3] : -1;
  }

  protected remember(operation: number, first: number, second: number, result: number): number {
    const { cache } = this;
    const at = (hashTriple(operation, first, second) << 2) & (cache.length - 1);
    cache[at] = operation;
    cache[at + 1] = first;
    cache[at + 2] = second;
    cache[at + 3] = result;
    this.tick();
    return result;
  }

  /** Counts the work of visiting one node. */
  tick(): void {
    if (++this.operations < OPERATIONS_PER_CHARGE) return;
    this.operations = 0;
    const { near, far, uncached } = CHARGE_STEPS;
    this.budget.charge(this.size < CACHED_NODES.near ? near : this.size < CACHED_NODES.far ? far : uncached);
  }

  private grow(): void {
    const capacity = this.buckets.length * (this.size < LARGEST_CACHE ? 4 : 2);
    const nodes = new Int32Array(4 * capacity);
    const buckets = new Int32Array(capacity);
    nodes.set(this.nodes);
    for (let node = 1; node < this.size; node++) {
      const bucket = hashTriple(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (capacity - 1);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
    this.nodes = nodes;
    this.buckets = buckets;
    if (capacity <= LARGEST_CACHE) this.cache = new Int32Array(4 * capacity);
  }
}
