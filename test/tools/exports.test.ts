import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exportDesign } from "../../server/src/formats/exports";
import { exportDesigns, mismatches, readCase, testVectors } from "../support/export-designs";
import { abc, gcc, gccBitsliced, ghdl, icarus, runTool, yosys } from "./simulators";

const MODULE_NAME = /^(?:module|entity|\.model) (\w+)|^(?:struct|void) (\w+)_(?:inputs|bitsliced)/m;

function circuitOf({ label, design, moduleName }, target) {
  const source = exportDesign(design, target, { moduleName });
  const vectors = testVectors(design);
  const [, name, prefix] = MODULE_NAME.exec(source);
  const [{ bits, demands }] = vectors;
  return { label, source, vectors, module: name ?? prefix, inputs: bits.length, outputs: demands.length };
}

/** The export of a multiplier, with the first match of a pattern changed. */
function spoiledCircuit(target, [pattern, replacement]) {
  const circuit = circuitOf(
    { label: "spoiled", design: readCase("multiplier-2bit.pla"), moduleName: "spoiled" },
    target,
  );
  return { ...circuit, source: circuit.source.replace(pattern, replacement) };
}

const FAULTS = {
  verilog: ["~", ""],
  vhdl: ["not ", ""],
  c: ["!", ""],
  bitsliced: ["~", ""],
  blif: [/^1(?=[01]+ 1$)/m, "0"],
};

const TOOLS = [
  ["Icarus Verilog", "verilog", icarus, "-g2001"],
  ["Icarus Verilog as SystemVerilog", "verilog", icarus, "-g2012"],
  ["Yosys", "verilog", yosys, "verilog"],
  ["GHDL as VHDL-93", "vhdl", ghdl, "--std=93"],
  ["GHDL as VHDL-2008", "vhdl", ghdl, "--std=08"],
  ["Yosys", "blif", yosys, "blif"],
  ["ABC", "blif", abc],
  ["GCC", "c", gcc],
  ["GCC on bytes", "bitsliced", gccBitsliced, "unsigned char"],
  ["GCC on vectors", "bitsliced", gccBitsliced, "vector"],
];

for (const [tool, target, simulate, option] of TOOLS) {
  describe(`the ${target} export in ${tool}`, function () {
    this.timeout(180_000);
    let folder, wrong;
    before(() => {
      folder = mkdtempSync(join(tmpdir(), "trilevel-tools-"));
      const circuits = exportDesigns().map((design) => circuitOf(design, target));
      circuits.push(spoiledCircuit(target, FAULTS[target]));
      const answers = simulate(circuits, folder, option);
      wrong = circuits.filter(({ vectors }, index) => mismatches(vectors, answers[index]).length > 0);
    });
    after(() => rmSync(folder, { recursive: true }));

    it("meets the specification in every form", () => {
      const labels = wrong.map(({ label }) => label).filter((label) => label !== "spoiled");
      assert.deepEqual(labels, []);
    });

    it("is caught when one literal is wrong", () => assert.ok(wrong.some(({ label }) => label === "spoiled")));
  });
}

describe("a tool that is missing", () => {
  it("fails with what to install", () => {
    assert.throws(() => runTool(tmpdir(), "trilevel-absent-tool"), /is not installed.*apt-get install/);
  });
});
