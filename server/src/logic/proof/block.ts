import { popCount } from "../bits";
import type { Cover } from "../cover";
import type { Gates, Wire } from "./circuit";

/** Longer blocks lose less on each gate, and have fewer inputs that are constant throughout. */
const BLOCK_WORDS = 16;
export const BLOCK_POINTS = 32 * BLOCK_WORDS;
/** Beside 0 and 1, what a node can be in a block. */
const VARIES = 2;
const NEEDED = 3;
const UNNEEDED = 4;

/** The values of some wires at some points, a bit for each. */
export class PointBlock {
  /** A node has bits only where it `VARIES`. */
  private readonly states: Uint8Array;
  private readonly bits: Int32Array;

  constructor(
    private readonly gates: Gates,
    private readonly wires: readonly Wire[],
  ) {
    this.states = new Uint8Array(gates.nodes);
    this.bits = new Int32Array(gates.nodes * BLOCK_WORDS);
  }

  valueAt(wire: Wire, place: number): number {
    const state = this.states[wire >> 1];
    const value = state === VARIES ? this.bits[(wire >> 1) * BLOCK_WORDS + (place >> 5)] >>> place : state;
    return (value ^ wire) & 1;
  }

  evaluate(points: Cover, rows: Int32Array): void {
    const { states, gates } = this;
    for (let input = 0; input < gates.variables; input++) states[input + 1] = this.load(input, points, rows);
    this.markNeeded();
    for (let node = gates.variables + 1; node < gates.nodes; node++) {
      if (states[node] === NEEDED) states[node] = gates.isXor[node] ? this.xor(node) : this.and(node);
    }
  }

  /** An AND that a constant input makes 0 needs none of its other operands. */
  private markNeeded(): void {
    const { states } = this;
    const { variables, nodes, isXor, start, operands } = this.gates;
    states.fill(UNNEEDED, variables + 1);
    for (const wire of this.wires) if (wire >> 1 > variables) states[wire >> 1] = NEEDED;
    for (let node = nodes - 1; node > variables; node--) {
      if (states[node] === UNNEEDED) continue;
      const end = start[node + 1];
      let at = start[node];
      for (; at < end && operands[at] >> 1 <= variables; at++) {
        if (!isXor[node] && states[operands[at] >> 1] === (operands[at] & 1)) break;
      }
      if (at < end && operands[at] >> 1 <= variables) states[node] = 0;
      else for (; at < end; at++) states[operands[at] >> 1] = NEEDED;
    }
  }

  private load(input: number, { data, space }: Cover, rows: Int32Array): number {
    const shift = 2 * (input & 15) + 1;
    let ones = 0;
    for (let word = 0; word < BLOCK_WORDS; word++) {
      let values = 0;
      for (let place = 32 * word, end = Math.min(place + 32, rows.length); place < end; place++) {
        values |= ((data[rows[place] * space.words + (input >> 4)] >>> shift) & 1) << place;
      }
      this.bits[(input + 1) * BLOCK_WORDS + word] = values;
      ones += popCount(values);
    }
    return ones === 0 ? 0 : ones === rows.length ? 1 : VARIES;
  }

  private and(node: number): number {
    const { states, bits } = this;
    const { start, operands } = this.gates;
    const end = start[node + 1];
    for (let at = start[node]; at < end; at++) if (states[operands[at] >> 1] === (operands[at] & 1)) return 0;
    const to = node * BLOCK_WORDS;
    for (let word = 0; word < BLOCK_WORDS; word++) bits[to + word] = -1;
    let state = 1;
    for (let at = start[node]; at < end; at++) {
      if (states[operands[at] >> 1] !== VARIES) continue;
      const from = (operands[at] >> 1) * BLOCK_WORDS;
      const negation = -(operands[at] & 1);
      let left = 0;
      for (let word = 0; word < BLOCK_WORDS; word++) left |= bits[to + word] &= bits[from + word] ^ negation;
      if (left === 0) return 0;
      state = VARIES;
    }
    return state;
  }

  private xor(node: number): number {
    const { states, bits } = this;
    const { start, operands } = this.gates;
    const to = node * BLOCK_WORDS;
    for (let word = 0; word < BLOCK_WORDS; word++) bits[to + word] = 0;
    let parity = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const operand = operands[at] >> 1;
      if (states[operand] !== VARIES) parity ^= states[operand];
      else for (let word = 0; word < BLOCK_WORDS; word++) bits[to + word] ^= bits[operand * BLOCK_WORDS + word];
    }
    for (let word = 0; word < BLOCK_WORDS; word++) bits[to + word] ^= -parity;
    return VARIES;
  }
}
