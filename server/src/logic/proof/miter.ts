import type { Specification, Table } from "../design";
import type { Form } from "../form";
import { operandsAt, type Wire } from "./circuit";
import { Translation } from "./translation";

/** Shorter sums, or those that share less, are no easier for being factored. */
const SHARED_TERMS = { least: 1000, share: 0.75 };

/** One circuit for a specification and a form. */
export class Miter extends Translation {
  /** For each output, the signal that is true where the form is wrong. */
  readonly wrong: Wire[];

  constructor(specification: Specification, form: Form) {
    super(specification.space);
    if (specification.kind === "table") this.wrong = this.violations(specification, this.outputsOf(form));
    else {
      const wanted = this.outputsOf(specification);
      this.wrong = this.outputsOf(form).map((value, output) => this.difference(wanted[output], value));
    }
  }

  private violations(table: Table, values: readonly Wire[]): Wire[] {
    const { circuit } = this;
    const [on, off, free] = [table.on, table.off, table.dontCare].map((cover) => this.sums(cover));
    return values.map((formValue, output) => {
      const value = formValue ^ Number(table.inverted[output]);
      const cared = free[output] ^ 1;
      const isOn = table.unlisted === "on" ? circuit.or([on[output], off[output] ^ 1]) : on[output];
      if (table.unlisted !== "dontCare") return circuit.and([cared, this.difference(isOn, value)]);
      return circuit.or([circuit.and([cared, isOn, value ^ 1]), circuit.and([cared, off[output], isOn ^ 1, value])]);
    });
  }

  /** Two XORs become one, in which the terms that they share cancel. */
  private difference(first: Wire, second: Wire): Wire {
    const { circuit } = this;
    if (!circuit.isXor[first >> 1] || !circuit.isXor[second >> 1]) return this.differenceOfSums(first, second);
    return circuit.xor([(first ^ second) & 1, ...operandsAt(circuit, first >> 1), ...operandsAt(circuit, second >> 1)]);
  }

  /** Two long sums that share most terms differ only outside those: c·a ⊕ c·b = c·(a ⊕ b), and so for their inverses. */
  private differenceOfSums(first: Wire, second: Wire): Wire {
    const { circuit } = this;
    const isAnd = (wire: Wire): boolean => wire >> 1 > circuit.variables && !circuit.isXor[wire >> 1];
    if (!isAnd(first) || !isAnd(second) || (first ^ second) & 1) return circuit.xor([first, second]);
    const [own, other] = [first, second].map((wire) => new Set(operandsAt(circuit, wire >> 1)));
    const shared = [...own].filter((operand) => other.has(operand));
    if (shared.length < Math.max(SHARED_TERMS.least, SHARED_TERMS.share * own.size))
      return circuit.xor([first, second]);
    const rests = [[...own].filter((wire) => !other.has(wire)), [...other].filter((wire) => !own.has(wire))];
    return circuit.and([...shared, circuit.xor(rests.map((rest) => circuit.and(rest)))]);
  }
}
