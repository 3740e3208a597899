import { productsByOutput, type ProductTerm } from "../../../logic/diagram/literals";
import type { EquationsForm, EsopForm, SopForm } from "../../../logic/form";
import type { Network } from "../../../logic/network";
import { NetworkBuilder } from "../../../logic/network-builder";
import type { Space } from "../../../logic/space";

/** An XOR of products, each with its literals in rising order. */
export type XorSum = readonly ProductTerm[];

/** An output in dual logic: the OR of its parts, perhaps inverted. */
export interface DualOutput {
  readonly inverted: boolean;
  readonly parts: readonly XorSum[];
}

const PICKING_PASSES = 2; // a further pass seldom changes a choice
const keys = new WeakMap<ProductTerm, string>();

/** Equal for equal products. One product often stands in many parts, so its key is kept. */
export function keyOf(product: ProductTerm): string {
  let key = keys.get(product);
  if (key === undefined) keys.set(product, (key = product.join()));
  return key;
}

export function distinctProducts(outputs: readonly DualOutput[]): Map<string, ProductTerm> {
  const products = new Map<string, ProductTerm>();
  for (const { parts } of outputs)
    for (const part of parts) for (const product of part) products.set(keyOf(product), product);
  return products;
}

/** How many products are written, each as often as it is used. */
export function countUses(outputs: readonly DualOutput[]): number {
  return outputs.reduce((uses, { parts }) => parts.reduce((sum, part) => sum + part.length, uses), 0);
}

export function twoLevelOutputs(form: SopForm | EsopForm): DualOutput[] {
  return productsByOutput(form.cover).map((products, output) =>
    form.kind === "sop"
      ? { inverted: form.inverted[output], parts: products.map((product) => [product]) }
      : { inverted: false, parts: products.length > 0 ? [products] : [] },
  );
}

/** The constant 1 counts as a product, and an inversion is free. */
export function invertInsteadOfOne(output: DualOutput): DualOutput {
  const [part] = output.parts;
  if (output.parts.length !== 1 || part.length === 1 || part.every((product) => product.length > 0)) return output;
  const one = part.findIndex((product) => product.length === 0);
  return { inverted: !output.inverted, parts: [part.toSpliced(one, 1)] };
}

export function toForm(space: Space, outputs: readonly DualOutput[]): EquationsForm {
  const builder = new NetworkBuilder();
  const literalNode = (literal: number): number =>
    literal & 1 ? builder.not(builder.input(literal >> 1)) : builder.input(literal >> 1);
  const productNodes = new Map(
    [...distinctProducts(outputs)].map(([key, product]) => [key, builder.gate("and", product.map(literalNode))]),
  );
  const productNode = (product: ProductTerm): number => productNodes.get(keyOf(product))!;
  const partNode = (part: XorSum): number => builder.gate("xor", part.map(productNode));
  const nodes = outputs.map(({ inverted, parts }) => {
    const sum = builder.gate("or", parts.map(partNode));
    return inverted ? builder.not(sum) : sum;
  });
  return { kind: "equations", space, network: builder.build(nodes) };
}

/** `undefined` unless the equations have the shape of dual logic. */
export function fromNetwork({ nodes, outputs }: Network): DualOutput[] | undefined {
  let isDual = true;
  const operandsFor = (op: "and" | "or" | "xor", position: number): readonly number[] => {
    const node = nodes[position];
    if (node.op === "constant" && node.value === (op === "and")) return [];
    return node.op === op ? node.operands : [position];
  };
  const literalOf = (position: number): number | undefined => {
    const node = nodes[position];
    const plain = node.op === "not" ? nodes[node.operand] : node;
    return plain.op === "input" ? 2 * plain.input + Number(plain !== node) : undefined;
  };
  const products: ProductTerm[] = [];
  const productAt = (position: number): ProductTerm => {
    if (products[position]) return products[position];
    const literals = operandsFor("and", position).map((operand) => literalOf(operand) ?? -1);
    isDual &&= !literals.includes(-1) && new Set(literals.map((literal) => literal >> 1)).size === literals.length;
    return (products[position] = literals.sort((first, second) => first - second));
  };
  const read = outputs.map((position): DualOutput => {
    const node = nodes[position];
    const inverted = node.op === "not" && literalOf(position) === undefined;
    const parts = operandsFor("or", inverted ? node.operand : position);
    return { inverted, parts: parts.map((part) => operandsFor("xor", part).map(productAt)) };
  });
  return isDual ? read : undefined;
}

/** Takes each output from one of several forms, changing one choice at a time while that saves products. */
export function pickOutputs(forms: readonly (readonly DualOutput[])[]): DualOutput[] {
  const keysByForm = forms.map((outputs) => outputs.map((output) => [...distinctProducts([output]).keys()]));
  const uses = new Map<string, number>();
  const count = (choice: number, output: number, change: number): void => {
    for (const key of keysByForm[choice][output]) uses.set(key, (uses.get(key) ?? 0) + change);
  };
  const choices = forms[0].map(() => 0);
  choices.forEach((choice, output) => count(choice, output, 1));
  for (let pass = 0; pass < PICKING_PASSES; pass++) {
    choices.forEach((choice, output) => {
      count(choice, output, -1);
      const prices = keysByForm.map((byOutput) => byOutput[output].filter((key) => !uses.get(key)).length);
      if (Math.min(...prices) < prices[choice]) choices[output] = prices.indexOf(Math.min(...prices));
      count(choices[output], output, 1);
    });
  }
  return choices.map((choice, output) => forms[choice][output]);
}
