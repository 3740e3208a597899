// Where the reader and the exports meet the habits of Espresso, ABC, CUPL and ABEL.
import assert from "node:assert/strict";
import { applyEdits } from "../../../server/src/formats/diagnostics";
import { changeColumns } from "../../../server/src/formats/edits/change-columns";
import { format } from "../../../server/src/formats/edits/format";
import { rename } from "../../../server/src/formats/edits/rename";
import { EXPORT_TARGETS, exportDesign, exportNotes } from "../../../server/src/formats/exports";
import { atPins } from "../../../server/src/formats/meaning/pins";
import { readPla } from "../../../server/src/formats/read";
import { writeForm } from "../../../server/src/formats/write";
import { asForm } from "../../../server/src/logic/design";
import { demandAt } from "../../../server/src/logic/evaluate";
import { Random } from "../../../server/src/logic/random";
import { exportDesigns, readCase } from "../../support/export-designs";
import { allPoints, designOf, randomTable } from "../../support/functions";
import { codesOf, designFrom, functionOf, projectText, valuesOf } from "../../support/pla-files";

const caseText = (name) => projectText(`test/cases/${name}`);
const warningsIn = (text) => readPla(text).diagnostics.filter(({ severity }) => severity === "warning");
const OPTIONS = { moduleName: "top" };

describe("an active-low column", () => {
  const BY_NAME = caseText("active-low-column.tt2");
  const BY_PHASE = BY_NAME.replace(".ob Y-", ".ob Y").replace(".phase 1", ".phase 0");
  const NAND = designFrom(".i 2\n.o 1\n.ilb A B\n.ob Y\n.type f\n#.phase 0\n11 1");

  it("is the column itself to a rewrite, and no request", () => {
    for (const text of [BY_NAME, BY_PHASE]) {
      assert.deepEqual(functionOf(text), ["0001"]);
      assert.equal(designFrom(text).requestedInversions, undefined);
    }
  });

  it("is the pin to every export, which says so", () => {
    for (const design of [BY_NAME, BY_PHASE].map(designFrom)) {
      for (const target of EXPORT_TARGETS) {
        const [exported, plain] = [design, NAND].map((each) => exportDesign(each, target, OPTIONS));
        const hasComments = !["csv", "svg", "truth", "bin"].includes(target);
        assert.deepEqual(hasComments ? exported.replace(/.*active low.*\n/, "") : exported, plain, target);
        if (hasComments) assert.notEqual(exported, plain, target);
        assert.match(exportNotes(design, target)[0], /active low/);
      }
    }
  });

  it("keeps its mark through a rewrite into any form", () => {
    const small = exportDesigns().filter(({ label }) => /^(every gate|hostile names), /.test(label));
    for (const { label, design } of small) {
      const { inputs, outputs } = design.specification.space;
      const marks = Array.from({ length: outputs }, (_, output) => output % 3);
      const names = marks.map((mark, output) => `f${output}${mark === 1 ? "-" : ""}`).join(" ");
      const phases = marks.map((mark) => Number(mark !== 2)).join("");
      const source = readPla(`#$ TOOL ABEL\n.i ${inputs}\n.o ${outputs}\n.ob ${names}\n.phase ${phases}\n`);
      const written = writeForm(design.specification, source);
      const flipped = (values) => values.replace(/./g, (bit) => String(1 - bit));
      const pins = valuesOf(design.specification).map((values, output) => (marks[output] ? flipped(values) : values));
      assert.deepEqual(valuesOf(atPins(designFrom(written)).specification), pins, label);
      assert.deepEqual(warningsIn(written), [], label);
    }
  });

  it("is refused with both marks, and is nothing without the tool's line", () => {
    const both = designFrom(BY_NAME.replace(".phase 1", ".phase 0"));
    assert.throws(() => exportDesign(both, "verilog", OPTIONS), /"Y-".*Remove one/);
    assert.equal(designFrom(BY_NAME.replace("#$ TOOL", "#$ TITLE")).activeLow, undefined);
  });
});

describe("the operators of other tools", () => {
  const file = (body, inputs = "a b") => `.i 2\n.o 2\n.ilb ${inputs}\n.ob f g\n.type equations\n${body}`;

  it("reads ~ and ;, and warns of #", () => {
    const text = caseText("foreign-operators.pla");
    assert.deepEqual(functionOf(text), ["0110", "0001"]);
    const [warning, ...others] = warningsIn(text);
    assert.deepEqual([warning.code, others], ["hash-for-or", []]);
    assert.deepEqual(functionOf(applyEdits(text, warning.fixes[0].edits)), ["0110", "1001"]);
    assert.deepEqual(warningsIn(applyEdits(text, warning.fixes[1].edits)), []);
  });

  it("reads them with or without blanks, and after formatting", () => {
    for (const body of ["f=~a;g=~(a&b);", "f=(~a);g=~~~(a&b) ;;", "f = ~ a ; t=a&b;\ng = !~~t;"]) {
      assert.deepEqual(functionOf(file(body)), ["1100", "1110"], body);
      assert.deepEqual(functionOf(applyEdits(file(body), format(readPla(file(body))))), ["1100", "1110"], body);
    }
    assert.deepEqual(codesOf(file("f = a; | b\ng = b")), ["bad-equation"]);
  });

  it("lets a declared name win", () => {
    assert.deepEqual(functionOf(file("f = ~a\ng = ~~a;", "a ~a")), ["0101", "1010"]);
    assert.deepEqual(functionOf(file("~b = a\nf = ~b\ng = b;;", "a b;")), ["0011", "0101"]);
  });

  it("gives no signal a name that would take over an operator", () => {
    const text = file("f = ~a\ng = b");
    assert.throws(() => rename(readPla(text), text.indexOf("a b") + 2, "~a"), /read as something else/);
    assert.throws(() => changeColumns(readPla(text), 0, { action: "add", at: 0, name: "~a" }, 0), /another meaning/);
  });

  it("warns of # only where an equation could go on", () => {
    for (const body of ["f = a # b", "f = a\n  # !b & a\n  # b;", "t = b\nf = a # (t) # b;"])
      assert.ok(codesOf(file(`${body}\ng = a`)).includes("hash-for-or"), body);
    for (const body of [
      "f = a # the first",
      "f = a # f",
      "f = a; # b",
      "f = a & # b\n b",
      "f = a # a or b",
      "f = a\n# g",
    ])
      assert.ok(!codesOf(file(`${body}\ng = a`)).includes("hash-for-or"), body);
  });

  it("tells CUPL's users of -kx where there is an XOR", () => {
    assert.match(exportDesign(designFrom(file("f = a ^ b\ng = a")), "cupl", OPTIONS), /-kx/);
    assert.doesNotMatch(exportDesign(designFrom(file("f = a & b\ng = a")), "cupl", OPTIONS), /-kx/);
  });
});

describe("what Espresso or ABC would read otherwise", () => {
  it("points at a 0 and at the don't-care that erases it", () => {
    const text = caseText("off-meets-dont-care.pla");
    for (const typed of [text, text.replace(".type fdr", ".type dr")]) {
      const [{ code, range, related }] = warningsIn(typed).filter((each) => each.code !== "unportable-type");
      const rows = [range, related[0].range].map(({ start, end }) => typed.slice(start, end));
      assert.deepEqual([code, ...rows], ["off-meets-dont-care", "0- -", "01 0"]);
    }
    for (const type of ["fd", "fr"]) assert.deepEqual(warningsIn(text.replace(".type fdr", `.type ${type}`)), []);
  });

  it("says where .phase has no effect", () => {
    const symbolic = ".i 1\n.o 3\n.ob p q r\n.symbolic-output p q ; ;\n1 111\n";
    assert.match(warningsIn(`.i 1\n.o 3\n.phase 100\n${symbolic.slice(10)}`)[0].message, /no effect on "q":/);
    assert.deepEqual(warningsIn(`.i 1\n.o 3\n.phase 110\n${symbolic.slice(10)}`), []);
    for (const rest of [".type equations\nf0 = x0\nf1 = x0", "#.expander f = f0 ^ f1\n1 10"])
      assert.match(warningsIn(`.i 1\n.o 2\n.phase 01\n${rest}`)[0].message, /no effect on "f0"/);
  });

  it("offers the spelling of a keyword", () => {
    const offered = (word) => warningsIn(`.i 1\n.o 1\n${word} x\n1 1`)[0].fixes.map(({ title }) => title)[0];
    const MEANT = {
      ".typ": ".type",
      ".tpye": ".type",
      ".TYPES": ".type",
      ".ilv": ".ilb",
      ".olb": ".ob",
      ".fase": undefined,
    };
    for (const [word, meant] of Object.entries({ ...MEANT, ".s": undefined, ".design": undefined, ".phas": ".phase" }))
      assert.equal(offered(word), meant ? `Write ${meant}` : "Make it a comment", word);
  });

  it("says what ABC makes of an unknown keyword", () => {
    const message = (word) => warningsIn(`${word} x\n.i 1\n.o 1\n1 1`)[0].message;
    assert.match(message(".design"), /ABC refuses/);
    assert.match(message(".extra"), /ABC takes it for the end/);
    assert.doesNotMatch(message(".model"), /ABC/);
  });
});

describe("DIMACS", () => {
  const clausesOf = (cnf) => cnf.match(/^[-\d ]*0$/gm)?.map((line) => line.split(" ").slice(0, -1).map(Number)) ?? [];

  it("holds where the output is 1, or with forbid where it is 0", () => {
    const random = new Random(5);
    const tables = Array.from({ length: 200 }, () => randomTable(random)).filter(({ space }) => space.outputs === 1);
    const forms = [readCase("overlapping-esop.pla"), readCase("counter-bit.pla"), readCase("no-rows.pla")];
    assert.ok(tables.length > 20);
    for (const design of [...tables.map(designOf), ...forms.filter(({ names }) => names.outputs.length === 1)]) {
      const { specification } = design;
      for (const forbid of [false, true]) {
        const cnf = exportDesign(design, "cnf", { forbid });
        const clauses = clausesOf(cnf);
        assert.match(cnf, new RegExp(`^p cnf ${specification.space.inputs} ${clauses.length}$`, "m"));
        for (const point of allPoints(specification.space)) {
          const holds = clauses.every((clause) =>
            clause.some((literal) => point[Math.abs(literal) - 1] === Number(literal > 0)),
          );
          assert.equal(holds !== forbid, demandAt(specification, point)[0] ?? holds !== forbid);
        }
      }
    }
  });

  it("writes a sum of the needed polarity as it is, and minimizes any other", () => {
    const design = designFrom(".i 2\n.o 1\n10 1\n11 1\n");
    assert.deepEqual(clausesOf(exportDesign(design, "cnf", { forbid: true })), [
      [-1, 2],
      [-1, -2],
    ]);
    assert.deepEqual(clausesOf(exportDesign(design, "cnf", {})), [[1]]);
    const inverted = { ...design, specification: { ...asForm(design.specification), inverted: [true] } };
    assert.equal(clausesOf(exportDesign(inverted, "cnf", {})).length, 2);
    assert.equal(
      exportDesign(designFrom(".i 3\n.o 1\n1-1 1\n-11 1"), "pos", {}).split("\n").at(-3).replace(/[^&|]/g, "").length,
      2,
    );
  });

  it("refuses what it cannot hold", () => {
    assert.throws(() => exportDesign(readCase("multiplier-2bit.pla"), "cnf", {}), /one output/);
    for (const target of ["cnf", "truth", "bin"])
      assert.throws(() => exportDesign(readCase("ternary-equal.pla"), target, {}), /binary inputs only/);
    assert.throws(() => exportDesign(designFrom(".i 26\n.o 1\n"), "bin", {}), /limit of 50 MB/);
  });
});
