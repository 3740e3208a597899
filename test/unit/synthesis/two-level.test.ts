import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { filterCover } from "../../../server/src/logic/cover";
import { subtract } from "../../../server/src/logic/cover-algebra/complement";
import { coverContains } from "../../../server/src/logic/cover-algebra/containment";
import { demandAt, evaluateCover } from "../../../server/src/logic/evaluate";
import { plainSop, threeLevel } from "../../../server/src/logic/form";
import { Random } from "../../../server/src/logic/random";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { singlePass } from "../../../server/src/synthesis/papers/common/cover";
import { complementCover, twoLevelCover } from "../../../server/src/synthesis/two-level/covers";
import { espresso, espressoLoop } from "../../../server/src/synthesis/two-level/espresso";
import { allPoints, assertImplements, randomCover, randomTable, truthTable } from "../../support/functions";

function forRandomTables(count, check) {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    check(randomTable(random, { multipleValued: seed % 3 === 0 }), random, `seed ${seed}`);
  }
}

function assertSets(specification, label) {
  const problem = new Problem(specification);
  const covers = [problem.on(), problem.off(), problem.dontCare()];
  for (const point of allPoints(specification.space)) {
    const [on, off, free] = covers.map((cover) => evaluateCover(cover, point));
    demandAt(specification, point).forEach((demand, output) => {
      const found = [on[output] && !free[output], off[output], free[output]];
      assert.deepEqual(found, [demand === true, demand === false, demand === undefined], label);
    });
  }
  assertImplements(specification, plainSop(twoLevelCover(problem)), label);
  const inverted = new Array(specification.space.outputs).fill(true);
  assertImplements(specification, { ...plainSop(complementCover(problem)), inverted }, label);
}

describe("Problem", () => {
  it("gives the sets and covers of every type of table", () => {
    forRandomTables(200, (table, _, label) => assertSets(table, label));
  });

  it("flattens three-level forms and ESOPs", () => {
    forRandomTables(90, ({ space }, random, label) => {
      const [g1, g2] = [0, 1].map(() => randomCover(random, space, random.below(7)));
      assertSets(
        threeLevel(
          g1,
          g2,
          Array.from({ length: space.outputs }, () => random.below(16)),
        ),
        label,
      );
      assertSets({ kind: "esop", space, cover: g1 }, label);
    });
  });
});

describe("two-level minimizers", () => {
  /** The same function in each way that a minimizer takes it. */
  function presentations(table) {
    const problem = new Problem(table);
    const [on, off, dontCare] = [problem.on(), problem.off(), problem.dontCare()];
    return [
      { on, off, dontCare },
      { on, dontCare },
      { on: subtract(on, dontCare, new Budget()), off },
    ];
  }

  const reducingPass = (sets, budget) => singlePass(sets, budget, { reduces: true });
  for (const minimizer of [singlePass, reducingPass, espresso, espressoLoop]) {
    it(`${minimizer.name} gives a right cover that needs every cube`, () => {
      forRandomTables(90, (table, _, label) => {
        for (const sets of presentations(table)) {
          const cover = minimizer(sets, new Budget());
          assertImplements(table, plainSop(cover), label);
          if (cover.count === 0) continue;
          const shorter = filterCover(cover, (row) => row !== cover.count >> 1);
          assert.throws(() => assertImplements(table, plainSop(shorter)), assert.AssertionError, label);
        }
      });
    });

    it(`${minimizer.name} gives a right cover wherever its budget ends`, () => {
      forRandomTables(40, (table, random, label) => {
        for (const sets of presentations(table)) {
          assertImplements(table, plainSop(minimizer(sets, new Budget(random.below(80)))), label);
        }
      });
    });
  }
});

describe("long truth tables", () => {
  it("merge one output at a time when their rows seldom agree in all", () => {
    const table = truthTable(13, 13, (point) => point.reduce((bits, value, input) => bits | (value << input), 0));
    const problem = new Problem(table);
    assert.equal(problem.on().count, 13);
    assert.ok(coverContains(problem.on(), table.on, new Budget()));
  });
});
