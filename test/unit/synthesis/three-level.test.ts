import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { measure } from "../../../server/src/logic/cost";
import { concatCovers, createCover, literalCount } from "../../../server/src/logic/cover";
import { subtract } from "../../../server/src/logic/cover-algebra/complement";
import { intersect } from "../../../server/src/logic/cover-algebra/intersect";
import { threeLevel } from "../../../server/src/logic/form";
import { GATE_XOR } from "../../../server/src/logic/gate";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { Random } from "../../../server/src/logic/random";
import { createSpace, withOutputs } from "../../../server/src/logic/space";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { SKETCH_SEED, sketchSteps } from "../../../server/src/synthesis/core/sketching";
import { runTask } from "../../../server/src/synthesis/portfolio/task";
import { threeLevelStrategy } from "../../../server/src/synthesis/three-level/strategy";
import { joinOutputs } from "../../../server/src/synthesis/three-level/transform";
import { assertImplements, coverOf, randomCover, randomTable, tableOf, truthTable } from "../../support/functions";
import { runSearch, runStart } from "../../support/search";

const numberOf = (bits) => bits.reduce((sum, bit, place) => sum + (bit << place), 0);
const usesXor = (gate) => gate === 0b0110 || gate === 0b1001;
const usesBothSums = (gate) => ![0b1010, 0b0101, 0b1100, 0b0011].includes(gate);
const xorOf = (g1, g2) => concatCovers(subtract(g1, g2, new Budget()), subtract(g2, g1, new Budget()));
const start = (specification, settings, name) => runStart(specification, settings, threeLevelStrategy.starts, name);

const SETTINGS = [
  { form: "and-or-xor" },
  { form: "and-or-and" },
  { form: "three-level" },
  { form: "three-level", sharedProducts: true },
  { form: "and-or-and", perOutput: true },
  { form: "three-level", perOutput: true, macrocell: { joinsProduct: "xor" } },
  { form: "three-level", sharedProducts: true, macrocell: { joinsProduct: "any" } },
  { form: "three-level", perOutput: true, macrocell: { joinsProduct: "never" } },
];

function assertKeepsTo({ form: name, macrocell }, form) {
  const joined = form.gates.filter(usesBothSums);
  if (name === "and-or-xor" || macrocell?.joinsProduct === "xor") assert.ok(joined.every(usesXor), `${form.gates}`);
  if (name === "and-or-and") assert.ok(!joined.some(usesXor), `${form.gates}`);
  const secondTerms = Math.max(...measure(form).terms.slice(form.space.outputs));
  if (macrocell) assert.ok(secondTerms <= (macrocell.joinsProduct === "never" ? 0 : 1));
}

/** The sketch, every start, and a slice of search on each, with the others as its rivals. */
function everyForm(specification, settings, seed, steps) {
  const options = { ...DEFAULT_OPTIONS, ...settings };
  const problem = new Problem(specification);
  const forms = [];
  const run = (work) =>
    runTask(problem, options, { id: 0, seed, steps, ...work }, (form) => forms.push(form)).candidate;
  const starts = threeLevelStrategy.starts(options).map((_, index) => run({ kind: "start", start: index }));
  const rivals = starts.filter(Boolean).map(({ form }) => form);
  for (const candidate of starts.filter(Boolean))
    forms.push(candidate.form, run({ kind: "improve", candidate: { ...candidate, rivals } }).form);
  assert.ok(forms.length >= 4);
  return forms;
}

function productsOf(random, space, count, literals) {
  const rows = Array.from({ length: count }, () => {
    const chosen = random.shuffle([...Array(space.inputs).keys()]).slice(0, literals);
    return Array.from({ length: space.inputs }, (_, input) => (chosen.includes(input) ? random.below(2) : "-")).join(
      "",
    );
  });
  return coverOf(
    space,
    rows.map((row) => `${row}1`),
  );
}

describe("three-level search", () => {
  for (const [index, settings] of SETTINGS.entries()) {
    it(`rebuilds narrow functions within the rules of ${JSON.stringify(settings)}`, () => {
      const random = new Random(index);
      for (let round = 0; round < 12; round++) {
        const table = randomTable(random, { multipleValued: round % 3 === 2 });
        for (const form of everyForm(table, settings, round, 1500)) {
          assertImplements(table, form, `round ${round}`);
          assertKeepsTo(settings, form);
        }
      }
    });

    it(`rebuilds wide functions from samples, under ${JSON.stringify(settings)}`, () => {
      const random = new Random(100 + index);
      for (const valueCounts of [[], [3, 40]]) {
        const space = createSpace(valueCounts.length > 0 ? 10 : 20, 3, valueCounts);
        const table = tableOf(randomCover(random, space, 9, 30), randomCover(random, space, index % 3, 40));
        for (const form of everyForm(table, settings, index, 6000)) {
          assert.equal(findCounterexample(table, form), undefined);
          assertKeepsTo(settings, form);
        }
      }
    });
  }

  for (const perOutput of [false, true]) {
    it(`takes each output from the lineage that has it smallest${perOutput ? ", with no sharing" : ""}`, () => {
      const space = createSpace(40, 2);
      const random = new Random(3);
      const halves = [0, 1].map(() => [1, 2].map(() => productsOf(random, withOutputs(space, 1), 4, 4)));
      const short = halves.map(([g1, g2]) => threeLevel(g1, g2, [GATE_XOR]));
      const flat = halves.map(([g1, g2]) => threeLevel(xorOf(g1, g2), createCover(g1.space), [GATE_XOR]));
      const table = tableOf(joinOutputs(space, flat).g1);
      const candidate = {
        form: joinOutputs(space, [short[0], flat[1]]),
        rivals: [joinOutputs(space, [flat[0], short[1]])],
        memory: perOutput ? [] : [{ rounds: 0 }],
      };
      const options = { ...DEFAULT_OPTIONS, form: "and-or-xor", perOutput };
      const task = { kind: "improve", candidate, id: 1, seed: 1, steps: perOutput ? 2000 : 300_000 };
      const { form } = runTask(new Problem(table), options, task, () => {}).candidate;
      assert.equal(findCounterexample(table, form), undefined);
      assert.equal(measure(form).products, 16);
    });
  }

  it("takes what a wide table leaves unlisted as free", () => {
    const random = new Random(5);
    const space = createSpace(24, 1);
    const points = Array.from({ length: 150 }, () => Array.from({ length: 24 }, () => random.below(2)));
    const listed = (value) =>
      coverOf(
        space,
        points.filter((x) => ((x[3] & x[9]) ^ x[20]) === value).map((x) => `${x.join("")}1`),
      );
    const table = { ...tableOf(listed(1)), off: listed(0), unlisted: "dontCare" };
    const { form } = runSearch(table, { form: "and-or-xor", steps: 100_000 }).best;
    assert.equal(findCounterexample(table, form), undefined);
    assert.equal(measure(form).products, 2);
  });

  it("never returns more than a three-level file had, even if its cover is too large to list", () => {
    const space = createSpace(120, 1);
    const pairs = (first) =>
      Array.from(
        { length: 30 },
        (_, k) =>
          "-"
            .repeat(first + 2 * k)
            .concat("11")
            .padEnd(120, "-") + "1",
      );
    const given = threeLevel(coverOf(space, pairs(0)), coverOf(space, pairs(60)), [GATE_XOR]);
    assert.equal(measure(runSearch(given, { form: "and-or-xor", steps: 1000 }).best.form).products, 60);
  });

  it("leaves no literal that the result can do without", () => {
    const space = createSpace(16, 1);
    const table = tableOf(coverOf(space, ["10-------------- 1", "01-------------- 1", "11111111111111-- 1"]));
    const { g1, g2 } = runSearch(table, { form: "and-or-xor", steps: 50_000 }).best.form;
    const products = concatCovers(g1, g2);
    const literals = Array.from({ length: products.count }, (_, row) => literalCount(products, row));
    assert.equal(products.count, 3);
    assert.ok(literals.reduce((sum, count) => sum + count) <= 17, `${literals}`);
  });

  describe("finds planted sums", () => {
    for (const [name, form, join, inputs, products, literals] of [
      ["dense sums", "and-or-xor", xorOf, 14, 6, 3],
      ["sparse sums", "and-or-xor", xorOf, 40, 8, 11],
      ["sparse sums", "and-or-xor", xorOf, 24, 8, 5],
      ["probed sums", "and-or-xor", xorOf, 40, 9, 4],
      ["probed sums", "and-or-xor", xorOf, 48, 14, 9],
      ["probed sums", "and-or-and", (g1, g2) => subtract(g1, g2, new Budget()), 48, 8, 3],
      ["common factors", "and-or-and", intersect, 100, 50, 6],
      ["common factors", "and-or-and", intersect, 48, 12, 3],
      ["close pairs", "and-or-and", intersect, 16, 6, 3],
    ]) {
      it(`of ${literals} literals in ${inputs} inputs, by ${name}`, () => {
        const random = new Random(inputs);
        const [g1, g2] = [1, 2].map(() => productsOf(random, createSpace(inputs, 1), products, literals));
        const table = tableOf(join(g1, g2));
        const found = start(table, { form }, name);
        assert.equal(findCounterexample(table, found), undefined);
        assert.ok(measure(found).products <= 2 * products, `${measure(found).products}`);
      });
    }

    for (const dontCares of [0, 2]) {
      it(`in a very long file with ${dontCares} don't-care rows, before any other form of the sketch`, () => {
        const form = "and-or-xor";
        const random = new Random(40);
        const space = createSpace(40, 1);
        const [g1, g2] = [1, 2].map(() => productsOf(random, space, 9, 4));
        const table = tableOf(xorOf(g1, g2), productsOf(random, space, dontCares, 20));
        assert.ok(table.on.count > 2000, `${table.on.count}`);
        const forms = [];
        const task = { kind: "sketch", id: 1, seed: SKETCH_SEED, steps: sketchSteps(form) };
        runTask(new Problem(table), { ...DEFAULT_OPTIONS, form }, task, (found) => forms.push(found));
        assert.ok(measure(forms[0]).products <= 18, `${measure(forms[0]).products}`);
        for (const found of forms) assert.equal(findCounterexample(table, found), undefined);
      });
    }

    for (const form of ["three-level", "and-or-and"]) {
      it(`of which one is the complement of a product, as ${form}`, () => {
        const size = 17;
        const random = new Random(size);
        const space = createSpace(6 * size, 1);
        const columns = random.shuffle([...Array(space.inputs).keys()]);
        const signs = columns.map(() => random.below(2));
        const rows = Array.from({ length: size ** 3 }, (_, index) => {
          const [i, j, k] = [index % size, Math.floor(index / size) % size, Math.floor(index / size ** 2)];
          const isUsed = (at) => [i, size + j, size + k].includes(at) || (at - 2 * size) >> 2 === k;
          return `${columns.map((at) => (isUsed(at) ? signs[at] : "-")).join("")}1`;
        });
        const table = tableOf(coverOf(space, rows));
        const found = start(table, { form }, "common factors");
        assert.equal(findCounterexample(table, found), undefined);
        assert.equal(measure(found).products, size + 1);
      });
    }

    it("by halving a parity", () => {
      const parity = truthTable(10, 1, (x) => x.reduce((sum, bit) => sum ^ bit));
      assert.equal(measure(start(parity, { form: "and-or-xor" }, "decomposition")).products, 32);
    });

    it("by taking an operand of AND as one of XOR", () => {
      // The complement of the first factor is short, and neither the function's own sum nor its complement's is.
      const pairs = (x, first, count) =>
        Array.from({ length: count }, (_, k) => x[first + 2 * k] & x[first + 2 * k + 1]);
      const table = truthTable(14, 1, (x) => Number(!pairs(x, 0, 3).includes(1) && pairs(x, 6, 4).includes(1)));
      const found = start(table, { form: "and-or-xor" }, "decomposition");
      assertImplements(table, found);
      assert.ok(measure(found).products <= 10, `${measure(found).products}`);
    });

    it("by splitting a rotator into cases", () => {
      const space = createSpace(11, 8);
      const rows = [...Array(64).keys()].map((index) => {
        const [output, shift] = [index >> 3, index & 7];
        const data = "-"
          .repeat((output + shift) % 8)
          .concat("1")
          .padEnd(8, "-");
        return data + shift.toString(2).padStart(3, "0") + "0".repeat(output).concat("1").padEnd(8, "0");
      });
      const table = tableOf(coverOf(space, rows), createCover(space));
      for (const form of ["and-or-and", "and-or-xor"]) {
        const found = start(table, { form }, "case split");
        assertImplements(table, found);
        assertKeepsTo({ form }, found);
        assert.equal(measure(found).products, 36);
      }
      assert.ok(runSearch(table, { form: "decomposed", steps: 1000 }).best.cost[0] <= 34);
    });
  });

  describe("reaches its pinned costs in a fixed number of steps", () => {
    const circuits = {
      "a 4-bit adder": truthTable(8, 5, (x) => numberOf(x.slice(0, 4)) + numberOf(x.slice(4))),
      "a 3-bit multiplier": truthTable(6, 6, (x) => numberOf(x.slice(0, 3)) * numberOf(x.slice(3))),
      "a count of 6 bits": truthTable(6, 3, (x) => x.reduce((sum, bit) => sum + bit)),
    };
    for (const [name, form, pinned] of [
      ["a 4-bit adder", "and-or-xor", 19],
      ["a 4-bit adder", "and-or-and", 30],
      ["a 3-bit multiplier", "and-or-xor", 18],
      ["a count of 6 bits", "three-level", 23],
    ]) {
      it(`${name} as ${form}: ${pinned}`, () => {
        const { best } = runSearch(circuits[name], { form, steps: 600_000 });
        assertImplements(circuits[name], best.form);
        assert.ok(best.cost[0] <= pinned, `${best.cost[0]} products`);
      });
    }
  });
});
