import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { applyEdits } from "../../../server/src/formats/diagnostics";
import { LineIndex } from "../../../server/src/formats/line-index";
import { readPla } from "../../../server/src/formats/read";
import { measure } from "../../../server/src/logic/cost";
import { codesOf, designFrom, functionOf, projectText, importCsv } from "../../support/pla-files";

const caseText = (name) => projectText(`test/cases/${name}`);
const filesIn = (folder) => readdirSync(join(__dirname, "../../..", folder)).filter((name) => name.endsWith(".pla"));
const lineOf = (text, range) => new LineIndex(text).positionAt(range.start).line + 1;
const tabulate = (inputs, valueAt) =>
  Array.from({ length: 2 ** inputs }, (_, point) => Number(valueAt(point))).join("");
const bitsOf = (inputs, outputs, numberAt) =>
  Array.from({ length: outputs }, (_, output) =>
    tabulate(inputs, (point) => (numberAt(point) >> (outputs - 1 - output)) & 1),
  );

describe("reading the cases", () => {
  const FUNCTIONS = {
    "constant-outputs.pla": ["0000", "1111", "----", "0011"],
    "counter-bit.pla": [tabulate(7, (point) => (point >> 6) ^ Number((point & 63) === 63))],
    "dual-half.pla": [tabulate(4, (point) => [1, 4, 13, 8, 14, 15].includes(point))],
    "dual-three-quarters.pla": [tabulate(4, (point) => [1, 5, 9, 12, 6, 14].includes(point))],
    "multiplier-2bit.pla": bitsOf(4, 4, (point) => (point >> 2) * (point & 3)),
    "no-rows.pla": ["00000000", "00000000"],
    "overlapping-esop.pla": ["0110"],
    "packed-and-wrapped.pla": functionOf(".i 4\n.o 2\n00-1 10\n1-10 01\n0110 11\n11-- 10"),
    "phase-request.pla": ["01111111"],
    "supercube-cycle.pla": [tabulate(5, (point) => [0, 5, 15, 10, 18, 23, 29, 24].includes(point))],
    "ternary-equal.pla": ["100010001011101110"],
    "unlisted-rows-are-free.pla": ["--01----"],
    "unlisted-rows-are-zero.pla": ["01001001"],
    "x-for-dash.pla": ["00111111"],
  };
  for (const [name, values] of Object.entries(FUNCTIONS)) {
    it(`${name} is the function that it describes`, () => assert.deepEqual(functionOf(caseText(name)), values));
  }

  it("finds errors in two cases only, and warnings in four others", () => {
    const having = (severity) =>
      filesIn("test/cases").filter((name) =>
        readPla(caseText(name)).diagnostics.some((found) => found.severity === severity),
      );
    assert.deepEqual(having("error"), ["on-meets-off.pla", "short-row.pla"]);
    assert.deepEqual(having("warning"), [
      "foreign-operators.pla",
      "off-meets-dont-care.pla",
      "packed-and-wrapped.pla",
      "x-for-dash.pla",
    ]);
  });

  it("counts 51 literals in Grain v1", () => {
    assert.equal(measure(designFrom(caseText("grain-v1.pla")).specification).literals, 51);
  });

  it("keeps hostile names as they are", () => {
    const { names } = designFrom(caseText("hostile-names.pla"));
    assert.deepEqual(names, {
      inputs: ["A", "a", "i[31]", "module", "<img/src=x>"],
      values: [],
      outputs: ["*out*", "=1+1", "a&b"],
    });
  });

  it("names the input where ON meets OFF, and links the rows", () => {
    const text = caseText("on-meets-off.pla");
    const [error, ...others] = readPla(text).diagnostics;
    assert.deepEqual(others, []);
    assert.match(error.message, /input 110.* 1 on line 6 and 0 on line 8/);
    assert.deepEqual([lineOf(text, error.related[0].range), lineOf(text, error.range)], [6, 8]);
  });

  it("marks only the short row, and reads the rows below it as written", () => {
    const text = caseText("short-row.pla");
    const { diagnostics, design, syntax } = readPla(text);
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [code, lineOf(text, range)]),
      [["row-width", 6]],
    );
    assert.equal(design, undefined);
    assert.deepEqual([...syntax.rows.broken], [0, 0, 1, 0, 0]);
    assert.equal(text.slice(syntax.rows.starts[3], syntax.rows.ends[3]), "0111 10");
  });

  it("takes .phase as a request", () => {
    assert.deepEqual(designFrom(caseText("phase-request.pla")).requestedInversions, [true]);
  });

  it("offers type fr where zeros are listed and inputs left out", () => {
    const text = caseText("unlisted-rows-are-zero.pla");
    const [hint] = readPla(text).diagnostics;
    assert.deepEqual(functionOf(applyEdits(text, hint.fixes[0].edits)), ["010-1--1"]);
    assert.deepEqual(codesOf(caseText("multiplier-2bit.pla")), []);
  });

  it("gives each row with an x a warning and a fix", () => {
    const text = caseText("x-for-dash.pla");
    const warnings = readPla(text).diagnostics.filter(({ severity }) => severity === "warning");
    assert.equal(warnings.length, 2);
    assert.match(
      applyEdits(
        text,
        warnings.flatMap(({ fixes }) => fixes[0].edits),
      ),
      /^1-- 1\r?\n-1- 1$/m,
    );
  });

  it("imports the majority table", () => {
    const { text } = importCsv(caseText("truth-table.csv"));
    assert.match(text, /^# Majority of three\n.i 3\n.o 1\n.ilb A B C\n.ob Y\n/);
    assert.deepEqual(functionOf(text), ["00010111"]);
    assert.deepEqual(codesOf(text), []);
  });
});

describe("the examples", () => {
  const example = (name) => functionOf(projectText(`examples/${name}`));

  it("read with no diagnostic", () => {
    assert.ok(filesIn("examples").length >= 7);
    for (const name of filesIn("examples")) assert.deepEqual(codesOf(projectText(`examples/${name}`)), [], name);
  });

  it("compute what they say", () => {
    assert.deepEqual(
      example("adder.pla"),
      bitsOf(6, 4, (point) => (point >> 3) + (point & 7)),
    );
    assert.deepEqual(
      example("multiplier.pla"),
      bitsOf(6, 6, (point) => (point >> 3) * (point & 7)),
    );
    assert.deepEqual(
      example("popcount.pla"),
      bitsOf(5, 3, (point) => point.toString(2).replaceAll("0", "").length),
    );
    assert.deepEqual(
      example("counter.pla"),
      bitsOf(7, 6, (point) => point + (point >> 6)),
    );
  });
});
