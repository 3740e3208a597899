import type { Chip } from "../../devices/chips";
import { cellAt, directiveAt, spanAt } from "../../formats/locate";
import { quoteName } from "../../formats/names";
import type { PlaDocument } from "../../formats/read";
import { KEYWORDS, PLA_TYPES, type Keyword, type Signal, type Span, type Syntax } from "../../formats/syntax";
import { counted } from "../../logic/wording";
import { KEYWORD_HELP, TYPE_HELP } from "../keywords";
import { symbolsOf } from "../../formats/edits/name-lists";
import { startOfLine } from "../../formats/edits/spans";
import { pinListCompletions, suffixCompletions } from "./chip-completion";
import type { Completion } from "./completion-item";
import { truthTableSnippet } from "./truth-table";

const REPEATABLE = new Set<Keyword>([".label", ".symbolic", ".symbolic-output", "#.expander"]);
/** A longer list misses fewer names, and opens later. */
const MOST_NAMES = 5000;

export function completionsAt({ syntax }: PlaDocument, offset: number, chip?: Chip): Completion[] {
  const { text, ignored } = syntax;
  if (ignored && offset > ignored.start) return [];
  const line = text.slice(startOfLine(text, offset), offset);
  const words = line.trimStart().split(/\s+/);
  const word = words[words.length - 1];
  const span = { start: offset - word.length, end: offset };
  if (words.length === 1 && /^#?\./.test(word)) return keywords(syntax, span);
  if (words[0].startsWith("#$")) return pinListCompletions(syntax, line, span, chip);
  // Blanks before the cursor belong to no directive, row or comment.
  const lastWritten = line.trim() === "" ? offset : offset - (line.length - line.trimEnd().length);
  if ((spanAt(syntax.comments, lastWritten)?.start ?? offset) < offset) return [];
  if (words.at(-2)?.toLowerCase() === ".type") {
    return PLA_TYPES.map((type) => ({ label: type, kind: "type", span, text: type, help: TYPE_HELP[type] }));
  }
  const directive = line.trim() === "" ? undefined : directiveAt(syntax, lastWritten);
  if (directive?.keyword === "#.expander") {
    const expanders = syntax.directives.filter(({ keyword }) => keyword === "#.expander");
    const columns = syntax.signals.filter(({ kind }) => kind === "column");
    const own = columns.filter(({ index }) => index % Math.ceil(columns.length / 2) === expanders.indexOf(directive));
    return line.includes("=") ? inExpression(own, word, offset) : [];
  }
  if (directive?.keyword === ".pair" || directive?.keyword?.startsWith(".symbolic")) {
    const kind = directive.keyword === ".symbolic-output" ? "output" : "input";
    const signals = syntax.columns.filter((column) => column.kind === kind).map((column) => column.signal);
    return line.includes(";") ? [] : names(signals, { start: span.start + Number(word.startsWith("(")), end: offset });
  }
  if (directive) return directive.keyword === ".ob" ? suffixCompletions(word, offset) : [];
  if (syntax.type === "equations") return inExpression(equationNames(syntax, offset), word, offset);
  if (expectsSymbol(syntax, lastWritten, offset)) {
    const known = symbolsOf(syntax).filter(({ declaration }) => declaration?.start !== span.start);
    return names(known, span);
  }
  if (words.length > 1 || !/^[a-w]*$/i.test(word)) return [];
  return [...tableSnippets(syntax, span), ...(word === "" ? keywords(syntax, span) : [])];
}

/** Those that the file does not have yet. */
function keywords({ directives }: Syntax, span: Span): Completion[] {
  const present = new Set(directives.filter(({ start }) => start !== span.start).map(({ keyword }) => keyword));
  return KEYWORDS.filter((keyword) => REPEATABLE.has(keyword) || !present.has(keyword)).map((keyword) => {
    return { label: keyword, kind: "keyword", span, text: keyword, help: KEYWORD_HELP[keyword] };
  });
}

function tableSnippets(syntax: Syntax, span: Span): Completion[] {
  const table = truthTableSnippet(syntax);
  if (!table) return [];
  const help = `Every input, in ${counted(table.rows, "rows")}.`;
  return [{ label: "truth table", kind: "snippet", span, text: table.snippet, help }];
}

function names(signals: readonly Signal[], span: Span, spell = (name: string) => name): Completion[] {
  return signals.slice(0, MOST_NAMES).map(({ name, kind }) => ({ label: name, kind, span, text: spell(name) }));
}

function inExpression(signals: readonly Signal[], word: string, offset: number): Completion[] {
  const isQuoted = word.split('"').length % 2 === 0;
  const start = isQuoted
    ? word.lastIndexOf('"')
    : Math.max(...[..."!&^|()="].map((mark) => word.lastIndexOf(mark))) + 1;
  const typed = word.slice(start);
  // Enter after a constant must start a new line, and not choose the name `b0`.
  if (typed === "0" || typed === "1") return [];
  return names(signals, { start: offset - typed.length, end: offset }, isQuoted ? JSON.stringify : quoteName);
}

/** The inputs, what earlier equations define, and the outputs that have no equation yet. */
function equationNames({ signals, equations }: Syntax, offset: number): Signal[] {
  const current = equations.findLastIndex(({ start }) => start < offset);
  const equationOf = new Map(equations.map(({ target }, equation) => [target.signal, equation]));
  return signals.filter((signal) => (equationOf.get(signal) ?? -Infinity) < current);
}

function expectsSymbol(syntax: Syntax, lastWritten: number, offset: number): boolean {
  const cell = cellAt(syntax, lastWritten);
  return cell !== undefined && syntax.columns[cell.column + Number(lastWritten < offset)]?.kind === "symbol";
}
