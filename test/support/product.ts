import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ROOT = join(__dirname, "..", "..");
export const CASES = join(ROOT, "test", "cases");

const scratchRoot = mkdtempSync(join(tmpdir(), "trilevel-test-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

export function scratchFolder() {
  return mkdtempSync(join(scratchRoot, "scratch-"));
}

let built;

/** The folder of freshly built Node bundles. Tests never run a stale dist/. */
export function buildProduct() {
  return (built ??= import("../../scripts/bundles.mjs").then(async ({ bundle }) => {
    const folder = scratchFolder();
    await Promise.all(["cli", "worker", "server", "api"].map((name) => bundle(name, folder)));
    return folder;
  }));
}

export async function loadApi() {
  return createRequire(__filename)(join(await buildProduct(), "api.js"));
}

/** A copy of the product whose workers run `fault`, with the `request` in scope, before they serve that request. */
export async function faultyProduct(fault) {
  const [product, folder] = [await buildProduct(), scratchFolder()];
  for (const file of ["cli.js", "program.js"]) copyFileSync(join(product, file), join(folder, file));
  const script = `const { parentPort } = require("node:worker_threads");
    const on = parentPort.on.bind(parentPort);
    parentPort.on = (event, serve) => on(event, (request) => { ${fault}; serve(request); });
    require(${JSON.stringify(join(product, "worker.js"))});`;
  writeFileSync(join(folder, "worker.js"), script);
  return folder;
}

/**
 * Runs the command line in test/cases. An `input` of null leaves standard input open.
 * `terminal` names a stream that poses as one, and `during` gets the process while it runs.
 */
export async function trilevel(args, { input = "", product = undefined, terminal = "", during = undefined } = {}) {
  const pose = terminal ? ["--import", `data:text/javascript,process.${terminal}.isTTY=true`] : [];
  const cli = join(product ?? (await buildProduct()), "cli.js");
  const child = spawn(process.execPath, [...pose, cli, ...args], {
    cwd: CASES,
    env: { ...process.env, TERM: "xterm" },
  });
  // The command may end without reading its input.
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  let [stdout, stderr] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (chunk) => (stdout += chunk));
  child.stderr.setEncoding("utf8").on("data", (chunk) => (stderr += chunk));
  const [[code]] = await Promise.all([once(child, "close"), during?.(child, () => stderr)]);
  return { code, stdout, stderr };
}

/** The truth table of a product of two numbers of `bits` bits. */
export function multiplierText(bits) {
  const binary = (value) => value.toString(2).padStart(2 * bits, "0");
  const row = (_, point) => `${binary(point)} ${binary((point >> bits) * (point % (1 << bits)))}`;
  return [`.i ${2 * bits}`, `.o ${2 * bits}`, ...Array.from({ length: 4 ** bits }, row), ".e\n"].join("\n");
}
