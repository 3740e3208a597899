import { renderSvg } from "../../drawing/svg";
import type { Design } from "../../logic/design";
import { hasDontCares } from "../meaning/listing";
import { atPins, describePins } from "../meaning/pins";
import { describeRenamedTargets } from "../write/warnings";
import { writeBitsliced } from "./bitsliced";
import { writeBlif } from "./blif";
import { buildNetlist } from "./build-netlist";
import { writeC } from "./c";
import { writeCnf } from "./cnf";
import { writeCsv } from "./csv";
import { writeCupl } from "./cupl";
import { writeEquations, writeProductOfSums } from "./equations";
import { quoteForComment } from "./identifiers";
import { writeRomImage, writeTruth } from "./images";
import type { Netlist } from "./netlist";
import { writeVerilog } from "./verilog";
import { writeVhdl } from "./vhdl";

export interface ExportOptions {
  /** Any text, such as a file's name. */
  readonly moduleName: string;
  /** `cnf`: the clauses hold where the output is 0. */
  readonly forbid?: boolean;
  /** The lines of the file's `#$ PINS`, for an export that is a PLA too. */
  readonly pinList?: readonly string[];
}

export interface ExportFormat {
  readonly title: string;
  readonly extension: string;
  /** What such a file holds, for a picker. */
  readonly holds: string;
  readonly isBinary?: boolean;
  /** `remarks` are lines of ASCII, for a comment if the format has any. */
  write(design: Design, remarks: readonly string[], options: ExportOptions): string | Uint8Array;
}

type TextWriter = (...request: Parameters<ExportFormat["write"]>) => string;

function fromNetlist(write: (netlist: Netlist, moduleName: string) => string): TextWriter {
  return (design, remarks, { moduleName }) => {
    const netlist = buildNetlist(design);
    netlist.remarks.push(...remarks);
    return write(netlist, moduleName);
  };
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
  equations: { title: "Equations", extension: "pla", holds: "the same structure, to be read", write: writeEquations },
  pos: { title: "Product of sums", extension: "pla", holds: "equations", write: writeProductOfSums },
  cnf: {
    title: "DIMACS CNF",
    extension: "cnf",
    holds: "clauses for a solver",
    write: (design, remarks, { forbid = false }) => writeCnf(design, remarks, forbid),
  },
  truth: { title: "Truth file", extension: "truth", holds: "a line of bits for each output", write: writeTruth },
  bin: { title: "ROM image", extension: "bin", holds: "a word for each address", isBinary: true, write: writeRomImage },
} satisfies Record<string, ExportFormat>;

export type ExportTarget = keyof typeof EXPORTS;
export const EXPORT_TARGETS = Object.keys(EXPORTS) as readonly ExportTarget[];

export type Exported<Target extends ExportTarget> = ReturnType<(typeof EXPORTS)[Target]["write"]>;

/** Every export speaks of pins. Throws `Refusal` for one that is too large, or that the format cannot hold. */
export function exportDesign<Target extends ExportTarget>(
  design: Design,
  target: Target,
  options: ExportOptions,
): Exported<Target> {
  const format: ExportFormat = EXPORTS[target];
  const remarks = design.names.outputs
    .filter((_, output) => design.activeLow?.[output])
    .map((name) => `${quoteForComment(name)} is marked active low, so its output is the complement of its column.`);
  return format.write(
    atPins(design),
    format.extension === "pla" ? [...remarks, ...(options.pinList ?? [])] : remarks,
    options,
  ) as Exported<Target>;
}

/** What the user should hear of an export, since not every format has comments. */
export function exportNotes(design: Design, target: ExportTarget, pinList: readonly string[] = []): string[] {
  const isPla = EXPORTS[target].extension === "pla";
  const { specification } = design;
  const fixesValues = ["cnf", "truth", "bin"].includes(target) && specification.kind === "table";
  return [
    ...describePins(design),
    ...(isPla ? describeRenamedTargets(design.names) : pinList.length > 0 ? ["The pin list is left out."] : []),
    ...(fixesValues && hasDontCares(specification) ? ["Each don't-care has become 0 or 1."] : []),
  ];
}
