import { simulateGate, type Patterns } from "../truth-tables";
import { gateCount, type Xag } from "../xag";

/** A circuit may grow by half and this many gates, and a move may add this many for a moment. */
const SPARE_GATES = 64;
export const MOST_NEW_GATES = 48;
/** An output counts as two readers, since it has an equation of its own as a shared gate has. */
const OUTPUT_READS = 2;

/**
 * A graph of gates that is changed in place, with the value of every node at a sample of points. A move goes:
 * `focus` on a gate, `addGate`s that compute it another way, `redirect` its readers to see the cost, and then
 * `commit`, or `redirect` back and `discard`.
 */
export class MutableCircuit {
  /** The first node that is a gate. */
  readonly firstGate: number;
  readonly capacity: number;
  readonly words: number;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly isXor: Int32Array;
  readonly reads: Int32Array;
  readonly outputs: Int32Array;
  readonly cares: Int32Array;
  /** A row for each node, and then a second: its value when the focus is inverted. */
  readonly values: Int32Array;
  /** The live gates, each after its operands. */
  order: Int32Array;
  size = 0;
  xors = 0;
  /** Gates with more than one reader. */
  shared = 0;
  /** The gates that depend on the focus, in order. */
  readonly above: Int32Array;
  aboveCount = 0;
  /** The gates that the move has added, in order. */
  readonly fresh = new Int32Array(MOST_NEW_GATES);
  freshCount = 0;
  /** Word operations so far. The caller turns them into steps, and resets it. */
  work = 0;

  /** The length of `order`, which lags behind `size` during a move. */
  listed = 0;
  private nextOrder: Int32Array;
  private readonly marks: Int32Array;
  private mark = 0;
  private readonly unused: number[] = [];

  constructor(xag: Xag, { words, inputs, cares }: Patterns) {
    const count = gateCount(xag);
    const first = (this.firstGate = xag.inputs + 1);
    const capacity = (this.capacity = first + count + (count >> 1) + SPARE_GATES + MOST_NEW_GATES);
    const perNode = (): Int32Array => new Int32Array(capacity);
    this.words = words;
    this.left = perNode();
    this.right = perNode();
    this.isXor = perNode();
    this.reads = perNode();
    this.marks = perNode();
    this.above = perNode();
    this.order = perNode();
    this.nextOrder = perNode();
    this.outputs = Int32Array.from(xag.outputs);
    this.cares = cares.slice();
    this.values = new Int32Array(2 * capacity * words);
    this.values.set(inputs, words);
    for (let node = capacity - 1; node >= first; node--) this.unused.push(node);
    for (let at = 0; at < xag.gates.length; at += 3) {
      this.order[this.listed++] = this.addGate(xag.gates[at], xag.gates[at + 1], xag.gates[at + 2]) >> 1;
      this.freshCount = 0;
    }
    for (const output of xag.outputs) this.read(output >> 1, OUTPUT_READS);
  }

  get hasRoom(): boolean {
    return this.unused.length > MOST_NEW_GATES;
  }

  dependsOnFocus(node: number): boolean {
    return this.marks[node] === this.mark;
  }

  /** Finds what depends on the gate at a place of `order`, and where it must stay 1 and 0 for the outputs' sake. */
  focus(place: number, on: Int32Array, off: Int32Array): number {
    const { order, left, right, isXor, marks, values, words, outputs, cares, above, listed } = this;
    const mark = ++this.mark;
    const inverted = this.capacity * words;
    const node = order[place];
    const own = node * words;
    for (let word = 0; word < words; word++) values[inverted + own + word] = ~values[own + word];
    marks[node] = mark;
    let count = 0;
    for (let next = place + 1; next < listed; next++) {
      const gate = order[next];
      const first = left[gate];
      const second = right[gate];
      const firstShift = marks[first >> 1] === mark ? inverted : 0;
      const secondShift = marks[second >> 1] === mark ? inverted : 0;
      if ((firstShift | secondShift) === 0) continue;
      marks[(above[count++] = gate)] = mark;
      const from = firstShift + (first >> 1) * words;
      const other = secondShift + (second >> 1) * words;
      simulateGate(values, inverted + gate * words, from, first, other, second, isXor[gate], words);
    }
    this.aboveCount = count;
    for (let word = 0; word < words; word++) off[word] = 0;
    for (let output = 0; output < outputs.length; output++) {
      if (marks[outputs[output] >> 1] !== mark) continue;
      const at = (outputs[output] >> 1) * words;
      for (let word = 0; word < words; word++) {
        off[word] |= (values[at + word] ^ values[inverted + at + word]) & cares[output * words + word];
      }
    }
    for (let word = 0; word < words; word++) {
      on[word] = off[word] & values[own + word];
      off[word] ^= on[word];
    }
    this.work += 2 * (listed - place) + outputs.length + (count + 6) * (4 + words);
    return node;
  }

  /** Returns its literal. It counts only once it is read. */
  addGate(first: number, second: number, isXor: number): number {
    const { words } = this;
    const node = this.unused.pop()!;
    this.left[node] = first;
    this.right[node] = second;
    this.isXor[node] = isXor;
    simulateGate(this.values, node * words, (first >> 1) * words, first, (second >> 1) * words, second, isXor, words);
    this.fresh[this.freshCount++] = node;
    this.work += 8 + words;
    return 2 * node;
  }

  /** Counts some reads of one node as reads of another. */
  redirect(from: number, to: number, reads: number): void {
    this.read(to, reads);
    this.release(from, reads);
  }

  discard(): void {
    while (this.freshCount > 0) this.unused.push(this.fresh[--this.freshCount]);
  }

  /** Makes the readers of the focus read a literal, to which they were redirected. */
  commit(focus: number, by: number): void {
    const { order, nextOrder, left, right, isXor, reads, marks, mark, values, words, outputs, above, unused } = this;
    let listed = 0;
    for (let next = 0; next < this.listed; next++) {
      const gate = order[next];
      if (reads[gate] === 0) unused.push(gate);
      else if (marks[gate] !== mark) nextOrder[listed++] = gate;
    }
    for (let next = 0; next < this.freshCount; next++) {
      if (reads[this.fresh[next]] === 0) unused.push(this.fresh[next]);
      else nextOrder[listed++] = this.fresh[next];
    }
    let differences = 0;
    for (let word = 0; word < words; word++) {
      differences |= values[focus * words + word] ^ values[(by >> 1) * words + word] ^ -(by & 1);
    }
    for (let next = 0; next < this.aboveCount; next++) {
      const gate = (nextOrder[listed++] = above[next]);
      const first = left[gate] >> 1 === focus ? (left[gate] = by ^ (left[gate] & 1)) : left[gate];
      const second = right[gate] >> 1 === focus ? (right[gate] = by ^ (right[gate] & 1)) : right[gate];
      if (differences === 0) continue;
      simulateGate(
        values,
        gate * words,
        (first >> 1) * words,
        first,
        (second >> 1) * words,
        second,
        isXor[gate],
        words,
      );
    }
    for (let at = 0; at < outputs.length; at++) if (outputs[at] >> 1 === focus) outputs[at] = by ^ (outputs[at] & 1);
    this.work += 3 * listed + outputs.length + this.aboveCount * (4 + (differences === 0 ? 0 : words));
    this.order = nextOrder;
    this.nextOrder = order;
    this.listed = listed;
    this.freshCount = 0;
  }

  /** Puts another point in place of one of the sample. Not during a move. */
  setPattern(position: number, valueOf: (input: number) => number, caresFor: (output: number) => number): void {
    const { values, words, cares, left, right } = this;
    const word = position >> 5;
    const put = (table: Int32Array, row: number, bit: number): void => {
      table[row * words + word] = (table[row * words + word] & ~(1 << position)) | (bit << position);
    };
    for (let node = 1; node < this.firstGate; node++) put(values, node, valueOf(node - 1));
    for (let output = 0; output < this.outputs.length; output++) put(cares, output, caresFor(output));
    for (let next = 0; next < this.listed; next++) {
      const gate = this.order[next];
      const [from, other] = [(left[gate] >> 1) * words + word, (right[gate] >> 1) * words + word];
      simulateGate(values, gate * words + word, from, left[gate], other, right[gate], this.isXor[gate], 1);
    }
    this.work += 8 * (this.listed + this.firstGate + this.outputs.length);
  }

  get patterns(): Patterns {
    const { words, values, cares } = this;
    return { words, inputs: values.slice(words, this.firstGate * words), cares: cares.slice() };
  }

  toXag(): Xag {
    const { firstGate, listed, order } = this;
    const gates = new Int32Array(3 * listed);
    // The spare list serves to renumber the nodes.
    const numbers = this.nextOrder;
    const moved = (literal: number): number =>
      literal >> 1 < firstGate ? literal : 2 * numbers[literal >> 1] + (literal & 1);
    for (let next = 0; next < listed; next++) {
      numbers[order[next]] = firstGate + next;
      gates[3 * next] = moved(this.left[order[next]]);
      gates[3 * next + 1] = moved(this.right[order[next]]);
      gates[3 * next + 2] = this.isXor[order[next]];
    }
    this.work += 200 + 10 * listed;
    return { inputs: firstGate - 1, gates, outputs: Array.from(this.outputs, moved) };
  }

  read(node: number, count: number): void {
    const before = this.reads[node];
    this.reads[node] += count;
    if (node < this.firstGate) return;
    if (before < 2 && before + count >= 2) this.shared++;
    if (before > 0) return;
    this.size++;
    this.xors += this.isXor[node];
    this.read(this.left[node] >> 1, 1);
    this.read(this.right[node] >> 1, 1);
    this.work += 10;
  }

  release(node: number, count: number): void {
    const after = (this.reads[node] -= count);
    if (node < this.firstGate) return;
    if (after < 2 && after + count >= 2) this.shared--;
    if (after > 0) return;
    this.size--;
    this.xors -= this.isXor[node];
    this.release(this.left[node] >> 1, 1);
    this.release(this.right[node] >> 1, 1);
    this.work += 10;
  }
}
