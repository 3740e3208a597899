import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { measure } from "../../../server/src/logic/cost";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { sharedDiagrams } from "../../../server/src/synthesis/core/diagrams";
import { DEFAULT_OPTIONS } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { Annealer } from "../../../server/src/synthesis/gates/annealing/annealer";
import { diagramGround, samplePaths } from "../../../server/src/synthesis/gates/annealing/diagram-checker";
import { tableGround } from "../../../server/src/synthesis/gates/annealing/table-checker";
import { equationsOfXag, xagOf } from "../../../server/src/synthesis/gates/equations";
import { decomposeIntoBlocks } from "../../../server/src/synthesis/gates/starts/decomposition";
import { byPolynomial } from "../../../server/src/synthesis/gates/starts/polynomial";
import { STRUCTURES } from "../../../server/src/synthesis/gates/starts/schedule";
import { weightedSum } from "../../../server/src/synthesis/gates/starts/weighted-sum";
import { demandsOf, exhaustive } from "../../../server/src/synthesis/gates/truth-tables";
import { annealWindows } from "../../../server/src/synthesis/gates/windows";
import { gateCount, inputLiterals, XagBuilder } from "../../../server/src/synthesis/gates/xag";
import { assertImplements, coverOf, randomCover, randomTable, tableOf, truthTable } from "../../support/functions";
import { runSearch } from "../../support/search";

const OBJECTIVES = ["gates", "ands", "literals"];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const numberOf = (bits) => sum(bits.map((bit, place) => bit << place));
const formOf = (xag, usesOr = true) => equationsOfXag(xag, createSpace(xag.inputs, xag.outputs.length), usesOr);
const demandsFor = (table) => demandsOf(new Problem(table));
const search = (specification, objective, steps) =>
  runSearch(specification, { form: "anf", objective, steps }).best.form;

/** Mostly ANDs, so that some gates are seldom 1 and a sample misjudges them. */
function randomXag(random, inputs, gates) {
  const builder = new XagBuilder(inputs);
  const literals = inputLiterals(inputs);
  const some = (latest) => random.pick(literals.slice(-latest)) ^ random.below(2);
  for (let made = 0; made < gates; made++)
    literals.push(builder.gate(some(6), some(Infinity), Number(!random.below(5))));
  return builder.build([some(1), some(5), some(15), some(Infinity)]);
}

function contextFor(specification, steps, seed = 1) {
  const options = { ...DEFAULT_OPTIONS, form: "anf", objective: "gates" };
  return {
    problem: new Problem(specification),
    options,
    budget: new Budget(steps),
    random: new Random(seed),
    report() {},
  };
}

describe("graphs of gates", () => {
  it("become equations of the same function and the same gates, and come back", () => {
    for (let seed = 0; seed < 100; seed++) {
      const xag = randomXag(new Random(seed), 5, 30);
      const form = formOf(xag, seed % 2 === 0);
      const xors = sum([...xag.gates].filter((_, at) => at % 3 === 2));
      const { gates, ands } = measure(form);
      assert.deepEqual([gates, ands], [gateCount(xag), gateCount(xag) - xors], `seed ${seed}`);
      assert.deepEqual(exhaustive(xagOf(form.network, 5)).values, exhaustive(xag).values);
      assert.ok(seed % 2 === 0 || form.network.nodes.every(({ op }) => op !== "or"));
    }
  });
});

describe("annealing", () => {
  const GROUNDS = {
    "a whole table": [6, (xag) => tableGround(exhaustive(xag))],
    "a sample of a table": [11, (xag) => tableGround(exhaustive(xag))],
    "a sample and diagrams": [
      11,
      (xag, random) => {
        const diagrams = sharedDiagrams(new Problem(formOf(xag)));
        return diagramGround(diagrams, samplePaths(diagrams, xag.inputs, 1, random), new Budget(), random);
      },
    ],
  };
  for (const [name, [inputs, groundFor]] of Object.entries(GROUNDS)) {
    it(`on ${name} keeps the function, and the counts and values of a recount`, () => {
      let changed = 0;
      for (let seed = 0; seed < 24; seed++) {
        const random = new Random(seed);
        const start = randomXag(random, inputs, 70);
        const annealer = new Annealer(start, groundFor(start, random), OBJECTIVES[seed % 3], random);
        const { circuit } = annealer;
        for (let move = 0; move < 500 && circuit.size > 0; move++) annealer.move(0.3);
        const now = circuit.toXag();
        const recount = new Annealer(now, { sample: circuit.patterns }, OBJECTIVES[seed % 3], random);
        const figures = ({ circuit: { size, xors, shared, order, reads, values, words }, energy }) => {
          const rows = [...order.subarray(0, size)].map((gate) => [
            reads[gate],
            ...values.subarray(gate * words, (gate + 1) * words),
          ]);
          return { size, xors, shared, energy, rows };
        };
        assert.deepEqual(figures(annealer), figures(recount), `seed ${seed}`);
        for (const xag of [now, annealer.best])
          assert.deepEqual(exhaustive(xag).values, exhaustive(start).values, `seed ${seed}`);
        if (gateCount(annealer.best) < gateCount(start)) changed++;
      }
      assert.ok(changed > 12, `${changed}`);
    });
  }

  it("window by window keeps the function, and saves gates", () => {
    let saved = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const start = randomXag(random, 13, 200);
      const result = annealWindows(start, "gates", { hot: 0.1, cold: 0.02 }, new Budget(15_000), random);
      assert.deepEqual(exhaustive(result).values, exhaustive(start).values, `seed ${seed}`);
      assert.ok(gateCount(result) <= gateCount(start));
      saved += gateCount(start) - gateCount(result);
    }
    assert.ok(saved > 50, `${saved}`);
  });
});

describe("the starts for gates", () => {
  it("are right on any table, don't-cares included", () => {
    const built = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const table = randomTable(new Random(seed));
      for (const { name, build } of STRUCTURES) {
        const xag = build(contextFor(table, 2000, seed));
        if (!xag) continue;
        built.add(name);
        assertImplements(table, formOf(xag), `${name}, seed ${seed}`);
      }
    }
    assert.equal(built.size, STRUCTURES.length);
  });

  it("find that two operands matter only through their product", () => {
    const operand = (x, at) => numberOf([x[at], x[at + 3], x[at + 6]]);
    const table = truthTable(9, 3, (x) => (operand(x, 0) * operand(x, 1) + operand(x, 2)) & 7);
    const blocks = decomposeIntoBlocks(demandsFor(table), 9, new Budget(), new Random(3));
    assert.ok(blocks.length > 1 && blocks.every(({ signals }) => signals.length <= 6));
  });

  it("find a multiplier, in any order and polarity of its inputs and outputs", () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      const [inputs, outputs] = [0, 1].map(() => random.shuffle([...Array(10).keys()]));
      const [negated, inverted] = [random.below(1024), random.below(1024)];
      const table = truthTable(10, 10, (x) => {
        const operands = numberOf(inputs.map((input) => x[input])) ^ negated;
        const product = (operands >> 5) * (operands & 31);
        return numberOf(outputs.map((digit) => (product >> digit) & 1)) ^ inverted;
      });
      const xag = byPolynomial(demandsFor(table), 10, new Budget(), random);
      assertImplements(table, formOf(xag), `seed ${seed}`);
      assert.ok(gateCount(xag) <= 200, `seed ${seed}: ${gateCount(xag)}`);
    }
  });

  it("find a weighted sum where there is one, and none in noise", () => {
    const weights = [1, -2, 4, 3, -6, 8, 2, -1, 5];
    const neuron = truthTable(9, 2, (x) => Math.max(0, Math.min(3, sum(x.map((bit, at) => bit * weights[at])) >> 2)));
    const random = new Random(1);
    const fit = (table) => weightedSum(demandsFor(table), 9, new Budget(30_000), random);
    assert.ok(fit(neuron).flat().length <= 2 * weights.length);
    const noise = Array.from({ length: 512 }, () => random.below(4));
    assert.equal(fit(truthTable(9, 2, (x) => noise[numberOf(x)])), undefined);
  });
});

describe("the search for few gates", () => {
  const box = [..."C56B90AD3EF84712"].map((digit) => parseInt(digit, 16));
  const present = truthTable(4, 4, (x) => box[numberOf(x)]);

  it("reaches the best known circuits of PRESENT's S-box", () => {
    assert.ok(measure(search(present, "gates", 400_000)).gates <= 13);
    assert.equal(measure(search(present, "ands", 400_000)).ands, 4);
  });

  it("counts ones with the fewest AND gates that there can be, whatever the polarities", () => {
    for (let inputs = 2; inputs <= 9; inputs++) {
      const table = truthTable(inputs, inputs.toString(2).length, (x) => sum(x.map((bit, at) => bit ^ ((at % 3) & 1))));
      const form = search(table, "ands", 1);
      assertImplements(table, form);
      assert.equal(measure(form).ands, inputs - sum([...inputs.toString(2)].map(Number)), `${inputs} inputs`);
    }
  });

  it("uses don't-cares", () => {
    const space = createSpace(3, 1);
    const parity = coverOf(space, ["100 1", "010 1", "001 1", "111 1"]);
    assert.equal(measure(search(tableOf(parity), "gates", 1)).gates, 2);
    assert.equal(measure(search(tableOf(parity, coverOf(space, ["--1 1"])), "gates", 1)).gates, 1);
  });

  it("never makes a given circuit larger, however short it is", () => {
    for (let seed = 0; seed < 8; seed++) {
      const given = formOf(randomXag(new Random(seed), seed < 4 ? 8 : 30, 120));
      const objective = OBJECTIVES[seed % 2];
      const form = search(given, objective, 1);
      assert.ok(measure(form)[objective] <= measure(given)[objective]);
      assert.equal(findCounterexample(given, form), undefined);
    }
  });

  it("is right on a wide table with don't-cares", () => {
    const random = new Random(1);
    const space = createSpace(24, 4);
    const table = tableOf(randomCover(random, space, 20, 25), randomCover(random, space, 4, 20));
    for (const objective of OBJECTIVES)
      assert.equal(findCounterexample(table, search(table, objective, 200_000)), undefined);
  });

  it("lowers the literals too, with no OR", () => {
    const form = search(present, "literals", 3_000_000);
    assert.ok(measure(form).literals <= 22, `${measure(form).literals}`);
    assert.ok(form.network.nodes.every(({ op }) => op !== "or"));
  });
});
