import { TRUE } from "../../../logic/diagram/diagram";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { flatSum, inverse, type Formula } from "../../../logic/formula/formula";
import { Factorer } from "./factor";
import type { Simplifier } from "./simplifier";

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
    const opens = isTop || (this.room > 0 && random.below(4) > 0);
    if (opens && this.op === "or" && op === "and") {
      this.room -= parts.length - 1;
      return parts.flatMap((part) => this.open(inverse(part)));
    }
    if (opens && this.op === "xor" && (op === "xor" || (inverted && random.below(op === "and" ? 2 : 4) === 0))) {
      const terms = op === "xor" ? parts : [inverse(formula)];
      this.room -= terms.length;
      return [...terms.flatMap((part) => this.open(part)), ...(inverted ? [[]] : [])];
    }
    const edge = this.simplifier.edgeOf(formula);
    return edge <= TRUE ? (edge === TRUE ? [[]] : []) : [[this.literalFor(formula, edge)]];
  }

  private multiply(products: ProductTerm[], factor: Formula): ProductTerm[] {
    const room = this.room;
    // Opening a second factor copies the first, which seldom pays.
    const isClosed = products.length > 1 && (products.length > 4 || this.simplifier.random.below(3) > 0);
    if (isClosed) this.room = 0;
    const terms = this.open(factor);
    if (isClosed) this.room = room;
    else this.room -= (products.length - 1) * (terms.length - 1);
    const joined: ProductTerm[] = [];
    for (const product of products) {
      for (const term of terms) {
        if (term.some((literal) => product.includes(literal ^ 1))) continue;
        joined.push(product.concat(term.filter((literal) => !product.includes(literal))));
      }
    }
    this.simplifier.diagram.budget.charge(0.3 + joined.length / 4);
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

/** Drops equal products of an XOR in pairs. */
function cancelled(products: readonly ProductTerm[]): ProductTerm[] {
  const kept = new Map<string, ProductTerm>();
  for (const product of products) {
    const key = product.toSorted().join();
    if (!kept.delete(key)) kept.set(key, product);
  }
  return [...kept.values()];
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
  const hasXor = formula.op === "xor" || formula.parts.some((part) => part.op === "xor");
  const op = formula.op === "xor" || (hasXor && random.below(2) === 0) ? "xor" : "or";
  const inverts = op === "or" && random.below(4) > 0 ? !formula.inverted : op === "xor" && formula.inverted;
  const window = new CollapsedSum(simplifier, op, formula.parts.length + 1 + random.below(leavesFlat ? 4 : 14));
  let products = window.open(inverse(formula, inverts), true);
  if (op === "xor") {
    for (let flips = random.below(3); flips > 0 && window.atoms.length > 0; flips--) {
      products = withPolarity(products, random.below(window.atoms.length));
    }
    products = cancelled(products);
    diagram.budget.charge(products.length);
  }
  const atom = (literal: number): Formula => window.atoms[literal];
  if (leavesFlat) return inverse(flatSum(op, products, atom), inverts);
  const factorer = new Factorer({ tries: 6, noise: random.pick([30, 100, 250]) }, random, diagram.budget, atom);
  return inverse(factorer.factor(op, products), inverts);
}
