import { hasBit, lowestBit, setBit } from "../../../logic/bits";
import { Budget } from "../../../logic/budget";
import {
  binaryLiteral,
  createCover,
  feedsOutput,
  mergeEqualProducts,
  ONLY_ONE,
  pushBlankProduct,
  setBinaryLiteral,
  setFeedsOutput,
  type Cover,
} from "../../../logic/cover";
import { pushLiterals } from "../../../logic/diagram/literals";
import { isTabular, truthTables } from "../../../logic/diagram/truth-tables";
import type { EsopForm } from "../../../logic/form";
import { listedSum } from "../../core/listed";
import { pointsOf, splitPoints, type Points } from "../../core/point-tree";
import type { Problem } from "../../core/problem";
import { mostRows } from "../../core/size-limit";
import { esopOf } from "../stages";

/** Where each of the five inputs that vary within a word is 0. */
const ZERO_HALVES = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
/** Interpolation takes time for each pair of points and each output. This is several seconds of it. */
const MOST_PAIRS = 2e11;

/** A flat ANF straight from a long truth table or a list of points, with no decision diagram. */
export function flatFromTable(problem: Problem): EsopForm | undefined {
  const { cover } = problem.once("flat ANF of the table", () => {
    const sum = listedSum(problem);
    if (sum && !sum.inverted.includes(true) && isTabular(sum.cover)) return { cover: transform(sum.cover) };
    const points = pointsOf(problem.specification);
    const isShort = points && points.cover.count ** 2 * problem.space.outputs <= MOST_PAIRS;
    return { cover: isShort ? interpolateInOrder(points) : undefined };
  });
  return cover && cover.count <= mostRows(problem.space) ? esopOf(cover) : undefined;
}

/** The Möbius transform turns a table of values into one of coefficients. */
function transform(sum: Cover): Cover {
  const { inputs } = sum.space;
  const tables = truthTables(sum, "or", [...Array(inputs).keys()].reverse(), new Budget());
  const { length } = tables[0];
  for (const table of tables) {
    ZERO_HALVES.slice(0, inputs).forEach((zeros, input) => {
      for (let word = 0; word < length; word++) table[word] ^= (table[word] & zeros) << (1 << input);
    });
    for (let half = 1; half < length; half *= 2) {
      for (let word = half; word < length; word = (word + 1) | half) table[word] ^= table[word - half];
    }
  }
  const terms = createCover(sum.space);
  for (let word = 0; word < length; word++) {
    for (let used = tables.reduce((any, table) => any | table[word], 0); used; used &= used - 1) {
      const monomial = 32 * word + lowestBit(used);
      const row = pushBlankProduct(terms);
      for (let left = monomial; left; left &= left - 1) setBinaryLiteral(terms, row, lowestBit(left), ONLY_ONE);
      for (let output = 0; output < tables.length; output++) {
        if (hasBit(tables[output], 0, monomial)) setFeedsOutput(terms, row, output);
      }
    }
  }
  return terms;
}

/** A point, and the branches to 1 on the way to it in the tree that tells all points apart. */
interface Leaf {
  readonly rows: Int32Array;
  readonly ones: readonly number[];
}

function leavesInOrder(cover: Cover): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (rows: Int32Array, from: number, ones: readonly number[]): void => {
    const split = splitPoints(cover, rows, from);
    if (!split) return void leaves.push({ rows, ones });
    visit(rows.subarray(0, split.zeros), split.input + 1, ones);
    visit(rows.subarray(split.zeros), split.input + 1, [...ones, split.input]);
  };
  visit(Int32Array.from(Array(cover.count).keys()), 0, []);
  return leaves;
}

/** The product of a leaf's `ones` is 1 there and 0 at every earlier leaf, so each point in turn can be put right. */
function interpolateInOrder({ cover, onRows }: Points): Cover {
  const { inputs, outputs } = cover.space;
  const leaves = leavesInOrder(cover);
  const length = Math.ceil(leaves.length / 32);
  const vectors = (count: number): Int32Array[] => Array.from({ length: count }, () => new Int32Array(length));
  const columns: Int32Array[] = [];
  const columnOf = (input: number): Int32Array => {
    const column = new Int32Array(length);
    leaves.forEach(({ rows }, at) => binaryLiteral(cover, rows[0], input) === ONLY_ONE && setBit(column, 0, at));
    return column;
  };
  // `products[k]` is that of the first k of the leaf's ones. A leaf shares all but its last with the one before.
  const [values, products] = [vectors(outputs), vectors(inputs + 1)];
  products[0].fill(-1);
  const terms = createCover(cover.space);
  leaves.forEach(({ rows, ones }, at) => {
    const product = products[ones.length];
    if (ones.length > 0) {
      const last = ones[ones.length - 1];
      const [shorter, column] = [products[ones.length - 1], (columns[last] ??= columnOf(last))];
      for (let word = at >> 5; word < length; word++) product[word] = shorter[word] & column[word];
    }
    for (const row of rows) {
      let term = -1;
      for (let output = 0; output < outputs; output++) {
        const value = values[output];
        if (!feedsOutput(cover, row, output) || hasBit(value, 0, at) === row < onRows) continue;
        for (let word = at >> 5; word < length; word++) value[word] ^= product[word];
        if (term < 0)
          term = pushLiterals(
            terms,
            ones.map((input) => 2 * input),
          );
        setFeedsOutput(terms, term, output);
      }
    }
  });
  return mergeEqualProducts(terms, "xor");
}
