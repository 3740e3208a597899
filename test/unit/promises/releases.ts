import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASES = join(__dirname, "releases");

/** What each release left in one of its records, by version. */
export function recordsOf(name) {
  const read = (version) => JSON.parse(readFileSync(join(RELEASES, version, name), "utf8"));
  return readdirSync(RELEASES)
    .filter((entry) => /^\d/.test(entry))
    .map((version) => [version, read(version)]);
}
