import assert from "node:assert/strict";
import { DEVICES } from "../../../server/src/devices/devices";
import { resolveSettings } from "../../../server/src/jobs/settings";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";

describe("settings", () => {
  it("take defaults for what is left out", () => {
    assert.deepEqual(resolveSettings({ form: undefined, jobs: 3, sharing: true }), DEFAULT_OPTIONS);
  });

  it("take a device's macrocell and its way of counting", () => {
    const { macrocell, perOutput } = resolveSettings({ device: "XC9500XL" });
    assert.deepEqual([macrocell.joinsProduct, perOutput], ["xor", true]);
  });

  it("count each output apart on any device, when asked to", () => {
    for (const { id, block } of DEVICES) {
      const { macrocell, perOutput, sharedProducts } = resolveSettings({ device: id, perOutput: true });
      assert.deepEqual([macrocell?.joinsProduct, perOutput, sharedProducts], [block?.joinsProduct, true, false], id);
    }
  });

  for (const [settings, message] of [
    [{ form: "pos" }, /form must be one of three-level/],
    [{ time: -1 }, /time must/],
    [{ time: NaN }, /time must/],
    [{ time: "5" }, /time must/],
    [{ steps: 1.5 }, /steps must/],
    [{ seed: 2 ** 32 }, /seed must/],
    [{ jobs: 0 }, /jobs must/],
    [{ device: "z80" }, /device must be one of .*gal16v8/],
    [{ constructor: 1 }, /no setting constructor/],
    [{ phases: true }, /phases needs form sop/],
    [{ objective: "depth", form: "esop" }, /objective needs form anf/],
    [{ sharing: false }, /sharing needs form anf/],
    [{ sharedProducts: true, form: "sop" }, /sharedProducts needs/],
    [{ perOutput: true, form: "anf" }, /perOutput needs/],
    [{ perOutput: true, sharedProducts: true }, /choose one/],
    [{ method: "paper-long", form: "esop" }, /paper-long needs/],
    [{ device: "gal16v8", form: "anf" }, /device needs form three-level/],
    [{ device: "generic", form: "anf" }, /device needs form three-level/],
    [{ device: "gal16v8", method: "paper" }, /device needs method search/],
    [{ device: "gal16v8", sharedProducts: true }, /not how the GAL16V8 counts/],
  ]) {
    it(`refuse ${JSON.stringify(settings)}`, () => {
      assert.throws(() => resolveSettings(settings), { name: "SettingsError", message });
    });
  }
});
