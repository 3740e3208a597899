import { quoteName } from "../names";
import { readPla } from "../read";
import { quoted, quotedList } from "../report";
import { newFile } from "../write/new-file";
import { define, inOrderOfUse, type Definition } from "./definitions";
import { tokensOf, type Token } from "./equation-tokens";
import { askAt, failAt, type Imported } from "./imported";
import { impliedFactors, spelledOut } from "./implied-products";
import type { ReadOptions } from "./options";
import { checkTableSize, firstError, plaName } from "./result-text";
import { contentLines, withoutCodeComments } from "./source-text";

/** `name = body`, `!name = body`, or `name(a, b) = body`. */
interface Statement {
  readonly line: number;
  readonly name: string;
  readonly isInverted: boolean;
  readonly variables?: readonly string[];
  readonly body: readonly Token[];
}

interface Equation extends Definition {
  /** The equation as a PLA has it, line by line, each with the line that it came from. */
  readonly lines: ReadonlyMap<number, string>;
}

/** What Verilog and C put before the name. */
const DECLARATION = String.raw`assign|wire|const|bool|int|unsigned|u?int\d+_t`;
const IS_DECLARATION = new RegExp(`^(?:${DECLARATION})$`);
const STARTS_EQUATION = new RegExp(
  String.raw`^(?:(?:${DECLARATION})\s+)*[^\s=,;|]+\s*(?:\([^()]*\)\s*)?[<:]?=(?![=>])`,
);

export function isEquations(sample: string): boolean {
  const lines = contentLines(withoutCodeComments(sample)).map(({ text }) => text);
  const first = lines.findIndex((line) => STARTS_EQUATION.test(line));
  // A title such as "Y = A AND B" may stand above a table.
  return first >= 0 && !lines.slice(first + 1, first + 5).some((line) => /^[|"\s]*[01x-]+["\s,;|]+[01x-]/i.test(line));
}

/** Bare equations. The inputs come in the order of their first use, unless the file lists them. */
export function readEquations(text: string, options: ReadOptions): Imported {
  const [remarks, notes, warnings]: string[][] = [[], [], []];
  const tokens = tokensOf(text, remarks, warnings);
  const all = statementsOf(tokens);
  const [inputOrder, outputOrder] = ["INORDER", "OUTORDER"].map((keyword) =>
    namesIn(all.find(({ name }) => name === keyword)),
  );
  const isList = ({ name }: Statement): boolean =>
    name === "INORDER" || name === "OUTORDER" || (name === "NAME" && !!inputOrder);
  const statements = all.filter((statement) => !isList(statement));
  if (statements.length === 0) failAt(1, "This file holds no equation such as f = a & !b.");
  const plus = plusOf(tokens, options, inputOrder !== undefined, notes);
  const declared = new Set([...(inputOrder ?? []), ...statements.flatMap(({ variables }) => variables ?? [])]);
  const defined = new Set(statements.map(({ name }) => name));
  const factors =
    declared.size > 0
      ? declared
      : impliedFactors(
          statements.map(({ body }) => body),
          defined,
          options,
        );
  const known = factors && new Set([...factors, ...defined]);
  const number = statements
    .flatMap(({ body }) => body)
    .find(
      ({ kind, text }) => kind === "name" && /^(\d+|0x\w+)$/i.test(text) && !declared.has(text) && !defined.has(text),
    );
  if (number) failAt(number.line, `${quoted(number.text)} is a number, and the constants of an equation are 0 and 1.`);
  const equations = new Map<string, Equation>();
  for (const statement of statements) define(equations, translate(statement, plus, known));
  const used = new Set([...equations.values()].flatMap(({ uses }) => uses));
  const inputs = [...new Set([...declared, ...used])].filter((name) => declared.has(name) || !equations.has(name));
  const ordered = inOrderOfUse(equations, [...equations.keys()]);
  const outputs = outputOrder ?? [...equations.keys()].filter((name) => !used.has(name));
  const isOutput = new Set(outputs);
  const inner = [...equations.keys()].filter((name) => !isOutput.has(name));
  if (!outputOrder && inner.length > 0)
    notes.push(
      `What another equation uses is no output: ${quotedList(inner)}. A line "OUTORDER = f g;" names the outputs.`,
    );
  if (inputs.length === 0) notes.push("The equations use no input and a PLA needs one, so it gets x0.");
  else if (declared.size === 0) notes.push(`The inputs are ${quotedList(inputs)}, in the order of their first use.`);
  checkTableSize(statements[0].line, { inputs: inputs.length, outputs: outputs.length });
  const ports = { inputs: inputs.length > 0 ? inputs.map(plaName) : ["x0"], outputs: outputs.map(plaName) };
  const lines = ordered.flatMap((equation) => [...equation.lines]);
  const pla = newFile(remarks, ports, [".type equations", ...lines.map(([, content]) => content)]);
  const document = readPla(pla, { hints: false });
  if (document.design) return { kind: "pla", text: pla, notes, warnings };
  const { line, message } = firstError(
    document,
    lines.map(([source]) => source),
    all[0].line,
  );
  return failAt(line, message);
}

/** A statement runs to its semicolon, or to the start of the next. */
function statementsOf(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  let end = tokens.length;
  for (let equals = end - 1; equals >= 0; equals--) {
    if (tokens[equals].kind !== "=") continue;
    const { line } = tokens[equals];
    let start = equals - 1;
    let variables: string[] | undefined;
    if (tokens[start]?.kind === ")") {
      while (start > 0 && [")", "name", ","].includes(tokens[start].kind)) start--;
      variables = tokens.slice(start--, equals).flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
    }
    const isPrimed = tokens[start]?.kind === "'";
    const target = tokens[isPrimed ? --start : start];
    if (target?.kind !== "name") failAt(line, "Only a single name may stand before =.");
    const isNegated = tokens[start - 1]?.kind === "!";
    if (isNegated) start--;
    while (IS_DECLARATION.test(tokens[start - 1]?.text ?? "") && tokens[start - 1].line === line) start--;
    const body = tokens.slice(equals + 1, end);
    const semicolon = body.findIndex(({ kind }) => kind === ";");
    const stray = semicolon < 0 ? undefined : body.slice(semicolon).find(({ kind }) => kind !== ";");
    if (stray) failAt(stray.line, `${quoted(stray.text)} belongs to no equation.`);
    if (body.length === 0) failAt(line, "An expression must follow =.");
    statements.push({
      line,
      name: target.text,
      isInverted: isPrimed !== isNegated,
      variables,
      body: semicolon < 0 ? body : body.slice(0, semicolon),
    });
    end = equals = start;
  }
  if (end > 0) failAt(tokens[0].line, `${quoted(tokens[0].text)} belongs to no equation.`);
  return statements.reverse();
}

function namesIn(list: Statement | undefined): string[] | undefined {
  const stray = list?.body.find(({ kind }) => kind !== "name" && kind !== ",");
  if (stray) failAt(stray.line, `${list!.name} lists names, not ${quoted(stray.text)}.`);
  return list?.body.flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
}

/** `+` is an OR in logic and an XOR in a polynomial, which has no NOT and no other XOR. */
function plusOf(tokens: readonly Token[], { plus }: ReadOptions, isEqntott: boolean, notes: string[]): string {
  const first = tokens.find(({ kind }) => kind === "+");
  if (plus || !first || isEqntott) return plus === "xor" ? "^" : "|";
  const has = (kinds: string): boolean => tokens.some(({ kind }) => kinds.includes(kind));
  if (has("|") || !has("!'^")) {
    askAt(first.line, "+ is an OR in logic and an XOR in a polynomial, and these equations could be either.", [
      { title: "with + as OR", options: { plus: "or" } },
      { title: "with + as XOR", options: { plus: "xor" } },
    ]);
  }
  notes.push("+ is read as OR.");
  return "|";
}

/** `known` are all the names that there are, if the file leaves out its ANDs or lists its inputs. Then `ab` and `a b` are products. */
function translate({ line, name, isInverted, body }: Statement, plus: string, known?: ReadonlySet<string>): Equation {
  const pieces: { line: number; text: string }[] = [];
  const uses: string[] = [];
  /** For each open bracket, where it starts and which of CUPL's `$` and an OR it has. */
  const brackets = [{ start: 0, operators: new Set<string>() }];
  /** Where the last whole operand starts; -1 after an operator. */
  let operand = -1;
  for (const token of body.flatMap((each) => (known ? spelledOut(each, known) : each))) {
    const { kind, text } = token;
    const add = (piece: string): number => pieces.push({ line: token.line, text: piece }) - 1;
    if (operand >= 0 && ["name", "(", "!"].includes(kind)) {
      const advice = "Write &, or list the inputs, as in f(a, b) = ab.";
      if (!known) failAt(token.line, `An operator belongs before ${quoted(text)}. ${advice}`);
      add(" & ");
    }
    if (kind === "name") uses.push(text);
    if (kind === "name" || kind === "0" || kind === "1")
      operand = add(kind === "name" ? quoteName(plaName(text)) : `${operand >= 0 ? " " : ""}${kind}`);
    else if (kind === "'" && operand >= 0) pieces[operand].text = `!${pieces[operand].text}`;
    else if (kind === ")" && brackets.length > 1) {
      // Espresso writes the constant 1 as an empty product.
      add(pieces[pieces.length - 1].text === "(" ? "1)" : ")");
      operand = brackets.pop()!.start;
    } else if (kind === "'" || kind === ",") failAt(token.line, `${quoted(text)} has no place here.`);
    else {
      const operator = kind === "+" ? plus : kind;
      const start = add("&^|".includes(operator) ? ` ${operator} ` : operator);
      const { operators } = brackets[brackets.length - 1];
      if (text === "$" || operator === "|") operators.add(operator);
      if (operators.size > 1)
        failAt(token.line, "CUPL and ABEL differ on whether $ or an OR binds tighter. Add brackets.");
      if (kind === "(") brackets.push({ start, operators: new Set() });
      operand = -1;
    }
  }
  const lines = new Map([[line, `${quoteName(plaName(name))} = ${isInverted ? "!(" : ""}`]]);
  // Espresso writes the constant 0 as an empty sum.
  if (pieces.length === 0) pieces.push({ line, text: "0" });
  if (isInverted) pieces[pieces.length - 1].text += ")";
  for (const piece of pieces) lines.set(piece.line, (lines.get(piece.line) ?? " ") + piece.text);
  return { line, name, uses, lines };
}
