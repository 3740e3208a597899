import { binaryLiteral, EITHER, feedsOutput, ONLY_ONE, type Cover } from "./cover";
import { ListMap } from "./list-map";
import { operandsOf, type Network, type NetworkNode } from "./network";

/**
 * Builds a `Network` in which equal nodes are one node. It keeps the shape that it is given, and only drops
 * double negations and gates of fewer than two operands.
 */
export class NetworkBuilder {
  private readonly nodes: NetworkNode[] = [];
  private readonly gates = { and: new ListMap<number>(), or: new ListMap<number>(), xor: new ListMap<number>() };
  private readonly constants: number[] = [];
  private readonly inputs: number[] = [];
  private readonly negations = new Map<number, number>();
  private readonly intermediates = new Map<number, string | undefined>();

  constant(value: boolean): number {
    return (this.constants[Number(value)] ??= this.nodes.push({ op: "constant", value }) - 1);
  }

  input(input: number): number {
    return (this.inputs[input] ??= this.nodes.push({ op: "input", input }) - 1);
  }

  not(operand: number): number {
    const node = this.nodes[operand];
    if (node.op === "constant") return this.constant(!node.value);
    if (node.op === "not" && !this.intermediates.has(operand)) return node.operand;
    let position = this.negations.get(operand);
    if (position === undefined) this.negations.set(operand, (position = this.nodes.push({ op: "not", operand }) - 1));
    return position;
  }

  gate(op: "and" | "or" | "xor", operands: readonly number[]): number {
    if (operands.length === 0) return this.constant(op === "and");
    if (operands.length === 1) return operands[0];
    return this.gates[op].obtain(operands, () => this.nodes.push({ op, operands }) - 1);
  }

  /** The product of a cube's binary inputs. */
  product(cover: Cover, row: number): number {
    const literals: number[] = [];
    for (let input = 0; input < cover.space.binaryInputs; input++) {
      const literal = binaryLiteral(cover, row, input);
      if (literal !== EITHER) literals.push(literal === ONLY_ONE ? this.input(input) : this.not(this.input(input)));
    }
    return this.gate("and", literals);
  }

  /** For each output, the products that feed it. */
  productsByOutput(cover: Cover): number[][] {
    const columns = Array.from({ length: cover.space.outputs }, (): number[] => []);
    for (let row = 0; row < cover.count; row++) {
      const product = this.product(cover, row);
      columns.forEach((column, output) => feedsOutput(cover, row, output) && column.push(product));
    }
    return columns;
  }

  /** Gives a node an equation of its own. */
  intermediate(node: number, name?: string): number {
    this.intermediates.set(node, this.intermediates.get(node) ?? name);
    return node;
  }

  /** The network of these outputs, without the nodes that none of them uses. */
  build(outputs: readonly number[]): Network {
    const used = new Uint8Array(this.nodes.length);
    for (const output of outputs) used[output] = 1;
    for (let position = this.nodes.length - 1; position >= 0; position--) {
      if (used[position]) for (const operand of operandsOf(this.nodes[position])) used[operand] = 1;
    }
    const moved = new Int32Array(this.nodes.length);
    const nodes: NetworkNode[] = [];
    this.nodes.forEach((node, position) => {
      if (!used[position]) return;
      moved[position] = nodes.length;
      if (node.op === "not") nodes.push({ op: "not", operand: moved[node.operand] });
      else if ("operands" in node) nodes.push({ op: node.op, operands: node.operands.map((at) => moved[at]) });
      else nodes.push(node);
    });
    const intermediates = [...this.intermediates]
      .filter(([position]) => used[position])
      .sort(([first], [second]) => first - second)
      .map(([position, name]) => (name === undefined ? { node: moved[position] } : { node: moved[position], name }));
    return { nodes, outputs: outputs.map((position) => moved[position]), intermediates };
  }
}
