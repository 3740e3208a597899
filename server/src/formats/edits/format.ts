import { DOT, endOfLine, HASH, skipBlanks } from "../characters";
import type { DiagnosticCode, TextEdit } from "../diagnostics";
import { forEachCell, spanAt } from "../locate";
import { Tokens } from "../parse/tokens";
import type { PlaDocument } from "../read";
import { listsSet, rowSpan, type Directive, type Keyword, type Span, type Syntax } from "../syntax";
import { editsBetween, lineEndsBetween } from "./spans";

/** A longer symbol sticks out, instead of pushing every row to the right. */
const WIDEST_ALIGNED_SYMBOL = 32;

/** One line of the result, and the text that it comes from. */
interface Line extends Span {
  readonly role: Keyword | "unknown" | "comment" | "body";
  text: string;
  followsBlank?: boolean;
}

/** Errors of meaning, which leave no doubt about what is written where. */
const HARMLESS_ERRORS = new Set<DiagnosticCode>([
  "on-meets-off",
  "undefined-name",
  "circular-name",
  "missing-equation",
]);

const SIZES: readonly Line["role"][] = [".mv", ".i", ".o"];
const NEEDS_NO_SIZES = new Set<Line["role"]>(["comment", "unknown", ".type", ".p"]);
const MAY_FOLLOW_ROWS = new Set<Line["role"]>(["comment", "unknown", "body", ".e", ".end"]);

/** No edits for a file whose layout is in doubt: formatting it would settle a mistake in silence. */
export function format({ syntax, diagnostics }: PlaDocument): TextEdit[] {
  const isInDoubt = diagnostics.some(
    ({ severity, code }) =>
      (severity === "error" && !HARMLESS_ERRORS.has(code)) || code === "row-above-header" || code === "row-split",
  );
  if (isInDoubt) return [];
  const { text, lineEnd, ignored } = syntax;
  const lines = [directiveLines(syntax), rowLines(syntax), equationLines(syntax), commentLines(syntax)].flat();
  if (ignored) lines.push({ ...ignored, role: "comment", text: text.slice(ignored.start, ignored.end) });
  lines.sort((a, b) => a.start - b.start);
  const written = putHeaderFirst(placeComments(text, lines)).map(
    (line, index) => (line.followsBlank && index > 0 ? lineEnd : "") + line.text + lineEnd,
  );
  return editsBetween(text, (text.startsWith("\ufeff") ? "\ufeff" : "") + written.join(""));
}

function directiveLines({ directives, text }: Syntax): Line[] {
  const written = ({ keyword, head, words, start, end }: Directive): string => {
    if (!keyword) return text.slice(start, end);
    if (keyword === "#.expander") return `${keyword} ${spaceTokens(text, head.end, end).text}`;
    const argument = words.map((word) => word.text).join(keyword.endsWith(".phase") ? "" : " ");
    return `${keyword} ${keyword === ".type" ? argument.toLowerCase() : argument}`.trimEnd();
  };
  return directives.map((directive) => {
    const { start, end, keyword = "unknown" } = directive;
    return { start, end, role: keyword, text: written(directive) };
  });
}

/** Each row on one line, with a blank between its fields and nowhere else. Symbols line up. */
function rowLines(syntax: Syntax): Line[] {
  const { rows, columns, text } = syntax;
  const startsField = columns.map(
    ({ kind, variable }, column) => column > 0 && kind !== "input" && variable !== columns[column - 1].variable,
  );
  const symbolWidths = columns.map(() => 0);
  for (let row = 0; row < rows.count && syntax.layout?.fields.some((field) => field.symbolic); row++) {
    forEachCell(syntax, row, (column, start, end) => {
      if (end - start <= WIDEST_ALIGNED_SYMBOL) symbolWidths[column] = Math.max(symbolWidths[column], end - start);
    });
  }
  // Where 3 is ambiguous it stays, with its warning.
  const synonyms: Record<string, string> = {
    2: "-",
    x: "-",
    X: "-",
    4: "1",
    3: listsSet(syntax.type, "r") ? "3" : "~",
  };
  return Array.from({ length: rows.count }, (_, row) => {
    const parts: string[] = [];
    forEachCell(syntax, row, (column, start, end) => {
      const cell = text.slice(start, end);
      if (startsField[column]) parts.push(" ");
      parts.push(columns[column].kind === "symbol" ? cell.padEnd(symbolWidths[column]) : (synonyms[cell] ?? cell));
    });
    return { ...rowSpan(rows, row), role: "body", text: parts.join("") };
  });
}

/** An equation keeps its line breaks. */
function equationLines({ equations, directives, text }: Syntax): Line[] {
  const lines: Line[] = [];
  for (const equation of equations) {
    for (let start = equation.start; start < equation.end;) {
      const end = Math.min(endOfLine(text, start), equation.end);
      if (text.charCodeAt(start) !== HASH && !spanAt(directives, start)) {
        const line = spaceTokens(text, start, end);
        lines.push({ start, end: line.end, role: "body", text: (start > equation.start ? "  " : "") + line.text });
      }
      start = skipBlanks(text, end, equation.end);
    }
  }
  return lines;
}

/** The tokens of one line, up to its comment. */
function spaceTokens(text: string, start: number, end: number): { text: string; end: number } {
  const tokens = new Tokens(text, { starts: Int32Array.of(start), ends: Int32Array.of(end) });
  const words = Array.from({ length: tokens.count }, (_, token) => tokens.written(token));
  const isTight = (token: number): boolean =>
    token === 0 ||
    words[token] === ")" ||
    ["(", "!"].includes(words[token - 1]) ||
    (words[token - 1] === "~" && words[token] === "(") ||
    (words[token - 1] === ")" && words[token] === ";");
  const spaced = words.map((word, token) => (isTight(token) ? word : ` ${word}`));
  return { text: spaced.join(""), end: tokens.span(tokens.count - 1).end };
}

function commentLines({ comments, text }: Syntax): Line[] {
  return comments.map(({ start, end, kind }) => {
    // ABC refuses a bare title.
    return { start, end, role: "comment", text: (kind === "title" ? "# " : "") + text.slice(start, end) };
  });
}

/** A comment at the end of a line stays there. One inside a wrapped row or directive goes above it. */
function placeComments(text: string, lines: readonly Line[]): Line[] {
  const placed: Line[] = [];
  let reached = 0;
  for (const line of lines) {
    const last = placed.at(-1);
    const lineEnds = lineEndsBetween(text, reached, line.start);
    if (last && line.start < reached) {
      // At the start of a line, `#.phase` would be a directive.
      const comment = line.text.charCodeAt(1) === DOT ? `# ${line.text}` : line.text;
      placed.splice(-1, 0, { ...line, text: comment, followsBlank: last.followsBlank });
      last.followsBlank = false;
    } else if (last && line.role === "comment" && lineEnds === 0) last.text += ` ${line.text}`;
    else placed.push({ ...line, followsBlank: lineEnds > 1 });
    reached = Math.max(reached, line.end);
  }
  return placed;
}

/** Espresso needs the sizes before the names, and the whole header before the rows. */
function putHeaderFirst(lines: readonly Line[]): Line[] {
  const firstRow = lines.findIndex(({ role }) => role === "body");
  const isLate = (line: Line, index: number): boolean =>
    firstRow >= 0 && index > firstRow && !MAY_FOLLOW_ROWS.has(line.role);
  const headerEnd = lines.findLastIndex(({ role }, index) => index < firstRow && !MAY_FOLLOW_ROWS.has(role)) + 1;
  const rest = lines.filter((line, index) => !isLate(line, index));
  const ordered = [...rest.slice(0, headerEnd), ...lines.filter(isLate), ...rest.slice(headerEnd)];

  const needing = ordered.filter(({ role }) => !NEEDS_NO_SIZES.has(role));
  const sizes = SIZES.flatMap((size) => needing.find(({ role }) => role === size) ?? []);
  if (sizes.every((size, index) => needing[index] === size)) return ordered;
  return ordered.flatMap((line) => [...(line === needing[0] ? sizes : []), ...(sizes.includes(line) ? [] : [line])]);
}
