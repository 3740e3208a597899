import type { Budget } from "../../../logic/budget";
import { concatCovers, createCover, filterCover, pushCube, type Cover } from "../../../logic/cover";
import { Container } from "../../../logic/cover-algebra/containment";
import { contains, countBits, productsMeet } from "../../../logic/cover-algebra/cubes";
import { Meter } from "../../../logic/cover-algebra/meter";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_AND } from "../../../logic/gate";
import { onOrFree, type Sets } from "../../core/sets";
import { supercube } from "../../papers/common/supercubes";

/** Each new factor has the whole list read again, so a longer one finds rarer factors in quadratic time. */
const MOST_FACTORS = 300;
/** How many of the likeliest factors are tried as the first. */
const OPENINGS = 6;
/** Below 1, so that a factor that one pair shares still ranks by its literals. */
const CHANCE_PAIRS = 0.9;

/**
 * Finds g · h + r in the cover of a single output, and gives it as (g + r) · (h + r). It needs no OFF set, which a wide
 * product of sums does not have in any usable size.
 */
export function multiplyCommonFactors(target: Sets, budget: Budget): ThreeLevelForm | undefined {
  const { on } = target;
  const factors = commonFactors(on, budget);
  const allowed = new Container(onOrFree(target), new Meter(budget));
  const forms = factors.slice(0, OPENINGS).map((first) => dealFactors(on, allowed, first, factors, budget));
  const sizeOf = ({ g1, g2 }: ThreeLevelForm): number => g1.count + g2.count;
  return forms.sort((a, b) => sizeOf(a) - sizeOf(b)).at(0);
}

/** Two rows of a flattened product that came from the same cube have just that cube in common. The likeliest come first. */
function commonFactors(on: Cover, budget: Budget): Int32Array[] {
  const { words, full } = on.space;
  const found = new Map<string, { cube: Int32Array; pairs: number }>();
  const cube = new Int32Array(words);
  for (let row = 0; row < on.count; row++) {
    budget.charge(row * (1 + words / 4));
    for (let other = 0; other < row; other++) {
      supercube(on, row, other, cube);
      if (contains(words, cube, 0, full, 0)) continue;
      const key = cube.join();
      const factor = found.get(key);
      if (factor) factor.pairs++;
      else found.set(key, { cube: cube.slice(), pairs: 1 });
    }
  }
  // Many rows share a literal or two by chance.
  const fullBits = countBits(words, full, 0);
  const ranked = [...found.values()]
    .map((factor) => ({
      ...factor,
      weight: (factor.pairs - CHANCE_PAIRS) * (fullBits - countBits(words, factor.cube, 0)) ** 2,
    }))
    .sort((a, b) => b.weight - a.weight);
  return ranked.slice(0, MOST_FACTORS).map((factor) => factor.cube);
}

/** A factor joins a sum if its products with the other sum are all allowed, and one of them holds a new row. */
function dealFactors(
  on: Cover,
  allowed: Container,
  first: Int32Array,
  factors: readonly Int32Array[],
  budget: Budget,
): ThreeLevelForm {
  const { space } = on;
  const { words } = space;
  const sums: Int32Array[][] = [[first], []];
  let rest = on;
  const join = (factor: Int32Array, side: number): boolean => {
    const partners = sums[1 - side].filter((other) => productsMeet(space, factor, 0, other, 0));
    const products = partners.map((other) => other.map((word, index) => word & factor[index]));
    budget.charge(2 + (rest.count * products.length) / 50);
    const isLeft = (row: number): boolean =>
      !products.some((product) => contains(words, product, 0, rest.data, row * words));
    const left = filterCover(rest, isLeft);
    if (left.count === rest.count || !products.every((product) => allowed.holds(product, 0))) return false;
    sums[side].push(factor);
    rest = left;
    return true;
  };
  // Each new factor may give a likelier one its first partner, so the list is read again from its top.
  while (rest.count > 0 && factors.some((factor) => join(factor, 1) || join(factor, 0)));
  const [g, h] = sums.map((cubes) => {
    const sum = createCover(space);
    for (const cube of cubes) pushCube(sum, cube);
    // A prime may span several cubes of a sum.
    const held = new Container(sum, new Meter(budget));
    return concatCovers(
      sum,
      filterCover(rest, (row) => !held.holds(rest.data, row * words)),
    );
  });
  return threeLevel(g, h, [GATE_AND]);
}
