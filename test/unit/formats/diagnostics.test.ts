import assert from "node:assert/strict";
import { applyEdits, SEVERITIES } from "../../../server/src/formats/diagnostics";
import { readPla } from "../../../server/src/formats/read";
import { codesOf, projectText } from "../../support/pla-files";

const TWO = ".i 2\n.o 1\n";
const EQUATIONS = `${TWO}.ilb a b\n.ob f\n.type equations\n`;
const ARRAYS = ".i 2\n.o 2\n.ob p q\n";

/** A file with one mistake, whose range stands between « and », and the text after the first fix, if it has one. */
const MISTAKES = [
  ["not-text", ".«\0»i\0"],
  ["limit-exceeded", ".i «2049»\n.o 1"],
  ["missing-header", "«»"],
  ["missing-header", "# c\n«01 1»\n10 1", "# c\n.i 2\n.o 1\n01 1\n10 1"],
  ["missing-header", "«.i 2»\n01 1\n10 1", `${TWO}01 1\n10 1`],
  ["missing-header", "«.o 1»\n01 1", `${TWO}01 1`],
  ["missing-header", `${TWO}«f0 = x0 & x1»`, `${TWO}.type equations\nf0 = x0 & x1`],
  ["contradictory-header", `${TWO}«.i 3»\n01 1`],
  ["contradictory-header", "«.i 2»\n.mv 3 2 1\n01 1"],
  ["contradictory-header", `${TWO}«.kiss»`],
  ["contradictory-header", `${TWO}«.s 2»\n01 a b 1`, ".mv 5 2 -2 -2 1\n.kiss\n.type fr\n01 a b 1"],
  ["contradictory-header", `${ARRAYS}.type esop\n«#.expander f = p»`],
  ["contradictory-header", `${EQUATIONS}«#.phase 0»\nf = a & b`],
  ["header-mismatch", ".i «3»\n.o 1\n.ilb a b\n01 1\n10 1", `${TWO}.ilb a b\n01 1\n10 1`],
  ["header-mismatch", ".i «5»\n.o 1\n01 1\n10 1", `${TWO}01 1\n10 1`],
  ["header-mismatch", "«.i 3»\n.o 1\n011\n101"],
  ["bad-argument", "in=x\n«.i 0»\n.o 0\n.ilb \n.ob \n"],
  ["bad-argument", ".i «two»\n.o 1\n01 1"],
  ["bad-argument", "«.mv 3 1 2»\n0 10 1"],
  ["bad-argument", `${TWO}#.phase «01»\n01 1`],
  ["bad-argument", ".mv 2 0 2 1\n.label «var=7» a b"],
  ["bad-argument", ".mv 3 1 2 1\n.symbolic 0 «5» ; ;"],
  ["bad-expander", `${ARRAYS}#.expander «"#"» = p`],
  ["unknown-type", `${TWO}.type «rf»\n01 1\n00 0`, `${TWO}.type fr\n01 1\n00 0`],
  ["unknown-type", `${TWO}.type «eqn»\nf0 = x0 & x1`, `${TWO}.type equations\nf0 = x0 & x1`],
  ["too-many-names", `${TWO}.ilb a b «c d»\n01 1`],
  ["duplicate-name", `${TWO}.ilb a «a»\n01 1`],
  ["duplicate-name", `${EQUATIONS}f = a\n«f» = b`],
  ["duplicate-name", `${TWO}.ilb a b\n.ob «a»\n.type equations\na = b`],
  ["row-width", `${TWO}.p 2\n01 1\n«011 1»`],
  ["row-width", `${TWO}«01 1 // why»\n10 1`],
  ["bad-cell", `${TWO}«z»z z\n10 1`],
  ["bad-cell", `${TWO}0«–» 1\n10 1`, `${TWO}0- 1\n10 1`],
  ["bad-cell", ".mv 2 0 2 1\n1«-» 1"],
  ["too-many-symbols", ".mv 2 0 -2 1\na 1\nb 0\n«c» 1\nc 1"],
  ["on-meets-off", `${TWO}.type fr\n00 1\n01 1\n10 1\n«-- 0»`],
  ["bad-equation", `${EQUATIONS}f = a «b»`],
  ["bad-equation", `${EQUATIONS}f = a «*» b`, `${EQUATIONS}f = a & b`],
  ["bad-equation", `${EQUATIONS}f = a &«&» b`, `${EQUATIONS}f = a & b`],
  ["bad-equation", `${EQUATIONS}f = «(»a & b`],
  ["bad-equation", `${EQUATIONS}f = a «&»`],
  ["bad-equation", `${EQUATIONS}t = a\n«f» t & b`],
  ["bad-equation", `${EQUATIONS}f = «"a & b»`],
  ["bad-equation", `${EQUATIONS}«a» = b\nf = a`],
  ["undefined-name", `${EQUATIONS}f = «c» & c`],
  ["undefined-name", `${EQUATIONS}f = «A» & b`, `${EQUATIONS}f = a & b`],
  ["undefined-name", `${EQUATIONS}f = «t»\nt = a & b`],
  ["circular-name", `${EQUATIONS}t = «u»\nu = v\nv = t\nf = t`],
  ["circular-name", `${EQUATIONS}f = «f» ^ a`],
  ["hash-for-or", `${EQUATIONS}f = a & b «# !a»`, `${EQUATIONS}f = a & b | !a`],
  ["off-meets-dont-care", `${TWO}.type fdr\n01 0\n«0- -»\n10 1`],
  ["missing-equation", `${TWO}.ob «f»\n.type equations\nF = x0`],
  ["bad-expander", `${ARRAYS}#.expander f = p ^ «r»`],
  ["bad-expander", `${ARRAYS}#.expander f = p «^»`],
  ["bad-expander", `${ARRAYS}«#.expander p ^ q»`],
  ["bad-expander", ".i 1\n.o 4\n«#.expander f = f0 ^ f2»"],
  ["bad-expander", ".i 1\n.o 4\n#.expander f = f0 ^ «f1»\n#.expander g = f1"],
  ["wrong-row-count", `${TWO}.p «20»\n01 1`, `${TWO}.p 1\n01 1`],
  ["too-few-names", `${TWO}«.ilb a»\n01 1`, `${TWO}.ilb a x1\n01 1`],
  ["too-few-names", `${TWO}.ob «(null)»\n01 1`, `${TWO}.ob f0\n01 1`],
  ["text-after-end", `${TWO}01 1\n.e\n# fine\n«10 1\n11 1»\n`],
  ["unknown-keyword", `«.model» m\n${TWO}01 1`, `# .model m\n${TWO}01 1`],
  ["ignored-keyword", `${TWO}«.o 1»\n01 1`, `${TWO}01 1`],
  ["ignored-keyword", `${TWO}«.o 1» #.phase 0\n01 1`, `${TWO}# #.phase 0\n01 1`],
  ["keyword-case", "«.I» 2\n.O 1\n.type FD\n01 1", `${TWO}.type fd\n01 1`],
  ["header-order", `«.ilb» a b\n${TWO}01 1`, `${TWO}.ilb a b\n01 1`],
  ["header-order", "«.o» 1\n.i 2\n01 1", `${TWO}01 1`],
  ["header-order", `${TWO}01 1\n«.type» f\n`, `${TWO}.type f\n01 1\n`],
  ["header-layout", ".i 2« .o 1»\n01 1", `${TWO}01 1`],
  ["header-layout", `${TWO}«.ilb a # first\n b»\n01 1`, `${TWO}.ilb a b # first\n01 1`],
  ["bare-title", `«My gate»\nv2\n${TWO}01 1`, `# My gate\n# v2\n${TWO}01 1`],
  ["row-above-header", `«10 1»\n${TWO}01 1`],
  ["x-for-dash", ".i 3\n.o 1\n«x1X» 1\n000 1", ".i 3\n.o 1\n-1- 1\n000 1"],
  ["digit-synonym", `${TWO}01 «4»\n10 4`, `${TWO}01 1\n10 1`],
  ["ambiguous-three", `${TWO}.type fr\n01 1\n10 «3»`, `${TWO}.type fr\n01 1\n10 ~`],
  ["ignored-dash", `${TWO}.type esop\n01 1\n10 «-»`, `${TWO}.type esop\n01 1\n10 0`],
  ["empty-field", ".mv 2 0 2 1\n10 1\n«00 1»"],
  ["row-layout", `${TWO}«011»\n10 # why\n1`, `${TWO}01 1\n10 1 # why`],
  ["row-split", `${TWO}«0 11»`],
  ["unusual-blank", `# a\u00a0b\n${TWO}01«\u00a0»1`, `# a\u00a0b\n${TWO}01 1`],
  ["unportable-type", `${TWO}«.type r»\n01 0`],
  ["unportable-keyword", `${TWO}«.phase» 0\n01 1`],
  ["unportable-name", `${TWO}.ilb a «RD#»\n01 1`],
  ["unportable-name", `${TWO}.ilb q b\n.ob «q»\n01 1`],
  ["duplicate-row", `${TWO}.p 3\n01 1\n10 1\n«01 1»\n`, `${TWO}.p 2\n01 1\n10 1\n`],
  ["duplicate-row", `${TWO}.type esop\n01 1\n-1 1\n«01 1»\n`],
  ["covered-row", `${TWO}«01 1» # why\n-1 1\n10 1`, `${TWO}# why\n-1 1\n10 1`],
  ["covered-row", ".mv 3 1 -2 1\n«1 b 1»\n1 - 1\n0 a 1"],
  ["unused-input", `${TWO}1«-» 1`],
  ["unused-input", `${TWO}.ilb a «b»\n.type equations\nf0 = a`],
  ["unused-intermediate", `${EQUATIONS}«t» = a\nf = a & b`],
  ["constant-output", `${TWO}.ob «f»\n1- 1\n01 1\n00 1`],
  ["constant-output", `${TWO}.type fr\n01 «1»`],
  ["constant-output", `${ARRAYS}#.expander «f» = p & q\n11 10`],
  ["zeros-suggest-fr", `${TWO}«00 0»\n11 1\n01 -`, `${TWO}.type fdr\n00 0\n11 1\n01 -`],
];

describe("diagnostics", () => {
  for (const [code, marked, fixed] of MISTAKES) {
    it(`${code} in ${JSON.stringify(marked)}`, () => {
      const text = marked.replace(/[«»]/g, "");
      const { diagnostics, design } = readPla(text, { hints: SEVERITIES[code] === "hint" });
      const range = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
      assert.deepEqual(
        diagnostics.map((found) => [found.code, found.range]),
        [[code, range]],
      );
      assert.equal(design === undefined, SEVERITIES[code] === "error");
      const [fix] = diagnostics[0].fixes;
      assert.equal(fix && applyEdits(text, fix.edits), fixed);
      if (fixed) assert.deepEqual(codesOf(fixed, { hints: false }), []);
    });
  }

  it("has a test and a line in the docs for every code", () => {
    const documented = [...projectText("docs/diagnostics.md").matchAll(/^\| `([a-z-]+)` \|/gm)].map(
      (match) => match[1],
    );
    assert.deepEqual(documented.sort(), Object.keys(SEVERITIES).sort());
    assert.deepEqual([...new Set(["capped", ...MISTAKES.map(([code]) => code)])].sort(), documented);
  });

  it("caps each kind, says so, and still shows other kinds", () => {
    const codes = codesOf(`${TWO}${"0z 1\n".repeat(500)}011 1`);
    assert.deepEqual(codes, [...Array(100).fill("bad-cell"), "capped", "row-width"]);
    assert.equal(codesOf(TWO + "0z 1\n".repeat(100)).includes("capped"), false);
  });

  it("points to the import for a CSV table, and only for one", () => {
    const mentionsCsv = (text) => /CSV/.test(readPla(text).diagnostics[0].message);
    const texts = ["a,b,f\n0,1,1\n", 'Title\r\n"X";"1"', "01 1\n10 1", "one, two", ".i 2\n0,1,1"];
    assert.deepEqual(texts.map(mentionsCsv), [true, true, false, false, false]);
  });

  it("leaves hints out on request", () => assert.deepEqual(codesOf(`${TWO}1- 1\n1- 1`, { hints: false }), []));

  it("does not suggest type fr where a listed 0 lies in an ON row", () => {
    assert.deepEqual(codesOf(`${TWO}1- 1\n11 0`), []);
  });

  it("quotes the file briefly and without control characters", () => {
    const [{ message }] = readPla(`${TWO}.\x1b[2J${"x".repeat(5000)}\n01 1`).diagnostics;
    assert.match(message, /^[ -~…]{40,150}$/);
  });
});

describe("limits", () => {
  const nested = (depth) => `${EQUATIONS}f = ${"!(a & ".repeat(depth)}b${")".repeat(depth)}`;
  const PAST = {
    "50,000,000 bytes": () => "#".repeat(50_000_001),
    "1,000,000 rows": () => `.i 1\n.o 1\n${"1 1\n".repeat(1_000_001)}`,
    "2,048 inputs": () => ".mv 99999999999 5 2",
    "2,048 outputs": () => ".i 1\n.o 2049",
    "4,096 values": () => `.i 40\n.o 1\n.symbolic ${[...Array(40).keys()].join(" ")} ; ;`,
    "1,000 nested brackets": () => nested(1001),
  };
  for (const [limit, text] of Object.entries(PAST)) {
    it(`refuses more than ${limit}`, () => {
      const { diagnostics } = readPla(text());
      assert.deepEqual(
        diagnostics.map(({ code, message }) => [code, message.includes(limit)]),
        [["limit-exceeded", true]],
      );
    });
  }

  it("reads files at the limits", () => {
    assert.deepEqual(codesOf(nested(1000)), []);
    assert.deepEqual(codesOf(`${EQUATIONS}f = b & ${"!".repeat(50_000)}a`), []);
    assert.deepEqual(codesOf(`.i 2048\n.o 2048\n${"01".repeat(1024)} ${"1".repeat(2048)}`), []);
  });
});
