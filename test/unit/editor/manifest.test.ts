import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DEVICES } from "../../../server/src/devices/devices";
import { SETTINGS } from "../../../server/src/jobs/settings";
import { REWRITES } from "../../../server/src/language/commands";
import { MINIMIZE_SETTINGS, readSettings } from "../../../server/src/language/settings";

const read = (path) => readFileSync(join(__dirname, "../../..", path), "utf8");
const { contributes, activationEvents } = JSON.parse(read("package.json"));
const settings = Object.entries(contributes.configuration.properties);

describe("the extension's manifest", () => {
  it("has each rewrite in the palette and the submenu, for PLA files only", () => {
    for (const { id, title } of REWRITES) {
      const isIt = ({ command }) => command === id;
      assert.equal(contributes.commands.find(isIt).title, title);
      for (const menu of ["commandPalette", "trilevel.menu"])
        assert.match(contributes.menus[menu].find(isIt).when, /== pla/);
    }
  });

  it("describes every setting, and the manual lists every setting and command", () => {
    const manual = read("docs/editor.md");
    for (const [name, { description }] of settings) {
      assert.ok(description.endsWith("."), name);
      assert.ok(manual.includes(name), name);
    }
    for (const { title } of contributes.commands) assert.ok(manual.includes(title), title);
  });

  it("has the server's defaults and devices", () => {
    const section = {};
    for (const [name, setting] of settings) {
      const [, group, leaf] = name.split(".");
      section[group] = leaf ? { ...section[group], [leaf]: setting.default } : setting.default;
    }
    assert.deepEqual(readSettings(section), readSettings({}));
    assert.deepEqual(contributes.configuration.properties["trilevel.device"].enum, [
      "none",
      ...DEVICES.map(({ id }) => id),
    ]);
  });

  it("has the table's settings with their types and ranges, and no others", () => {
    const schemaOf = ({ type, enum: choices, minimum, maximum, default: fallback = null }) => ({
      type: [type].flat()[0],
      range: [choices, minimum, maximum],
      fallback,
    });
    const listed = settings.filter(([name]) => name.startsWith("trilevel.minimize."));
    assert.deepEqual(
      Object.fromEntries(listed.map(([name, schema]) => [name.split(".")[2], schemaOf(schema)])),
      Object.fromEntries(MINIMIZE_SETTINGS.map((name) => [name, schemaOf(SETTINGS[name])])),
    );
    const { enumItemLabels } = contributes.configuration.properties["trilevel.device"];
    assert.deepEqual(enumItemLabels, ["None", ...DEVICES.map(({ name }) => name)]);
  });

  it("has no rewrite that the server lacks", () => {
    const listed = contributes.commands.filter(({ command }) => command.startsWith("trilevel.minimize"));
    for (const { command } of listed)
      assert.ok(
        REWRITES.some(({ id }) => id === command),
        command,
      );
  });

  it("starts only for a PLA file, its view or its commands", () => {
    for (const event of activationEvents) assert.match(event, /^(onLanguage:pla|onWebviewPanel:trilevel\..*)$/);
  });

  it("knows a PLA by its first line, and claims no other file", () => {
    const firstLine = new RegExp(contributes.languages[0].firstLine);
    for (const line of [".i 4", "  .i 12 # inputs", ".i 2 .o 1", ".mv 3 1 3 1", ".type fr", ".ilb a b", "#$ TOOL x"]) {
      assert.match(line, firstLine);
    }
    for (const line of [
      ".include x",
      ".type main, @function",
      ".model top",
      ".i 4 nroff",
      "# notes",
      ".o { top: 0 }",
    ]) {
      assert.doesNotMatch(line, firstLine);
    }
  });
});
