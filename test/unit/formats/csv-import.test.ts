import assert from "node:assert/strict";
import { designFrom, functionOf, importCsv } from "../../support/pla-files";

function imported(csv, options = undefined) {
  const result = importCsv(csv, options);
  assert.equal(result.kind, "pla", result.message);
  return result.text;
}

describe("importing CSV", () => {
  const AND_TABLES = {
    commas: "A,B,,Y\n0,X,,0\n1,0,,0\n1,1,,1\n",
    "semicolons, CRLF and padding": "My gate, v2;;;;\r\n;;;;\r\nA;B;;Y;\r\n0;x;;0;\r\n;;;;\r\n1;0;;0;\r\n1;1;;1;",
    "tabs and a margin": "\tA\tB\t\tY\r\t0\t-\t\t0\r\t1\t1\t\t1\r",
    "a sep= line and quotes": 'sep=:\n"A":"B":"":"Y"\n"1":"1":"":"1"',
    "aligned spaces and a bar": "A  B | Y\n-----+---\n0  0 | 0\n1  1 | 1",
    Markdown: "| A | B | | Y |\n|---|---|-|--:|\n| 1 | 1 | | 1 |",
    "words and decimals": "A, B, , Y\nFALSE, 1.0, , false\nH, TRUE, , 1.00",
    "captions above the names": "Inputs,,Outputs\nA,B,Y\n0,0,0\n1,1,1",
    "row numbers, notes and a footer": ",A,B,,Y,Note\n0,0,0,,0,idle\n1,0,1,,0,\n2,1,1,,1,both on\nChecked twice",
    "a code fence, exponents and wide digits": "```csv\nA,B,,Y\n0.00E+00,1,,0\n１,1E+00,,1\n```",
    "a repeated header": "A,B,,Y\n0,0,,0\nA,B,,Y\n1,1,,1",
  };
  for (const [name, csv] of Object.entries(AND_TABLES)) {
    it(`reads ${name}`, () => {
      assert.deepEqual(designFrom(imported(csv)).names, { inputs: ["A", "B"], values: [], outputs: ["Y"] });
      assert.deepEqual(functionOf(imported(csv)), ["0001"]);
    });
  }

  it("tells names that look like cells from a first row", () => {
    assert.deepEqual(designFrom(imported("X,H,,F\n1,1,,1")).names.inputs, ["X", "H"]);
    assert.deepEqual(functionOf(imported("X,1,,1\n0,0,,X")), ["-101"]);
  });

  it("makes names that a PLA can hold, and keeps text from becoming a keyword", () => {
    const text = imported('"Title\n.e"\n"in 1",#2,in_1,,\'=1+1,\n1,1,1,,1,0');
    assert.deepEqual(designFrom(text).names, {
      inputs: ["in_1", "_#2", "in_1_2"],
      values: [],
      outputs: ["=1+1", "f1"],
    });
  });

  it("asks where the split is unclear, and takes the answer", () => {
    for (const csv of ["A,B,Y\n1,1,1", "A,,B,,Y\n1,,1,,1"]) {
      const { kind, columns } = importCsv(csv);
      assert.deepEqual([kind, columns], ["unclear", ["A", "B", "Y"]]);
      assert.deepEqual(functionOf(imported(csv, { inputs: 1 })), ["01", "01"]);
    }
  });

  it("says that unlisted inputs give 0, unless there are none", () => {
    assert.match(imported("A,Y\n1,1"), /# Inputs that no row lists give 0/);
    assert.doesNotMatch(imported("A,Y\n1,1\n0,0"), /#/);
  });

  it("never lets a don't-care erase a value of another row", () => {
    assert.deepEqual(functionOf(imported("A,B,,Y\n0,0,,0\n1,1,,1\nX,X,,X")), ["0--1"]);
    assert.deepEqual(functionOf(imported("A,,Y,Z\nX,,X,1\n0,,0,X")), ["0-", "11"]);
  });

  it("takes the type, phases and expanders of an exported table", () => {
    assert.deepEqual(functionOf(imported(".type esop\n0,x,,1\n1,X,,1\nX,1,,1")), ["0110"]);
    assert.deepEqual(functionOf(imported(".type fr,,\n#.phase 0,,\na,,f\n1,,1\n0,,")), ["-0"]);
    assert.deepEqual(functionOf(imported(".type fdr\na,,f,g\n1,,1,~\n0,,X,0")), ["-1", "0-"]);
    assert.deepEqual(functionOf(imported(".type fd\n#.expander f = !p\na,,p,q\n")), ["11"]);
  });

  const ERRORS = [
    ["A,B,,Y\n0,0,,0\n\n1,7,,1", 4, /"B" is "7"/],
    ["A,B,,Y\n0,o,,0\n1,1,,1", 2, /"B" is "o"/],
    ["A,Y\n0,o\n1,1", 2, /"Y" is "o"/],
    ["A,B,,Y\n0,0,,0\n1,1,,", 3, /"Y" is empty/],
    ["A,B,,Y\n0,0,,0\n1", 3, /"B" is empty/],
    ['"Two\nlines"\nA,B,,Y\n1,X,,1\n\n1,1,,0', 6, /input 11, output "Y" is 1 on line 4 and 0 on line 6/],
    ["A,B,,Y\n#N/A,0,,1\n1,1,,1", 2, /"A" is "#N\/A"/],
    ["A,B,,Y\n1,1,,1\n#REF!,0,,1", 3, /"A" is "#REF!"/],
    ["A,B,,Y\n0,0,,1\n\n0,X,,X", 4, /free at an input where line 2 gives it a value/],
    ["A,B,,Y\n0,X,,X\n0,1,,0", 2, /where line 3 gives/],
    ["name,price\ntea,3.50", 1, /no truth table/],
    ["", 1, /no truth table/],
    ["PK\x03\x04\0\0", 1, /not text/],
  ];
  for (const [csv, line, message] of ERRORS) {
    it(`explains ${JSON.stringify(csv)}`, () => {
      const result = importCsv(csv);
      assert.deepEqual([result.kind, result.line], ["error", line]);
      assert.match(result.message, message);
    });
  }

  it("refuses a split outside the table", () =>
    assert.match(importCsv("A,Y\n1,1", { inputs: 2 }).message, /from 1 to 1 inputs/));
});
