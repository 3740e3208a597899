import { applyEdits, type TextEdit } from "../diagnostics";
import { quoteName } from "../names";
import { pinNamer, readNodeList, readPinList } from "../pin-list";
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
  const pin = renamedPin(syntax, signal, name);
  const ofPin = new Map([...(pin?.signals ?? []), [signal, name]]);
  const newNames = new Map([...ofPin, ...[...ofPin].flatMap((each) => expanderColumns(syntax, ...each))]);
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
  if (pin) edits.push(...pinListEdits(syntax, pin, signal, name));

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

interface RenamedPin {
  readonly from: string;
  readonly to: string;
  /** The new name of each signal on it. */
  readonly signals: readonly [Signal, string][];
}

/** On a chip `q`, `q.D` and `q.OE` are one pin, which a new name for only one of them would take apart. */
function renamedPin(syntax: Syntax, signal: Signal, name: string): RenamedPin | undefined {
  if (signal.kind === "value") return undefined;
  const pinOf = pinNamer(syntax);
  const [from, to] = [pinOf(signal), pinOf({ ...signal, name })];
  const ports = syntax.signals.filter(({ kind }) => kind === "input" || kind === "output");
  // Only the suffix changes, or the column moves to another pin.
  if (from === to || ports.some((port) => pinOf(port) === to)) return undefined;
  // In any other file, an input and an output of one name are a slip, which a rename is to mend.
  const isChip = readPinList(syntax).lines.length > 0 || ports.some((port) => pinOf(port) !== port.name);
  const onPin = isChip && ports.includes(signal) ? ports.filter((port) => pinOf(port) === from) : [];
  return { from, to, signals: onPin.map((port) => [port, to + port.name.slice(from.length)]) };
}

function pinListEdits(syntax: Syntax, { from, to }: RenamedPin, signal: Signal, name: string): TextEdit[] {
  return [...readPinList(syntax).entries, ...readNodeList(syntax).entries]
    .filter((entry) => entry.name === from)
    .map(({ nameRange: { start, end } }) =>
      signal.name !== from && syntax.text.slice(start, end) === signal.name
        ? { range: { start, end }, text: name }
        : { range: { start, end: start + from.length }, text: to },
    );
}

function errorCount({ diagnostics }: PlaDocument): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}
