// The shortest sum for one macrocell, from decision diagrams.
import type { Budget } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { FALSE, negate, type Diagram } from "../../logic/diagram/diagram";
import { isop } from "../../logic/diagram/isop";
import { countLiterals, coverOfOutputs, productsByOutput, type ProductTerm } from "../../logic/diagram/literals";
import type { Random } from "../../logic/random";
import { createSpace } from "../../logic/space";
import { productCounter } from "../../synthesis/core/flatten";
import { offSetSlice, withOffSet, type Sets } from "../../synthesis/core/sets";
import { espressoLoop } from "../../synthesis/two-level/espresso";
import { isMinimal, solveOverPrimes } from "../../synthesis/two-level/exact";
import { independentSetBound } from "../../synthesis/two-level/independent-set";
import { searchPrimes } from "../../synthesis/two-level/prime-search";
import { productsInSum, type CellSum } from "./circuit";

/** A longer irredundant sum is not minimized: no macrocell has a fiftieth of that. */
const MOST_MINIMIZED_PRODUCTS = 1000;
/** A search shortens a sum by a few in a hundred, which does not bring a longer one near a macrocell. */
const MOST_SOLVED_PRODUCTS = 64;
/** The most cubes that are listed to tell the minimizer where a function is free. */
const MOST_LISTED_CUBES = 20_000;
/** Of what is left for a sum: the exact try gets this share, and a search among primes the rest. */
const EXACT_SHARE = 0.7;
/** A bound for a sum that is not listed only has to pass the largest macrocell. */
const MOST_SEPARATE_POINTS = 17;
const TRIES_PER_POINT = 8;

/** Where a column must be 1, and where 0. */
export interface Demand {
  readonly on: number;
  readonly off: number;
}

export interface BoundedSum extends CellSum {
  /** No sum in an allowed polarity has fewer products. */
  readonly lowerBound: number;
}

export function isShorter(first: CellSum, second: CellSum): boolean {
  return (
    (productsInSum(first) - productsInSum(second) || countLiterals(first.products) - countLiterals(second.products)) < 0
  );
}

/** Works in one diagram, whose inputs are signals. Its own work is charged to the diagram's budget. */
export class SumMinimizer {
  private readonly countProducts: (on: number, off: number) => number;

  constructor(
    readonly diagram: Diagram,
    readonly random: Random,
  ) {
    this.countProducts = productCounter(diagram);
  }

  edgeOf({ products, inverted }: CellSum): number {
    const { diagram } = this;
    return products.reduce((sum, product) => diagram.or(sum, diagram.product(product)), FALSE) ^ Number(inverted);
  }

  meets({ on, off }: Demand, sum: CellSum): boolean {
    const edge = this.edgeOf(sum);
    return !this.diagram.meets(on, negate(edge)) && !this.diagram.meets(off, edge);
  }

  /** The products of an irredundant sum, in the given polarity or else the better. It lists none. */
  roughSize({ on, off }: Demand, inverted?: boolean): number {
    if (inverted !== undefined) return inverted ? this.countProducts(off, on) : this.countProducts(on, off);
    return Math.min(this.countProducts(on, off), this.countProducts(off, on));
  }

  /** In the given polarity, or else the better. It is never longer than a `known` sum that would serve. */
  minimize(demand: Demand, polarity: boolean | undefined, budget: Budget, known: readonly CellSum[] = []): BoundedSum {
    const sides = (polarity === undefined ? [false, true] : [polarity])
      .map((inverted) => this.firstSum(demand, inverted, known))
      .sort((first, second) => productsInSum(first) - productsInSum(second));
    let best: BoundedSum | undefined;
    let lowerBound = Infinity;
    for (const [index, side] of sides.entries()) {
      const share = budget.slice(budget.remaining / (sides.length - index));
      const found = this.improve(demand, side, best ? productsInSum(best) : Infinity, share);
      lowerBound = Math.min(lowerBound, found.lowerBound);
      if (!best || isShorter(found, best)) best = found;
    }
    return { ...best!, lowerBound };
  }

  coverOf(products: readonly ProductTerm[]): Cover {
    return coverOfOutputs(createSpace(this.diagram.levelOf.length, 1), [products]);
  }

  private firstSum(demand: Demand, inverted: boolean, known: readonly CellSum[]): CellSum {
    const [on, off] = inverted ? [demand.off, demand.on] : [demand.on, demand.off];
    const count = this.countProducts(on, off);
    const isBetter = (sum: CellSum): boolean =>
      sum.inverted === inverted && !sum.unlisted && sum.products.length < Math.min(count, MOST_MINIMIZED_PRODUCTS);
    const given = known.find((sum) => isBetter(sum) && this.meets(demand, sum));
    if (given) return given;
    if (count <= MOST_MINIMIZED_PRODUCTS) return { products: isop(this.diagram, on, off).products, inverted };
    return { products: [], inverted, unlisted: { count, reads: this.diagram.support([on, off]) } };
  }

  private improve(demand: Demand, first: CellSum, toBeat: number, budget: Budget): BoundedSum {
    const { inverted, products, unlisted } = first;
    const [on, off] = inverted ? [demand.off, demand.on] : [demand.on, demand.off];
    if (unlisted) return { ...first, lowerBound: this.separatePoints(on, off, Math.min(toBeat, MOST_SEPARATE_POINTS)) };
    if (products.length === 0) return { ...first, lowerBound: 0 };
    const start = this.coverOf(products);
    const sets = this.setsOf(on, off, start, budget);
    if (!sets) return { ...first, lowerBound: 1 };
    const finish = (cover: Cover, lowerBound: number): BoundedSum => {
      const found = { products: productsByOutput(cover)[0], inverted };
      return { ...(isShorter(found, first) ? found : first), lowerBound: Math.max(1, lowerBound) };
    };
    const cover = espressoLoop(sets, budget, start);
    const bound =
      cover.count > Math.min(toBeat, MOST_SOLVED_PRODUCTS) ? independentSetBound(sets, cover, budget, this.random) : 0;
    if (bound >= toBeat || cover.count > MOST_SOLVED_PRODUCTS) return finish(cover, bound);
    const solved = solveOverPrimes(sets, cover, budget.slice(budget.remaining * EXACT_SHARE), this.random);
    const isSettled = isMinimal(solved) || solved.lowerBound >= toBeat;
    const last = isSettled ? solved.cover : searchPrimes(sets, solved.cover, budget, this.random);
    return finish(last, Math.max(bound, solved.lowerBound));
  }

  /** How many points of `on` it finds, up to `most`, of which no two lie in one product that misses `off`. */
  private separatePoints(on: number, off: number, most: number): number {
    const { diagram, random } = this;
    const points: number[][] = [];
    for (let tries = 0; tries < TRIES_PER_POINT * most && points.length < most; tries++) {
      const path = diagram.somePath(on, () => random.below(2) === 1);
      const point = diagram.order.map((input) => path.find((literal) => literal >> 1 === input) ?? 2 * input);
      const isApart = (other: number[]): boolean =>
        diagram.meets(diagram.product(point.filter((literal) => other.includes(literal))), off);
      if (points.every(isApart)) points.push(point);
    }
    return points.length;
  }

  /** With whichever is shorter to list: where the function is free, or where it is not. */
  private setsOf(on: number, off: number, start: Cover, budget: Budget): Sets | undefined {
    const free = negate(this.diagram.or(on, off));
    const size = (edge: number): number => this.countProducts(edge, negate(edge));
    const listed = (edge: number): Cover => this.coverOf(isop(this.diagram, edge, negate(edge)).products);
    const [freeSize, caredSize] = [size(free), size(on) + size(off)];
    if (Math.min(freeSize, caredSize) > MOST_LISTED_CUBES) return undefined;
    if (caredSize < freeSize) return { on: listed(on), off: listed(off) };
    const sets = { on: start, dontCare: listed(free) };
    return withOffSet(sets, offSetSlice(sets, budget));
  }
}
