import type { Cover } from "../cover";
import type { Specification } from "../design";
import { operandsOf, type Network } from "../network";
import { literalsOfRow, type ProductTerm } from "./literals";

/** Reading more rows gives a better order, more slowly. A wide function needs more, to meet all of its inputs. */
const SAMPLE = { rows: 600, wideInputs: 64, wideRows: 4096, scoreUpdates: 200_000 };

/**
 * An order for the inputs that occur in these products. Next is always the input that does most to finish the
 * products already begun, since the width of a diagram grows with the products left open.
 */
export function orderForProducts(products: readonly ProductTerm[]): number[] {
  const uses = new Map<number, number[]>();
  const updates = products.reduce((sum, product) => sum + product.length ** 2, 0);
  const stride = Math.max(1, Math.ceil(updates / SAMPLE.scoreUpdates));
  products.forEach((product, index) => {
    for (const literal of product) {
      if (!uses.has(literal >> 1)) uses.set(literal >> 1, []);
      if (index % stride === 0) uses.get(literal >> 1)!.push(index);
    }
  });
  const waiting = [...uses.keys()];
  const scores = new Float64Array(Math.max(0, ...waiting) + 1);
  const placed = new Int32Array(products.length).fill(-1);
  const weight = (index: number): number => (placed[index] + 1) ** 2 / (products[index].length + 1 - placed[index]);
  const advance = (index: number): void => {
    const before = weight(index);
    placed[index]++;
    const gain = weight(index) - before;
    for (const literal of products[index]) scores[literal >> 1] += gain;
  };
  for (let index = 0; index < products.length; index += stride) advance(index);
  const order: number[] = [];
  while (waiting.length > 0) {
    let best = 0;
    for (let at = 1; at < waiting.length; at++) if (scores[waiting[at]] > scores[waiting[best]]) best = at;
    const [input] = waiting.splice(best, 1);
    order.push(input);
    uses.get(input)!.forEach(advance);
  }
  return order;
}

/** Inputs as a depth-first walk meets them, larger operands first (Malik, Wang, Brayton and Sangiovanni 1988). */
function orderForNetwork({ nodes, outputs }: Network): number[] {
  const sizes: number[] = [];
  for (const node of nodes) sizes.push(operandsOf(node).reduce((sum, operand) => sum + sizes[operand], 1));
  const smallestFirst = (positions: readonly number[]): number[] => positions.toSorted((a, b) => sizes[a] - sizes[b]);
  const seen = new Uint8Array(nodes.length);
  const order: number[] = [];
  for (const stack = smallestFirst(outputs); stack.length > 0;) {
    const position = stack.pop()!;
    if (seen[position]) continue;
    seen[position] = 1;
    const node = nodes[position];
    if (node.op === "input") order.push(node.input);
    for (const operand of smallestFirst(operandsOf(node))) stack.push(operand);
  }
  return order;
}

function sampleProducts(cover: Cover): ProductTerm[] {
  const { rows, wideInputs, wideRows } = SAMPLE;
  const stride = Math.ceil(cover.space.inputs > wideInputs ? (cover.count + 1) / wideRows : cover.count / rows);
  const products: ProductTerm[] = [];
  for (let row = 0; row < cover.count; row += stride) products.push(literalsOfRow(cover, row));
  return products;
}

/** An order of all the binary inputs, from the shape of a specification. */
export function staticOrder(specification: Specification): number[] {
  const forCovers = (...covers: Cover[]): number[] => orderForProducts(covers.flatMap(sampleProducts));
  let used: number[];
  if (specification.kind === "equations") used = orderForNetwork(specification.network);
  else if (specification.kind === "table") used = forCovers(specification.on, specification.off);
  else if (specification.kind === "three-level") used = forCovers(specification.g1, specification.g2);
  else used = forCovers(specification.cover);
  return [...new Set([...used, ...Array(specification.space.binaryInputs).keys()])];
}
