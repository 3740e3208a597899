import { Identifiers, plainName, wordSet, type NameRules } from "./identifiers";
import { InfixWriter, type Notation } from "./infix";
import type { Netlist } from "./netlist";

const RESERVED = wordSet(`
  append assembly assy company condition date declare default demorgan designer device else exit extern field fld
  format function fuse global group grp if init_to jump loc location macro min msg name next node out partno pin
  pinnode present property register_select rev revision sequence sequenced sequencejk sequencers sequencet table troff
  tron`);

// CUPL tells `A` from `a`, but its keywords, and the fitters that read its output, do not.
const RULES: NameRules = { respell: plainName, reserved: RESERVED, ignoresCase: true, longest: 31 };

const NOTATION: Notation = { not: "!", and: "&", or: "#", xor: "$", constants: ["'b'0", "'b'1"] };

const XOR_NOTE = "CUPL expands each XOR ($) into products unless it is run with -kx.";

/** A CUPL source for the virtual device, which needs no pin numbers. */
export function writeCupl(netlist: Netlist, moduleName: string): string {
  const names = new Identifiers(netlist, moduleName, RULES);
  const writer = new InfixWriter(NOTATION, names, "");
  const assignments = [...netlist.wires, ...netlist.outputs];
  return [
    `Name     ${names.module};`,
    ...["PartNo", "Date", "Revision", "Designer", "Company", "Assembly", "Location"].map(
      (field) => `${field.padEnd(8)} None;`,
    ),
    "Device   virtual;",
    "",
    ...[...names.notes, ...(netlist.hasXor ? [XOR_NOTE] : [])].map((note) => `/* ${note} */`),
    "/* Inputs */",
    ...netlist.inputs.map((input) => `Pin = ${names.of(input)};`),
    "",
    "/* Outputs */",
    ...netlist.outputs.map(({ signal }) => `Pin = ${names.of(signal)};`),
    "",
    ...assignments.map(({ signal, value }) => writer.statement(`${names.of(signal)} =`, value)),
    "",
  ].join("\n");
}
