import assert from "node:assert/strict";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { hasBit } from "../../../server/src/logic/bits";
import { feedsOutput } from "../../../server/src/logic/cover";
import { contains } from "../../../server/src/logic/cover-algebra/cubes";
import { demandAt, evaluateCover } from "../../../server/src/logic/evaluate";
import { threeLevel } from "../../../server/src/logic/form";
import { applyGate } from "../../../server/src/logic/gate";
import { Random } from "../../../server/src/logic/random";
import { rulesFor } from "../../../server/src/synthesis/three-level/rules";
import { G1, G2 } from "../../../server/src/synthesis/three-level/search/counterexamples";
import { kick } from "../../../server/src/synthesis/three-level/search/kicks";
import { NO_GAIN } from "../../../server/src/synthesis/three-level/search/moves";
import { bitsOf, everyPoint } from "../../../server/src/synthesis/three-level/search/points";
import { Sample } from "../../../server/src/synthesis/three-level/search/sample";
import { SearchState } from "../../../server/src/synthesis/three-level/search/state";
import { idleBitsOf } from "../../../server/src/synthesis/three-level/search/support";
import { WeightedSearch } from "../../../server/src/synthesis/three-level/search/weighted-search";
import { WrongRegions } from "../../../server/src/synthesis/three-level/search/wrong-regions";
import { compactSets } from "../../../server/src/synthesis/two-level/covers";
import { randomCover, randomTable } from "../../support/functions";

/** The error of each cell, from nothing but the form and the table: how many of its two sums must flip. */
function recountErrors(table, state) {
  const { space, sample } = state;
  const { g1, g2, gates } = state.snapshot();
  return Array.from({ length: sample.count }, (_, index) => {
    const point = Array.from({ length: space.inputs }, (_, input) =>
      Math.max(
        0,
        bitsOf(space, input).findIndex((bit) => hasBit(sample.points, index * space.outputWord, bit)),
      ),
    );
    const [first, second] = [g1, g2].map((sum) => evaluateCover(sum, point));
    return demandAt(table, point).map((demand, output) => {
      const isRightAfter = (flip1, flip2) =>
        applyGate(gates[output], first[output] !== flip1, second[output] !== flip2) === demand;
      if (demand === undefined || isRightAfter(false, false)) return 0;
      return isRightAfter(true, false) || isRightAfter(false, true) ? 1 : 2;
    });
  });
}

function recountCost(table, state) {
  const { cells, sample } = state;
  const weightOf = (point, output) => 1 + cells.extraWeight[32 * output * sample.stride + point];
  return recountErrors(table, state)
    .flatMap((errors, point) => errors.map((error, output) => error * weightOf(point, output)))
    .reduce((sum, cost) => sum + cost, 0);
}

/** Visits a search at a few moments of a walk with random kicks. */
function alongRandomWalks(visit) {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const table = randomTable(random, { multipleValued: seed % 4 === 0 });
    const { space } = table;
    const rules = rulesFor({ form: "three-level", sharedProducts: seed % 2 === 0 });
    const sets = compactSets(new Problem(table));
    const sample = new Sample(sets, everyPoint(space, [...Array(space.inputs).keys()]), 0);
    const state = new SearchState(sample, rules, 40);
    const search = new WeightedSearch(state, random, idleBitsOf(sets));
    const [g1, g2] = [0, 1].map(() => randomCover(random, space, 3));
    state.load(
      threeLevel(
        g1,
        g2,
        table.inverted.map(() => random.pick(rules.gates)),
      ),
    );
    for (let round = 0; round < 5; round++) {
      kick(state, random);
      for (let step = random.below(12); step > 0 && state.cells.wrongSpotCount > 0; step--) search.step(4);
      visit({ table, state, search, random, label: `seed ${seed}, round ${round}` });
    }
  }
}

describe("the three-level search, after random moves", () => {
  it("knows the wrong cells that a recount finds", () => {
    alongRandomWalks(({ table, state, label }) => {
      const { cells, sample } = state;
      const spots = new Set();
      recountErrors(table, state).forEach((errors, point) =>
        errors.forEach((error, output) => {
          assert.equal(hasBit(cells.wrong, output * sample.stride, point), error > 0, label);
          if (error > 0) spots.add(output * sample.stride + (point >> 5));
        }),
      );
      assert.deepEqual(new Set(cells.wrongSpots.subarray(0, cells.wrongSpotCount)), spots, label);
    });
  });

  it("is refuted by tautology checks at just the outputs and points where a recount finds it wrong", () => {
    const verdicts = new Set();
    alongRandomWalks(({ table, state, label }) => {
      const sets = compactSets(new Problem(table));
      if (sets.off) return;
      const { space, sample } = state;
      const errors = recountErrors(table, state);
      const { g1, g2, gates } = state.snapshot();
      gates.forEach((gate, output) => {
        const refuter = new WrongRegions(sets, output, (region) => {
          const inside = errors.filter((_, point) =>
            contains(space.outputWord, region, 0, sample.points, point * space.outputWord),
          );
          assert.ok(inside.length > 0 && inside.every((cells) => cells[output] > 0), label);
        });
        refuter.begin(gate);
        for (const [list, sum] of [
          [G1, g1],
          [G2, g2],
        ]) {
          for (let row = 0; row < sum.count; row++)
            if (feedsOutput(sum, row, output)) refuter.push(list, sum.data, row * space.words);
        }
        const isWrong = errors.some((cells) => cells[output] > 0);
        assert.equal(refuter.search(space.full, 0, 3) > 0, isWrong, label);
        verdicts.add(isWrong);
      });
    });
    assert.equal(verdicts.size, 2);
  });

  it("gives each move the gain that a recount after it finds", () => {
    const tried = new Set();
    alongRandomWalks(({ table, state, search: { gains, moves }, random, label }) => {
      const check = (kind, gain, move) => {
        const before = recountCost(table, state);
        move();
        assert.equal(gain, before - recountCost(table, state), `${kind}, ${label}`);
        if (gain !== 0) tried.add(kind);
      };
      if (state.count === 0) return;
      const { space } = state;
      const slot = random.pick(state.liveSlots());
      const bit = random.pick(bitsOf(space, random.below(space.inputs)));
      gains.survey(slot);
      if (!state.allows(slot, bit)) check("raise", gains.ofRaising(slot, bit, NO_GAIN), () => state.raise(slot, bit));
      else if (moves.mayLower(slot, bit)) check("lower", gains.ofLowering(bit, NO_GAIN), () => state.lower(slot, bit));
      const column = random.below(2 * space.outputs);
      if (state.mayFeed(slot, column)) {
        check("join", gains.ofColumn(slot, column, true, NO_GAIN), () => state.connect(slot, column));
        check("leave", gains.ofColumn(slot, column, false, NO_GAIN), () => state.disconnect(slot, column));
      }
      check("remove", gains.ofRemoving(slot, NO_GAIN), () => state.removeCube(slot));
    });
    assert.equal(tried.size, 5);
  });
});
