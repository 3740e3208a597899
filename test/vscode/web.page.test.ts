// The web extension: its client, its server and the search all run in the browser, in a workspace that is not trusted.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ADDER, assertSameFunction, BRIEF, SHORT_ROW } from "../support/editor-designs";
import { Workbench } from "./support/workbench";

const ROOT = join(__dirname, "../..");

/** A copy with no client for Node, so that VS Code has only the browser to run it in. */
function copyForWeb(folder: string) {
  const parts = [
    "dist/web",
    "dist/server.js",
    "dist/view.js",
    "dist/view.css",
    "media",
    "syntaxes",
    "snippets",
    "language-configuration.json",
  ];
  for (const part of parts) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, main: undefined }));
}

describe("the web extension", () => {
  const extension = mkdtempSync(join(tmpdir(), "trilevel-web-"));
  let workbench: Workbench;

  before(async () => {
    copyForWeb(extension);
    workbench = await Workbench.open({
      files: { "short.pla": SHORT_ROW, "adder.pla": ADDER },
      settings: { "trilevel.minimize.steps": BRIEF.steps, "security.workspace.trust.startupPrompt": "never" },
      extension,
      askForTrust: true,
    });
  });

  afterEach(function () {
    return workbench.keepIfFailed(this.currentTest);
  });

  after(async () => {
    await workbench?.close();
    rmSync(extension, { recursive: true });
  });

  it("marks a mistake in Restricted Mode, on a page without shared memory", async () => {
    await workbench.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
    assert.equal(await workbench.page.evaluate(() => crossOriginIsolated), false);
    await workbench.openFile("short.pla");
    await workbench.editor.locator(".squiggly-error").first().waitFor();
  });

  it("estimates and minimizes on web workers, and opens the view", async () => {
    await workbench.openFile("adder.pla");
    await workbench.editor.getByText(/products instead of 11/).click();
    await workbench.notification(/% fewer.*Proved equal/).waitFor();
    const result = await workbench.savedText("adder.pla");
    assert.notEqual(result, ADDER);
    assertSameFunction(ADDER, result);
    await workbench.runCommand("Trilevel: Open Logic Block to the Side");
    await workbench.webview().getByText("a1", { exact: true }).first().waitFor();
  });
});
