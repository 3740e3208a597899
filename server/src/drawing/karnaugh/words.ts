// A map in words, for its caption, its tooltips and screen readers.
import { applyGate } from "../../logic/gate";
import { describeGate, shapeOfGate } from "../../logic/gate-shape";
import { grouped } from "../../logic/wording";
import type { Drawing } from "../drawing";
import type { KarnaughMap, Loop, MapCell } from "./map";

/** By the bit of a gate's truth table. */
const REGIONS = ["in neither", "in g1 alone", "in g2 alone", "in both"];

/** How the loops give the cells. */
export function describeRule({ design }: Drawing, { sums, output }: KarnaughMap): string {
  if (!sums) return "";
  const name = design.names.outputs[output];
  const isInverted = applyGate(sums.gate, false, false);
  if (sums.operator === "xor") {
    return `${name} is an XOR of products: ${Number(!isInverted)} in an odd number of loops.`;
  }
  if (sums.rows.length === 1) {
    return isInverted
      ? `The loops cover the 0s of ${name}: it is their sum, inverted.`
      : `The loops cover the 1s of ${name}.`;
  }
  const shape = shapeOfGate(sums.gate);
  const side = shape.reads.indexOf(true) + 1;
  const regions =
    shape.kind === "buffer"
      ? `${isInverted ? "outside" : "in"} g${side}`
      : REGIONS.filter((_, bit) => (sums.gate >> bit) & 1).join(", or ");
  return `${name} is ${describeGate(shape)}: 1 where a cell is ${regions}.`;
}

/** Such as "Line 12", or "Line 12 and 3 more". */
function placeOfLoop(drawing: Drawing, { rows }: Loop): string {
  return drawing.placeOf(rows[0]) + (rows.length > 1 ? ` and ${grouped(rows.length - 1)} more` : "");
}

export function describeLoop(drawing: Drawing, { inputs, sums }: KarnaughMap, loop: Loop): string {
  const sum = sums?.rows.length === 2 ? `; in g${loop.side + 1}` : "";
  return `${placeOfLoop(drawing, loop)}: ${drawing.describeProduct(loop.rows[0], inputs)}${sum}`;
}

export function describeCell(drawing: Drawing, map: KarnaughMap, { point, value, loops }: MapCell): string {
  const { names } = drawing.design;
  const where = map.inputs.map((input) => `${names.inputs[input]} ${drawing.valueName(input, point[input])}`);
  const what = `${names.outputs[map.output]} is ${value === undefined ? "a don't-care" : Number(value)}`;
  return [`${what} at ${where.join(", ")}`, ...loops.map((loop) => describeLoop(drawing, map, loop))].join("\n");
}
