import { cellAt, cellSpan, nameAt } from "../locate";
import type { PlaDocument } from "../read";
import { bare } from "../report";
import type { Span, Syntax } from "../syntax";
import { rowsWithin } from "./spans";

/** More reach further out of sight, and slow each move of the cursor. */
const MOST_HIGHLIGHTS = 2000;
const ROWS_AROUND = 200;

/** The column of the cell or the name under the cursor, as an index into `Syntax.columns`. */
export function columnAt({ syntax }: PlaDocument, offset: number): number | undefined {
  const cell = cellAt(syntax, offset);
  if (cell) return cell.column;
  const named = nameAt(syntax, offset)?.signal;
  if (!named) return undefined;
  // The output of an expander stands for its g1.
  const isExpanded = named.kind === "output" && syntax.expanders.length > 0;
  const column = syntax.columns.findIndex(({ signal }) =>
    isExpanded ? signal.kind === "column" && signal.index === named.index : signal === named,
  );
  return column < 0 ? undefined : column;
}

/** Such as "input 3 of 16". It is plain text, and may quote the file. */
export function describeColumn({ syntax }: PlaDocument, column: number): string {
  const { kind, signal, variable } = syntax.columns[column];
  const { binaryInputs, fields, outputs, kiss } = syntax.layout!;
  const inputs = binaryInputs + fields.length;
  const place = signal.index + 1;
  if (kind === "value") {
    return `value ${place} of ${fields[variable - binaryInputs].size} of input ${variable + 1}`;
  }
  if (kind === "symbol" && kiss && variable >= inputs - 2)
    return variable === inputs - 1 ? "next state" : "present state";
  if (kind !== "output") return `input ${place} of ${kiss ? inputs - 2 : inputs}`;
  const { expanders } = syntax;
  if (outputs !== 2 * expanders.length) return `output ${place} of ${outputs}`;
  const output = expanders[signal.index % expanders.length].target.signal.name;
  return `${signal.index < expanders.length ? "g1" : "g2"} of ${output}`;
}

/** The column's name in the header, and its cells in the given parts of the text. */
export function columnSpans({ syntax }: PlaDocument, column: number, parts: readonly Span[]): Span[] {
  const { declaration } = syntax.columns[column].signal;
  const spans = declaration ? [bare(declaration)] : [];
  for (const part of parts) {
    const { first, end } = rowsWithin(syntax.rows, part);
    for (let row = first; row < end && spans.length < MOST_HIGHLIGHTS; row++) {
      const cell = cellSpan(syntax, row, column);
      if (cell) spans.push(cell);
    }
  }
  return spans;
}

/** The rows near an offset, for a client that does not say what is in sight. */
export function rowsAround({ rows }: Syntax, offset: number): Span[] {
  if (rows.count === 0) return [];
  const { first } = rowsWithin(rows, { start: offset, end: offset });
  return [
    {
      start: rows.starts[Math.max(0, first - ROWS_AROUND)],
      end: rows.ends[Math.min(rows.count - 1, first + ROWS_AROUND)],
    },
  ];
}
