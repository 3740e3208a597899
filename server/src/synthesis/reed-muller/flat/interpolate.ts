import { popCount } from "../../../logic/bits";
import { createCover, mergeEqualProducts, setFeedsOutput, type Cover } from "../../../logic/cover";
import { pushLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import { isBinary } from "../../../logic/space";
import type { Context } from "../../core/strategy";
import { diagramsOf, hasDontCares, sharedDiagrams } from "../../core/diagrams";
import { Kronecker } from "../esop/kronecker";
import { Samples } from "../samples";
import { LinearSpan } from "../linear-span";

const MOST_INPUTS = 14;
const MOST_CARE_POINTS = 2048;
export const INTERPOLATION_STEPS = 1_500_000;

/**
 * A flat ANF in the monomials of lowest degree, by Gaussian elimination on the points where each output matters.
 * All outputs draw on about as many monomials as one has such points, which wins when don't-cares are scattered.
 */
export function interpolate({ problem, budget }: Context): Cover | undefined {
  const { space } = problem;
  const shared = isBinary(space) && space.inputs <= MOST_INPUTS ? sharedDiagrams(problem) : undefined;
  if (!shared || !hasDontCares(shared)) return undefined;
  const { diagram, on, off } = diagramsOf(problem, budget);
  const cares: Samples[] = [];
  for (const [output, edge] of on.entries()) {
    cares.push(new Samples(space.inputs));
    cares[output].addAll(diagram, diagram.or(edge, off[output]));
    if (cares[output].count > Math.min(MOST_CARE_POINTS, 0.8 * 2 ** space.inputs)) return undefined;
  }
  const byDegree = [...Array(1 << space.inputs).keys()].sort((first, second) => popCount(first) - popCount(second));
  const literals = diagram.order.map((input) => 2 * input);
  const kronecker = new Kronecker(diagram);
  const cover = createCover(space);
  cares.forEach((care, output) => {
    // Column 0 is the output itself. The first dependency that involves it is the solution.
    const span = new LinearSpan(new Samples(0), care, care.count + 1);
    const target: ProductTerm[] = [];
    kronecker.forEachProduct(on[output], (product) => target.push([...product]));
    const columns: ProductTerm[] = [[]];
    let solution = span.add(0, target) ? [0] : [];
    for (let next = 0; !solution.includes(0); next++) {
      const monomial = literals.filter((_, level) => (byDegree[next] >> level) & 1);
      solution = span.add(columns.length, [monomial]) ? span.newestColumns() : [];
      if (solution.length === 0 || solution.includes(0)) columns.push(monomial);
      else span.remove(columns.length);
      budget.charge(1 + span.work / 1000);
      span.work = 0;
    }
    for (const column of solution.slice(1)) setFeedsOutput(cover, pushLiterals(cover, columns[column]), output);
  });
  return mergeEqualProducts(cover, "xor");
}
