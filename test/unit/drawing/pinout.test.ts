import assert from "node:assert/strict";
import { findDevice } from "../../../server/src/devices/devices";
import { pinLabels } from "../../../server/src/drawing/pin-labels";
import { documentPinout } from "../../../server/src/formats/chip-document";
import { readPla } from "../../../server/src/formats/read";
import { TestEditor } from "../../support/language-server";
import { projectText } from "../../support/pla-files";
import { buildProduct, trilevel } from "../../support/product";

const COUNTER = projectText("test/cases/gal-counter.pla").replace(/PINS .*/, "PINS 3 clock:1 q0:19 count");
const PARITY = ".i 6\n.o 1\n.type equations\nf0 = x0 ^ x1 ^ x2 ^ x3 ^ x4 ^ x5\n";

describe("the view's pinout", () => {
  let editor;
  before(async () => (editor = await TestEditor.start(await buildProduct())));
  after(() => editor.stop());

  async function place(text, device) {
    const placement = await editor.request("trilevel/pinPlacement", { text, device });
    return { ...placement, labels: pinLabels(documentPinout(readPla(text), findDevice(device)), placement.pinout) };
  }
  const namesOf = (labels) => labels.map(({ name }) => name).sort();

  it("has each signal where compile puts it, and marks those that the file leaves free", async () => {
    for (const device of ["gal16v8", "gal20v8", "gal22v10"]) {
      const { labels } = await place(COUNTER, device);
      const { stdout } = await trilevel(["compile", "-", "--device", device, "--json"], { input: COUNTER });
      const signals = labels.filter(({ name, kind }) => name && kind !== "supply");
      assert.deepEqual(Object.fromEntries(signals.map(({ name, pin }) => [name, pin])), JSON.parse(stdout).pins);
      assert.deepEqual(namesOf(labels.filter(({ isChosen }) => isChosen)), ["carry", "count", "q1", "show"]);
      assert.deepEqual(namesOf(labels.filter(({ kind }) => kind === "register")), ["q0", "q1"]);
      assert.equal(labels[0].description, "Pin 1: clock, clock");
      assert.deepEqual([labels[labels.length / 2 - 1].name, labels.at(-1).name], ["GND", "VCC"]);
    }
  });

  it("splits only what does not fit otherwise, says so, and marks the pins of the parts", async () => {
    const { summary, notes, labels } = await place(PARITY, "gal16v8");
    assert.match(summary, /only if outputs are split/);
    const part = Number(/Pins? (\d+).* must stay unconnected/.exec(notes.join("\n"))[1]);
    assert.equal(labels[part - 1].description, `Pin ${part}: leave unconnected`);
    assert.equal((await place(COUNTER, "gal22v10")).summary, "Compiles for a GAL22V10.");
  });

  it("keeps to the file's own pins for a design that does not fit, and gives the reason", async () => {
    const { pinout, summary, notes, labels } = await place(COUNTER.replace(" count\n", " q1:2\n"), "gal16v8");
    assert.deepEqual([pinout, summary], [undefined, "The design does not fit a GAL16V8."]);
    assert.match(notes[0], /q1.*pin 2/i);
    assert.deepEqual([labels[18].name, labels.filter(({ isChosen }) => isChosen)], ["q0", []]);
  });
});
