import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { behaviours } from "../../../bench/jedutil";
import { CHIPS, findChip, GALS } from "../../../server/src/devices/chips";
import { encodeFuses } from "../../../server/src/devices/gal/fuses";
import { foreignFormat, importSource } from "../../../server/src/formats/imports";
import { decodeJedec } from "../../../server/src/formats/imports/jedec";
import { readFuseMap } from "../../../server/src/formats/jedec/read";
import { readPla } from "../../../server/src/formats/read";
import { compareAtPins } from "../../../server/src/jobs/worker/verify";
import { Random } from "../../../server/src/logic/random";
import { compileText, jedecText, logicOf, parityText, plaText, randomFuses, sound } from "../../support/chip-designs";
import { CASES } from "../../support/product";

const COUNTER = readFileSync(join(CASES, "gal-counter.pla"), "utf8");
const counterMap = () => compileText(COUNTER, "gal16v8").text;
const imported = (text, options = {}) => importSource(text, { from: "jedec", ...options });

describe("a JEDEC file that is written", () => {
  it("has CRLF, its fields in order, and both checksums", () => {
    const text = counterMap();
    const [, frame, transmission] = /^([^]*\x03)([\dA-F]{4})\r\n$/.exec(text); // eslint-disable-line no-control-regex
    assert.equal(Buffer.from(frame).reduce((sum, byte) => sum + byte, 0) % 65536, parseInt(transmission, 16));
    assert.match(text, /\nQF2194\*[^]*\nF0\*[^]*\nNOTE PINS clock:1 [^]*\nL00000 [^]*\nC[\dA-F]{4}\*/);
    assert.doesNotMatch(text, /[^\r]\n/);
    assert.equal(/\nC(\w+)/.exec(jedecText(readFuseMap(text).fuses))[1], /\nC([\dA-F]{4})\*/.exec(text)[1]);
  });
});

describe("importing a fuse map", () => {
  for (const [slip, change] of Object.entries({
    "LF line ends, which spoil the transmission checksum": (text) => text.replaceAll("\r", ""),
    "CR line ends": (text) => text.replaceAll("\n", ""),
    "F before QF": (text) => text.replace("F0*", "").replace("QF", "F0*QF"),
    "lower-case hex": (text) => text.replace(/(?<=\nC)[\dA-F]{4}/, (sum) => sum.toLowerCase()),
    "an empty field": (text) => text.replace("G0*", "G0* *"),
    "a five-digit checksum": (text) => text.replace(/\nC(?=[\dA-F]{4}\*)/, "\nC1"),
    "no fuse checksum": (text) => text.replace(/\nC[\dA-F]{4}\*/, ""),
    "no ETX": (text) => text.replace("\x03", ""),
    "no STX": (text) => text.replace("\x02", ""),
    "nothing after ETX": (text) => text.slice(0, -6),
    "text and padding around the frame": (text) => `\0\0Plot * 3\n${text}L0 0000*\x1a\0`,
    "stars that begin the lines": (text) => text.replaceAll("*\r\n", " \r\n*"),
    "a list split by blanks and lines": (text) => text.replace(/(?<=L00000 )(\d{4})(\d{4})/, "$1 $2\r\n  "),
    "vectors and other fields": (text) => text.replace("G0*", "G1*QV1*X0*P 1 2*V0001 C01XXNHLZ*N note*D2029*U0110*"),
    "a later list that patches an earlier one": (text) => text.replace("L00000", "L0 0110*L00000"),
  })) {
    it(`forgives ${slip}`, () => {
      const text = change(counterMap());
      assert.notEqual(text, counterMap());
      assert.equal(foreignFormat(text), "jedec");
      assert.deepEqual(importSource(text), imported(counterMap()));
    });
  }

  for (const [change, line, message] of [
    [(text) => text.replace("L00032 01", "L00032 0x"), 12, /Fuse 33 is "x"/],
    [(text) => text.replace("L00032", "L02190"), 12, /Fuse 2194 is past the end/],
    [(text) => text.replace("L00032", "L00000"), 12, /Fuse 0 is listed twice/],
    [(text) => text.replace("L00032 ", "L00032"), 12, /must be L, an address/],
    [(text) => text.replace("L00032", "00032"), 12, /is no field/],
    [(text) => text.replace("*\r\nL00032", "\r\nL00032"), 12, /Is a \* missing/],
    [(text) => text.replace("*\r\nL00000", "\r\nL00000"), 10, /runs into a list of fuses/],
    [(text) => text.replace("G0*", "G0"), 7, /Is a \* missing/],
    [(text) => text.slice(0, text.indexOf("L00032") + 20), 12, /cut short/],
    [(text) => text.replace("QF2194*", ""), 11, /no QF field/],
    [(text) => text.replace("QF2194", "QF2194*QF2706"), 6, /contradicts/],
    [(text) => text.replace("QF2194", "QF9999"), 6, /No part .* has 9,999 fuses/],
    [(text) => text.replace("QF2194", "QF99999999999"), 6, /more fuses than any part/],
    [(text) => text.replace("F0*", ""), 12, /Fuse 64 is in no L field/],
    [(text) => text.replace(/01\*(?=\r\nC)/, "00*"), 22, /SYN and AC0, are both 0/],
    [(text) => text.replace(/01\*(?=\r\nC)/, "11*"), 20, /Pin 19 has an enable, but its AC1/],
    [() => jedecText(Array(5892).fill(0)), 2, /drive no pin/],
    [() => "", 1, /no JEDEC file/],
  ]) {
    it(`refuses damage: ${message.source}`, () => {
      const result = imported(change(counterMap()));
      assert.deepEqual([result.kind, result.line], ["error", line]);
      assert.match(result.message, message);
    });
  }

  it("warns of a wrong fuse checksum, a possible cut, and the power-down fuse", () => {
    assert.match(
      imported(counterMap().replace("L00000 1", "L00000 0")).warnings[0],
      /checksum on line 23 is 236E, but the fuses give 236D/,
    );
    assert.match(imported(counterMap().replace(/C236E[^]*/, "")).warnings[0], /may be cut short/);
    const withLast = (fuse) => imported(jedecText([...readFuseMap(counterMap()).fuses, fuse])).warnings;
    assert.deepEqual([withLast(0).length, /pin 4 a power-down/.test(withLast(1))], [0, true]);
  });

  it("asks which PAL a map is for, unless the file says", () => {
    const fuses = randomFuses(new Random(1), "pal16r4");
    const unclear = imported(jedecText(fuses));
    assert.deepEqual(
      unclear.readings.map(({ options }) => options.device),
      ["pal16l8", "pal16r4", "pal16r6", "pal16r8"],
    );
    assert.equal(
      imported(jedecText(fuses, "Device TIBPAL16R4-25")).text,
      imported(jedecText(fuses), { device: "pal16r4" }).text,
    );
    assert.match(imported(jedecText(fuses), { device: "82s100" }).message, /has 2,048 fuses, but a 82S100 has 1,928/);
  });

  it("takes the first fuse of an 82S100's pair for the complement", () => {
    const fuses = Array(1928).fill(1).fill(0, 1920).with(0, 0).with(3, 0).with(32, 0).with(1920, 1);
    const { text } = imported(jedecText(fuses));
    assert.match(text, /^.ilb pin9 pin8 pin19\n.ob pin18 pin17 .*\n#.phase 01{15}\n.p 2\n01- 10{15}\n--0 0{8}1{8}$/m);
  });

  for (const chip of CHIPS) {
    it(`gives a sound table that equals the map, for random fuses of a ${chip.name}`, () => {
      for (let seed = 0; seed < 6; seed++) {
        const map = jedecText(randomFuses(new Random(seed), chip.id));
        const { text, configuration } = decodeJedec(map, chip.id);
        assert.ok(compareAtPins(sound(text), map, chip.id).equal);
        if (chip.family === "fpla") continue;
        const result = compileText(text, GALS.includes(chip) ? chip.id : "gal16v8");
        const [before, after] = behaviours(chip, configuration, logicOf(result));
        assert.deepEqual(after.pins, before.pins, `seed ${seed}`);
        assert.ok(after.products <= before.products, `seed ${seed}`);
      }
    });
  }

  it("never throws or gives an unsound table, and warns wherever the checksum can tell", () => {
    const original = counterMap();
    const random = new Random(7);
    for (let round = 0; round < 600; round++) {
      const at = random.below(original.length);
      const insert = random.pick([
        "",
        "*",
        "0",
        "1",
        "L",
        "QF",
        "\x02",
        "\x03",
        " ",
        "\n",
        "N",
        "%",
        "#",
        ".D",
        "-",
        ":",
        "9",
        "\0",
        "é",
      ]);
      const text = original.slice(0, at) + insert + original.slice(at + random.pick([0, 1, 1, 5, 40]));
      const result = imported(text);
      if (result.kind !== "pla") assert.ok(result.line >= 1 && result.message.length < 300, text);
      else {
        assert.ok(readPla(result.text).design, text);
        const isConfirmed = jedecText(readFuseMap(text).fuses).includes("C236E*");
        assert.ok(isConfirmed || result.warnings.length > 0 || !/\nC236E\*/.test(text), JSON.stringify(text));
      }
    }
  });
});

describe("verifying with a fuse map", () => {
  const both = (first, second) => [compareAtPins(first, second), compareAtPins(second, first)];
  const equalBothWays = (first, second) => both(first, second).map(({ equal }) => equal);
  const withoutNames = (map) => jedecText(readFuseMap(map).fuses);

  it("pairs by pin, else by name, and else says that it cannot", () => {
    const renamed = COUNTER.replaceAll("q0", "low").replaceAll("count", "go");
    const pinless = (text) => sound(text.replace(/#\$ PINS.*/, ""));
    assert.deepEqual(equalBothWays(sound(renamed), withoutNames(counterMap())), [true, true]);
    assert.deepEqual(equalBothWays(pinless(COUNTER), counterMap()), [true, true]);
    assert.deepEqual(equalBothWays(sound(COUNTER.replace("count:2 show:3", "count:3 show:2")), counterMap()), [
      false,
      false,
    ]);
    for (const verdict of [
      ...both(pinless(renamed), counterMap()),
      ...both(pinless(COUNTER), withoutNames(counterMap())),
    ])
      assert.deepEqual([verdict.equal, /cannot be compared.*no partner/.test(verdict.message)], [false, true]);
  });

  it("finds each flipped fuse that changes a pin, and no other", () => {
    const text = plaText("a b q r", "q.D r.D q.AR r.AP q.SP r.SR r.OE", [
      "1-0- 1000000",
      "-1-1 0100000",
      "00-- 0011000",
      "11-- 0000110",
      "--1- 0000001",
    ]);
    const [chip, configuration] = [findChip("gal22v10"), logicOf(compileText(text, "gal22v10"))];
    const fuses = [...encodeFuses(configuration)];
    const original = jedecText(fuses);
    const verdicts = new Set();
    // The reset, the first product of each register, the preset and the polarities.
    for (const fuse of [0, 2 * 44, 11 * 44, 131 * 44]
      .flatMap((first) => [...Array(12).keys()].map((column) => first + column))
      .concat(5808, 5809, 5810, 5811, 5830)) {
      const changed = jedecText(fuses.with(fuse, 1 - fuses[fuse]));
      const [before, after] = behaviours(chip, configuration, logicOf({ text: changed }));
      const { equal } = compareAtPins(original, changed);
      verdicts.add(equal);
      assert.equal(equal, JSON.stringify(before.pins) === JSON.stringify(after.pins), `fuse ${fuse}`);
    }
    assert.equal(verdicts.size, 2);
  });

  it("names the input and the pin where they differ", () => {
    const verdict = compareAtPins(sound(COUNTER.replace("1-11 0010", "1-1- 0010")), counterMap());
    assert.equal(verdict.message, "At count=1 show=1 q0=1 q1=0, carry (pin 17) must be 1, but the result gives 0.");
    assert.deepEqual(verdict.difference, { point: [1, 1, 1, 0], output: 2, expected: true });
  });

  it("tells a register from an output, a driven pin from an input, and the levels after power-up", () => {
    const map = (outputs, pins, row = "1 1") =>
      compileText(plaText("a", outputs, [row], `#$ PINS 2 a:2 ${pins}`), "gal22v10").text;
    const message = (outputs, pins, result) =>
      compareAtPins(sound(plaText("a", outputs, ["1 1"], `#$ PINS 2 a:2 ${pins}`)), result).message;
    assert.match(
      message("q", "q:14", map("q.D", "q:14")),
      /is a combinational output in the specification, but a register/,
    );
    assert.match(message("q", "q:15", map("q", "q:14")), /q \(pin 15\) must be driven/);
    assert.match(message("q", "q:14 busy:15", map("q z", "q:14 z:15", "1 11")), /busy \(pin 15\) must not be driven/);
    assert.match(
      message("q.D", "q:14", map("q.D", "q-:14")),
      /After power-up, q \(pin 14\) must be 0, but the result gives 1/,
    );
    assert.match(message("q", "q:14", map("q z", "q:14 z:15", "1 11")), /agrees.*also drives pin 15/);
  });

  it("agrees both ways where an output is never enabled", () => {
    const text = plaText("a", "y z z.OE q.D q.OE", ["1 11010"]);
    assert.deepEqual(equalBothWays(sound(text), compileText(text, "gal22v10").text), [true, true]);
  });

  it("sees through a part on either side, but not through a latch", () => {
    const { text } = compileText(parityText(5), "gal16v8", { split: true });
    assert.deepEqual(equalBothWays(sound(parityText(5)), text), [true, true]);
    assert.deepEqual(equalBothWays(sound(parityText(5).replace("00000 0", "00000 1")), text), [false, false]);
    const latch = sound(plaText("g d y", "y", ["11- 1", "0-1 1"]));
    assert.deepEqual(equalBothWays(latch, compileText(plaText("g d", "y", ["11 1"]), "gal16v8").text), [false, false]);
    const chained = sound(plaText("a b c y", "y z", ["11-- 10", "--11 01"]));
    const flat = compileText(plaText("a b c", "y z", ["11- 10", "111 01"]), "gal16v8").text;
    assert.deepEqual(equalBothWays(chained, flat), [true, true]);
  });
});
