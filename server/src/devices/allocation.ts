import type { Block, OwnProducts } from "./devices";

/** What a block can give to one cell. */
export interface Allotment {
  /** The products that it has without borrowing. */
  readonly own: number;
  /** The most that it can have. */
  readonly limit: number;
  /** The macrocells that it takes, lenders included. */
  readonly macrocells: number;
}

/** The products of each macrocell that are left for logic. */
export function usableProducts(array: OwnProducts, hasFeedback: boolean): number[] {
  return array.products.map((products) => products - Number(hasFeedback && array.feedbackCostsEnableTerm === true));
}

/** An allotment for each cell, given the products that each needs. */
export function allocate(needs: readonly number[], { array }: Block, hasFeedback: boolean): Allotment[] {
  if (array.kind === "pla") return needs.map(() => ({ own: array.products, limit: array.products, macrocells: 1 }));
  const { borrowing } = array;
  return assignSizes(needs, usableProducts(array, hasFeedback)).map((own, cell) => ({
    own,
    limit: borrowing?.limit ?? own,
    macrocells: borrowing?.usesUpLender ? Math.max(1, Math.ceil(needs[cell] / own)) : 1,
  }));
}

/**
 * Each need, from the smallest, takes the smallest macrocell that holds it, which satisfies as many as can be.
 * Where there are too few macrocells to go round, each need is held against the largest.
 */
function assignSizes(needs: readonly number[], sizes: readonly number[]): number[] {
  if (needs.length > sizes.length) return needs.map(() => Math.max(...sizes));
  const free = sizes.toSorted((first, second) => first - second);
  const assigned = new Array<number>(needs.length);
  for (const cell of [...needs.keys()].sort((first, second) => needs[first] - needs[second])) {
    const smallest = free.findIndex((size) => size >= needs[cell]);
    [assigned[cell]] = free.splice(smallest < 0 ? free.length - 1 : smallest, 1);
  }
  return assigned;
}
