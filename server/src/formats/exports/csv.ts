import Papa from "papaparse";
import { unlessOutOfSteps } from "../../logic/budget";
import { feedsOutput, productText, type Cover } from "../../logic/cover";
import type { Design, Names, Specification, Table } from "../../logic/design";
import type { ThreeLevelForm } from "../../logic/form";
import { LIMITS, Refusal } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { Problem } from "../../synthesis/core/problem";
import { NamePool, quoteName } from "../names";
import { expanderText } from "../write/expander";
import { inputPorts } from "./ports";

/** The output side of a sheet. */
interface Sheet {
  /** Directives of a PLA, above the header. They say how the rows combine, and the import reads them. */
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  /** Each marks the outputs that its cubes feed. A later one overwrites an earlier. */
  readonly layers: readonly { cover: Cover; cell: string; firstColumn?: number }[];
  /** The cell that says nothing. */
  readonly filler: string;
}

/** A row for each product: its inputs, an empty column, and its outputs. X is a don't-care. */
export function writeCsv({ names, specification }: Design): string {
  const pool = new NamePool();
  const inputs = inputPorts(names)
    .flat()
    .map((name) => pool.claim(name));
  const { notes, columns, layers, filler } = sheetOf(specification, names, inputs);
  const rows = new Map<string, string>();
  for (const { cover, cell, firstColumn = 0 } of layers) {
    for (let row = 0; row < cover.count; row++) {
      for (const product of oneHotProducts(cover, row)) {
        const cells = rows.get(product)?.split(",") ?? columns.map(() => filler);
        for (let output = 0; output < cover.space.outputs; output++) {
          if (!feedsOutput(cover, row, output)) continue;
          const cancels = specification.kind === "esop" && cells[output] === cell;
          cells[firstColumn + output] = cancels ? filler : cell;
        }
        checkRows(rows.set(product, cells.join(",")).size);
      }
    }
  }
  // Rows that come from several sets have no order of their own.
  const isMixed = specification.kind === "table" && layers.filter(({ cover }) => cover.count > 0).length > 1;
  const products = isMixed ? [...rows.keys()].sort() : [...rows.keys()];
  const header = [...notes.map((note) => [note]), [...inputs, "", ...columns].map(asText)];
  const lines = [
    Papa.unparse(header, { quotes: (cell: string) => /[;|]/.test(cell) }),
    ...products.map((product) => [...product, "", rows.get(product)].join(",")),
  ];
  // Without a byte order mark, Excel reads UTF-8 as the local code page.
  return `${/[^\0-~]/.test(lines[0]) ? "\ufeff" : ""}${lines.join("\r\n")}\r\n`;
}

/** A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe comes first. */
function asText(name: string): string {
  return /^[=+\-@']/.test(name) ? `'${name}` : name;
}

function sheetOf(specification: Specification, names: Names, inputs: readonly string[]): Sheet {
  const sums = (cover: Cover, notes: readonly string[]): Sheet => {
    return { notes, columns: names.outputs, layers: [{ cover, cell: "1" }], filler: "0" };
  };
  switch (specification.kind) {
    case "table":
      return tableSheet(specification, names);
    case "sop":
      return sums(specification.cover, [".type f", ...phaseNotes(specification.inverted)]);
    case "esop":
      return sums(specification.cover, [".type esop"]);
    case "three-level":
      return threeLevelSheet(specification, names, inputs);
    case "equations": {
      const cover = unlessOutOfSteps(() => new Problem(specification).on());
      if (cover) return sums(cover, [".type f"]);
      throw new Refusal(
        "CSV holds a table, and that of these equations is too large. Verilog, VHDL, BLIF or C would serve.",
      );
    }
  }
}

function tableSheet({ on, off, dontCare, unlisted, inverted }: Table, names: Names): Sheet {
  const [type, filler] = {
    off: ["fd", "0"],
    on: ["dr", "1"],
    dontCare: dontCare.count > 0 ? ["fdr", ""] : ["fr", "X"],
  }[unlisted];
  const layers = [
    { cover: on, cell: "1" },
    { cover: off, cell: "0" },
    { cover: dontCare, cell: "X" },
  ];
  return { notes: [`.type ${type}`, ...phaseNotes(inverted)], columns: names.outputs, layers, filler };
}

function threeLevelSheet({ g1, g2, gates }: ThreeLevelForm, { outputs }: Names, inputs: readonly string[]): Sheet {
  const pool = new NamePool([...inputs, ...outputs]);
  const arrays = ["g1", "g2"].map((array) => outputs.map((name) => pool.claim(`${name}_${array}`)));
  const expanders = gates.map((gate, output) => {
    const [first, second] = arrays.map((columns) => quoteName(columns[output]));
    return `#.expander ${quoteName(outputs[output])} = ${expanderText(gate, first, second)}`;
  });
  const layers = [g1, g2].map((cover, side) => ({ cover, cell: "1", firstColumn: side * outputs.length }));
  return { notes: [".type f", ...expanders], columns: arrays.flat(), layers, filler: "0" };
}

function phaseNotes(inverted: readonly boolean[]): string[] {
  return inverted.includes(true) ? [`#.phase ${inverted.map((isInverted) => Number(!isInverted)).join("")}`] : [];
}

/** A cube's input cells. One that allows some values of a multiple-valued input, but not all, takes a row for each. */
function oneHotProducts(cover: Cover, row: number): string[] {
  const { binaryInputs } = cover.space;
  const text = productText(cover, row);
  let products = [text.slice(0, binaryInputs).replaceAll("-", "X")];
  for (const field of text.slice(binaryInputs).match(/[01]+/g) ?? []) {
    const codes = field.includes("0")
      ? [...field.matchAll(/1/g)].map(({ index }) => `${"0".repeat(index)}1`.padEnd(field.length, "0"))
      : ["X".repeat(field.length)];
    checkRows(products.length * codes.length);
    products = products.flatMap((head) => codes.map((code) => head + code));
  }
  return products;
}

function checkRows(rows: number): void {
  if (rows <= LIMITS.rows) return;
  throw new Refusal(
    `With a row for each value of its inputs, the table would pass the limit of ${grouped(LIMITS.rows)} rows.`,
  );
}
