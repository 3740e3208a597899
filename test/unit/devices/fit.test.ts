import assert from "node:assert/strict";
import { DEVICES, findDevice, optionsForDevice } from "../../../server/src/devices/devices";
import { fitDesign } from "../../../server/src/devices/fit";
import { fitDocument } from "../../../server/src/formats/chip-document";
import { readPla } from "../../../server/src/formats/read";
import { threeLevel } from "../../../server/src/logic/form";
import { GATE_AND, GATE_G1, GATE_OR, GATE_XNOR, GATE_XOR } from "../../../server/src/logic/gate";
import { createSpace } from "../../../server/src/logic/space";
import { plaText, sound } from "../../support/chip-designs";
import { readCase } from "../../support/export-designs";
import { coverOf, designOf, tableOf, truthTable } from "../../support/functions";

const fit = (specification, id) => fitDesign(designOf(specification), findDevice(id));
const statuses = ({ outputs }) => outputs.map(({ status }) => status);

/** For each output, as many products as `sizes` says. No two are equal. */
function sums(sizes, inputs = 8, first = 0) {
  let next = first;
  const column = (output) => sizes.map((_, other) => Number(other === output)).join("");
  const rows = sizes.flatMap((size, output) =>
    Array.from({ length: size }, () => (next++).toString(2).padStart(inputs, "0") + column(output)),
  );
  return coverOf(createSpace(inputs, sizes.length), rows);
}

const table = (sizes, inputs?) => tableOf(sums(sizes, inputs));
const joined = (g1, g2, gate) => threeLevel(sums([g1]), sums([g2], 8, 128), [gate]);

describe("devices", () => {
  it("are found by id, in any case", () => {
    for (const device of DEVICES) assert.equal(findDevice(device.id.toUpperCase()), device);
    assert.deepEqual([findDevice("ATF16V8").id, findDevice("atf22v10").id], ["gal16v8", "gal22v10"]);
    assert.equal(findDevice("pal16l8"), undefined);
    assert.equal(findDevice("constructor"), undefined);
  });

  it("give the search their macrocell and their cost", () => {
    const options = (id) => optionsForDevice(findDevice(id));
    assert.deepEqual(options("generic"), { form: "three-level" });
    assert.deepEqual(options("xpla3").macrocell, { joinsProduct: "any" });
    assert.deepEqual(options("gal22v10").macrocell, { joinsProduct: "never" });
    assert.deepEqual([options("coolrunner2").sharedProducts, options("coolrunner2").perOutput], [true, false]);
    assert.deepEqual([options("max7000").sharedProducts, options("max7000").perOutput], [false, true]);
  });
});

describe("a fit", () => {
  it("takes 2 products for a counter bit with one product on the XOR, where the table borrows", () => {
    const device = findDevice("xc9500xl");
    const [asTable] = fitDesign(readCase("counter-bit.pla"), device).outputs;
    assert.deepEqual([asTable.status, asTable.products, asTable.fitsOneMacrocell], ["borrows", 7, false]);
    const space = createSpace(7, 1);
    const form = threeLevel(coverOf(space, ["-111111 1"]), coverOf(space, ["1------ 1"]), [GATE_XOR]);
    const [output] = fit(form, "xc9500xl").outputs;
    assert.deepEqual([output.status, output.products, output.fitsOneMacrocell], ["fits", 2, true]);
  });

  it("says why five-input parity does not fit a GAL16V8", () => {
    const parity = truthTable(5, 1, (point) => point.reduce((sum, bit) => sum ^ bit));
    const { fits, outputs, note } = fit(parity, "gal16v8");
    assert.equal(fits, false);
    assert.match(outputs[0].message, /^needs 16 products, has 8: .*no XOR gate and cannot borrow/);
    assert.match(note, /as it is written/);
    assert.match(fit(parity, "xpla3").note, /estimate.*does not route/);
    assert.match(fit(joined(4, 2, GATE_XOR), "gal16v8").outputs[0].message, /^needs an XOR gate/);
  });

  for (const [id, own, limit] of [
    ["coolrunner2", 56, 56],
    ["xpla3", 48, 48],
    ["xc9500xl", 5, 90],
    ["max7000", 5, 20],
    ["atf15xx", 5, 40],
    ["ispmach4000", 5, 80],
    ["gal16v8", 8, 8],
    ["gal20v8", 8, 8],
    ["gal22v10", 16, 16],
  ]) {
    it(`holds ${limit} products in one output of ${id}, and no more`, () => {
      assert.deepEqual(statuses(fit(table([own]), id)), ["fits"]);
      assert.deepEqual(statuses(fit(table([limit]), id)), [limit > own ? "borrows" : "fits"]);
      assert.equal(fit(table([limit]), id).fits, true);
      const { fits, outputs } = fit(table([limit + 1]), id);
      assert.equal(fits, false);
      assert.ok(outputs[0].message.startsWith(`needs ${limit + 1} products, has ${limit}: `));
    });
  }

  it("counts a product once in a PLA, and for each output in a PAL", () => {
    const shared = tableOf(coverOf(createSpace(2, 3), ["11 111", "00 110"]));
    assert.equal(fit(shared, "coolrunner2").usage.products.used, 2);
    assert.equal(fit(shared, "max7000").usage.products.used, 5);
    assert.deepEqual(fit(table([30, 27]), "coolrunner2").problems, ["needs 57 products, has 56"]);
  });

  it("gives each gate of a PLA a product of its own", () => {
    const space = createSpace(2, 2);
    const form = threeLevel(coverOf(space, ["1- 11", "01 11"]), coverOf(space, ["-0 11"]), [GATE_XOR, GATE_XOR]);
    assert.equal(fit(form, "coolrunner2").usage.products.used, 4);
  });

  it("counts a lender as used only where lending takes its sum", () => {
    assert.equal(fit(table([11, 6]), "xc9500xl").usage.macrocells.used, 2);
    assert.equal(fit(table([11, 6]), "max7000").usage.macrocells.used, 5);
    assert.deepEqual(fit(table(new Array(9).fill(6)), "max7000").problems, ["needs 18 macrocells, has 16"]);
  });

  it("assigns the uneven macrocells of a GAL22V10 at best", () => {
    assert.equal(fit(table([8, 16, 9, 14, 12, 15, 13, 11, 10, 1]), "gal22v10").fits, true);
    const crowded = fit(table([16, 15, 16]), "gal22v10");
    assert.deepEqual(statuses(crowded), ["fits", "fits", "overflows"]);
    assert.match(crowded.outputs[2].message, /^needs 16 products, has 14: .*other outputs take the larger/);
    assert.equal(crowded.outputs[2].fitsOneMacrocell, true);
  });

  it("spends a GAL's output pins on inputs beyond the dedicated ones", () => {
    assert.equal(fit(table([1, 1, 1, 1], 14), "gal16v8").fits, true);
    assert.match(fit(table([1, 1, 1, 1], 15), "gal16v8").problems[0], /^needs 9 macrocells, has 8: 5 output pins/);
    assert.match(fit(table([1], 17), "gal16v8").outputs[0].message, /^needs 17 inputs, has 16/);
  });

  it("counts only the inputs that are read, and a line for each value of a multiple-valued one", () => {
    const cover = coverOf(createSpace(3, 1, [3]), ["1-- 100 1", "0-- 011 1"]);
    assert.equal(fit(tableOf(cover), "xpla3").usage.inputs.used, 4);
  });

  it("spends a second macrocell, and an input, on a gate that the device lacks", () => {
    const cases = [
      ["coolrunner2", joined(3, 1, GATE_XOR), 1],
      ["coolrunner2", joined(1, 3, GATE_XOR), 1],
      ["coolrunner2", joined(3, 2, GATE_XOR), 2],
      ["coolrunner2", joined(3, 2, GATE_AND), 2],
      ["coolrunner2", joined(3, 2, GATE_OR), 1],
      ["coolrunner2", joined(3, 2, GATE_G1), 1],
      ["coolrunner2", joined(3, 1, 0b0010), 2],
      ["xpla3", joined(3, 1, 0b0010), 1],
      ["gal16v8", joined(3, 0, GATE_XOR), 1],
      ["generic", joined(3, 2, GATE_XOR), 1],
    ];
    for (const [id, form, macrocells] of cases) {
      const result = fit(form, id);
      const expected = [[macrocells === 1 ? "fits" : "cascades"], macrocells, 7 + macrocells];
      assert.deepEqual([statuses(result), result.usage.macrocells.used, result.usage.inputs.used], expected, id);
    }
  });

  it("leaves a GAL16V8 all 8 products when it feeds back, unless that is from pin 15 or 16", () => {
    const [cascade] = fit(joined(8, 2, GATE_AND), "gal16v8").outputs;
    assert.deepEqual([cascade.status, cascade.available], ["cascades", 16]);
    assert.match(cascade.message, /compile needs --split/);
    assert.match(fit(joined(9, 2, GATE_AND), "gal16v8").outputs[0].message, /^needs 9 products, has 8: /);
    const rows = Array.from({ length: 8 }, (_, row) => `${row.toString(2).padStart(3, "0")}1 01`);
    const onPin = (pin) => {
      const text = plaText("a b c y", "y z", ["11-- 10", ...rows], `#$ PINS 1 y:${pin}`);
      return fitDocument(sound(text), findDevice("gal16v8")).fits;
    };
    assert.deepEqual([12, 13, 14, 15, 16, 17, 18, 19].map(onPin), [true, true, true, false, false, true, true, true]);
  });

  it("spends a second macrocell on an inverted XOR, where a macrocell has either a product or a polarity", () => {
    const macrocells = (id) => fitDesign(readCase("inverted-xor.pla"), findDevice(id)).outputs[0].macrocells;
    assert.deepEqual(["atf15xx", "max7000", "ispmach4000", "xc9500xl", "coolrunner2"].map(macrocells), [2, 2, 2, 1, 1]);
    const [output] = fitDesign(readCase("inverted-xor.pla"), findDevice("atf15xx")).outputs;
    assert.deepEqual([output.status, output.fitsOneMacrocell], ["cascades", false]);
    assert.match(output.message, /cannot invert the result/);
    const space = createSpace(3, 1);
    const withLiteral = threeLevel(coverOf(space, ["11- 1", "00- 1"]), coverOf(space, ["--1 1"]), [GATE_XNOR]);
    assert.equal(fit(withLiteral, "atf15xx").outputs[0].fitsOneMacrocell, true);
  });

  it("chains the XORs of equations, and builds an intermediate once", () => {
    const text = ".i 4\n.o 2\n.ilb a b c d\n.ob f g\n.type equations\nt = a ^ b\nf = t & c\ng = t ^ c ^ d\n";
    const result = fitDesign(readPla(text).design, findDevice("xc9500xl"));
    assert.deepEqual(
      result.outputs.map(({ macrocells }) => macrocells),
      [2, 3],
    );
    assert.equal(result.usage.macrocells.used, 4);
  });

  it("stays linear in a chain whose stages each read the last one twice", () => {
    const stages = Array.from({ length: 60 }, (_, stage) => `c${stage + 1} = c${stage} & a | c${stage} & b | a & !b`);
    const text = [".i 3", ".o 1", ".ilb a b c0", ".ob c60", ".type equations", ...stages].join("\n");
    const { usage, outputs } = fitDesign(readPla(text).design, findDevice("xc9500xl"));
    assert.deepEqual([usage.macrocells.used, usage.products.used], [60, 180]);
    assert.match(outputs[0].message, /^needs 60 macrocells, has 18: /);
  });

  it("judges a circuit that is many times a GAL by its totals alone", () => {
    const chain = fit({ kind: "esop", space: createSpace(12, 1), cover: sums([3000], 12) }, "gal22v10");
    assert.deepEqual([chain.fits, chain.problems.includes("needs 2999 macrocells, has 10")], [false, true]);
    assert.match(fit(table([5000], 13), "gal16v8").outputs[0].message, /^needs 5000 products, has 8/);
  });

  it("survives JSON on every device", () => {
    for (const device of DEVICES) {
      for (const name of ["constant-outputs.pla", "no-rows.pla", "grain-v1.pla", "ternary-equal.pla"]) {
        const result = fitDesign(readCase(name), device);
        assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
      }
    }
  });
});
