import type { Block } from "./devices";

/** What a block can give to one cell. */
export interface Allotment {
  /** The products that it has without borrowing. */
  readonly own: number;
  /** The most that it can have. */
  readonly limit: number;
  /** The macrocells that it takes, lenders included. */
  readonly macrocells: number;
}

/** An allotment for each cell, given the products that each needs. */
export function allocate(needs: readonly number[], { array }: Block): Allotment[] {
  if (array.kind === "pla") return needs.map(() => ({ own: array.products, limit: array.products, macrocells: 1 }));
  const { borrowing } = array;
  const own = Math.max(...array.products);
  return needs.map((need) => ({
    own,
    limit: borrowing?.limit ?? own,
    macrocells: borrowing?.usesUpLender ? Math.max(1, Math.ceil(need / own)) : 1,
  }));
}
