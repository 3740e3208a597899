import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Measurements } from "./rows";

/** One minimization. Its result passed Trilevel's own proof, or there would be none. */
export interface Run {
  readonly seconds: number;
  /** Seconds past the time limit, where there was one. */
  readonly overrun?: number;
  /** The peak resident memory of the whole process. */
  readonly megabytes: number;
  /** `undecided`: the external judge could not read a file, or did not finish. */
  readonly judge?: "accepted" | "undecided";
}

export interface Entry {
  readonly name: string;
  readonly cells: Measurements;
  readonly runs: readonly Run[];
  readonly failure?: string;
  /** The `--time` that replaced the suite's own. */
  readonly time?: number;
  readonly machine: string;
}

/** A folder with a JSON file for each suite, the results themselves, and the report. */
export class Store {
  constructor(readonly folder: string) {}

  entries(suite: string): Entry[] {
    const path = join(this.folder, `${suite}.json`);
    return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : [];
  }

  find(suite: string, name: string): Entry | undefined {
    return this.entries(suite).find((entry) => entry.name === name);
  }

  save(suite: string, entry: Entry): void {
    const entries = [...this.entries(suite).filter((other) => other.name !== entry.name), entry];
    entries.sort((first, second) => first.name.localeCompare(second.name, "en", { numeric: true }));
    this.write(`${suite}.json`, `[\n${entries.map((each) => JSON.stringify(each)).join(",\n")}\n]\n`);
  }

  /** Returns the file's path. An interrupted benchmark leaves no file half written. */
  write(name: string, text: string): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
    return path;
  }
}
