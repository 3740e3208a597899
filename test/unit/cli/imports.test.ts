import assert from "node:assert/strict";
import { copyFileSync, linkSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CASES, loadApi, scratchFolder, trilevel } from "../../support/product";

describe("files of other formats on the command line", () => {
  it("imports them for any command, and says so", async () => {
    const results = await Promise.all([
      trilevel(["minimize", "imports/minterms.txt", "--form", "sop"]),
      trilevel(["export", "imports/vote.blif", "--to", "truth"]),
      trilevel(["verify", "imports/vote.blif", "-"], { input: "11101000" }),
      trilevel(["estimate", "-", "--inputs", "1", "--json"], { input: "a,y,z\n0,1,0\n1,0,1" }),
    ]);
    for (const { code, stderr } of results) assert.deepEqual([code, /Imported as/.test(stderr)], [0, true], stderr);
    assert.match(results[0].stdout, /^\.p 3$/m);
    assert.equal(results[1].stdout, "11101000\n");
    assert.equal(JSON.parse(results[3].stdout).sop.products, 2);
  });

  it("pairs bare equations with the other file by name", async () => {
    const verify = async (input) => (await trilevel(["verify", "imports/vote.blif", "-"], { input })).code;
    assert.deepEqual([await verify("y = c&b | a&(b|c);"), await verify("y = c&b | a&b;")], [0, 1]);
    const table = join(scratchFolder(), "table.pla");
    writeFileSync(table, ".i 2\n.o 2\n.ilb a b\n.ob f g\n10 10\n11 01\n");
    for (const [input, code] of [
      ["f = b & !a;\ng = a & b;", 1],
      ["g = b & a;\nf = !b & a;", 0],
    ])
      assert.equal((await trilevel(["verify", table, "-"], { input })).code, code, input);
  });

  it("warns where a fuse map becomes a chip that powers up otherwise", async () => {
    const compile = (device, input) => trilevel(["compile", "-", "--device", device], { input });
    const { stdout } = await compile("gal16v8", ".i 2\n.o 1\n.ilb a q\n.ob q.D\n10 1\n");
    assert.match((await compile("gal22v10", stdout)).stderr, /warning: This chip differs.*power-up/);
    assert.doesNotMatch((await compile("gal16v8", stdout)).stderr, /warning/);
  });

  it("keeps the mark of a pin through the stand-in for Espresso", async () => {
    const input = "#$ TOOL CUPL\n.i 2\n.o 2\n.ob Y Z\n.phase 10\n11 10\n01 01\n";
    const pinsOf = async (text) => (await trilevel(["export", "-", "--to", "truth"], { input: text })).stdout;
    for (const flag of ["-Decho", "-epos"])
      assert.equal(await pinsOf((await trilevel(["espresso", flag], { input })).stdout), "1000\n1011\n", flag);
  });

  it("names the flag that picks a reading", async () => {
    const { code, stderr } = await trilevel(["import", "imports/product-list.csv"]);
    assert.equal(code, 2);
    const flags = stderr.match(/--[\w-]+/g);
    assert.match((await trilevel(["import", "imports/product-list.csv", ...flags])).stdout, /^10- 10\n--1 01$/m);
  });

  it("refuses a flag that is out of range or out of place", async () => {
    const calls = ["import imports/minterms.txt --word-bits 0", "export no-rows.pla --to c --forbid"];
    for (const call of calls) assert.equal((await trilevel(call.split(" "))).code, 2, call);
    assert.match((await trilevel("import imports/vote.blif --radix 2".split(" "))).stderr, /--radix has no effect/);
    const binary = await trilevel(["export", "no-rows.pla", "--to", "bin"], { terminal: "stdout" });
    assert.deepEqual([binary.code, binary.stdout], [2, ""]);
  });

  it("never writes another format over its source, by whatever name", async () => {
    const folder = scratchFolder();
    const [source, hard, soft] = ["vote.blif", "hard", "soft"].map((name) => join(folder, name));
    copyFileSync(join(CASES, "imports/vote.blif"), source);
    linkSync(source, hard);
    symlinkSync(source, soft);
    const calls = [
      ["import", source, "-o", source],
      ["export", source, "--to", "verilog", "-o", soft],
      ["minimize", source, "--form", "sop", "-o", hard],
    ];
    for (const { code, stderr } of await Promise.all(calls.map((call) => trilevel(call))))
      assert.deepEqual([code, /is the source/.test(stderr)], [2, true], stderr);
    assert.deepEqual(readFileSync(source), readFileSync(join(CASES, "imports/vote.blif")));
  });

  it("takes a ROM image there and back, also in the API", async () => {
    const rom = Uint8Array.of(0, 255, 10, 13, 26, 0xfe, 0xff, 7);
    const copy = join(scratchFolder(), "copy.bin");
    await trilevel(["export", "-", "--from", "bin", "--to", "bin", "-o", copy], { input: rom });
    assert.deepEqual(new Uint8Array(readFileSync(copy)), rom);
    const { toPla, write } = await loadApi();
    assert.deepEqual(write(toPla(rom, { fileName: "a.bin" }), { to: "bin" }), rom);
    assert.throws(() => toPla(rom, { wordBits: 0.5 }), { name: "SettingsError" });
  });
});
