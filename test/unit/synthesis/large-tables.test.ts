import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LARGE_TABLES } from "../../../bench/large-tables";
import { scramble } from "../../../bench/tables";
import { CASES, loadApi } from "../../support/product";

const FORMS_THAT_HOLD_A_SUM = ["three-level", "and-or-xor", "and-or-and", "dual", "decomposed"];
/** Each is past the size at which a table counts as raw. */
const TABLES = {
  "a ROM": LARGE_TABLES.multiplier(6),
  "sampled points": LARGE_TABLES.sparse(600, 5),
  "an S-box's differences": LARGE_TABLES.differences(6, 5),
  "an expression multiplied out": scramble(LARGE_TABLES.expanded(12), 5),
};

describe("the built product", () => {
  let api;
  before(async () => (api = await loadApi()));

  for (const [kind, text] of Object.entries(TABLES)) {
    it(`is never above two levels on ${kind}, and counts savings from no higher`, async () => {
      const twoLevel = (await api.minimize(text, { form: "sop" })).cost.value;
      for (const form of FORMS_THAT_HOLD_A_SUM) {
        const result = await api.minimize(text, { form, steps: 1 });
        assert.ok(result.cost.value <= twoLevel, `${form}: ${result.cost.value} against ${twoLevel}`);
        assert.equal(result.twoLevel.products, twoLevel, form);
        assert.equal(result.isSaving, result.cost.value < twoLevel, form);
      }
      assert.ok((await api.minimize(text, { form: "sop", steps: 200_000 })).cost.value <= twoLevel);
      const { sop } = await api.estimate(text);
      assert.deepEqual([sop.products, sop.finished], [twoLevel, true]);
    });
  }

  it("finds the two-level cover of an expression multiplied out", async () => {
    assert.equal((await api.minimize(TABLES["an expression multiplied out"], { form: "sop" })).cost.value, 12 ** 2);
  });

  it("counts no saving from a costly phase that the file asks for", async () => {
    const text = readFileSync(join(CASES, "phase-is-no-saving.pla"), "utf8");
    const estimate = await api.estimate(text);
    assert.deepEqual([estimate.sop.products, estimate.sop.requestedProducts], [1, 4]);
    for (const form of [...FORMS_THAT_HOLD_A_SUM, "esop"]) {
      assert.equal(estimate[form].likely, false, form);
      const { twoLevel, isSaving, message } = await api.minimize(text, { form, steps: 20_000 });
      assert.deepEqual([twoLevel.products, isSaving], [1, false], form);
      assert.doesNotMatch(message, /fewer/);
    }
    assert.equal((await api.minimize(text, { form: "sop", phases: true })).isSaving, false);
    assert.equal((await api.minimize(text, { form: "sop" })).cost.value, 4);
  });

  it("says how far a sum may be from the minimum, and when a search could help", async () => {
    const text = TABLES["an S-box's differences"];
    assert.match((await api.minimize(text, { form: "sop" })).message, /A search could find fewer/);
    const { cost, lowerBound, message } = await api.minimize(text, { form: "sop", steps: 1_500_000 });
    assert.ok(lowerBound > 0 && lowerBound < cost.value, `${lowerBound} under ${cost.value}`);
    assert.match(message, new RegExp(`at most ${cost.value - lowerBound} above the minimum`));
    assert.doesNotMatch(message, /A search could/);
  });
});
