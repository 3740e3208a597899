import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

// Espresso's C code, from an npm package. It is built on first use, which takes a C compiler, make and Python.

const PACKAGE = "espresso-logic-minimizer";
const VERSION = "2.0.3";
const FOLDER = resolve(__dirname, "..", "espresso");
const MANIFEST = join(FOLDER, "package.json");
const INSTALLED = join(FOLDER, "node_modules", PACKAGE);

function buildOnce(product: string, command: string, cwd: string): void {
  if (existsSync(product)) return;
  if (spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] }).status !== 0) {
    throw new Error(`${PACKAGE} could not be built.`);
  }
}

function install(): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(MANIFEST, JSON.stringify({ dependencies: { [PACKAGE]: VERSION } }));
  const addon = join(INSTALLED, "build", "Release", "EspressoLogicMinimizer.node");
  buildOnce(addon, "npm install --no-audit --no-fund", FOLDER);
}

/** As a native addon of this process. */
export function loadEspresso(): { minimize(lines: string[]): string[] } {
  install();
  return createRequire(MANIFEST)(PACKAGE);
}

/** The path of the stand-alone program. */
export function espressoProgram(): string {
  install();
  const sources = join(INSTALLED, "espresso-src");
  buildOnce(join(sources, "espresso"), "cc -O2 -w -fcommon *.c -o espresso", sources);
  return join(sources, "espresso");
}
