import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { writeForm } from "../../../server/src/formats/write";
import { Budget } from "../../../server/src/logic/budget";
import { binaryLiteral, ONLY_ZERO } from "../../../server/src/logic/cover";
import { asForm } from "../../../server/src/logic/design";
import { DiagramStack } from "../../../server/src/logic/diagram/build";
import { Diagram } from "../../../server/src/logic/diagram/diagram";
import { productsByOutput } from "../../../server/src/logic/diagram/literals";
import { isTabular } from "../../../server/src/logic/diagram/truth-tables";
import { findCounterexample } from "../../../server/src/logic/proof/prove";
import { Random } from "../../../server/src/logic/random";
import { DEFAULT_OPTIONS, FORM_NAMES } from "../../../server/src/synthesis/core/options";
import { Problem } from "../../../server/src/synthesis/core/problem";
import { Portfolio } from "../../../server/src/synthesis/portfolio/portfolio";
import { runTask } from "../../../server/src/synthesis/portfolio/task";

/** Random rows. `cells` and `values` hold what a column of each side is drawn from. */
function table(seed, type, rows, [inputs, cells], [outputs, values]) {
  const random = new Random(seed);
  const draw = (length, from) => Array.from({ length }, () => random.pick([...from])).join("");
  const lines = Array.from({ length: rows }, () => `${draw(inputs, cells)} ${draw(outputs, values)}`);
  return readPla([`.i ${inputs}`, `.o ${outputs}`, `.type ${type}`, ...lines].join("\n"), { hints: false });
}

const dense = (seed) => table(seed, "f", 6000, [13, "0101010101010101-"], [3, "01"]);

/** The search is broken off at its first form, as a deadline would. */
function firstForm({ design }, form) {
  const options = { ...DEFAULT_OPTIONS, form, time: 0 };
  const deadline = new Error();
  let first;
  const report = (found) => {
    first = found;
    throw deadline;
  };
  assert.throws(
    () => runTask(new Problem(design.specification), options, new Portfolio(options).next(), report),
    deadline,
  );
  return first;
}

describe("the first form of a large table", () => {
  const tables = {
    "a truth table": () => dense(1),
    "a list of points": () => table(2, "fr", 4000, [70, "01"], [1, "01"]),
    "points with many outputs": () => table(3, "fr", 300, [40, "01"], [35, "01-"]),
  };
  for (const [kind, make] of Object.entries(tables)) {
    it(`is right and comes before the first task ends, in every form, for ${kind}`, () => {
      const source = make();
      for (const name of FORM_NAMES) {
        const form = firstForm(source, name);
        const written = asForm(readPla(writeForm(form, source), { hints: false }).design.specification);
        assert.equal(findCounterexample(source.design.specification, written), undefined, name);
        for (let row = 0; name === "pprm" && row < form.cover.count; row++) {
          for (let input = 0; input < form.space.inputs; input++) {
            assert.notEqual(binaryLiteral(form.cover, row, input), ONLY_ZERO);
          }
        }
      }
    });
  }

  it("is what the flat forms end with where the points are too scattered to expand", () => {
    const { specification } = tables["a list of points"]().design;
    for (const form of ["pprm", "fprm"]) {
      const options = { ...DEFAULT_OPTIONS, form, steps: 0 };
      const { candidate } = runTask(new Problem(specification), options, new Portfolio(options).next(), () => {});
      assert.equal(findCounterexample(specification, candidate.form), undefined);
      assert.ok(candidate.form.cover.count < 2200);
    }
  });

  it("has the same diagrams from its truth tables as from its products, in any order", () => {
    const cover = dense(4).design.specification.on;
    assert.ok(isTabular(cover));
    for (const operator of ["or", "xor"]) {
      const stack = new DiagramStack(new Diagram(new Random(5).shuffle([...Array(13).keys()]), new Budget()));
      stack.pushCover(cover, operator);
      for (const products of productsByOutput(cover)) stack.pushSum(products, operator);
      assert.deepEqual(stack.edges.slice(0, 3), stack.edges.slice(3));
    }
  });
});
