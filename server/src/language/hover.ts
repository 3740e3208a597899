import type { Chip } from "../devices/chips";
import { cellAt, directiveAt, nameAt, rowAt } from "../formats/locate";
import { isFitterFile } from "../formats/meaning/pins";
import type { PlaDocument } from "../formats/read";
import { rowSpan, type Directive, type Keyword, type Signal, type Span } from "../formats/syntax";
import { describeGates } from "../logic/cost";
import type { Design } from "../logic/design";
import { commandLink, SHOW_EQUATIONS } from "./commands";
import { figuresInFile } from "./comparison";
import type { Insight } from "./insight";
import { KEYWORD_HELP, TYPE_HELP } from "./keywords";
import { outputEquation } from "./output-equation";
import { pinListHover, pinRemark } from "./pin-help";
import { codeSpan, escapeMarkdown } from "./plain-text";
import { describeRow, nameList } from "./row-hover";
import { savingsTable } from "./savings-table";

export interface Hover {
  readonly range: Span;
  readonly markdown: string;
}

export interface HoverContext {
  readonly pla: PlaDocument;
  readonly insight: Insight;
  /** The device, if it is a GAL. */
  readonly chip?: Chip;
  /** The document's URI, for a client that runs command links. */
  readonly linkUri?: string;
}

type Section = string | undefined;

/** These speak of the design as a whole, so they show its savings. */
const HEADER_KEYWORDS: readonly Keyword[] = [".i", ".o", ".mv", ".ilb", ".ob", ".type", ".p"];

const EQUATION_WIDTH = 80;

export function hoverAt(context: HoverContext, offset: number): Hover | undefined {
  const { pla } = context;
  const { syntax } = pla;
  const name = nameAt(syntax, offset);
  if (name) return hover(name, signalSections(context, name.signal));
  const directive = directiveAt(syntax, offset);
  if (directive) return hover(directive, directiveSections(context, directive));
  const row = rowAt(syntax, offset);
  if (row === undefined) return pinListHover(syntax, offset, context.chip);
  if (syntax.rows.broken[row]) return undefined;
  const cell = cellAt(syntax, offset);
  if (!cell) return hover(rowSpan(syntax.rows, row), [describeRow(pla, row)]);
  // Each cell is a range of its own, so that the hover follows the pointer from column to column.
  const { kind, signal } = syntax.columns[cell.column];
  return hover(cell, [describeRow(pla, row), ...(kind === "output" ? signalSections(context, signal) : [])]);
}

function hover({ start, end }: Span, sections: Section[]): Hover | undefined {
  const markdown = sections.filter(Boolean).join("\n\n---\n\n");
  return markdown ? { range: { start, end }, markdown } : undefined;
}

function directiveSections(context: HoverContext, directive: Directive): Section[] {
  const { keyword } = directive;
  if (!keyword) return [];
  const { pla, insight } = context;
  let help = `${codeSpan(keyword)} ${KEYWORD_HELP[keyword]}`;
  if (keyword === ".type") help += ` ${codeSpan(pla.syntax.type)}: ${TYPE_HELP[pla.syntax.type]}`;
  if (keyword === ".phase" || keyword === "#.phase") help += `\n\n${phaseReading(pla, directive)}`;
  if (!HEADER_KEYWORDS.includes(keyword)) return [help];
  if (pla.design?.specification.kind === "equations")
    help += ` As written: **${describeGates(figuresInFile(pla.design))}**.`;
  const fit = insight.fit && escapeMarkdown(`${insight.fit.summary} ${insight.fit.note}`);
  // The table fills what a hover shows without scrolling, so only the help that is hard to guess comes before it.
  return insight.estimate().state === "known" && keyword !== ".type"
    ? [savings(context), fit, help]
    : [help, savings(context), fit];
}

/** `.phase` has two meanings in the wild, and a wrong guess inverts an output. */
function phaseReading({ syntax }: PlaDocument, { keyword, words }: Directive): string {
  const marks = words.map(({ text }) => text).join("");
  const outputs = syntax.columns.filter(({ kind }) => kind === "output");
  const marked = outputs.filter((_, index) => marks[index] === "0").map(({ signal }) => signal.name);
  if (marked.length === 0) return "No output is marked 0, so nothing is complemented.";
  const names = nameList(marked);
  if (keyword === "#.phase") return `Here the rows give the **complement** of ${names}.`;
  if (isFitterFile(syntax))
    return `In a file of CUPL or ABEL it is no request: the pins of ${names} get the **complement** of their columns.`;
  return (
    `Trilevel reads it as Espresso does: the rows give ${names} **as they are, not inverted**. ` +
    "MAME's files use `.phase` to mean an inverted output. For that reading, write `#.phase` instead."
  );
}

function signalSections(context: HoverContext, signal: Signal): Section[] {
  const { syntax, design } = context.pla;
  const name = codeSpan(signal.name);
  const place = `${signal.index + 1} of ${syntax.signals.filter(({ kind }) => kind === signal.kind).length}`;
  if (signal.kind === "input") return [`${name} is input ${place}.${pinRemark(context.pla, signal)}`];
  if (signal.kind === "value") return [`${name} is value ${signal.index} of a multiple-valued input.`];
  if (signal.kind === "intermediate") return [`${name} is an intermediate signal.`];

  const column = syntax.columns.find((candidate) => candidate.signal === signal);
  const output = column ? column.output : signal.index;
  if (!design || output === undefined) return [`${name} is ${signal.kind} ${place}.`];
  const { outputs } = design.names;
  const sum = signal.index < outputs.length ? "g1" : "g2";
  const role = signal.kind === "column" ? `the sum ${sum} of ${codeSpan(outputs[output])}` : `output ${place}`;
  const { fit } = context.insight;
  const usage = fit && escapeMarkdown(`On ${fit.deviceName} it ${fit.outputs[output].message}.`);
  return [
    `${name} is ${role}.${pinRemark(context.pla, signal)}${equationOf(context, design, output)}`,
    usage,
    savings(context, output),
  ];
}

function equationOf({ pla, linkUri }: HoverContext, design: Design, output: number): string {
  const { lines, isCut } = outputEquation(pla.syntax, design, output);
  const label = isCut ? "Show it whole" : "Show all equations";
  const link = linkUri === undefined ? "" : `&emsp;[${label}](${commandLink(SHOW_EQUATIONS.id, linkUri)})`;
  return `${link}\n\n${lines.flatMap(wrapped).map(codeSpan).join("  \n")}`;
}

/** Broken before an OR or an XOR, as a long line would make the hover as wide as the editor. */
function wrapped(equation: string): string[] {
  const lines: string[] = [];
  for (const term of equation.split(/ (?=[|^] )/)) {
    if (lines.length > 0 && lines.at(-1)!.length + term.length < EQUATION_WIDTH) lines.push(`${lines.pop()} ${term}`);
    else lines.push(term);
  }
  return lines;
}

function savings({ pla: { design, syntax }, insight, linkUri }: HoverContext, output?: number): Section {
  if (!design) return "There is no estimate while the file has errors.";
  return savingsTable({ design, rowsInFile: syntax.rows.count, output, linkUri }, insight.estimate(output));
}
