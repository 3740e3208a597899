import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { coverLiterals } from "../../../server/src/logic/cost";
import { allowsValue } from "../../../server/src/logic/cover";
import { buildDiagrams } from "../../../server/src/logic/diagram/build";
import { Diagram } from "../../../server/src/logic/diagram/diagram";
import { productsByOutput } from "../../../server/src/logic/diagram/literals";
import { demandAt } from "../../../server/src/logic/evaluate";
import { flatSum } from "../../../server/src/logic/formula/formula";
import { Random } from "../../../server/src/logic/random";
import { createSpace, valueCount } from "../../../server/src/logic/space";
import { expandDiagrams, expansionCost } from "../../../server/src/synthesis/core/expansion";
import { FormulaRewriter } from "../../../server/src/synthesis/reed-muller/anf/rewrite";
import { Simplifier } from "../../../server/src/synthesis/reed-muller/anf/simplifier";
import { Exchange } from "../../../server/src/synthesis/reed-muller/dual/exchange";
import { EsopAnnealer } from "../../../server/src/synthesis/reed-muller/esop/anneal";
import { forEachPolarity, negateInputs } from "../../../server/src/synthesis/reed-muller/flat/polarity";
import { Samples } from "../../../server/src/synthesis/reed-muller/samples";
import { allPoints, assertImplements, randomCover, tableOf } from "../../support/functions";

const range = (length) => [...Array(length).keys()];
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const onesOf = (bits) => bits.toString(2).replaceAll("0", "").length;
const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => ordersOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

// A function of five inputs is its truth table, in the 32 bits of a number.
const INPUTS = 5;
const tableWhere = (holds) => range(32).reduce((table, point) => table | (Number(holds(point)) << point), 0);
const INPUT_TABLES = range(INPUTS).map((input) => tableWhere((point) => (point >> input) & 1));
const productTable = (product) =>
  product.reduce((table, literal) => table & (INPUT_TABLES[literal >> 1] ^ -(literal & 1)), -1);
const sumTable = (products) => products.reduce((table, product) => table ^ productTable(product), 0);
const randomProducts = (random, count) => productsByOutput(randomCover(random, createSpace(INPUTS, 1), count))[0];

function edgeOfTable(diagram, table) {
  const minterms = range(32).filter((point) => (table >> point) & 1);
  const productAt = (point) => diagram.product(range(INPUTS).map((input) => 2 * input + (~(point >> input) & 1)));
  return minterms.reduce((edge, point) => diagram.or(edge, productAt(point)), 0);
}

describe("after random moves, a recount from scratch agrees with", () => {
  it("the ESOP annealer's literals, and the price of each exorlink", () => {
    /** A cube as the set of values of each variable, the outputs last. */
    const cubesOf = (cover) =>
      range(cover.count).map((row) =>
        range(cover.space.inputs + 1).map((variable) =>
          total(
            range(valueCount(cover.space, variable)).map((value) => allowsValue(cover, row, variable, value) << value),
          ),
        ),
      );
    const differences = (first, second) => range(first.length).filter((at) => first[at] !== second[at]);
    const savings = new Set();
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const space = createSpace(4, 2, seed % 2 ? [3] : []);
      const start = randomCover(random, space, 24);
      const annealer = new EsopAnnealer(start, undefined, random, new Budget(seed * 100 + 50));
      assert.equal(coverLiterals(annealer.anneal()), annealer.bestLiterals);
      const { pool, link } = annealer;
      for (let move = 0; move < 60; move++) {
        if (!link.pair(random.below(pool.cover.count), 4)) continue;
        link.plan();
        const cubes = cubesOf(pool.cover);
        const [first, second] = [cubes[link.firstRow], cubes[link.secondRow]];
        const others = cubes.filter((cube) => cube !== first && cube !== second);
        const linked = (order) =>
          order.map((variable, place) =>
            first.map((values, at) =>
              at === variable ? values ^ second[at] : order.slice(0, place).includes(at) ? second[at] : values,
            ),
          );
        const savingOf = (cube) => Math.max(0, ...others.map((other) => 2 - differences(cube, other).length));
        const savedBy = (order) => total(linked(order).map(savingOf));
        const variables = differences(first, second);
        const chosen = range(link.distance).map((place) => link.variables[link.order[place]]);
        const literalsIn = (some) =>
          total(some.map((cube) => variables.filter((at) => at < 4 && cube[at] !== 3).length));
        assert.deepEqual(chosen.toSorted(), variables);
        assert.equal(link.saved, savedBy(chosen));
        assert.equal(link.saved, Math.max(...ordersOf(variables).map(savedBy)));
        assert.equal(link.addedLiterals, literalsIn(linked(chosen)) - literalsIn([first, second]));
        savings.add(link.saved);
        if (link.distance - 2 - link.saved <= 1) link.apply();
        assert.equal(pool.literals, coverLiterals(pool.cover));
        for (const row of range(pool.cover.count)) {
          assert.equal(pool.signatures[row], pool.signatureOf(pool.cover.data, row * space.words));
        }
      }
      assertImplements({ kind: "esop", space, cover: start }, { kind: "esop", space, cover: pool.cover });
    }
    assert.ok([0, 1, 2].every((saving) => savings.has(saving)));
  });

  it("the polarity searches' terms and literals", () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const perOutput = seed % 2 === 0;
      const specification = tableOf(randomCover(random, createSpace(INPUTS, 3), 10));
      const rows = new Map(
        [...allPoints(specification.space)].map((point) => [
          total(point.map((bit, at) => bit << at)),
          demandAt(specification, point),
        ]),
      );
      /** A monomial's coefficient is the parity of the points below it. */
      const recount = (negated) => {
        const monomials = range(3).flatMap((output) =>
          range(32).filter(
            (monomial) =>
              range(32).filter((point) => (point & ~monomial) === 0 && rows.get(point ^ negated)[output]).length % 2,
          ),
        );
        const counted = perOutput ? monomials : [...new Set(monomials)];
        return [counted.length, total(counted.map(onesOf))];
      };
      let expansion = expandDiagrams(buildDiagrams(specification, new Budget()), [], perOutput);
      let negated = 0;
      for (let move = 0; move < 15; move++) {
        const input = random.below(INPUTS);
        expansion = negateInputs(expansion, [input]);
        negated ^= 1 << input;
        assert.deepEqual(expansionCost(expansion, perOutput), recount(negated));
      }
      const seen = new Set();
      forEachPolarity(expansion, perOutput, (changed, cost) => {
        assert.deepEqual(cost, recount(negated ^ changed));
        seen.add(changed);
      });
      assert.equal(seen.size, 32);
    }
  });

  it("the ANF search's literals, depth and function", () => {
    /** The depth is that of two-input gates which always join the two shallowest operands. */
    const recount = ({ op, signal, inverted, parts }) => {
      if (op === "signal") return { literals: 1, depth: 0, mask: 1 << signal, table: INPUT_TABLES[signal] ^ -inverted };
      const counts = parts.map(recount);
      const depths = counts.map(({ depth }) => depth);
      while (depths.sort((a, b) => a - b).length > 1) depths.splice(0, 2, depths[1] + 1);
      return {
        literals: total(counts.map(({ literals }) => literals)),
        depth: depths[0] ?? 0,
        mask: counts.reduce((all, { mask }) => all | mask, 0),
        table:
          counts.reduce((all, { table }) => (op === "and" ? all & table : all ^ table), op === "and" ? -1 : 0) ^
          -inverted,
      };
    };
    let changes = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const diagram = new Diagram(range(INPUTS), new Budget());
      const simplifier = new Simplifier(diagram, random);
      simplifier.usable = range(INPUTS);
      const rewriter = new FormulaRewriter(simplifier, 30);
      const care = seed % 3 ? random.word() | random.word() : -1;
      let formula = flatSum(
        seed % 2 ? "or" : "xor",
        randomProducts(random, 14).filter((product) => product.length > 1),
      );
      const wanted = recount(formula).table & care;
      for (let move = 0; move < 60 && formula.literals > 0; move++) {
        // Unlike the search, this takes every move, however far uphill.
        const change = (site, siteCare) => rewriter.move(site, siteCare, move % 4 === 0);
        const next = rewriter.changeSite(formula, edgeOfTable(diagram, care), 2 + random.below(20), false, change);
        if (next.literals !== formula.literals) changes++;
        formula = next;
        const { literals, depth, mask, table } = recount(formula);
        assert.deepEqual([formula.literals, formula.depth, formula.mask], [literals, depth, mask]);
        assert.equal(simplifier.edgeOf(formula), edgeOfTable(diagram, table));
        assert.equal(table & care, wanted);
      }
    }
    assert.ok(changes > 100, `${changes} changes`);
  });

  it("the dual-logic exchange on which products each output needs", () => {
    /** Whether the XORs of some columns that miss the OFF set cover the ON set, by listing them all. */
    const serves = (columns, [on, off]) => {
      const sums = columns.reduce(
        (all, column) => new Set([...all, ...[...all].map((sum) => sum ^ column)]),
        new Set([0]),
      );
      return [...sums].reduce((missed, sum) => (sum & off ? missed : missed & ~sum), on) === 0;
    };
    let changes = 0;
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      const diagram = new Diagram(range(INPUTS), new Budget());
      const products = randomProducts(random, 7);
      const pinned = [randomProducts(random, 2)];
      const sets = range(2).map(() => {
        const somePart = () => sumTable(products.filter(() => random.below(2)));
        const [table, care] = [
          somePart() | (somePart() ^ sumTable(pinned[0])),
          random.word() | random.word() | random.word(),
        ];
        return [table & care, ~table & care];
      });
      const outputs = sets.map((pair) => {
        const [on, off] = pair.map(() => new Samples(INPUTS));
        on.addAll(diagram, edgeOfTable(diagram, pair[0]));
        off.addAll(diagram, edgeOfTable(diagram, pair[1]));
        return { on, off, pinned };
      });
      const exchange = new Exchange(products, outputs, random, new Budget());
      for (let move = 0; move < 150 && exchange.live.length > 0; move++) {
        const isChanged = exchange.trade(8, 50);
        if (isChanged) changes++;
        else if (move % 10 > 0) continue;
        const columns = [...exchange.products().map(productTable), sumTable(pinned[0])];
        sets.forEach((pair, output) => {
          const needed = exchange.live.map((_, at) => !serves(columns.toSpliced(at, 1), pair));
          assert.deepEqual(
            exchange.live.map((slot) => exchange.spans[output].needs(slot)),
            needed,
          );
          const table = exchange.parts()[output].reduce((sum, part) => sum | sumTable(part), 0);
          assert.deepEqual([table & pair[0], table & pair[1]], [pair[0], 0]);
        });
      }
    }
    assert.ok(changes > 50, `${changes} changes`);
  });
});
