import { phaseDigits, rowsText } from "../formats/write/rows";
import type { Cover } from "../logic/cover";
import type { Table } from "../logic/design";
import type { Space } from "../logic/space";

// The stand-in keeps products as the text that was proved, and only respells it.

export interface Row {
  /** `0`, `1` or `-` for each binary input. */
  readonly binary: string;
  /** A bit vector for each multiple-valued input. */
  readonly fields: readonly string[];
  /** `1` for each output that the row feeds, and `0` for the others. */
  readonly outputs: string;
}

/** Rows that give the complement of each `inverted` output. */
export interface Sum {
  readonly rows: readonly Row[];
  readonly inverted: readonly boolean[];
}

export function rowsOfCover(cover: Cover): Row[] {
  return cover.count === 0 ? [] : parseRows(rowsText(cover, "\n").split("\n"), cover.space);
}

/** From the text of a two-level result. */
export function sumOfResult(text: string, space: Space): Sum {
  const lines = text.split(/\r\n|\r|\n/);
  const start = lines.findIndex((line) => line.startsWith(".p "));
  const digits = /^#\.phase ([01]+)$/.exec(lines[start - 1])?.[1] ?? "1".repeat(space.outputs);
  return {
    rows: parseRows(lines.slice(start + 1, start + 1 + Number(lines[start].slice(".p ".length))), space),
    inverted: [...digits].map((digit) => digit === "0"),
  };
}

function parseRows(lines: readonly string[], { binaryInputs }: Space): Row[] {
  return lines.map((line) => {
    const words = line.split(" ");
    return { binary: binaryInputs > 0 ? words.shift()! : "", outputs: words.pop()!, fields: words };
  });
}

/** With `mark` for each output that the row feeds, and `blank` for the others. */
export function rowLine({ binary, fields, outputs }: Row, mark = "1", blank = "0"): string {
  const isPlain = mark === "1" && blank === "0";
  const cells = isPlain ? outputs : outputs.replace(/[01]/g, (cell) => (cell === "1" ? mark : blank));
  return [binary, ...fields, cells].join(" ");
}

export function sizeLines({ inputs, binaryInputs, outputs, fields }: Space): string[] {
  if (inputs === binaryInputs) return [`.i ${inputs}`, `.o ${outputs}`];
  return [`.mv ${inputs + 1} ${binaryInputs} ${fields.map(({ size }) => size).join(" ")}`];
}

/** A file for the jobs. */
export function sumText({ rows, inverted }: Sum, space: Space): string {
  return [...sizeLines(space), `#.phase ${phaseDigits(inverted)}`, ...rows.map((row) => rowLine(row)), ""].join("\n");
}

/** Gives a file for the jobs that has the function of a table, and asks for any phases. */
export function restatement(table: Table): (requested: readonly boolean[]) => string {
  const { space, on, off, dontCare, unlisted, inverted } = table;
  const lines = (cover: Cover, mark: string): string[] => rowsOfCover(cover).map((row) => rowLine(row, mark, "~"));
  const type = { off: "fd", on: "dr", dontCare: "fdr" }[unlisted];
  const body = [lines(on, "1"), lines(dontCare, "-"), lines(off, "0"), ""].flat().join("\n");
  const header = [...sizeLines(space), `.type ${type}`, `#.phase ${phaseDigits(inverted)}`];
  return (requested) => [...header, `.phase ${phaseDigits(requested)}`, body].join("\n");
}

/** A row for each product of each output, the outputs in turn. */
export function unshared(rows: readonly Row[], outputs: number): Row[] {
  return Array.from({ length: outputs }, (_, output) => {
    const only = oneHot(output, outputs);
    return rows.filter((row) => row.outputs[output] === "1").map((row) => ({ ...row, outputs: only }));
  }).flat();
}

function oneHot(place: number, size: number): string {
  return "1".padStart(place + 1, "0").padEnd(size, "0");
}

/** Joins the rows that differ in one variable alone. The outputs are the last variable. */
export function mergedAlong(rows: readonly Row[], variable: number): Row[] {
  const merged = new Map<string, Row>();
  for (const row of rows) {
    const key = rowLine(withVariable(row, variable, ""));
    const other = merged.get(key);
    merged.set(key, other ? withVariable(row, variable, union(row, other, variable)) : row);
  }
  return [...merged.values()];
}

function variableOf({ binary, fields, outputs }: Row, variable: number): string {
  return binary[variable] ?? fields[variable - binary.length] ?? outputs;
}

function withVariable(row: Row, variable: number, cells: string): Row {
  const { binary, fields } = row;
  const field = variable - binary.length;
  if (field < 0) return { ...row, binary: binary.slice(0, variable) + cells + binary.slice(variable + 1) };
  return field < fields.length ? { ...row, fields: fields.with(field, cells) } : { ...row, outputs: cells };
}

function union(first: Row, second: Row, variable: number): string {
  const [one, other] = [variableOf(first, variable), variableOf(second, variable)];
  if (variable < first.binary.length) return one === other ? one : "-";
  return one.replace(/0/g, (_, place: number) => other[place]);
}
