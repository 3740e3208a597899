import type { Budget } from "../budget";
import { FALSE, type Diagram } from "./diagram";
import { hashTriple } from "./node-table";

const MOST_GROWTH = 1.2; // an input turns back past this; more would cross higher hills, slowly

/** A copy of some functions in which neighbouring levels change places. Edges are as in `Diagram`. */
class Sifter {
  readonly order: number[];
  size = 0;
  private readonly roots: number[];
  /** By node: its input, edges and number of parents. */
  private readonly inputs = [-1];
  private readonly lows = [FALSE];
  private readonly highs = [FALSE];
  private readonly parents = [0];
  private readonly unused: number[] = [];
  private readonly levels: number[][];
  /** During a swap, the nodes of the sinking input, by open addressing. */
  private slots = new Int32Array(64);
  private slotMask = 0;

  constructor(
    diagram: Diagram,
    roots: readonly number[],
    private readonly budget: Budget,
  ) {
    this.order = [...diagram.order];
    this.levels = this.order.map(() => []);
    const copies = new Int32Array(diagram.size);
    const copyOf = (edge: number): number => copies[edge >> 1] ^ (edge & 1);
    for (const edge of diagram.reachable(roots)) {
      const level = diagram.level(edge);
      copies[edge >> 1] = 2 * this.create(level, copyOf(diagram.low(edge)), copyOf(diagram.high(edge)));
    }
    this.roots = roots.map(copyOf);
    for (const root of this.roots) this.parents[root >> 1]++;
  }

  siftAll(): void {
    const widths = new Map(this.order.map((input, level) => [input, this.levels[level].length]));
    const inputs = this.order.filter((input) => widths.get(input)! > 0);
    for (const input of inputs.sort((first, second) => widths.get(second)! - widths.get(first)!)) {
      if (!this.budget.exhausted) this.siftInput(input);
    }
  }

  /** Replaces all that the diagram holds, and returns the roots. */
  writeTo(diagram: Diagram): number[] {
    diagram.clear(this.order);
    const copies = new Int32Array(this.inputs.length);
    const copyOf = (edge: number): number => copies[edge >> 1] ^ (edge & 1);
    for (let level = this.levels.length - 1; level >= 0; level--) {
      for (const node of this.levels[level]) {
        copies[node] = diagram.node(level, copyOf(this.lows[node]), copyOf(this.highs[node]));
      }
    }
    this.budget.spend(this.size / 4);
    return this.roots.map(copyOf);
  }

  private siftInput(input: number): void {
    const last = this.order.length - 1;
    let level = this.order.indexOf(input);
    let best = { level, size: this.size };
    const moveTowards = (target: number): void => {
      this.swap(level < target ? level++ : --level);
      if (this.size < best.size) best = { level, size: this.size };
    };
    const start = level;
    for (const end of 2 * level > last ? [last, 0] : [0, last]) {
      while (level !== start) moveTowards(start);
      while (level !== end && this.size <= MOST_GROWTH * best.size && !this.budget.exhausted) moveTowards(end);
    }
    while (level !== best.level) moveTowards(best.level);
  }

  private create(level: number, low: number, high: number): number {
    const node = this.unused.pop() ?? this.inputs.length;
    this.inputs[node] = this.order[level];
    this.lows[node] = low;
    this.highs[node] = high;
    this.parents[node] = 0;
    this.parents[low >> 1]++;
    this.parents[high >> 1]++;
    this.levels[level].push(node);
    this.size++;
    return node;
  }

  private slotFor(low: number, high: number): number {
    let slot = hashTriple(0, low, high) & this.slotMask;
    for (let node; (node = this.slots[slot]) !== 0; slot = (slot + 1) & this.slotMask) {
      if (this.lows[node] === low && this.highs[node] === high) break;
    }
    return slot;
  }

  /** A counted edge to a node of the sinking input. */
  private sunkEdge(level: number, low: number, high: number): number {
    let edge = low;
    if (low !== high) {
      const inverted = low & 1;
      const slot = this.slotFor(low ^ inverted, high ^ inverted);
      if (this.slots[slot] === 0) this.slots[slot] = this.create(level, low ^ inverted, high ^ inverted);
      edge = 2 * this.slots[slot] + inverted;
    }
    this.parents[edge >> 1]++;
    return edge;
  }

  /** Exchanges a level with the one below. Every node keeps its function. */
  private swap(level: number): void {
    const { inputs, lows, highs, parents, levels, order } = this;
    const [upper, lower, rising] = [levels[level], levels[level + 1], order[level + 1]];
    order[level + 1] = order[level];
    order[level] = rising;
    levels[level] = [];
    levels[level + 1] = [];
    this.slotMask = (8 << (31 - Math.clz32(upper.length + 1))) - 1;
    if (this.slots.length <= this.slotMask) this.slots = new Int32Array(this.slotMask + 1);
    this.slots.fill(0, 0, this.slotMask + 1);
    for (const node of upper) {
      const isTangled = inputs[lows[node] >> 1] === rising || inputs[highs[node] >> 1] === rising;
      levels[isTangled ? level : level + 1].push(node);
      if (!isTangled) this.slots[this.slotFor(lows[node], highs[node])] = node;
    }
    const branch = (edge: number, side: number[]): number =>
      inputs[edge >> 1] === rising ? side[edge >> 1] ^ (edge & 1) : edge;
    for (const node of levels[level]) {
      const low = lows[node];
      const high = highs[node];
      lows[node] = this.sunkEdge(level + 1, branch(low, lows), branch(high, lows));
      highs[node] = this.sunkEdge(level + 1, branch(low, highs), branch(high, highs));
      inputs[node] = rising;
      parents[low >> 1]--;
      parents[high >> 1]--;
    }
    for (const node of lower) {
      if (parents[node] > 0) levels[level].push(node);
      else this.release(node);
    }
    this.budget.spend(0.3 + (upper.length + lower.length) / 10);
  }

  private release(node: number): void {
    this.parents[this.lows[node] >> 1]--;
    this.parents[this.highs[node] >> 1]--;
    this.unused.push(node);
    this.size--;
  }
}

/**
 * Drops the nodes that `roots` do not use, and moves each input to its best level (Rudell 1993) while `budget` lasts.
 * It returns the new edges of the roots. Every other edge of the diagram is void afterwards.
 */
export function sift(diagram: Diagram, roots: readonly number[], budget: Budget): number[] {
  const sifter = new Sifter(diagram, roots, budget);
  sifter.siftAll();
  return sifter.writeTo(diagram);
}
