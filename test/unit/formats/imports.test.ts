import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { exportDesign } from "../../../server/src/formats/exports";
import { foreignFormat, importSource } from "../../../server/src/formats/imports";
import { withReading } from "../../../server/src/formats/imports/options";
import { demandAt } from "../../../server/src/logic/evaluate";
import { Random } from "../../../server/src/logic/random";
import { exportDesigns, mismatches, testVectors } from "../../support/export-designs";
import { fuzz, ROUNDS } from "../../support/fuzz";
import { codesOf, designFrom, functionOf, projectText } from "../../support/pla-files";
import { CASES } from "../../support/product";

const caseText = (name) => projectText(`test/cases/imports/${name}`);

function imported(source, options = {}) {
  const result = importSource(source, options);
  assert.equal(result.kind, "pla", result.message);
  return result;
}

/** The names and the rows, on one line. */
function summary(source, options = undefined) {
  const { text } = imported(source, options);
  const { inputs, outputs } = designFrom(text).names;
  const rows = text.split("\n").filter((line) => /^[^.#]/.test(line));
  return `${inputs.join(" ")} > ${outputs.join(" ")}: ${rows.map((row) => row.replace(/ #.*/, "")).join(", ")}`;
}

const valuesIn = (source, options = undefined) => functionOf(imported(source, options).text).join(" ");

/** What each reading of an unclear file gives. */
function readings(source, show = valuesIn, options = {}) {
  const result = importSource(source, options);
  assert.equal(result.kind, "unclear", result.message ?? result.text);
  return result.readings.map((reading) => show(source, withReading(options, reading.options)));
}

function refuses(cases, options = undefined) {
  for (const [source, line, message] of cases) {
    it(`explains ${JSON.stringify(source.slice(0, 70))}`, () => {
      const result = importSource(source, options);
      assert.deepEqual([result.kind, result.line], ["error", line], result.message ?? result.text);
      assert.match(result.message, message);
    });
  }
}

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

describe("importing buses", () => {
  const COUNT = "s[1] s[0] > y: 00 1, 01 0, 10 0, 11 1";
  const table = (name, ...fields) => `${name},,y\n${fields.map((field, row) => `${field},,${"1001"[row]}`).join("\n")}`;
  for (const [name, ...fields] of [
    ["s", "00", "01", "10", "11"],
    ["s", 0, 1, 2, 3],
    ["s", "0b00", "0B01", "0b10", "0b1_1"],
    ["s", "0x0", "0X1", "0x02", "0x3"],
    ["s", "2'b00", "2'd1", "2'h2", "'b11"],
    ["s", "0h", "$1", "%10", "3.0"],
    ["s", "'00", '"=""01"""', "1 0", "'11'"],
    ["s[1:0]", 0, 1, 10, 11],
    ["s(1 downto 0)", 0, 1, 2, 3],
  ]) {
    it(`reads ${name} as ${fields.join(" ")}`, () => assert.equal(summary(table(name, ...fields)), COUNT));
  }

  it("follows a declared range, and one mark for a whole bus", () => {
    assert.equal(summary("a<4:6>,e,,y\nX,0,,0\n1,1,,1"), "a[4] a[5] a[6] e > y: ---0 0, 0011 1");
    assert.equal(summary("op,,y\n1,,1\n1x0,,0\n10,,1"), "op[2] op[1] op[0] > y: 001 1, 1-0 0, 010 1");
    assert.equal(summary("op,,y\n0x1,,1\n1x0,,1"), "op[2] op[1] op[0] > y: 0-1 1, 1-0 1");
    assert.equal(summary("a,,hex code\n0,,3F\n1,,D").split(": ")[1], "0 111111, 1 001101");
  });

  it("reads names above packed or spread bits", () => {
    assert.equal(summary("A B C | Y Z\n01x | 10\n110 | 01"), "A B C > Y Z: 01- 10, 110 01");
    assert.equal(summary("A B Y\n01 1\n10 1"), "A B > Y: 01 1, 10 1");
    assert.equal(summary("s[1..0] e | y\n0 1 1 | 1\n1 0 1 | 0"), "s[1] s[0] e > y: 011 1, 101 0");
  });

  it("asks for the base where there are two", () => {
    const rows = (source, options) => summary(source, options).split(": ")[1];
    assert.deepEqual(readings("s,,y\n1,,1\n10,,1", rows), ["01 1, 10 1", "0001 1, 1010 1"]);
    assert.deepEqual(readings("s,,y\n0x0,,1\n0x1,,0", rows), ["0-0 1, 0-1 0", "0 1, 1 0"]);
    assert.deepEqual(readings("s,,y\n06,,1\n12,,1", rows), ["0110 1, 1100 1", "00110 1, 10010 1"]);
    assert.deepEqual(readings("a,,y,z\n0,,1,A1\n1,,0,B2", rows), ["0 110100001, 1 010110010", "0 1, 1 0"]);
  });

  it("drops a column of numbers only where the rest say the same, and says so", () => {
    for (const source of [
      "#,a,b,,y\n1,1,X,,1\n2,X,1,,1",
      "dec,a,b,,y\n1,0,1,,1\n3,1,1,,1\n2,1,0,,1",
      "step,a,b,,y\n1,0,0,,0\n2,0,1,,1\n3,1,X,,1",
      "Nr.;;a;b;;y\n1;;1;X;;1\n2;;0;1;;1",
    ]) {
      assert.equal(valuesIn(source), "0111", source);
      assert.match(imported(source).notes[0], /only count the rows/);
    }
    assert.equal(summary("n,,p,q\n0,,1,0\n1,,0,1\n2,,0,0\n3,,1,1"), "n[1] n[0] > p q: 00 10, 01 01, 10 00, 11 11");
    assert.equal(valuesIn("n,p,q,r\n0,1,0,0\n1,0,1,0\n2,0,0,1\n3,0,0,0", { inputs: 1 }), "1000 0100 0010");
    const sizes = (source, options) => designFrom(imported(source, options).text).names.inputs.length;
    assert.deepEqual(readings("sel,a,b,c,,y\n1,1,0,0,,1\n2,0,1,0,,1\n3,0,0,1,,1", sizes), [3, 5]);
  });

  it("names each column and line that becomes a comment", () => {
    const { text, notes, warnings } = imported(
      "Gate\na,what,,y,Note\n0,first one,,0,no\nskip this\n1,second one,,1,on time",
    );
    assert.match(text, /^0 0 # first one no\n1 1 # second one on time$/m);
    assert.match(notes.join(" "), /"Note".*Line 1 /);
    assert.match(warnings.join(" "), /"what".*Line 4 /);
    assert.deepEqual(readings("a,b,,y,door\n0,0,,0,open\n0,1,,1,shut\n1,X,,1,shut"), ["0111"]);
  });

  it("tells a row of don't-cares from a drawn line, and a comment from cells", () => {
    assert.equal(valuesIn("abc | y\n--- | -\n111 | 1\n--- | -"), "-------1");
    assert.equal(summary("a b | y\n0 1 | 1 # turns on\n1 1 | 0 // or off\n# 0 0 | 1"), "a b > y: 01 1, 11 0");
    assert.equal(summary('a,,y,note\n0,,1,"case: (1, 2)"\n1,,0,s = [3]'), "a > y: 0 1, 1 0");
  });

  refuses([
    ["op,,y\n011,,1\n01,,1\n110,,0", 3, /"op" is "01", and others/],
    ["op,,y\n01x,,1\n1O0,,1", 3, /"op" is "1O0"/],
    ["a,,y\n0,,1\n1,,1\n-1,,0", 4, /"a" is "-1"/],
    ["op[1:0],,y\n2,,1\n4,,1", 3, /does not fit in 2 bits/],
    ["a,b,,y\n0,0,,0\n0,1,,2\n1,1,,1", 3, /"y" is "2".*--radix 10/],
    ["a,,lamp\n0,,off\n1,,onn", 3, /"lamp" is "onn"/],
    ['a,b,,y,n\n0,0,,0,"so\n0,1,,1,and\n1,1,,1,5"', 2, /swallow/],
    ['a,b,,y,n\n0,0,,0,idle\n0,1,,1,"fast" mode\n1,1,,1,run', 3, /after its closing quote/],
  ]);
});

describe("importing lists of values", () => {
  const PRESENT = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
  const right = [8, 4, 2, 1].map((bit) => PRESENT.map((value) => Number((value & bit) > 0)).join("")).join(" ");
  const inBase = (radix, width = 1, values = PRESENT) =>
    values.map((value) => value.toString(radix).padStart(width, "0"));
  const [hex, places] = [inBase(16), inBase(16, 1, [...PRESENT.keys()])];
  const inFours = (words) => [0, 4, 8, 12].map((at) => words.slice(at, at + 4));
  const SPELLINGS = {
    C: `#include <stdint.h>\n/* 4 by 4, {1, 2} */\nconst uint8_t S4[16] = { // 16 values\n0x${hex.join("U, 0X")}u };\nint f(int x) { return g(1, x); }`,
    "nested C": `int s[4][4] = {\n${inFours(PRESENT)
      .map((row) => `{${row}},\n`)
      .join("")}};`,
    "octal C": `char s[] = {0${inBase(8).join(", 0")}};`,
    Python: `sbox = [${PRESENT.join(", ")}]  # 2 cycles`,
    Sage: `S = SBox(${PRESENT})`,
    Rust: `const SBOX: [u8; 16] = [0b${inBase(2, 4).join(", 0b")}];`,
    Verilog: `localparam s = {4'h${hex.join(", 4'h")}};`,
    "one line": hex.join(" ").toUpperCase(),
    "padded decimals": inBase(10, 2).join("; "),
    "a column": `S-box\n${PRESENT.join("\n")}`,
    "a grid": inFours(PRESENT)
      .map((row) => row.join("\t"))
      .join("\n"),
    "a grid with headings": `  0 1 2 3\n${inFours(hex)
      .map((row, at) => `${at} | ${row.join(" ")}`)
      .join("\n")}`,
    "a paper's table": `Table 1: The S-box\nx    | ${places.join(" ")}\n-----+---\nS[x] | ${hex.join(" ")}`,
    "that table in halves": [0, 8]
      .map((at) => `x ${places.slice(at, at + 8).join(" ")}\nS(x) ${hex.slice(at, at + 8).join(" ")}`)
      .join("\n"),
    LaTeX: `\\begin{tabular}{c}\n$x$ & ${places.join(" & ")} \\\\ \\hline\n$S(x)$ & ${hex.join(" & ")} \\\\\n\\end{tabular}`,
    "a dump": inFours(hex)
      .map((row, at) => `0${(4 * at).toString(16)}: ${row.join(" ")}`)
      .join("\n"),
    "a dump with no colons": inFours(PRESENT)
      .map((row, at) => `${4 * at}  ${row.join(" ")}`)
      .join("\n"),
    "pairs with colons": PRESENT.map((value, at) => `${at}: ${value}`).join("\n"),
    "pairs with arrows": PRESENT.map((value, at) => `${at} => ${value}`).join("\n"),
    "one word": hex.join("").toUpperCase(),
    "addresses beside values": `in,out\n${PRESENT.map((value, at) => `${at},${value}`).join("\n")}`,
  };
  for (const [name, source] of Object.entries(SPELLINGS))
    it(`reads ${name}`, () => assert.equal(valuesIn(source), right));

  it("takes no header for hexadecimal numbers", () => {
    for (const names of ["a b f", "A B C", "d0 d1 e", "a add fee", "a 1 f"]) {
      for (const rows of ["0 1 1\n1 0 1", "0 0 0\n0 1 1\n1 0 1\n1 1 0", "00 1 1\n01 0 d", "0 1 1"])
        for (const separator of [",", " ", "\t"])
          for (const fileName of ["-", "table.csv"])
            assert.equal(importSource(`${names}\n${rows}`.replaceAll(" ", separator), { fileName }).from, "csv");
    }
    assert.equal(importSource("a,b,c\n2,3,5\n3,3,6").from, "csv");
  });

  it("reads a list that is saved as CSV", () => assert.equal(valuesIn(PRESENT.join(), { fileName: "s.csv" }), right));

  it("leaves the inputs past the end free, and takes the widths that it is given", () => {
    assert.equal(valuesIn("{2, 1, 3}"), "101- 011-");
    assert.equal(valuesIn("{0, 1}", { wordBits: 2, inputs: 2 }), "00-- 01--");
    assert.match(importSource("{1,\n4}", { wordBits: 2 }).message, /"4" does not fit in 2 bits/);
  });

  it("asks where there are two readings", () => {
    assert.deepEqual(readings("0 1 2 3\n3 0 1 2"), ["1001 1010", "00111001 01011010"]);
    assert.equal(readings("{07, 12, 30}").length, 3);
    assert.deepEqual(readings("0001\n0010\n0100\n1001"), ["1000 0010 0100 1001", "0001 0010 0100 1001"]);
  });

  refuses([
    ["int s[4] = {1, 2, 3};", 1, /declared with 4 values, but lists 3/],
    ["s = [1, 2,\n-3, 0]", 2, /"-3" is no whole number/],
    ["s = {1, 0};\n\ninverse = {1, 0};", 3, /second list/],
    ["80 | 63 7c\n90 | f2 6b", 1, /do not count up from 0/],
    ["S[0] = 3\nS[1] = 2", 1, /"3" is a number/],
    ["s = {1, 0, 2", 1, /never closed/],
    ["3 1 2 0\n7 6 five 4\n1 1 1 2", 2, /"five"/],
  ]);
});

describe("importing minterms", () => {
  for (const source of [
    "f(a,b,c) = m(1,2,3) + d(7)",
    "F(A, B, C) = Σm(3, 2, 1) + Σd(7);",
    "f(a b c)=∑(1-3)+dc(7)",
    "f(a,b,c) = sum m(0b1, 0x2,\n  3), d(7)",
    "$f(a,b,c) = \\sum m(1..3) + d(7)$",
    "f(a,b,c) = m1 + m2 + m3 + d7",
    "f(a,b,c) = M(0,4,5,6) + d(7)",
    "f(a,b,c) = ΠM(0, 4, 5, 6) · D(7)",
    "y = ∏(0,4,5,6) * d(7)",
    "minterms(1,2,3) d(7)",
    "F(A,B,C) = ΣM(1,2,3) + D(7)",
  ]) {
    it(`reads ${JSON.stringify(source)}`, () => assert.equal(valuesIn(source), "0111000-"));
  }

  it("joins functions of different inputs", () => {
    assert.equal(valuesIn("f(a,b) = m(1)\ng(c,a) = M(1)\nh(a) = m()"), "00110000 11110101 00000000");
    assert.equal(valuesIn("f = m(1)", { inputs: 2 }), "0100");
    const wide = Array.from({ length: 70 }, (_, input) => `v${input}`);
    assert.match(imported(`f(${wide}) = m(${2n ** 69n + 1n})`).text, /^10{68}1 1$/m);
  });

  refuses([
    ["f(a,b) = m(1,\n4)", 2, /"4" is too large for 2 inputs/],
    ["f(a,b) = m(0-2) + d(1)", 1, /1 is listed both/],
    ["f(a,b) = m(1) + M(2)", 1, /either its minterms or/],
    ["f(a,b) = m(1,x)", 1, /A number belongs before "x\)"/],
    ["f(a,b) = m(1)\nd(a,b) = m(2)", 2, /second output, or the don't-cares/],
    ["f(a,a) = m(1)", 1, /each of its inputs once/],
    ["f(a,b) = m(1) + a", 1, /A list such as/],
  ]);
});

describe("importing equations", () => {
  for (const source of [
    "f = (a&!b) |\n    (c);\n",
    "f = a*!b + c",
    "assign f = a & ~b | c; // Verilog",
    "f = a && !b || c /* C */",
    "f = a & !b\n  # c;",
    "f = a * /b + c",
    "f <= (a AND NOT b) OR c;",
    "F = A·B' + C",
    "f(a,b,c) = ab' + c",
    "f = (a' + b)' + c",
    "Y = AB'C' + C",
    "f = x1x2' + (x3)(x3)",
    "f = a.b'.a + c",
    "const int t = a & ~b;\nuint8_t f = t | c;",
    "!f = (!a | b) & !c",
    "INORDER = a b c;\nOUTORDER = f;\nf = t + c;\nt = a * !b;",
    "t = a ∧ ¬b\nf = t ⊕ c ⊕ t ∧ c",
  ]) {
    it(`reads ${JSON.stringify(source)}`, () => assert.equal(valuesIn(source), "01011101"));
  }

  it("takes no names for hexadecimal numbers", () => {
    for (const source of ["f = a | b | c | d", "y = a1 & b1 & c1 & 1", "e = a ^ b ^ c ^ d"])
      assert.equal(importSource(source).from, "equations");
  });

  it("keeps Espresso's names and constants", () => {
    assert.equal(
      summary("v2.0 = (!/CS&i[3]) | (RD#);\n\nv2.1 = ();"),
      '/CS i[3] RD# > v2.0 v2.1: v2.0 = (!/CS & i[3]) | ("RD#"), v2.1 = (1)',
    );
    assert.equal(valuesIn("f = ;"), "00");
  });

  it("says which names are no outputs, and what + and # were taken for", () => {
    assert.match(imported("t = a & b\nf = t ^ c").notes[0], /no output: "t"/);
    assert.deepEqual(readings("f = AB + C'"), ["10101011", "1011"]);
    assert.equal(importSource("f = a'b + cin(a + b)").kind, "unclear");
    assert.deepEqual(readings("f = a + b"), ["0111", "0110"]);
    assert.match(imported("f = a & b # !a & !b").warnings[0], /line 1, # starts a comment/);
  });

  refuses([
    [`f = ${"(".repeat(1001)}`, 1, /1,000 nested brackets/],
    ["f = a\ng = a b", 2, /operator belongs before "b"/],
    ["f = A'B + ACin", 1, /List the inputs/],
    ["f = a &\n (b | \n", 2, /must follow/],
    ["f = a\n\nf = b", 3, /already defined on line 1/],
    ["f = g\ng = f & a", 1, /depends on itself/],
    ["f = a # b $ c;", 1, /Add brackets/],
    ["f(a,b) = az", 1, /"az" is none of the listed/],
    ["f = a; b\ng = a;", 1, /"b" belongs to no equation/],
  ]);
});

describe("importing BLIF", () => {
  const HEAD = ".model m\n.inputs a \\\n b\n.outputs y\n";

  it("reads tables in any order, inverted ones, constants and an XOR", () => {
    const source = `${HEAD}.outputs z one a\n.names t $true y\n11 0\n.names a b t\n01 1\n10 1\n.names z\n.names one\n 1\n.end`;
    assert.equal(valuesIn(source), "1001 0000 1111 0011");
    assert.match(imported(source).text, /^t = a \^ b$/m);
  });

  it("cuts the model at its latches", () => {
    const source = `${HEAD}.outputs q\n.latch y q re b 1\n.latch q r 0\n.names a r y\n11 1`;
    assert.equal(summary(source), "a b q r > y q.D r.D: 1--1 110, --1- 001");
    assert.match(imported(source).warnings[0], /Not all latches start at 0/);
  });

  it("keeps external don't-cares", () => {
    const free = ".exdc\n.inputs a b\n.outputs y\n.names a b y\n00 1\n.end";
    assert.equal(valuesIn(`${HEAD}.names a b y\n11 1\n${free}`), "-001");
    assert.equal(valuesIn(`${HEAD}.names a b t\n11 1\n.names t y\n1 0\n${free}`), "-110");
  });

  it("says that it leaves out a second model", () =>
    assert.match(imported(`${HEAD}.names y\n.end\n.model n\n.end`).warnings[0], /line 7/));

  it("takes any depth", () => {
    const gates = Array.from({ length: 20_000 }, (_, at) => `.names n${at + 1} b n${at}\n01 1\n10 1\n`).join("");
    assert.equal(valuesIn(`${HEAD}.conn n0 y\n${gates}.conn a n20000`), "0011");
  });

  refuses([
    [`${HEAD}.names a c y\n11 1`, 5, /"c" is no input/],
    [HEAD, 4, /nothing drives it/],
    [`${HEAD}.names a b y\n1 1`, 6, /each of its 2 inputs/],
    [`${HEAD}.names a b y\n11 1\n00 0`, 7, /all end in 1, or all in 0/],
    [`${HEAD}.names a y\n.names b y`, 6, /already defined on line 5/],
    [`${HEAD}.names y\n.names b a`, 6, /already driven/],
    [`${HEAD}.names a y y\n11 1`, 5, /depends on itself/],
    [`${HEAD}.subckt $_AND_ A=a B=b Y=y`, 5, /flatten/],
  ]);
});

describe("importing state tables", () => {
  const HEAD = ".i 1\n.o 1\n.s 2\n";

  it("leaves an open next state free", () => {
    const { text } = imported(`${HEAD}0 * a 0\n1 a b 1\n1 b * -`);
    assert.deepEqual(designFrom(text).names.outputs, ["next_a", "next_b", "f0"]);
    assert.deepEqual(functionOf(text), ["110-", "001-", "001-"]);
  });

  it("reads tables with no input, no output or no count of states", () => {
    assert.equal(valuesIn(".i 0\n.o 1\n.s 2\na b 1\nb a 0"), "01 10 10");
    assert.equal(valuesIn(".i 1\n.o 0\n.s 2\n- a b\n1 b a"), "0-01 1-10");
    assert.equal(valuesIn(".i 1\n.o 1\n- s0 s1 1\n- s1 s0 0"), "0101 1010 1010");
  });

  it("warns of wrong counts", () => assert.equal(imported(`${HEAD}.p 3\n0 a b 1\n1 a c 1`).warnings.length, 2));

  refuses([
    [`${HEAD}0 a b 1\n- a a 1`, 5, /on line 4 and . on line 5/],
    [`${HEAD}00 a b 1\n1 a b 1`, 4, /"00" does not give/],
    [`${HEAD}0 a 1\n1 a b 1`, 4, /A row has/],
    [`${HEAD}.r c\n0 a b 1`, 4, /reset state "c"/],
  ]);
});

describe("importing ROM images and truth files", () => {
  it("reads words of whole bytes, the lowest first", () => {
    const rom = Uint8Array.of(0x01, 0x02, 0xff, 0x03, 0x80, 0x00);
    assert.equal(
      summary(rom, { fileName: "a.ROM", wordBits: 10 }).split(": ")[1],
      "00 1000000001, 01 1111111111, 10 0010000000, 11 ----------",
    );
    assert.match(imported(rom, { from: "bin", wordBits: 4 }).warnings[0], /address 2/);
    assert.match(importSource(rom, { from: "bin", wordBits: 32 }).message, /ends inside one/);
  });

  it("gives back any image", () => {
    const random = new Random(3);
    for (let round = 0; round < 40; round++) {
      const wordBytes = 1 + random.below(5);
      const rom = Uint8Array.from({ length: wordBytes * (1 + random.below(70)) }, () => random.below(256));
      const design = designFrom(imported(rom, { from: "bin", wordBits: 8 * wordBytes }).text);
      assert.deepEqual(exportDesign(design, "bin", {}).subarray(0, rom.length), rom);
    }
  });

  refuses(
    [
      ["0110\n011", 2, /3 bits/],
      ["0110\n01101001", 2, /the first has 4/],
      ["01e0", 1, /Bit 3 is "e"/],
    ],
    { from: "truth" },
  );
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

describe("an export, imported again", () => {
  const bare = (text) => `INORDER = ${/^\.ilb (.*)/m
    .exec(text)[1]
    .split(" ")
    .map((name) => JSON.stringify(name))
    .join(" ")};
    OUTORDER = ${/^\.ob (.*)/m
      .exec(text)[1]
      .split(" ")
      .map((name) => JSON.stringify(name))
      .join(" ")};\n${text.replace(/^[.#].*/gm, "")}`;
  for (const [target, from] of [
    ["blif", "blif"],
    ["truth", "truth"],
    ["bin", "bin"],
    ["equations"],
    ["pos"],
    ["equations", "equations"],
  ]) {
    it(`meets the specification in every form: ${target}${from ? "" : " as a PLA"}`, () => {
      let tried = 0;
      for (const { label, design, moduleName } of exportDesigns()) {
        const { inputs, binaryInputs, outputs } = design.specification.space;
        if (["truth", "bin", "pos"].includes(target) && inputs > 14) continue;
        if (["truth", "bin"].includes(target) && inputs > binaryInputs) continue;
        if (from === "equations" && /names/.test(label)) continue;
        const exported = exportDesign(design, target, { moduleName });
        const source = from === "equations" ? bare(exported) : exported;
        const { specification } = designFrom(from ? imported(source, { from, wordBits: outputs }).text : exported);
        const vectors = testVectors(design);
        const answers = vectors.map(({ bits }) =>
          demandAt(specification, [...bits].map(Number))
            .map(Number)
            .join(""),
        );
        assert.deepEqual(mismatches(vectors, answers), [], label);
        tried++;
      }
      assert.ok(tried >= 15);
    });
  }
});

describe("the limits of an import", () => {
  const names = (count) => Array.from({ length: count }, (_, at) => `v${at}`);
  const PAST = {
    bin: [new Uint8Array(1_000_001), /1,000,000 rows/],
    truth: ["01".repeat(2 ** 19), /1,000,000 rows/],
    values: ["{1, 0}", /2,048 inputs/, { inputs: 1e9 }],
    minterms: [`f(${names(2049)}) = m(1)`, /2,048 inputs/],
    equations: [`f = ${names(2049).join(" & ")}`, /2,048 inputs/],
    blif: [`.inputs a\n.outputs ${names(2049).join(" ")}`, /2,048 outputs/],
    kiss2: [".i 2049\n.o 1\n", /2,048 inputs/],
    csv: [`a[9999:0],,y\n1,,1`, /2,048 inputs/],
  };
  for (const [from, [source, message, options]] of Object.entries(PAST)) {
    it(`are named for ${from}`, () => {
      assert.match(importSource(source, { from, ...options }).message, message);
      if (from !== "bin") assert.match(importSource("\n".repeat(1_100_000), { from }).message, /1,000,000 rows/);
    });
  }
});

describe("fuzzing the imports", function () {
  this.timeout(60 * ROUNDS);
  const SEEDS = {
    csv: [
      projectText("test/cases/truth-table.csv"),
      '.type fr\n#.phase 0\n"a b",c,,f\n1,X,,1\n0,0,,\n',
      "Inputs\t\tOutputs\nA\tB\tY\tNote\n1\t0\t1\tok\n",
      "A B C | Y\n01x | 1 # why\n110 | 0\n",
      ...["bus-output.csv", "bus-over-columns.csv", "select-by-number.csv", "logisim-buses.txt"].map(caseText),
    ],
    blif: [
      caseText("vote.blif"),
      ".inputs a b\n.outputs y a\n.latch y q 0\n.names a q t\n10 0\n.names t b y\n1- 1\n.exdc\n.names a y\n0 1\n",
    ],
    kiss2: [caseText("state-table.kiss2"), ".i 1\n.o 1\n.ilb go\n.ob y\n0 * a 0\n1 a b 1\n1 b * -\n"],
    truth: [`# Two outputs\n${caseText("two-outputs.truth")}`],
    equations: [caseText("bare-equations.eqn"), "f(a,b) = (ab')' + t\n!t = a $ b;\n"],
    minterms: [caseText("minterms.txt"), "# Two\nf(a,b) = ΠM(0-1) · D(3)\ng = m1 + m2\n"],
    values: [caseText("sbox-values.txt"), "x 0 1 2 3\nS(x) 3 0 a 2\n", " 0 1\n0 5 6\n1 7 4\n"],
  };
  for (const [from, seeds] of Object.entries(SEEDS)) {
    it(`${from}: each result is a sound file, or names a line`, () =>
      fuzz(seeds, (source, random) => {
        const options = {
          from: random.below(4) ? from : undefined,
          inputs: random.below(4) ? undefined : 1 + random.below(4),
        };
        const result = importSource(source, options);
        if (result.kind === "pla")
          return Boolean(designFrom(result.text)) && !codesOf(result.text).includes("text-after-end");
        assert.doesNotMatch(result.message, /undefined|NaN|\n/);
        assert.ok((result.line ?? 1) >= 1 && (result.line ?? 1) <= source.split(/\r\n?|\n/).length);
        return false;
      }));
  }
});
