import assert from "node:assert/strict";
import { Budget } from "../../../server/src/logic/budget";
import { createCover } from "../../../server/src/logic/cover";
import { plainSop } from "../../../server/src/logic/form";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { CoverSearch } from "../../../server/src/synthesis/two-level/covering/local-search";
import { rowsOf } from "../../../server/src/synthesis/two-level/covers";
import { CellSearch } from "../../../server/src/synthesis/two-level/minterms/cell-search";
import { BASE_WEIGHT } from "../../../server/src/synthesis/two-level/minterms/cells";
import { minimizeCells, searchCells } from "../../../server/src/synthesis/two-level/minterms/minimize-cells";
import { PointList } from "../../../server/src/synthesis/two-level/minterms/point-list";
import { cellTableOf } from "../../../server/src/synthesis/two-level/minterms/tables";
import { assertImplements, coverOf, randomTable, tableOf } from "../../support/functions";

const range = (length) => [...Array(length).keys()];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const ascending = (numbers) => [...numbers].sort((first, second) => first - second);

/** Distinct rows over a few outputs, some with a dash, each ON, OFF or free at each output. */
function randomPoints(random) {
  const space = createSpace(9, 1 + random.below(3));
  const [on, off] = [[], []];
  for (const point of random.shuffle(range(256)).slice(0, 60)) {
    const inputs = point.toString(2).padStart(8, "0") + random.pick(["0", "1", "-"]);
    const demands = range(space.outputs).map(() => random.below(3));
    [on, off].forEach((rows, wanted) => {
      if (demands.includes(wanted)) rows.push(inputs + demands.map((demand) => Number(demand === wanted)).join(""));
    });
  }
  return { ...tableOf(coverOf(space, on)), off: coverOf(space, off), unlisted: "dontCare" };
}

const KINDS = {
  "a truth table"(random) {
    const specification = randomTable(random, { maxInputs: 8 });
    const inverted = specification.inverted.map(() => !random.below(3));
    return { specification, inverted, table: cellTableOf(rowsOf(new Problem(specification), inverted)) };
  },
  "a list of points"(random) {
    const specification = randomPoints(random);
    const table = new PointList(specification.on, specification.off, random.below(4));
    return { specification, inverted: specification.inverted, table };
  },
};

describe("the search among cells", () => {
  for (const [kind, draw] of Object.entries(KINDS)) {
    it(`keeps the counts and losses of a recount, on ${kind}`, () => {
      for (let seed = 0; seed < 40; seed++) {
        const random = new Random(seed);
        const { table } = draw(random);
        const search = new CellSearch(table, new Budget(), random);
        search.coverGreedily();
        for (let sweep = 0; sweep < 6; sweep++) {
          search.sweep(sweep > 0);
          const { state } = search;
          const slots = [...state.slots.subarray(0, state.size)];
          const cellsOf = (slot) => {
            const count = table.list(state.cubes, slot * table.words);
            return [...table.cells.subarray(0, count)].filter((cell) => table.demands[cell] === 0);
          };
          const counts = [...table.demands];
          for (const cell of slots.flatMap(cellsOf)) counts[cell]++;
          assert.deepEqual([...state.counts], counts, `seed ${seed}`);
          const uncovered = range(counts.length).filter((cell) => counts[cell] === 0);
          assert.deepEqual(ascending(state.uncovered.subarray(0, state.uncoveredCount)), uncovered);
          for (const slot of slots) {
            const own = cellsOf(slot).filter((cell) => counts[cell] === 1);
            assert.equal(state.losses[slot], sum(own.map((cell) => BASE_WEIGHT + state.extraWeights[cell])));
          }
          assert.equal(search.best.count, search.bestSize);
        }
      }
    });

    it(`has a right cover in hand whenever it stops, on ${kind}`, () => {
      for (let seed = 0; seed < 40; seed++) {
        const random = new Random(seed);
        const { specification, inverted, table } = draw(random);
        const covers = [];
        covers.push(minimizeCells(table, new Budget(), (cover) => covers.push(cover())));
        for (let slice = 0, checkpoint; slice < 3; slice++) {
          const known = covers.at(-1);
          const result = searchCells(table, known, checkpoint, new Budget(random.below(200)), random);
          assert.ok(result.cover.count <= known.count);
          checkpoint = result.checkpoint;
          covers.push(result.cover);
        }
        for (const cover of covers) assertImplements(specification, { ...plainSop(cover), inverted }, `seed ${seed}`);
      }
    });
  }

  it("covers a function that is never 1 with nothing", () => {
    const problem = new Problem(tableOf(createCover(createSpace(3, 2))));
    assert.equal(minimizeCells(cellTableOf(rowsOf(problem, [false, false])), new Budget()).count, 0);
  });
});

describe("the search of a covering table", () => {
  it("keeps the scores of a recount", () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const rows = range(40).map(() => ascending(random.shuffle(range(25)).slice(0, 2 + random.below(4))));
      const search = new CoverSearch(rows, 25, random);
      for (let run = 0; run < 3; run++) {
        const weights = Float64Array.from(range(25), () => 1 + random.below(3));
        search.run([], weights, random.below(200), Infinity);
        const chosen = [...search.chosen.items.subarray(0, search.chosen.size)];
        const counts = rows.map((row) => row.filter((column) => chosen.includes(column)).length);
        const scores = range(25).map((column) => {
          const decisive = Number(chosen.includes(column));
          return sum(
            rows.map((row, at) => (row.includes(column) && counts[at] === decisive ? search.penalties[at] : 0)),
          );
        });
        assert.deepEqual([[...search.coverCounts], [...search.scores]], [counts, scores], `seed ${seed}`);
      }
    }
  });
});
