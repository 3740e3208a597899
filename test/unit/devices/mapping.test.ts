import assert from "node:assert/strict";
import { findDevice } from "../../../server/src/devices/devices";
import { mapToMacrocells } from "../../../server/src/devices/mapping";
import { asForm } from "../../../server/src/logic/design";
import { evaluateForm } from "../../../server/src/logic/evaluate";
import { applyGate, GATE_XOR } from "../../../server/src/logic/gate";
import { firstBit } from "../../../server/src/logic/space";
import { exportDesigns } from "../../support/export-designs";
import { allPoints } from "../../support/functions";

function runMacrocells({ cells, firstFeedback, outputs }, space, point) {
  const signals = [];
  point.forEach((value, input) => {
    if (input < space.binaryInputs) signals[input] = value === 1;
    else signals[firstBit(space, input) + value] = true;
  });
  const holds = ({ literals }) => literals.every((literal) => Number(signals[literal >> 1] ?? 0) !== (literal & 1));
  cells.forEach(({ sum, joined, gate }, cell) => {
    const value = sum.some(holds);
    signals[firstFeedback + cell] = gate === undefined ? value : applyGate(gate, value, joined.some(holds));
  });
  return outputs.map((cell) => signals[firstFeedback + cell]);
}

describe("a circuit mapped to macrocells", () => {
  const designs = exportDesigns().filter(({ design }) => design.specification.space.inputs <= 6);

  for (const id of ["generic", "xpla3", "xc9500xl"]) {
    it(`computes each output, up to its polarity, with the gates of ${id}`, () => {
      for (const { label, design } of designs) {
        const form = asForm(design.specification);
        const mapping = mapToMacrocells(form, findDevice(id).block?.joinsProduct);
        const polarities = new Set();
        for (const point of allPoints(form.space)) {
          const expected = evaluateForm(form, point);
          const actual = runMacrocells(mapping, form.space, point);
          polarities.add(actual.map((value, output) => value === expected[output]).join());
        }
        assert.equal(polarities.size, 1, label);
        assert.equal(new Set(mapping.outputs).size, form.space.outputs, label);
        for (const { joined, gate } of mapping.cells) {
          assert.ok(id === "generic" || joined.length <= 1, label);
          assert.ok(id !== "xc9500xl" || (gate ?? GATE_XOR) === GATE_XOR, label);
        }
      }
    });
  }
});
