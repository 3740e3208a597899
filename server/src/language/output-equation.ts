// An output's equation in the user's names, short enough for a hover.
import { itemsWithin } from "../formats/edits/spans";
import { quoteName } from "../formats/names";
import type { Statement, Syntax } from "../formats/syntax";
import { expanderText } from "../formats/write/expander";
import { allowsValue, binaryLiteral, EITHER, feedsOutput, ONLY_ZERO, type Cover } from "../logic/cover";
import { asForm, type Design, type Names } from "../logic/design";
import type { EquationsForm, Form, ThreeLevelForm } from "../logic/form";
import { applyGate } from "../logic/gate";
import { shapeOfGate } from "../logic/gate-shape";
import { counted } from "../logic/wording";

/** About two lines of a hover. */
const MOST_CHARACTERS = 140;
/** An equation is followed by those of the signals that it reads, up to this many in all. */
const MOST_EQUATIONS = 4;

export interface OutputEquation {
  readonly lines: readonly string[];
  readonly isCut: boolean;
}

interface Expression {
  readonly text: string;
  readonly isCut: boolean;
}

export function outputEquation(syntax: Syntax, { names, specification }: Design, output: number): OutputEquation {
  const form = asForm(specification);
  if (form.kind === "equations") return asWritten(syntax, names.outputs[output]);
  const { text, isCut } = expressionOf(form, output, names);
  return { lines: [`${quoteName(names.outputs[output])} = ${text}`], isCut };
}

function expressionOf(form: Exclude<Form, EquationsForm>, output: number, names: Names): Expression {
  if (form.kind === "three-level") return joinedSums(form, output, names);
  const sum = sumOf(form.cover, output, names, form.kind === "esop" ? "^" : "|", MOST_CHARACTERS);
  return form.kind === "sop" && form.inverted[output] ? inverse(sum) : sum;
}

function joinedSums({ g1, g2, gates }: ThreeLevelForm, output: number, names: Names): Expression {
  const sums = [g1, g2].map((cover) => sumOf(cover, output, names, "|", MOST_CHARACTERS / 2));
  const { reads } = shapeOfGate(gates[output]);
  const sides = [0, 1].filter((side) => reads[side] && sums[side].text !== "0");
  if (sides.length === 2) {
    return {
      text: expanderText(gates[output], operand(sums[0]), operand(sums[1])),
      isCut: sums[0].isCut || sums[1].isCut,
    };
  }
  // With one sum or none, the gate only passes it, inverts it or gives a constant.
  const [side] = sides;
  const [atZero, atOne] = [applyGate(gates[output], false, false), applyGate(gates[output], side === 0, side === 1)];
  if (atZero === atOne) return { text: atZero ? "1" : "0", isCut: false };
  const sum = sumOf(side === 0 ? g1 : g2, output, names, "|", MOST_CHARACTERS);
  return atZero ? inverse(sum) : sum;
}

function operand({ text }: Expression): string {
  return /^!|\s|…/.test(text) ? `(${text})` : text;
}

function inverse(sum: Expression): Expression {
  return { ...sum, text: sum.text === "0" ? "1" : `!${operand(sum)}` };
}

function sumOf(cover: Cover, output: number, names: Names, operator: "|" | "^", most: number): Expression {
  const products: string[] = [];
  let [length, left] = [0, 0];
  for (let row = 0; row < cover.count; row++) {
    if (!feedsOutput(cover, row, output)) continue;
    if (length >= most) left++;
    else length += products[products.push(productOf(cover, row, names)) - 1].length + " | ".length;
  }
  const { text, isCut } = cutShort(products.join(` ${operator} `) || "0", 2 * most);
  return {
    text: left > 0 ? `${text} ${operator} … ${counted(left, "more products")}` : text,
    isCut: isCut || left > 0,
  };
}

function productOf(cover: Cover, row: number, { inputs, values }: Names): string {
  const { binaryInputs } = cover.space;
  const literals = inputs.flatMap((name, input) => {
    if (input < binaryInputs) {
      const literal = binaryLiteral(cover, row, input);
      return literal === EITHER ? [] : `${literal === ONLY_ZERO ? "!" : ""}${quoteName(name)}`;
    }
    const all = values[input - binaryInputs];
    const allowed = all.filter((_, value) => allowsValue(cover, row, input, value));
    return allowed.length === all.length ? [] : `${name} ∈ {${allowed.join(", ")}}`;
  });
  return literals.join(" & ") || "1";
}

function asWritten(syntax: Syntax, output: string): OutputEquation {
  const definitionOf = (name: string): Statement | undefined =>
    syntax.equations.find(({ target }) => target.signal.name === name);
  const wanted = new Set([output]);
  const lines: Expression[] = [];
  for (const name of wanted) {
    const statement = definitionOf(name);
    if (!statement) continue;
    if (lines.length === MOST_EQUATIONS) return { lines: lines.map(({ text }) => text), isCut: true };
    lines.push(cutShort(syntax.text.slice(statement.start, statement.end), MOST_CHARACTERS));
    for (const { signal } of itemsWithin(syntax.names, statement)) if (signal.kind !== "input") wanted.add(signal.name);
  }
  return { lines: lines.map(({ text }) => text), isCut: lines.some(({ isCut }) => isCut) };
}

/** At a blank where there is one, so that no name turns into another. */
function cutShort(text: string, most: number): Expression {
  if (text.length <= most) return { text, isCut: false };
  const blank = text.lastIndexOf(" ", most);
  return { text: `${text.slice(0, blank > 0 ? blank + 1 : most)}…`, isCut: true };
}
