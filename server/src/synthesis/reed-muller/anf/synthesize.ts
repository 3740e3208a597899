import { FALSE, negate } from "../../../logic/diagram/diagram";
import { isopWithin } from "../../../logic/diagram/isop";
import { countLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import { EDGE_PAIR } from "../../../logic/diagram/node-table";
import { flatSum, gate, inverse, joinTerms, leaf, ONE, ZERO, type Formula } from "../../../logic/formula/formula";
import { splitAtCut, splitByXor, type TopGate } from "./bi-decomposition";
import { Factorer, type FactoringOptions } from "./factor";
import type { Simplifier } from "./simplifier";

/** With noise, one time in this many the first phase is taken untried against the other, for variety. */
const HASTY_ONE_IN = 4;
const BINATE_PART = 0.8; // of a sum's literals, from which the costly test for an XOR is likely to succeed
const BUILD_STEPS = 2;

export interface BuildOptions extends FactoringOptions {
  /** The largest sum of products that is worth factoring. */
  readonly literalCap: number;
  /** The chance in percent of a Davio expansion at each stage. */
  readonly davio: number;
}

/**
 * Builds a formula for a function with don't-cares. It divides an irredundant sum of either phase, and builds each
 * piece anew with the freedom that the other pieces leave it. Where both sums are too large it splits the diagram.
 */
export class Synthesizer {
  private readonly factorer: Factorer;
  private readonly known = new Map<number, Formula>();

  constructor(
    private readonly simplifier: Simplifier,
    private readonly options: BuildOptions,
  ) {
    this.factorer = new Factorer(options, simplifier.random, simplifier.diagram.budget);
  }

  /** `given` is a sum that would do. No larger one is taken, so the recursion ends. */
  build(on: number, off: number, given?: ProductTerm[]): Formula {
    if (on === FALSE) return ZERO;
    if (off === FALSE) return ONE;
    if (given?.length === 1 && given[0].length === 1) return leaf(given[0][0]);
    const key = on * EDGE_PAIR + off;
    let built = this.known.get(key);
    if (!built) this.known.set(key, (built = this.buildAnew(on, off, given)));
    return built;
  }

  private buildAnew(on: number, off: number, given?: ProductTerm[]): Formula {
    const { diagram, random } = this.simplifier;
    diagram.budget.charge(BUILD_STEPS);
    let products = given;
    let inverted = false;
    let cap = given ? countLiterals(given) : this.options.literalCap;
    const firstPhase = !given && random.below(2) === 0;
    for (const phase of [firstPhase, !firstPhase]) {
      const found = isopWithin(diagram, phase ? off : on, phase ? on : off, cap)?.products;
      if (!found) continue;
      [products, inverted] = [found, phase];
      if (found.length === 1 || (!given && this.options.noise > 0 && random.below(HASTY_ONE_IN) === 0)) break;
      cap = countLiterals(found) - random.below(2);
    }
    if (!products) return this.splitDiagram(diagram.between(on, off));
    if (inverted) [on, off] = [off, on];
    return inverse(this.buildWithXor(on, off, products) ?? this.buildFromSum(on, off, products), inverted);
  }

  private buildFromSum(on: number, off: number, products: ProductTerm[]): Formula {
    const division = this.factorer.divide(products);
    if (!division) return flatSum("or", products);
    const { divisor, quotient, rest } = division;
    const { diagram, random, edgeOf } = this.simplifier;
    const [first, second] = random.below(2) ? [divisor, quotient] : [quotient, divisor];
    const secondEdge = this.sumEdge(second);
    const buildRest = (covered: number): Formula => this.build(diagram.and(on, negate(covered)), off, rest);
    const earlyRest = random.below(2) ? buildRest(diagram.and(this.sumEdge(first), secondEdge)) : undefined;
    const needed = diagram.and(on, negate(earlyRest ? edgeOf(earlyRest) : this.sumEdge(rest)));
    const left = this.build(needed, diagram.and(off, secondEdge), first);
    const product = gate("and", [left, this.build(needed, diagram.and(off, edgeOf(left)), second)]);
    return joinTerms("or", [product, earlyRest ?? buildRest(edgeOf(product))]);
  }

  private buildWithXor(on: number, off: number, products: ProductTerm[]): Formula | undefined {
    if (products.length < 2) return undefined;
    const { diagram, random } = this.simplifier;
    for (const literal of products[0]) {
      const isEverywhere = products.every((product) => product.includes(literal) || product.includes(literal ^ 1));
      if (!isEverywhere || products.every((product) => product.includes(literal))) continue;
      const [restOn, restOff] = this.xoredWith(on, off, diagram.literal(literal), literal >> 1);
      if (!diagram.meets(restOn, restOff)) return gate("xor", [leaf(literal), this.build(restOn, restOff)]);
    }
    if (random.below(100) < this.options.davio) return this.expandByDavio(on, off, random.pick(random.pick(products)));
    if (products.length < 3) return undefined;
    const literals = new Set(products.flat());
    const binate = [...literals].filter((literal) => literals.has(literal ^ 1)).length;
    diagram.budget.spend(1 + products.length / 2);
    const top = binate >= BINATE_PART * literals.size && splitByXor(diagram, diagram.between(on, off));
    return top ? this.buildBoth(top) : undefined;
  }

  /** f = x · g ^ h, where neither g nor h depends on x. */
  private expandByDavio(on: number, off: number, someLiteral: number): Formula {
    const { diagram, random, edgeOf } = this.simplifier;
    const literal = someLiteral ^ random.below(2);
    const cofactors = (edge: number): number[] => [literal, literal ^ 1].map((side) => diagram.cofactor(edge, side));
    const [onHere, onThere, offHere, offThere] = [on, off].flatMap(cofactors);
    const differs = diagram.andOr(onHere, offThere, offHere, onThere);
    const change = this.build(differs, diagram.andOr(onHere, onThere, offHere, offThere));
    const term = gate("and", [leaf(literal), change]);
    const [restOn, restOff] = this.xoredWith(on, off, edgeOf(term), literal >> 1);
    return gate("xor", [term, this.build(restOn, restOff)]);
  }

  /** The ON and OFF sets of h if f = term ^ h, and h may not use `input`. */
  private xoredWith(on: number, off: number, term: number, input: number): number[] {
    const { diagram } = this.simplifier;
    const changed = diagram.and(term, diagram.or(on, off));
    return [on, off].map((set) => diagram.exists(diagram.xor(set, changed), input));
  }

  private splitDiagram(edge: number): Formula {
    const { diagram } = this.simplifier;
    const top = splitAtCut(diagram, edge) ?? splitByXor(diagram, edge);
    if (top) return this.buildBoth(top);
    const literal = 2 * diagram.order[diagram.level(edge)];
    const [low, high] = [diagram.low(edge), diagram.high(edge)];
    const under = (added: number, branch: number): Formula => gate("and", [leaf(added), this.buildExactly(branch)]);
    if (!diagram.meets(low, negate(high))) return joinTerms("or", [this.buildExactly(low), under(literal, high)]);
    if (!diagram.meets(high, negate(low))) return joinTerms("or", [this.buildExactly(high), under(literal + 1, low)]);
    const change = diagram.xor(low, high);
    const [lowSize, highSize, changeSize] = [low, high, change].map((branch) => diagram.reachable([branch]).length);
    if (changeSize >= Math.max(lowSize, highSize))
      return joinTerms("or", [under(literal + 1, low), under(literal, high)]);
    const isPositive = lowSize <= highSize;
    return gate("xor", [this.buildExactly(isPositive ? low : high), under(literal + (isPositive ? 0 : 1), change)]);
  }

  private buildBoth({ op, first, second, inverted }: TopGate): Formula {
    return inverse(gate(op, [this.buildExactly(first), this.buildExactly(second)]), inverted);
  }

  private buildExactly(edge: number): Formula {
    return this.build(edge, negate(edge));
  }

  private sumEdge(products: readonly ProductTerm[]): number {
    const { diagram } = this.simplifier;
    return products.reduce((edge, product) => diagram.or(edge, diagram.product(product)), FALSE);
  }
}
