import { forEachCell, outputCellMeaning } from "../../formats/locate";
import type { PlaDocument } from "../../formats/read";
import type { Column, Signal, Span, Syntax } from "../../formats/syntax";
import { itemsWithin, rowsWithin } from "../../formats/edits/spans";

/** The kinds of cell are declared in package.json; the others are standard. */
export const TOKEN_TYPES = [
  "inputCell",
  "onCell",
  "offCell",
  "dontCareCell",
  "silentCell",
  "parameter",
  "function",
  "enumMember",
  "variable",
] as const;
type TokenType = (typeof TOKEN_TYPES)[number];

interface Token {
  readonly start: number;
  end: number;
  readonly type: TokenType;
}

/** More would colour all of a huge file, and hold up the server's thread. */
const MOST_TOKENS = 200_000;

const NAME_TYPES: Record<Signal["kind"], TokenType> = {
  input: "parameter",
  value: "enumMember",
  output: "function",
  column: "function",
  intermediate: "variable",
};

const OUTPUT_TYPES = { on: "onCell", off: "offCell", dontCare: "dontCareCell", nothing: "silentCell" } as const;

/** The colours of the names and cells in a span, in order. Neighbours of one kind are one token. */
export function semanticTokens({ syntax }: PlaDocument, span: Span): Token[] {
  const cells: Token[] = [];
  const { first, end } = rowsWithin(syntax.rows, span);
  for (let row = first; row < end && cells.length < MOST_TOKENS; row++) {
    forEachCell(syntax, row, (column, start, end) => {
      const type = cellType(syntax, syntax.columns[column], syntax.text.slice(start, end));
      const last = cells.at(-1);
      if (last?.end === start && last.type === type) last.end = end;
      else if (type) cells.push({ start, end, type });
    });
  }
  const names = itemsWithin(syntax.names, span)
    .slice(0, MOST_TOKENS)
    .map(({ start, end, signal }) => ({ start, end, type: NAME_TYPES[signal.kind] }));
  return cells.concat(names).sort((a, b) => a.start - b.start);
}

/** Nothing for a bad cell, and for a symbol, which is a name. */
function cellType(syntax: Syntax, { kind }: Column, cell: string): TokenType | undefined {
  if (kind === "symbol") return undefined;
  if (kind === "value") return cell === "1" ? "inputCell" : cell === "0" ? "silentCell" : undefined;
  if (kind === "input") return "01".includes(cell) ? "inputCell" : "-2xX".includes(cell) ? "silentCell" : undefined;
  if (!"01234-~xX".includes(cell)) return undefined;
  // The arrays of a three-level file are plain sums, whatever its type.
  return OUTPUT_TYPES[outputCellMeaning(syntax.expanders.length > 0 ? "f" : syntax.type, cell)];
}
