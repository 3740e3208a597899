import assert from "node:assert/strict";
import Papa from "papaparse";
import { EXPORT_TARGETS, exportDesign } from "../../../server/src/formats/exports";
import { readPla } from "../../../server/src/formats/read";
import { demandAt } from "../../../server/src/logic/evaluate";
import { Refusal } from "../../../server/src/logic/limits";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { deepEquations, exportDesigns, mismatches, readCase, testVectors } from "../../support/export-designs";
import { designOf, randomCover, tableOf } from "../../support/functions";
import { importCsv } from "../../support/pla-files";

const NETLIST_TARGETS = ["verilog", "vhdl", "blif", "cupl", "c"];

function exported(text, target, moduleName = "top") {
  return exportDesign(readPla(text).design, target, { moduleName });
}

const ADDER = `.i 3\n.o 4\n.ilb a b cin\n.ob sum_g1 carry_g1 sum_g2 carry_g2
#.expander sum = sum_g1 ^ sum_g2\n#.expander carry = !carry_g1\n10- 1000\n01- 1100\n--1 0010`;

describe("exports", () => {
  const designs = exportDesigns();

  it("keeps g1, g2, the gate and shared products", () => {
    assert.equal(
      exported(ADDER, "verilog"),
      `module top (
  input  wire a,
  input  wire b,
  input  wire cin,
  output wire sum,
  output wire carry
);
  wire product0 = ~a & b;
  wire sum_g1 = (a & ~b) | product0;
  wire sum_g2 = cin;
  wire carry_g1 = product0;
  assign sum = sum_g1 ^ sum_g2;
  assign carry = ~carry_g1;
endmodule
`,
    );
  });

  it("keeps XOR sums and intermediates", () => {
    assert.match(exported(".i 2\n.o 1\n.type esop\n1- 1\n01 1", "vhdl"), /f0 <= x0 xor \(not x0 and x1\);/);
    const equations = exported(".i 2\n.o 1\n.type equations\nt = x0 & !x1\nf0 = t ^ x1", "cupl");
    assert.match(equations, /^t = x0 & !x1;\nf0 = t \$ x1;$/m);
  });

  it("renames only what it must, and says so", () => {
    const vhdl = exported(".i 4\n.o 1\n.ilb i[31] i_31 A a\n.ob in\n1111 1", "vhdl", "2 bit.adder");
    assert.deepEqual(vhdl.match(/\w+(?= : (in|out) )/g), ["i_31_1", "i_31", "A", "a_1", "in_1"]);
    assert.match(vhdl, /^-- "i\[31\]" is named i_31_1 here\.$/m);
    assert.match(vhdl, /^entity s_2_bit_adder is$/m);
    assert.match(
      exportDesign(readCase("hostile-names.pla"), "blif", { moduleName: "" }),
      /^\.outputs \*out\* =1\+1 a&b$/m,
    );
  });

  it("writes short lines of ASCII, whatever the names and sizes", () => {
    const wide = designOf(tableOf(randomCover(new Random(1), createSpace(600, 2), 20)));
    for (const { label, design, moduleName } of [
      ...designs,
      { label: "wide", design: wide, moduleName: "x".repeat(500) },
    ]) {
      for (const target of NETLIST_TARGETS) {
        const bad = exportDesign(design, target, { moduleName })
          .split("\n")
          .find((line) => !/^[ -~]{0,500}$/.test(line));
        assert.equal(bad, undefined, `${label} as ${target}`);
      }
    }
  });

  it("bounds the brackets of any depth and the terms of any sum", () => {
    const long = designOf({
      kind: "esop",
      space: createSpace(8, 1),
      cover: randomCover(new Random(2), createSpace(8, 1), 20_000, 25),
    });
    for (const design of [deepEquations(30_000), long]) {
      for (const statement of exportDesign(design, "verilog", { moduleName: "top" }).split(";")) {
        assert.ok(statement.split(/[&|^]/).length <= 256);
        assert.doesNotMatch(statement, /(\([^()]*){13}/);
      }
      assert.match(exportDesign(design, "blif", { moduleName: "top" }), /\.end\n$/);
    }
  });

  it("refuses a circuit past the limit", () => {
    const operands = Array.from({ length: 4000 }, (_, place) => place % 2);
    const gates = Array.from({ length: 2001 }, () => ({ op: "xor", operands }));
    const nodes = [{ op: "input", input: 0 }, { op: "input", input: 1 }, ...gates];
    const network = { nodes, outputs: gates.map((_, gate) => gate + 2), intermediates: [] };
    const design = designOf({ kind: "equations", space: createSpace(2, gates.length), network });
    assert.throws(() => exportDesign(design, "c", { moduleName: "top" }), /limit of 8,000,000 gate inputs/);
  });

  it("has every target for a plain file", () => {
    const namesNothing = ["cnf", "truth", "bin"];
    for (const target of EXPORT_TARGETS.filter((each) => !namesNothing.includes(each)))
      assert.match(exported(ADDER, target), /carry/);
  });

  describe("CUPL", () => {
    /** Reads the subset of CUPL that the export uses. */
    function simulate(source, vectors) {
      const statements = source
        .replace(/\/\*.*?\*\//gs, "")
        .split(";")
        .slice(9, -1);
      const pins = statements.flatMap((statement) => /^\s*Pin = (\w+)$/.exec(statement)?.[1] ?? []);
      const equations = statements.slice(pins.length).join(";");
      const names = [...pins, ...equations.match(/\w+(?= =)/g).filter((name) => !pins.includes(name))];
      assert.equal(new Set(names.map((name) => name.toLowerCase())).size, names.length);
      for (const name of names) assert.match(name, /^(?!(pin|next|out)$)[a-z]\w{0,30}$/i);
      assert.doesNotMatch(source, /^\s*\$/m, "a line that starts with $ is for the preprocessor");
      assert.match(equations, /^[\w\s=;!&#$()']*$/);
      const operators = { "#": "|", $: "^", "'b'0": "0", "'b'1": "1" };
      const script = equations.replace(
        /'b'[01]|[#$]|\w+/g,
        (word) => operators[word] ?? `signals[${names.indexOf(word)}]`,
      );
      const run = new Function("signals", script);
      return vectors.map(({ bits }) => {
        const signals = [...bits].map(Number);
        run(signals);
        return signals.slice(bits.length, pins.length).map(Number).join("");
      });
    }

    it("meets the specification in every form", () => {
      for (const { label, design, moduleName } of designs) {
        const vectors = testVectors(design);
        assert.deepEqual(
          mismatches(vectors, simulate(exportDesign(design, "cupl", { moduleName }), vectors)),
          [],
          label,
        );
      }
    });
  });

  describe("CSV", () => {
    // Their tables take seconds to build.
    const tables = designs.filter(({ label }) => label !== "awkward names, equations");

    it("imports as the same function, with its don't-cares, names and form", () => {
      for (const { label, design } of tables) {
        const imported = importCsv(exportDesign(design, "csv", { moduleName: "" }));
        assert.equal(imported.kind, "pla", `${label}: ${imported.message}`);
        const { specification, names } = readPla(imported.text).design;
        for (const { bits, demands } of testVectors(design)) {
          assert.deepEqual(demandAt(specification, [...bits].map(Number)), demands, `${label} at ${bits}`);
        }
        assert.deepEqual(names.outputs, design.names.outputs, label);
        if (design.names.values.length === 0) assert.deepEqual(names.inputs, design.names.inputs, label);
        if (["esop", "three-level"].includes(design.specification.kind))
          assert.equal(specification.kind, design.specification.kind);
      }
    });

    it("has no cell that a spreadsheet would run", () => {
      for (const { label, design } of tables) {
        const cells = Papa.parse(exportDesign(design, "csv", { moduleName: "" }), { delimiter: "," }).data.flat();
        assert.deepEqual(
          cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)),
          [],
          label,
        );
      }
    });

    it("lists each input once, in order", () => {
      assert.equal(
        exported(".i 2\n.o 2\n.ilb a b\n.ob =f g\n.type fr\n1- 1-\n00 01\n01 00", "csv"),
        ".type fr\r\na,b,,'=f,g\r\n0,0,,0,1\r\n0,1,,0,0\r\n1,X,,1,X\r\n",
      );
    });

    it("refuses equations whose table is too large", () => {
      const parity = Array.from({ length: 64 }, (_, input) => `x${input}`).join(" ^ ");
      assert.throws(() => exported(`.i 64\n.o 1\n.type equations\nf0 = ${parity}`, "csv"), Refusal);
    });
  });
});
