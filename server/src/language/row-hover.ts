import { forEachCell, outputCellMeaning } from "../formats/locate";
import { quoteName } from "../formats/names";
import type { PlaDocument } from "../formats/read";
import type { Column, Syntax } from "../formats/syntax";
import { codeSpan } from "./plain-text";

/** More would crowd the rest out of a hover. */
const MOST_NAMES = 64;

interface Cell {
  readonly column: Column;
  readonly text: string;
}

/** Names as code, cut short where a hover could not hold them. */
export function nameList(names: readonly string[]): string {
  const rest = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).map(codeSpan).join(", ") + rest;
}

/** Markdown: a row's product by its names, and what it does to the outputs. */
export function describeRow(pla: PlaDocument, row: number): string {
  const { syntax } = pla;
  const cells: Cell[] = [];
  forEachCell(syntax, row, (column, start, end) => {
    cells.push({ column: syntax.columns[column], text: syntax.text.slice(start, end) });
  });
  // A state table's next state stands among the inputs, but is a result.
  const nextState = syntax.layout?.kiss ? cells.findLast(({ column }) => column.kind === "symbol") : undefined;
  const inputs = cells.filter((cell) => cell.column.kind !== "output" && cell !== nextState);
  const effects = effectsOf(pla, cells);
  if (nextState) effects.unshift(`Next state: ${codeSpan(nextState.text)}.`);
  return `Row ${row + 1}: ${codeSpan(productOf(syntax, inputs))}\n\n${effects.join(" ") || "It feeds no output."}`;
}

function productOf(syntax: Syntax, cells: Cell[]): string {
  const literals: string[] = [];
  const fields = new Map<number, Cell[]>();
  for (const cell of cells) {
    const { kind, signal, variable } = cell.column;
    if (kind === "value") (fields.get(variable) ?? fields.set(variable, []).get(variable)!).push(cell);
    else if (kind === "symbol" && !["-", "ANY"].includes(cell.text)) literals.push(`${signal.name} = ${cell.text}`);
    else if (kind === "input" && "01".includes(cell.text)) {
      literals.push((cell.text === "0" ? "!" : "") + quoteName(signal.name));
    }
  }
  for (const [variable, values] of fields) {
    const allowed = values.filter(({ text }) => text !== "0").map(({ column }) => column.signal.name);
    const input = syntax.signals.find(({ kind, index }) => kind === "input" && index === variable);
    if (allowed.length < values.length) literals.push(`${input?.name} ∈ {${allowed.join(", ")}}`);
  }
  return literals.slice(0, MOST_NAMES).join(" & ") + (literals.length > MOST_NAMES ? " & …" : "") || "1";
}

function effectsOf({ syntax, design }: PlaDocument, cells: Cell[]): string[] {
  const specification = design?.specification;
  const inverted = specification && "inverted" in specification ? specification.inverted : [];
  const verbs = { on: syntax.type === "esop" ? "XORed into" : "Feeds", off: "Turns off", dontCare: "Leaves free" };
  return Object.entries(verbs).flatMap(([meaning, verb]) => {
    const names = cells
      .filter(({ column, text }) => column.kind === "output" && outputCellMeaning(syntax.type, text) === meaning)
      .map(({ column: { signal, output = -1 } }) => (inverted[output] ? `!${quoteName(signal.name)}` : signal.name));
    return names.length > 0 ? [`${verb} ${nameList(names)}.`] : [];
  });
}
