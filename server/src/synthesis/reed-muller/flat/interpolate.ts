import { popCount } from "../../../logic/bits";
import { mergeEqualProducts } from "../../../logic/cover";
import { coverOfOutputs, type ProductTerm } from "../../../logic/diagram/literals";
import type { EsopForm } from "../../../logic/form";
import { isBinary } from "../../../logic/space";
import { diagramsOf, leavesFreedom, sharedDiagrams } from "../../core/diagrams";
import type { Context } from "../../core/strategy";
import { Kronecker } from "../esop/kronecker";
import { LinearSpan } from "../linear-span";
import { Samples } from "../samples";
import { esopOf } from "../stages";

const MOST_INPUTS = 14; // every point is listed
/** Elimination takes cubic time in the care points, and gains little where they are most of all points. */
const MOST_CARE = { points: 2048, part: 0.8 };
export const INTERPOLATION_STEPS = 1_500_000; // more would serve more outputs, and delay the other starts

/**
 * A flat ANF in the monomials of lowest degree, by Gaussian elimination on the points where each output matters.
 * All outputs draw on about as many monomials as one has such points, which wins when don't-cares are scattered.
 */
export function interpolate({ problem, budget }: Context): EsopForm | undefined {
  const { space } = problem;
  if (!isBinary(space) || space.inputs > MOST_INPUTS || !leavesFreedom(sharedDiagrams(problem))) return undefined;
  const { diagram, on, off } = diagramsOf(problem, budget);
  const cares: Samples[] = [];
  for (const [output, edge] of on.entries()) {
    cares.push(new Samples(space.inputs));
    cares[output].addAll(diagram, diagram.or(edge, off[output]));
    if (cares[output].count > Math.min(MOST_CARE.points, MOST_CARE.part * 2 ** space.inputs)) return undefined;
  }
  const byDegree = [...Array(1 << space.inputs).keys()].sort((first, second) => popCount(first) - popCount(second));
  const literals = diagram.order.map((input) => 2 * input);
  const kronecker = new Kronecker(diagram);
  const outputs = cares.map((care, output) => {
    // Column 0 is the output itself. The first dependency that involves it is the solution.
    const span = new LinearSpan(new Samples(0), care, care.count + 1);

    const columns: ProductTerm[] = [[]];
    let solution = span.add(0, kronecker.products(on[output])) ? [0] : [];
    for (let next = 0; !solution.includes(0); next++) {
      const monomial = literals.filter((_, level) => (byDegree[next] >> level) & 1);
      solution = span.add(columns.length, [monomial]) ? span.newestColumns() : [];
      if (solution.length === 0 || solution.includes(0)) columns.push(monomial);
      else span.remove(columns.length);
      budget.charge(1 + span.work / 1000);
      span.work = 0;
    }
    return solution.slice(1).map((column) => columns[column]);
  });
  return esopOf(mergeEqualProducts(coverOfOutputs(space, outputs), "xor"));
}
