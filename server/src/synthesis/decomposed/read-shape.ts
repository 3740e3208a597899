import {
  binaryLiteral,
  createCover,
  mergeEqualProducts,
  ONLY_ONE,
  ONLY_ZERO,
  pushBlankProduct,
  setBinaryLiteral,
  setFeedsOutput,
  type Cover,
} from "../../logic/cover";
import { threeLevel, type EquationsForm } from "../../logic/form";
import { GATE_AND, GATE_XOR } from "../../logic/gate";
import { shapeOf, type Decomposed } from "./shape";

/** The shape of equations that are decomposed already, or `undefined` if they are not. */
export function readShape({ space, network: { nodes, outputs } }: EquationsForm): Decomposed | undefined {
  const [g, h, r] = [createCover(space), createCover(space), createCover(space)];
  const operandsUnder = (op: "and" | "or", position: number): readonly number[] => {
    const node = nodes[position];
    if (node.op === "constant" && node.value === (op === "and")) return [];
    return node.op === op ? node.operands : [position];
  };
  const addProduct = (cover: Cover, position: number, output: number): boolean => {
    const row = pushBlankProduct(cover);
    setFeedsOutput(cover, row, output);
    for (const operand of operandsUnder("and", position)) {
      const literal = nodes[operand];
      const node = literal.op === "not" ? nodes[literal.operand] : literal;
      const allowed =
        node.op === "input" && binaryLiteral(cover, row, node.input) & (node === literal ? ONLY_ONE : ONLY_ZERO);
      if (!allowed) {
        cover.count--;
        return false;
      }
      setBinaryLiteral(cover, row, node.input, allowed);
    }
    return true;
  };
  const gates = [];
  for (const [output, position] of outputs.entries()) {
    const others = operandsUnder("or", position).filter((part) => !addProduct(r, part, output));
    const core = nodes[others[0]];
    gates.push(core?.op === "and" ? GATE_AND : GATE_XOR);
    if (!core) continue;
    if (others.length > 1 || (core.op !== "and" && core.op !== "xor") || core.operands.length !== 2) return undefined;
    const isSum = (cover: Cover, side: number): boolean =>
      operandsUnder("or", core.operands[side]).every((part) => addProduct(cover, part, output));
    if (![g, h].every(isSum)) return undefined;
  }
  return shapeOf(threeLevel(mergeEqualProducts(g), mergeEqualProducts(h), gates), mergeEqualProducts(r));
}
