import { unlessOutOfSteps } from "../../logic/budget";
import { NetworkBuilder } from "../../logic/network-builder";
import type { Network } from "../../logic/network";
import { createSpace } from "../../logic/space";
import { Problem } from "../../synthesis/core/problem";
import { quoted, quotedList } from "../report";
import { newEquationsFile, newFile, type Ports } from "../write/new-file";
import { rowsText } from "../write/rows";
import { describeRenamedTargets } from "../write/warnings";
import { parseBlif, type BlifModel, type NamesTable } from "./blif-model";
import { inOrderOfUse } from "./definitions";
import { failAt, type Imported } from "./imported";
import { checkTableSize, plaName } from "./result-text";

/** Yosys may leave these undefined. */
const CONSTANTS = new Map([
  ["$false", false],
  ["$undef", false],
  ["$true", true],
]);

/** The combinational logic of a model: its inputs, and for each output the net that it shows. */
interface Logic extends Ports {
  readonly nets: readonly string[];
}

/** One model. Two levels become a table, and more become equations. A latch becomes an input and a `.D` output. */
export function readBlif(text: string): Imported {
  const model = parseBlif(text);
  const { remarks, warnings, tables } = model;
  const notes: string[] = [];
  const logic = cutAtLatches(model, notes);
  checkTableSize(1, { inputs: logic.inputs.length, outputs: logic.outputs.length });
  checkDrivers(model, logic);
  const ports = { inputs: logic.inputs.map(plaName), outputs: logic.outputs.map(plaName) };
  const free = model.dontCares ?? new Map<string, NamesTable>();
  const freeNets = logic.nets.map((net) => (free.has(net) ? net : "$false"));
  const rows = tableRows(tables, logic, "1", free.size > 0);
  const freeRows = rows && (free.size > 0 ? tableRows(free, { ...logic, nets: freeNets }, "-", true) : []);
  if (rows && freeRows) {
    checkTableSize(1, {
      inputs: ports.inputs.length,
      outputs: ports.outputs.length,
      rows: rows.length + freeRows.length,
    });
    return { kind: "pla", text: newFile(remarks, ports, rows.concat(freeRows)), notes, warnings };
  }
  if (free.size > 0) warnings.push("The model is too large for a table, so its don't-cares (.exdc) are left out.");
  notes.push(...describeRenamedTargets(ports));
  return { kind: "pla", text: newEquationsFile(remarks, ports, networkOf(tables, logic)), notes, warnings };
}

function cutAtLatches({ inputs, outputs, latches, remarks, warnings }: BlifModel, notes: string[]): Logic {
  const registers = latches.map(({ output }) => output);
  const isRegister = new Set(registers);
  const plain = [...outputs.keys()].filter((name) => !isRegister.has(name));
  if (latches.length > 0)
    notes.push(`Each latch is an input, and an output NAME.D for its next value: ${quotedList(registers)}.`);
  if (plain.length < outputs.size)
    notes.push(
      `An output that is a latch has only its .D: ${quotedList(registers.filter((name) => outputs.has(name)))}.`,
    );
  for (const { output, clock, initial } of latches) {
    const facts = [clock && `is clocked by ${clock}`, /[01]/.test(initial ?? "") && `starts at ${initial}`].filter(
      Boolean,
    );
    if (facts.length > 0) remarks.push(`The latch ${output} ${facts.join(" and ")}.`);
  }
  const clocks = new Set(latches.map(({ clock }) => clock ?? "re"));
  if (
    clocks.size > 1 ||
    [...clocks].some((clock) => !clock.startsWith("re")) ||
    latches.some(({ initial }) => initial === "1")
  )
    warnings.push("Not all latches start at 0 and follow one rising clock. Only comments in the PLA say so.");
  const all = [...inputs.keys(), ...registers];
  if (all.length === 0) notes.push("The model has no input and a PLA needs one, so it gets x0.");
  return {
    inputs: all.length > 0 ? all : ["x0"],
    outputs: [
      ...plain,
      ...registers.map((name) =>
        outputs.has(`${name}.D`) ? failAt(1, `${quoted(`${name}.D`)} names an output and a latch.`) : `${name}.D`,
      ),
    ],
    nets: [...plain, ...latches.map(({ input }) => input)],
  };
}

/** Each net that an output needs has one driver. */
function checkDrivers({ inputs, outputs, tables, latches, dontCares }: BlifModel, { nets }: Logic): void {
  const sources = new Map(inputs);
  for (const { line, output } of latches) {
    if (sources.has(output)) failAt(line, `${quoted(output)} is already driven on line ${sources.get(output)}.`);
    sources.set(output, line);
  }
  const check = (net: string, line: number, drivers: ReadonlyMap<string, NamesTable>): void => {
    if (!sources.has(net) && !drivers.has(net) && !CONSTANTS.has(net))
      failAt(line, `${quoted(net)} is no input, and nothing drives it.`);
  };
  for (const [net, line] of outputs) check(net, line, tables);
  for (const { input, line } of latches) check(input, line, tables);
  for (const drivers of dontCares ? [tables, dontCares] : [tables]) {
    for (const { name, line } of drivers.values())
      if (sources.has(name)) failAt(line, `${quoted(name)} is already driven on line ${sources.get(name)}.`);
    for (const { uses, line } of inOrderOfUse(drivers, nets)) for (const net of uses) check(net, line, drivers);
  }
}

/** Rows with `mark` for each output that they feed: the model's own if it has two levels, or else on request. */
function tableRows(
  tables: ReadonlyMap<string, NamesTable>,
  logic: Logic,
  mark: string,
  flattens: boolean,
): string[] | undefined {
  const { inputs, nets } = logic;
  const places = new Map(inputs.map((name, place) => [name, place]));
  const isSum = ({ uses, isInverted }: NamesTable): boolean =>
    !isInverted && uses.every((net) => places.has(net)) && new Set(uses).size === uses.length;
  const sums = nets.map(
    (net) =>
      tables.get(net) ??
      (places.has(net) ? { uses: [net], rows: ["1"] } : { uses: [], rows: CONSTANTS.get(net) ? [""] : [] }),
  );
  if (nets.every((net) => !tables.has(net) || isSum(tables.get(net)!))) {
    const rows = new Map<string, string>();
    sums.forEach(({ uses, rows: own }, output) => {
      for (const row of own) {
        const cells = inputs.map(() => "-");
        uses.forEach((net, at) => (cells[places.get(net)!] = row[at]));
        const product = cells.join("");
        const marks = rows.get(product) ?? "0".repeat(nets.length);
        rows.set(product, marks.slice(0, output) + mark + marks.slice(output + 1));
        checkTableSize(1, { inputs: inputs.length, outputs: nets.length, rows: rows.size });
      }
    });
    return [...rows].map((row) => row.join(" "));
  }
  if (!flattens) return undefined;
  const space = createSpace(inputs.length, nets.length);
  const cover = unlessOutOfSteps(() =>
    new Problem({ kind: "equations", space, network: networkOf(tables, logic) }).on(),
  );
  const marked = (row: string): string => row.slice(0, inputs.length) + row.slice(inputs.length).replaceAll("1", mark);
  return cover && rowsText(cover, "\n").split("\n").filter(Boolean).map(marked);
}

function networkOf(tables: ReadonlyMap<string, NamesTable>, { inputs, nets }: Logic): Network {
  const builder = new NetworkBuilder();
  const nodes = new Map([...CONSTANTS].map(([name, value]) => [name, builder.constant(value)]));
  inputs.forEach((name, input) => nodes.set(name, builder.input(input)));
  const ordered = inOrderOfUse(tables, nets);
  const used = new Set(ordered.flatMap(({ uses }) => uses));
  const isOutput = new Set(nets);
  for (const { name, uses, rows, isInverted } of ordered) {
    const operands = uses.map((net) => nodes.get(net)!);
    const literalsOf = (row: string): number[] =>
      operands.flatMap((operand, at) => (row[at] === "-" ? [] : row[at] === "1" ? operand : builder.not(operand)));
    const parity = parityOf(rows, uses.length);
    const value =
      parity === undefined
        ? builder.gate(
            "or",
            rows.map((row) => builder.gate("and", literalsOf(row))),
          )
        : builder.gate("xor", operands);
    const node = isInverted !== (parity === 0) ? builder.not(value) : value;
    // A buffer, an inverter or a constant needs no name.
    if (used.has(name) && uses.length > 1)
      builder.intermediate(node, isOutput.has(name) || name.startsWith("$") ? undefined : plaName(name));
    nodes.set(name, node);
  }
  return builder.build(nets.map((net) => nodes.get(net)!));
}

/** 1 if the rows are those of an XOR, and 0 for its complement. BLIF has no other way to write one. */
function parityOf(rows: readonly string[], inputs: number): number | undefined {
  if (inputs < 2 || new Set(rows).size !== 2 ** (inputs - 1) || rows.some((row) => row.includes("-"))) return undefined;
  const parities = new Set(rows.map((row) => row.replaceAll("0", "").length % 2));
  return parities.size === 1 ? [...parities][0] : undefined;
}
