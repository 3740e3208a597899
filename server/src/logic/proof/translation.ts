import { hasBit, lowestBit } from "../bits";
import type { Cover } from "../cover";
import type { Form } from "../form";
import type { Network } from "../network";
import { LOW_BITS, valueCount, type Space } from "../space";
import { withoutAbsorbed } from "./absorption";
import { ALWAYS_0, ALWAYS_1, Circuit, variableWire, type Wire } from "./circuit";

/**
 * Builds forms into one circuit. A multiple-valued input is a binary number, and the codes past its last value stand
 * for that value too, so that every assignment of the variables is a real input.
 */
export class Translation {
  readonly circuit: Circuit;
  /** Input i has the variables from `firstVariable[i]` up to `firstVariable[i + 1]`, low bit first. */
  private readonly firstVariable = [0];
  private readonly valueSets = new Map<string, Wire>();

  constructor(private readonly space: Space) {
    for (let input = 0; input < space.inputs; input++) {
      this.firstVariable.push(this.firstVariable[input] + 32 - Math.clz32(valueCount(space, input) - 1));
    }
    this.circuit = new Circuit(this.firstVariable[space.inputs]);
  }

  /** The input at which exactly the given variables are 1. */
  pointOf(ones: readonly number[]): number[] {
    const isOne = new Set(ones);
    return Array.from({ length: this.space.inputs }, (_, input) => {
      let code = 0;
      for (let variable = this.firstVariable[input + 1] - 1; variable >= this.firstVariable[input]; variable--) {
        code = 2 * code + Number(isOne.has(variable));
      }
      return Math.min(code, valueCount(this.space, input) - 1);
    });
  }

  outputsOf(form: Form): Wire[] {
    const { circuit } = this;
    switch (form.kind) {
      case "sop":
        return this.sums(form.cover).map((sum, output) => sum ^ Number(form.inverted[output]));
      case "esop":
        return this.columns(form.cover).map((products) => circuit.xor(products));
      case "three-level": {
        const [g1, g2] = [this.sums(form.g1), this.sums(form.g2)];
        return form.gates.map((gate, output) => {
          const row = (bits: number): Wire => circuit.choose(g1[output], (bits >> 1) & 1, bits & 1);
          return circuit.choose(g2[output], row(gate >> 2), row(gate));
        });
      }
      case "equations":
        return this.networkOutputs(form.network);
    }
  }

  private networkOutputs(network: Network): Wire[] {
    const signals: Wire[] = [];
    for (const node of network.nodes) {
      if (node.op === "constant") signals.push(node.value ? ALWAYS_1 : ALWAYS_0);
      else if (node.op === "input") signals.push(variableWire(node.input));
      else if (node.op === "not") signals.push(signals[node.operand] ^ 1);
      else signals.push(this.circuit[node.op](node.operands.map((operand) => signals[operand])));
    }
    return network.outputs.map((node) => signals[node]);
  }

  protected sums(cover: Cover): Wire[] {
    return this.columns(cover).map((products) => this.circuit.or(withoutAbsorbed(this.circuit, products)));
  }

  /** For each output, the products that feed it. */
  private columns(cover: Cover): Wire[][] {
    const { words, outputWord, outputs, inputs } = this.space;
    const columns = Array.from({ length: outputs }, (): Wire[] => []);
    const literals = new Int32Array(inputs + 16);
    for (let at = 0; at < cover.count * words; at += words) {
      const product = this.product(cover.data, at, literals);
      for (let word = outputWord; word < words; word++) {
        for (let bits = cover.data[at + word]; bits; bits &= bits - 1) {
          columns[32 * (word - outputWord) + lowestBit(bits)].push(product);
        }
      }
    }
    return columns;
  }

  private product(data: Int32Array, at: number, literals: Int32Array): Wire {
    const { binaryWords, binaryInputs, inputs } = this.space;
    let count = 0;
    for (let word = 0; word < binaryWords; word++) {
      const pairs = data[at + word];
      for (let restricted = ~(pairs & (pairs >>> 1)) & LOW_BITS; restricted; restricted &= restricted - 1) {
        const bit = lowestBit(restricted);
        const allowed = (pairs >>> bit) & 3;
        if (!allowed) return ALWAYS_0;
        literals[count++] = variableWire(16 * word + (bit >> 1)) + (allowed & 1);
      }
    }
    for (let input = binaryInputs; input < inputs; input++) literals[count++] = this.valueSet(data, at, input);
    return this.circuit.and(literals, count);
  }

  private valueSet(data: Int32Array, at: number, input: number): Wire {
    const { size, firstWord, endWord } = this.space.fields[input - this.space.binaryInputs];
    const key = `${input}:${data.subarray(at + firstWord, at + endWord).join()}`;
    const first = this.firstVariable[input];
    const decode = (code: number, bits: number): Wire => {
      if (bits === 0 || code >= size)
        return hasBit(data, at + firstWord, Math.min(code, size - 1)) ? ALWAYS_1 : ALWAYS_0;
      const bit = bits - 1;
      return this.circuit.choose(variableWire(first + bit), decode(code + (1 << bit), bit), decode(code, bit));
    };
    const signal = this.valueSets.get(key) ?? decode(0, this.firstVariable[input + 1] - first);
    this.valueSets.set(key, signal);
    return signal;
  }
}
