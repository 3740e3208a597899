import { endOfLine } from "../characters";
import type { TextEdit } from "../diagnostics";
import { insertion, removal } from "../fixes";
import { forEachCell } from "../locate";
import { quoteName } from "../names";
import { labelledVariable } from "../parse/layout";
import type { Directive, Keyword, Span, Syntax, Word } from "../syntax";
import type { ColumnGroup } from "./column-groups";
import { editList, type ListChange } from "./list-edit";

/** Every edit that a change of columns takes, in a file that has no errors and names all the group's columns. */
export function columnEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  return [
    sizeEdits(syntax, group, change),
    nameEdits(syntax, group, change),
    cellEdits(syntax, group, change),
    ...(group.kind === "output"
      ? [phaseEdits, expanderEdits, equationEdits].map((edits) => edits(syntax, group, change))
      : []),
  ].flat();
}

/** The names of the columns of a new member. */
export function columnNames({ signals, members }: ColumnGroup, name: string): string[] {
  return signals.length > members.length ? [`${name}_g1`, `${name}_g2`] : [name];
}

/** One array of items for a plain group; those of g1 and those of g2 for the outputs of a three-level file. */
function arraysOf<Item>(items: readonly Item[], { members }: ColumnGroup): Item[][] {
  return [items.slice(0, members.length), items.slice(members.length)].filter((array) => array.length > 0);
}

function directivesOf({ directives }: Syntax, ...keywords: (Keyword | undefined)[]): Directive[] {
  return directives.filter(({ keyword }) => keywords.includes(keyword));
}

function sizeEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  if (change.action === "move") return [];
  const layout = syntax.layout!;
  const step = ((change.action === "add" ? 1 : -1) * group.signals.length) / group.members.length;
  const resize = (word: Word): TextEdit => ({ range: word, text: String(Math.abs(Number(word.text)) + step) });
  const sizes = directivesOf(syntax, ".mv", group.kind === "input" ? ".i" : ".o").flatMap(({ keyword, words }) => {
    if (keyword !== ".mv") return words;
    return group.kind === "input" ? words.slice(0, 2) : words[2 + group.variable - layout.binaryInputs];
  });
  // `.label` counts the binary inputs too.
  const labels = (group.kind === "input" ? directivesOf(syntax, ".label") : []).flatMap((label) => {
    const variable = labelledVariable(label, layout)!;
    return variable < change.at ? [] : [{ range: label.words[0], text: `var=${Math.max(0, variable + step)}` }];
  });
  return [...sizes.map(resize), ...labels];
}

function nameEdits({ text }: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  const added = columnNames(group, change.action === "add" ? change.name : "");
  const names = group.signals.map((signal) => signal.declaration!);
  return arraysOf(names, group).map((array, side) => editList(text, array, change, added[side], " "));
}

/** A new input is free in every row, and a new output is 0. A new value goes wherever all the others do. */
function cellEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  const { text, rows } = syntax;
  const edits: TextEdit[] = [];
  for (let row = 0; row < rows.count; row++) {
    const cells: Span[] = [];
    forEachCell(syntax, row, (column, start, end) => {
      if (column >= group.firstColumn && cells.length < group.signals.length) cells.push({ start, end });
    });
    const isFull = group.kind === "value" && cells.every(({ start }) => text[start] === "1");
    const added = group.kind === "input" ? "-" : isFull ? "1" : "0";
    const isSpaced = cells.length > 1 && cells.slice(1).every(({ start }) => text[start - 1] === " ");
    for (const array of arraysOf(cells, group)) edits.push(editList(text, array, change, added, isSpaced ? " " : ""));
  }
  return edits;
}

function phaseEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  return directivesOf(syntax, ".phase", "#.phase").flatMap(({ words }) => {
    const digits = words.flatMap((word) =>
      [...word.text].map((_, at) => ({ start: word.start + at, end: word.start + at + 1 })),
    );
    return arraysOf(digits, group).map((array) => editList(syntax.text, array, change, "1", ""));
  });
}

function expanderEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  const { text, lineEnd } = syntax;
  const lines = directivesOf(syntax, "#.expander").map(({ start, end }) => ({ start, end: endOfLine(text, end) }));
  if (lines.length === 0) return [];
  const name = change.action === "add" ? change.name : "";
  const added = `#.expander ${quoteName(name)} = ${columnNames(group, name).map(quoteName).join(" ^ ")}`;
  return [editList(text, lines, change, added, lineEnd)];
}

/** The equation of a removed output stays, as an intermediate, if another equation reads it. */
function equationEdits(syntax: Syntax, group: ColumnGroup, change: ListChange): TextEdit[] {
  const { text, lineEnd, equations, names } = syntax;
  if (equations.length === 0 || change.action === "move") return [];
  if (change.action === "add") {
    return [insertion(endOfLine(text, equations[equations.length - 1].end), `${lineEnd}${quoteName(change.name)} = 0`)];
  }
  const output = group.members[change.at];
  const isRead = names.filter(({ signal, inExpression }) => signal === output && inExpression).length > 1;
  return equations
    .filter(({ target }) => target.signal === output && !isRead)
    .map((equation) => removal(text, equation));
}
