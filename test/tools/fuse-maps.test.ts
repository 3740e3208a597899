import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { behaviours, readWithJedutil } from "../../bench/jedutil";
import { CHIPS, findChip, GALS } from "../../server/src/devices/chips";
import { decodeJedec } from "../../server/src/formats/imports/jedec";
import { Random } from "../../server/src/logic/random";
import { assertChipImplements, compileText, jedecText, logicOf, parityText } from "../support/chip-designs";
import { plaText, randomChipText, randomFuses } from "../support/chip-designs";
import { CASES, ROOT } from "../support/product";

const KINDS = [{}, { enables: true }, { registers: true }, { registers: true, enables: true }];

function assertJedutilAgrees(text, device, settings = {}) {
  const result = compileText(text, device, settings);
  assert.ok(result.fits, text);
  const logic = readWithJedutil(result.text, findChip(device));
  assertChipImplements(text, result, logic);
  return logic;
}

describe("a compiled fuse map, as jedutil reads it", () => {
  for (const chip of GALS) {
    it(`does what random designs say, on a ${chip.name} in every mode and both polarities`, () => {
      const seen = new Set();
      for (let seed = 0; seed < 120; seed++) {
        const text = randomChipText(new Random(seed), chip.id, KINDS[seed % KINDS.length]);
        const result = compileText(text, chip.id);
        // jedutil prints a row without literals as it prints no row.
        if (!result.fits || logicOf(result).cells.some(({ products }) => products[0]?.length === 0)) continue;
        const logic = readWithJedutil(result.text, chip);
        assertChipImplements(text, result, logic);
        for (const { pin, isRegistered, inverted, enable } of logic.cells.filter(
          ({ products }) => products.length > 0,
        )) {
          const isRead = logic.cells.some(({ products }) => products.flat().some((literal) => literal >> 1 === pin));
          if (isRead) seen.add(`${result.mode} ${isRegistered} ${inverted}`);
          if (enable[0]?.length > 0) seen.add(`${result.mode} ${isRegistered} enable`);
        }
      }
      const expected = chip.modes.flatMap(({ name, registers, hasEnableRow }) =>
        (registers.length > 0 ? [false, true] : [false]).flatMap((isRegistered) =>
          [false, true, ...(hasEnableRow ? ["enable"] : [])].map((variant) => `${name} ${isRegistered} ${variant}`),
        ),
      );
      assert.deepEqual([...seen].sort(), expected.sort());
    });

    it(`does what the examples and a split parity say, on a ${chip.name}`, () => {
      const withoutPins = (path) => readFileSync(path, "utf8").replace(/^#\$ PINS.*/gm, "");
      for (const name of ["address-decoder.pla", "decade-counter.pla"])
        assertJedutilAgrees(withoutPins(join(ROOT, "examples", name)), chip.id);
      assertJedutilAgrees(parityText(6), chip.id, { split: true });
      assertJedutilAgrees(parityText(9), chip.id, { split: true });
    });
  }

  it("has the counter on its stated pins", () => {
    const { cells } = assertJedutilAgrees(readFileSync(join(CASES, "gal-counter.pla"), "utf8"), "gal16v8");
    const kinds = cells.map(({ pin, isRegistered }) => `${pin} ${isRegistered}`);
    assert.deepEqual(kinds, ["17 false", "18 true", "19 true"]);
  });

  // The array holds the complement of the register, so a toggle reads its own even column in one polarity only.
  for (const [entry, literal] of [
    ["q:14", "rf14 := rf14"],
    ["q-:14", "/rf14 := rf14"],
  ]) {
    it(`toggles a 22V10's register ${entry} as ${literal}`, () => {
      const text = plaText("q", "q.D", ["0 1"], `#$ PINS 1 ${entry}`);
      assertJedutilAgrees(text, "gal22v10");
      const row = /^L05412 ([01]+)/m.exec(compileText(text, "gal22v10").text)[1];
      assert.deepEqual([row.indexOf("0"), row.lastIndexOf("0")], [38, 38]);
    });
  }

  it("is found wrong when its source is another", () => {
    const [right, wrong] = ["11 1", "10 1"].map((row) => plaText("a b", "y", [row]));
    const result = compileText(wrong, "gal16v8");
    assert.throws(() => assertChipImplements(right, result, readWithJedutil(result.text, GALS[0])), /y is wrong/);
  });
});

describe("an imported fuse map", () => {
  for (const chip of CHIPS) {
    it(`is read as jedutil reads it, for random fuses of a ${chip.name}`, () => {
      for (let seed = 0; seed < 25; seed++) {
        const text = jedecText(randomFuses(new Random(seed), chip.id));
        const theirs = readWithJedutil(text, chip);
        // It leaves out the enable pin of an 82S100.
        const cells = theirs.cells.map((cell) => (chip.family === "fpla" ? { ...cell, enable: [[2 * 19 + 1]] } : cell));
        const [expected, actual] = behaviours(chip, { ...theirs, cells }, decodeJedec(text, chip.id).configuration);
        assert.deepEqual(actual, expected, `seed ${seed}`);
      }
    });
  }
});
