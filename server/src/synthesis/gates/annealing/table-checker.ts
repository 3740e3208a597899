import { hasBit, lowestBit } from "../../../logic/bits";
import { simulateGate, type Patterns } from "../truth-tables";
import type { MoveChecker, Ground } from "./checker";
import type { MutableCircuit } from "./circuit";

/** A longer table is sampled. A smaller sample makes every move quicker, and lets more wrong ones through to the check. */
const MOST_UNSAMPLED_WORDS = 8;
const SAMPLE_WORDS = 4;

/** `learnt` is a sample that an earlier search has left. */
export function tableGround(tables: Patterns, learnt?: Patterns): Ground {
  const { words } = tables;
  if (words <= MOST_UNSAMPLED_WORDS) return { sample: tables };
  const sampled = (table: Int32Array): Int32Array => table.filter((_, at) => at % words < SAMPLE_WORDS);
  return {
    sample: learnt ?? { words: SAMPLE_WORDS, inputs: sampled(tables.inputs), cares: sampled(tables.cares) },
    checkerFor: (circuit) => new TableChecker(circuit, tables),
  };
}

/** Keeps the whole truth table of every node. */
class TableChecker implements MoveChecker {
  private readonly values: Int32Array;
  /** Where each node's row is. It has a second for a move on trial, and the two swap when that is accepted. */
  private readonly rows: Int32Array;
  private readonly trialRows: Int32Array;
  private readonly changedAt: Int32Array;
  private readonly changed: Int32Array;
  private clock = 0;
  private counterexample = 0;

  constructor(
    private readonly circuit: MutableCircuit,
    private readonly tables: Patterns,
  ) {
    const { capacity } = circuit;
    const { words } = tables;
    this.values = new Int32Array(2 * capacity * words);
    this.values.set(tables.inputs, words);
    this.rows = new Int32Array(capacity).map((_, node) => node * words);
    this.trialRows = this.rows.map((row) => row + capacity * words);
    this.changedAt = new Int32Array(capacity).fill(-1);
    this.changed = new Int32Array(capacity);
    for (const gate of circuit.order.subarray(0, circuit.size)) this.simulate(gate, this.rows[gate]);
  }

  accepts(focus: number, by: number): boolean {
    const { circuit, values, rows, trialRows, changedAt, changed } = this;
    const { left, right, above, outputs } = circuit;
    const { words } = this.tables;
    const now = ++this.clock;
    for (let next = 0; next < circuit.freshCount; next++) this.simulate(circuit.fresh[next], rows[circuit.fresh[next]]);
    simulateGate(values, trialRows[focus], rows[by >> 1], by, 0, 0, 1, words);
    circuit.work += 2 * words;
    if (!this.differs(focus)) return true;
    changedAt[(changed[0] = focus)] = now;
    let count = 1;
    for (let next = 0; next < circuit.aboveCount; next++) {
      const gate = above[next];
      if (changedAt[left[gate] >> 1] !== now && changedAt[right[gate] >> 1] !== now) continue;
      this.simulate(gate, trialRows[gate]);
      if (this.differs(gate)) changedAt[(changed[count++] = gate)] = now;
    }
    for (let output = 0; output < outputs.length; output++) {
      const node = outputs[output] >> 1;
      for (let word = 0; changedAt[node] === now && word < words; word++) {
        const wrong =
          (values[rows[node] + word] ^ values[trialRows[node] + word]) & this.tables.cares[output * words + word];
        if (wrong === 0) continue;
        this.counterexample = 32 * word + lowestBit(wrong);
        return false;
      }
    }
    for (let next = 0; next < count; next++) {
      const row = rows[changed[next]];
      rows[changed[next]] = trialRows[changed[next]];
      trialRows[changed[next]] = row;
    }
    return true;
  }

  teach(position: number): void {
    const { inputs, cares, words } = this.tables;
    const bitOf = (table: Int32Array) => (row: number) => Number(hasBit(table, row * words, this.counterexample));
    this.circuit.setPattern(position, bitOf(inputs), bitOf(cares));
  }

  private simulate(gate: number, to: number): void {
    const { circuit } = this;
    const [first, second] = [circuit.left[gate], circuit.right[gate]];
    const { words } = this.tables;
    simulateGate(
      this.values,
      to,
      this.rowOf(first >> 1),
      first,
      this.rowOf(second >> 1),
      second,
      circuit.isXor[gate],
      words,
    );
    circuit.work += 20 + words;
  }

  private rowOf(node: number): number {
    return this.changedAt[node] === this.clock ? this.trialRows[node] : this.rows[node];
  }

  private differs(node: number): boolean {
    const { values } = this;
    const [row, trial] = [this.rows[node], this.trialRows[node]];
    const { words } = this.tables;
    let word = 0;
    while (word < words && values[row + word] === values[trial + word]) word++;
    this.circuit.work += word;
    return word < words;
  }
}
