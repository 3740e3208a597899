import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { writeForm } from "../../../server/src/formats/write";
import { Budget, unlessOutOfSteps } from "../../../server/src/logic/budget";
import { measure } from "../../../server/src/logic/cost";
import { createCover } from "../../../server/src/logic/cover";
import { demandAt, evaluateCover, evaluateForm } from "../../../server/src/logic/evaluate";
import { threeLevel } from "../../../server/src/logic/form";
import { GATE_XOR } from "../../../server/src/logic/gate";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { readShape } from "../../../server/src/synthesis/decomposed/read-shape";
import { equationsOf, shapeOf, withWritableGates } from "../../../server/src/synthesis/decomposed/shape";
import { decomposedStrategy } from "../../../server/src/synthesis/decomposed/strategy";
import { andDecomposition, detectAndOrAnd } from "../../../server/src/synthesis/papers/and-or-and-detector/detector";
import { andOrAnd } from "../../../server/src/synthesis/papers/and-or-and/and-or-and";
import { aoxminMv } from "../../../server/src/synthesis/papers/aoxmin-mv/aoxmin-mv";
import { detectXor } from "../../../server/src/synthesis/papers/aoxmin-mv/check";
import { GroupMigration } from "../../../server/src/synthesis/papers/aoxmin-mv/group-migration";
import { detectDual } from "../../../server/src/synthesis/papers/dual-logic-detector/detector";
import { findXorCubes } from "../../../server/src/synthesis/papers/dual-logic-detector/fraction-and-half-cubes";
import { AND_GATES, XOR_GATES } from "../../../server/src/synthesis/three-level/rules";
import { twoLevelCover } from "../../../server/src/synthesis/two-level/covers";
import {
  allPoints,
  assertImplements,
  coverOf,
  randomCover,
  randomTable,
  tableOf,
  truthTable,
} from "../../support/functions";
import { designFrom, projectText } from "../../support/pla-files";

const example = (name) => designFrom(projectText(`test/cases/${name}.pla`)).specification;
const products = (form) => measure(form).products;
const ones = (point) => point.filter(Boolean).length;
const number = (bits) => parseInt(bits.join(""), 2);
const adder = (bits) =>
  truthTable(2 * bits, bits + 1, (point) => number(point.slice(0, bits)) + number(point.slice(bits)));
const parity = (inputs) => truthTable(inputs, 1, (point) => ones(point) % 2);
const majority = truthTable(5, 1, (point) => Number(ones(point) > 2));

/** x0·x1 + x2·x3 + …, whose OFF set has 2^pairs cubes. */
function pairedInputs(pairs) {
  const row = (_, pair) => "--".repeat(pair) + "11" + "--".repeat(pairs - pair - 1) + "1";
  return tableOf(coverOf(createSpace(2 * pairs, 1), Array.from({ length: pairs }, row)));
}

function contextFor(specification, form, steps = Infinity, seed = 1) {
  const reports = [];
  const [problem, budget, random] = [new Problem(specification), new Budget(steps), new Random(seed)];
  const options = { ...DEFAULT_OPTIONS, form };
  return { problem, options, budget, random, reports, report: (reported) => reports.push(reported) };
}

function* randomFunctions(count, binaryOnly = false) {
  for (let seed = 0; seed < count; seed++) {
    yield [randomTable(new Random(seed), { multipleValued: !binaryOnly && seed % 3 === 0 }), seed];
  }
}

const METHODS = [
  ["AOXMIN-MV", "and-or-xor", aoxminMv, XOR_GATES],
  ["cube pairing", "and-or-and", andOrAnd, AND_GATES],
];
for (const [name, formName, method, gates] of METHODS) {
  describe(name, () => {
    it("rebuilds random functions on any budget, and reports only right forms", () => {
      for (const [specification, seed] of randomFunctions(80)) {
        const steps = [Infinity, 20_000, 2000, 300, 1][seed % 5];
        const context = contextFor(specification, formName, steps, seed);
        const form = method(context, seed % 2 === 0);
        for (const reported of context.reports) assertImplements(specification, reported, `seed ${seed}`);
        assert.equal(form, context.reports.at(-1));
        assert.ok(form.gates.every((gate) => gates.includes(gate)));
        assert.ok(products(form) <= twoLevelCover(context.problem).count);
      }
    });

    it("stops near the end of its budget, with a saving in hand", () => {
      const context = contextFor(adder(4), formName, 20_000);
      assert.ok(products(method(context, true)) < 70);
      assert.ok(context.budget.spent < 25_000);
    });

    it("gives the same form from the same seed", () => {
      const [first, second] = [0, 1].map(() => method(contextFor(adder(2), formName), true));
      assert.deepEqual(first, second);
    });

    it("falls back on two levels where the OFF set cannot be listed", () => {
      const context = contextFor(parity(4), formName);
      const { problem } = context;
      const sets = problem.sets.bind(problem);
      problem.off = () => new Budget(0).charge(1);
      problem.sets = (inverted) => (inverted?.includes(true) ? problem.off() : sets(inverted));
      const form = method(context, true);
      assert.equal(products(form), 8);
      assertImplements(parity(4), form);
    });
  });
}

describe("the papers' results", () => {
  it("does not leave AOXMIN-MV's saving to the luck of one random partition", () => {
    const length = truthTable(6, 4, (point) =>
      Math.floor(Math.hypot(number(point.slice(0, 3)), number(point.slice(3)))),
    );
    for (let seed = 1; seed <= 8; seed++) {
      const form = aoxminMv(contextFor(length, "and-or-xor", Infinity, seed), false);
      assert.ok(products(form) <= 19, `seed ${seed}: ${products(form)} products`);
    }
  });

  const costs = [
    ["a 2-bit multiplier by AOXMIN-MV", () => example("multiplier-2bit"), aoxminMv, false, 6],
    ["a comparison of ternary inputs by AOXMIN-MV", () => example("ternary-equal"), aoxminMv, false, 4],
    ["5-input parity by AOXMIN-MV", () => parity(5), aoxminMv, false, 6],
    ["a 3-bit adder by AOXMIN-MV", () => adder(3), aoxminMv, false, 12],
    ["a cycle of supercubes by Malik's pairing", () => example("supercube-cycle"), andOrAnd, true, 6],
    ["a 3-bit adder by the fast pairing", () => adder(3), andOrAnd, false, 22],
  ];
  for (const [name, make, method, long, most] of costs) {
    it(`takes at most ${most} products for ${name}`, () => {
      const specification = make();
      const form = method(contextFor(specification, "three-level"), long);
      assertImplements(specification, form);
      assert.ok(products(form) <= most, `${products(form)} products`);
    });
  }

  it("migrates through a worse partition that a descent does not cross", () => {
    const migration = new GroupMigration(new Uint8Array(4), (partition) => [5, 7, 6, 1, 9][ones([...partition])]);
    assert.deepEqual([migration.descend(), migration.cost], [false, 5]);
    assert.deepEqual([migration.migrate(), migration.cost], [true, 1]);
  });
});

describe("detectors", () => {
  const detect = (detector, specification, steps = Infinity) => detector(new Problem(specification), new Budget(steps));

  it("finds the cycle of Dubrova and Sullivan's example", () => {
    const { verdict, g, h, r } = detect(detectAndOrAnd, example("supercube-cycle"));
    assert.deepEqual([verdict, g + h, r], ["yes", 6, 0]);
  });

  it("finds the cubes of Xia, Sun and Mao's examples", () => {
    assert.equal(detect(detectDual, example("dual-three-quarters")).verdict, "yes");
    assert.equal(detect(detectDual, example("dual-half")).verdict, "yes");
    assert.deepEqual(detect(detectDual, parity(2)), { verdict: "yes", rm1: 0, rm2: 1 });
  });

  it("tells parity from a unate function", () => {
    const { verdict, cost, initialCost } = detect(detectXor, parity(5));
    assert.ok(verdict === "yes" && cost < 16 && initialCost === 16);
    assert.equal(detect(detectXor, majority).verdict, "no");
    assert.deepEqual(detect(detectDual, majority), { verdict: "no", rm1: 0, rm2: 0 });
    assert.deepEqual(detect(detectAndOrAnd, pairedInputs(3)), { verdict: "no", g: 0, h: 0, r: 3 });
  });

  for (const detector of [detectXor, detectAndOrAnd, detectDual]) {
    it(`${detector.name} says no to constants, and too-large instead of guessing`, () => {
      for (const value of [0, 1])
        assert.equal(
          detect(
            detector,
            truthTable(2, 1, () => value),
          ).verdict,
          "no",
        );
      assert.deepEqual(detect(detector, adder(4), 20), { verdict: "too-large" });
      const full = detect(detector, adder(3));
      for (let steps = 1; steps < 4000; steps *= 1.5) {
        const short = detect(detector, adder(3), steps);
        if (short.verdict !== "too-large") assert.deepEqual(short, full);
      }
    });
  }

  it("gives a g · h + r that is the function, and XORs that stay out of the OFF set", () => {
    const found = { cycles: 0, pairs: 0 };
    const structured = [adder(2), adder(3), parity(4), example("ternary-equal")].map((specification) => [
      specification,
    ]);
    for (const [specification] of [...randomFunctions(150), ...structured]) {
      const problem = new Problem(specification);
      const { g, h, r } = andDecomposition(problem, new Budget());
      const pairs = findXorCubes(twoLevelCover(problem), problem.off(), new Budget());
      found.cycles += Number(g.count > 0);
      found.pairs += pairs.length;
      for (const point of allPoints(problem.space)) {
        const [inG, inH, inR] = [g, h, r].map((cover) => evaluateCover(cover, point));
        const xors = pairs.map((pair) =>
          evaluateForm(
            threeLevel(
              pair.g,
              pair.h,
              inG.map(() => GATE_XOR),
            ),
            point,
          ),
        );
        demandAt(specification, point).forEach((demand, output) => {
          if (demand !== undefined) assert.equal((inG[output] && inH[output]) || inR[output], demand);
          if (demand === false) assert.ok(xors.every((values) => !values[output]));
        });
      }
    }
    assert.ok(found.cycles > 5 && found.pairs > 50, JSON.stringify(found));
  });
});

describe("the decomposed form", () => {
  const assertDecomposed = (specification, form, label = "") => {
    assertImplements(specification, form, label);
    assert.ok(readShape(form), label);
    assert.ok(form.network.nodes.every((node) => node.op !== "not" || form.network.nodes[node.operand].op === "input"));
  };

  it("writes every gate without an inverter, and reads its own shape back", () => {
    for (let seed = 0; seed < 160; seed++) {
      const random = new Random(seed);
      const space = createSpace(4, 2);
      const [g1, g2] = [0, 1].map(() => randomCover(random, space, random.below(4)));
      const core = threeLevel(g1, g2, [seed % 16, random.below(16)]);
      const form = equationsOf(shapeOf(withWritableGates(core, new Budget())));
      assertDecomposed(core, form, `seed ${seed}`);
      assertDecomposed(core, equationsOf(readShape(form)), `seed ${seed}`);
    }
  });

  it("rebuilds random functions from every start, and never loses to two levels", () => {
    const starts = decomposedStrategy.starts({ ...DEFAULT_OPTIONS, form: "decomposed" });
    for (const [specification, seed] of randomFunctions(60, true)) {
      const context = () => contextFor(specification, "decomposed", 3000, seed);
      const sketch = decomposedStrategy.sketch(context());
      const started = unlessOutOfSteps(() => starts[seed % starts.length].build(context())) ?? sketch;
      let improved = started;
      for (let round = 0; round < 3; round++) {
        improved = decomposedStrategy.improve(improved, contextFor(specification, "decomposed", 2000, seed + round));
      }
      const paper = decomposedStrategy.paper(context());
      for (const { form } of [sketch, started, improved, paper]) assertDecomposed(specification, form, `seed ${seed}`);
      const twoLevel = twoLevelCover(context().problem).count;
      assert.ok(products(sketch.form) <= twoLevel && products(paper.form) <= twoLevel, `seed ${seed}`);
      assert.ok(products(improved.form) <= products(started.form));
    }
  });

  for (const [name, most] of Object.entries({ "supercube-cycle": 6, "dual-three-quarters": 3, "dual-half": 4 })) {
    it(`takes at most ${most} products for ${name}, by the paper and by the search`, () => {
      const source = readPla(projectText(`test/cases/${name}.pla`));
      const { specification } = source.design;
      for (const method of ["paper", "sketch"]) {
        const { form } = decomposedStrategy[method](contextFor(specification, "decomposed"));
        const written = designFrom(writeForm(form, source)).specification;
        assertDecomposed(specification, written);
        assert.ok(products(written) <= most, `${method}: ${products(written)} products`);
      }
    });
  }

  it("keeps a decomposed file whose two-level cover is too large to list", () => {
    const { on, space } = pairedInputs(40);
    const halves = [0, 1].map((half) => ({ space, data: on.data.slice(20 * half * space.words), count: 20 }));
    const given = equationsOf(shapeOf(threeLevel(...halves, [GATE_XOR]), createCover(space)));
    const { form } = decomposedStrategy.sketch(contextFor(given, "decomposed", 10_000));
    assert.equal(products(form), 40);
    assert.equal(findCounterexample(given, form), undefined);
  });

  it("refuses multiple-valued inputs, and says so", () => {
    for (const method of ["sketch", "paper"]) {
      const run = () => decomposedStrategy[method](contextFor(example("ternary-equal"), "decomposed"));
      assert.throws(run, { name: "Refusal", message: /binary inputs only/ });
    }
  });
});
