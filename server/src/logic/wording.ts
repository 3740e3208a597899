// Sizes in messages, the same in every locale.

/** 1234567 as "1,234,567". */
export function grouped(count: number): string {
  return count < 1e21 ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toPrecision(3);
}

/** Rounded down, so that a saving is never overstated; 0 where there is none. */
export function percentSaved(before: number, after: number): number {
  return after < before ? Math.floor((100 * (before - after)) / before) : 0;
}

/** "1 product", "1,200 products". */
export function counted(count: number, plural: string): string {
  return `${grouped(count)} ${count === 1 ? plural.slice(0, -1) : plural}`;
}

export const NO_SAVING_CLAIMED = "The two-level cover was not finished in time, so no saving is claimed.";
