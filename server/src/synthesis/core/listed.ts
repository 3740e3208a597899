import { literalCount } from "../../logic/cover";
import { countBits } from "../../logic/cover-algebra/cubes";
import { asForm } from "../../logic/design";
import { plainSop, type EquationsForm, type SopForm } from "../../logic/form";
import { NetworkBuilder } from "../../logic/network-builder";
import { isBinary } from "../../logic/space";
import { decisionTree, pointsOf } from "./point-tree";
import type { Problem } from "./problem";

/** Longer equations take longer to write and prove than a sketch takes to replace them. */
const MOST_LITERALS = 200_000;
/** A long list of points has no other form for seconds. */
const MOST_TREE_LITERALS = 2_000_000;

/** The file's own circuit, if that is a sum of products. */
export function listedSum({ specification }: Problem): SopForm | undefined {
  const form = asForm(specification);
  return form.kind === "sop" ? form : undefined;
}

/** The same as equations, or a decision tree if that lists points. Each sum is written with OR, or with AND and inversions. */
export function listedEquations(problem: Problem, operator: "or" | "and"): EquationsForm | undefined {
  const points = pointsOf(problem.specification);
  const sum = points ? plainSop(decisionTree(points)) : listedSum(problem);
  if (!sum || !isBinary(sum.space) || sum.inverted.includes(true)) return undefined;
  return writtenLiterals(sum) <= (points ? MOST_TREE_LITERALS : MOST_LITERALS)
    ? sumAsEquations(sum, operator)
    : undefined;
}

/** For a sum of binary inputs. */
export function sumAsEquations({ space, cover, inverted }: SopForm, operator: "or" | "and"): EquationsForm {
  const builder = new NetworkBuilder();
  const not = (node: number): number => builder.not(node);
  const outputs = builder.productsByOutput(cover).map((products, output) => {
    const sum = operator === "or" ? builder.gate("or", products) : not(builder.gate("and", products.map(not)));
    return inverted[output] ? not(sum) : sum;
  });
  return { kind: "equations", space, network: builder.build(outputs) };
}

/** A product is written once for each output that it feeds. */
function writtenLiterals({ space: { words, outputWord }, cover }: SopForm): number {
  let literals = 0;
  for (let row = 0; row < cover.count; row++) {
    literals += literalCount(cover, row) * countBits(words - outputWord, cover.data, row * words + outputWord);
  }
  return literals;
}
