import { Random } from "../server/src/logic/random";
import { plaText } from "./tables";

const SPARSE_INPUTS = 100;

const range = (length: number): number[] => [...Array(length).keys()];
const binary = (value: number, width: number): string => value.toString(2).padStart(width, "0");

/** The kinds of raw table that people bring, each as the text of a file. */
export const LARGE_TABLES = {
  /** A ROM's full truth table: the product of two numbers of `bits` bits. */
  multiplier(bits: number): string {
    const numbers = range(2 ** bits);
    const rows = numbers.flatMap((a) =>
      numbers.map((b) => `${binary(a, bits)}${binary(b, bits)} ${binary(a * b, 2 * bits)}`),
    );
    return plaText(2 * bits, 2 * bits, rows);
  },

  /** Points of a wide function, sampled at random. */
  sparse(rows: number, seed = 1): string {
    const random = new Random(seed);
    const bits = (length: number): string => Array.from({ length }, () => random.below(2)).join("");
    return plaText(SPARSE_INPUTS, 1, [".type fr", ...range(rows).map(() => `${bits(SPARSE_INPUTS)} ${bits(1)}`)]);
  },

  /** The pairs of an input and an output difference that a random S-box of `bits` bits never shows. */
  differences(bits: number, seed = 1): string {
    const box = new Random(seed).shuffle(range(2 ** bits));
    const rows = range(box.length).flatMap((before) => {
      const seen = new Set(box.map((value, at) => value ^ box[at ^ before]));
      const missing = range(box.length).filter((after) => !seen.has(after));
      return missing.map((after) => `${binary(before, bits)}${binary(after, bits)} 1`);
    });
    return plaText(2 * bits, 1, rows);
  },

  /** An expression multiplied out into `terms`³ rows. Two levels need `terms`², and three need `terms` + 1. */
  expanded(terms: number): string {
    const ones = (from: number, count: number, width: number): string =>
      "-".repeat(from) + "1".repeat(count) + "-".repeat(width - from - count);
    const rows = range(terms ** 3).map((row) => {
      const [free, spare, paired] = [row % terms, Math.floor(row / terms) % terms, Math.floor(row / terms ** 2)];
      const middle = [...ones(spare, 1, terms)].with(paired, "1").join("");
      return `${ones(free, 1, terms)}${middle}${ones(4 * paired, 4, 4 * terms)} 1`;
    });
    return plaText(6 * terms, 1, rows);
  },
};
