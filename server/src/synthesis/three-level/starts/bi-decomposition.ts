import { createCover, setFeedsOutput, type Cover } from "../../../logic/cover";
import { FALSE, negate, type Diagram } from "../../../logic/diagram/diagram";
import { isopWithin, type Isop } from "../../../logic/diagram/isop";
import { pushLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { applyGate, invertG1, invertG2, swapOperands, type Gate } from "../../../logic/gate";
import type { Space } from "../../../logic/space";
import { secondTermsUnder, type Rules } from "../rules";
import { productCount, swapSums } from "../transform";

interface Sum extends Isop {
  readonly isInverted: boolean;
}

/** One output on a decision diagram, and its smallest form among those offered. */
export class BiDecomposition {
  /** The functions of the best pair of sums. */
  operands: readonly number[];

  constructor(
    readonly diagram: Diagram,
    readonly on: number,
    readonly off: number,
    private readonly rules: Rules,
    public best: ThreeLevelForm,
  ) {
    this.operands = [diagram.between(on, off), FALSE];
  }

  get size(): number {
    return productCount(this.best);
  }

  allows(gate: Gate): boolean {
    return this.rules.gates.includes(gate);
  }

  /** Where the gate's second operand must be 1 and where it must be 0, given its first. */
  demandsOnSecond(first: number, gate: Gate): [on: number, off: number] {
    const { diagram } = this;
    let [on, off] = [FALSE, FALSE];
    for (const value of [false, true]) {
      const passes = applyGate(gate, value, true);
      if (passes === applyGate(gate, value, false)) continue;
      const where = value ? first : negate(first);
      on = diagram.or(on, diagram.and(where, passes ? this.on : this.off));
      off = diagram.or(off, diagram.and(where, passes ? this.off : this.on));
    }
    return [on, off];
  }

  /** Tries a first operand for which a second exists. Each sum then takes all the freedom that the other leaves it. */
  offer(first: number, gate: Gate): void {
    const g2 = this.smallerSum(...this.demandsOnSecond(first, gate), this.size);
    if (!g2) return;
    const second = g2.isInverted ? negate(g2.edge) : g2.edge;
    // Where nothing may invert after an XOR, the polarity of g1 has to undo any inversion.
    const polarities = this.rules.invertsOnlySums ? [applyGate(gate, false, g2.isInverted)] : undefined;
    const bound = this.size - g2.products.length;
    const g1 = this.smallerSum(...this.demandsOnSecond(second, swapOperands(gate)), bound, polarities);
    if (!g1) return;
    if (g1.isInverted) gate = invertG1(gate);
    if (g2.isInverted) gate = invertG2(gate);
    const { space } = this.best;
    const form = threeLevel(coverOfProducts(space, g1.products), coverOfProducts(space, g2.products), [gate]);
    const secondTerms = secondTermsUnder(this.rules, gate);
    if (form.g2.count <= secondTerms) this.best = form;
    else if (form.g1.count <= secondTerms) this.best = swapSums(form);
    else return;
    this.operands = [g1.edge, g2.edge];
  }

  /** In the better polarity, if that has fewer products than `bound`. */
  private smallerSum(on: number, off: number, bound: number, polarities = [false, true]): Sum | undefined {
    const literalsEach = this.diagram.support([on, off]).length;
    let best: Sum | undefined;
    for (const isInverted of polarities) {
      const sum = isopWithin(this.diagram, isInverted ? off : on, isInverted ? on : off, bound * literalsEach);
      if (!sum || sum.products.length >= bound) continue;
      best = { ...sum, isInverted };
      bound = sum.products.length;
    }
    return best;
  }
}

/** A sum for a space with one output. */
export function coverOfProducts(space: Space, products: readonly ProductTerm[]): Cover {
  const cover = createCover(space);
  for (const product of products) setFeedsOutput(cover, pushLiterals(cover, product), 0);
  return cover;
}
