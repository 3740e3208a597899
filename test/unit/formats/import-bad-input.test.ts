import assert from "node:assert/strict";
import { importSource } from "../../../server/src/formats/imports";
import { fuzz, ROUNDS } from "../../support/fuzz";
import { caseText } from "../../support/imports";
import { codesOf, designFrom, projectText } from "../../support/pla-files";

describe("the limits of an import", () => {
  const names = (count) => Array.from({ length: count }, (_, at) => `v${at}`);
  const PAST = {
    bin: [new Uint8Array(1_000_001), /1,000,000 rows/],
    truth: ["01".repeat(2 ** 19), /1,000,000 rows/],
    values: ["{1, 0}", /2,048 inputs/, { inputs: 1e9 }],
    minterms: [`f(${names(2049)}) = m(1)`, /2,048 inputs/],
    equations: [`f = ${names(2049).join(" & ")}`, /2,048 inputs/],
    blif: [`.inputs a\n.outputs ${names(2049).join(" ")}`, /2,048 outputs/],
    kiss2: [".i 2049\n.o 1\n", /2,048 inputs/],
    csv: [`a[9999:0],,y\n1,,1`, /2,048 inputs/],
  };
  for (const [from, [source, message, options]] of Object.entries(PAST)) {
    it(`are named for ${from}`, () => {
      assert.match(importSource(source, { from, ...options }).message, message);
      if (from !== "bin") assert.match(importSource("\n".repeat(1_100_000), { from }).message, /1,000,000 rows/);
    });
  }
});

describe("fuzzing the imports", function () {
  this.timeout(60 * ROUNDS);
  const SEEDS = {
    csv: [
      projectText("test/cases/truth-table.csv"),
      '.type fr\n#.phase 0\n"a b",c,,f\n1,X,,1\n0,0,,\n',
      "Inputs\t\tOutputs\nA\tB\tY\tNote\n1\t0\t1\tok\n",
      "A B C | Y\n01x | 1 # why\n110 | 0\n",
      ...["bus-output.csv", "bus-over-columns.csv", "select-by-number.csv", "logisim-buses.txt"].map(caseText),
    ],
    blif: [
      caseText("vote.blif"),
      ".inputs a b\n.outputs y a\n.latch y q 0\n.names a q t\n10 0\n.names t b y\n1- 1\n.exdc\n.names a y\n0 1\n",
    ],
    kiss2: [caseText("state-table.kiss2"), ".i 1\n.o 1\n.ilb go\n.ob y\n0 * a 0\n1 a b 1\n1 b * -\n"],
    truth: [`# Two outputs\n${caseText("two-outputs.truth")}`],
    equations: [caseText("bare-equations.eqn"), "f(a,b) = (ab')' + t\n!t = a $ b;\n"],
    minterms: [caseText("minterms.txt"), "# Two\nf(a,b) = ΠM(0-1) · D(3)\ng = m1 + m2\n"],
    values: [caseText("sbox-values.txt"), "x 0 1 2 3\nS(x) 3 0 a 2\n", " 0 1\n0 5 6\n1 7 4\n"],
  };
  for (const [from, seeds] of Object.entries(SEEDS)) {
    it(`${from}: each result is a sound file, or names a line`, () =>
      fuzz(seeds, (source, random) => {
        const options = {
          from: random.below(4) ? from : undefined,
          inputs: random.below(4) ? undefined : 1 + random.below(4),
        };
        const result = importSource(source, options);
        if (result.kind === "pla")
          return Boolean(designFrom(result.text)) && !codesOf(result.text).includes("text-after-end");
        assert.doesNotMatch(result.message, /undefined|NaN|\n/);
        assert.ok((result.line ?? 1) >= 1 && (result.line ?? 1) <= source.split(/\r\n?|\n/).length);
        return false;
      }));
  }
});
