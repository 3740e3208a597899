import { filterCover, type Cover } from "../../../logic/cover";
import { productsMeet } from "../../../logic/cover-algebra/cubes";

/**
 * Deals products into two sums. For each pair of rows that overlap, `affinities` is positive if they seem to be in
 * one sum, and negative if not. The clearest pairs go first.
 */
export function dealIntoSums(
  products: Cover,
  affinities: (pairs: readonly number[][]) => number[],
): { g1: Cover; g2: Cover } {
  const { space, data } = products;
  const rows = [...Array(products.count).keys()];
  const pairs = rows.flatMap((a) =>
    rows
      .slice(0, a)
      .flatMap((b) => (productsMeet(space, data, a * space.words, data, b * space.words) ? [[a, b]] : [])),
  );
  const margins = affinities(pairs);
  const groups = [...rows];
  const isSecond = rows.map(() => false);
  for (const pair of [...pairs.keys()].sort((a, b) => Math.abs(margins[b]) - Math.abs(margins[a]))) {
    const [a, b] = pairs[pair];
    const joining = groups[b];
    if (joining === groups[a]) continue;
    const flips = (isSecond[a] === isSecond[b]) !== margins[pair] > 0;
    groups.forEach((group, row) => {
      if (group !== joining) return;
      groups[row] = groups[a];
      isSecond[row] = isSecond[row] !== flips;
    });
  }
  // One misleading pair may have put a product on the wrong side, and all its other pairs outvote that.
  for (const row of rows) {
    const agreement = pairs.reduce(
      (sum, [a, b], pair) => sum + (a !== row && b !== row ? 0 : isSecond[a] === isSecond[b] ? 1 : -1) * margins[pair],
      0,
    );
    if (agreement < 0) isSecond[row] = !isSecond[row];
  }
  const [g1, g2] = [false, true].map((side) => filterCover(products, (row) => isSecond[row] === side));
  return { g1, g2 };
}
