import { endOfLine } from "../characters";
import type { TextEdit } from "../diagnostics";
import { insertion } from "../fixes";
import { isValidName } from "../names";
import { labelledVariable } from "../parse/layout";
import { quoted } from "../report";
import { findDirective, type Directive, type Signal, type Syntax } from "../syntax";
import { Refusal } from "../../logic/limits";

/** Neighbouring columns that one directive names: the binary inputs, the values of one input, or the outputs. */
export interface NameList {
  readonly kind: "input" | "value" | "output";
  readonly variable: number;
  readonly firstColumn: number;
  readonly signals: readonly Signal[];
  readonly directive?: Directive;
}

export function nameLists(syntax: Syntax): NameList[] {
  const lists: (NameList & { signals: Signal[] })[] = [];
  syntax.columns.forEach(({ kind, variable, signal }, firstColumn) => {
    if (kind === "symbol") return;
    const last = lists.at(-1);
    if (last?.kind === kind && (kind === "input" || last.variable === variable)) last.signals.push(signal);
    else
      lists.push({
        kind,
        variable,
        firstColumn,
        signals: [signal],
        directive: namingDirective(syntax, kind, variable),
      });
  });
  return lists;
}

function namingDirective(syntax: Syntax, kind: NameList["kind"], variable: number): Directive | undefined {
  if (kind === "input") return findDirective(syntax, ".ilb");
  const label = syntax.directives.find(
    (directive) => directive.keyword === ".label" && labelledVariable(directive, syntax.layout!) === variable,
  );
  return (kind === "output" && findDirective(syntax, ".ob")) || label;
}

/** The values that rows give by name, such as the states of a `.kiss` file. */
export function symbolsOf({ columns, signals }: Syntax): Signal[] {
  const inColumns = new Set(columns.map((column) => column.signal));
  return signals.filter((signal) => signal.kind === "value" && signal.declaration && !inColumns.has(signal));
}

/** Writes out the names that a list leaves to their defaults. */
export function declareDefaults(syntax: Syntax, list: NameList, nameOf = (signal: Signal) => signal.name): TextEdit[] {
  const names = list.signals.filter((signal) => !signal.declaration).map(nameOf);
  if (names.length === 0) return [];
  if (list.directive) return [insertion(list.directive.end, ` ${names.join(" ")}`)];
  const head = { input: ".ilb", output: ".ob", value: `.label var=${list.variable}` }[list.kind];
  return [insertion(placeForNames(syntax, list), `${syntax.lineEnd}${head} ${names.join(" ")}`)];
}

/** The end of the line that completes the sizes, or that names the inputs. */
function placeForNames({ directives, text }: Syntax, { kind }: NameList): number {
  const before = [".i", ".o", ".mv", kind === "input" ? ".i" : ".ilb"];
  let last = directives.findLastIndex(({ keyword }) => before.includes(keyword ?? ""));
  if (last < 0) throw new Refusal("This file has no header to hold the names. Add .i and .o first.");
  for (; directives[last + 1]?.start < endOfLine(text, directives[last].end); last++) {
    if ([".e", ".end"].includes(directives[last + 1].keyword ?? "")) return directives[last].end;
  }
  return endOfLine(text, directives[last].end);
}

/** Throws `Refusal` unless the name is well formed and none of the rivals has it. */
export function checkNewName(name: string, rivals: readonly Signal[]): void {
  if (!isValidName(name)) throw new Refusal("A name has at least one character, no blanks, and no # at its start.");
  const rival = rivals.find((signal) => signal.name === name);
  if (rival) throw new Refusal(`The ${rival.kind} ${quoted(name)} already has this name.`);
}

/** The signals whose names a signal of this list, or of no list, must differ from. */
export function rivalsOf(syntax: Syntax, kind: Signal["kind"], list?: NameList): readonly Signal[] {
  if (kind === "value") return list?.signals ?? symbolsOf(syntax);
  return syntax.signals.filter((signal) => signal.kind !== "value");
}
