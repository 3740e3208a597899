import { OutOfSteps, type Budget } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { coverOfOutputs, distribute, type ProductTerm } from "../../../logic/diagram/literals";
import type { EquationsForm } from "../../../logic/form";

const MOST_PRODUCTS = 100_000; // bounds the memory; a larger ESOP is better made from a diagram
const STEPS = { keptProduct: 0.1, writtenProduct: 0.3 };

function complement(sum: ProductTerm[]): ProductTerm[] {
  if (sum.length === 1 && sum[0].length === 1) return [[sum[0][0] ^ 1]];
  const one = sum.findIndex((product) => product.length === 0);
  return one < 0 ? [...sum, []] : sum.toSpliced(one, 1);
}

function multiply(first: ProductTerm[], second: ProductTerm[], budget: Budget): ProductTerm[] {
  if (first.length * second.length > MOST_PRODUCTS) throw new OutOfSteps();
  return first.flatMap((left) => {
    budget.charge(second.length * (0.3 + left.length / 16));
    return distribute(left, second);
  });
}

/** Equations as an XOR of products, by the distributive law alone, which needs no diagram. */
export function multiplyOut({ space, network }: EquationsForm, budget: Budget): Cover {
  const sums: ProductTerm[][] = [];
  const product = (factors: ProductTerm[][]): ProductTerm[] =>
    factors.reduce((all, next) => multiply(all, next, budget), [[]]);
  for (const node of network.nodes) {
    let sum: ProductTerm[];
    if (node.op === "constant") sum = node.value ? [[]] : [];
    else if (node.op === "input") sum = [[2 * node.input]];
    else if (node.op === "not") sum = complement(sums[node.operand]);
    else if (node.op === "and") sum = product(node.operands.map((at) => sums[at]));
    else if (node.op === "or") sum = complement(product(node.operands.map((at) => complement(sums[at]))));
    else sum = node.operands.flatMap((at) => sums[at]);
    budget.charge(STEPS.keptProduct * sum.length);
    if (sum.length > MOST_PRODUCTS) throw new OutOfSteps();
    sums.push(sum);
  }
  const outputs = network.outputs.map((node) => sums[node]);
  for (const sum of outputs) budget.charge(STEPS.writtenProduct * sum.length);
  return coverOfOutputs(space, outputs);
}
