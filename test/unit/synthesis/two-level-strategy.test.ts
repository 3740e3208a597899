import assert from "node:assert/strict";
import { rowsOf } from "../../../bench/tables";
import { Budget, OutOfSteps, unlessOutOfSteps } from "../../../server/src/logic/budget";
import { measure } from "../../../server/src/logic/cost";
import { concatCovers } from "../../../server/src/logic/cover";
import { complement } from "../../../server/src/logic/cover-algebra/complement";
import { Meter } from "../../../server/src/logic/cover-algebra/meter";
import { demandAt } from "../../../server/src/logic/evaluate";
import { plainSop } from "../../../server/src/logic/form";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { compareCosts, costOf } from "../../../server/src/synthesis/core/cost";
import { rawListing } from "../../../server/src/synthesis/core/flatten";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { lightestCover } from "../../../server/src/synthesis/two-level/covering/branch-and-bound";
import { fewestColumns } from "../../../server/src/synthesis/two-level/covering/fewest-columns";
import { searchCover } from "../../../server/src/synthesis/two-level/covering/local-search";
import { solveOverPrimes } from "../../../server/src/synthesis/two-level/exact";
import { implicitPrimes } from "../../../server/src/synthesis/two-level/implicit-primes";
import { independentSetBound } from "../../../server/src/synthesis/two-level/independent-set";
import { allPrimes } from "../../../server/src/synthesis/two-level/primes";
import { sopStrategy } from "../../../server/src/synthesis/two-level/strategy";
import { unateMinimum } from "../../../server/src/synthesis/two-level/unate";
import {
  allPoints,
  assertImplements,
  coverOf,
  randomCover,
  randomTable,
  tableOf,
  truthTable,
} from "../../support/functions";

function contextFor(problem, changes = {}, steps = Infinity) {
  const options = { ...DEFAULT_OPTIONS, form: "sop", ...changes };
  return { problem, options, budget: new Budget(steps), random: new Random(1), report() {} };
}

const paper = (specification, changes = {}) => sopStrategy.paper(contextFor(new Problem(specification), changes));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The OR of disjoint pairs of inputs, whose complement has 2^pairs products. */
function pairsOf(pairs) {
  const rows = Array.from(
    { length: pairs },
    (_, pair) => "--".repeat(pair) + "11" + "--".repeat(pairs - pair - 1) + "1",
  );
  return tableOf(coverOf(createSpace(2 * pairs, 1), rows));
}

/** Every implicant of a small binary function, by trial: its literals, and a bit for each cell that it may cover. */
function implicantsOf(table) {
  const { inputs, outputs } = table.space;
  const points = [...allPoints(table.space)];
  const demands = points.map((point) => demandAt(table, point));
  const implicants = [];
  for (let code = 0; code < 3 ** inputs; code++) {
    const cube = [...code.toString(3).padStart(inputs, "0")].map(Number);
    const inside = [...points.keys()].filter((at) =>
      cube.every((cell, input) => cell === 2 || cell === points[at][input]),
    );
    let cells = 0;
    for (let output = 0; output < outputs; output++) {
      if (inside.some((at) => demands[at][output] === false)) continue;
      for (const at of inside) cells |= 1 << (at * outputs + output);
    }
    if (cells) implicants.push({ cells, literals: cube.filter((cell) => cell < 2).length });
  }
  const required = demands.flat().reduce((cells, demand, cell) => (demand ? cells | (1 << cell) : cells), 0);
  return { implicants, required };
}

/** The least weight, at 1000 for a set and its literals, of sets that have all required bits. */
function lightestByTrial(sets, required, known = new Map([[0, 0]])) {
  if (!known.has(required)) {
    const helpful = sets.filter(({ cells }) => cells & required & -required);
    const weights = helpful.map(
      ({ cells, literals }) => 1000 + literals + lightestByTrial(sets, required & ~cells, known),
    );
    known.set(required, Math.min(...weights));
  }
  return known.get(required);
}

function randomSmallTable(random) {
  const on = truthTable(4, 2, () => random.below(4) | random.below(4)).on;
  return tableOf(on, truthTable(4, 2, () => random.below(4) & random.below(4) & random.below(4)).on);
}

describe("covering", () => {
  it("finds the lightest cover of a table from a poor one", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const columns = [...Array(18).keys()];
      const rows = Array.from({ length: 24 }, () =>
        random
          .shuffle([...columns])
          .slice(0, 2 + random.below(3))
          .sort((a, b) => a - b),
      );
      const literals = Int32Array.from(columns, () => random.below(8));
      const table = { rows, literals, productWeight: 1000 };
      const sets = columns.map((column) => ({
        cells: sum(rows.map((row, at) => (row.includes(column) ? 1 << at : 0))),
        literals: literals[column],
      }));
      const least = lightestByTrial(sets, 2 ** rows.length - 1);
      const exact = lightestCover(table, columns, new Meter(new Budget()));
      const searched = searchCover(table, () => true, 2000, 2000, random, new Budget());
      for (const cover of [exact, searched])
        assert.ok(rows.every((row) => row.some((column) => cover.includes(column))));
      assert.equal(sum(exact.map((column) => 1000 + literals[column])), least, `seed ${seed}`);
      assert.equal(searched.length, Math.floor(least / 1000), `seed ${seed}`);
    }
  });

  it("lists every multiple-output prime", () => {
    for (let seed = 0; seed < 40; seed++) {
      const table = randomSmallTable(new Random(seed));
      const { implicants } = implicantsOf(table);
      const primes = implicants.filter(
        (one) => !implicants.some((other) => other !== one && !(one.cells & ~other.cells)),
      );
      const allowed = concatCovers(table.on, table.dontCare);
      const expected = rowsOf(allPrimes(allowed, new Budget())).sort();
      assert.equal(expected.length, primes.length);
      assert.deepEqual(rowsOf(implicitPrimes(allowed, false, new Budget())).sort(), expected);
      assert.deepEqual(rowsOf(implicitPrimes(complement(allowed, new Budget()), true, new Budget())).sort(), expected);
    }
  });

  it("never bounds the products above their minimum, wherever the budget ends", () => {
    let tight = 0;
    for (let seed = 0; seed < 150; seed++) {
      const random = new Random(seed);
      const table = randomSmallTable(random);
      const { implicants, required } = implicantsOf(table);
      const least = Math.floor(lightestByTrial(implicants, required) / 1000);
      const sets = new Problem(table).sets([false, false]);
      const solved = solveOverPrimes(sets, sets.on, new Budget(2 ** random.below(12)), random);
      assertImplements(table, plainSop(solved.cover), `seed ${seed}`);
      const independent = independentSetBound(sets, solved.cover, new Budget(), random);
      assert.ok(Math.max(solved.lowerBound, independent) <= least, `seed ${seed}`);
      if (independent === least) tight++;
    }
    assert.ok(tight > 10, `${tight}`);
  });

  it("bounds and solves tables that reduction leaves whole, wherever the budget ends", () => {
    let proved = 0;
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const columns = [...Array(16).keys()];
      const rows = Array.from({ length: 26 }, () =>
        random
          .shuffle([...columns])
          .slice(0, 3)
          .sort((a, b) => a - b),
      );
      const cellsOf = (column) => sum(rows.map((row, at) => (row.includes(column) ? 1 << at : 0)));
      const sets = columns.map((column) => ({ cells: cellsOf(column), literals: 0 }));
      const least = lightestByTrial(sets, 2 ** rows.length - 1) / 1000;
      const found = unlessOutOfSteps(() => fewestColumns(rows, () => true, new Budget(4 ** (2 + (seed % 7))), random));
      if (!found) continue;
      assert.ok(rows.every((row) => row.some((column) => found.columns.includes(column))));
      assert.ok(found.lowerBound <= least, `seed ${seed}`);
      if (found.lowerBound === found.columns.length) proved++;
    }
    assert.ok(proved > 50, `${proved}`);
  });
});

describe("sop strategy", () => {
  it("gives a right form at every stage and with every option, and never a costlier one", () => {
    for (let seed = 0; seed < 64; seed++) {
      const random = new Random(seed);
      const table = randomTable(random, { multipleValued: seed % 3 === 0 });
      const changes = { phases: Boolean(seed & 1), perOutput: Boolean(seed & 2) };
      const requested = seed & 4 ? table.inverted.map(() => !random.below(2)) : undefined;
      const context = (steps) => contextFor(new Problem(table, requested), changes, steps);
      const sketch = sopStrategy.sketch(context(250_000));
      const later = [
        sopStrategy.paper(context(Infinity)),
        sopStrategy.improve(sketch, context(random.below(1500))),
        ...sopStrategy.starts(context(0).options).flatMap((start) => start.build(context(start.steps)) ?? []),
      ];
      for (const { form } of [sketch, ...later]) {
        assertImplements(table, form, `seed ${seed}`);
        if (!changes.phases) assert.deepEqual(form.inverted, requested ?? table.inverted.map(() => false));
        assert.ok(compareCosts(costOf(form, context(0).options), costOf(sketch.form, context(0).options)) <= 0);
      }
    }
  });

  it("minimizes fields that span several words", () => {
    for (let seed = 0; seed < 8; seed++) {
      const random = new Random(seed);
      const space = createSpace(2, 34, [35]);
      const table = tableOf(randomCover(random, space, 6, 90), randomCover(random, space, 2, 90));
      const { form } = sopStrategy.paper(contextFor(new Problem(table), { phases: seed % 4 === 0 }, 20_000));
      assertImplements(table, form, `seed ${seed}`);
      assert.ok(form.cover.count <= 6);
    }
  });

  it("solves small problems exactly, in products and then literals", () => {
    for (let seed = 0; seed < 40; seed++) {
      const table = randomSmallTable(new Random(seed));
      const { form, lowerBound } = paper(table);
      const { products, literals } = measure(form);
      const { implicants, required } = implicantsOf(table);
      assert.equal(lowerBound, products);
      assert.equal(1000 * products + literals, lightestByTrial(implicants, required), `seed ${seed}`);
    }
  });

  it("gives the minimum of unate rows, in either polarity of each input", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const literals = Array.from({ length: 4 }, () => random.pick(["0", "1"]));
      const row = () =>
        literals.map((cell) => (random.below(5) < 3 ? cell : "-")).join("") + random.pick(["01", "10", "11"]);
      const table = tableOf(coverOf(createSpace(4, 2), Array.from({ length: 1 + random.below(8) }, row)));
      const cover = unateMinimum(rawListing(table));
      const { implicants, required } = implicantsOf(table);
      assertImplements(table, plainSop(cover), `seed ${seed}`);
      assert.equal(1000 * cover.count + measure(plainSop(cover)).literals, lightestByTrial(implicants, required));
    }
    assert.equal(unateMinimum(rawListing(tableOf(coverOf(createSpace(2, 2), ["11 10", "10 01"])))), undefined);
  });

  it("reaches the known minimum of a function with no essential prime", () => {
    const threeToSix = truthTable(9, 1, (point) => Number(sum(point) >= 3 && sum(point) <= 6));
    assert.equal(paper(threeToSix).form.cover.count, 84);
  });

  it("chooses phases", () => {
    const anyAndAll = truthTable(6, 2, (point) => Number(sum(point) > 0) + 2 * Number(sum(point) === 6));
    const { form, lowerBound } = paper(anyAndAll, { phases: true });
    assert.deepEqual([form.cover.count, form.inverted, lowerBound], [2, [true, false], 2]);
  });

  it("gives up shared products when each output counts apart", () => {
    const table = tableOf(coverOf(createSpace(2, 3), ["10 110", "11 101"]));
    assert.deepEqual(measure(paper(table).form).terms, [2, 1, 1]);
    assert.deepEqual(measure(paper(table, { perOutput: true }).form).terms, [1, 1, 1]);
  });

  it("minimizes a function whose OFF set is too large to list", () => {
    const { on } = pairsOf(40);
    const halves = ["0", "1"].map((cell) => "11" + cell + "-".repeat(77) + "1");
    const rest = { ...on, data: on.data.subarray(on.space.words), count: on.count - 1 };
    const { products, literals } = measure(paper(tableOf(concatCovers(coverOf(on.space, halves), rest))).form);
    assert.deepEqual([products, literals], [40, 80]);
  });

  it("refuses a sum past the limit with its size and a form that serves", () => {
    const rows = Array.from({ length: 64 }, (_, input) => "-".repeat(input) + "1" + "-".repeat(63 - input) + "1");
    const space = createSpace(64, 1);
    const parity = { kind: "esop", space, cover: coverOf(space, rows) };
    assert.throws(() => new Problem(parity).on(), OutOfSteps);
    assert.throws(() => paper(parity), {
      name: "Refusal",
      message: /2\^63 products, past the limit of 1,000,000 rows.*anf/,
    });
  });
});
