import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { measure } from "../../../server/src/logic/cost";
import { createCover, setFeedsOutput } from "../../../server/src/logic/cover";
import { literalsOfRow, pushLiterals } from "../../../server/src/logic/diagram/literals";
import { demandAt, evaluateForm } from "../../../server/src/logic/evaluate";
import { threeLevel } from "../../../server/src/logic/form";
import { NetworkBuilder } from "../../../server/src/logic/network-builder";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { compareCosts, costOf } from "../../../server/src/synthesis/core/cost";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { anfStrategy } from "../../../server/src/synthesis/reed-muller/anf/strategy";
import { fromNetwork } from "../../../server/src/synthesis/reed-muller/dual/dual-form";
import { dualStrategy } from "../../../server/src/synthesis/reed-muller/dual/strategy";
import { esopStrategy } from "../../../server/src/synthesis/reed-muller/esop/strategy";
import { countPprmLiterals } from "../../../server/src/synthesis/reed-muller/flat/count";
import { fprmStrategy, pprmStrategy } from "../../../server/src/synthesis/reed-muller/flat/strategy";
import { sopStrategy } from "../../../server/src/synthesis/two-level/strategy";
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
import { runStart } from "../../support/search";

const STRATEGIES = {
  pprm: pprmStrategy,
  fprm: fprmStrategy,
  esop: esopStrategy,
  anf: anfStrategy,
  dual: dualStrategy,
  sop: sopStrategy,
};

function contextOf(specification, options, steps, seed = 1) {
  const problem = specification instanceof Problem ? specification : new Problem(specification);
  return {
    problem,
    options: { ...DEFAULT_OPTIONS, ...options },
    budget: new Budget(steps),
    random: new Random(seed),
    report() {},
  };
}

function sketchOf(specification, options, steps = Infinity) {
  return STRATEGIES[options.form].sketch(contextOf(specification, options, steps)).form;
}

/** The sketch, one of the starts, and what the search makes of the last of these. */
function formsOf(specification, options, seed, steps = 1500) {
  const strategy = STRATEGIES[options.form];
  const problem = new Problem(specification);
  const context = () => contextOf(problem, options, steps, seed);
  const starts = strategy.starts(context().options);
  const sketch = strategy.sketch(context());
  const start = starts[seed % starts.length]?.build(context()) ?? sketch;
  const improved = strategy.improve(structuredClone(start), context());
  assert.ok(compareCosts(costOf(improved.form, context().options), costOf(start.form, context().options)) <= 0);
  return [sketch.form, start.form, improved.form];
}

function equationsOf(inputs, build) {
  const builder = new NetworkBuilder();
  const outputs = build(
    builder,
    Array.from({ length: inputs }, (_, input) => builder.input(input)),
  );
  return { kind: "equations", space: createSpace(inputs, outputs.length), network: builder.build(outputs) };
}

function polynomialOf(inputs, monomials) {
  return equationsOf(inputs, (builder, signals) => [
    builder.gate(
      "xor",
      monomials.map((monomial) =>
        builder.gate(
          "and",
          monomial.map((input) => signals[input]),
        ),
      ),
    ),
  ]);
}

function randomEquations(random) {
  return equationsOf(2 + random.below(5), (builder, signals) => {
    const some = () => (random.below(3) ? random.pick(signals) : builder.not(random.pick(signals)));
    signals.push(builder.constant(true));
    for (let gates = random.below(14); gates > 0; gates--) {
      const node = builder.gate(random.pick(["and", "or", "xor"]), Array.from({ length: 2 + random.below(2) }, some));
      signals.push(random.below(3) ? node : builder.intermediate(node));
    }
    return [signals.at(-1), some(), some()];
  });
}

function randomSpecification(random) {
  const space = createSpace(1 + random.below(6), 2);
  const cover = () => randomCover(random, space, random.below(7));
  const kind = random.below(7);
  if (kind === 0) return { kind: "esop", space, cover: cover() };
  if (kind === 1) return threeLevel(cover(), cover(), [random.below(16), random.below(16)]);
  return kind === 2 ? randomEquations(random) : randomTable(random);
}

function assertAgreesAtRandom(specification, form, random) {
  for (let trial = 0; trial < 100; trial++) {
    const density = 2 + random.below(6);
    const point = Array.from({ length: specification.space.inputs }, () => Number(random.below(density) > 0));
    assert.deepEqual(evaluateForm(form, point), demandAt(specification, point));
  }
}

const literalsOf = ({ cover }) =>
  new Set(Array.from({ length: cover.count }, (_, row) => literalsOfRow(cover, row)).flat());
const hasNoOr = ({ network }) => network.nodes.every((node) => node.op !== "or");
const parity = (inputs) =>
  polynomialOf(
    inputs,
    Array.from({ length: inputs }, (_, input) => [input]),
  );

/** x0·x1 + x2·x3 + ..., whose flat XOR forms have 2^pairs - 1 terms. */
function orOfPairs(pairs) {
  const cover = createCover(createSpace(2 * pairs, 1));
  for (let pair = 0; pair < pairs; pair++) setFeedsOutput(cover, pushLiterals(cover, [4 * pair, 4 * pair + 2]), 0);
  return tableOf(cover);
}

/** The monomials of one output, as bit sets, by the butterfly on its truth table. */
function spectrumOf(specification, output, negated = 0) {
  const values = [...allPoints(specification.space)].map((point) => demandAt(specification, point)[output]);
  const table = values.map((_, point) => Number(values[point ^ negated]));
  for (let bit = 1; bit < table.length; bit *= 2)
    table.forEach((_, row) => row & bit && (table[row] ^= table[row ^ bit]));
  return [...table.keys()].filter((row) => table[row]);
}

const example = (name) => designFrom(projectText(`test/cases/${name}.pla`)).specification;
const GRAIN = example("grain-v1");

describe("Reed-Muller forms", () => {
  const shapes = [
    [{ form: "pprm" }, (form) => [...literalsOf(form)].every((literal) => literal % 2 === 0)],
    [{ form: "fprm" }, (form) => [...literalsOf(form)].every((literal, _, all) => !all.includes(literal ^ 1))],
    [{ form: "esop" }, (form) => form.kind === "esop"],
    [{ form: "esop", perOutput: true }, (form) => form.kind === "esop"],
    [{ form: "anf" }, hasNoOr],
    [{ form: "anf", objective: "depth" }, hasNoOr],
    [{ form: "anf", sharing: false }, (form) => hasNoOr(form) && form.network.intermediates.length === 0],
    [
      { form: "anf", sharing: false, objective: "depth" },
      (form) => hasNoOr(form) && form.network.intermediates.length === 0,
    ],
    [{ form: "dual" }, (form) => fromNetwork(form.network) !== undefined],
  ];
  for (const [options, hasShape] of shapes) {
    it(`rebuilds random functions as ${JSON.stringify(options)}`, () => {
      for (let seed = 0; seed < 30; seed++) {
        const specification = randomSpecification(new Random(seed));
        for (const form of formsOf(specification, options, seed)) {
          assertImplements(specification, form, `seed ${seed}`);
          assert.ok(hasShape(form), `seed ${seed}`);
        }
      }
    });
  }

  it("rebuilds multiple-valued functions as ESOPs", () => {
    for (let seed = 0; seed < 40; seed++) {
      const specification = randomTable(new Random(seed), { multipleValued: true });
      for (const form of formsOf(specification, { form: "esop" }, seed))
        assertImplements(specification, form, `seed ${seed}`);
    }
  });

  it("refuses multiple-valued inputs in the other forms", () => {
    const specification = randomTable(new Random(1), { multipleValued: true });
    for (const form of ["pprm", "fprm", "anf", "dual"]) {
      assert.throws(() => sketchOf(specification, { form }), { name: "Refusal", message: /binary inputs only/ });
    }
  });

  it("gives the same result on a fresh problem as on a used one", () => {
    const random = new Random(3);
    const space = createSpace(8, 3);
    const specification = tableOf(randomCover(random, space, 20), randomCover(random, space, 4));
    const used = new Problem(specification);
    for (const form of ["fprm", "esop", "anf", "dual"]) {
      assert.deepEqual(sketchOf(used, { form }, 8000), sketchOf(specification, { form }, 8000));
    }
  });

  it("spends don't-cares", () => {
    const space = createSpace(3, 1);
    const specification = tableOf(coverOf(space, ["100 1", "111 1"]), coverOf(space, ["101 1", "110 1", "011 1"]));
    for (const form of ["pprm", "fprm", "esop", "anf", "dual"])
      assert.equal(measure(sketchOf(specification, { form })).literals, 1);
  });

  it("refuses a flat form past the limits, with its size", () => {
    for (const form of ["pprm", "esop"]) {
      assert.throws(() => sketchOf(orOfPairs(30), { form }), { name: "Refusal", message: /1,073,741,823 terms.*anf/ });
    }
    assert.throws(() => anfStrategy.paper(contextOf(orOfPairs(30), { form: "anf" })), {
      name: "Refusal",
      message: /1,073,741,823/,
    });
  });

  it("handles polynomials whose truth tables and diagrams are out of reach", () => {
    const random = new Random(4);
    const monomial = () => random.shuffle([...Array(128).keys()]).slice(0, 1 + random.below(4));
    for (const specification of [parity(64), polynomialOf(128, Array.from({ length: 150 }, monomial))]) {
      const problem = new Problem(specification);
      for (const options of [
        { form: "pprm" },
        { form: "fprm" },
        { form: "esop" },
        { form: "anf" },
        { form: "anf", sharing: false },
        { form: "dual" },
      ]) {
        const form = sketchOf(problem, options, 20_000);
        const figure = options.form === "anf" ? "literals" : "products";
        assert.ok(measure(form)[figure] <= measure(specification)[figure], options.form);
        assertAgreesAtRandom(specification, form, random);
      }
    }
  });
});

describe("the flat ANF", () => {
  it("is counted as a truth table gives it", () => {
    const random = new Random(5);
    for (let trial = 0; trial < 40; trial++) {
      const specification =
        trial % 2 ? randomEquations(random) : tableOf(randomCover(random, createSpace(6, 3), trial));
      const monomials = [0, 1, 2].flatMap((output) => spectrumOf(specification, output));
      const literals = monomials.reduce((sum, row) => sum + row.toString(2).replaceAll("0", "").length, 0);
      assert.equal(countPprmLiterals(new Problem(specification), new Budget()), literals);
    }
  });

  it("is counted without being expanded", () => {
    assert.equal(countPprmLiterals(new Problem(orOfPairs(40)), new Budget(10_000)), 80 * 2 ** 39);
  });

  it("gets the best polarities when the inputs are few", () => {
    const random = new Random(6);
    for (let trial = 0; trial < 10; trial++) {
      const specification = tableOf(randomCover(random, createSpace(5, 2), 8));
      const rowsFor = (negated) => new Set([0, 1].flatMap((output) => spectrumOf(specification, output, negated))).size;
      const { form, minimal } = fprmStrategy.sketch(contextOf(specification, { form: "fprm" }));
      assert.deepEqual([form.cover.count, minimal], [Math.min(...[...Array(32).keys()].map(rowsFor)), true]);
    }
  });
});

describe("interpolation", () => {
  it("serves all outputs with about as many monomials as one has care points", () => {
    const random = new Random(11);
    const space = createSpace(7, 12);
    const cells = [...allPoints(space)].map((point) => [
      point.join(""),
      Array.from({ length: 12 }, () => random.below(8)),
    ]);
    const setOf = (holds) =>
      coverOf(
        space,
        cells.map(([inputs, draws]) => inputs + draws.map((draw) => Number(holds(draw))).join("")),
      );
    const specification = tableOf(
      setOf((draw) => draw === 0),
      setOf((draw) => draw > 1),
    );
    const { form } = pprmStrategy.starts()[0].build(contextOf(specification, { form: "pprm" }));
    assertImplements(specification, form);
    assert.ok(form.cover.count <= 50, `${form.cover.count} monomials`);
  });
});

describe("the ESOP", () => {
  it("of a truth table is sketched even when the budget allows no construction", () => {
    const random = new Random(12);
    const specification = truthTable(8, 8, () => random.below(256));
    assertImplements(specification, sketchOf(specification, { form: "esop" }, 50));
  });

  it("of a 4-bit adder has at most 31 products", () => {
    const adder = truthTable(8, 5, (point) => point.reduce((sum, bit, input) => sum + (bit << (input % 4)), 0));
    assert.ok(sketchOf(adder, { form: "esop" }).cover.count <= 31);
  });
});

describe("the optimized ANF", () => {
  it("brings Grain v1 to 32 literals, and by the three rules to 44", () => {
    for (const sharing of [true, false]) {
      const form = sketchOf(GRAIN, { form: "anf", sharing });
      assert.ok(measure(form).literals <= 32, `${measure(form).literals} literals`);
      assertImplements(GRAIN, form);
    }
    const { form } = anfStrategy.paper(contextOf(GRAIN, { form: "anf" }));
    assert.ok(measure(form).literals <= 44);
    assertImplements(GRAIN, form);
  });

  it("by the three rules is right", () => {
    const random = new Random(7);
    for (let trial = 0; trial < 50; trial++) {
      const specification = randomSpecification(random);
      assertImplements(specification, anfStrategy.paper(contextOf(specification, { form: "anf" })).form);
    }
  });

  it("is never worse than the equations were", () => {
    const random = new Random(8);
    for (let trial = 0; trial < 100; trial++) {
      const specification = randomEquations(random);
      const options = {
        ...DEFAULT_OPTIONS,
        form: "anf",
        sharing: trial % 2 === 0,
        objective: random.pick(["literals", "depth"]),
      };
      assert.ok(
        compareCosts(costOf(sketchOf(specification, options, 200), options), costOf(specification, options)) <= 0,
        `trial ${trial}`,
      );
    }
  });

  it("trades literals for depth on a carry chain", () => {
    const chain = equationsOf(17, (builder, signals) => [
      signals.reduce((carry, signal, at) => builder.gate(at % 2 ? "and" : "or", [carry, signal])),
    ]);
    const shallow = sketchOf(chain, { form: "anf", objective: "depth" });
    assert.ok(measure(shallow).depth <= 6, `depth ${measure(shallow).depth}`);
    assertAgreesAtRandom(chain, shallow, new Random(9));
    assert.equal(measure(sketchOf(chain, { form: "anf" })).literals, 17);
  });

  it("keeps equations that cannot be written out, and refuses them without sharing", () => {
    const register = equationsOf(40, (builder, state) => {
      for (let round = 0; round < 400; round++) {
        const feedback = builder.gate("xor", [
          state[round],
          builder.gate("and", [state.at(-1), state.at(-3)]),
          state.at(-7),
        ]);
        state.push(builder.intermediate(feedback));
      }
      return [state.at(-1)];
    });
    const problem = new Problem(register);
    const form = sketchOf(problem, { form: "anf" }, 20_000);
    assert.ok(measure(form).literals <= measure(register).literals);
    assertAgreesAtRandom(register, form, new Random(10));
    assert.throws(() => sketchOf(problem, { form: "anf", sharing: false }), { name: "Refusal", message: /sharing/ });
  });
});

describe("dual logic", () => {
  it("reaches the costs of Xia, Sun and Mao's examples", () => {
    for (const [name, products] of [
      ["dual-three-quarters", 3],
      ["dual-half", 4],
    ]) {
      const specification = example(name);
      const form = sketchOf(specification, { form: "dual" });
      assert.ok(measure(form).products <= products);
      assertImplements(specification, form);
    }
  });

  it("starts from the smaller form of each output", () => {
    const specification = equationsOf(12, (builder, signals) => [
      builder.gate("xor", signals.slice(0, 6)),
      builder.gate(
        "or",
        [0, 2, 4, 6, 8, 10].map((at) => builder.gate("and", signals.slice(at, at + 2))),
      ),
    ]);
    const form = runStart(specification, { form: "dual" }, dualStrategy.starts, "smallest outputs");
    assert.ok(measure(form).products <= 12);
    assertImplements(specification, form);
  });

  it("beats both pure forms on an OR of parities, at a width that takes sampling", () => {
    const specification = equationsOf(12, (builder, signals) => [
      builder.not(
        builder.gate(
          "and",
          [0, 3, 6, 9].map((at) => builder.not(builder.gate("xor", signals.slice(at, at + 3)))),
        ),
      ),
    ]);
    const form = formsOf(specification, { form: "dual" }, 2, 60_000).at(-1);
    for (const pure of ["sop", "esop"])
      assert.ok(measure(form).products < measure(sketchOf(specification, { form: pure })).products);
    assertImplements(specification, form);
  });
});
