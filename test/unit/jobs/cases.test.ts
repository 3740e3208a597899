import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FORM_NAMES } from "../../../server/src/synthesis/core/options";
import { CASES, loadApi } from "../../support/product";

const sop = { form: "sop" };
const searched = (settings) => ({ ...settings, steps: 200_000 });

/** Each file's comment states these. A pattern is for the text of the result. */
const STATED = [
  ["constant-outputs", sop, { exactly: 2 }],
  ["counter-bit", sop, { exactly: 7 }],
  ["counter-bit", searched({ device: "xc9500xl" }), { exactly: 2 }],
  ["dual-half", sop, { exactly: 5 }],
  ["dual-half", searched({ form: "dual" }), { atMost: 4 }],
  ["dual-three-quarters", sop, { exactly: 4 }],
  ["dual-three-quarters", searched({ form: "dual" }), { atMost: 3 }],
  ["grain-v1", { form: "pprm" }, { pattern: /^\.type esop$/m, literals: 51 }],
  ["grain-v1", { form: "anf", steps: 300_000 }, { atMost: 32 }],
  ["multiplier-2bit", sop, { exactly: 7 }],
  ["multiplier-2bit", searched({ form: "and-or-xor" }), { atMost: 6 }],
  ["multiplier-2bit", { form: "and-or-xor", method: "paper" }, { atMost: 6 }],
  ["no-rows", sop, { exactly: 0 }],
  ["overlapping-esop", sop, { exactly: 2, pattern: /^(10 1\r?\n01 1|01 1\r?\n10 1)$/m }],
  ["phase-request", sop, { exactly: 1, pattern: /^#\.phase 0$[^]*^000 1$/m }],
  ["supercube-cycle", sop, { exactly: 8 }],
  ["supercube-cycle", searched({ form: "and-or-and" }), { atMost: 6 }],
  ["supercube-cycle", searched({ form: "decomposed" }), { atMost: 6 }],
  ["ternary-equal", sop, { exactly: 6 }],
  ["ternary-equal", searched({ form: "and-or-xor" }), { atMost: 4 }],
  ["unlisted-rows-are-free", sop, { exactly: 1, pattern: /^--1 1$/m }],
  ["unlisted-rows-are-zero", sop, { exactly: 3 }],
  ["x-for-dash", sop, { exactly: 2 }],
];

describe("the built product, on the cases", () => {
  let minimize;
  before(async () => {
    const api = await loadApi();
    minimize = async (name, settings) => {
      const result = await api.minimize(readFileSync(join(CASES, `${name}.pla`)), settings);
      assert.deepEqual(result.warnings, []);
      return result;
    };
  });

  for (const [name, settings, { exactly, atMost, pattern, literals }] of STATED) {
    it(`${name} with ${JSON.stringify(settings)}`, async () => {
      const { cost, text, figures } = await minimize(name, settings);
      if (exactly !== undefined) assert.equal(cost.value, exactly);
      if (atMost !== undefined) assert.ok(cost.value <= atMost, `${cost.value} ${cost.unit}`);
      if (literals !== undefined) assert.equal(figures.literals, literals);
      if (pattern) assert.match(text, pattern);
    });
  }

  for (const name of ["constant-outputs", "no-rows", "hostile-names"]) {
    it(`${name} goes into every form, with its names`, async () => {
      const names = readFileSync(join(CASES, `${name}.pla`), "utf8").match(/^\.(i|ilb) .*$/gm);
      for (const form of FORM_NAMES) {
        const { text } = await minimize(name, { form, steps: 20_000 });
        assert.deepEqual(text.match(/^\.(i|ilb) .*$/gm).slice(0, names.length), names, form);
      }
    });
  }
});
