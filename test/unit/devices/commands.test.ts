import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../../server/src/logic/random";
import { jedecText, parityText, randomFuses } from "../../support/chip-designs";
import { CASES, loadApi, scratchFolder, trilevel } from "../../support/product";

describe("compiling from the command line and the API", () => {
  it("goes from a table to a fuse map and back", async () => {
    const map = join(scratchFolder(), "counter.jed");
    const compiled = await trilevel(["compile", "gal-counter.pla", "--device", "ATF16V8", "-o", map]);
    assert.deepEqual([compiled.code, compiled.stdout], [0, ""]);
    assert.match(compiled.stderr, /^Compiled for a GAL16V8 in registered mode[^]*19 {2}q0 +register, 2 of 8 products/);
    const [verified, imported] = await Promise.all([
      trilevel(["verify", "gal-counter.pla", map]),
      trilevel(["import", map]),
    ]);
    assert.deepEqual([verified.code, /Pin 11 is taken as tied low/.test(verified.stdout)], [0, true]);
    const again = await trilevel(["compile", "-", "--device", "gal16v8", "--json", "--time", "5"], {
      input: imported.stdout,
    });
    const { pins, mode, products } = JSON.parse(again.stdout);
    assert.deepEqual([pins.q1, mode, products], [18, "registered", { q0: 2, q1: 3, carry: 1 }]);

    const { compile, verify } = await loadApi();
    const source = readFileSync(join(CASES, "gal-counter.pla"));
    const result = await compile(source, { device: "gal16v8" });
    assert.equal(result.text, readFileSync(map, "utf8"));
    assert.equal((await verify(result, source)).equal, true);
    await assert.rejects(compile(parityText(5), { device: "gal16v8" }), {
      kind: "refused",
      message: /needs 16 products/,
    });
    for (const options of [
      { device: "xpla3" },
      { device: "gal16v8", steps: 0 },
      { device: "gal16v8", form: "sop" },
      undefined,
    ])
      await assert.rejects(compile(source, options), { name: "SettingsError" });
  });

  it("writes nothing for a design that does not fit, and tells a wrong call from it", async () => {
    const folder = scratchFolder();
    const [map, pal] = [join(folder, "parity.jed"), join(folder, "pal.jed")];
    writeFileSync(pal, jedecText(randomFuses(new Random(1), "pal16r6")));
    const [misfit, ...others] = await Promise.all([
      trilevel(["compile", "-", "--device", "gal16v8", "--json", "-o", map], { input: parityText(6) }),
      trilevel(["compile", "gal-counter.pla", "--device", "pal16r8"]),
      trilevel(["verify", pal, pal]),
      trilevel(["verify", pal, pal, "--device", "pal16r6"]),
    ]);
    assert.deepEqual([misfit.code, misfit.stdout, existsSync(map)], [1, "", false]);
    assert.match(misfit.stderr, /^<stdin>:4:5: error: y needs 32 products, has 8[^]*--split/);
    assert.deepEqual(
      others.map(({ code }) => code),
      [2, 2, 0],
    );
    assert.match(others[1].stderr, /--device pal16r6/);
  });
});
