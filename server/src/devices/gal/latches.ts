// An output on a combinational loop holds its state through products that a minimizer would drop.
import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { FALSE, negate, type Diagram } from "../../logic/diagram/diagram";
import { productsByOutput, type ProductTerm } from "../../logic/diagram/literals";
import { fewestColumns } from "../../synthesis/two-level/covering/fewest-columns";
import { implicitPrimes } from "../../synthesis/two-level/implicit-primes";
import { productsInSum, type CellSum } from "./circuit";
import type { Demand, SumMinimizer } from "./sums";

/** With more primes, no cover without hazards would fit a macrocell. They are then all kept, which is such a cover. */
const MOST_PRIMES_TO_CHOOSE_FROM = 200;

export interface LatchSum extends CellSum {
  /** The products are those of the file. */
  readonly isKept: boolean;
  /** The change of one signal can make the output glitch. Only products that are kept may allow that. */
  readonly hasHazard: boolean;
}

/**
 * The products as written, unless a cover without static hazards is no longer, or they overflow `room`.
 * `undefined` if the file has no products to keep and the budget gives no such cover.
 */
export function latchSum(
  minimizer: SumMinimizer,
  demand: Demand,
  written: CellSum | undefined,
  room: number,
  budget: Budget,
): LatchSum | undefined {
  const { diagram } = minimizer;
  const kept = written && keptSum(diagram, written);
  const isComplete = demand.on === negate(demand.off);
  const shortest = isComplete ? undefined : minimizer.minimize(demand, undefined, budget.slice(budget.remaining / 2));
  const edge = shortest && !shortest.unlisted ? minimizer.edgeOf(shortest) : demand.on;
  const safe = (inverted: boolean): LatchSum | undefined => {
    const spanned = written?.inverted === inverted ? written.products : [];
    const products = unlessOutOfSteps(() => coverWithoutHazards(minimizer, edge ^ Number(inverted), spanned, budget));
    return products && { products, inverted, isKept: false, hasHazard: false };
  };
  const polarity = written?.inverted ?? false;
  const size = (sum?: LatchSum): number => (sum ? productsInSum(sum) + Number(sum.hasHazard) / 2 : Infinity);
  const same = safe(polarity);
  const best = size(same) < size(kept) ? same : kept;
  if (written && best && productsInSum(best) <= room) return best;
  const other = safe(!polarity);
  return size(other) < size(best) ? other : best;
}

export function keptSum(diagram: Diagram, written: CellSum): LatchSum {
  return { ...written, isKept: true, hasHazard: hasStaticHazard(diagram, written.products) };
}

/** Where a sum stays 1 while `input` changes. */
function steadyAcross(diagram: Diagram, edge: number, input: number): number {
  return negate(diagram.exists(negate(edge), input));
}

function lacks(product: ProductTerm, input: number): boolean {
  return product.every((literal) => literal >> 1 !== input);
}

/** Whether two neighbouring points of the sum lie in no one product. */
function hasStaticHazard(diagram: Diagram, products: readonly ProductTerm[]): boolean {
  const sumOf = (some: readonly ProductTerm[]): number =>
    some.reduce((sum, product) => diagram.or(sum, diagram.product(product)), FALSE);
  const edge = sumOf(products);
  return [...new Set(products.flat().map((literal) => literal >> 1))].some(
    (input) => steadyAcross(diagram, edge, input) !== sumOf(products.filter((product) => lacks(product, input))),
  );
}

/** The fewest primes such that one holds each pair of neighbouring points, and one each of the `spanned` products. */
function coverWithoutHazards(
  minimizer: SumMinimizer,
  edge: number,
  spanned: readonly ProductTerm[],
  budget: Budget,
): ProductTerm[] | undefined {
  const { diagram, random } = minimizer;
  const first = minimizer.minimize({ on: edge, off: negate(edge) }, false, budget.slice(0));
  if (first.unlisted) return undefined;
  const [primes] = productsByOutput(implicitPrimes(minimizer.coverOf(first.products), false, budget));
  if (primes.length > MOST_PRIMES_TO_CHOOSE_FROM) return primes;
  const edges = primes.map((prime) => diagram.product(prime));
  const rows = new Map<string, number[]>();
  /** Cuts a region along the primes. Each piece is a row of the covering table. */
  const addRows = (region: number, candidates: readonly number[], holders: number[] = []): void => {
    if (region === FALSE) return;
    budget.charge(1);
    const [next, ...rest] = candidates.filter((prime) => diagram.meets(region, edges[prime]));
    if (next === undefined) return void rows.set(holders.join(), holders);
    addRows(diagram.and(region, edges[next]), rest, [...holders, next]);
    addRows(diagram.and(region, negate(edges[next])), rest, holders);
  };
  const where = (test: (prime: ProductTerm) => boolean): number[] =>
    [...primes.keys()].filter((at) => test(primes[at]));
  addRows(edge, [...primes.keys()]);
  for (const input of diagram.support([edge]))
    addRows(
      steadyAcross(diagram, edge, input),
      where((prime) => lacks(prime, input)),
    );
  for (const product of spanned) {
    const holders = where((prime) => prime.every((literal) => product.includes(literal)));
    if (holders.length > 0) rows.set(holders.join(), holders);
  }
  const { columns } = fewestColumns([...rows.values()], () => true, budget, random);
  return columns.toSorted((a, b) => a - b).map((prime) => primes[prime]);
}
