import type { Specification } from "../../logic/design";
import type { EquationsForm } from "../../logic/form";
import { NetworkBuilder } from "../../logic/network-builder";
import type { Network } from "../../logic/network";
import type { Space } from "../../logic/space";
import { gateCount, inputLiteral, XagBuilder, type Xag } from "./xag";

/** A deeper gate gets an equation of its own, far within the limit on nested brackets. */
const MOST_NESTING = 50;

/** Equations gate for gate, so never with more gates, AND gates or depth. */
export function xagOf({ nodes, outputs }: Network, inputs: number): Xag {
  const builder = new XagBuilder(inputs);
  const literals: number[] = [];
  for (const node of nodes) {
    if (node.op === "constant") literals.push(Number(node.value));
    else if (node.op === "input") literals.push(inputLiteral(node.input));
    else if (node.op === "not") literals.push(literals[node.operand] ^ 1);
    else {
      const inverted = Number(node.op === "or");
      const operands = node.operands.map((operand) => literals[operand] ^ inverted);
      literals.push(builder.tree(operands, Number(node.op === "xor")) ^ inverted);
    }
  }
  return builder.build(outputs.map((node) => literals[node]));
}

/** The file's own circuit, if it is one of equations. */
export function givenXag(specification: Specification): Xag | undefined {
  return specification.kind === "equations" ? xagOf(specification.network, specification.space.inputs) : undefined;
}

/** A gate that is read once is written where it is read. With `usesOr`, an OR stands in wherever it saves inversions. */
export function equationsOfXag(xag: Xag, space: Space, usesOr: boolean): EquationsForm {
  const { gates, inputs, outputs } = xag;
  const first = inputs + 1;
  const reads = new Int32Array(first + gateCount(xag));
  const nestings = new Int32Array(reads.length);
  /** An output is best defined in its own polarity. */
  const polarities = new Map(outputs.toReversed().map((literal) => [literal >> 1, literal & 1]));
  gates.forEach((literal, at) => at % 3 < 2 && reads[literal >> 1]++);
  const builder = new NetworkBuilder();
  const named = new Map<number, { node: number; polarity: number }>();

  function expression(literal: number): number {
    const gate = literal >> 1;
    if (gate === 0) return builder.constant(literal === 1);
    const leaf = gate < first ? { node: builder.input(gate - 1), polarity: 0 } : named.get(gate);
    if (leaf) return (literal & 1) === leaf.polarity ? leaf.node : builder.not(leaf.node);
    const isXor = gates[3 * (gate - first) + 2];
    const operands = operandsUnder(gate, isXor);
    if (isXor) operands[0] ^= literal & 1;
    if (isXor || (literal & 1) === 0) return builder.gate(isXor ? "xor" : "and", operands.map(expression));
    if (!usesOr) return builder.not(builder.gate("and", operands.map(expression)));
    return builder.gate(
      "or",
      operands.map((operand) => expression(operand ^ 1)),
    );
  }

  /** A run of gates of one kind is one operator with many operands. An XOR's inversions gather on its first. */
  function operandsUnder(gate: number, isXor: number): number[] {
    const operands = [0, 1].flatMap((side) => {
      const literal = gates[3 * (gate - first) + side];
      const node = literal >> 1;
      const joins = node >= first && !named.has(node) && gates[3 * (node - first) + 2] === isXor;
      return joins && (isXor || (literal & 1) === 0)
        ? operandsUnder(node, isXor).map((each, at) => (at === 0 ? each ^ (literal & 1) : each))
        : [literal];
    });
    if (!isXor) return operands;
    const plain = operands.map((literal) => (literal & ~1) | (named.get(literal >> 1)?.polarity ?? 0));
    plain[0] ^= [...operands, ...plain].reduce((parity, literal) => parity ^ (literal & 1), 0);
    return plain;
  }

  for (let gate = first, at = 0; at < gates.length; gate++, at += 3) {
    nestings[gate] = 1 + Math.max(nestings[gates[at] >> 1], nestings[gates[at + 1] >> 1]);
    if (reads[gate] === 1 && !polarities.has(gate) && nestings[gate] < MOST_NESTING) continue;
    const isOr = usesOr && !gates[at + 2] && (gates[at] & gates[at + 1] & 1) === 1;
    const polarity = polarities.get(gate) ?? Number(isOr);
    named.set(gate, { node: builder.intermediate(expression(2 * gate + polarity)), polarity });
    nestings[gate] = 0;
  }
  return { kind: "equations", space, network: builder.build(outputs.map(expression)) };
}
