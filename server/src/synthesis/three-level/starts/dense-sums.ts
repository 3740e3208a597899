import { FALSE, negate, TRUE, type Diagram } from "../../../logic/diagram/diagram";
import { isopWithin } from "../../../logic/diagram/isop";
import { countLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_XNOR, GATE_XOR } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { Space } from "../../../logic/space";
import { coverOfProducts } from "./bi-decomposition";

/** The most products that one hidden sum is taken to have. */
const MOST_PRODUCTS = 16;
/** More windows, and longer products in them, find larger sums and make each miss cost more. */
const MOST_WINDOWS = 60;
const LITERALS_EACH = 6;

/** A product, and the small sum to which the function shrinks inside it. */
interface Window {
  readonly product: ProductTerm;
  readonly sum: readonly ProductTerm[];
}

/**
 * Guesses two sums that overlap much, from the diagram of their XOR. Inside a product of one sum, the function is the
 * complement of the other sum alone, and so is suddenly simple. Each product seen there is in turn such a window.
 */
export function guessDenseSums(
  diagram: Diagram,
  edge: number,
  space: Space,
  random: Random,
): ThreeLevelForm | undefined {
  const isInverted = random.below(2) === 1;
  const equal = isInverted ? edge : negate(edge);
  if (equal === FALSE || equal === TRUE) return undefined;
  const point = diagram.somePath(equal, () => random.below(2) === 1);
  const first = widen(diagram, equal, [], primeAround(diagram, equal, random.shuffle(point)));
  const sums = [new Map<string, ProductTerm>(), new Map<string, ProductTerm>()];
  const queue = first ? [{ window: first, plane: 0 }] : [];
  for (const { window, plane } of queue) {
    const key = window.product.toSorted((a, b) => a - b).join();
    if (sums.some((sum) => sum.has(key)) || sums[plane].size === MOST_PRODUCTS) continue;
    sums[plane].set(key, window.product);
    for (const seen of window.sum) {
      const next = queue.length < MOST_WINDOWS ? widen(diagram, equal, seen, window.product) : undefined;
      if (next) queue.push({ window: next, plane: 1 - plane });
    }
  }
  if (sums.some((sum) => sum.size < 2)) return undefined;
  const [g1, g2] = sums.map((sum) => coverOfProducts(space, [...sum.values()]));
  return threeLevel(g1, g2, [isInverted ? GATE_XNOR : GATE_XOR]);
}

function restrict(diagram: Diagram, edge: number, product: ProductTerm): number {
  const downwards = product.toSorted((a, b) => diagram.levelOf[a >> 1] - diagram.levelOf[b >> 1]);
  return downwards.reduce((rest, literal) => diagram.cofactor(rest, literal), edge);
}

function primeAround(diagram: Diagram, edge: number, implicant: ProductTerm): ProductTerm {
  return implicant.reduce<ProductTerm>((kept, literal) => {
    const wider = kept.filter((other) => other !== literal);
    return diagram.meets(negate(edge), diagram.product(wider)) ? kept : wider;
  }, implicant);
}

/** Drops literals of `loose`, the least missed first, while the function stays simple. */
function widen(diagram: Diagram, edge: number, fixed: ProductTerm, loose: ProductTerm): Window | undefined {
  const base = restrict(diagram, edge, fixed);
  const sumWithin = (kept: ProductTerm): readonly ProductTerm[] | undefined => {
    const inside = restrict(diagram, base, kept);
    const sum = isopWithin(diagram, inside, negate(inside), MOST_PRODUCTS * LITERALS_EACH)?.products;
    return sum && sum.length <= MOST_PRODUCTS ? sum : undefined;
  };
  const whole = sumWithin([]);
  if (whole) return { product: fixed, sum: whole };
  let found: Window | undefined;
  for (let kept = loose; kept.length > 1;) {
    let best: Window | undefined;
    for (const literal of kept) {
      const product = kept.filter((other) => other !== literal);
      const sum = sumWithin(product);
      if (sum && (!best || countLiterals(sum) < countLiterals(best.sum))) best = { product, sum };
    }
    if (!best) break;
    kept = best.product;
    found = { product: [...fixed, ...kept], sum: best.sum };
  }
  return found;
}
