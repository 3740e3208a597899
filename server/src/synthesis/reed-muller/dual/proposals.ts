import type { ProductTerm } from "../../../logic/diagram/literals";
import type { Random } from "../../../logic/random";

/** By distance. A whole exorlink is sure to serve, but past distance 2 it adds products. */
const EXORLINK_PERCENT = [50, 50, 50, 15];

/** What a product asks of an input: its literal, or -1. */
function literalFor(product: ProductTerm, input: number): number {
  return product.find((literal) => literal >> 1 === input) ?? -1;
}

function withLiteral(product: ProductTerm, input: number, literal: number): ProductTerm {
  const changed = product.filter((other) => other >> 1 !== input);
  if (literal >= 0) changed.splice(changed.findLastIndex((other) => other < literal) + 1, 0, literal);
  return changed;
}

/** The inputs in which two products differ. Both must have their literals in rising order. */
export function differingInputs(first: ProductTerm, second: ProductTerm): number[] {
  const inputs: number[] = [];
  for (let left = 0, right = 0; left < first.length || right < second.length;) {
    const here = left < first.length ? first[left] : 0x3fffffff;
    const there = right < second.length ? second[right] : 0x3fffffff;
    if (here !== there) inputs.push(Math.min(here, there) >> 1);
    if (here >> 1 <= there >> 1) left++;
    if (there >> 1 <= here >> 1) right++;
  }
  return inputs;
}

/** The products whose XOR is that of the two given, one for each input in which they differ. */
function exorlink(first: ProductTerm, second: ProductTerm, inputs: readonly number[]): ProductTerm[] {
  return inputs.map((input) => {
    const [here, there] = [literalFor(first, input), literalFor(second, input)];
    const linked = withLiteral(first, input, here < 0 ? there ^ 1 : there < 0 ? here ^ 1 : -1);
    first = withLiteral(first, input, there);
    return linked;
  });
}

/** New products that may well make `product` or its `neighbour` needless. */
export function propose(product: ProductTerm, neighbour: ProductTerm, random: Random): ProductTerm[] {
  const inputs = random.shuffle(differingInputs(product, neighbour));
  if (random.below(100) < (EXORLINK_PERCENT[inputs.length] ?? 0)) return exorlink(product, neighbour, inputs);
  const change = random.below(inputs.length > 0 ? 6 : 2);
  if (change < 2) {
    if (product.length === 0) return [];
    const literal = random.pick(product);
    return [withLiteral(product, literal >> 1, change === 0 ? -1 : literal ^ 1)];
  }
  const [input] = inputs;
  if (change === 2) return [withLiteral(product, input, random.pick([2 * input, 2 * input + 1]))];
  if (change === 3) return [withLiteral(product, input, literalFor(neighbour, input))];
  if (change === 4) return [product.filter((literal) => neighbour.includes(literal))];
  return [random.pick(exorlink(product, neighbour, inputs))];
}
