/** A node and whether it is negated: `2 * node + 1` is the complement of `2 * node`. */
export type Wire = number;

export const ALWAYS_0: Wire = 0;
export const ALWAYS_1: Wire = 1;

/**
 * AND and XOR gates of any width. Node 0 is false, nodes 1 to `variables` are the inputs, and gates follow in
 * topological order. The operands of a node are `operands[start[node]]` up to `operands[start[node + 1]]`, ascending.
 * The operands of an XOR are never negated.
 */
export interface Gates {
  readonly variables: number;
  readonly nodes: number;
  readonly isXor: Uint8Array;
  readonly start: Int32Array;
  readonly operands: Int32Array;
}

export function variableWire(variable: number): Wire {
  return 2 * (variable + 1);
}

export function operandsAt(gates: Gates, node: number): Int32Array {
  return gates.operands.subarray(gates.start[node], gates.start[node + 1]);
}

/** Whether a node is an AND of inputs and their complements. */
export function isProduct(gates: Gates, node: number): boolean {
  const { variables, isXor, start, operands } = gates;
  return node > variables && !isXor[node] && operands[start[node + 1] - 1] >> 1 <= variables;
}

/** Sorts a range in place, at little cost if it is short or sorted. */
export function sortRange(items: Int32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const item = items[next];
    if (items[next - 1] <= item) continue;
    if (to - from > 32) return void items.subarray(from, to).sort();
    let at = next;
    for (; at > from && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/** A copy with room for `length` items and half as many again. */
export function withRoom<Items extends Int32Array | Uint8Array>(items: Items, length: number): Items {
  const grown = new (items.constructor as new (length: number) => Items)(Math.ceil(1.5 * length));
  grown.set(items);
  return grown;
}

/** Builds gates, folds constants, and gives equal gates one node, so that what two sides share needs no proof. */
export class Circuit implements Gates {
  nodes: number;
  isXor: Uint8Array;
  start: Int32Array;
  operands: Int32Array;
  /** Open addressing: pairs of a hash and its node. */
  private table = new Int32Array(256);

  constructor(
    readonly variables: number,
    expectedOperands = 256,
  ) {
    this.operands = new Int32Array(expectedOperands);
    this.nodes = variables + 1;
    this.isXor = new Uint8Array(variables + 64);
    this.start = new Int32Array(variables + 64);
  }

  and(signals: ArrayLike<Wire>, count = signals.length): Wire {
    const from = this.stage(signals, count);
    const { operands } = this;
    let to = from;
    let previous = ALWAYS_1;
    for (let at = from; at < from + count; at++) {
      const signal = operands[at];
      if (signal === (previous ^ 1)) return ALWAYS_0;
      if (signal !== previous) operands[to++] = previous = signal;
    }
    return to - from < 2 ? previous : this.intern(0, from, to);
  }

  or(signals: readonly Wire[]): Wire {
    return this.and(signals.map((signal) => signal ^ 1)) ^ 1;
  }

  xor(signals: ArrayLike<Wire>, count = signals.length): Wire {
    const from = this.stage(signals, count);
    const { operands } = this;
    let to = from;
    let negated = 0;
    for (let at = from; at < from + count; at++) {
      const signal = operands[at] & ~1;
      negated ^= operands[at] & 1;
      if (to > from && operands[to - 1] === signal) to--;
      else if (signal !== ALWAYS_0) operands[to++] = signal;
    }
    return negated ^ (to === from ? ALWAYS_0 : to === from + 1 ? operands[from] : this.intern(1, from, to));
  }

  choose(condition: Wire, whenTrue: Wire, whenFalse: Wire): Wire {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === (whenFalse ^ 1)) return this.xor([condition, whenFalse]);
    if (whenTrue === ALWAYS_1) return this.or([condition, whenFalse]);
    if (whenFalse === ALWAYS_1) return this.or([condition ^ 1, whenTrue]);
    return this.or([this.and([condition, whenTrue]), this.and([condition ^ 1, whenFalse])]);
  }

  /** Puts signals, sorted, where the next gate's operands go, and returns that place. */
  private stage(signals: ArrayLike<Wire>, count: number): number {
    const from = this.start[this.nodes];
    if (from + count > this.operands.length) this.operands = withRoom(this.operands, from + count);
    const { operands } = this;
    for (let index = 0; index < count; index++) operands[from + index] = signals[index];
    sortRange(operands, from, from + count);
    return from;
  }

  private intern(isXor: number, from: number, to: number): Wire {
    const { operands, start, table } = this;
    let hash = isXor;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ operands[at], 0x9e3779b1);
    hash ^= hash >>> 14;
    const mask = table.length - 2;
    let slot = hash & mask;
    for (; table[slot + 1]; slot = (slot + 2) & mask) {
      const node = table[slot + 1];
      if (table[slot] !== hash || this.isXor[node] !== isXor || start[node + 1] - start[node] !== to - from) continue;
      let same = 0;
      while (from + same < to && operands[start[node] + same] === operands[from + same]) same++;
      if (from + same === to) return 2 * node;
    }
    const node = this.nodes++;
    table[slot] = hash;
    table[slot + 1] = node;
    if (node + 2 > start.length) {
      this.isXor = withRoom(this.isXor, node + 2);
      this.start = withRoom(start, node + 2);
    }
    this.isXor[node] = isXor;
    this.start[node + 1] = to;
    if (4 * (node - this.variables) > table.length) this.growTable();
    return 2 * node;
  }

  private growTable(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(2 * old.length));
    const mask = table.length - 2;
    for (let at = 0; at < old.length; at += 2) {
      if (!old[at + 1]) continue;
      let slot = old[at] & mask;
      while (table[slot + 1]) slot = (slot + 2) & mask;
      table[slot] = old[at];
      table[slot + 1] = old[at + 1];
    }
  }
}
