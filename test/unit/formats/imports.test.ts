import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { exportDesign } from "../../../server/src/formats/exports";
import { foreignFormat, importSource } from "../../../server/src/formats/imports";
import { caseText, imported, readings, refuses, summary, valuesIn } from "../../support/imports";
import { designFrom, projectText } from "../../support/pla-files";
import { CASES } from "../../support/product";

describe("the files that people have", () => {
  const RIGHT = {
    "bare-equations.eqn": "a b > sum carry never: sum = (a & !b) | (!a & b), carry = (a & b), never = 0",
    "bus-input.csv":
      "opcode[6] opcode[5] opcode[4] opcode[3] opcode[2] opcode[1] opcode[0] zero > write branch: 011--110 10, 110--111 01",
    "bus-output.csv": "op1 op0 > write alu[1] alu[0]: 00 100, 01 101, 10 01-, 11 0--",
    "bus-over-columns.csv": "sel[1] sel[0] en > q[1] q[0]: 001 01, 011 10, 1-1 11, --0 00",
    "logisim-buses.txt": "count[1] count[0] > gray[1] gray[0]: 00 00, 01 01, 10 11, 11 10",
    "minterms.txt": "a b c d > f: 0100 1, 1000 1, 1001 -, 1010 1, 1011 1, 1100 1, 1110 -, 1111 1",
    "no-header.txt": "x0 x1 x2 > f0 f1: 1-0 10, -11 01",
    "on-off-words.csv": "door key > alarm lamp: 00 00, 01 01, 10 11, 11 01",
    "sbox-values.txt":
      "x[2] x[1] x[0] > y[2] y[1] y[0]: 000 000, 001 001, 010 011, 011 110, 100 111, 101 100, 110 101, 111 010",
    "select-by-number.csv": "sel[1] sel[0] d0 d1 d2 d3 > y: 001--- 1, 01-1-- 1, 10--1- 1, 11---1 1",
    "state-table.kiss2":
      "x0 state > next_idle next_busy f0: 0 idle idle 0, 1 idle busy 0, 0 busy idle 1, 1 busy busy 1",
    "two-outputs.truth": "x0 x1 x2 > f0 f1: 000 00, 100 01, 010 01, 110 10, 001 01, 101 10, 011 10, 111 11",
    "vote.blif": "a b c > y: 11- 1, 1-1 1, -11 1",
  };
  const HABITS = {
    "as it is": (text) => text,
    "with CRLF and a byte-order mark": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    "with CR and a Ctrl-Z": (text) => `${text.replaceAll("\n", "\r")}\x1a`,
    "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "with no last line end": (text) => text.trimEnd(),
    "with blank lines and trailing blanks": (text) => `\n${text.replaceAll("\n", " \n\n")}`.replaceAll('" \n', '"\n'),
    "with comments": (text) => `# Made "by hand\n${text}# The end\n`,
    "below a title": (text) => `Copied from the data sheet of the decoder\n\n${text}`,
    "in a code fence": (text) => `\`\`\`\n${text}\`\`\`\n`,
  };
  for (const [name, right] of Object.entries(RIGHT)) {
    it(`reads ${name} by its name and by its content, however it is saved`, () => {
      for (const [habit, change] of Object.entries(HABITS)) {
        for (const fileName of [name, name.toUpperCase(), "-"])
          assert.equal(summary(change(caseText(name)), { fileName }), right, `${habit}, as ${fileName}`);
      }
      assert.ok(foreignFormat(caseText(name), "-"));
    });
    if (!name.endsWith(".csv")) continue;
    it(`reads ${name} with other separators and in upper case`, () => {
      for (const separator of [";", "\t", ", "])
        assert.equal(summary(caseText(name).replaceAll(",", separator)), right);
      assert.equal(summary(caseText(name).toUpperCase()), right.toUpperCase());
    });
  }

  it("has a right result for each", () => {
    const special = ["product-list.csv", "stray-quote.csv"];
    assert.deepEqual(readdirSync(join(CASES, "imports")).sort(), [...Object.keys(RIGHT), ...special].sort());
  });

  it("offers to read rows that contradict each other as products", () =>
    assert.deepEqual(readings(caseText("product-list.csv")), ["00001100 01010101"]));

  it("keeps the reset state", () =>
    assert.match(imported(caseText("state-table.kiss2")).text, /^# Reset state: \.r idle\n\.mv 4 1 -2 -2 1\n\.kiss\n/));

  refuses([[caseText("stray-quote.csv"), 3, /quotes is not closed/]]);

  it("takes no PLA for another format, and leaves a missing header to the reader", () => {
    for (const name of readdirSync(CASES).filter((each) => /\.(pla|tt2)$/.test(each)))
      for (const fileName of [name, "a.csv", "a.bin", "a.kiss", "-"])
        assert.equal(foreignFormat(projectText(`test/cases/${name}`), fileName), undefined, name);
    assert.equal(foreignFormat(caseText("no-header.txt"), "rows.pla"), undefined);
    assert.equal(foreignFormat(caseText("vote.blif"), "vote.pla"), "blif");
    for (const text of ["", "Some words\n", ".o 1\n11 1", ".type fr .i 2 .o 1\n11 1", ".i 2\n.o 2\n.r x\n1 0 1 1"])
      assert.equal(foreignFormat(text, "-"), undefined, text);
  });

  refuses([
    [".i 2\n.o 1\n11 1", 1, /PLA already/],
    [":10010000214601360121470136007EFE09D2190140\n:00000001FF", 1, /objcopy/],
  ]);
});

describe("what looks like another thing", () => {
  const namesIn = (source, options = undefined) => summary(source, options).split(": ")[0];

  it("is no S-box if it lists minterms", () => {
    for (const sum of ["Ʃm", "åm", "E m", "Sm"]) assert.equal(valuesIn(`f(a,b) = ${sum}(1,3) + d(0)`), "-101");
    assert.equal(valuesIn("F(A,B) = M0 * M3"), "0110");
    assert.equal(valuesIn("f(a,b) = pi(0,3)"), "0110");
    for (const source of ["f(a,b,c) = (1,3,5,7)", "f(a,b) = Qm(1,3)", "minterms = [1,3]", "F(A,B) = ∑ 1,3"])
      assert.match(importSource(source).message, /A list such as m\(1,2\)/, source);
    assert.match(importSource("f(a,b,c,d) = m(0001, 0010)").message, /binary or decimal/);
  });

  it("is no whole list if code goes on after it", () => {
    for (const rest of [" + [7,6]", " \\\n + [7,6]", "\n + [7,6]", "[::-1]", " * 2"])
      assert.match(importSource(`S = [3,0,1,2]${rest}`).message, /goes on after the list/, rest);
    assert.equal(importSource("S = [x ^ 3 for x in [3,0,1,2]]").kind, "error");
    assert.equal(valuesIn("S = np.array([3,0,1,2], dtype=int)\nprint(S)"), "1001 1010");
  });

  it("is no value if it labels the values", () => {
    for (const source of ["x 0 1 2 3\nF 3 0 1 2", "a 0 1 2 3\nb 3 0 1 2", "db 3, 0\ndb 1, 2", "s: .byte 3, 0, 1, 2"])
      assert.equal(valuesIn(source), "1001 1010", source);
  });

  it("follows a base that the file states, and asks where code leaves it open", () => {
    assert.equal(summary("v2.0 raw\n10 20 30 40"), summary("{16, 32, 48, 64}"));
    assert.equal(summary("op (hex),,y\n10,,1\n11,,0").split(": ")[1], "10000 1, 10001 0");
    assert.equal(summary("op (dec),,y\n10,,1\n11,,0").split(": ")[1], "1010 1, 1011 0");
    assert.match(imported("op,,y\n10,,1\n11,,0", { radix: 16 }).notes[0], /"op" are read as binary/);
    assert.equal(readings("int s[4] = {010, 011, 001, 000};").length, 3);
  });

  it("asks whether a word is a product, with any operators", () => {
    for (const source of ["y = x0x1 ^ x2", "Y = AB ⊕ C", "F = AB ∨ ¬A", "m = ab ^ bc ^ ca"])
      assert.equal(new Set(readings(source)).size, 2, source);
    assert.equal(namesIn("y = rd | wr | !en"), "rd wr en > y");
  });

  it("takes no mark for a part of a name, and no OR for a comment", () => {
    for (const source of ["F = A̅·B", "F = Ā·B ∨ A", "F = A` & B", "F = -A & B", "F = A'B + C."])
      assert.match(importSource(source).message, /has a mark/, source);
    assert.equal(valuesIn("G = A # B;\nH = A | B;"), "0111 0111");
  });

  it("makes no bus of one marked cell", () => {
    assert.equal(summary("a,,y\n0,,0\n1,,**1**"), "a > y: 0 0, 1 1");
    for (const cell of ["0*", "1?", "--", "1x"])
      assert.match(importSource(`a,b,,y\n0,0,,0\n0,1,,${cell}\n1,1,,1`).message, /--radix 2/);
    assert.match(importSource("a[2:0],,y\n0-3,,1\n4-7,,0").message, /is "0-3"/);
  });

  it("keeps what a chip needs, or says that it does not", () => {
    for (const name of ["q.D", "q[1:0].D", "q.D[1:0]"])
      assert.equal(namesIn(`q,,${name}\n00,,01\n01,,10`), "q[1] q[0] > q[1].D q[0].D");
    const pins = "#$ PINS 2 a:5 y:12";
    for (const body of ["y = !a;", "a,,y\n0,,1", "a y\n0 1", "y(a) = m(0)"])
      assert.equal(imported(`${pins}\n${body}`).text.split("\n")[0], pins, body);
    const design = designFrom(".i 1\n.o 1\n.ilb a\n.ob y\n0 1");
    assert.ok(exportDesign(design, "equations", { pinList: [pins] }).startsWith(`${pins}\n`));
    assert.match(imported("D,Q,,Q\n1,X,,1").warnings[0], /name of an input/);
  });

  it("takes pin numbers or weights below the names for no row", () => {
    for (const second of ["2,3,,19", "4,2,,"]) {
      const source = `A,B,,Y\n${second}\n0,0,,1\n0,1,,0`;
      assert.equal(summary(source), "A B > Y: 00 1, 01 0");
      assert.match(imported(source).warnings[0], /Line 2 /);
    }
  });

  it("takes no text for a ROM unsaid", () => {
    assert.match(importSource(Buffer.from(":0100000001FE\r\n:00000001FF"), { fileName: "a.rom" }).message, /objcopy/);
    assert.match(imported(Buffer.from("3F 06 5B 4F\n"), { fileName: "a.rom" }).warnings[0], /numbers as text/);
  });
});
