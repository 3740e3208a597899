import assert from "node:assert/strict";
import { findDevice } from "../../../server/src/devices/devices";
import { chipProblems, documentPinout } from "../../../server/src/formats/chip-document";
import { readPinList } from "../../../server/src/formats/pin-list";
import { readPla } from "../../../server/src/formats/read";
import { Random } from "../../../server/src/logic/random";
import { parityText, plaText, randomChipText } from "../../support/chip-designs";

const GAL = findDevice("gal16v8");

describe("the pin list", () => {
  const entriesOf = (inputs, ...lines) => {
    const text = plaText(inputs, "q.D", [], ...lines);
    const at = (range) => range && text.slice(range.start, range.end);
    return readPinList(readPla(text).syntax).entries.map(({ name, number, hasMinus, nameRange, numberRange }) => {
      assert.deepEqual([at(nameRange).replace(".D", ""), at(numberRange)], [name, number]);
      return [name, hasMinus ? "minus" : [], number ?? []].flat().join(" ");
    });
  };

  it("has names with or without a sign and a number", () => {
    assert.deepEqual(entriesOf("a b", "#$ PINS 4 a+:2  b q-:19\tclk:1 # the clock"), [
      "a 2",
      "b",
      "q minus 19",
      "clk 1",
    ]);
    assert.deepEqual(entriesOf("a", "#$PINS a:02 q.D:19"), ["a 02", "q 19"]);
  });

  it("leaves a sign or a colon to a name that has it", () => {
    assert.deepEqual(entriesOf("RD- a:b", "#$ PINS 2 RD-:2 a:b"), ["RD- 2", "a:b"]);
  });

  it("runs over several lines, and ends at another pragma", () => {
    assert.deepEqual(entriesOf("a b", "#$ PINS 1 a:2", "# remark", "#$ PINS 1 b:3"), ["a 2", "b 3"]);
    assert.deepEqual(entriesOf("a b", "#$ PINS 2 a:2", "#$ b", "#$ q:19", "#$ other words"), ["a 2", "b", "q 19"]);
    assert.deepEqual(entriesOf("a b", "#$ PINS 9 a:2", "#$ NODES 1 n:30", "# PINS 1 b:3"), ["a 2"]);
  });
});

describe("a document on a GAL", () => {
  const underlined = (text, device = GAL) =>
    chipProblems(readPla(text), device).map(({ range }) => text.slice(range.start, range.end));

  it("has a problem on each name or pin that the device cannot serve", () => {
    assert.deepEqual(underlined(plaText("a q.Q", "q.D z.OE", [], "#$ PINS 2 a:10 q:3")).sort(), [
      "a:10",
      "q.Q",
      "q:3",
      "z.OE",
    ]);
    const reset = plaText("a b", "q.D q.AR", ["1- 10", "-1 01"], "#$ PINS 1 a:1");
    assert.deepEqual(underlined(reset), ["q.AR", "a:1"]);
    assert.deepEqual([underlined(reset, findDevice("gal22v10")), underlined(reset, findDevice("xpla3"))], [[], []]);
  });

  it("has none for a sum that minimizing may mend, or while the file has errors", () => {
    assert.deepEqual([underlined(parityText(5)), underlined(".i 2\n.o 1\n.ob y.OE\n1 1\n")], [[], []]);
  });

  it("has a pinout before it is compiled", () => {
    const pinout = documentPinout(readPla(plaText("a b", "q.D", ["11 1"], "#$ PINS 3 a:12 b q:19")), GAL);
    const used = pinout.filter(({ direction }) => direction !== "none").map((pin) => Object.values(pin).join(" "));
    assert.deepEqual(used, [
      "1 clock in false",
      "11 enable in false tie low",
      "12 macrocell a in false",
      "19 macrocell q out true",
    ]);
    assert.deepEqual(
      [documentPinout(readPla("?"), GAL).length, documentPinout(readPla("?"), findDevice("xpla3"))],
      [20, undefined],
    );
  });

  it("survives any edit", () => {
    for (let seed = 0; seed < 400; seed++) {
      const random = new Random(seed);
      const whole = randomChipText(random, "gal22v10", { registers: true, enables: true });
      const at = random.below(whole.indexOf("#.phase"));
      const text =
        whole.slice(0, at) + random.pick(["", ":", "-", "1", ".", " ", "y0", "99"]) + whole.slice(at + random.below(3));
      for (const device of [GAL, findDevice("gal22v10")]) {
        for (const { range } of chipProblems(readPla(text), device)) assert.ok(range.end > range.start, text);
        assert.equal(documentPinout(readPla(text), device).length, device.chip.pins);
      }
    }
  });
});
