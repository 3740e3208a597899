import { negate, type Diagram } from "../../../logic/diagram/diagram";
import { GATE_AND, GATE_XOR, invertOutput, type Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { BiDecomposition } from "./bi-decomposition";

/** More ways of dealing the groups find a more even split, at two covers each. */
const GROUPINGS = 6;

/** One way in which a function can be an operator on parts that share no input. */
interface Operator {
  readonly gate: Gate;
  /** Whether the four cofactors by two inputs allow them to lie in different parts. */
  separates(diagram: Diagram, f00: number, f01: number, f10: number, f11: number): boolean;
  /** Functions of the inputs in `first` and of those in `second` that give `edge`, if there are such. */
  split(
    diagram: Diagram,
    edge: number,
    first: readonly number[],
    second: readonly number[],
  ): [number, number] | undefined;
}

const XOR: Operator = {
  gate: GATE_XOR,
  separates: (diagram, f00, f01, f10, f11) => diagram.xor(f00, f01) === diagram.xor(f10, f11),
  split(diagram, edge, _first, second) {
    const g1 = second.reduce((rest, input) => diagram.cofactor(rest, 2 * input + 1), edge);
    return [g1, diagram.xor(edge, g1)];
  },
};

const AND: Operator = {
  gate: GATE_AND,
  separates: (diagram, f00, f01, f10, f11) => diagram.and(f00, f11) === diagram.and(f01, f10),
  split(diagram, edge, first, second) {
    const [g1, g2] = [second, first].map((others) => others.reduce((rest, input) => diagram.exists(rest, input), edge));
    return diagram.and(g1, g2) === edge ? [g1, g2] : undefined;
  },
};

/** Offers the ways in which an output is an XOR, AND or OR of two functions of disjoint inputs. */
export function offerDisjointSupports(split: BiDecomposition, random: Random): void {
  const { diagram } = split;
  const edge = diagram.between(split.on, split.off);
  for (const [operator, isInverted] of [
    [XOR, false],
    [AND, false],
    [AND, true],
  ] as const) {
    const isAllowed = split.allows(operator.gate);
    if (!isAllowed && operator === XOR) continue;
    const whole = isInverted ? negate(edge) : edge;
    const groups = independentGroups(diagram, whole, operator);
    for (let attempt = 0; attempt < Math.min(GROUPINGS, 2 * groups.length - 3); attempt++) {
      const parts = operator.split(diagram, whole, ...balance(groups, random));
      if (parts && isAllowed) split.offer(parts[0], isInverted ? invertOutput(operator.gate) : operator.gate);
      // g · h = !g ⊕ (!g + h)
      else parts?.forEach((part) => split.offer(part, GATE_XOR));
    }
  }
}

function independentGroups(diagram: Diagram, edge: number, operator: Operator): number[][] {
  const groups: number[][] = [];
  let unplaced = diagram.support([edge]);
  while (unplaced.length > 0) {
    const group = unplaced.splice(0, 1);
    for (const member of group) {
      if (unplaced.length === 0) break;
      const [f0, f1] = [2 * member + 1, 2 * member].map((literal) => diagram.cofactor(edge, literal));
      unplaced = unplaced.filter((input) => {
        const [f00, f10] = [f0, f1].map((half) => diagram.cofactor(half, 2 * input + 1));
        const [f01, f11] = [f0, f1].map((half) => diagram.cofactor(half, 2 * input));
        const isApart = operator.separates(diagram, f00, f01, f10, f11);
        if (!isApart) group.push(input);
        return isApart;
      });
    }
    groups.push(group);
  }
  return groups;
}

/** Deals the groups, in random order, to whichever side has fewer inputs. */
function balance(groups: readonly number[][], random: Random): [number[], number[]] {
  const sides: [number[], number[]] = [[], []];
  for (const group of random.shuffle([...groups])) sides[Number(sides[1].length < sides[0].length)].push(...group);
  return sides;
}
