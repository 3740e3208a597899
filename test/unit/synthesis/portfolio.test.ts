import assert from "node:assert/strict";
import { measure } from "../../../server/src/logic/cost";
import { Random } from "../../../server/src/logic/random";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Portfolio } from "../../../server/src/synthesis/portfolio/portfolio";
import { assertImplements, truthTable } from "../../support/functions";
import { runSearch } from "../../support/search";

const majorityAndParity = truthTable(5, 2, (x) => {
  const ones = x.reduce((sum, bit) => sum + bit);
  return (ones & 1) + 2 * Number(ones > 2);
});

describe("the portfolio", () => {
  it("gives the same form for a number of steps, in whatever order its tasks end", () => {
    const settings = { form: "and-or-and", steps: 900_000, seed: 7 };
    const alone = runSearch(majorityAndParity, settings);
    const random = new Random(1);
    const crowded = runSearch(majorityAndParity, settings, { workers: 12, pick: (count) => random.below(count) });
    assert.deepEqual(crowded.best, alone.best);
    assert.equal(crowded.stepsSpent, alone.stepsSpent);
  });

  it("ends by itself once a small function no longer improves", () => {
    const portfolio = runSearch(
      truthTable(3, 1, ([a, b, c]) => a ^ (b & c)),
      { form: "and-or-xor" },
    );
    assert.equal(portfolio.stopReason, "converged");
    assert.deepEqual(portfolio.best.cost.slice(0, 2), [2, 3]);
    assert.ok(portfolio.stepsSpent < 1_000_000, `${portfolio.stepsSpent}`);
  });

  it("gives up on a form that local search cannot take, and does not ask again and again", () => {
    const portfolio = new Portfolio({ ...DEFAULT_OPTIONS, form: "and-or-xor", time: 1e6 });
    const candidate = { form: runSearch(majorityAndParity, { form: "and-or-xor", steps: 1 }).best.form };
    let asked = 0;
    for (let task; asked < 100 && (task = portfolio.next());) {
      if (task.kind === "improve") asked++;
      portfolio.absorb(task, { candidate: task.kind === "start" ? undefined : candidate, steps: 0 });
    }
    assert.deepEqual([asked, portfolio.stopReason], [1, "complete"]);
  });

  it("has the file's own rows in hand before any work", () => {
    for (const form of ["sop", "three-level", "dual", "decomposed", "anf"]) {
      const forms = [];
      runSearch(majorityAndParity, { form, steps: 1 }, { onForm: (found) => forms.push(found) });
      assert.ok(measure(forms[0]).literals >= 5 * majorityAndParity.on.count, form);
      assertImplements(majorityAndParity, forms[0]);
    }
  });

  it("ends with a proof of minimality", () => {
    assert.equal(runSearch(majorityAndParity, { form: "sop", time: 5 }).stopReason, "minimal");
  });

  it("sets a time limit only on a search that has no budget of its own", () => {
    const limitOf = (settings) => new Portfolio({ ...DEFAULT_OPTIONS, ...settings }).timeLimit;
    const settings = [
      {},
      { time: 3 },
      { steps: 5 },
      { form: "sop" },
      { method: "paper" },
      { method: "paper", time: 2 },
    ];
    assert.deepEqual(settings.map(limitOf), [10, 3, undefined, undefined, undefined, 2]);
  });
});
