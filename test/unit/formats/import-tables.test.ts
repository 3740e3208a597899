import assert from "node:assert/strict";
import { exportDesign } from "../../../server/src/formats/exports";
import { importSource } from "../../../server/src/formats/imports";
import { Random } from "../../../server/src/logic/random";
import { imported, readings, refuses, summary, valuesIn } from "../../support/imports";
import { designFrom, functionOf } from "../../support/pla-files";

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
