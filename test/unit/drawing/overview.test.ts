import assert from "node:assert/strict";
import { Drawing } from "../../../server/src/drawing/drawing";
import { Overview } from "../../../server/src/drawing/overview";
import { textWidth } from "../../../server/src/drawing/pen";
import { Random } from "../../../server/src/logic/random";
import { createSpace } from "../../../server/src/logic/space";
import { exportDesigns } from "../../support/export-designs";
import { coverOf, designOf, randomCover, tableOf } from "../../support/functions";

const SIZE = { width: 600, height: 480 };
const origins = { lineCount: 99_999, ofCube: (_, row) => ({ first: row, last: row }), ofEquation: () => undefined };
const draw = (design) => new Drawing(design, { nameLength: 14, origins });
const whole = ({ width, height }) => ({ x: 0, y: 0, width, height });

/** In pixels. */
function labelsOf(overview) {
  const { shapes } = overview.paint();
  return shapes
    .filter(({ style }) => /^(name|note)/.test(style))
    .map(({ style, text, transform }) => {
      const [x, y] = /\((\S+) (\S+)\)/
        .exec(transform)
        .slice(1, 3)
        .map((at) => at * overview.scale);
      const size = overview.scale * (/scale\((\S+)\)/.exec(transform)?.[1] ?? 1);
      const length = 0.9 * textWidth(text);
      const before = style.includes("middle") ? length / 2 : style.includes("end") ? length : 0;
      const box = transform.includes("rotate")
        ? [x - 5, y + before - length, x + 5, y + before]
        : [x - before, y - 5, x - before + length, y + 5];
      return { text, size, box };
    });
}

describe("an overview", () => {
  const random = new Random(3);
  const table = (inputs, outputs, rows) => designOf(tableOf(randomCover(random, createSpace(inputs, outputs), rows)));
  const designs = [
    ...exportDesigns(),
    { label: "long", design: table(14, 14, 30_000) },
    { label: "wide", design: table(2000, 500, 20) },
    { label: "long and wide", design: table(130, 90, 2000) },
  ];

  it("has labels of full size, inside the view and clear of each other, at every zoom", () => {
    for (const { label, design } of designs) {
      const drawing = draw(design);
      for (const share of [1, 0.3]) {
        const [width, height] = [drawing.width * share, drawing.height * share];
        const shown = { x: (drawing.width - width) / 2, y: (drawing.height - height) / 2, width, height };
        const overview = new Overview(drawing, shown, SIZE);
        assert.doesNotMatch(JSON.stringify(overview.paint()), /NaN|undefined|Infinity|null/, label);
        const labels = labelsOf(overview);
        assert.ok(share < 1 || labels.length > 1, label);
        labels.forEach(({ text, size, box: [left, top, right, bottom] }, index) => {
          assert.ok(Math.abs(size - 1) < 0.01, label);
          assert.ok(left >= 0 && top >= 0 && right <= SIZE.width && bottom <= SIZE.height, `${label}: ${text}`);
          const meets = ({ box }) => box[0] < right && left < box[2] && box[1] < bottom && top < box[3];
          assert.equal(labels.slice(0, index).find(meets)?.text, undefined, `${label}: ${text}`);
        });
      }
    }
  });

  it("names every input and output that has room, and stays small however long the file", () => {
    const { design } = designs.find(({ label }) => label === "long");
    const overview = new Overview(draw(design), whole(draw(design)), SIZE);
    const texts = labelsOf(overview).map(({ text }) => text);
    for (const name of [...design.names.inputs, ...design.names.outputs]) assert.ok(texts.includes(name), name);
    assert.ok(JSON.stringify(overview.paint()).length < 300_000);
  });

  it("shades where the dots are, and leads back to those rows", () => {
    const rows = Array.from({ length: 3000 }, (_, row) => (row >= 1000 && row < 1500 ? "1- 01" : "-- 10"));
    const drawing = draw(designOf(tableOf(coverOf(createSpace(2, 2), rows))));
    const overview = new Overview(drawing, whole(drawing), SIZE);
    const { path } = overview.paint().shapes.find(({ style }) => style.trim() === "shade shade4");
    const [x, y, width, height] = /^M(\S+) (\S+)h(\S+)v([\d.]+)h\S+z$/
      .exec(path)
      .slice(1)
      .map((at) => at * overview.scale);
    const [first, last] = [y, y + height].map((at) => overview.pointAt(x + width / 2, at));
    const rowY = (index) => drawing.locate({ kind: "row", index }).y;
    const band = rowY(25) - rowY(0);
    assert.ok(Math.abs(first.y - rowY(1000)) < band && Math.abs(last.y - rowY(1500)) < band);
    assert.ok(Math.abs(first.x - (drawing.locate({ kind: "input", index: 0 }).x - 6)) < 1, "the true line of x0");
  });
});
