// Runs test/vscode/ in a real VS Code, on a built checkout. An argument picks files by name: "editor.host".
//   *.host.test.ts  run inside the extension host, through @vscode/test-electron
//   *.page.test.ts  drive the workbench in a browser, so they need the browser host of Linux
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installBrowser, installWorkbench } from "./host/install.mjs";
import { node, ROOT } from "./run.mjs";

// On macOS, @vscode/test-electron 2.5.2 starts Contents/MacOS/Electron, which VS Code renamed in 1.110. Its 3.1.0 finds
// either name, but needs Node 22. So the desktop tests take the version that the browser host holds, not the latest.
const DESKTOP_VERSION = "1.100.3";

const usesBrowserHost = process.platform === "linux";

function testFiles(kind) {
  return readdirSync(join(ROOT, "test/vscode"))
    .filter((name) => name.endsWith(`.${kind}.test.ts`) && name.includes(process.argv[2] ?? ""))
    .map((name) => join(ROOT, "test/vscode", name));
}

async function runInExtensionHost(files) {
  // Inside the checkout, the tests share the extension's `vscode` object and find mocha.
  const outdir = join(ROOT, ".cache/host-tests");
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: [join(ROOT, "test/vscode/support/run-suite.ts"), ...files],
    entryNames: "[name]",
    outdir,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const scratch = mkdtempSync(join(tmpdir(), "trilevel-test-"));
  const folder = join(scratch, "designs");
  mkdirSync(folder);
  try {
    await runTests({
      vscodeExecutablePath: usesBrowserHost ? join(ROOT, "scripts/host/launcher.mjs") : undefined,
      version: DESKTOP_VERSION,
      cachePath: join(ROOT, ".cache/vscode"),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: join(outdir, "run-suite.js"),
      launchArgs: [folder, ...["user-data", "extensions"].map((name) => `--${name}-dir=${join(scratch, name)}`)],
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

function runInBrowser(files) {
  const grep = process.env.TRILEVEL_GREP ? ["--grep", process.env.TRILEVEL_GREP] : [];
  return node(["node_modules/mocha/bin/mocha.js", "--timeout", "180000", "--exit", ...grep, ...files]);
}

if (usesBrowserHost) await Promise.all([installWorkbench(), installBrowser()]);
const suites = [
  [testFiles("host"), runInExtensionHost],
  [usesBrowserHost ? testFiles("page") : [], runInBrowser],
].filter(([files]) => files.length > 0);
if (suites.length === 0) throw new Error("No test file has such a name.");
for (const [files, runSuite] of suites) {
  await runSuite(files).catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
