import { unlessOutOfSteps } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { LIMITS, Refusal } from "../../../logic/limits";
import { expandProblem } from "../../core/expansion";
import { formatCount } from "../../core/size-limit";
import type { Context } from "../../core/strategy";

const ADVICE = "The default method, search, never expands the function, and would serve.";

/** Section 5: each output's positive-polarity Reed-Muller form, by way of a functional decision diagram. */
export function flatAnf(context: Context): ProductTerm[][] {
  const expansion = unlessOutOfSteps(() => expandProblem(context).expansion);
  if (!expansion) throw new Refusal(`The three rules start from the flat ANF, which is too large to count. ${ADVICE}`);
  const { polynomials, roots } = expansion;
  const [terms] = polynomials.measure(roots);
  if (terms > LIMITS.rows) {
    throw new Refusal(
      `The three rules start from the flat ANF, whose outputs have ${formatCount(terms)} terms in all; ` +
        `the limit is ${formatCount(LIMITS.rows)}. ${ADVICE}`,
    );
  }
  return roots.map((root) => {
    const monomials: ProductTerm[] = [];
    polynomials.forEachMonomial([root], (inputs) => monomials.push(inputs.map((input) => 2 * input)));
    return monomials;
  });
}
