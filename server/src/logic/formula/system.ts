import type { EquationsForm } from "../form";
import { NetworkBuilder } from "../network-builder";
import type { Space } from "../space";
import { gate, inverse, joinTerms, leaf, memoizedFold, ONE, ZERO, type Formula } from "./formula";

/** Equations. Intermediate k is signal `space.inputs + k`, and uses only the signals before it. */
export interface System {
  readonly space: Space;
  readonly intermediates: readonly Formula[];
  readonly outputs: readonly Formula[];
}

export function treesOf(space: Space, outputs: readonly Formula[]): System {
  return { space, intermediates: [], outputs };
}

export function totalLiterals(formulas: readonly Formula[]): number {
  return formulas.reduce((total, formula) => total + formula.literals, 0);
}

export function writtenLiterals({ intermediates, outputs }: System): number {
  return totalLiterals(intermediates) + totalLiterals(outputs);
}

export function systemOf({ space, network }: EquationsForm): System {
  const named = new Set(network.intermediates.map(({ node }) => node));
  const intermediates: Formula[] = [];
  const values: Formula[] = [];
  network.nodes.forEach((node, position) => {
    let value: Formula;
    if (node.op === "constant") value = node.value ? ONE : ZERO;
    else if (node.op === "input") value = leaf(2 * node.input);
    else if (node.op === "not") value = inverse(values[node.operand]);
    else {
      const operands = node.operands.map((operand) => values[operand]);
      value = node.op === "and" ? gate("and", operands) : joinTerms(node.op, operands);
    }
    if (named.has(position) && value.literals > 1) value = leaf(2 * (space.inputs + intermediates.push(value) - 1));
    values.push(value);
  });
  return { space, intermediates, outputs: network.outputs.map((position) => values[position]) };
}

export function formOf({ space, intermediates, outputs }: System): EquationsForm {
  const builder = new NetworkBuilder();
  const named: number[] = [];
  const nodeOf = memoizedFold<number>(
    (signal) => (signal < space.inputs ? builder.input(signal) : named[signal - space.inputs]),
    (op, operands) => builder.gate(op, operands),
    (node) => builder.not(node),
  );
  // An output that is an intermediate can lend it its name, if their polarities agree.
  const isInverted = new Map(outputs.toReversed().map(({ signal, inverted }) => [signal, inverted]));
  intermediates.forEach((formula, at) => {
    const inverts = isInverted.get(space.inputs + at) ?? false;
    const node = nodeOf(inverse(formula, inverts));
    // Naming a literal would rename it everywhere.
    if (formula.literals > 1) builder.intermediate(node);
    named.push(inverts ? builder.not(node) : node);
  });
  return { kind: "equations", space, network: builder.build(outputs.map(nodeOf)) };
}

const MOST_INLINED_PARTS = 100_000; // inlining can double a gate at each level, so this bounds the memory

/** The outputs with every intermediate written in place; `undefined` if one gate would be huge. */
export function inlined({ space, intermediates, outputs }: System): Formula[] | undefined {
  if (intermediates.length === 0) return [...outputs];
  const values: Formula[] = [];
  const inline = memoizedFold<Formula>(
    (signal) => (signal < space.inputs ? leaf(2 * signal) : values[signal - space.inputs]),
    gate,
    inverse,
  );
  for (const formula of intermediates) {
    values.push(inline(formula));
    if (values[values.length - 1].parts.length > MOST_INLINED_PARTS) return undefined;
  }
  return outputs.map(inline);
}
