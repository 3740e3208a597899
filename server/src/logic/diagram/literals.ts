import { lowestBit } from "../bits";
import {
  createCover,
  feedsOutput,
  ONLY_ONE,
  ONLY_ZERO,
  pushBlankProduct,
  setBinaryLiteral,
  setFeedsOutput,
  type Cover,
} from "../cover";
import { LOW_BITS, type Space } from "../space";

/** A product of binary inputs as a list of literals. A literal is twice its input, plus 1 if it is negated. */
export type ProductTerm = readonly number[];

/** The literals of a cube's binary inputs, in rising order. */
export function literalsOfRow(cover: Cover, row: number): number[] {
  const literals: number[] = [];
  for (let word = 0; word < cover.space.binaryWords; word++) {
    const bits = cover.data[row * cover.space.words + word];
    for (let bound = ~(bits & (bits >>> 1)) & LOW_BITS; bound !== 0; bound &= bound - 1) {
      const position = lowestBit(bound);
      literals.push(32 * word + position + ((bits >>> position) & 1));
    }
  }
  return literals;
}

/** For each output, the products that feed it. */
export function productsByOutput(cover: Cover): ProductTerm[][] {
  const products = Array.from({ length: cover.space.outputs }, (): ProductTerm[] => []);
  for (let row = 0; row < cover.count; row++) {
    const product = literalsOfRow(cover, row);
    for (let output = 0; output < products.length; output++) {
      if (feedsOutput(cover, row, output)) products[output].push(product);
    }
  }
  return products;
}

/** Appends a product that feeds no output yet, and returns its row. */
export function pushLiterals(cover: Cover, product: ProductTerm): number {
  const row = pushBlankProduct(cover);
  for (const literal of product) setBinaryLiteral(cover, row, literal >> 1, literal & 1 ? ONLY_ZERO : ONLY_ONE);
  return row;
}

export function countLiterals(products: readonly ProductTerm[]): number {
  return products.reduce((sum, product) => sum + product.length, 0);
}

/** The reverse of `productsByOutput`. Each row feeds one output. */
export function coverOfOutputs(space: Space, outputs: readonly (readonly ProductTerm[])[]): Cover {
  const cover = createCover(space);
  outputs.forEach((products, output) => {
    for (const product of products) setFeedsOutput(cover, pushLiterals(cover, product), output);
  });
  return cover;
}

/** A product times each term of a sum, without the results that are 0. */
export function distribute(product: ProductTerm, terms: readonly ProductTerm[]): ProductTerm[] {
  return terms
    .filter((term) => term.every((literal) => !product.includes(literal ^ 1)))
    .map((term) => product.concat(term.filter((literal) => !product.includes(literal))));
}

/** The terms of an XOR that do not cancel in pairs. */
export function cancelPairs<Term>(terms: readonly Term[], keyOf = (term: Term): unknown => term): Term[] {
  const kept = new Map<unknown, Term>();
  for (const term of terms) {
    const key = keyOf(term);
    if (!kept.delete(key)) kept.set(key, term);
  }
  return [...kept.values()];
}
