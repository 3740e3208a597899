import assert from "node:assert/strict";
import { importSource } from "../../../server/src/formats/imports";
import { imported, readings, refuses, summary, valuesIn } from "../../support/imports";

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
