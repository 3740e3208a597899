import type { Names } from "../../logic/design";
import { LIMITS, Refusal } from "../../logic/limits";
import { operandsOf, type Network } from "../../logic/network";
import { grouped } from "../../logic/wording";
import { NamePool, quoteName } from "../names";
import { SYNTAX_LIMITS } from "../size-limits";

const LINE_WIDTH = 100;
const DEEPEST_INDENT = 40;
const OPERATORS = { and: "&", xor: "^", or: "|" };

/** Text, a node to write out, or an operator before which the line may break. */
type Piece =
  string | { node: number; depth: number } | { operator: string; room: number; depth: number; linesBefore: number[] };

/** The names of the outputs. A table may give an output the name of an input; an equation cannot. */
export function equationTargets({ inputs, outputs }: Omit<Names, "values">): string[] {
  const [taken, pool] = [new Set(inputs), new NamePool([...inputs, ...outputs])];
  return outputs.map((name) => (taken.has(name) ? pool.claim(`${name}_out`) : name));
}

/** Writes a network node for node, so that a reader counts what `measure` counts. It takes any depth. */
export class EquationWriter {
  /** What stands for a node wherever it is used, if that is a name. */
  private readonly labels = new Map<number, string>();
  private readonly inputs: string[];
  private readonly statements: [target: string, node: number, isDefinition: boolean][] = [];
  // For each node written out: its characters, its tokens and its depth of brackets.
  private readonly widths: number[] = [];
  private readonly tokens: number[] = [];
  private readonly nestings: number[] = [];
  private readonly texts: (string | undefined)[];

  constructor(
    private readonly network: Network,
    names: Names,
  ) {
    const pool = new NamePool([...names.inputs, ...names.outputs]);
    this.texts = new Array(network.nodes.length);
    this.inputs = names.inputs.map(quoteName);
    const given = network.intermediates.map(({ name }) => name && pool.claim(name));
    let number = 0;
    // An unnamed intermediate that is an output has that output's equation, and no other.
    const firstOutputs = new Map(network.outputs.map((node, output) => [node, output] as const).reverse());
    const defined = new Set<number>();
    network.intermediates.forEach(({ node }, index) => {
      const output = given[index] ? undefined : firstOutputs.get(node);
      if (output !== undefined) defined.add(output);
      const label = quoteName(
        output === undefined ? given[index] || pool.claim(`t${number++}`) : names.outputs[output],
      );
      this.labels.set(node, label);
      this.statements.push([label, node, true]);
    });
    network.outputs.forEach((node, output) => {
      if (!defined.has(output)) this.statements.push([quoteName(names.outputs[output]), node, false]);
    });
    network.nodes.forEach((_, node) => this.measure(node));
  }

  /** Throws `Refusal` past a limit. */
  lines(): string[] {
    const written = this.statements
      .filter(([, node, isDefinition]) => isDefinition || !this.labels.has(node))
      .map(([, node]) => node);
    const refuse = (size: number, limit: number, unit: string): void => {
      if (size <= limit) return;
      const advice = "The form anf with shared intermediates, or a two-level form, may serve.";
      throw new Refusal(
        `These equations would have ${grouped(size)} ${unit}, past the limit of ${grouped(limit)}. ${advice}`,
      );
    };
    refuse(this.statements.length, LIMITS.rows, "statements");
    refuse(
      written.reduce((sum, node) => sum + this.tokens[node] - 1, 3 * this.statements.length),
      SYNTAX_LIMITS.tokens,
      "names and operators",
    );
    refuse(
      written.reduce((sum, node) => sum + this.widths[node], 0),
      LIMITS.bytes,
      "bytes",
    );
    refuse(
      written.reduce((most, node) => Math.max(most, this.nestings[node]), 0),
      LIMITS.nesting,
      "nested brackets",
    );
    return this.statements.flatMap(([target, node, isDefinition]) => {
      const label = isDefinition ? undefined : this.labels.get(node);
      return this.wrap(`${target} = `, label ?? { node, depth: 0 });
    });
  }

  private leafText(index: number): string | undefined {
    const node = this.network.nodes[index];
    if (node.op === "input") return this.inputs[node.input];
    if (node.op === "constant") return node.value ? "1" : "0";
    return operandsOf(node).length > 0 ? undefined : node.op === "and" ? "1" : "0";
  }

  /** A product needs no brackets in a sum. Everything else gets them, also where precedence would do, to be read at a glance. */
  private needsBrackets(parent: number, operand: number): boolean {
    const [outer, inner] = [this.network.nodes[parent], this.network.nodes[operand]];
    if (this.labels.has(operand) || !("operands" in inner) || inner.operands.length === 0) return false;
    if (inner.operands.length === 1) return this.tokens[operand] > 2;
    if (outer.op === "not") return true;
    return operandsOf(outer).length > 1 && (inner.op !== "and" || outer.op === "and");
  }

  private operandWidth(parent: number, operand: number): number {
    return this.labels.get(operand)?.length ?? this.widths[operand] + 2 * Number(this.needsBrackets(parent, operand));
  }

  private measure(index: number): void {
    const node = this.network.nodes[index];
    const operands = operandsOf(node);
    let width = this.leafText(index)?.length ?? (node.op === "not" ? 1 : 3 * (operands.length - 1));
    let tokens = operands.length === 0 || node.op === "not" ? 1 : operands.length - 1;
    let nesting = 0;
    for (const operand of operands) {
      const brackets = Number(this.needsBrackets(index, operand));
      width += this.operandWidth(index, operand);
      tokens += this.labels.has(operand) ? 1 : this.tokens[operand] + 2 * brackets;
      if (!this.labels.has(operand)) nesting = Math.max(nesting, this.nestings[operand] + brackets);
    }
    this.widths.push(width);
    this.tokens.push(tokens);
    this.nestings.push(nesting);
  }

  /** Fills each line, and breaks before the outermost operator that will do. Deeper operators are indented further. */
  private wrap(start: string, root: Piece): string[] {
    const lines: string[] = [];
    let line = [start];
    let column = start.length;
    const pending = [root];
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      let text: string;
      if (typeof piece === "string") text = piece;
      else if ("node" in piece) {
        if (column + this.widths[piece.node] > LINE_WIDTH) {
          this.unfold(piece.node, piece.depth, lines.length, pending);
          continue;
        }
        text = this.oneLine(piece.node);
      } else {
        const breaks = column + piece.room > LINE_WIDTH || piece.linesBefore[0] < lines.length;
        if (breaks) {
          lines.push(line.join(""));
          [line, column] = [[], 0];
        }
        piece.linesBefore[0] = lines.length;
        text = `${" ".repeat(breaks ? Math.min(2 * piece.depth, DEEPEST_INDENT) : 1)}${piece.operator} `;
      }
      line.push(text);
      column += text.length;
    }
    lines.push(line.join(""));
    return lines;
  }

  /** For a node that fits in a line, which bounds the recursion. */
  private oneLine(index: number): string {
    const node = this.network.nodes[index];
    const operandText = (operand: number): string => {
      const text = this.labels.get(operand) ?? this.texts[operand] ?? this.oneLine(operand);
      return this.needsBrackets(index, operand) ? `(${text})` : text;
    };
    return (this.texts[index] ??=
      this.leafText(index) ??
      ("operands" in node
        ? node.operands.map(operandText).join(` ${OPERATORS[node.op]} `)
        : `!${operandText(operandsOf(node)[0])}`));
  }

  /** Pushes the pieces of a node, the last first. */
  private unfold(index: number, depth: number, linesSoFar: number, pending: Piece[]): void {
    const node = this.network.nodes[index];
    const leaf = this.leafText(index);
    if (leaf !== undefined) return void pending.push(leaf);
    const operands = operandsOf(node);
    // Shared by the node's operators, so that each knows whether the operand before it took several lines.
    const linesBefore = [linesSoFar];
    const inner = depth + Number(operands.length > 1);
    for (let place = operands.length - 1; place >= 0; place--) {
      const operand = operands[place];
      const piece = this.labels.get(operand) ?? { node: operand, depth: inner };
      if (this.needsBrackets(index, operand)) pending.push(")", piece, "(");
      else pending.push(piece);
      if (place > 0 && "operands" in node) {
        pending.push({
          operator: OPERATORS[node.op],
          room: 3 + this.operandWidth(index, operand),
          depth: inner,
          linesBefore,
        });
      }
    }
    if (node.op === "not") pending.push("!");
  }
}
