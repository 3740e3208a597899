import assert from "node:assert/strict";
import { eventually } from "../support/eventually";
import { Workbench } from "./support/workbench";

const DECODER = `# A decoder
.i 4
.o 3
.ilb a3 a2 $(bug) a0
.ob rom ram io
.type fdr
00-- 100
01-- 010
10-1 0-1
1100 ~~1
111- ---
.e
`;

describe("editing in the workbench", () => {
  let workbench;
  before(async () => {
    const files = {
      "decoder.pla": DECODER,
      "new.pla": ".i 2\n.o 1\n",
      "table.csv": "a,b,c,d\n0,0,1,1\n0,1,0,1\n1,1,1,0\n",
    };
    // Nothing here reads an estimate, which would take a core after each edit.
    workbench = await Workbench.open({ files, settings: { "trilevel.estimates.enabled": false } });
  });
  after(() => workbench?.close());

  async function goTo(line, column) {
    await workbench.page.keyboard.press("Control+g");
    await workbench.page.locator(".quick-input-box input").fill(`:${line}:${column}`);
    await workbench.page.keyboard.press("Enter");
  }

  it("names and highlights the column, and gives each kind of cell a colour", async () => {
    const { page, editor } = workbench;
    await workbench.openFile("decoder.pla");
    await goTo(9, 3);
    await page.locator(".statusbar-item", { hasText: /\(bug\) · input 3 of 4/ }).waitFor();
    await eventually(async () =>
      assert.equal(await editor.locator(".view-overlays [class*=TextEditorDecorationType]").count(), 6),
    );
    const cells = editor.locator(".view-line", { hasText: "10-1" }).locator("span > span");
    await eventually(async () => {
      const colours = await cells.evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
      assert.ok(new Set(colours).size >= 5, `an input, a dash, OFF, don't care and ON have ${colours}`);
    });
  });

  it("adds and moves a column through its prompts", async () => {
    await workbench.openFile("decoder.pla");
    await goTo(7, 1);
    await workbench.runCommand("Trilevel: Add Column…");
    await workbench.choice("New input before a3").click();
    await workbench.page.getByText("The name of the new input").first().waitFor();
    await workbench.page.locator(".quick-input-box input").fill("enable");
    await workbench.page.keyboard.press("Enter");
    await workbench.page.locator(".statusbar-item", { hasText: "enable · input 1 of 5" }).waitFor();
    await workbench.runCommand("Trilevel: Move Column…");
    await workbench.choice("After a0").click();
    await eventually(async () =>
      assert.match(await workbench.savedText("decoder.pla"), /a0 enable\n[^]*\n10-1- 0-1\n/),
    );
  });

  it("exports through a dialog", async () => {
    await workbench.openFile("decoder.pla");
    await workbench.runCommand("Trilevel: Export…");
    await workbench.choice("Verilog").click();
    await eventually(async () =>
      assert.match(await workbench.page.locator(".quick-input-box input").inputValue(), /decoder\.v$/),
    );
    await workbench.page.getByRole("button", { name: "OK" }).click();
    await workbench.page.locator(".view-line", { hasText: /module\sdecoder/ }).waitFor();
  });

  it("completes a truth table, and compares it with the saved version", async () => {
    const { page } = workbench;
    await workbench.openFile("new.pla");
    await goTo(3, 1);
    await page.keyboard.type("tru");
    // The list holds what is known as it opens, which may be before the server has started.
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+Space");
      await page
        .locator(".suggest-widget .monaco-list-row.focused", { hasText: "truth table" })
        .waitFor({ timeout: 3000 });
    });
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    await page.keyboard.type("1");
    await workbench.runCommand("Trilevel: Check Equivalence with…");
    await workbench.choice("The saved version").click();
    await workbench.notification("at x0=0 x1=1").waitFor();
    assert.equal(await workbench.savedText("new.pla"), ".i 2\n.o 1\n00 0\n01 1\n10 0\n11 0");
  });

  it("asks where the outputs of a CSV table start", async () => {
    await workbench.openFile("table.csv");
    await workbench.runCommand("Trilevel: Import CSV Truth Table…");
    await workbench.choice("c").click();
    await workbench.page.locator(".view-line", { hasText: /\.ob\sc\sd/ }).waitFor();
  });
});
