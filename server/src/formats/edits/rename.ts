import { applyEdits, type TextEdit } from "../diagnostics";
import { quoteName } from "../names";
import { readPla, type PlaDocument } from "../read";
import { bare, quoted } from "../report";
import type { Signal, Span, Syntax } from "../syntax";
import { Refusal } from "../../logic/limits";
import { checkNewName, declareDefaults, nameLists, rivalsOf } from "./name-lists";
import { signalAt } from "./navigation";

/** The name or the cell under the cursor, if its signal can be renamed. Otherwise it throws `Refusal`. */
export function prepareRename({ syntax }: PlaDocument, offset: number): { signal: Signal; span: Span } {
  const found = signalAt(syntax, offset);
  if (!found) throw new Refusal("Put the cursor on a signal's name, or on a cell of its column.");
  if (found.signal.kind === "input" && found.signal.index >= syntax.layout!.binaryInputs) {
    throw new Refusal("A PLA has no place for the name of a multiple-valued input. Its values can be renamed.");
  }
  return found;
}

/** Throws `Refusal` for a name that is taken, or that the file could not hold. */
export function rename(document: PlaDocument, offset: number, name: string): TextEdit[] {
  const { syntax } = document;
  const { signal } = prepareRename(document, offset);
  if (name === signal.name) return [];
  const newNames = new Map([[signal, name], ...expanderColumns(syntax, signal, name)]);
  const lists = nameLists(syntax);
  const edits: TextEdit[] = [];
  for (const [renamed, newName] of newNames) {
    const list = lists.find(({ signals }) => signals.includes(renamed));
    const rivals = rivalsOf(syntax, renamed.kind, list).filter((rival) => !newNames.has(rival));
    checkNewName(newName, rivals);
    if (list && !renamed.declaration)
      edits.push(...declareDefaults(syntax, list, (own) => newNames.get(own) ?? own.name));
  }
  for (const use of syntax.names) {
    const newName = newNames.get(use.signal);
    if (newName !== undefined) edits.push({ range: bare(use), text: use.inExpression ? quoteName(newName) : newName });
  }
  edits.push(...pinEdits(syntax, signal, name));

  const after = readPla(applyEdits(document.text, edits), { hints: false });
  const read = after.syntax.signals.find((other) => other.name === name && other.kind === signal.kind);
  // A name such as ~a would take over the places that mean "not a".
  const usesOf = ({ names }: Syntax, used: Signal): number =>
    names.filter((use) => use.signal === used && use.inExpression).length;
  if (
    !read ||
    (document.design && usesOf(after.syntax, read) !== usesOf(syntax, signal)) ||
    errorCount(after) > errorCount(document)
  ) {
    throw new Refusal(`${quoted(name)} would be read as something else in this file. Choose another name.`);
  }
  return edits;
}

/** The columns `f_g1` and `f_g2` follow the output `f`. Columns with names of their own keep them. */
function expanderColumns(syntax: Syntax, output: Signal, name: string): [Signal, string][] {
  if (output.kind !== "output") return [];
  return ["_g1", "_g2"].flatMap((suffix) =>
    syntax.signals
      .filter((signal) => signal.kind === "column" && signal.name === output.name + suffix)
      .map((column): [Signal, string] => [column, name + suffix]),
  );
}

/** The pragmas of CUPL and ispLEVER list signals as `name`, `name:pin` or `name-:pin`. */
function pinEdits({ comments, text }: Syntax, signal: Signal, name: string): TextEdit[] {
  if (signal.kind === "value") return [];
  return comments.flatMap(({ start, end, kind }) => {
    const head = kind === "pragma" && /^#\$\s*(PINS|NODES)\s+\d+/.exec(text.slice(start, end));
    if (!head) return [];
    const listStart = start + head[0].length;
    return [...text.slice(listStart, end).matchAll(/\S+/g)]
      .filter(([pin]) => pin === signal.name || pin.replace(/[-+]?(:\w+)?$/, "") === signal.name)
      .map(({ index }) => ({
        range: { start: listStart + index, end: listStart + index + signal.name.length },
        text: name,
      }));
  });
}

function errorCount({ diagnostics }: PlaDocument): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}
