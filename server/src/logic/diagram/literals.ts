import { lowestBit } from "../bits";
import { feedsOutput, ONLY_ONE, ONLY_ZERO, pushBlankProduct, setBinaryLiteral, type Cover } from "../cover";
import { LOW_BITS } from "../space";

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
