import { FALSE, negate, TRUE, type Diagram } from "../../../logic/diagram/diagram";

/** A function as `op` of two simpler ones, perhaps inverted. */
export interface TopGate {
  readonly op: "and" | "xor";
  readonly inverted: boolean;
  readonly first: number;
  readonly second: number;
}

/** An XOR of two functions that share no input: an input's partners are those on which its derivative depends. */
export function splitByXor(diagram: Diagram, edge: number): TopGate | undefined {
  const support = diagram.support([edge]);
  const group = new Set([support[support.length - 1]]);
  for (const input of group) {
    const derivative = diagram.xor(diagram.cofactor(edge, 2 * input), diagram.cofactor(edge, 2 * input + 1));
    for (const partner of diagram.support([derivative])) group.add(partner);
    if (group.size === support.length) return undefined;
  }
  const second = [...group].reduce((rest, input) => diagram.cofactor(rest, 2 * input + 1), edge);
  return { op: "xor", inverted: false, first: diagram.xor(edge, second), second };
}

/**
 * Splits at a level that only two functions cross, if they are opposite or one is a constant (the dominators of
 * Yang and Ciesielski 2002). It takes the level nearest the middle.
 */
export function splitAtCut(diagram: Diagram, edge: number): TopGate | undefined {
  const cuts: { level: number; other: number; below: number }[] = [];
  let crossing = new Set([edge]);
  for (;;) {
    const level = [...crossing].reduce((top, member) => Math.min(top, diagram.level(member)), diagram.order.length);
    if (level === diagram.order.length) break;
    const [other, below] = [...crossing].sort((a, b) => a - b);
    if (crossing.size === 2 && (other <= TRUE || other === negate(below))) cuts.push({ level, other, below });
    crossing = new Set([...crossing].flatMap((member) => [diagram.low(member, level), diagram.high(member, level)]));
    diagram.budget.charge(1 + crossing.size / 3);
  }
  if (cuts.length === 0) return undefined;
  const { level, other, below } = cuts[cuts.length >> 1];
  const known = new Map<number, number>();
  const reachesBelow = (from: number): number => {
    if (diagram.level(from) >= level) return from === below ? TRUE : FALSE;
    if (known.has(from)) return known.get(from)!;
    const node = diagram.node(diagram.level(from), reachesBelow(diagram.low(from)), reachesBelow(diagram.high(from)));
    known.set(from, node);
    return node;
  };
  const first = reachesBelow(edge);
  if (other > TRUE) return { op: "xor", inverted: true, first, second: below };
  return { op: "and", inverted: other === TRUE, first, second: other === TRUE ? negate(below) : below };
}
