import { unlessOutOfSteps } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { LIMITS, Refusal } from "../../../logic/limits";
import type { Context } from "../../core/strategy";
import { expandProblem, expansionCost } from "../../core/expansion";
import { formatCount } from "../../core/size-limit";
import { Factorer } from "../../reed-muller/anf/factor";
import { treesOf, type System } from "../../../logic/formula/system";

const ADVICE = "The default method, search, never expands the function, and would serve.";

/**
 * Knysh and Dubrova (2011): each output's flat ANF is rewritten greedily by x·y ^ x·z = x·(y ^ z), x ^ 1 = !x and
 * x·1 = x. The first rule takes the match that saves the most literals, and the first among equals; the other two
 * apply whenever a gate is made. Their Algorithm 1 as printed never enters its loop; as its text says, the rules
 * apply until none matches. An XOR is one node here, so a match does not depend on the shape of a binary tree.
 */
export function applyThreeRules(context: Context): System {
  const { problem, budget, random } = context;
  const expansion = unlessOutOfSteps(() => expandProblem(context).expansion);
  if (!expansion) throw new Refusal(`The three rules start from the flat ANF, which is too large to count. ${ADVICE}`);
  const [terms] = expansionCost(expansion, true);
  if (terms > LIMITS.rows) {
    throw new Refusal(
      `The three rules start from the flat ANF, whose outputs have ${formatCount(terms)} terms in all; ` +
        `the limit is ${formatCount(LIMITS.rows)}. ${ADVICE}`,
    );
  }
  const factorer = new Factorer({ tries: 0, noise: 0 }, random, budget);
  const outputs = expansion.roots.map((root) => {
    const monomials: ProductTerm[] = [];
    expansion.polynomials.forEachMonomial([root], (inputs) => monomials.push(inputs.map((input) => 2 * input)));
    return factorer.factor("xor", monomials);
  });
  return treesOf(problem.space, outputs);
}
