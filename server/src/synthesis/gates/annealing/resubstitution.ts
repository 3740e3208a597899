import type { Random } from "../../../logic/random";
import type { MutableCircuit } from "./circuit";

/** More divisors find rarer moves and slow every one. Those just below the focus are always among them. */
const DIVISORS = { near: 16, nearest: 8, others: 40 };
/** Many cheap moves gain more than a few thorough ones: so few top gates are tried, and few first operands of an AND. */
const TOP_TRIES = 2;
const FIRST_OPERANDS = 16;
const XOR_TOP_PERCENT = 33;
const NEAREST_PERCENT = 50;
/** The most gates of one chain. */
export const MOST_GATES = 3;
export const NO_LITERAL = -1;
/** An XOR of two is looked up by this many words. */
const HASHED_WORDS = 3;
const BUCKET_BITS = 10;

/** What is left to compute at one depth of a chain of gates, and the literals that are 1 on all of each set. */
class Demand {
  readonly sets: readonly [on: Int32Array, off: Int32Array];
  readonly holders: readonly [on: Int32Array, off: Int32Array];
  readonly counts = new Int32Array(2);

  constructor({ words, capacity }: MutableCircuit) {
    this.sets = [new Int32Array(words), new Int32Array(words)];
    this.holders = [new Int32Array(capacity), new Int32Array(capacity)];
  }
}

/** Computes a gate another way, from the nodes that do not depend on it: the divisors. */
export class Resubstitution {
  /** Where the focus must be 1, and 0. */
  readonly on: Int32Array;
  readonly off: Int32Array;
  /** The first `nearCount` lie just below the focus. */
  readonly divisors: Int32Array;
  divisorCount = 0;
  private nearCount = 0;
  private focus = 0;
  private readonly demands: Demand[];
  private readonly listedAt: Int32Array;
  private readonly hashes: Int32Array;
  private readonly buckets = new Int32Array(2 << BUCKET_BITS);
  private readonly hashed = new Int32Array(HASHED_WORDS);
  private clock = 0;

  constructor(
    private readonly circuit: MutableCircuit,
    private readonly random: Random,
  ) {
    this.demands = Array.from({ length: MOST_GATES }, () => new Demand(circuit));
    [this.on, this.off] = this.demands[0].sets;
    this.divisors = new Int32Array(circuit.capacity);
    this.listedAt = new Int32Array(circuit.capacity);
    this.hashes = new Int32Array(circuit.capacity);
  }

  /** Lists the divisors of the circuit's focus: those just below it, and a random run of the others. */
  gather(focus: number): void {
    const { circuit, divisors, listedAt } = this;
    const { left, right, order, firstGate, size } = circuit;
    const now = ++this.clock;
    let count = 0;
    for (let next = -1; next < count && count < DIVISORS.near; next++) {
      const gate = next < 0 ? focus : divisors[next];
      for (let side = 0; side < 2 && gate >= firstGate; side++) {
        const node = (side ? right[gate] : left[gate]) >> 1;
        if (listedAt[node] !== now) listedAt[(divisors[count++] = node)] = now;
      }
    }
    this.nearCount = count;
    const nodes = firstGate + size;
    const looks = Math.min(nodes, DIVISORS.others);
    for (let look = 0, at = this.random.below(nodes); look < looks; look++, at = at + 1 === nodes ? 0 : at + 1) {
      const node = at < firstGate ? at : order[at - firstGate];
      if (listedAt[node] !== now && node > 0 && !circuit.dependsOnFocus(node)) divisors[count++] = node;
    }
    this.focus = focus;
    this.divisorCount = count;
    circuit.work += 4 * (looks + this.nearCount);
  }

  /** A literal that can stand for the focus, as a chain of at most so many new gates, or `NO_LITERAL`. */
  express(gates: number, depth = 0): number {
    const { circuit, random } = this;
    const demand = this.demands[depth];
    const equal = this.classify(demand);
    if (equal !== NO_LITERAL) return equal;
    if (gates === 1) return this.oneGate(demand, depth === 0);
    const { values, words } = circuit;
    const [on, off] = demand.sets;
    const [restOn, restOff] = this.demands[depth + 1].sets;
    for (let tries = TOP_TRIES; tries > 0; tries--) {
      const holders = demand.counts[0] + demand.counts[1];
      const isXor = holders === 0 || random.below(100) < XOR_TOP_PERCENT;
      const chosen = isXor ? 0 : random.below(holders);
      const side = chosen < demand.counts[0] || isXor ? 0 : 1;
      const top = isXor ? 2 * this.someDivisor() : demand.holders[side][side ? chosen - demand.counts[0] : chosen];
      const at = (top >> 1) * words;
      const held = side ? off : on;
      const other = side ? on : off;
      for (let word = 0; word < words; word++) {
        const value = values[at + word] ^ -(top & 1);
        const swapped = isXor ? value & (on[word] | off[word]) : 0;
        restOn[word] = held[word] ^ swapped;
        restOff[word] = isXor ? other[word] ^ swapped : other[word] & value;
      }
      circuit.work += 20 + 3 * words;
      const rest = this.express(gates - 1, depth + 1);
      if (rest === NO_LITERAL) continue;
      if (depth === 0 && this.isFocus(top, rest, Number(isXor))) continue;
      return circuit.addGate(top, rest, Number(isXor)) ^ side;
    }
    return NO_LITERAL;
  }

  /** Most XORs that work regroup what lies just below. */
  private someDivisor(): number {
    const { random } = this;
    const count = random.below(100) < NEAREST_PERCENT ? Math.min(this.nearCount, DIVISORS.nearest) : this.divisorCount;
    return this.divisors[random.below(count)];
  }

  /** Fills a demand's lists of holders, unless some literal meets the whole demand. */
  private classify({ sets, holders, counts }: Demand): number {
    const { divisors, divisorCount, circuit } = this;
    const { values, words } = circuit;
    const on = sets[0];
    const off = sets[1];
    let anyOn = 0;
    let anyOff = 0;
    for (let word = 0; word < words; word++) {
      anyOn |= on[word];
      anyOff |= off[word];
    }
    if (anyOn === 0 || anyOff === 0) return anyOn === 0 ? 0 : 1;
    let onCount = 0;
    let offCount = 0;
    let work = 0;
    // Backwards, so that an operand of the focus, which would give the same circuit, is the last resort.
    for (let next = divisorCount - 1; next >= 0; next--) {
      const node = divisors[next];
      let onOnes = 0;
      let onZeros = 0;
      let offOnes = 0;
      let offZeros = 0;
      let word = 0;
      for (const at = node * words; word < words; word++) {
        const value = values[at + word];
        onOnes |= on[word] & value;
        onZeros |= on[word] & ~value;
        offOnes |= off[word] & value;
        offZeros |= off[word] & ~value;
        if (onOnes !== 0 && onZeros !== 0 && offOnes !== 0 && offZeros !== 0) break;
      }
      work += 5 + 4 * word;
      if (word < words) continue;
      const holdsOn = onOnes === 0 || onZeros === 0;
      const holdsOff = offOnes === 0 || offZeros === 0;
      if (holdsOn && holdsOff) {
        if ((onOnes === 0) === (offOnes === 0)) continue;
        circuit.work += work;
        return 2 * node + (onOnes === 0 ? 1 : 0);
      }
      if (holdsOn) holders[0][onCount++] = 2 * node + (onOnes === 0 ? 1 : 0);
      else holders[1][offCount++] = 2 * node + (offOnes === 0 ? 1 : 0);
    }
    counts[0] = onCount;
    counts[1] = offCount;
    circuit.work += work + 2 * words;
    return NO_LITERAL;
  }

  private oneGate(demand: Demand, isTop: boolean): number {
    for (let turn = 0, first = this.random.below(3); turn < 3; turn++) {
      const kind = (first + turn) % 3;
      const literal = kind === 2 ? this.xorOfTwo(demand, isTop) : this.andOfTwo(demand, kind, isTop);
      if (literal !== NO_LITERAL) return literal;
    }
    return NO_LITERAL;
  }

  /** Two literals that hold one set, and together shut out the other. */
  private andOfTwo({ sets, holders, counts }: Demand, side: number, isTop: boolean): number {
    const { circuit, random } = this;
    const { values, words } = circuit;
    const literals = holders[side];
    const other = sets[1 - side];
    const count = counts[side];
    if (count < 2) return NO_LITERAL;
    for (let next = 0; next < count && next < FIRST_OPERANDS; next++) {
      const drawn = next + random.below(count - next);
      const first = literals[drawn];
      literals[drawn] = literals[next];
      literals[next] = first;
      const at = (first >> 1) * words;
      const flip = -(first & 1);
      for (let later = next + 1; later < count; later++) {
        const second = literals[later];
        const from = (second >> 1) * words;
        const secondFlip = -(second & 1);
        let word = 0;
        while (word < words && (other[word] & (values[at + word] ^ flip) & (values[from + word] ^ secondFlip)) === 0)
          word++;
        circuit.work += 5 + 2 * word;
        if (word === words && !(isTop && this.isFocus(first, second, 0)))
          return circuit.addGate(first, second, 0) ^ side;
      }
    }
    return NO_LITERAL;
  }

  /** The hash is linear in a row, so the partner of each divisor can be looked up. */
  private xorOfTwo({ sets }: Demand, isTop: boolean): number {
    const { circuit, divisors, hashes, buckets, hashed } = this;
    const { values, words } = circuit;
    const on = sets[0];
    const off = sets[1];
    let used = 0;
    for (let word = 0; word < words && used < HASHED_WORDS; word++) {
      if ((on[word] | off[word]) !== 0) hashed[used++] = word;
    }
    // Each row is inverted, if need be, to be 0 at this point, so that polarity does not matter.
    const anchor = (on[hashed[0]] | off[hashed[0]]) & -(on[hashed[0]] | off[hashed[0]]);
    const now = ++this.clock;
    const wanted = this.hash(on, 0, used, anchor, on, off);
    circuit.work += this.divisorCount * (8 + 3 * used);
    for (let next = this.divisorCount - 1; next >= 0; next--) {
      const node = divisors[next];
      const own = (hashes[node] = this.hash(values, node * words, used, anchor, on, off));
      const wantedAt = bucketOf(own ^ wanted);
      const partner = buckets[wantedAt + 1];
      if (buckets[wantedAt] === now && hashes[partner] === (own ^ wanted)) {
        const first = hashed[0];
        const flip = (values[node * words + first] ^ values[partner * words + first] ^ on[first]) & anchor ? -1 : 0;
        let word = 0;
        for (; word < words; word++) {
          const wrong = values[node * words + word] ^ values[partner * words + word] ^ flip ^ on[word];
          if ((wrong & (on[word] | off[word])) !== 0) break;
        }
        if (word === words && !(isTop && this.isFocus(2 * node, 2 * partner, 1))) {
          return circuit.addGate(2 * node, 2 * partner, 1) ^ (flip & 1);
        }
      }
      buckets[bucketOf(own)] = now;
      buckets[bucketOf(own) + 1] = node;
    }
    return NO_LITERAL;
  }

  private hash(table: Int32Array, at: number, used: number, anchor: number, on: Int32Array, off: Int32Array): number {
    const { hashed } = this;
    const flip = (table[at + hashed[0]] & anchor) !== 0 ? -1 : 0;
    let sum = 0;
    for (let next = 0; next < used; next++) {
      const word = hashed[next];
      sum = ((sum << 11) | (sum >>> 21)) ^ ((table[at + word] ^ flip) & (on[word] | off[word]));
    }
    return sum;
  }

  /** Whether a gate would only be the focus again. */
  private isFocus(first: number, second: number, isXor: number): boolean {
    const { circuit, focus } = this;
    const [left, right] = [circuit.left[focus] >> 1, circuit.right[focus] >> 1];
    const isSame = (first >> 1 === left && second >> 1 === right) || (first >> 1 === right && second >> 1 === left);
    return isSame && circuit.isXor[focus] === isXor;
  }
}

function bucketOf(hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> (32 - BUCKET_BITS)) << 1;
}
