import { hasBit, lowestBit, setBit } from "../../../logic/bits";
import type { Random } from "../../../logic/random";
import { MOST_NEW_GATES, type MutableCircuit } from "./circuit";
import { NO_LITERAL, type Resubstitution } from "./resubstitution";

/** The size of a basis, in words of 32 members. More serve a larger circuit, and make each elimination slower. */
const MEMBER_WORDS = 3;
const MOST_MEMBERS = 32 * MEMBER_WORDS;

/**
 * Where XORs are free, a gate can give way to any XOR of divisors, or to one such sum XORed with the product of two more.
 * With one factor drawn at random, the rest is a linear system, solved by Gaussian elimination at the points that matter.
 */
export class LinearMove {
  /** Each is its values, and then the members whose XOR it is. Each is 0 at the pivots of those before it. */
  private readonly rows: Int32Array;
  private readonly pivots = new Int32Array(MOST_MEMBERS);
  private readonly members = new Int32Array(MOST_MEMBERS);
  private readonly width: number;
  private count = 0;

  constructor(
    private readonly circuit: MutableCircuit,
    private readonly demand: Resubstitution,
    private readonly random: Random,
  ) {
    this.width = circuit.words + MEMBER_WORDS;
    this.rows = new Int32Array((MOST_MEMBERS + 1) * this.width);
  }

  /** A literal that can stand for the focus with at most one new AND gate, or `NO_LITERAL`. */
  express(): number {
    const { circuit, demand, random } = this;
    const divisors = random.shuffle(demand.divisors.subarray(0, demand.divisorCount));
    this.count = 0;
    this.offer(1, 1);
    for (const node of divisors) this.offer(2 * node, 1);
    const plain = this.count;
    if (this.solve()) return this.sum(0, plain);
    const [one, other] = [2 * random.pick(divisors), 2 * random.pick(divisors)];
    const factor = (random.below(2) === 0 ? one : circuit.addGate(one, other, 1)) ^ random.below(2);
    for (let member = 1; member < plain; member++) this.offer(this.members[member], factor);
    if (!this.solve()) return NO_LITERAL;
    const cofactor = this.sum(plain, this.count);
    const rest = cofactor === NO_LITERAL ? NO_LITERAL : this.sum(0, plain);
    if (rest === NO_LITERAL) return NO_LITERAL;
    const product = circuit.addGate(factor, cofactor, 0);
    return rest < 2 ? product ^ rest : circuit.addGate(product, rest, 1);
  }

  /** Takes the product of two literals into the basis, unless it is in the span already. */
  private offer(literal: number, factor: number): void {
    if (this.count === MOST_MEMBERS) return;
    const { values, words } = this.circuit;
    const { on, off } = this.demand;
    const at = this.count * this.width;
    for (let word = 0; word < words; word++) {
      const value = values[(literal >> 1) * words + word] ^ -(literal & 1);
      this.rows[at + word] = value & (values[(factor >> 1) * words + word] ^ -(factor & 1)) & (on[word] | off[word]);
    }
    const pivot = this.reduce();
    if (pivot < 0) return;
    setBit(this.rows, at + words, this.count);
    this.members[this.count] = literal;
    this.pivots[this.count++] = pivot;
  }

  /** Whether the demand is in the span. If so, the row after the basis has its members. */
  private solve(): boolean {
    this.rows.set(this.demand.on, this.count * this.width);
    return this.reduce() < 0;
  }

  /** Reduces the row after the basis, and returns its first 1, or -1. */
  private reduce(): number {
    const { rows, pivots, width, count, circuit } = this;
    const at = count * width;
    for (let word = circuit.words; word < width; word++) rows[at + word] = 0;
    for (let row = 0; row < count; row++) {
      if (!hasBit(rows, at, pivots[row])) continue;
      for (let word = 0; word < width; word++) rows[at + word] ^= rows[row * width + word];
    }
    circuit.work += 30 + count * (4 + width);
    for (let word = 0; word < circuit.words; word++)
      if (rows[at + word] !== 0) return 32 * word + lowestBit(rows[at + word]);
    return -1;
  }

  /** The XOR of the solution's members in a range. */
  private sum(from: number, to: number): number {
    const { circuit } = this;
    let sum = 0;
    for (let member = from; member < to; member++) {
      if (!hasBit(this.rows, this.count * this.width + circuit.words, member)) continue;
      if (circuit.freshCount + 3 > MOST_NEW_GATES) return NO_LITERAL;
      sum = sum < 2 ? sum ^ this.members[member] : circuit.addGate(sum, this.members[member], 1);
    }
    return sum;
  }
}
