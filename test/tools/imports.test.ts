import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportDesign } from "../../server/src/formats/exports";
import { importSource } from "../../server/src/formats/imports";
import { selectOutput } from "../../server/src/jobs/worker/select-output";
import { demandAt } from "../../server/src/logic/evaluate";
import { exportDesigns } from "../support/export-designs";
import { allPoints } from "../support/functions";
import { designFrom, valuesOf } from "../support/pla-files";
import { multiplierText, scratchFolder } from "../support/product";
import { runTool } from "./simulators";

function importFile(folder, fileName) {
  const result = importSource(readFileSync(join(folder, fileName)), { fileName });
  assert.equal(result.kind, "pla", `${fileName}: ${result.message}`);
  return designFrom(result.text);
}

describe("importing what ABC writes", () => {
  const TABLE = multiplierText(3);
  const SCRIPTS = {
    "flat.blif": "write_blif",
    "gates.blif": "strash; dc2; write_blif",
    "lookup.blif": "strash; if -K 4; write_blif",
    "collapsed.blif": "strash; collapse; sop; write_blif",
    "factored.eqn": "strash; dc2; write_eqn",
    "flat.eqn": "write_eqn",
  };
  for (const [name, script] of Object.entries(SCRIPTS)) {
    it(script, () => {
      const folder = scratchFolder();
      writeFileSync(join(folder, "source.pla"), TABLE);
      runTool(folder, "berkeley-abc", "-q", `read_pla source.pla; ${script} ${name}`);
      assert.deepEqual(valuesOf(importFile(folder, name).specification), valuesOf(designFrom(TABLE).specification));
    });
  }

  it("keeps the don't-cares of .exdc", () => {
    const folder = scratchFolder();
    const ports = ".inputs a b c\n.outputs f g\n";
    const [on, free] = [
      ".names a b f\n11 1\n.names a b c g\n001 1\n010 1\n",
      ".names a b c f\n001 1\n.names a b g\n11 1\n",
    ];
    writeFileSync(join(folder, "source.blif"), `.model m\n${ports}${on}.exdc\n${ports}${free}.end\n`);
    runTool(folder, "berkeley-abc", "-q", "read_blif source.blif; strash; write_blif free.blif");
    assert.deepEqual(valuesOf(importFile(folder, "free.blif").specification), ["0-000011", "011000--"]);
  });

  it("agrees with ABC on the order of the bits in a truth file", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "a.truth"), exportDesign(designFrom(".i 3\n.o 1\n10- 1\n001 1"), "truth", {}));
    runTool(folder, "berkeley-abc", "-q", "read_truth -x -f a.truth; write_blif a.blif");
    assert.deepEqual(valuesOf(importFile(folder, "a.blif").specification), ["01001100"]);
  });
});

describe("importing what Yosys writes", () => {
  const SOURCE = `
    module add(input [1:0] a, b, output [2:0] s); assign s = a + b; endmodule
    module top(input clock, input [1:0] a, output [2:0] s, output one, same, output reg [1:0] q);
      add adder(a, q, s);
      assign one = 1, same = a[0];
      always @(posedge clock) q <= a[1] ? s[1:0] : ~q;
    endmodule`;
  const SCRIPTS = [
    "synth -flatten -top top; dffunmap; write_blif",
    "synth -flatten -top top; dffunmap; abc -lut 3; write_blif -attr -param -cname -conn",
    "hierarchy -top top; proc; flatten; techmap; write_blif -impltf",
    "synth -flatten -top top; dffunmap; aigmap; write_blif -noalias",
  ];
  const written = (script) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "top.v"), SOURCE);
    runTool(folder, "yosys", "-q", "-p", `read_verilog top.v; ${script} top.blif`);
    return folder;
  };
  for (const script of SCRIPTS) {
    it(script, () => {
      const { names, specification } = importFile(written(script), "top.blif");
      for (const point of allPoints(specification.space)) {
        const values = [...point, ...demandAt(specification, point).map(Number)];
        const bit = (name) => values[[...names.inputs, ...names.outputs].indexOf(name)];
        const bus = (name, suffix = "") => bit(`${name}[0]${suffix}`) + 2 * bit(`${name}[1]${suffix}`);
        const sum = bus("a") + bus("q");
        const next = (bit("a[1]") ? sum : ~bus("q")) & 3;
        assert.deepEqual(
          [bus("s") + 4 * bit("s[2]"), bus("q", ".D"), bit("one"), bit("same")],
          [sum, next, 1, bit("a[0]")],
        );
      }
    });
  }

  it("says how to flatten a hierarchy", () => {
    const blif = readFileSync(join(written("synth -top top; write_blif"), "top.blif"));
    assert.match(importSource(blif).message, /flatten/);
  });
});

describe("the DIMACS export in MiniSat", () => {
  /** Every model, each found by ruling out those before it. */
  function modelsOf(cnf, inputs) {
    const folder = scratchFolder();
    for (const models = []; ;) {
      const excluded = models.map((model) => `${[...model].map((bit, at) => (at + 1) * (1 - 2 * bit)).join(" ")} 0\n`);
      const counted = cnf.replace(/(?<=^p cnf \d+ )\d+/m, (clauses) => Number(clauses) + models.length);
      writeFileSync(join(folder, "a.cnf"), counted + excluded.join(""));
      const { status, error, stderr } = spawnSync("minisat", ["a.cnf", "model"], { cwd: folder, encoding: "utf8" });
      assert.ok(status === 10 || status === 20, `minisat, of Debian's package of that name: ${error ?? stderr}`);
      if (status === 20) return models;
      const literals = readFileSync(join(folder, "model"), "utf8").split(/\s+/);
      models.push(Array.from({ length: inputs }, (_, at) => Number(literals.includes(String(at + 1)))).join(""));
    }
  }

  const designs = exportDesigns().filter(({ label }) => /^(table [0246]|every gate|hostile names,)/.test(label));
  for (const { label, design: whole } of designs) {
    it(`has the models of ${label}`, () => {
      const design = selectOutput(whole, whole.names.outputs.length - 1);
      const { specification } = design;
      for (const forbid of [false, true]) {
        const models = modelsOf(exportDesign(design, "cnf", { forbid }), specification.space.inputs);
        for (const point of allPoints(specification.space)) {
          const [demand] = demandAt(specification, point);
          if (demand !== undefined) assert.equal(models.includes(point.join("")), demand !== forbid);
        }
      }
    });
  }
});
