import type { Budget } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { hashTriple } from "../../../logic/diagram/node-table";
import type { Random } from "../../../logic/random";
import { flatSum, gate, leaf, sumOf, type Formula } from "../../../logic/formula/formula";

/** A sum as divisor · quotient + rest. */
export interface Division {
  readonly divisor: ProductTerm[];
  readonly quotient: ProductTerm[];
  readonly rest: ProductTerm[];
}

export interface FactoringOptions {
  /** How many pairs of products to grow into a divisor. With none, only literals are taken out. */
  readonly tries: number;
  /** By how many percent chance may raise a divisor's worth. */
  readonly noise: number;
}

const MOST_PRODUCTS_FOR_KERNELS = 400;

function hashOf(product: ProductTerm): number {
  let hash = 0;
  for (const literal of product) hash = (hash + hashTriple(literal + 1, literal * literal, 1)) & 0x3fffffff;
  return hash;
}

function holdsAll(product: ProductTerm, literals: ProductTerm): boolean {
  for (const literal of literals) if (!product.includes(literal)) return false;
  return true;
}

function without(product: ProductTerm, literals: ProductTerm): ProductTerm {
  return product.filter((literal) => !literals.includes(literal));
}

function commonLiterals(products: readonly ProductTerm[]): ProductTerm {
  return products[0].filter((literal) => products.every((product) => product.includes(literal)));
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
      while (matched < divisor.length && this.rows.has((this.hashes[row] - hashes[0] + hashes[matched]) & 0x3fffffff))
        matched++;
      if (matched === divisor.length) quotient.push(without(this.products[row], first));
    }
    return quotient;
  }

  /** Division went by hashes, so this checks it: `undefined` unless each product of the pair is a row of its own. */
  split(divisor: ProductTerm[], quotient: ProductTerm[]): Division | undefined {
    const taken = new Uint8Array(this.products.length);
    for (const left of divisor) {
      for (const right of quotient) {
        const row = this.rows.get((hashOf(left) + hashOf(right)) & 0x3fffffff);
        if (row === undefined || taken[row]) return undefined;
        const remainder = without(this.products[row], left);
        const isExact =
          remainder.length === right.length && remainder.length + left.length === this.products[row].length;
        if (!isExact || !holdsAll(remainder, right)) return undefined;
        taken[row] = 1;
      }
    }
    return { divisor, quotient, rest: this.products.filter((_, row) => !taken[row]) };
  }
}

/** Algebraic factoring, which holds for OR and XOR alike. `atom` gives what a literal stands for. */
export class Factorer {
  private readonly counts: number[] = [];

  constructor(
    private readonly options: FactoringOptions,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly atom: (literal: number) => Formula = leaf,
  ) {}

  /** It never throws: past the budget it takes out only literals. */
  factor(op: "or" | "xor", products: readonly ProductTerm[]): Formula {
    const terms: Formula[] = [];
    for (let split; (split = this.split(products)); products = split.rest) {
      terms.push(gate("and", [this.factor(op, split.divisor), this.factor(op, split.quotient)]));
    }
    this.budget.spend(0.5 + products.length / 2);
    return sumOf(op, [...terms, flatSum(op, products, this.atom)]);
  }

  /** The division that saves the most literals; `undefined` if no literal occurs twice. */
  split(products: readonly ProductTerm[]): Division | undefined {
    if (products.length < 2) return undefined;
    const literal = this.bestLiteral(products);
    if (literal < 0) return undefined;
    const holders = products.filter((product) => product.includes(literal));
    const common = commonLiterals(holders);
    const mayHaveKernel = holders.length < products.length && products.length > 3 && this.options.tries > 0;
    if (mayHaveKernel && products.length <= MOST_PRODUCTS_FOR_KERNELS && !this.budget.exhausted) {
      const split = this.splitByKernel(products, this.withNoise((holders.length - 1) * this.weigh([common])));
      if (split) return split;
    }
    return {
      divisor: [common],
      quotient: holders.map((product) => without(product, common)),
      rest: products.filter((product) => !product.includes(literal)),
    };
  }

  private bestLiteral(products: readonly ProductTerm[]): number {
    const { counts } = this;
    let literals = 0;
    for (const product of products) {
      for (const literal of product) {
        while (counts.length <= literal) counts.push(0);
        counts[literal]++;
      }
      literals += product.length;
    }
    let best = -1;
    let bestWorth = 0;
    for (const product of products) {
      for (const literal of product) {
        const count = counts[literal];
        counts[literal] = 0;
        if (count < 2) continue;
        const worth = count === products.length ? Infinity : this.withNoise((count - 1) * this.weightOf(literal));
        if (worth <= bestWorth) continue;
        best = literal;
        bestWorth = worth;
      }
    }
    this.budget.spend(1 + products.length / 6 + literals / 25);
    return best;
  }

  /** Grows what two products do not share into a largest rectangle of divisor and quotient. */
  private splitByKernel(products: readonly ProductTerm[], worthToBeat: number): Division | undefined {
    const dividend = new Dividend(products);
    let best: ProductTerm[][] | undefined;
    for (let tries = Math.min(this.options.tries, products.length); tries > 0; tries--) {
      const first = this.random.pick(products);
      let second = first;
      let mostShared = 0;
      for (let sample = 0; sample < 4; sample++) {
        const other = this.random.pick(products);
        let shared = 0;
        for (const literal of other) if (first.includes(literal)) shared++;
        if (other !== first && shared > mostShared) [second, mostShared] = [other, shared];
      }
      this.budget.spend(1.5 + products.length / 40);
      if (second === first) continue;
      const quotient = dividend.divide([without(first, second), without(second, first)]);
      if (quotient.length < 2 || commonLiterals(quotient).length > 0) continue;
      const divisor = dividend.divide(quotient);
      this.budget.spend(2 + products.length / 30);
      const worth = this.withNoise(
        (quotient.length - 1) * this.weigh(divisor) + (divisor.length - 1) * this.weigh(quotient),
      );
      if (worth > worthToBeat && divisor.length > 1) [best, worthToBeat] = [[divisor, quotient], worth];
    }
    return best && dividend.split(best[0], best[1]);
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
