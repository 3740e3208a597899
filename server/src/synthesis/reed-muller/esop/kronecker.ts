import { Budget } from "../../../logic/budget";
import { createCover, setFeedsOutput, type Cover } from "../../../logic/cover";
import { Diagram, FALSE } from "../../../logic/diagram/diagram";
import { coverOfOutputs, pushLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import { transfer } from "../../../logic/diagram/transfer";
import type { Space } from "../../../logic/space";

const NODE_STEPS = 0.3;

/**
 * The best pseudo-Kronecker expression for a diagram's order (Sasao 1993; Drechsler 1999). Any two of a function's
 * cofactors and their XOR determine it, so each node keeps the two that have the fewest products.
 */
export class Kronecker {
  private readonly counts = new Map<number, number>([[FALSE, 0]]);

  /** The levels from `depth` down are not expanded. */
  constructor(
    private readonly diagram: Diagram,
    private readonly depth = diagram.order.length,
  ) {}

  count(edge: number): number {
    let count = this.counts.get(edge);
    if (count !== undefined) return count;
    const { diagram } = this;
    if (diagram.level(edge) >= this.depth) return 1;
    const low = this.count(diagram.low(edge));
    const high = this.count(diagram.high(edge));
    const change = this.count(diagram.xor(diagram.low(edge), diagram.high(edge)));
    count = Math.min(low + high, low + change, high + change);
    this.counts.set(edge, count);
    diagram.budget.charge(NODE_STEPS);
    return count;
  }

  products(edge: number): ProductTerm[] {
    const products: ProductTerm[] = [];
    this.forEachProduct(edge, (product) => products.push([...product]));
    return products;
  }

  /** `visit` also gets what is left of the function below `depth`. The product is valid only during the call. */
  forEachProduct(edge: number, visit: (product: number[], rest: number) => void, product: number[] = []): void {
    const { diagram } = this;
    if (edge === FALSE) return;
    if (diagram.level(edge) >= this.depth) return visit(product, edge);
    const literal = 2 * diagram.order[diagram.level(edge)];
    const [low, high] = [diagram.low(edge), diagram.high(edge)];
    const change = diagram.xor(low, high);
    const count = this.count(edge);
    const descend = (branch: number, before?: number): void => {
      if (before !== undefined) product.push(before);
      this.forEachProduct(branch, visit, product);
      if (before !== undefined) product.pop();
    };
    // A Davio expansion of either kind, or Shannon's.
    if (count === this.count(low) + this.count(change)) {
      descend(low);
      descend(change, literal);
    } else if (count === this.count(high) + this.count(change)) {
      descend(high);
      descend(change, literal + 1);
    } else {
      descend(low, literal + 1);
      descend(high, literal);
    }
  }
}

/** An ESOP whose size is known before it is written out. */
export interface LazyEsop {
  readonly count: number;
  /** It never runs out of steps: the caller has seen `count`. */
  write(): Cover;
}

/** Each output has expansions of its own. */
export function expandApart(diagram: Diagram, functions: readonly number[], space: Space): LazyEsop {
  const kronecker = new Kronecker(diagram);
  return {
    count: functions.reduce((sum, edge) => sum + kronecker.count(edge), 0),
    write() {
      diagram.budget = new Budget();
      const outputs = functions.map((edge) => kronecker.products(edge));
      return coverOfOutputs(space, outputs);
    },
  };
}

/** The outputs expand as one function, the XOR of each with a selector input of its own at the bottom. */
export function expandTogether(source: Diagram, functions: readonly number[], space: Space): LazyEsop {
  const selectors = functions.map((_, output) => space.inputs + output);
  const diagram = new Diagram([...source.order, ...selectors], source.budget);
  let sums = transfer(source, functions, diagram).map((edge, at) => diagram.and(edge, diagram.input(selectors[at])));
  while (sums.length > 1) {
    sums = sums.flatMap((edge, at, all) => (at & 1 ? [] : [diagram.xor(edge, all[at + 1] ?? FALSE)]));
  }
  const kronecker = new Kronecker(diagram, source.order.length);
  return {
    count: kronecker.count(sums[0]),
    write() {
      diagram.budget = new Budget();
      const cover = createCover(space);
      kronecker.forEachProduct(sums[0], (product, rest) => {
        const row = pushLiterals(cover, product);
        for (let edge = rest; edge !== FALSE; edge = diagram.low(edge)) {
          setFeedsOutput(cover, row, diagram.order[diagram.level(edge)] - space.inputs);
        }
      });
      return cover;
    },
  };
}
