import type { NetworkNode } from "../../logic/network";
import type { Fix } from "../diagnostics";
import { replacement } from "../fixes";
import { quoted } from "../report";
import type { Span } from "../syntax";
import type { Tokens } from "./tokens";

export interface Mistake {
  readonly range: Span;
  readonly message: string;
  readonly fixes?: Fix[];
}

/** An open bracket: the operands gathered so far for each operator, and the `!`s that wait for the next operand. */
interface Bracket {
  readonly token: number;
  readonly operands: Record<"and" | "xor" | "or", number[]>;
  negations: number;
}

/** Operators of other notations. A `+` is an OR in logic and an XOR in a polynomial. */
const FOREIGN_OPERATORS = new Map(
  Object.entries({ "+": "|^", "*": "&", "·": "&", "∧": "&", "∨": "|", "⊕": "^", $: "^", and: "&", or: "|", xor: "^" }),
);

/**
 * Appends the nodes of the expression between the `=` at token `equals` and token `end`, and returns its root.
 * It keeps its own stack, so no nesting overflows the real one. `nodeOf` gives the node for a name, and
 * `negations` holds the one node for the complement of each input.
 */
export function parseExpression(
  tokens: Tokens,
  equals: number,
  end: number,
  nodes: NetworkNode[],
  nodeOf: (name: string) => number,
  negations = new Map<number, number>(),
): number | Mistake {
  const open = (token: number): Bracket => ({ token, operands: { and: [], xor: [], or: [] }, negations: 0 });
  const add = (node: NetworkNode): number => nodes.push(node) - 1;
  const close = (bracket: Bracket, op: "and" | "xor" | "or"): number => {
    if (op !== "and") bracket.operands[op].push(close(bracket, op === "or" ? "xor" : "and"));
    const operands = bracket.operands[op].splice(0);
    return operands.length === 1 ? operands[0] : add({ op, operands });
  };
  const outer: Bracket[] = [];
  let bracket = open(equals);
  let wantsOperand = true;
  const take = (node: number): void => {
    for (; bracket.negations > 0; bracket.negations--) {
      const operand = node;
      node = negations.get(operand) ?? add({ op: "not", operand });
      if (nodes[operand]?.op === "input") negations.set(operand, node);
    }
    bracket.operands.and.push(node);
    wantsOperand = false;
  };
  while (tokens.isForeign(end - 1, ";")) end--;
  for (let token = equals + 1; token < end; token++) {
    const written = tokens.written(token);
    if (wantsOperand) {
      const name = tokens.name(token);
      if (name !== undefined) take(nodeOf(name));
      else if (written === "0" || written === "1") take(add({ op: "constant", value: written === "1" }));
      else if (written === "!" || tokens.isForeign(token, "~")) bracket.negations++;
      else if (written === "(") {
        outer.push(bracket);
        bracket = open(token);
      } else return missingOperand(tokens, token);
    } else if (written === ")") {
      const enclosing = outer.pop();
      if (!enclosing) return { range: tokens.span(token), message: "This ) closes no bracket." };
      const node = close(bracket, "or");
      bracket = enclosing;
      take(node);
    } else {
      if (written === "^") bracket.operands.xor.push(close(bracket, "and"));
      else if (written === "|") bracket.operands.or.push(close(bracket, "xor"));
      else if (written !== "&") return missingOperator(tokens, token);
      wantsOperand = true;
    }
  }
  if (wantsOperand)
    return {
      range: tokens.span(end - 1),
      message: `A name, 0, 1 or a bracket must follow ${tokens.written(end - 1)}.`,
    };
  if (outer.length > 0) return { range: tokens.span(bracket.token), message: "This bracket is never closed." };
  return close(bracket, "or");
}

function missingOperand(tokens: Tokens, token: number): Mistake {
  const [range, written] = [tokens.span(token), tokens.written(token)];
  if (written.startsWith('"'))
    return { range, message: "A name in quotes is a JSON string that is not empty and ends on its line." };
  const isDoubled = written === tokens.written(token - 1) && "&|".includes(written);
  const fixes = isDoubled ? [replacement(`Write a single ${written}`, range, "")] : [];
  return { range, message: `A name, 0, 1 or a bracket belongs before this ${written}.`, fixes };
}

function missingOperator(tokens: Tokens, token: number): Mistake {
  const [range, written] = [tokens.span(token), tokens.written(token)];
  if (written === "=") return { range, message: "Only a single name may stand before =." };
  if (tokens.isForeign(token, ";")) return { range, message: "This ; ends the equation, but no other one follows it." };
  const meant = FOREIGN_OPERATORS.get(written.toLowerCase());
  if (!meant)
    return { range, message: `An operator belongs before ${quoted(written)}: &, ^ or |. There is no implied AND.` };
  const fixes = [...meant].map((operator) => replacement(`Write ${operator}`, range, operator));
  return { range, message: `${quoted(written)} is no operator here: AND is &, XOR is ^ and OR is |.`, fixes };
}
