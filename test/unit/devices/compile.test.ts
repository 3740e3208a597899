import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { GALS } from "../../../server/src/devices/chips";
import { findDevice } from "../../../server/src/devices/devices";
import { fitDocument } from "../../../server/src/formats/chip-document";
import { decodeJedec } from "../../../server/src/formats/imports/jedec";
import { readPinList } from "../../../server/src/formats/pin-list";
import { writeForm } from "../../../server/src/formats/write";
import { misfitText } from "../../../server/src/jobs/compile";
import { compareAtPins } from "../../../server/src/jobs/worker/verify";
import { threeLevel } from "../../../server/src/logic/form";
import { Random } from "../../../server/src/logic/random";
import { AND_GATES } from "../../../server/src/synthesis/three-level/rules";
import { assertChipImplements, compileText, logicOf, parityText, plaText } from "../../support/chip-designs";
import { randomChipText, sound, tableText } from "../../support/chip-designs";
import { randomCover } from "../../support/functions";
import { randomForm } from "../../support/random-forms";
import { CASES, ROOT } from "../../support/product";

const KINDS = [{}, { enables: true }, { registers: true }, { registers: true, enables: true }];
const total = ({ products }) => Object.values(products).reduce((sum, count) => sum + count, 0);

function compiled(text, device = "gal16v8", settings = {}) {
  const result = compileText(text, device, settings);
  assert.ok(result.fits, result.fits || `${misfitText(result)}\n${text}`);
  assertChipImplements(text, result, logicOf(result));
  return result;
}

function refusal(text, device = "gal16v8", settings = {}) {
  const result = compileText(text, device, settings);
  assert.equal(result.fits, false, text);
  return misfitText(result);
}

describe("compiling for a GAL", () => {
  it("puts the counter on its stated pins, and says what the board must do", () => {
    const result = compiled(readFileSync(join(CASES, "gal-counter.pla"), "utf8"), "atf16v8");
    assert.deepEqual(result.pins, { clock: 1, count: 2, show: 3, q0: 19, q1: 18, carry: 17 });
    assert.deepEqual([result.mode, result.products, result.minimal], ["registered", { q0: 2, q1: 3, carry: 1 }, true]);
    assert.match(result.notes.join(" "), /Pin 11 .* tied low.*After power-up, q0 and q1 are 1/);
    const pin = (number) => result.pinout[number - 1];
    assert.deepEqual(pin(17), {
      pin: 17,
      role: "macrocell",
      signal: "carry",
      direction: "in-out",
      isRegistered: false,
    });
    assert.deepEqual(
      [pin(1).role, pin(10).role, pin(11).wiring, pin(12).direction],
      ["clock", "ground", "tie low", "none"],
    );
  });

  it("compiles the examples to the fewest products", () => {
    for (const name of ["address-decoder.pla", "decade-counter.pla"])
      assert.ok(compiled(readFileSync(join(ROOT, "examples", name), "utf8")).minimal, name);
  });

  for (const { id, name } of GALS) {
    it(`keeps function and pins on a ${name}, accepts all that fit does, and survives an import`, () => {
      let fitting = 0;
      for (let seed = 1000; seed < 1040; seed++) {
        const text = randomChipText(new Random(seed), id, KINDS[seed % KINDS.length]);
        const result = compileText(text, id);
        assert.ok(result.fits || !fitDocument(sound(text), findDevice(id)).fits, text);
        if (!result.fits) continue;
        fitting++;
        assertChipImplements(text, result, logicOf(result));
        for (const { name, number } of readPinList(sound(text).syntax).entries)
          assert.equal(result.pins[name], Number(number ?? result.pins[name]), text);
        assert.equal(new Set(Object.values(result.pins)).size, Object.keys(result.pins).length);
        const again = compiled(decodeJedec(result.text).text, id);
        assert.ok(compareAtPins(result.text, again.text).equal && total(again) <= total(result), text);
        if (seed % 10 === 0) assert.equal(compileText(text, id).text, result.text);
      }
      assert.ok(fitting > 25, `${fitting} fit`);
    });
  }

  it("gives an output the fewest products of either polarity, as a search of all covers finds them", () => {
    const cubes = Array.from({ length: 81 }, (_, code) => {
      const digits = [1, 3, 9, 27].map((weight) => Math.floor(code / weight) % 3);
      const holds = (point) => digits.every((digit, input) => digit === 2 || digit === ((point >> input) & 1));
      return [...Array(16).keys()].reduce((mask, point) => mask | (Number(holds(point)) << point), 0);
    });
    const covers = (on, usable, most) =>
      on === 0 || (most > 0 && usable.some((cube) => cube & on & -on && covers(on & ~cube, usable, most - 1)));
    const fewest = (on, off) =>
      [...Array(9).keys()].find((most) =>
        covers(
          on,
          cubes.filter((cube) => !(cube & off)),
          most,
        ),
      );
    const random = new Random(3);
    for (let round = 0; round < 40; round++) {
      const cells = Array.from({ length: 16 }, () => random.pick("000111-"));
      const [on, off] = ["1", "0"].map((cell) =>
        cells.reduce((mask, each, point) => mask | (Number(each === cell) << point), 0),
      );
      const rows = cells.map((cell, point) => `${[0, 1, 2, 3].map((input) => (point >> input) & 1).join("")} ${cell}`);
      const result = compiled(plaText("a b c d", "y", rows));
      assert.deepEqual([result.products.y, result.minimal], [Math.min(fewest(on, off), fewest(off, on)), true]);
    }
  });

  it("chooses a mode that leaves unused pins undriven, and names those that it cannot", () => {
    const small = compiled(plaText("a b", "y", ["11 1"]));
    assert.deepEqual([small.mode, logicOf(small).cells.length], ["complex", 1]);
    assert.equal(compiled(plaText("a b", "y z", ["11 10", "00 01"])).mode, "simple");
    const full = compiled(parityText(4));
    assert.deepEqual([full.mode, full.pins.y], ["simple", 16]);
    assert.deepEqual(full.notes, ["Pin 15, although unused, is driven at 1: simple mode leaves no choice."]);
    const feedsBack = plaText("a y", "y y.OE z", ["1- 110", "-1 001"], "#$ PINS 1 y:19");
    assert.equal(compiled(feedsBack).mode, "registered");
  });

  it("keeps free inputs off the clock and the enable, and gives every listed name a pin", () => {
    const inputs = "a b c d e f g h i j clk";
    const { pins } = compiled(plaText(inputs, "q.D", ["1111111111- 1"], "#$ PINS 2 spare led:12"));
    assert.deepEqual(
      [pins.clk, pins.led, Object.values(pins).includes(11), Object.keys(pins).length],
      [1, 12, false, 14],
    );
    assert.equal(compiled(plaText("a tick", "q.D q.C", ["1- 10", "-1 01"]), "gal22v10").pins.tick, 1);
  });

  it("gives the large macrocells of a 22V10 to the outputs that need them", () => {
    const levels = (bits) => [5, 4, 5, 2].map((count) => bits.slice(0, count).reduce((a, b) => a ^ b));
    const { pins } = compiled(tableText(5, "w x y z", levels), "gal22v10");
    assert.deepEqual([pins.w, pins.y].sort(), [18, 19]);
  });

  it("starts a 22V10's register at 0 unless the file asks, even where the other polarity is shorter", () => {
    const wide = (entry) => plaText("a b c d e f g h i", "q.D", ["#.phase 0", "111111111 1"], `#$ PINS 1 ${entry}`);
    assert.deepEqual(
      [compiled(wide("q"), "gal22v10").products, compiled(wide("q-"), "gal22v10").products],
      [{ q: 9 }, { q: 1 }],
    );
    assert.match(
      refusal(wide("q:23"), "gal22v10"),
      /needs 9 products, has 8.*pins 15 to 22 have enough.*needs 1 product.*write q- in/,
    );
    const idleReset = plaText("a b", "q.D q.AR q.AP", ["1- 100", "-1 001"]);
    assert.match(compileText(idleReset, "gal22v10").notes.join(), /q is 1/);
  });

  it("spends don't-cares on reading fewer pins, where the shortest sums read too many", () => {
    const rows = [".type fr", "111 1", "0-0 0", "100 0"];
    const result = compiled(plaText("a b c", "q.D", rows, "#$ PINS 1 c:11"));
    assert.deepEqual(
      logicOf(result)
        .cells[0].products.flat()
        .filter((literal) => literal >> 1 === 11),
      [],
    );
  });

  it("applies the active-low marks of a .tt2 file, and says so", () => {
    const result = compileText(readFileSync(join(CASES, "active-low-column.tt2"), "utf8"), "gal16v8");
    assert.deepEqual(logicOf(result).cells, [
      { pin: 16, isRegistered: false, inverted: true, enable: [[]], products: [[8, 10]] },
    ]);
    assert.match(result.notes[0], /active low/);
  });

  it("warns that a rewrite to equations may have cut a feedback", () => {
    const text = plaText("a y", "y_out", [".type equations", "y_out = a & y"]);
    assert.match(compiled(text).notes[0], /^y and y_out have a pin each/);
  });

  it("carries any name through the file for the programmer", () => {
    const text = plaText("CS* é%41 a:b __proto__ RD-", "y+", ["11111 1"]);
    const result = compiled(text);
    assert.match(result.text, /^[\x02\x03\r\n -~]*$/); // eslint-disable-line no-control-regex
    assert.deepEqual(sound(decodeJedec(result.text).text).design.names, sound(text).design.names);
  });

  for (const [device, inputs, outputs, rows, pins, message] of [
    ["gal16v8", "a", "y", ["1 1"], "y:2", /y is on pin 2, which is only an input: .* pins 12 to 19/],
    ["gal16v8", "a", "y", ["1 1"], "a:10", /a is on pin 10, which is ground/],
    ["gal22v10", "a", "y", ["1 1"], "a:24", /which is power/],
    ["gal16v8", "a", "y", ["1 1"], "a:21", /has pins 1 to 20/],
    ["gal16v8", "a", "y", ["1 1"], "a:19 y:19", /y is on pin 19, which a has already/],
    ["gal16v8", "a", "y", ["1 1"], "a:2 a:3", /a is on pin 2 already/],
    ["gal16v8", "a", "y", ["1 1"], "a:two", /a needs the number of a pin/],
    ["gal16v8", "a", "q.D", ["1 1"], "a:1", /pin 1 is only the clock in registered mode, which q.D needs/],
    ["gal20v8", "a", "q.D", ["1 1"], "a:13", /pin 13 only enables the registers/],
    ["gal22v10", "a clk", "q.D", ["1- 1"], "a:1", /a is on pin 1, which clk needs/],
    ["gal16v8", "a clk", "q.D", ["1- 1"], "clk:2", /clk is on pin 2, but the rising edge of pin 1/],
    ["gal16v8", "a b", "q.D q.C", ["1- 10", "-0 01"], "", /q.C must be one input/],
    ["gal22v10", "a b", "q.D q.C r.D r.C", ["1- 1110", "-1 0001"], "", /r.C must be a:/],
    ["gal16v8", "a b", "q.D q.OE", ["1- 10", "-1 01"], "", /q.OE must be the complement of one input/],
    ["gal16v8", "a b", "q.D q.OE", ["1- 10", "-0 01"], "b:3", /q.OE comes from b on pin 3, but a low level on pin 11/],
    ["gal16v8", "a b", "q.D q.OE r.D", ["1- 101", "-0 010"], "", /r.D needs r.OE to be the same as q.OE/],
    ["gal16v8", "a b", "q.D q.AR", ["1- 10", "-1 01"], "", /q.AR cannot be built: .* no reset or preset/],
    ["gal16v8", "a b", "q.D q.SP", ["1- 10", "-1 01"], "", /q.SP cannot be built: .*Make it part of q.D/],
    ["gal22v10", "a b", "q.D q.AR r.D", ["1- 101", "-1 010"], "", /r.D needs r.AR to be the same as q.AR/],
    ["gal22v10", "a b", "q.D q.AR r.D r.AP", ["1- 1011", "-1 0100"], "", /r.AP must be the same as q.AR/],
    ["gal22v10", "a b", "q.D q.AR", ["1- 11", "-1 01"], "", /q.AR needs 2 products, has 1/],
    ["gal22v10", "a b", "q.D q.AR", ["1- 10", "-1 01"], "q-", /q.AR cannot be built: .*q starts at 1/],
    ["gal22v10", "a b", "q.D q.AR q.AP", ["1- 101", "-1 010"], "", /q.AR cannot be built/],
    ["gal22v10", "a b", "y y.OE", ["1- 11", "-1 01"], "", /y.OE needs 2 products, has 1.*--split/],
    ["gal22v10", "a", "y y.OE", ["1 10"], "", /The design drives no pin/],
    ["gal22v10", "a", "y z.OE", ["1 11"], "", /z.OE enables nothing/],
    ["gal22v10", "a", "y y.AR", ["1 11"], "", /y.AR belongs to a register/],
    ["gal22v10", "a", "y y.D", ["1 11"], "", /y.D says what y says already/],
    ["gal22v10", "a", "q.T", ["1 1"], "", /q.T has the suffix .T, which no GAL serves/],
    ["gal22v10", "q.Q", "q.D", ["0 1"], "", /q.Q is no pin.*write q\./],
    ["gal16v8", "a", "b c d e f g h i j", ["1 111111111"], "", /The design needs 9 macrocells, has 8/],
    [
      "gal16v8",
      "a b c d e f g h i j k",
      "l m n o p q r s",
      ["11111111111 11111111"],
      "",
      /needs 9 macrocells.*1 output pin must.*GAL22V10/,
    ],
  ]) {
    it(`says of ${outputs} with pins "${pins}" on a ${device}: ${message.source}`, () => {
      const text = plaText(inputs, outputs, rows, `#$ PINS 0 ${pins}`);
      assert.match(refusal(text, device), message);
      assert.equal(fitDocument(sound(text), findDevice(device)).fits, false);
    });
  }

  it("says why no other mode serves, and counts the macrocells that fixed inputs take", () => {
    assert.match(
      refusal(parityText(4, "#$ PINS 1 x0:15")),
      /y needs 8 products, has 7.*Nor does simple mode serve: there x0 is an input on pin 15/,
    );
    const crowded = plaText("a", "b c d e f g h i j k", ["1 1111111111"], "#$ PINS 1 a:14");
    assert.match(refusal(crowded, "gal22v10"), /needs 11 macrocells, has 10: 1 output pin must serve for input/);
  });

  it("takes other dots for part of a name, and refuses a multiple-valued input", () => {
    assert.equal(compileText(plaText("a", "q.reg", ["1 1"]), "gal16v8").mode, "registered");
    assert.deepEqual(Object.keys(compileText(plaText("bus.0", "led.r", ["1 1"]), "gal16v8").pins), ["bus.0", "led.r"]);
    const ternary = readFileSync(join(CASES, "ternary-equal.pla"), "utf8");
    assert.match(refusal(ternary), /multiple-valued/);
    assert.equal(fitDocument(sound(ternary), findDevice("gal16v8")).fits, false);
  });
});

describe("a latch on a GAL", () => {
  const LATCH = ["11- 1", "0-1 1"];
  const productsOf = (result) => logicOf(result).cells.find(({ pin }) => pin === result.pins.y).products;

  it("keeps the product that holds its state", () => {
    const result = compiled(plaText("g d y", "y", [...LATCH, "-11 1"]));
    assert.equal(result.products.y, 3);
    assert.match(result.notes[0], /y is on a combinational loop.*kept as written\.$/);
    assert.match(compiled(plaText("g d y", "y", LATCH)).notes[0], /kept as written. They have a static hazard/);
  });

  it("is found through other outputs, and is never split", () => {
    const crossed = plaText("g d y z", "y z", ["11-- 10", "0--1 10", "-1-1 10", "--1- 01"]);
    assert.deepEqual(compiled(crossed).products, { y: 3, z: 1 });
    const parity = parityText(5).replace(".ob y", ".ob x0");
    assert.match(refusal(parity, "gal16v8", { split: true }), /x0 is on a combinational loop.*cannot be split/);
  });

  it("is made free of static hazards from a truth table", () => {
    let made = 0;
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const result = compiled(tableText(4, "y", () => random.below(3) > 0).replace("x3", "y"), "gal22v10");
      if (!/made free/.test(result.notes.join())) continue;
      made++;
      const pins = ["x0", "x1", "x2", "y"].map((name) => result.pins[name]);
      const holders = (point) =>
        productsOf(result).filter((product) =>
          product.every((literal) => ((point >> pins.indexOf(literal >> 1)) & 1) !== (literal & 1)),
        );
      for (let point = 0; point < 16; point++) {
        for (const [here, there] of [1, 2, 4, 8].map((bit) => [holders(point), holders(point ^ bit)]))
          assert.ok(
            here.length === 0 ||
              there.length === 0 ||
              here.some((product) => there.some((other) => `${other}` === `${product}`)),
            `seed ${seed}`,
          );
      }
    }
    assert.ok(made > 20);
  });

  it("is not made from don't-cares", () => {
    const result = compiled(plaText("a b y", "y", [".type fr", "111 1", "0-0 0", "-00 0"]));
    assert.deepEqual([result.notes, productsOf(result).flat().length], [[], 2]);
  });
});

describe("splitting", () => {
  const split = (text, device = "gal16v8", settings = {}) => compiled(text, device, { split: true, ...settings });
  const BRIEF = { steps: 1_200_000 };
  const shapeOf = ({ passes, parts }) => [passes, parts.length];

  it("is needed for six-input parity on a 16V8, and happens only when asked", () => {
    assert.match(refusal(parityText(6)), /y needs 32 products, has 8.*With --split/);
    const result = split(parityText(6));
    assert.deepEqual([...shapeOf(result), result.parts[0].outputs], [2, 1, ["y"]]);
    assert.ok(result.notes.includes(`Pin ${result.parts[0].pin} must stay unconnected.`));
    assert.equal(split(parityText(6)).text, result.text);
    assert.deepEqual(shapeOf(split(parityText(4))), [1, 0]);
  });

  it("takes 4 + 4 products for five-input parity, and the fewest parts for more", () => {
    const five = split(parityText(5));
    assert.deepEqual([five.products.y, five.parts[0].products], [4, 4]);
    assert.deepEqual(shapeOf(split(parityText(7))), [2, 1]);
    assert.deepEqual(shapeOf(split(parityText(9), "gal22v10")), [2, 1]);
  });

  it("takes a third pass only where two cannot serve", () => {
    // With an enable a macrocell has 7 products, which hold the parity of 3 signals: two passes reach 9 inputs.
    const parity = (inputs) => tableText(inputs, "y y.OE", (bits) => [bits.reduce((a, b) => a ^ b), bits[0]]);
    assert.deepEqual(shapeOf(split(parity(9), "gal20v8", BRIEF)), [2, 3]);
    assert.deepEqual(shapeOf(split(parity(10), "gal20v8", BRIEF)), [3, 4]);
  });

  it("shares a part between outputs, and leaves the outputs that fit their one pass", () => {
    const adder = tableText(8, "s0 s1 s2 s3 s4", (_, point) =>
      [0, 1, 2, 3, 4].map((bit) => (((point & 15) + (point >> 4)) >> bit) & 1),
    );
    assert.deepEqual(
      split(adder).parts.map(({ outputs }) => outputs),
      [["s2", "s3", "s4"]],
    );
  });

  it("finds the two sums of a three-level function in its truth table", () => {
    const sum = (products) => (bits) =>
      products.some((product) => product.every((input) => bits[Math.abs(input) - 1] === Number(input > 0)));
    const g1 = sum([
      [1, 2, -3],
      [4, -5, 6],
      [-1, 7, 8],
      [3, 5, -8],
      [-2, -4, -7],
    ]);
    const g2 = sum([
      [1, -4, 8],
      [2, 5, 7],
      [-3, -6, -8],
      [-1, 4, -7],
    ]);
    assert.deepEqual(shapeOf(split(tableText(8, "y", (bits) => g1(bits) !== g2(bits)))), [2, 2]);
  });

  it("serves an enable and a register too, and says when it cannot", () => {
    assert.deepEqual(shapeOf(split(plaText("a b", "y y.OE", ["1- 11", "-1 01"]))), [2, 1]);
    assert.deepEqual(shapeOf(split(parityText(6).replace(".ob y", ".ob x0.D"), "gal22v10")), [2, 1]);
    const crowded = tableText(5, "a b c d e f g y", (bits) => [...bits, 0, 1, bits.reduce((a, b) => a ^ b)]);
    assert.match(refusal(crowded, "gal16v8", { split: true }), /No macrocell is spare/);
  });

  it("compiles every form that fit accepts, with no steps to search", () => {
    let cascades = 0;
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const source = sound(plaText("a b c d e f g h", seed % 4 ? "y z" : "y.D y.OE", []));
      const { space } = source.design.specification;
      const [g1, g2] = [10, 10].map((rows) => randomCover(random, space, rows, 45));
      const form =
        seed % 2 ? threeLevel(g1, g2, [random.pick(AND_GATES), random.below(16)]) : randomForm(random, space);
      const [text, { id }] = [writeForm(form, source), GALS[seed % GALS.length]];
      if (fitDocument(sound(text), findDevice(id)).fits) cascades += Number(split(text, id, { steps: 1 }).passes > 1);
    }
    assert.ok(cascades >= 3, `${cascades}`);
  });

  it("feeds an output back where the file's equations share it", () => {
    const equations = [".type equations", "y = a & b | c & d | e & f", "z = y & (g & h | i & j | k & l | !g & !i)"];
    const text = plaText("a b c d e f g h i j k l", "y z", equations);
    assert.equal(fitDocument(sound(text), findDevice("gal16v8")).outputs[1].status, "cascades");
    const result = compileText(text, "gal16v8", { split: true });
    assert.deepEqual(
      [...shapeOf(result), result.notes.includes("Splitting gives z 2 passes through the array.")],
      [2, 0, true],
    );
  });
});
