import { applyEdits, type TextEdit } from "../diagnostics";
import { LineIndex } from "../line-index";
import { cellSpan, rowAt } from "../locate";
import { readPla, requireDesign, type PlaDocument } from "../read";
import { quoted } from "../report";
import type { NameUse } from "../syntax";
import { Refusal } from "../../logic/limits";
import { counted } from "../../logic/wording";
import { columnAt } from "./column-at";
import { columnEdits, columnNames } from "./column-edits";
import { columnGroups, type ColumnGroup } from "./column-groups";
import { changeList, type ListChange } from "./list-edit";
import { checkNewName, declareDefaults, rivalsOf } from "./name-lists";
import { saysSomething } from "./navigation";
import { editsBetween } from "./spans";

export interface ChangedColumns {
  readonly edits: TextEdit[];
  /** Where the cursor follows the column to, in the new text. */
  readonly cursor: { line: number; character: number };
  /** Present if the outputs that remain may have changed. */
  readonly warning?: string;
}

/** Adds, removes or moves a member of `columnGroups(syntax)[groupIndex]`. It throws `Refusal` where that makes no sense. */
export function changeColumns(
  document: PlaDocument,
  groupIndex: number,
  change: ListChange,
  cursor: number,
): ChangedColumns {
  requireDesign(document);
  const group = columnGroups(document.syntax)[groupIndex];
  checkChange(document, group, change);

  // Default names go by position, so they are written out before any position changes.
  const declarations = declareDefaults(document.syntax, group);
  const named = declarations.length > 0 ? edited(document, declarations) : document;
  const result = edited(named, columnEdits(named.syntax, columnGroups(named.syntax)[groupIndex], change));
  const newGroup = columnGroups(result.syntax)[groupIndex];
  const namesOf = ({ members }: ColumnGroup): string[] => members.map((member) => member.name);
  const expected = changeList(namesOf(group), change, change.action === "add" ? change.name : "");
  if (namesOf(newGroup).join(" ") !== expected.join(" ") || result.syntax.rows.count !== document.syntax.rows.count) {
    throw new Refusal("The wrapped lines of this file would be read differently. Format the document first.");
  }
  // A name such as ~a would take over the places that mean "not a".
  const added = change.action === "add" ? newGroup.members[change.at] : undefined;
  const isTarget = (use: NameUse): boolean => result.syntax.equations.some(({ target }) => target === use);
  if (
    result.syntax.equations.length > 0 &&
    result.syntax.names.some((use) => use.signal === added && use.inExpression && !isTarget(use))
  )
    throw new Refusal("The equations already spell that name, with another meaning. Choose another.");

  const member = change.action === "move" ? change.to : Math.min(change.at, expected.length - 1);
  const isInG2 =
    group.members !== group.signals && (columnAt(document, cursor) ?? 0) >= group.firstColumn + group.members.length;
  const place = member + (isInG2 ? expected.length : 0);
  const row = rowAt(document.syntax, cursor);
  const target =
    row === undefined
      ? newGroup.signals[place].declaration
      : cellSpan(result.syntax, row, newGroup.firstColumn + place);
  return {
    edits: editsBetween(document.text, result.text),
    cursor: new LineIndex(result.text).positionAt(target!.start),
    warning: change.action === "remove" ? removalWarning(document, group, change.at) : undefined,
  };
}

function edited(document: PlaDocument, edits: readonly TextEdit[]): PlaDocument {
  const result = readPla(applyEdits(document.text, edits), { hints: false });
  const error = result.diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Refusal(`That would leave the file with an error: ${error.message}`);
  return result;
}

function checkChange({ syntax }: PlaDocument, group: ColumnGroup, change: ListChange): void {
  const { kind, members } = group;
  const countsColumns = syntax.directives.find(
    ({ keyword, words }) =>
      (kind === "input"
        ? keyword === ".pair" || keyword === ".symbolic"
        : kind === "output" && keyword === ".symbolic-output") &&
      words.slice(keyword === ".pair" ? 1 : 0).some((word) => /^\(?\d+[);]?$/.test(word.text)),
  );
  if (countsColumns)
    throw new Refusal(`${countsColumns.keyword} gives ${kind}s by their numbers. Write their names there first.`);
  if (change.action === "add") {
    for (const name of [change.name, ...columnNames(group, change.name)])
      checkNewName(name, rivalsOf(syntax, kind, group));
    return;
  }
  const member = members[change.at];
  const name = quoted(member.name);
  if (change.action === "move") {
    if (members[change.to]) return;
    throw new Refusal(
      `${name} is the ${change.to < 0 ? "first" : "last"} ${kind} already, and a column stays among its own kind.`,
    );
  }
  if (members.length === 1) throw new Refusal(`${name} is the only ${kind} here, so it cannot be removed.`);
  if (kind === "input" && syntax.names.some(({ signal, inExpression }) => signal === member && inExpression)) {
    throw new Refusal(`Equations read ${name}. Take it out of them first.`);
  }
}

function removalWarning(
  { syntax }: PlaDocument,
  { kind, firstColumn, members }: ColumnGroup,
  member: number,
): string | undefined {
  if (kind !== "input") return undefined;
  let readers = 0;
  for (let row = 0; row < syntax.rows.count; row++) {
    if (saysSomething(syntax, firstColumn + member, cellSpan(syntax, row, firstColumn + member)!)) readers++;
  }
  if (readers === 0) return undefined;
  return `${counted(readers, "rows")} had a 0 or 1 for ${quoted(members[member].name)}, so the function may have changed. Undo brings it back.`;
}
