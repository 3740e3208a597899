// Functions that might serve as parts of a sum that is too long.
import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { negate, TRUE } from "../../logic/diagram/diagram";
import { productsByOutput, type ProductTerm } from "../../logic/diagram/literals";
import { DEFAULT_OPTIONS } from "../../synthesis/core/options";
import { Problem } from "../../synthesis/core/problem";
import { sketchContext, sketchSteps } from "../../synthesis/core/sketching";
import { FAMILIES, sketchThreeLevel } from "../../synthesis/three-level/sketch";
import type { CellSum } from "./circuit";
import type { SumMinimizer } from "./sums";

/** More random walks find rarer parts, and each part found takes a trial. */
const RANDOM_WALKS = 40;
/** A walk goes on for this many steps after its function fits, as a smaller part may leave a smaller rest. */
const STEPS_PAST_FIT = 2;
/** The three-level search cannot bring a longer sum down to a few macrocells in its time. */
const MOST_PRODUCTS_FOR_THREE_LEVELS = 300;

/** What a part may be. */
export interface PartLimits {
  readonly room: number;
  /** Whether a part may read a signal without passing the limit on passes. */
  mayRead(signal: number): boolean;
}

/** Cofactors that fit a macrocell. They hold the blocks of a parity, the carry of an adder, half of a comparator. */
export function cofactorParts(minimizer: SumMinimizer, edge: number, { room, mayRead }: PartLimits): number[] {
  const { diagram, random } = minimizer;
  const support = diagram.support([edge]).sort((first, second) => diagram.levelOf[first] - diagram.levelOf[second]);
  const [allowed, barred] = [support.filter(mayRead), support.filter((signal) => !mayRead(signal))];
  const parts = new Set<number>();
  const walk = (order: readonly number[]): void => {
    let [part, stepsLeft] = [edge, STEPS_PAST_FIT];
    for (const [step, signal] of [...barred, ...order].entries()) {
      const sides = [0, 1].map((value) => diagram.cofactor(part, 2 * signal + value)).filter((side) => side > TRUE);
      if (sides.length === 0) return;
      if (sides[0] === part) continue;
      part = random.pick(sides);
      if (step + 1 < barred.length || minimizer.roughSize({ on: part, off: negate(part) }) > room) continue;
      if (diagram.support([part]).length > 1) parts.add(part & ~1);
      if (stepsLeft-- === 0) return;
    }
  };
  // The diagram's order keeps related inputs together, so its runs are the likeliest blocks.
  for (let first = 0; first < allowed.length; first++) {
    const order = [...allowed.slice(first), ...allowed.slice(0, first)];
    walk(order);
    walk(order.reverse());
  }
  for (let count = 0; count < RANDOM_WALKS; count++) walk(random.shuffle([...allowed]));
  return [...parts];
}

/** Some products of a sum, without the literals that they share. `rest` is the sum with one product in their place. */
export interface Extraction {
  readonly part: CellSum;
  rest(partLiteral: number): CellSum;
}

/** A macrocell's worth of the products: any, and those that have one literal. This always shortens a sum. */
export function extractions({ products, inverted }: CellSum, { room, mayRead }: PartLimits): Extraction[] {
  const isReadable = (literal: number): boolean => mayRead(literal >> 1);
  const groups = [
    products.filter((product) => product.every(isReadable)),
    ...[...new Set(products.flat())].map((literal) =>
      products.filter(
        (product) => product.includes(literal) && product.every((each) => each === literal || isReadable(each)),
      ),
    ),
  ];
  return groups
    .map((group) => group.slice(0, room))
    .filter((group) => group.length > 1)
    .map((group) => {
      const common = group[0].filter((literal) => group.every((product) => product.includes(literal)));
      const divided = group.map((product) => product.filter((literal) => !common.includes(literal)));
      const others = products.filter((product) => !group.includes(product));
      return {
        part: { products: divided, inverted: false },
        rest: (partLiteral) => ({ products: [...others, [...common, partLiteral]], inverted }),
      };
    });
}

/** The two sums of the AND-OR-XOR form of a sum, and those of its AND-OR-AND form. */
export function threeLevelSums(minimizer: SumMinimizer, sum: CellSum, budget: Budget): ProductTerm[][][] {
  if (sum.unlisted || sum.products.length > MOST_PRODUCTS_FOR_THREE_LEVELS) return [];
  const cover = minimizer.coverOf(sum.products);
  const problem = new Problem({ kind: "sop", space: cover.space, cover, inverted: [false] });
  return FAMILIES.flatMap((form) => {
    if (budget.remaining < sketchSteps(form)) return [];
    const options = { ...DEFAULT_OPTIONS, form };
    const context = sketchContext(problem, options);
    const found = unlessOutOfSteps(() => sketchThreeLevel(context).form);
    budget.spend(context.budget.spent);
    return found && found.g1.count > 0 && found.g2.count > 0
      ? [[found.g1, found.g2].map((side) => productsByOutput(side)[0])]
      : [];
  });
}

/** Each sum as parts, cut to the size of a macrocell: either sum alone, and both. */
export function partsOfSums(sums: readonly (readonly ProductTerm[])[], room: number): CellSum[][] {
  const [first, second] = sums.map((products) =>
    Array.from({ length: Math.ceil(products.length / room) }, (_, piece) => ({
      products: products.slice(piece * room, (piece + 1) * room),
      inverted: false,
    })),
  );
  return [first, second, [...first, ...second]];
}
