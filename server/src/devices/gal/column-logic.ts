// The columns of a specification as gates, to be wired into a larger network.
import { feedsOutput, type Cover } from "../../logic/cover";
import type { Specification } from "../../logic/design";
import { applyGate } from "../../logic/gate";
import { operandsOf, type Network } from "../../logic/network";
import { NetworkBuilder } from "../../logic/network-builder";

/** The nodes that are 1 where a column must be 1, and where it must be 0. */
export interface Levels {
  readonly high: number;
  readonly low: number;
}

/** The nodes that feed `root` and are not `known`, operands first. */
function nodesUnder({ nodes }: Network, root: number, known?: ReadonlyMap<number, number>): number[] {
  const cone = new Set([root]);
  for (const node of cone) for (const operand of operandsOf(nodes[node])) if (!known?.has(operand)) cone.add(operand);
  return [...cone].sort((first, second) => first - second);
}

export function inputsUnder(network: Network, root: number): number[] {
  return nodesUnder(network, root).flatMap((at) => {
    const node = network.nodes[at];
    return node.op === "input" ? [node.input] : [];
  });
}

/** For binary inputs. */
export class ColumnLogic {
  /** Its outputs are each column's `high`, then each column's `low`. */
  private readonly network: Network;
  private readonly copies = new Map<number, number>();

  /** `source` gives the node of `target` for an input, and may ask for other columns. */
  constructor(
    specification: Specification,
    private readonly target: NetworkBuilder,
    private readonly source: (input: number) => number,
  ) {
    this.network = levelNetwork(specification);
  }

  reads(column: number): number[] {
    return [...new Set(this.rootsOf(column).flatMap((root) => inputsUnder(this.network, root)))];
  }

  levels(column: number): Levels {
    const [high, low] = this.rootsOf(column).map((root) => this.copy(root));
    return { high, low };
  }

  private rootsOf(column: number): number[] {
    const { outputs } = this.network;
    return [outputs[column], outputs[outputs.length / 2 + column]];
  }

  private copy(root: number): number {
    const { network, target, copies } = this;
    for (const at of nodesUnder(network, root, copies)) {
      const node = network.nodes[at];
      const operands = operandsOf(node).map((operand) => copies.get(operand)!);
      if (node.op === "constant") copies.set(at, target.constant(node.value));
      else if (node.op === "input") copies.set(at, this.source(node.input));
      else copies.set(at, node.op === "not" ? target.not(operands[0]) : target.gate(node.op, operands));
    }
    return copies.get(root)!;
  }
}

function levelNetwork(specification: Specification): Network {
  if (specification.kind === "equations") {
    const { nodes, outputs } = specification.network;
    const negations = outputs.map((operand) => ({ op: "not" as const, operand }));
    return {
      nodes: [...nodes, ...negations],
      outputs: [...outputs, ...outputs.map((_, output) => nodes.length + output)],
      intermediates: [],
    };
  }
  const builder = new NetworkBuilder();
  const columns = [...Array(specification.space.outputs).keys()];
  const sumsOf = (cover: Cover, operator: "or" | "xor" = "or"): number[] => {
    const products = Array.from({ length: cover.count }, (_, row) => builder.product(cover, row));
    return columns.map((column) =>
      builder.gate(
        operator,
        products.filter((_, row) => feedsOutput(cover, row, column)),
      ),
    );
  };
  const withLevel = (node: number, level: boolean): number => (level ? node : builder.not(node));
  const complete = (highs: readonly number[]): Network =>
    builder.build([...highs, ...highs.map((node) => builder.not(node))]);
  switch (specification.kind) {
    case "sop":
      return complete(
        sumsOf(specification.cover).map((sum, column) => withLevel(sum, !specification.inverted[column])),
      );
    case "esop":
      return complete(sumsOf(specification.cover, "xor"));
    case "three-level": {
      const [g1, g2] = [sumsOf(specification.g1), sumsOf(specification.g2)];
      const cases = [false, true].flatMap((first) => [false, true].map((second) => [first, second]));
      const output = (gate: number, column: number): number =>
        builder.gate(
          "or",
          cases
            .filter(([first, second]) => applyGate(gate, first, second))
            .map(([first, second]) =>
              builder.gate("and", [withLevel(g1[column], first), withLevel(g2[column], second)]),
            ),
        );
      return complete(specification.gates.map(output));
    }
    case "table": {
      const { unlisted, inverted, dontCare } = specification;
      const [on, off, free] = [specification.on, specification.off, dontCare].map((cover) => sumsOf(cover));
      const pairs = columns.map((column) => {
        const sets = [
          unlisted === "on" ? builder.not(off[column]) : on[column],
          unlisted === "off" ? builder.not(on[column]) : off[column],
        ].map((set) => (dontCare.count > 0 ? builder.gate("and", [set, builder.not(free[column])]) : set));
        return inverted[column] ? sets.reverse() : sets;
      });
      return builder.build([...pairs.map(([high]) => high), ...pairs.map(([, low]) => low)]);
    }
  }
}
