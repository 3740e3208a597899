import { productKey, type Cover } from "../../../logic/cover";
import type { ThreeLevelForm } from "../../../logic/form";
import type { Space } from "../../../logic/space";
import { secondTermsUnder, type Rules } from "../rules";
import { joinOutputs, swapSums } from "../transform";

/** Later passes seldom swap anything. */
const PASSES = 3;

/** Joins a form for each output, and swaps an output's two sums wherever that lets it share more products. */
export function joinAligned(space: Space, parts: readonly ThreeLevelForm[], rules: Rules): ThreeLevelForm {
  const keysOf = (cover: Cover): string[] => Array.from({ length: cover.count }, (_, row) => productKey(cover, row));
  const sums = parts.map(({ g1, g2 }) => [keysOf(g1), keysOf(g2)]);
  const isSwapped = parts.map(() => false);
  const uses = [new Map<string, number>(), new Map<string, number>()];
  const visit = (output: number, swapped: boolean, action: (plane: Map<string, number>, key: string) => void): void =>
    sums[output].forEach((keys, plane) => keys.forEach((key) => action(uses[plane ^ Number(swapped)], key)));
  const count = (output: number, change: number): void =>
    visit(output, isSwapped[output], (plane, key) => plane.set(key, (plane.get(key) ?? 0) + change));
  const shared = (output: number, swapped: boolean): number => {
    let products = 0;
    visit(output, swapped, (plane, key) => (products += plane.get(key) ? 1 : 0));
    return products;
  };
  for (let pass = 0; pass < PASSES; pass++) {
    parts.forEach(({ g1, gates }, output) => {
      if (pass > 0) count(output, -1);
      isSwapped[output] = g1.count <= secondTermsUnder(rules, gates[0]) && shared(output, true) > shared(output, false);
      count(output, 1);
    });
  }
  const aligned = parts.map((part, output) => (isSwapped[output] ? swapSums(part) : part));
  return joinOutputs(space, aligned);
}
