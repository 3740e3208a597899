import { cellAt, cellSpan, nameAt, outputCellMeaning } from "../locate";
import type { PlaDocument } from "../read";
import { bare } from "../report";
import { findDirective, type Signal, type Span, type Syntax } from "../syntax";

/** A longer list is more complete, and slower to show. */
const MOST_REFERENCES = 5000;

/** The signal of the name or the cell under the cursor, and the span of that. */
export function signalAt(syntax: Syntax, offset: number): { signal: Signal; span: Span } | undefined {
  const name = nameAt(syntax, offset);
  if (name) return { signal: name.signal, span: bare(name) };
  const cell = cellAt(syntax, offset);
  return cell && { signal: syntax.columns[cell.column].signal, span: bare(cell) };
}

/** A signal's equation if the cursor is not on it, or else its name in the header, or else the size that implies it. */
export function definitionAt({ syntax }: PlaDocument, offset: number): Span | undefined {
  const found = signalAt(syntax, offset);
  if (!found) return undefined;
  const { signal, span } = found;
  const target = syntax.equations.find((equation) => equation.target.signal === signal)?.target;
  const size = findDirective(syntax, signal.kind === "input" ? ".i" : ".o", ".mv");
  const definition = target && target.start !== span.start ? target : (signal.declaration ?? size);
  return definition && bare(definition);
}

/** Where the signal under the cursor is named. */
export function namesAt({ syntax }: PlaDocument, offset: number): Span[] {
  const signal = signalAt(syntax, offset)?.signal;
  return syntax.names
    .filter((name) => name.signal === signal)
    .slice(0, MOST_REFERENCES)
    .map(bare);
}

/** Where a signal is named, and the cells that say something about it. */
export function referencesAt(document: PlaDocument, offset: number, withDeclaration: boolean): Span[] {
  const { syntax } = document;
  const signal = signalAt(syntax, offset)?.signal;
  const spans = namesAt(document, offset).filter(
    ({ start }) => withDeclaration || start !== signal?.declaration?.start,
  );
  const column = syntax.columns.findIndex((column) => column.signal === signal);
  for (let row = 0; column >= 0 && row < syntax.rows.count && spans.length < MOST_REFERENCES; row++) {
    const cell = cellSpan(syntax, row, column);
    if (cell && saysSomething(syntax, column, cell)) spans.push(cell);
  }
  return spans;
}

export function saysSomething({ columns, text, type }: Syntax, column: number, cell: Span): boolean {
  const written = text.slice(cell.start, cell.end);
  switch (columns[column].kind) {
    case "input":
      return written === "0" || written === "1";
    case "value":
      return written === "1";
    case "symbol":
      return true;
    case "output":
      return outputCellMeaning(type, written) !== "nothing";
  }
}
