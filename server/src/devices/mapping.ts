import { allowsValue, binaryLiteral, EITHER, feedsOutput, ONLY_ZERO, type Cover } from "../logic/cover";
import type { Form } from "../logic/form";
import { swapOperands, type Gate } from "../logic/gate";
import { shapeOfGate } from "../logic/gate-shape";
import { operandsOf, type Network } from "../logic/network";
import { firstBit, valueCount } from "../logic/space";
import type { Macrocell } from "../synthesis/core/options";
import { invert, literalOf, Packer, productOf, plainSum, type PackedCell, type Logic, type Product } from "./packer";

/** A circuit as macrocells. */
export interface Mapping {
  readonly cells: readonly PackedCell[];
  /** The signal of cell 0. The signals below it are inputs. */
  readonly firstFeedback: number;
  /** The cell that drives each output. */
  readonly outputs: readonly number[];
  /** The outputs that are the complement of their cell. */
  readonly inverted: readonly boolean[];
}

/** Keeps the circuit's structure: nothing is minimized or multiplied out. With no limit, a gate joins any two sums. */
export function mapToMacrocells(form: Form, joinsProduct?: Macrocell["joinsProduct"]): Mapping {
  const packer = new Packer(firstBit(form.space, form.space.inputs), joinsProduct ? 1 : Infinity);
  const outputs = outputLogic(form, packer, (joinsProduct ?? "any") === "any").map((logic) =>
    joinsProduct === "xor-or-polarity" ? packer.withoutInvertedGate(logic) : logic,
  );
  const drivers = outputs.map((logic) => packer.addOutput(logic));
  const inverted = outputs.map((logic) => logic.inverted);
  return { cells: packer.cells, firstFeedback: packer.firstFeedback, outputs: drivers, inverted };
}

function outputLogic(form: Form, packer: Packer, hasAnyGate: boolean): Logic[] {
  switch (form.kind) {
    case "sop":
      return productsByOutput(form.cover).map((products, output) => invert(plainSum(products), form.inverted[output]));
    case "esop":
      return productsByOutput(form.cover).map((products) => packer.xor(products.map((product) => plainSum([product]))));
    case "three-level": {
      const [g1, g2] = [form.g1, form.g2].map((cover) => productsByOutput(cover).map(plainSum));
      return form.gates.map((gate, output) => expanderLogic(packer, gate, g1[output], g2[output], hasAnyGate));
    }
    case "equations":
      return networkLogic(form.network, packer);
  }
}

/** A multiple-valued input arrives decoded, as a signal for each value; a product rules out the values it lacks. */
function productAt(cover: Cover, row: number): Product {
  const { space } = cover;
  const literals: number[] = [];
  for (let input = 0; input < space.binaryInputs; input++) {
    const literal = binaryLiteral(cover, row, input);
    if (literal !== EITHER) literals.push(2 * input + Number(literal === ONLY_ZERO));
  }
  for (let input = space.binaryInputs; input < space.inputs; input++) {
    for (let value = 0; value < valueCount(space, input); value++) {
      if (!allowsValue(cover, row, input, value)) literals.push(2 * (firstBit(space, input) + value) + 1);
    }
  }
  return productOf(literals);
}

function productsByOutput(cover: Cover): Product[][] {
  const sums = Array.from({ length: cover.space.outputs }, (): Product[] => []);
  for (let row = 0; row < cover.count; row++) {
    const product = productAt(cover, row);
    sums.forEach((sum, output) => feedsOutput(cover, row, output) && sum.push(product));
  }
  return sums;
}

function expanderLogic(packer: Packer, gate: Gate, g1: Logic, g2: Logic, hasAnyGate: boolean): Logic {
  if (g2.sum.length > g1.sum.length) return expanderLogic(packer, swapOperands(gate), g2, g1, hasAnyGate);
  const { kind, reads, invertsOperand, invertsOutput } = shapeOfGate(gate);
  if (kind === "xor" || kind === "buffer")
    return invert(packer.xor([g1, g2].filter((_, side) => reads[side])), invertsOutput);
  if (hasAnyGate && g2.sum.length > 0 && g2.sum.length <= packer.joinWidth) return packer.join(g1, g2, gate);
  // An OR is an AND with everything inverted.
  const isOr = kind === "or";
  const operands = [g1, g2].map((sum, side) => invert(sum, invertsOperand[side] !== isOr));
  return invert(packer.and(operands), invertsOutput !== isOr);
}

function networkLogic({ nodes, outputs }: Network, packer: Packer): Logic[] {
  const readers = new Map(outputs.map((node) => [node, 0]));
  for (let index = nodes.length - 1; index >= 0; index--) {
    if (!readers.has(index)) continue;
    for (const operand of operandsOf(nodes[index])) readers.set(operand, (readers.get(operand) ?? 0) + 1);
  }
  const logic: Logic[] = [];
  // Copying a sum into each of its readers would double the products at every stage of a carry chain.
  const read = (node: number): Logic =>
    readers.get(node) !== 1 && logic[node].sum.length > 1 ? packer.feedBack(logic[node]) : logic[node];
  nodes.forEach((node, index) => {
    if (!readers.has(index)) return;
    if (node.op === "constant") logic[index] = invert(plainSum([]), node.value);
    else if (node.op === "input") logic[index] = literalOf(2 * node.input);
    else if (node.op === "not") logic[index] = invert(read(node.operand));
    else logic[index] = packer[node.op](node.operands.map(read));
  });
  return outputs.map((node) => logic[node]);
}
