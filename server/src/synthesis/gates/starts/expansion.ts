import type { Budget } from "../../../logic/budget";
import { lengthened } from "../../../logic/bits";
import { PER_STEP } from "../../../logic/step-costs";
import { simulateGate, type TruthTables } from "../truth-tables";
import { XagBuilder } from "../xag";

/** A signal to split on. Davio's expansion joins the halves with an XOR, and Shannon's chooses between them. */
export interface SplitSignal {
  readonly literal: number;
  readonly isDavio: boolean;
}

/** The points that a literal must be 1 and 0 at. Only the listed words have any. */
interface Demand {
  readonly words: readonly number[];
  readonly on: readonly number[];
  readonly off: readonly number[];
}

/**
 * Builds functions as decision diagrams over any signals. Each part is first looked for among all gates so far, at the
 * points where it matters, so don't-cares are used and outputs are built from outputs. Throws `OutOfSteps`.
 */
export class SplittingBuilder extends XagBuilder {
  private values: Int32Array;

  constructor(
    inputs: number,
    private readonly tables: TruthTables,
    private readonly budget: Budget,
  ) {
    super(inputs);
    this.values = new Int32Array((inputs + 64) * tables.words);
    this.values.set(tables.inputs, tables.words);
  }

  /** One output, XORed with a literal. The signals together must tell all points apart that need it. */
  output(output: number, splits: readonly SplitSignal[], offset = 0): number {
    const { words, values, cares } = this.tables;
    const all = Array.from({ length: words }, (_, word) => word);
    const on = all.map((word) => values[output * words + word] & cares[output * words + word]);
    const off = all.map((word) => ~values[output * words + word] & cares[output * words + word]);
    return this.xor(offset, this.expand(this.shifted({ words: all, on, off }, offset), splits, 0));
  }

  protected override add(first: number, second: number, isXor: number): void {
    const { words } = this.tables;
    const to = this.nodes * words;
    if (to === this.values.length) this.values = lengthened(this.values, 2 * to);
    simulateGate(this.values, to, (first >> 1) * words, first, (second >> 1) * words, second, isXor, words);
    super.add(first, second, isXor);
    this.budget.charge((200 + words) / PER_STEP.gateOperations);
  }

  private expand(demand: Demand, splits: readonly SplitSignal[], level: number): number {
    const known = this.find(demand);
    if (known >= 0) return known;
    const { literal, isDavio } = splits[level];
    const next = (part: Demand): number => this.expand(part, splits, level + 1);
    const [whenClear, whenSet] = [this.within(demand, literal ^ 1), this.within(demand, literal)];
    // A half that is constant, or known already, is the better base.
    const [clear, set] = [this.find(whenClear), this.find(whenSet)];
    const swaps = set >= 0 && (clear < 0 || set < 2) && whenSet.words.length > 0;
    const [control, base, rest] =
      swaps || whenClear.words.length === 0
        ? [literal ^ 1, next(whenSet), whenClear]
        : [literal, next(whenClear), whenSet];
    const [whereSet, whereClear] = [this.within(rest, base), this.within(rest, base ^ 1)];
    const [overshoots, fallsShort] = [whereSet.off.some(Boolean), whereClear.on.some(Boolean)];
    if (!overshoots && !fallsShort) return base;
    if (!overshoots) return this.or(base, this.and(control, next(isDavio ? whereClear : rest)));
    if (!fallsShort) return this.and(base, this.or(control ^ 1, next(isDavio ? whereSet : rest)));
    const difference = this.shifted(rest, base);
    if (this.find(difference) >= 0 || (isDavio && this.find(rest) < 0)) {
      return this.xor(base, this.and(control, next(difference)));
    }
    return this.xor(base, this.and(control, this.xor(base, next(rest))));
  }

  /** A literal that meets a demand, or -1. */
  private find({ words, on, off }: Demand): number {
    const { values, nodes } = this;
    const width = this.tables.words;
    if (words.length === 0) return 0;
    const anchor = (on[0] | off[0]) & -(on[0] | off[0]);
    for (let node = 0; node < nodes; node++) {
      const flip = (values[node * width + words[0]] ^ on[0]) & anchor ? -1 : 0;
      let at = 0;
      while (at < words.length && ((values[node * width + words[at]] ^ flip ^ on[at]) & (on[at] | off[at])) === 0) at++;
      if (at < words.length) continue;
      this.budget.charge((40 + 8 * node + 3 * at) / PER_STEP.gateOperations);
      return 2 * node - flip;
    }
    this.budget.charge((40 + 8 * nodes) / PER_STEP.gateOperations);
    return -1;
  }

  private within(demand: Demand, literal: number): Demand {
    const part = { words: [] as number[], on: [] as number[], off: [] as number[] };
    for (let at = 0; at < demand.words.length; at++) {
      const value = this.valueAt(literal, demand.words[at]);
      if (((demand.on[at] | demand.off[at]) & value) === 0) continue;
      part.words.push(demand.words[at]);
      part.on.push(demand.on[at] & value);
      part.off.push(demand.off[at] & value);
    }
    this.budget.spend((100 + 12 * demand.words.length) / PER_STEP.gateOperations);
    return part;
  }

  /** What must be XORed with a literal to meet a demand. */
  private shifted(demand: Demand, literal: number): Demand {
    const { words, on, off } = this.within(demand, 1);
    const swapped = (bits: number, at: number): number =>
      bits ^ (this.valueAt(literal, words[at]) & (on[at] | off[at]));
    return { words, on: on.map(swapped), off: off.map(swapped) };
  }

  private valueAt(literal: number, word: number): number {
    return this.values[(literal >> 1) * this.tables.words + word] ^ -(literal & 1);
  }
}
