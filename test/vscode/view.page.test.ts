import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { Workbench } from "./support/workbench";

const HOSTILE_NAME = "<img/src=x>";
const COUNTER = readFileSync(join(__dirname, "../cases/counter-bit.pla"), "utf8").replace(" f\n", ` ${HOSTILE_NAME}\n`);
const MAPPED = `.i 7
.o 4
.ilb a b c d e f g
.ob y_g1 all_g1 y_g2 all_g2
#.expander y = y_g1 ^ y_g2
#.expander all = all_g1 ^ all_g2
-0-0--- 1000
11----- 1000
1-1---- 0010
1111111 0100
.e
`;
const LONG = `.i 11\n.o 1\n${Array.from({ length: 1500 }, (_, row) => `${row.toString(2).padStart(11, "0")} 1\n`).join("")}`;
const GAL_COUNTER = readFileSync(join(__dirname, "../cases/gal-counter.pla"), "utf8")
  .replace(" carry:17", "")
  .replace("PINS 6", "PINS 5");

// Each test starts from where the one before it ended, as a workbench is slow to open.
describe("the logic block view", () => {
  let workbench: Workbench;
  const view = () => workbench.webview();
  const today = () => view().getByRole("region", { name: "This file" });
  const part = (name, selected = undefined) => today().getByRole("option", { name, selected });
  const products = (region) => region.getByRole("listbox", { name: "Products" }).getByRole("option");
  const clickLine = (text) => workbench.page.locator(".view-line", { hasText: text }).click();
  const notice = () => view().getByText(/^Showing the last good drawing. Line \d+ has an error/);

  const activeLine = (line) => workbench.page.locator(".active-line-number", { hasText: new RegExp(`^${line}$`) });

  async function openView(name) {
    await workbench.runCommand("View: Close All Editors");
    await workbench.openFile(name);
    await workbench.page.getByRole("button", { name: "Open Logic Block to the Side" }).click();
  }

  /** Types the start of a row above `.e`, which is an error until the row is whole. */
  async function startRow() {
    await clickLine(/^\.e$/);
    await workbench.page.keyboard.press("ArrowUp");
    await workbench.page.keyboard.press("End");
    await workbench.page.keyboard.insertText("\n00");
    await notice().waitFor();
  }

  before(async () => {
    const settings = {
      "trilevel.device": "xc9500xl",
      "trilevel.estimates.refine": false,
      "files.simpleDialog.enable": true,
    };
    workbench = await Workbench.open({
      files: { "counter.pla": COUNTER, "map.pla": MAPPED, "long.pla": LONG, "gal.pla": GAL_COUNTER },
      settings,
    });
    await workbench.openFile("counter.pla");
  });
  afterEach(function () {
    return workbench?.keepIfFailed(this.currentTest);
  });
  after(() => workbench?.close());

  it("opens from the title bar, with names as text and the device's usage", async () => {
    await workbench.page.getByRole("button", { name: "Open Logic Block to the Side" }).click();
    await today().getByText("This file: two levels, 7 products").waitFor();
    await today().getByText(HOSTILE_NAME, { exact: true }).waitFor();
    assert.equal(await view().locator("img").count(), 0);
    await part(/^Output next.*its own 5, and 2 borrowed/).waitFor();
    await today().getByText("Fits one XC9500XL block").waitFor();
  });

  it("marks the cursor's row, and selects a product's row", async () => {
    await clickLine("1-0----");
    await part("Line 8: q, not b; feeds next", true).waitFor();
    await part(/^Line 10:/).click();
    await part(/^Line 10:/, true).waitFor();
    await activeLine(10).waitFor();
    await workbench.page.locator(".selected-text").first().waitFor();
  });

  it("lights up products and outputs as inputs are toggled, by mouse and by keyboard", async () => {
    await part(/^Input q$/).click();
    await part(/^Output next is 1/).waitFor();
    assert.equal(await part(/; active$/).count(), 6);
    for (let input = 0; input < 6; input++) {
      await workbench.page.keyboard.press("ArrowRight");
      await workbench.page.keyboard.press("Space");
    }
    await part(/^Output next is 0/).waitFor();
    assert.equal(await part(/; active$/).count(), 0);
  });

  it("saves an SVG", async () => {
    await view().getByRole("button", { name: "Save as SVG" }).click();
    const dialog = workbench.page.locator(".quick-input-widget");
    await eventually(async () => assert.match(await dialog.locator("input[type=text]").inputValue(), /counter\.svg$/));
    await dialog.getByRole("button", { name: "OK" }).click();
    const path = join(workbench.folder, "counter.svg");
    await eventually(() => assert.ok(existsSync(path) && readFileSync(path, "utf8").endsWith("</svg>\n")));
  });

  it("keeps the last good drawing during an error, and follows the text as it is typed", async () => {
    await startRow();
    assert.equal(await products(today()).count(), 7);
    await workbench.page.keyboard.insertText("00000 1");
    await part(/^Line 13: not q, not a/).waitFor();
    assert.equal(await notice().count(), 0);
  });

  it("has a bar for every row of the estimate, and recommends one", async () => {
    const bars = view().getByRole("group", { name: "Forms to preview" });
    await bars.getByRole("button", { name: /^Preview Two-level with polarities: \d+ product/ }).waitFor();
    await eventually(async () => assert.equal(await bars.getByRole("button", { name: /Recommended$/ }).count(), 1));
    assert.equal(await bars.getByRole("button").count(), 10);
  });

  it("previews a form beside today's block, and applies it", async () => {
    await view()
      .getByRole("button", { name: /^Preview AND-OR-XOR: \d+ products instead of/ })
      .click();
    const preview = view().getByRole("region", { name: "Preview" });
    await preview.getByText("Preview: three levels, 3 products").waitFor();
    await eventually(async () => assert.equal(await products(preview).count(), 3));
    assert.equal(await products(today()).count(), 8);
    await view().getByRole("button", { name: "Apply" }).click();
    await today().getByText("This file: three levels, 3 products").waitFor();
    await preview.waitFor({ state: "hidden" });
    assert.match(await workbench.savedText("counter.pla"), /^#\.expander next = .*\^/m);
  });

  it("keeps its state, and the last good drawing, across a reload", async () => {
    await part(/^Output next/).click();
    await startRow();
    await workbench.savedText("counter.pla");
    // Unlike a reload of the page, this command waits until the window's state is stored.
    await Promise.all([workbench.page.waitForEvent("load"), workbench.runCommand("Developer: Reload Window")]);
    await notice().waitFor();
    await part(/^Output next is 0/, true).waitFor();
    assert.equal(await products(today()).count(), 3);
  });

  it("draws a Karnaugh map, whose loops and rows select each other", async () => {
    await openView("map.pla");
    await today().getByText("This file: three levels, 4 products").waitFor();
    await view().getByRole("button", { name: "Map", exact: true }).click();
    const cells = today().getByRole("table", { name: "Karnaugh map of y" }).getByRole("cell");
    await cells.first().waitFor();
    assert.equal((await cells.allTextContents()).join(""), "1001" + "0000" + "1100" + "1010");
    assert.equal(await today().locator(".loop.g1").count(), 5);
    assert.equal(
      await today()
        .locator(".loop.g2")
        .evaluate((loop) => getComputedStyle(loop).strokeDasharray),
      "5px, 3px",
    );

    await clickLine("-0-0---");
    await part("Line 7: not b, not d; in g1", true).waitFor();
    assert.equal(await today().locator(".loop.chosen").count(), 4);
    await cells.nth(14).click();
    await activeLine(9).waitFor();
    await part("Line 9: a, c; in g2", true).waitFor();
    await today().getByRole("listbox", { name: "Loops" }).press("ArrowUp");
    await workbench.page.keyboard.press("Enter");
    await activeLine(8).waitFor();

    await view().getByRole("combobox", { name: "Output" }).selectOption("all");
    await today().getByText("The rows of all read 7 inputs, and a map has room for 6.").waitFor();
  });

  it("opens a long file on an overview, zooms in where it is clicked, and moves by the minimap", async () => {
    const firstLine = async () => parseInt((await products(today()).first().getAttribute("aria-label")).slice(5));
    await openView("long.pla");
    await today().getByText("Overview. Click to zoom in.").waitFor();
    await today().getByText("x10", { exact: true }).waitFor();
    await today().getByRole("group").click();
    await eventually(async () => assert.ok(Math.abs((await firstLine()) - 750) < 250));
    const minimap = today().locator(".minimap");
    await minimap.click({ position: { x: 20, y: (await minimap.boundingBox()).height - 1 } });
    await part(/^Line 1502:/).waitFor();
    await view().getByRole("button", { name: "Fit" }).click();
    await minimap.waitFor({ state: "hidden" });
    await today().getByRole("listbox", { name: "Inputs" }).press("Tab");
    await part(/^Line 3:/).waitFor();
  });

  it("draws the pinout on a GAL, with the pins that the file leaves free, and follows the pin list", async () => {
    const pin = (name) => today().getByRole("listitem", { name });
    const tab = view().getByRole("button", { name: "Pinout" });
    await openView("gal.pla");
    await view().getByRole("button", { name: "Device: XC9500XL" }).click();
    assert.equal(await tab.count(), 0);
    await workbench.page.getByPlaceholder("The device to fit").fill("GAL16V8");
    await workbench.page.locator(".quick-input-list .label-name", { hasText: "GAL16V8" }).click();
    await tab.click();
    await today().getByText("Compiles for a GAL16V8 in registered mode.").waitFor();
    assert.equal(await pin(/^Pin \d+:/).count(), 20);
    await pin(/^Pin 19: q0, registered$/).waitFor();
    await pin("Pin 11: enable, tie low").waitFor();
    await pin(/: carry, combinational, tri-state, placed by Trilevel$/).waitFor();
    await clickLine("PINS 5");
    await workbench.page.keyboard.press("End");
    await workbench.page.keyboard.insertText("\n#$ PINS 1 carry:13");
    await pin(/^Pin 13: carry, combinational, tri-state$/).waitFor();
  });
});
