import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { concatCovers, createCover, filterCover, pushCube, type Cover } from "../../../logic/cover";
import { Container } from "../../../logic/cover-algebra/containment";
import { CubeIndex } from "../../../logic/cover-algebra/cube-index";
import { contains, countBits, productsMeet } from "../../../logic/cover-algebra/cubes";
import { Meter } from "../../../logic/cover-algebra/meter";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_AND, invertG1, invertG2 } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import { onOrFree, type Sets } from "../../core/sets";
import { supercube } from "../../papers/common/supercubes";
import { hashWords } from "../search/points";
import { productCount } from "../transform";
import { shortComplement } from "./recast";

/** A longer list holds rarer factors, and takes longer to read again after each new one. */
const MOST_FACTORS = 1500;
/** How many of the likeliest factors are tried as the first, and how many each row proposes. */
const OPENINGS = 6;
const FACTORS_PER_ROW = 8;
/** Below 1, so that a factor that one pair shares still ranks by its literals. */
const CHANCE_PAIRS = 0.9;
/** In a longer cover, a row that is the product of two known factors proposes none. */
const MOST_ROWS_TO_ASK_ALL = 150;

interface Factor {
  readonly cube: Int32Array;
  weight: number;
}

/** A factor, and the rows that lie inside it. */
interface Divisor {
  readonly cube: Int32Array;
  readonly rows: Int32Array;
}

/**
 * Finds g · h + r in the cover of a single output, and gives it as (g + r) · (h + r). It needs no OFF set, which a wide
 * product of sums does not have in any usable size.
 */
export function multiplyCommonFactors(target: Sets, random: Random, budget: Budget): ThreeLevelForm | undefined {
  const { on } = target;
  const index = new CubeIndex(on, new Meter(budget));
  const divisors = commonFactors(on, random, budget.slice(budget.remaining / 2)).map((cube) => ({
    cube,
    rows: index.found.slice(0, index.findInside(cube, 0)),
  }));
  const isAllowed = implicantTest(target, budget);
  let best: ThreeLevelForm | undefined;
  unlessOutOfSteps(() => {
    for (const first of divisors.slice(0, OPENINGS)) {
      const { form, isWhole } = dealFactors(on, isAllowed, first, divisors, budget);
      if (!best || productCount(form) < productCount(best)) best = form;
      if (isWhole) break;
    }
  });
  return best && inShorterPolarities(best, budget);
}

/** Most products that are asked about are rows, which takes no tautology check to see. */
function implicantTest(target: Sets, budget: Budget): (product: Int32Array) => boolean {
  const { count, data, space } = target.on;
  const { words } = space;
  const allowed = new Container(onOrFree(target), new Meter(budget));
  const rowOf = new Map(Array.from({ length: count }, (_, row) => [hashWords(data, row * words, words), row]));
  return (product) => {
    budget.charge(1);
    const row = rowOf.get(hashWords(product, 0, words));
    return (row !== undefined && contains(words, data, row * words, product, 0)) || allowed.holds(product, 0);
  };
}

/** Two rows of a flattened product that came from the same cube have just that cube in common. The likeliest come first. */
function commonFactors(on: Cover, random: Random, budget: Budget): Int32Array[] {
  const { words } = on.space;
  const found = new Map<number, Factor>();
  const leading: Int32Array[] = [];
  for (const row of random.shuffle([...Array(on.count).keys()])) {
    if (budget.exhausted) break;
    budget.spend(1 + leading.length / 100);
    if (on.count > MOST_ROWS_TO_ASK_ALL && isProductOf(leading, on, row)) continue;
    budget.spend(on.count * (0.1 + words / 100));
    factorsOf(on, row).forEach((factor, rank) => {
      const key = hashWords(factor.cube, 0, words);
      const known = found.get(key);
      if (known) known.weight = Math.max(known.weight, factor.weight);
      else found.set(key, factor);
      if (rank < 2 || isProductOf([factor.cube, ...leading], on, row) !== isProductOf(leading, on, row))
        leading.push(factor.cube);
    });
  }
  const ranked = [...found.values()].sort((a, b) => b.weight - a.weight);
  return ranked.slice(0, MOST_FACTORS).map(({ cube }) => cube);
}

/** What one row has in common with the most others. Many share a literal or two by chance. */
function factorsOf(on: Cover, row: number): Factor[] {
  const { words, full } = on.space;
  const shared = new Map<number, Factor>();
  const cube = new Int32Array(words);
  for (let other = 0; other < on.count; other++) {
    supercube(on, row, other, cube);
    if (other === row || contains(words, cube, 0, full, 0)) continue;
    const key = hashWords(cube, 0, words);
    const factor = shared.get(key);
    if (factor) factor.weight++;
    else shared.set(key, { cube: cube.slice(), weight: 1 - CHANCE_PAIRS });
  }
  const fullBits = countBits(words, full, 0);
  for (const factor of shared.values()) factor.weight *= (fullBits - countBits(words, factor.cube, 0)) ** 2;
  return [...shared.values()].sort((a, b) => b.weight - a.weight).slice(0, FACTORS_PER_ROW);
}

function isProductOf(factors: readonly Int32Array[], { space: { words }, data }: Cover, row: number): boolean {
  const holding = factors.filter((factor) => contains(words, factor, 0, data, row * words));
  return holding.some((a) =>
    holding.some((b) => a.every((bits, word) => (bits & b[word]) === data[row * words + word])),
  );
}

/** A factor joins a sum if its products with the other sum are all allowed, and one of them holds a new row. */
function dealFactors(
  on: Cover,
  isAllowed: (product: Int32Array) => boolean,
  first: Divisor,
  divisors: readonly Divisor[],
  budget: Budget,
): { form: ThreeLevelForm; isWhole: boolean } {
  const { space } = on;
  const { words } = space;
  const sums: Int32Array[][] = [[], []];
  const isInSum = [0, 1].map(() => new Uint8Array(on.count));
  let openCount = on.count;
  const add = ({ cube, rows }: Divisor, side: number): void => {
    sums[side].push(cube);
    for (const row of rows) {
      if (!isInSum[side][row] && isInSum[1 - side][row]) openCount--;
      isInSum[side][row] = 1;
    }
  };
  // Sums only grow, so a factor that has joined a sum or failed to is not asked again.
  const asked = [new Set([first]), new Set<Divisor>()];
  const join = (divisor: Divisor, side: number): boolean => {
    if (asked[side].has(divisor)) return false;
    const { cube, rows } = divisor;
    budget.charge(0.1 + rows.length / 300);
    if (!rows.some((row) => isInSum[1 - side][row] > isInSum[side][row])) return false;
    asked[side].add(divisor);
    const fits = (partner: Int32Array): boolean =>
      !productsMeet(space, cube, 0, partner, 0) || isAllowed(partner.map((bits, word) => bits & cube[word]));
    if (!sums[1 - side].every(fits)) return false;
    add(divisor, side);
    return true;
  };
  add(first, 0);
  // Each new factor may give a likelier one its first partner, so the list is read again from its top.
  while (openCount > 0 && divisors.some((divisor) => join(divisor, 1) || join(divisor, 0)));
  const rest = filterCover(on, (row) => !isInSum[0][row] || !isInSum[1][row]);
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
  return { form: threeLevel(g, h, [GATE_AND]), isWhole: openCount === 0 && sums.every((sum) => sum.length > 1) };
}

/** A sum of single literals, for one, is the complement of one product. */
function inShorterPolarities(form: ThreeLevelForm, budget: Budget): ThreeLevelForm {
  let [gate] = form.gates;
  const [g1, g2] = [form.g1, form.g2].map((sum, plane) => {
    const opposite = shortComplement(sum, budget);
    if (!opposite || opposite.count >= sum.count) return sum;
    gate = (plane === 0 ? invertG1 : invertG2)(gate);
    return opposite;
  });
  return threeLevel(g1, g2, [gate]);
}
