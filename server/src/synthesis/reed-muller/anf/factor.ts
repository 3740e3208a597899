import type { Budget } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { hashTriple } from "../../../logic/diagram/node-table";
import { leaf, type Formula } from "../../../logic/formula/formula";
import type { Random } from "../../../logic/random";
import { factorGreedily } from "../../papers/anf-rules/greedy-driver";
import { bestMatch } from "../../papers/anf-rules/match";
import { commonLiterals, factorOut, without, type Division } from "../../papers/anf-rules/three-rules";

export interface FactoringOptions {
  /** How many pairs of products to grow into a divisor.  */
  readonly tries: number;
  /** By how many percent chance may raise a divisor's worth. */
  readonly noise: number;
}

/** The sizes of sum in which kernels are sought, and the draws for a product's partner: literals against steps. */
const KERNELS = { leastProducts: 4, mostProducts: 400, draws: 4 };
const HASH_MASK = 0x3fffffff;

function hashOf(product: ProductTerm): number {
  let hash = 0;
  for (const literal of product) hash = (hash + hashTriple(literal + 1, literal * literal, 1)) & HASH_MASK;
  return hash;
}

function holdsAll(product: ProductTerm, literals: ProductTerm): boolean {
  for (const literal of literals) if (!product.includes(literal)) return false;
  return true;
}

/** Weak division (Brayton and McMullen 1982) of one sum by many divisors. */
class Dividend {
  private readonly hashes: number[];
  private readonly rows = new Map<number, number>();

  constructor(private readonly products: readonly ProductTerm[]) {
    this.hashes = products.map(hashOf);
    this.hashes.forEach((hash, row) => this.rows.set(hash, row));
  }

  /** The products q for which q · d is in the sum for every d of the divisor. */
  divide(divisor: readonly ProductTerm[]): ProductTerm[] {
    const [first] = divisor;
    const hashes = divisor.map(hashOf);
    const quotient: ProductTerm[] = [];
    for (let row = 0; row < this.products.length; row++) {
      if (!holdsAll(this.products[row], first)) continue;
      let matched = 1;
      while (matched < divisor.length && this.rows.has((this.hashes[row] - hashes[0] + hashes[matched]) & HASH_MASK))
        matched++;
      if (matched === divisor.length) quotient.push(without(this.products[row], first));
    }
    return quotient;
  }

  /** Division went by hashes, so this checks it: `undefined` unless each product of the pair is a row of its own. */
  confirm(divisor: ProductTerm[], quotient: ProductTerm[]): Division | undefined {
    const taken = new Uint8Array(this.products.length);
    for (const left of divisor) {
      for (const right of quotient) {
        const row = this.rows.get((hashOf(left) + hashOf(right)) & HASH_MASK);
        if (row === undefined || taken[row]) return undefined;
        const both = left.concat(right);
        if (both.length !== this.products[row].length || !holdsAll(both, this.products[row])) return undefined;
        taken[row] = 1;
      }
    }
    return { divisor, quotient, rest: this.products.filter((_, row) => !taken[row]) };
  }
}

/** Algebraic factoring, which holds for OR and XOR alike. `atom` gives what a literal stands for. */
export class Factorer {
  constructor(
    private readonly options: FactoringOptions,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly atom: (literal: number) => Formula = leaf,
  ) {}

  /** It never throws: past the budget it takes out only literals. */
  factor(op: "or" | "xor", products: readonly ProductTerm[]): Formula {
    return factorGreedily(op, products, (sum) => this.divide(sum), this.budget, this.atom);
  }

  /** The division that saves the most literals; `undefined` if no literal occurs twice. */
  divide(products: readonly ProductTerm[]): Division | undefined {
    if (products.length < 2) return undefined;
    const literal = bestMatch(products, this.budget, (saved, each) => this.withNoise(saved * this.weightOf(each)));
    if (literal < 0) return undefined;
    const plain = factorOut(products, literal);
    const isSized = products.length >= KERNELS.leastProducts && products.length <= KERNELS.mostProducts;
    if (!isSized || plain.rest.length === 0 || this.budget.exhausted) return plain;
    const worth = this.withNoise((plain.quotient.length - 1) * this.weigh(plain.divisor));
    return this.divideByKernel(products, worth) ?? plain;
  }

  /** Grows what two products do not share into a largest rectangle of divisor and quotient. */
  private divideByKernel(products: readonly ProductTerm[], worthToBeat: number): Division | undefined {
    const dividend = new Dividend(products);
    let best: ProductTerm[][] | undefined;
    for (let tries = Math.min(this.options.tries, products.length); tries > 0; tries--) {
      const first = this.random.pick(products);
      let second = first;
      let mostShared = 0;
      for (let sample = 0; sample < KERNELS.draws; sample++) {
        const other = this.random.pick(products);
        const shared = other.length - without(other, first).length;
        if (other !== first && shared > mostShared) [second, mostShared] = [other, shared];
      }
      this.budget.spend(1.5 + products.length / 40);
      if (second === first) continue;
      const quotient = dividend.divide([without(first, second), without(second, first)]);
      if (quotient.length < 2 || commonLiterals(quotient).length > 0) continue;
      const divisor = dividend.divide(quotient);
      this.budget.spend(2 + products.length / 30);
      const saving = (quotient.length - 1) * this.weigh(divisor) + (divisor.length - 1) * this.weigh(quotient);
      const worth = this.withNoise(saving);
      if (worth > worthToBeat && divisor.length > 1) [best, worthToBeat] = [[divisor, quotient], worth];
    }
    return best && dividend.confirm(best[0], best[1]);
  }

  private weightOf(literal: number): number {
    return this.atom === leaf ? 1 : this.atom(literal).literals;
  }

  private weigh(products: readonly ProductTerm[]): number {
    let weight = 0;
    for (const product of products) for (const literal of product) weight += this.weightOf(literal);
    return weight;
  }

  private withNoise(worth: number): number {
    return worth * (100 + (this.options.noise > 0 ? this.random.below(this.options.noise) : 0));
  }
}
