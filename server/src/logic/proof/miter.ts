import type { Specification, Table } from "../design";
import type { Form } from "../form";
import { operandsAt, type Wire } from "./circuit";
import { Translation } from "./translation";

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
    if (!circuit.isXor[first >> 1] || !circuit.isXor[second >> 1]) return circuit.xor([first, second]);
    return circuit.xor([(first ^ second) & 1, ...operandsAt(circuit, first >> 1), ...operandsAt(circuit, second >> 1)]);
  }
}
