import assert from "node:assert/strict";
import { measure } from "../../../server/src/logic/cost";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { costOf } from "../../../server/src/synthesis/core/cost";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { joinEstimate } from "../../../server/src/synthesis/estimate/join";
import { sketchAndForms, sketchXorForms } from "../../../server/src/synthesis/estimate/sketches";
import { Portfolio } from "../../../server/src/synthesis/portfolio/portfolio";
import { assertImplements, designOf, randomCover, randomTable, tableOf, truthTable } from "../../support/functions";
import { runSearch } from "../../support/search";

const majorityAndParity = truthTable(5, 2, (x) => {
  const ones = x.reduce((sum, bit) => sum + bit);
  return (ones & 1) + 2 * Number(ones > 2);
});

function estimateOf(specification) {
  const design = designOf(specification);
  return joinEstimate(sketchXorForms(design), sketchAndForms(design));
}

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

describe("the estimate", () => {
  it("promises nothing that the shortest search, with any seed, does not reach", () => {
    const random = new Random(3);
    for (const table of [majorityAndParity, randomTable(random), randomTable(random)]) {
      const estimate = estimateOf(table);
      for (const form of ["sop", "three-level", "and-or-xor", "and-or-and", "esop", "dual", "decomposed", "anf"]) {
        const settings = { form, steps: 1, seed: 99 };
        const [cost] = costOf(runSearch(table, settings).best.form, { ...DEFAULT_OPTIONS, ...settings });
        assert.ok(cost <= (estimate[form].products ?? estimate[form].literals), form);
      }
    }
  });

  it("calls a form likely only if it saves a tenth", () => {
    const parity = estimateOf(truthTable(4, 1, (x) => x.reduce((sum, bit) => sum ^ bit)));
    assert.deepEqual([parity.sop.products, parity["and-or-xor"].products, parity["and-or-xor"].likely], [8, 4, true]);
    const constant = estimateOf(truthTable(2, 1, () => 0));
    assert.deepEqual([constant["and-or-xor"].products, constant["and-or-xor"].likely], [0, false]);
  });

  it("counts savings from the best two-level cover of a small function, where Espresso's loop stalls", () => {
    // Each of the 84 points with three ones needs a prime of its own, and 84 are enough.
    const threeToSixOnes = truthTable(9, 1, (x) => Number(Math.abs(x.reduce((sum, bit) => sum + bit) - 4.5) < 2));
    assert.equal(estimateOf(threeToSixOnes).sop.products, 84);
    assert.equal(runSearch(threeToSixOnes, { form: "esop", steps: 1 }).twoLevel.products, 84);
  });

  it("predicts about as much for the decomposed form as for an XOR of two sums, which it can hold", () => {
    const adder = truthTable(8, 5, (x) => x.reduce((sum, bit, place) => sum + (bit << (place & 3)), 0));
    const { decomposed, "and-or-xor": xor } = estimateOf(adder);
    assert.ok(decomposed.products <= 1.2 * xor.products, `${decomposed.products} against ${xor.products}`);
  });

  it("says that a huge table is too large, and guesses nothing", () => {
    const estimate = estimateOf(tableOf(randomCover(new Random(1), createSpace(40, 1), 70_001)));
    assert.deepEqual([estimate.sop.products, estimate.dual.products, estimate.anf.pprmLiterals], [null, null, null]);
    assert.match(estimate["and-or-xor"].reason, /too large/);
    assert.equal(estimate["and-or-and"].detector.verdict, "too-large");
  });

  it("says why a form cannot hold multiple-valued inputs", () => {
    const { anf, "and-or-xor": xor } = estimateOf(randomTable(new Random(2), { multipleValued: true }));
    assert.deepEqual([anf.literals, anf.pprmLiterals], [null, null]);
    assert.match(anf.reason, /binary/);
    assert.equal(typeof xor.products, "number");
  });
});
