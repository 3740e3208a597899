/**
 * A graph of two-input XOR and AND gates, as plain data. Node 0 is the constant 0, the inputs follow, and then the
 * gates, each after its operands. A literal is twice a node, plus 1 if it is inverted.
 */
export interface Xag {
  readonly inputs: number;
  /** Three words a gate: its two literals, and 1 for an XOR. */
  readonly gates: Int32Array;
  readonly outputs: readonly number[];
}

export function gateCount({ gates }: Xag): number {
  return gates.length / 3;
}

export function inputLiteral(input: number): number {
  return 2 * (input + 1);
}

export function inputLiterals(inputs: number): number[] {
  return Array.from({ length: inputs }, (_, input) => inputLiteral(input));
}

/** Builds an `Xag` in which equal gates are one gate, and none has a constant or twice the same operand. */
export class XagBuilder {
  private readonly gates: number[] = [];
  private readonly known = new Map<number, number>();
  private readonly depths: number[];

  constructor(readonly inputs: number) {
    this.depths = new Array<number>(inputs + 1).fill(0);
  }

  get nodes(): number {
    return this.depths.length;
  }

  and(first: number, second: number): number {
    return this.gate(first, second, 0);
  }

  or(first: number, second: number): number {
    return this.gate(first ^ 1, second ^ 1, 0) ^ 1;
  }

  xor(first: number, second: number): number {
    return this.gate(first, second, 1);
  }

  gate(first: number, second: number, isXor: number): number {
    const inverted = isXor & (first ^ second);
    const [low, high] = [Math.min(first, second) & ~isXor, Math.max(first, second) & ~isXor];
    if (isXor && (low === 0 || low === high)) return low ^ high ^ inverted;
    if (!isXor && (low === 0 || low === (high ^ 1))) return 0;
    if (!isXor && (low === 1 || low === high)) return high;
    const key = 2 * (low * 2 ** 25 + high) + isXor;
    let literal = this.known.get(key);
    if (literal === undefined) {
      this.known.set(key, (literal = 2 * this.nodes));
      this.add(low, high, isXor);
    }
    return literal ^ inverted;
  }

  /** The shallowest tree over any number of operands. */
  tree(operands: readonly number[], isXor: number): number {
    const depthOf = (literal: number): number => this.depths[literal >> 1];
    const [given, made] = [operands.toSorted((first, second) => depthOf(first) - depthOf(second)), [] as number[]];
    let [nextGiven, nextMade] = [0, 0];
    const shallowest = (): number =>
      nextMade === made.length || (nextGiven < given.length && depthOf(given[nextGiven]) <= depthOf(made[nextMade]))
        ? given[nextGiven++]
        : made[nextMade++];
    while (made.length < given.length - 1) made.push(this.gate(shallowest(), shallowest(), isXor));
    return made.at(-1) ?? given.at(0) ?? 1 - isXor;
  }

  /** Copies a graph onto some literals, and returns its outputs. */
  append({ gates, outputs }: Xag, inputs: readonly number[]): number[] {
    const copies = [0, ...inputs];
    const copy = (literal: number): number => copies[literal >> 1] ^ (literal & 1);
    for (let at = 0; at < gates.length; at += 3) {
      copies.push(this.gate(copy(gates[at]), copy(gates[at + 1]), gates[at + 2]));
    }
    return outputs.map(copy);
  }

  /** The graph of these outputs, without the gates that none of them uses. */
  build(outputs: readonly number[]): Xag {
    const { gates, inputs, nodes } = this;
    const moved = new Int32Array(nodes);
    for (const output of outputs) moved[output >> 1] = 1;
    for (let node = nodes - 1, at = gates.length - 3; node > inputs; node--, at -= 3) {
      if (moved[node]) moved[gates[at] >> 1] = moved[gates[at + 1] >> 1] = 1;
    }
    const kept: number[] = [];
    const move = (literal: number): number => 2 * moved[literal >> 1] + (literal & 1);
    for (let node = 0, at = -3 * (inputs + 1); node < nodes; node++, at += 3) {
      if (node <= inputs) moved[node] = node;
      else if (moved[node]) moved[node] = inputs + kept.push(move(gates[at]), move(gates[at + 1]), gates[at + 2]) / 3;
    }
    return { inputs, gates: Int32Array.from(kept), outputs: outputs.map(move) };
  }

  protected add(first: number, second: number, isXor: number): void {
    this.gates.push(first, second, isXor);
    this.depths.push(1 + Math.max(this.depths[first >> 1], this.depths[second >> 1]));
  }
}
