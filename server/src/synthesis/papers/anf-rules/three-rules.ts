import type { ProductTerm } from "../../../logic/diagram/literals";
import { gate, joinTerms, type Formula } from "../../../logic/formula/formula";

/** A sum as divisor · quotient + rest. */
export interface Division {
  readonly divisor: ProductTerm[];
  readonly quotient: ProductTerm[];
  readonly rest: ProductTerm[];
}

export function without(product: ProductTerm, literals: ProductTerm): ProductTerm {
  return product.filter((literal) => !literals.includes(literal));
}

export function commonLiterals(products: readonly ProductTerm[]): ProductTerm {
  return products[0].filter((literal) => products.every((product) => product.includes(literal)));
}

/** Rule 1, x·y ^ x·z = x·(y ^ z), on every product that has `literal`. As in Figure 3, x is all that they share. */
export function factorOut(products: readonly ProductTerm[], literal: number): Division {
  const holders = products.filter((product) => product.includes(literal));
  const common = commonLiterals(holders);
  const rest = products.filter((product) => !product.includes(literal));
  return { divisor: [common], quotient: holders.map((product) => without(product, common)), rest };
}

/** Rule 2, x ^ 1 = !x, and rule 3, x·1 = x, remove the 1s that rule 1 leaves. Making a gate applies both. */
export function foldOnes(op: "or" | "xor", factored: readonly Formula[][], flat: Formula): Formula {
  return joinTerms(op, [...factored.map((factors) => gate("and", factors)), flat]);
}
