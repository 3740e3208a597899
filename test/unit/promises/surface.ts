import { apiSurface } from "./api-surface";
import { commandSurface } from "./command-surface";
import { manifestSurface, serverSurface, settingRanges } from "./editor-surface";

/** All that a program may rely on, read from a checkout and its bundles: sorted lists of facts, and ranges. */
export async function readSurface(bundles, root) {
  const lists = {
    ...(await commandSurface(bundles)),
    ...manifestSurface(root),
    ...(await serverSurface(bundles, root)),
    ...(await apiSurface(bundles, root)),
  };
  const sorted = Object.entries(lists).map(([name, facts]) => [name, [...new Set(facts)].sort()]);
  return { lists: Object.fromEntries(sorted), ranges: settingRanges(root) };
}
