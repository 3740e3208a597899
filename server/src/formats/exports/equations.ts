import { allowsValue, feedsOutput, type Cover } from "../../logic/cover";
import { asForm, type Design, type Names } from "../../logic/design";
import { literalsOfRow } from "../../logic/diagram/literals";
import type { Form } from "../../logic/form";
import { shapeOfGate } from "../../logic/gate-shape";
import { NetworkBuilder } from "../../logic/network-builder";
import type { Network } from "../../logic/network";
import { NamePool } from "../names";
import { quoted } from "../report";
import { newEquationsFile } from "../write/new-file";
import { inputPorts } from "./ports";
import { provedSum } from "./proved-sum";

/** Any form as equations, in which each sum is written out: people read these, so no product hides behind a name. */
export function writeEquations({ names, specification }: Design, remarks: readonly string[]): string {
  return fileOf(names, networkOf(asForm(specification), names), remarks);
}

/** Each output as an AND of ORs, from a sum of its complement. */
export function writeProductOfSums(design: Design, remarks: readonly string[]): string {
  const cover = provedSum(design, true);
  const builder = new NetworkBuilder();
  const clauseOf = (row: number): number => builder.gate("or", factorsOf(builder, cover, row, true));
  const outputs = design.names.outputs.map((_, output) => builder.gate("and", rowsOf(cover, output).map(clauseOf)));
  return fileOf(design.names, builder.build(outputs), remarks);
}

function fileOf(names: Names, network: Network, remarks: readonly string[]): string {
  const ports = inputPorts(names);
  const pool = new NamePool();
  const inputs = ports.flat().map((name) => pool.claim(name));
  const oneHot = ports
    .slice(names.inputs.length - names.values.length)
    .map((group) => `Exactly one of the inputs ${quoted(group[0])} to ${quoted(group[group.length - 1])} must be 1.`);
  return newEquationsFile([...remarks, ...oneHot], { inputs, outputs: names.outputs }, network);
}

function networkOf(form: Form, { outputs }: Names): Network {
  if (form.kind === "equations") return form.network;
  const builder = new NetworkBuilder();
  const not = (node: number, when: boolean): number => (when ? builder.not(node) : node);
  const sum = (cover: Cover, output: number): number => {
    const products = rowsOf(cover, output).map((row) => builder.gate("and", factorsOf(builder, cover, row, false)));
    return builder.gate(form.kind === "esop" ? "xor" : "or", products);
  };
  const valueOf = (output: number): number => {
    if (form.kind !== "three-level") return not(sum(form.cover, output), form.kind === "sop" && form.inverted[output]);
    const { kind, reads, invertsOperand, invertsOutput } = shapeOfGate(form.gates[output]);
    const operands = [form.g1, form.g2].flatMap((cover, side) =>
      reads[side] ? [not(sum(cover, output), invertsOperand[side])] : [],
    );
    return not(builder.gate(kind === "buffer" ? "or" : kind, operands), invertsOutput);
  };
  return builder.build(outputs.map((_, output) => valueOf(output)));
}

function rowsOf(cover: Cover, output: number): number[] {
  return [...Array(cover.count).keys()].filter((row) => feedsOutput(cover, row, output));
}

/** The factors of a product, or the complement of each. A multiple-valued input has a wire for each value. */
function factorsOf(builder: NetworkBuilder, cover: Cover, row: number, areComplemented: boolean): number[] {
  const { binaryInputs, fields } = cover.space;
  const factors = literalsOfRow(cover, row).map((literal) => {
    const input = builder.input(literal >> 1);
    return ((literal & 1) === 1) === areComplemented ? input : builder.not(input);
  });
  let first = binaryInputs;
  fields.slice(0, -1).forEach(({ size }, field) => {
    const values = [...Array(size).keys()];
    const allows = (value: number): boolean => allowsValue(cover, row, binaryInputs + field, value);
    const wires = values
      .filter((value) => allows(value) !== areComplemented)
      .map((value) => builder.input(first + value));
    if (!values.every(allows)) factors.push(builder.gate("or", wires));
    first += size;
  });
  return factors;
}
