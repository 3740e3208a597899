import assert from "node:assert/strict";
import { DEVICES, findDevice, optionsForDevice } from "../../../server/src/devices/devices";
import { fitDesign } from "../../../server/src/devices/fit";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { readCase } from "../../support/export-designs";
import { designOf, randomCover, tableOf } from "../../support/functions";
import { runSearch } from "../../support/search";

describe("a search for a device", () => {
  for (const device of DEVICES.filter(({ block }) => block)) {
    it(`never counts fewer products than the ${device.name} needs`, () => {
      for (let seed = 0; seed < (device.block.array.kind === "pla" ? 25 : 4); seed++) {
        const table = tableOf(randomCover(new Random(seed), createSpace(5, 6), 14));
        const { form, cost } = runSearch(table, { ...optionsForDevice(device), steps: 40_000 }).best;
        const { usage, outputs } = fitDesign(designOf(form), device);
        const { used } = usage.products;
        assert.ok(!outputs.some(({ status }) => status === "cascades"), `seed ${seed} takes a second pass`);
        assert.ok(used <= cost[0], `seed ${seed}: counts ${cost[0]}, needs ${used}`);
      }
    });
  }

  it("inverts after an XOR only where the macrocell can", () => {
    const search = (id, specification) => {
      const device = findDevice(id);
      const forms = [];
      const onForm = (form) => forms.push(form);
      const { best } = runSearch(specification, { ...optionsForDevice(device), steps: 300_000 }, { onForm });
      for (const form of forms) assert.notEqual(fitDesign(designOf(form), device).outputs[0].status, "cascades", id);
      return best.cost[0];
    };
    const { specification } = readCase("inverted-xor.pla");
    assert.equal(search("xc9500xl", specification), 5);
    assert.ok(search("atf15xx", specification) > 5);
    assert.equal(search("atf15xx", readCase("counter-bit.pla").specification), 2);
  });
});
