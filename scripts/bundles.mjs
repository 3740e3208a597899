import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./run.mjs";

export const NODE = { platform: "node", format: "cjs", target: "node20" };
const BROWSER = { platform: "browser", format: "iife", target: "es2022" };
const EXECUTABLE = { ...NODE, banner: { js: "#!/usr/bin/env node" } };
const AS_FUNCTION = { banner: { js: "(function (require, __dirname, __filename) {" }, footer: { js: "})" } };
/** Too short for the program to change V8's flags, which would void the cache. */
const WARM_UP = ["minimize", "examples/adder.pla", "--form", "sop"];

export const BUNDLES = {
  extension: { ...NODE, entry: "client/src/node/extension.ts" },
  // It runs in a web worker too. The protocol's packages export their parts for that only to a browser.
  server: { ...NODE, format: "iife", conditions: ["browser"], entry: "server/src/lsp/main.ts" },
  worker: { ...NODE, entry: "server/src/jobs/node/worker.ts" },
  cli: { ...NODE, entry: "server/src/cli/main.ts" },
  api: { ...NODE, entry: "server/src/api/index.ts" },
  view: { ...BROWSER, entry: "client/view/main.ts" },
  "web/extension": { ...BROWSER, format: "cjs", entry: "client/src/browser/extension.ts" },
};

/** Writes `folder/name.js`. The folder is absolute, or relative to the project. */
export function bundle(name, folder, settings = BUNDLES[name]) {
  return name === "cli" ? bundleCommandLine(folder, settings) : bundleFile(name, folder, settings);
}

/** The command line is two launchers, and the program that they start from cached bytecode. */
async function bundleCommandLine(folder, settings) {
  const [program, cache] = ["program.js", "program.cache"].map((file) => resolve(ROOT, folder, file));
  // V8 would take the cache of any older program of the same length.
  rmSync(cache, { force: true });
  const [built] = await Promise.all([
    bundleFile("program", folder, { ...settings, ...AS_FUNCTION }),
    bundleFile("cli", folder, { ...EXECUTABLE, entry: "server/src/cli/launcher.ts" }),
    bundleFile("espresso", folder, { ...EXECUTABLE, entry: "server/src/cli/espresso-launcher.ts" }),
  ]);
  execFileSync(process.execPath, ["scripts/code-cache.mjs", program, cache, ...WARM_UP], { cwd: ROOT, stdio: "pipe" });
  return built;
}

function bundleFile(name, folder, { entry, ...settings }) {
  return build({
    ...settings,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(folder, `${name}.js`),
    bundle: true,
    external: ["vscode"],
    minifySyntax: true,
    minifyWhitespace: true,
    minifyIdentifiers: true,
    metafile: true,
    logLevel: "warning",
  });
}
