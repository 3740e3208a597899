import assert from "node:assert/strict";
import fc from "fast-check";
import { readPla, requireDesign } from "../../../server/src/formats/read";
import { resolveSettings, SETTINGS } from "../../../server/src/jobs/settings";
import { commandLink, MINIMIZE_FOR_DEVICE, REWRITES } from "../../../server/src/language/commands";
import { withoutLinks } from "../../../server/src/language/plain-text";
import {
  describeLosses,
  offeredRewrites,
  optionsForCommand,
  settingsCaveat,
} from "../../../server/src/language/rewrites";
import { MINIMIZE_SETTINGS, readSettings } from "../../../server/src/language/settings";
import { ADDER, SHORT_ROW, WITH_DONT_CARES } from "../../support/editor-designs";

describe("rewrites", () => {
  const offered = (text, section = {}) =>
    offeredRewrites(readPla(text), readSettings(section)).map(({ title }) => title);

  it("are offered only where they apply", () => {
    assert.deepEqual(offered(SHORT_ROW), []);
    assert.ok(!offered(ADDER).includes("Flatten to Two Levels"));
    for (const mark of [".type esop", "#.phase 0"]) {
      assert.ok(offered(`.i 1\n.o 1\n${mark}\n1 1\n`).includes("Flatten to Two Levels"));
    }
    assert.ok(!offered(".mv 2 0 3 1\n101 1\n").some((title) => title.includes("ANF")));
    assert.equal(offered(ADDER, { device: "xpla3" }).at(-1), "Minimize for XPLA3");
  });

  it("flatten to a plain PLA whatever the settings say", () => {
    const settings = readSettings({ minimize: { phases: true } });
    assert.equal(optionsForCommand("trilevel.minimizeSop", settings).phases, true);
    assert.equal(optionsForCommand("trilevel.flatten", settings).phases, false);
  });

  it("search within a device's macrocell", () => {
    const section = { device: "xc9500xl", minimize: { method: "paper" } };
    const { method, macrocell, perOutput } = optionsForCommand("trilevel.minimizeForDevice", readSettings(section));
    assert.deepEqual([method, macrocell.joinsProduct, perOutput], ["search", "xor", true]);
    assert.equal(optionsForCommand("trilevel.minimizeForDevice", readSettings({})), undefined);
  });

  it("name the first error, and what would be lost", () => {
    assert.throws(() => requireDesign(readPla(SHORT_ROW), "It"), { message: /^It has an error on line 6: / });
    assert.ok(requireDesign(readPla(ADDER)).design);
    assert.equal(describeLosses(readPla(WITH_DONT_CARES)), "don't-cares and comments on single rows");
    assert.equal(describeLosses(readPla(ADDER)), undefined);
  });
});

describe("settings", () => {
  it("take the default in place of a value of the wrong kind", () => {
    const minimize = { method: "fast", time: -1, steps: 0.5, seed: "7", jobs: 0, phases: "yes", objective: 3 };
    for (const section of [null, 7, { minimize, estimates: [], device: "none" }]) {
      assert.deepEqual(readSettings(section), readSettings({}));
    }
  });

  it("resolve as on the command line, but for ignoring what that refuses", () => {
    const valuesOf = ({ type, enum: choices, minimum, maximum = minimum + 7 }) =>
      choices ?? (type === "boolean" ? [false, true] : [minimum, maximum]);
    const singles = MINIMIZE_SETTINGS.flatMap((name) => valuesOf(SETTINGS[name]).map((value) => ({ [name]: value })));
    const resolved = (settings) => {
      try {
        return resolveSettings(settings);
      } catch (error) {
        assert.equal(error.name, "SettingsError");
      }
    };
    let [accepted, refused] = [0, 0];
    for (const { id, settings } of REWRITES) {
      for (const device of SETTINGS.device.enum) {
        const fixed = { ...settings, device: id === MINIMIZE_FOR_DEVICE.id ? device : undefined };
        for (const minimize of singles) {
          const editor = readSettings({ minimize, device });
          const given = resolved({ ...minimize, ...fixed });
          const nearest = minimize.method === "paper-long" ? resolved({ method: "paper", ...fixed }) : undefined;
          const label = JSON.stringify([id, device, minimize]);
          assert.deepEqual(optionsForCommand(id, editor), given ?? nearest ?? resolved(fixed), label);
          assert.equal(editor.minimize.jobs, minimize.jobs, label);
          if (given) accepted++;
          else refused++;
        }
      }
    }
    assert.ok(accepted > refused && refused > 0);
  });

  it("count each output apart only where the form can, and on every device", () => {
    const minimize = { perOutput: true, sharedProducts: true };
    assert.equal(optionsForCommand("trilevel.minimizeDual", readSettings({ minimize })).perOutput, false);
    for (const device of SETTINGS.device.enum) {
      const options = optionsForCommand(MINIMIZE_FOR_DEVICE.id, readSettings({ minimize, device }));
      assert.deepEqual([options.perOutput, options.sharedProducts], [true, false], device);
    }
  });

  it("are said to keep the estimate's promise only under settings with which they do", () => {
    const caveat = (minimize) => settingsCaveat(readSettings({ minimize }));
    for (const harmless of [{}, { time: 1, seed: 5, jobs: 1 }, { phases: true }])
      assert.equal(caveat(harmless), undefined);
    const others = [
      { method: "paper" },
      { perOutput: true },
      { sharedProducts: true },
      { objective: "gates" },
      { sharing: false },
    ];
    for (const other of others) assert.match(caveat(other), /default settings/);
    assert.match(caveat({ steps: 5 }), /ignores what was refined/);
  });

  it("let steps replace the time", () => {
    const { time, steps } = readSettings({ minimize: { time: 3, steps: 1000 } }).minimize;
    assert.deepEqual([time, steps], [undefined, 1000]);
  });
});

describe("links", () => {
  it("carry a URI through any number of decodings", () => {
    const uri = "file:///a%20%231%20(50%25).pla";
    const link = commandLink("trilevel.flatten", uri);
    assert.doesNotMatch(link, /[()\s]/);
    assert.deepEqual(JSON.parse(decodeURIComponent(decodeURIComponent(link.split("?")[1]))), [uri]);
  });

  it("cannot form in a notification", () => {
    const text = fc.string({ unit: fc.constantFrom("[", "]", "(", ")", "command:x", " ") });
    fc.assert(
      fc.property(text, (message) => !withoutLinks(message).includes("](")),
      { seed: 1 },
    );
  });
});
