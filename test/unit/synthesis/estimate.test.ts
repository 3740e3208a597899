import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { costOf } from "../../../server/src/synthesis/core/cost";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { Ledger } from "../../../server/src/synthesis/estimate/ledger";
import { Refinement } from "../../../server/src/synthesis/estimate/refinement";
import { optionsOfRow, ROW_NAMES, ROWS } from "../../../server/src/synthesis/estimate/rows";
import { sketchPart } from "../../../server/src/synthesis/estimate/sketches";
import { runTask } from "../../../server/src/synthesis/portfolio/task";
import { assertImplements, randomCover, randomTable, tableOf, truthTable } from "../../support/functions";
import { runSearch } from "../../support/search";

const ones = (x) => x.reduce((sum, bit) => sum + bit);
const majorityAndParity = truthTable(5, 2, (x) => (ones(x) & 1) + 2 * Number(ones(x) > 2));
const figureIn = (estimate, row) => estimate[row][ROWS[row].unit];

function ledgerOf(problem) {
  const ledger = new Ledger();
  for (const row of ROW_NAMES.filter((each) => each !== "three-level" && each !== "decomposed")) {
    const sketch = sketchPart(problem, { row });
    ledger.enter(row, sketch);
    if (row.startsWith("and-or"))
      ledger.enter("decomposed", sketchPart(problem, { row: "decomposed", family: row, from: sketch.built?.form }));
  }
  return ledger;
}

const estimateOf = (specification) => ledgerOf(new Problem(specification)).estimate;

describe("the estimate", () => {
  it("promises nothing that the shortest search, with any seed, does not reach", () => {
    const random = new Random(3);
    for (const table of [majorityAndParity, randomTable(random), randomTable(random)]) {
      const estimate = estimateOf(table);
      for (const row of ROW_NAMES) {
        // Polarities are chosen by a run that is no search, and that a budget would replace.
        const settings = { ...optionsOfRow(row), seed: 99, steps: row === "sop-phases" ? undefined : 1 };
        const [cost] = costOf(runSearch(table, settings).best.form, settings);
        assert.ok(cost <= figureIn(estimate, row), row);
      }
    }
  });

  it("has a first figure before the two-level cover is finished, and counts no saving from it", () => {
    const ledger = new Ledger();
    const sketch = sketchPart(new Problem(majorityAndParity), { row: "sop" }, (sum) => {
      assertImplements(majorityAndParity, sum);
      ledger.offer(sum);
    });
    const early = ledger.rows.sop;
    ledger.enter("sop", sketch);
    assert.deepEqual([early.finished, ledger.rows.sop.finished], [false, true]);
    assert.ok(ledger.rows.sop.products <= early.products);
  });

  it("credits polarity with what it saves", () => {
    const notAllOnes = estimateOf(truthTable(6, 1, (x) => Number(ones(x) < 6)));
    assert.deepEqual([notAllOnes.sop.products, notAllOnes["sop-phases"].products], [6, 1]);
    assert.ok(notAllOnes["sop-phases"].likely);
  });

  it("tries polarities on a truth table that is too long for them until it is condensed", () => {
    const hasOneInEachHalf = truthTable(17, 1, (x) => Number(x.slice(0, 8).includes(1) && x.slice(8).includes(1)));
    assert.equal(sketchPart(new Problem(hasOneInEachHalf), { row: "sop-phases" }).built.cost[0], 2);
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

describe("refining an estimate", () => {
  /** Each task gets few steps, but counts as a long one, so that every row soon has its turn. */
  function refine(problem, refinement, tasks) {
    const rows = new Set();
    for (let assignment; tasks-- > 0 && (assignment = refinement.next());) {
      const task = { ...structuredClone(assignment.task), steps: 5000 };
      const result = runTask(problem, assignment.options, task, (form) => refinement.offer(assignment, form));
      refinement.absorb(assignment, { ...result, steps: 1_000_000 });
      rows.add(assignment.row);
    }
    return rows;
  }

  it("only lowers figures, and has for each a right form of that very cost to start a rewrite from", () => {
    const random = new Random(5);
    const problems = [
      new Problem(majorityAndParity, [true, false]),
      new Problem(randomTable(random)),
      new Problem(randomTable(random, { multipleValued: true })),
    ];
    for (const problem of problems) {
      const ledger = ledgerOf(problem);
      const before = ledger.estimate;
      refine(problem, new Refinement(ledger), 35);
      const after = ledger.estimate;
      for (const row of ROW_NAMES.filter((each) => figureIn(before, each) !== null)) {
        const { form, twoLevel } = ledger.headStart(optionsOfRow(row));
        assert.ok(figureIn(after, row) <= figureIn(before, row), row);
        assert.equal(costOf(form, optionsOfRow(row))[0], after[row].requestedProducts ?? figureIn(after, row), row);
        assert.equal(twoLevel.products, after.sop.products);
        assertImplements(problem.specification, form);
      }
    }
  });

  it("gives every row its turn, and ends by itself", () => {
    const problem = new Problem(truthTable(4, 2, (x) => ones(x) & 3));
    const refinement = new Refinement(ledgerOf(problem));
    const rows = refine(problem, refinement, 1000);
    assert.deepEqual(
      ROW_NAMES.filter((row) => !rows.has(row)),
      ["sop"],
      "the sum is known to be minimal",
    );
    assert.ok(refinement.finished);
  });

  it("takes an interrupted task up again", () => {
    const refinement = new Refinement(ledgerOf(new Problem(majorityAndParity)));
    const first = refinement.next();
    assert.notEqual(refinement.next().row, first.row);
    refinement.interrupt();
    assert.equal(refinement.next(), first);
  });

  it("counts savings once it has finished a cover that was cut off", () => {
    const problem = new Problem(majorityAndParity);
    const ledger = ledgerOf(problem);
    ledger.twoLevels.isUnfinished = true;
    assert.deepEqual([ledger.estimate.sop.finished, ledger.estimate.esop.likely], [false, false]);
    refine(problem, new Refinement(ledger), 1);
    assert.deepEqual([ledger.estimate.sop.finished, ledger.estimate.esop.likely], [true, true]);
  });

  it("goes on with equations whose two-level cover is out of reach", () => {
    const inputs = Array.from({ length: 40 }, (_, input) => `x${input}`);
    const problem = new Problem(
      readPla(`.i 40\n.o 1\n.type equations\nf0 = ${inputs.join(" ^ ")}\n`).design.specification,
    );
    const ledger = new Ledger();
    ledger.enter("sop", { reason: "Too large." });
    ledger.enter("gates", sketchPart(problem, { row: "gates" }));
    assert.equal(new Refinement(ledger).next().row, "gates");
    assert.equal(ledger.headStart(optionsOfRow("gates")).form, ledger.bestOf("gates").form);
  });

  it("has no head start for a rewrite that counts otherwise", () => {
    const ledger = ledgerOf(new Problem(majorityAndParity));
    for (const other of [{ perOutput: true }, { method: "paper" }, { macrocell: { joinsProduct: "xor" } }])
      assert.equal(ledger.headStart({ ...optionsOfRow("three-level"), ...other }), undefined);
  });
});
