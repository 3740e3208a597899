import type { Budget } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { flatSum, leaf, type Formula } from "../../../logic/formula/formula";
import type { Context } from "../../core/strategy";
import { flatAnf } from "./flat-anf";
import { bestMatch } from "./match";
import { factorOut, foldOnes, type Division } from "./three-rules";

/**
 * Algorithm 1: applies the best match, then goes on inside both factors and in the rest of the sum. As printed it
 * never enters its loop; as its text says, the rules apply until none matches. `atom` is what a literal stands for.
 */
export function factorGreedily(
  op: "or" | "xor",
  products: readonly ProductTerm[],
  divide: (products: readonly ProductTerm[]) => Division | undefined,
  budget: Budget,
  atom = leaf,
): Formula {
  const factored: Formula[][] = [];
  for (let division; products.length > 1 && (division = divide(products)); products = division.rest) {
    factored.push([division.divisor, division.quotient].map((sum) => factorGreedily(op, sum, divide, budget, atom)));
  }
  budget.spend(0.5 + products.length / 2);
  return foldOnes(op, factored, flatSum(op, products, atom));
}

/** Knysh and Dubrova, "Rule-Based Optimization of AND-XOR Expressions" (2011): a formula for each output alone. */
export function applyThreeRules(context: Context): Formula[] {
  const divide = (products: readonly ProductTerm[]): Division | undefined => {
    const literal = bestMatch(products, context.budget);
    return literal < 0 ? undefined : factorOut(products, literal);
  };
  return flatAnf(context).map((monomials) => factorGreedily("xor", monomials, divide, context.budget));
}
