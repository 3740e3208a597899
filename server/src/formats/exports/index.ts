import { renderSvg } from "../../drawing/svg";
import type { Design } from "../../logic/design";
import { writeBitsliced } from "./bitsliced";
import { writeBlif } from "./blif";
import { buildNetlist } from "./build-netlist";
import { writeC } from "./c";
import { writeCsv } from "./csv";
import { writeCupl } from "./cupl";
import type { Netlist } from "./netlist";
import { writeVerilog } from "./verilog";
import { writeVhdl } from "./vhdl";

export interface ExportOptions {
  /** Any text, such as a file's name. */
  readonly moduleName: string;
}

export interface ExportFormat {
  readonly title: string;
  readonly extension: string;
  /** What such a file holds, for a picker. */
  readonly holds: string;
  write(design: Design, options: ExportOptions): string;
}

function fromNetlist(write: (netlist: Netlist, moduleName: string) => string): ExportFormat["write"] {
  return (design, { moduleName }) => write(buildNetlist(design), moduleName);
}

export const EXPORTS = {
  verilog: { title: "Verilog", extension: "v", holds: "a module", write: fromNetlist(writeVerilog) },
  vhdl: { title: "VHDL", extension: "vhd", holds: "an entity and its architecture", write: fromNetlist(writeVhdl) },
  blif: { title: "BLIF", extension: "blif", holds: "a netlist for ABC or Yosys", write: fromNetlist(writeBlif) },
  cupl: { title: "CUPL", extension: "pld", holds: "equations, without pin numbers", write: fromNetlist(writeCupl) },
  c: { title: "C", extension: "c", holds: "a function", write: fromNetlist(writeC) },
  bitsliced: {
    title: "Bitsliced C",
    extension: "c",
    holds: "a gate a statement, on whole words",
    write: fromNetlist(writeBitsliced),
  },
  csv: { title: "CSV", extension: "csv", holds: "a table for a spreadsheet", write: writeCsv },
  svg: { title: "SVG", extension: "svg", holds: "a drawing of the logic block", write: (design) => renderSvg(design) },
} satisfies Record<string, ExportFormat>;

export type ExportTarget = keyof typeof EXPORTS;
export const EXPORT_TARGETS = Object.keys(EXPORTS) as readonly ExportTarget[];

/** Throws `Refusal` for an export that is too large. */
export function exportDesign(design: Design, target: ExportTarget, options: ExportOptions): string {
  return EXPORTS[target].write(design, options);
}
