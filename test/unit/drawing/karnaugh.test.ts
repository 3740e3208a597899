import assert from "node:assert/strict";
import { Drawing } from "../../../server/src/drawing/drawing";
import { karnaughMap } from "../../../server/src/drawing/karnaugh/map";
import { describeCell, describeLoop, describeRule } from "../../../server/src/drawing/karnaugh/words";
import { asForm } from "../../../server/src/logic/design";
import { demandAt, evaluateForm, productHolds } from "../../../server/src/logic/evaluate";
import { threeLevel } from "../../../server/src/logic/form";
import { applyGate } from "../../../server/src/logic/gate";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { allPoints, coverOf, designOf, randomTable, truthTable } from "../../support/functions";
import { designFrom } from "../../support/pla-files";
import { randomForm } from "../../support/random-forms";

const draw = (design) => new Drawing(design, { nameLength: 14 });
const mapOf = (text, output = 0) => karnaughMap(draw(designFrom(text)), output);
const cellsOf = (map) => map.cells.flat(2);
const picture = (map) => map.cells.map((rows) => rows.map((row) => row.map(({ value }) => +value).join("")).join(" "));

/** What a reader finds at a point, going by the headings alone. */
function lookUp(map, point) {
  const [panel, down, across] = [map.panels, map.down, map.across].map(({ inputs, codes }) =>
    codes.findIndex((code) => code.every((value, at) => point[inputs[at]] === value)),
  );
  const isIn = ({ start, length }, position) => position >= start && position < start + length;
  const holds = (piece) => piece.panel === panel && isIn(piece.down, down) && isIn(piece.across, across);
  const around = map.loops.flatMap((loop) => loop.pieces.filter(holds).map(() => loop));
  return { cell: map.cells[panel][down][across], around };
}

function* randomMaps(seed) {
  const random = new Random(seed);
  for (let trial = 0; trial < 400; trial++) {
    const multipleValued = trial % 4 >= 3 || trial % 8 === 2;
    const space = multipleValued ? createSpace(random.below(3), 2, [3, 5]) : createSpace(1 + random.below(8), 2);
    const specification = trial % 2 ? randomForm(random, space) : randomTable(random, { multipleValued });
    const drawing = draw(designOf(specification));
    for (let output = 0; output < specification.space.outputs; output++) {
      const map = karnaughMap(drawing, output);
      if (typeof map !== "string") yield { drawing, specification, map, label: `trial ${trial}, output ${output}` };
    }
  }
}

describe("a Karnaugh map", () => {
  const maps = [...randomMaps(1)];

  it("is tried on every kind of file and every size", () => {
    const kinds = maps.map(({ specification: { kind, unlisted } }) => unlisted ?? kind);
    const expected = ["dontCare", "equations", "esop", "off", "on", "sop", "three-level"];
    assert.deepEqual([...new Set(kinds)].sort(), expected);
    const sizes = new Set(maps.map(({ map }) => cellsOf(map).length));
    for (const size of [2, 4, 8, 16, 32, 64, 15, 60]) assert.ok(sizes.has(size), `${size} cells`);
  });

  it("has the function's value, or its don't-care, in the cell of every point", () => {
    for (const { specification, map, label } of maps) {
      for (const point of allPoints(specification.space)) {
        assert.equal(lookUp(map, point).cell.value, demandAt(specification, point)[map.output], label);
      }
    }
  });

  it("has loops that cover exactly their products, and give the circuit by the map's rule", () => {
    for (const { drawing, specification, map, label } of maps.filter(({ map }) => map.sums)) {
      const isWhole = map.omissions.length === 0;
      for (const point of allPoints(specification.space)) {
        const { cell, around } = lookUp(map, point);
        assert.ok(around.length === cell.loops.length && around.every((loop) => cell.loops.includes(loop)), label);
        assert.equal(new Set(around.map(({ lane }) => lane)).size, around.length, label);
        for (const loop of map.loops) {
          for (const row of loop.rows) {
            const holds = productHolds(drawing.stage.products, row, point);
            if (isWhole || holds) assert.equal(around.includes(loop), holds, label);
          }
        }
        const [g1, g2] = [0, 1].map((side) => {
          const count = around.filter((loop) => loop.side === side).length;
          return map.sums.operator === "xor" ? count % 2 === 1 : count > 0;
        });
        assert.equal(applyGate(map.sums.gate, g1, g2), evaluateForm(asForm(specification), point)[map.output], label);
      }
    }
  });

  it("puts neighbours side by side, and opens a loop at both edges where it wraps around", () => {
    const corners = mapOf(".i 4\n.o 1\n-0-0 1\n1111 1\n");
    assert.deepEqual(corners.across.codes.map((code) => code.join("")).join(" "), "00 01 11 10");
    assert.deepEqual(picture(corners), ["1001 0000 0010 1001"]);
    const ends = (run) => `${run.isOpenBefore ? "<" : "["}${run.start}${run.isOpenAfter ? ">" : "]"}`;
    assert.deepEqual(
      corners.loops.map(({ pieces }) => pieces.map(({ down, across }) => ends(down) + ends(across))),
      [["<0]<0]", "<0][3>", "[3><0]", "[3>[3>"], ["[2][2]"]],
    );
    const six = mapOf(".i 6\n.o 1\n-1---- 1\n101111 1\n");
    assert.deepEqual(
      six.loops.map(({ pieces }) => pieces.map(({ panel, down }) => `${panel}${ends(down)}`)),
      [["1[0]", "3[0]"], ["2[2]"]],
    );
  });

  it("leaves out the inputs of a truth table that make no difference", () => {
    const table = truthTable(9, 2, (x) => (x[1] ^ (x[4] & x[8])) | ((x.reduce((a, b) => a + b) & 1) << 1));
    const drawing = draw(designOf(table));
    const map = karnaughMap(drawing, 0);
    assert.deepEqual([map.inputs, picture(map)], [[1, 4, 8], ["0010 1101"]]);
    assert.deepEqual(map.loops.map(({ rows }) => rows.length).join(), "64,64,64,64");
    assert.match(map.omissions[0], /read 9 inputs. Those that make no difference are left out/);
    assert.equal(karnaughMap(drawing, 1), "The rows of f1 read 9 inputs, and a map has room for 6.");
    const equation = mapOf(".i 8\n.o 1\n.type equations\nf0 = x0 ^ (x1 & x2 & x3 & x4 & x5 & x6 & x7 & !x1)\n");
    assert.match(equation, /^The equation of f0 reads 8 inputs/);
    const nested = mapOf(".i 8\n.o 1\n.type equations\nf0 = x7 & (x7 | x1 & x2 & x3 & x4 & x5 & x6 & x0)\n");
    assert.deepEqual([nested.inputs, picture(nested), nested.loops], [[7], ["01"], []]);
  });

  it("says why there is none", () => {
    assert.equal(mapOf(".i 2\n.o 2\n-- 10\n", 0), "f0 is always 1, so it needs no map.");
    assert.equal(mapOf(".i 2\n.o 2\n.type fr\n-- 1~\n", 1), "f1 is always a don't-care, so it needs no map.");
    assert.match(mapOf(".mv 3 0 9 8 1\n100000000 10000000 1\n"), /take 72 combinations of values.*room for 64/);
  });

  it("says how its loops give the output, for each of the 16 gates", () => {
    const space = createSpace(2, 1);
    for (let gate = 1; gate < 15; gate++) {
      const drawing = draw(designOf(threeLevel(coverOf(space, ["1- 1"]), coverOf(space, ["-1 1"]), [gate])));
      const rule = describeRule(drawing, karnaughMap(drawing, 0)).split(": ")[1];
      for (const [x0, x1] of allPoints(space)) {
        const region = ["neither", "g1 alone", "g2 alone", "both"][x0 + 2 * x1];
        const single = `(${x0 ? "in" : "outside"} g1|${x1 ? "in" : "outside"} g2)\\.`;
        assert.equal(new RegExp(`in ${region}|${single}`).test(rule), applyGate(gate, x0 > 0, x1 > 0), rule);
      }
    }
  });

  it("puts its cells and loops in words", () => {
    const drawing = draw(designFrom(".i 2\n.o 1\n.ilb a b\n.type dr\n1- 0\n01 -\n"));
    const map = karnaughMap(drawing, 0);
    assert.equal(describeRule(drawing, map), "The loops cover the 0s of f0: it is their sum, inverted.");
    assert.equal(describeLoop(drawing, map, map.loops[0]), "Row 1: a");
    assert.deepEqual(
      cellsOf(map)
        .slice(0, 3)
        .map((cell) => describeCell(drawing, map, cell)),
      ["f0 is 1 at a 0, b 0", "f0 is a don't-care at a 0, b 1", "f0 is 0 at a 1, b 0\nRow 1: a"],
    );
  });
});
