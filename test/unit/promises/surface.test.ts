import assert from "node:assert/strict";
import { buildProduct, ROOT } from "../../support/product";
import { recordsOf } from "./releases";
import { readSurface } from "./surface";

describe("a program written against a release", () => {
  let present;
  before(async () => (present = await readSurface(await buildProduct(), ROOT)));

  for (const [version, { lists, ranges }] of recordsOf("surface.json")) {
    for (const [name, facts] of Object.entries(lists)) {
      it(`finds the ${name} of ${version}`, function () {
        if (name === "interrupts" && process.platform === "win32") this.skip();
        assert.ok(facts.length > 0);
        const lost = facts.filter((fact) => !present.lists[name].includes(fact));
        assert.deepEqual(lost, []);
      });
    }

    it(`may set every number that ${version} allowed`, () => {
      for (const [key, [least, greatest]] of Object.entries(ranges)) {
        const range = present.ranges[key];
        assert.ok(range[0] <= least && range[1] >= greatest, `${key} is now from ${range.join(" to ")}`);
      }
    });
  }
});
