import { TRUE } from "../../../logic/diagram/diagram";
import { cancelPairs, distribute, type ProductTerm } from "../../../logic/diagram/literals";
import { flatSum, hasXorAtTop, inverse, type Formula } from "../../../logic/formula/formula";
import { Factorer } from "./factor";
import type { Simplifier } from "./simplifier";

/** Opening more parts into more products finds new factors, but seldom wins back all the literals that it copies. */
const EXTRA_PRODUCTS = { flat: 4, factored: 14 };
const MOST_COPIED_PRODUCTS = 4;
/** Rare choices that give variety, each made one time in so many. */
const ONE_IN = { stayClosed: 4, openInvertedAnd: 2, openInvertedSignal: 4, openSecondFactor: 3, otherPhase: 4 };
const MOST_POLARITY_FLIPS = 2; // each can let products cancel, or double them
const FACTORING = { tries: 6, noises: [30, 100, 250] }; // much noise, or the old factors would just come back

/** The top of a formula as a sum of products of atoms, which are the parts that it leaves closed. */
class CollapsedSum {
  /** By literal. Parts with the same function are one atom. */
  readonly atoms: Formula[] = [];
  private readonly literals = new Map<number, number>();

  constructor(
    private readonly simplifier: Simplifier,
    private readonly op: "or" | "xor",
    private room: number,
  ) {}

  open(formula: Formula, isTop = false): ProductTerm[] {
    const { random } = this.simplifier;
    const { op, inverted, parts } = formula;
    if (op === "and" && !inverted) {
      const factors = random.shuffle([...parts]);
      return factors.reduce<ProductTerm[]>((all, factor) => this.multiply(all, factor), [[]]);
    }
    const opens = isTop || (this.room > 0 && random.below(ONE_IN.stayClosed) > 0);
    if (opens && this.op === "or" && op === "and") {
      this.room -= parts.length - 1;
      return parts.flatMap((part) => this.open(inverse(part)));
    }
    const oneIn = op === "and" ? ONE_IN.openInvertedAnd : ONE_IN.openInvertedSignal;
    if (opens && this.op === "xor" && (op === "xor" || (inverted && random.below(oneIn) === 0))) {
      const terms = op === "xor" ? parts : [inverse(formula)];
      this.room -= terms.length;
      return [...terms.flatMap((part) => this.open(part)), ...(inverted ? [[]] : [])];
    }
    const edge = this.simplifier.edgeOf(formula);
    return edge <= TRUE ? (edge === TRUE ? [[]] : []) : [[this.literalFor(formula, edge)]];
  }

  private multiply(products: ProductTerm[], factor: Formula): ProductTerm[] {
    const { random, diagram } = this.simplifier;
    const { room } = this;
    // Opening a second factor copies the first, which seldom pays.
    const isClosed =
      products.length > 1 && (products.length > MOST_COPIED_PRODUCTS || random.below(ONE_IN.openSecondFactor) > 0);
    if (isClosed) this.room = 0;
    const terms = this.open(factor);
    if (isClosed) this.room = room;
    else this.room -= (products.length - 1) * (terms.length - 1);
    const joined = products.flatMap((product) => distribute(product, terms));
    diagram.budget.charge(0.3 + joined.length / 4);
    return joined;
  }

  private literalFor(formula: Formula, edge: number): number {
    let literal = this.literals.get(edge);
    if (literal === undefined) {
      literal = this.atoms.length;
      this.literals.set(edge, literal).set(edge ^ 1, literal + 1);
    } else if (this.atoms[literal].literals <= formula.literals) return literal;
    this.atoms[literal] = formula;
    this.atoms[literal ^ 1] = inverse(formula);
    return literal;
  }
}

/** Writes every use of an atom in one polarity, by !x = x ^ 1. */
function withPolarity(products: readonly ProductTerm[], literal: number): ProductTerm[] {
  return products.flatMap((product) => {
    if (!product.includes(literal ^ 1)) return [product];
    const rest = product.filter((other) => other !== (literal ^ 1));
    return [rest, [...rest, literal]];
  });
}

/** Multiplies out the top of a formula and factors it again, or leaves it flat, which may save depth. */
export function refactor(simplifier: Simplifier, formula: Formula, leavesFlat: boolean): Formula {
  const { random, diagram } = simplifier;

  const op = formula.op === "xor" || (hasXorAtTop(formula) && random.below(2) === 0) ? "xor" : "or";
  const inverts = op === "xor" ? formula.inverted : random.below(ONE_IN.otherPhase) > 0 && !formula.inverted;
  const room = formula.parts.length + 1 + random.below(leavesFlat ? EXTRA_PRODUCTS.flat : EXTRA_PRODUCTS.factored);
  const sum = new CollapsedSum(simplifier, op, room);
  let products = sum.open(inverse(formula, inverts), true);
  if (op === "xor") {
    for (let flips = random.below(MOST_POLARITY_FLIPS + 1); flips > 0 && sum.atoms.length > 0; flips--) {
      products = withPolarity(products, random.below(sum.atoms.length));
    }
    products = cancelPairs(products, (product) => product.toSorted().join());
    diagram.budget.charge(products.length);
  }
  const atom = (literal: number): Formula => sum.atoms[literal];
  if (leavesFlat) return inverse(flatSum(op, products, atom), inverts);
  const options = { tries: FACTORING.tries, noise: random.pick(FACTORING.noises) };
  return inverse(new Factorer(options, random, diagram.budget, atom).factor(op, products), inverts);
}
