import { TRUE, type Diagram } from "./diagram";
import type { NodeTable } from "./node-table";

const NODE_STEPS = 0.2;

/** Rebuilds functions bottom up in another table, whose edges invert by their last bit too. The source is only read. */
export function rebuildIn(
  source: Diagram,
  roots: readonly number[],
  target: NodeTable,
  build: (input: number, low: number, high: number) => number,
): number[] {
  const copies = new Map<number, number>();
  const copy = (edge: number): number => {
    if (edge <= TRUE) return edge;
    const plain = edge & ~1;
    if (!copies.has(plain)) {
      copies.set(plain, build(source.order[source.level(plain)], copy(source.low(plain)), copy(source.high(plain))));
      target.budget.charge(NODE_STEPS);
    }
    return copies.get(plain)! ^ (edge & 1);
  };
  return roots.map(copy);
}

/** The same functions in another diagram, whose order may differ. */
export function transfer(source: Diagram, roots: readonly number[], target: Diagram): number[] {
  return rebuildIn(source, roots, target, (input, low, high) => {
    const level = target.levelOf[input];
    if (level < target.level(low) && level < target.level(high)) return target.node(level, low, high);
    return target.or(target.and(target.input(input), high), target.and(target.literal(2 * input + 1), low));
  });
}
