import { shapeOfGate } from "../../logic/gate-shape";
import { allowsValue, feedsOutput, literalCount, type Cover } from "../../logic/cover";
import { asForm, type Design, type Names } from "../../logic/design";
import { literalsOfRow } from "../../logic/diagram/literals";
import type { Form, ThreeLevelForm } from "../../logic/form";
import { operandsOf, type Network } from "../../logic/network";
import { constant, Netlist, not, signal, type Expression } from "./netlist";
import { inputPorts } from "./ports";

/** The circuit of a design, gate for gate: nothing is minimized or multiplied out. */
export function buildNetlist({ names, specification }: Design): Netlist {
  const ports = inputPorts(names).map((group) => group.map((name) => signal(name, true)));
  const netlist = new Netlist(ports.flat());
  netlist.oneHotGroups.push(...ports.slice(specification.space.binaryInputs));
  formValues(netlist, asForm(specification), names).forEach((value, output) => {
    netlist.outputs.push({ signal: signal(names.outputs[output], true), value });
  });
  return netlist;
}

function formValues(netlist: Netlist, form: Form, names: Names): Expression[] {
  switch (form.kind) {
    case "sop":
      return sums(netlist, form.cover, "or").map((sum, output) => not(sum, form.inverted[output]));
    case "esop":
      return sums(netlist, form.cover, "xor");
    case "three-level":
      return threeLevelValues(netlist, form, names);
    case "equations":
      return networkValues(netlist, form.network);
  }
}

/** A product that feeds several outputs gets a wire, as it has one line in the AND array. */
function sums(netlist: Netlist, cover: Cover, op: "or" | "xor", isUsed?: readonly boolean[]): Expression[] {
  const { binaryInputs, outputs } = cover.space;
  const literals = netlist.inputs.slice(0, binaryInputs).flatMap((input) => [input, not(input)]);
  const terms = Array.from({ length: outputs }, (): Expression[] => []);
  for (let row = 0; row < cover.count; row++) {
    const fed = terms.filter((_, output) => feedsOutput(cover, row, output) && isUsed?.[output] !== false);
    if (fed.length === 0) continue;
    const factors = literalsOfRow(cover, row).map((literal) => literals[literal]);
    netlist.oneHotGroups.forEach((values, field) => {
      const allowed = values.filter((_, value) => allowsValue(cover, row, binaryInputs + field, value));
      if (allowed.length < values.length) factors.push(netlist.gate("or", allowed));
    });
    const product = netlist.gate("and", factors);
    const isShared = fed.length > 1 && literalCount(cover, row) > 1;
    const term = isShared ? netlist.wire(product, signal(`product${netlist.wires.length}`)) : product;
    for (const sum of fed) sum.push(term);
  }
  return terms.map((sum) => netlist.gate(op, sum));
}

function threeLevelValues(netlist: Netlist, { g1, g2, gates }: ThreeLevelForm, names: Names): Expression[] {
  const symbols = gates.map(shapeOfGate);
  const arrays = [g1, g2].map((cover, side) => {
    const isUsed = symbols.map(({ reads }) => reads[side]);
    return sums(netlist, cover, "or", isUsed);
  });
  return symbols.map(({ kind, reads, invertsOperand, invertsOutput }, output) => {
    const operands = [0, 1]
      .filter((side) => reads[side])
      .map((side) => {
        const sum = netlist.wire(arrays[side][output], signal(`${names.outputs[output]}_g${side + 1}`));
        return not(sum, invertsOperand[side]);
      });
    return not(netlist.gate(kind === "buffer" ? "or" : kind, operands), invertsOutput);
  });
}

function networkValues(netlist: Netlist, { nodes, outputs, intermediates }: Network): Expression[] {
  const uses = new Int32Array(nodes.length);
  for (const node of outputs) uses[node]++;
  for (let node = nodes.length - 1; node >= 0; node--) {
    if (uses[node] > 0) for (const operand of operandsOf(nodes[node])) uses[operand]++;
  }
  const wireNames = new Map(intermediates.map(({ node, name }) => [node, name]));
  const values: Expression[] = [];
  nodes.forEach((node, index) => {
    if (uses[index] === 0) return;
    let value: Expression;
    if (node.op === "constant") value = constant(node.value);
    else if (node.op === "input") value = netlist.inputs[node.input];
    else if (node.op === "not") value = not(values[node.operand]);
    else {
      const operands = node.operands.map((operand) => values[operand]);
      value = netlist.gate(node.op, operands);
    }
    const name = wireNames.get(index);
    const isShared = uses[index] > 1 && "operands" in (value.op === "not" ? value.operand : value);
    if (name !== undefined) value = netlist.wire(value, signal(name, true));
    else if (isShared || wireNames.has(index)) value = netlist.wire(value);
    values[index] = value;
  });
  return outputs.map((node) => values[node]);
}
