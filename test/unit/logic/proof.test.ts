import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Budget, OutOfSteps } from "../../../server/src/logic/budget";
import { cloneCover, concatCovers, filterCover } from "../../../server/src/logic/cover";
import { asForm } from "../../../server/src/logic/design";
import { demandAt, evaluateForm } from "../../../server/src/logic/evaluate";
import { plainSop, threeLevel } from "../../../server/src/logic/form";
import { Refusal } from "../../../server/src/logic/limits";
import { withoutAbsorbed } from "../../../server/src/logic/proof/absorption";
import { Circuit, operandsAt } from "../../../server/src/logic/proof/circuit";
import { Decider, ENGINES } from "../../../server/src/logic/proof/decide";
import { cofactor, goalCutter } from "../../../server/src/logic/proof/goal";
import { Miter } from "../../../server/src/logic/proof/miter";
import { findByPainting } from "../../../server/src/logic/proof/painting";
import { findWrongPoint, splitOffPoints } from "../../../server/src/logic/proof/point-check";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { simulate } from "../../../server/src/logic/proof/simulation";
import { Solver } from "../../../server/src/logic/proof/solver";
import { Random } from "../../../server/src/logic/random";
import { createSpace, isBinary } from "../../../server/src/logic/space";
import { allPoints, coverOf, randomCover, randomTable, tableOf } from "../../support/functions";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Equations from `build(gate, inputs)`, where `gate("and", a, b)` adds a node. Input i is node i. */
function equations(inputs, build) {
  const nodes = times(inputs, (input) => ({ op: "input", input }));
  const gate = (op, ...operands) => nodes.push(op === "not" ? { op, operand: operands[0] } : { op, operands }) - 1;
  const outputs = build(gate, [...nodes.keys()]);
  const network = { nodes, outputs, intermediates: [] };
  return { kind: "equations", space: createSpace(inputs, outputs.length), network };
}

function randomForm(random, space) {
  const cover = () => randomCover(random, space, random.below(9));
  const kind = random.below(isBinary(space) ? 4 : 3);
  if (kind === 0) return { ...plainSop(cover()), inverted: times(space.outputs, () => !random.below(2)) };
  if (kind === 1) return { kind: "esop", space, cover: cover() };
  const gates = times(space.outputs, () => random.below(16));
  if (kind === 2) return threeLevel(cover(), cover(), gates);
  return equations(space.inputs, (gate, signals) => {
    for (let count = 0; count < 20; count++) {
      const operands = times(1 + random.below(4), () => random.pick(signals));
      signals.push(gate(random.pick(["and", "or", "xor", "not"]), ...operands));
    }
    return signals.slice(-space.outputs);
  });
}

/** The function of a form as a list of its points, with one of them changed now and then. */
function listed(random, form) {
  const { space } = form;
  const points = [...allPoints(space)];
  const [changedPoint, changedOutput] = [random.below(2 * points.length), random.below(space.outputs)];
  const rows = points.map((point, index) => {
    const cells = point.map((value, input) => {
      const field = space.fields[input - space.binaryInputs];
      return field ? times(field.size, (other) => Number(other === value)).join("") : value;
    });
    const values = evaluateForm(form, point);
    if (index === changedPoint) values[changedOutput] = !values[changedOutput];
    return cells.join("") + values.map(Number).join("");
  });
  return coverOf(space, rows);
}

function randomPair(seed) {
  const random = new Random(seed);
  const table = randomTable(random, { multipleValued: seed % 3 === 0, maxInputs: 7 });
  const specification = random.below(2) ? table : randomForm(random, table.space);
  if (!random.below(4)) return [specification, randomForm(random, table.space)];
  const points = listed(random, asForm(specification));
  if (specification !== table && random.below(2)) return [tableOf(points, table.dontCare), specification];
  return [specification, random.below(2) ? plainSop(points) : { kind: "esop", space: table.space, cover: points }];
}

const isWrongAt = (specification, form, point, output) =>
  demandAt(specification, point)[output] === !evaluateForm(form, point)[output];

/** Proves the pair equal, then flips the form at a single point, which must be the one that is found. */
function assertExact(specification, build, point) {
  assert.equal(findCounterexample(specification, equations(point.length, build)), undefined);
  const flipped = equations(point.length, (gate, inputs) => {
    const [first, ...others] = build(gate, inputs);
    const minterm = gate("and", ...inputs.map((input) => (point[input] ? input : gate("not", input))));
    return [gate("xor", first, minterm), ...others];
  });
  const expected = demandAt(specification, point)[0];
  assert.deepEqual(findCounterexample(specification, flipped), { point, output: 0, expected });
}

describe("findCounterexample", () => {
  const pairs = [];
  before(() => {
    for (const [specification, form] of times(300, randomPair)) {
      const isWrong = times(form.space.outputs, (output) =>
        [...allPoints(form.space)].some((point) => isWrongAt(specification, form, point, output)),
      );
      pairs.push({ specification, form, isWrong });
    }
  });

  it("agrees with trying every input, for every kind of specification and form", () => {
    for (const { specification, form, isWrong } of pairs) {
      const found = findCounterexample(specification, form);
      assert.equal(found !== undefined, isWrong.includes(true));
      if (!found) continue;
      assert.equal(demandAt(specification, found.point)[found.output], found.expected);
      assert.equal(evaluateForm(form, found.point)[found.output], !found.expected);
    }
  });

  it("gets the same answers by painting alone", () => {
    const verdicts = { equal: 0, different: 0 };
    for (const { specification, form, isWrong } of pairs) {
      const point = findByPainting(specification, form);
      if (point === undefined) continue;
      assert.equal(point !== null, isWrong.includes(true));
      assert.ok(!point || isWrong.some((_, output) => isWrongAt(specification, form, point, output)));
      verdicts[point ? "different" : "equal"]++;
    }
    assert.ok(verdicts.equal > 30 && verdicts.different > 30, JSON.stringify(verdicts));
  });

  it("paints a single changed point of 18 inputs and 34 outputs", () => {
    const random = new Random(11);
    const space = createSpace(18, 34);
    const draw = (length, cells) => times(length, () => random.pick([...cells])).join("");
    const cover = coverOf(
      space,
      times(400, () => draw(18, "0101-") + draw(34, "01")),
    );
    const esop = (rows) => ({ kind: "esop", space, cover: concatCovers(cover, coverOf(space, rows)) });
    for (let count = 0; count < 20; count++) {
      const [point, output] = [draw(18, "01"), random.below(34)];
      const row = point + times(34, (other) => Number(other === output)).join("");
      assert.equal(findByPainting(esop([]), esop([row, row])), null);
      assert.equal(findByPainting(esop([]), esop([row])).join(""), point);
    }
  });

  const splitting = (goal) =>
    new Decider(Infinity).decide(cofactor(goal, 0, 0)) ??
    new Decider(Infinity).decide(cofactor(goal, 0, 1))?.concat(0) ??
    null;
  for (const [name, engine] of Object.entries({ ...ENGINES, simulation: simulate, splitting })) {
    it(`gets the same answers from the ${name} engine alone`, () => {
      const verdicts = { equal: 0, different: 0 };
      for (const { specification, form, isWrong } of pairs) {
        const miter = new Miter(specification, form);
        miter.wrong.map(goalCutter(miter.circuit)).forEach((goal, output) => {
          if (goal.root >> 1 <= goal.variables) return;
          const witness = engine(goal, new Budget());
          assert.equal(witness !== null, isWrong[output]);
          verdicts[witness ? "different" : "equal"]++;
          const point = witness && miter.pointOf(witness.map((variable) => goal.origins[variable]));
          assert.ok(!point || isWrongAt(specification, form, point, output));
        });
      }
      assert.ok(verdicts.equal > 100 && verdicts.different > 100, JSON.stringify(verdicts));
    });
  }

  const random = new Random(7);
  const randomPoint = (inputs) => times(inputs, () => random.below(2));

  it("finds a single point among 2,048 inputs that are paired far apart", () => {
    const rows = times(1024, (pair) => times(2048, (input) => (input % 1024 === pair ? "1" : "-")).join("") + "1");
    const chain = (gate) =>
      times(1024, (pair) => gate("or", gate("not", pair), gate("not", pair + 1024))).reduce((a, b) =>
        gate("and", a, b),
      );
    const specification = tableOf(coverOf(createSpace(2048, 1), rows));
    assertExact(specification, (gate) => [gate("not", chain(gate))], randomPoint(2048));
  });

  it("finds a single point in a simulation of several blocks", () => {
    const parity = equations(26, (gate, inputs) => [gate("xor", ...inputs)]);
    const point = randomPoint(26);
    const cover = coverOf(parity.space, [
      ...times(26, (one) => times(26, (input) => (input === one ? "1" : "-")).join("") + "1"),
      point.join("") + "1",
    ]);
    const miter = new Miter(parity, threeLevel(cover, cloneCover(cover), [0b1000]));
    assert.throws(() => simulate(goalCutter(miter.circuit)(miter.wrong[0]), new Budget(10)), OutOfSteps);
    const chained = equations(26, (gate, inputs) => [inputs.reduce((a, b) => gate("xor", a, b))]);
    const flipped = new Miter(chained, { kind: "esop", space: parity.space, cover });
    assert.deepEqual(flipped.pointOf(simulate(goalCutter(flipped.circuit)(flipped.wrong[0]), new Budget())), point);
  });

  it("compares two 48-bit adders", () => {
    const adder = (carryOf) => (gate) => {
      let carry = gate("and", 0, 48);
      const sums = times(47, (index) => {
        const sum = gate("xor", index + 1, index + 49, carry);
        carry = carryOf(gate, index + 1, index + 49, carry);
        return sum;
      });
      return [carry, ...sums];
    };
    const majority = adder((gate, a, b, c) => gate("or", gate("and", a, b), gate("and", a, c), gate("and", b, c)));
    const propagate = adder((gate, a, b, c) => gate("xor", gate("and", a, b), gate("and", c, gate("xor", a, b))));
    assertExact(equations(96, majority), propagate, randomPoint(96));
  });

  it("compares a sparse polynomial over 128 inputs with its factored form", () => {
    const groups = times(100, () => times(4, () => random.below(128)));
    const flat = (gate) => groups.flatMap(([a, b, c, d]) => [gate("and", a, b), gate("and", a, c, d)]);
    const factored = (gate) => groups.map(([a, b, c, d]) => gate("and", a, gate("xor", b, gate("and", c, d))));
    const specification = equations(128, (gate) => [gate("xor", ...flat(gate))]);
    assertExact(specification, (gate) => [gate("xor", ...factored(gate))], randomPoint(128));
  });

  it("compares the AND of two random sums over 48 inputs with its products", () => {
    const sums = times(2, () => times(14, () => times(4, () => random.below(48))));
    const flat = (gate) => sums[0].flatMap((first) => sums[1].map((second) => gate("and", ...first, ...second)));
    const factors = (gate) => sums.map((sum) => gate("or", ...sum.map((product) => gate("and", ...product))));
    const specification = equations(48, (gate) => [gate("or", ...flat(gate))]);
    assertExact(specification, (gate) => [gate("and", ...factors(gate))], randomPoint(48));
  });

  it("follows equations 20,000 gates deep", () => {
    const chain = (step) => (gate) => [times(20_000, (index) => index % 40).reduce((a, b) => step(gate, a, b), 40)];
    const specification = equations(
      41,
      chain((gate, a, b) => gate("or", a, b)),
    );
    const byDeMorgan = chain((gate, a, b) => gate("xor", a, gate("and", gate("not", a), b)));
    assertExact(specification, byDeMorgan, randomPoint(41));
  });

  it("finds the one missing row of a long, wide table", () => {
    const space = createSpace(60, 1);
    const points = times(6000, () => randomPoint(60));
    const rows = (part, free) =>
      coverOf(
        space,
        part.map((point) => point.join("").slice(0, 60 - free) + "-".repeat(free) + "1"),
      );
    const [on, off] = [points.slice(0, 3000), points.slice(3000)];
    const table = { ...tableOf(rows(on, 0)), off: rows(off, 0), unlisted: "dontCare" };
    const cover = rows(on, 12);
    assert.equal(findCounterexample(table, plainSop(cover)), undefined);
    assert.deepEqual(findCounterexample(table, plainSop(filterCover(cover, (row) => row !== 1234))).point, on[1234]);
    assert.deepEqual(findCounterexample(table, plainSop(concatCovers(cover, rows([off[9]], 3)))).point, off[9]);
  });

  it("agrees with trying every input on lists of points, whichever row is changed", () => {
    const verdicts = { equal: 0, different: 0, byPoints: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const space = createSpace(7, 1 + random.below(3));
      // Other forms of so few inputs are painted.
      let form = randomForm(random, space);
      while (seed % 4 > 0 && form.kind !== "equations") form = randomForm(random, space);
      const inverted = times(space.outputs, () => !random.below(2));
      const rows = { on: [], off: [], dontCare: [] };
      const points = [...allPoints(space)];
      const values = points.map((point) => evaluateForm(form, point));
      for (let count = 0; count < 120; count++) {
        const cells = randomPoint(7).map((value) => (random.below(count % 10 ? 12 : 2) ? value : "-"));
        const inside = values.filter((_, at) =>
          cells.every((cell, input) => cell === "-" || cell === points[at][input]),
        );
        for (const set of ["on", "off"]) {
          const feeds = inverted.map((flag, output) =>
            inside.every((row) => (row[output] !== flag) === (set === "on")),
          );
          rows[set].push(cells.join("") + feeds.map(Number).join(""));
        }
      }
      const [set, row, column] = [random.pick(["on", "off"]), random.below(120), random.below(2) ? random.below(7) : 7];
      const changed = rows[set][row].split("");
      changed[column] = column < 7 ? random.pick(["0", "1", "-"]) : "1";
      rows[set][row] = changed.join("");
      if (!random.below(4)) rows.dontCare.push(rows[set][row]);
      const [on, off, dontCare] = Object.values(rows).map((texts) => coverOf(space, texts));
      const table = { ...tableOf(on, dontCare), off, unlisted: "dontCare", inverted };
      const isWrong = points.some((point, at) =>
        demandAt(table, point).some((demand, output) => demand === !values[at][output]),
      );
      assert.equal(findCounterexample(table, form) !== undefined, isWrong, `seed ${seed}`);
      if (form.kind === "equations") verdicts.byPoints += Number(splitOffPoints(table, form) !== undefined);
      verdicts[isWrong ? "different" : "equal"]++;
    }
    assert.ok(verdicts.equal > 30 && verdicts.different > 30 && verdicts.byPoints > 200, JSON.stringify(verdicts));
  });

  it("finds any one wrong point in a list of several blocks, for every kind of form", () => {
    for (let seed = 0; seed < 24; seed++) {
      const random = new Random(seed);
      const space = createSpace(random.pick([31, 32, 33]), 2);
      const form = randomForm(random, space);
      const points = [...new Map(times(1300, () => randomPoint(space.inputs)).map((point) => [point.join(""), point]))];
      const values = points.map(([, point]) => evaluateForm(form, point));
      const check = () => {
        const rows = (value) => points.map(([cells], at) => cells + values[at].map((own) => +(own === value)).join(""));
        const [on, off] = [true, false].map((value) => coverOf(space, rows(value)));
        return findCounterexample({ ...tableOf(on), off, unlisted: "dontCare" }, form);
      };
      assert.equal(check(), undefined);
      const [at, output] = [random.below(points.length), random.below(2)];
      const expected = (values[at][output] = !values[at][output]);
      assert.deepEqual(check(), { point: points[at][1], output, expected });
    }
  });

  it("finds any one wrong cell of a truth table that is compared with deep equations", () => {
    const random = new Random(3);
    const flat = equations(11, (gate, inputs) => {
      let level = inputs.slice(0, 3);
      for (const input of random.shuffle(inputs)) {
        const branch = (literal) => gate("and", literal, random.pick(level));
        level = times(40, () =>
          gate(random.pick(["or", "xor"]), branch(input), gate("not", branch(gate("not", input)))),
        );
      }
      return level.slice(0, 3);
    });
    const intermediates = flat.network.nodes.map((_, node) => ({ node })).slice(11);
    const form = { ...flat, network: { ...flat.network, intermediates } };
    const points = [...allPoints(form.space)];
    const values = points.map((point) => evaluateForm(form, point));
    const table = () => {
      const rows = points.map((point, at) => point.join("") + values[at].map(Number).join(""));
      return tableOf(
        coverOf(
          form.space,
          rows.filter((row) => !row.endsWith("000")),
        ),
      );
    };
    assert.equal(findWrongPoint(splitOffPoints(table(), form), form), undefined);
    for (let count = 0; count < 30; count++) {
      const [at, output] = [random.below(points.length), random.below(3)];
      const expected = (values[at][output] = !values[at][output]);
      assert.deepEqual(findCounterexample(table(), form), { point: points[at], output, expected });
      values[at][output] = !expected;
    }
  });

  it("drops from a long sum only products that a remaining one absorbs", () => {
    const random = new Random(5);
    const circuit = new Circuit(40);
    const product = (length) => circuit.and(times(length, () => 2 + random.below(80)));
    const terms = [
      ...times(300, () => product(1 + random.below(3))),
      ...times(5000, () => product(4 + random.below(3))),
    ];
    const kept = withoutAbsorbed(circuit, terms);
    const literalsOf = (term) => (term >> 1 > 40 ? [...operandsAt(circuit, term >> 1)] : [term]);
    const remaining = kept.map(literalsOf);
    assert.ok(kept.length < 0.8 * terms.length);
    for (const literals of terms.filter((term) => !kept.includes(term)).map(literalsOf)) {
      assert.ok(remaining.some((shorter) => shorter.every((literal) => literals.includes(literal))));
    }
  });

  it("refuses, and does not guess, when no engine finishes", () => {
    const multiplier = (offset) => (gate) => {
      let sums = times(20, (bit) => gate("and", bit + offset, 20 - offset));
      for (let row = 1; row < 20; row++) {
        let carry = gate("xor", 0, 0);
        sums = sums.map((sum, bit) => {
          if (bit < row) return sum;
          const term = gate("and", bit - row + offset, row + 20 - offset);
          const next = gate("xor", sum, term, carry);
          carry = gate("or", gate("and", sum, term), gate("and", carry, gate("or", sum, term)));
          return next;
        });
      }
      return [sums[19]];
    };
    const [ab, ba] = [equations(40, multiplier(0)), equations(40, multiplier(20))];
    assert.throws(() => findCounterexample(ab, ba, 5000), { name: "Refusal", message: /output 1 of 1/ });
  });

  it("refuses functions of different sizes", () => {
    const empty = (...sizes) => plainSop(coverOf(createSpace(...sizes), []));
    assert.throws(() => findCounterexample(empty(3, 1), empty(3, 2)), Refusal);
    assert.throws(() => findCounterexample(empty(1, 1, [3]), empty(1, 1, [4])), /an input of 4 values/);
  });

  it("imports nothing but the core data files", () => {
    const folder = join(__dirname, "../../../server/src/logic/proof");
    for (const file of readdirSync(folder)) {
      for (const [, path] of readFileSync(join(folder, file), "utf8").matchAll(/from "(.*)";/g)) {
        assert.match(
          path,
          /^\.\/[\w-]+$|^\.\.\/(bits|budget|cover|design|evaluate|form|limits|network|space|step-costs)$/,
          file,
        );
      }
    }
  });
});

describe("Solver", () => {
  it("satisfies hard formulas that have a solution", () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      const planted = times(120, () => random.below(2));
      const clauses = times(600, () =>
        random
          .shuffle([...planted.keys()])
          .slice(0, 3)
          .map((variable) => 2 * variable + random.below(2)),
      ).filter((clause) => clause.some((literal) => (literal & 1) === planted[literal >> 1]));
      const solver = new Solver(120, new Budget(), 1000);
      for (const clause of clauses) solver.add([...clause]);
      assert.ok(solver.solve([planted[0]]));
      assert.ok(clauses.every((clause) => clause.some((literal) => solver.isTrue(literal))));
    }
  });

  it("proves that seven pigeons need seven holes, across the forgetting of clauses", () => {
    const solver = new Solver(49, new Budget(), 2000);
    const sits = (pigeon, hole) => 2 * (7 * pigeon + hole);
    for (let pigeon = 0; pigeon < 7; pigeon++) {
      solver.add(times(7, (hole) => sits(pigeon, hole)));
      times(pigeon, (other) => times(7, (hole) => solver.add([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1])));
    }
    assert.equal(solver.solve(times(7, (pigeon) => sits(pigeon, 6) ^ 1)), false);
    assert.equal(solver.solve([]), true);
  });
});
