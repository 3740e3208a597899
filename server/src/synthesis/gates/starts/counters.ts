import { popCount } from "../../../logic/bits";
import type { Demands } from "../truth-tables";
import type { XagBuilder } from "../xag";

/** Literals of the inputs, in groups of which every output sees only how many are 1. */
export function symmetricGroups(demands: Demands, inputs: readonly number[]): number[][] {
  // A don't-care must face a don't-care, so that symmetry passes from pair to pair.
  const swaps = (first: number, second: number): boolean => {
    const [one, other] = [1 << ((first >> 1) - 1), 1 << ((second >> 1) - 1)];
    const held = (first ^ second) & 1 ? 0 : one;
    return demands.every((row) =>
      row.every((demand, point) => (point & (one | other)) !== held || row[point ^ one ^ other] === demand),
    );
  };
  const groups: number[][] = [];
  for (const input of inputs) {
    const joins = (group: number[], inverted: number): boolean =>
      swaps(group[0], input + inverted) && group.push(input + inverted) > 0;
    if (!groups.some((group) => joins(group, 0) || joins(group, 1))) groups.push([input]);
  }
  return groups;
}

/** Literals to add up. Those of column k count 2^k each. */
export type Columns = readonly (readonly number[])[];

/**
 * The binary digits of a sum, lowest first. Each adder has one AND gate, so a count of ones has the fewest that there
 * can be (Boyar and Peralta, 2008).
 */
export function addColumns(builder: XagBuilder, columns: Columns): number[] {
  const digits: number[] = [];
  for (let carries: number[] = []; digits.length < columns.length || carries.length > 0;) {
    const literals = [...(columns.at(digits.length) ?? []), ...carries];
    carries = [];
    let sum = literals.at(0) ?? 0;
    for (let next = 1; next < literals.length; next += 2) {
      const half = builder.xor(sum, literals[next]);
      if (next + 1 === literals.length) {
        carries.push(builder.and(sum, literals[next]));
        sum = half;
      } else {
        const differ = builder.or(half, builder.xor(literals[next], literals[next + 1]));
        sum = builder.xor(half, literals[next + 1]);
        carries.push(builder.xor(differ, sum));
      }
    }
    digits.push(sum);
  }
  return digits;
}

/** A number as the difference of two with the fewest ones between them, up to multiples of a power of two. */
export function signedDigits(number: number, modulus = 2 ** 30): [added: number, subtracted: number] {
  const threeHalves = number + (number >> 1);
  const changes = (threeHalves ^ (number >> 1)) & (modulus - 1);
  return popCount(changes) < popCount(number) ? [threeHalves & changes, (number >> 1) & changes] : [number, 0];
}
