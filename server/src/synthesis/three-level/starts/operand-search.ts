import { FALSE, negate, TRUE, type Diagram } from "../../../logic/diagram/diagram";
import { GATE_XOR } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { BiDecomposition } from "./bi-decomposition";

/** Ways to change a function by one literal. Each changes many products of both sums at once. */
const MOVES: readonly ((diagram: Diagram, edge: number, literal: number) => number)[] = [
  (diagram, edge, literal) => diagram.cofactor(edge, literal),
  (diagram, edge, literal) => {
    const sign = literal & 1;
    const some = diagram.exists(sign ? negate(edge) : edge, literal >> 1);
    return sign ? negate(some) : some;
  },
  (diagram, edge, literal) => diagram.and(edge, diagram.product([literal])),
  (diagram, edge, literal) => diagram.or(edge, diagram.product([literal])),
  (diagram, edge, literal) => diagram.xor(edge, diagram.product([literal])),
];

/** Under XOR any function can be an operand. Changes one of the best pair by a literal, for as long as that gains. */
export function searchOperands(split: BiDecomposition, random: Random): void {
  if (!split.allows(GATE_XOR)) return;
  const { diagram } = split;
  const literals = diagram.support([split.on, split.off]).flatMap((input) => [2 * input, 2 * input + 1]);
  const moves = [0, 1].flatMap((side) => literals.flatMap((literal) => MOVES.map((move) => ({ side, literal, move }))));
  const tried = new Set([FALSE, TRUE]);
  for (let before = Infinity; split.size < before;) {
    before = split.size;
    for (const { side, literal, move } of random.shuffle(moves)) {
      const operand = move(diagram, split.operands[side], literal);
      if (tried.has(operand)) continue;
      tried.add(operand).add(negate(operand));
      split.offer(operand, GATE_XOR);
    }
  }
}
