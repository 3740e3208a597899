import assert from "node:assert/strict";
import { decodeBytes } from "../../../server/src/formats/bytes";
import { applyEdits } from "../../../server/src/formats/diagnostics";
import { cellAt, forEachCell } from "../../../server/src/formats/locate";
import { readPla } from "../../../server/src/formats/read";
import { writeForm } from "../../../server/src/formats/write";
import { asForm } from "../../../server/src/logic/design";
import { valueCount } from "../../../server/src/logic/space";
import { fuzz, ROUNDS } from "../../support/fuzz";
import { designFrom, projectText, valuesOf } from "../../support/pla-files";

const SEEDS = {
  tables: [
    ...["packed-and-wrapped", "hostile-names", "on-meets-off", "phase-request", "x-for-dash"].map((name) =>
      projectText(`test/cases/${name}.pla`),
    ),
    "Title\n.ilb a b\n.ob f\n.i 2\n.o 1\n.p 2\n#.phase 0\n01 1 # why\n10 -\n.e\n",
  ],
  "multiple-valued files": [
    projectText("test/cases/ternary-equal.pla"),
    ".type fr\n.mv 4 1 -3 -3 1\n.kiss\n0 a b 1\n1 a c 0\n- b - 1\n",
    ".i 4\n.o 3\n.ilb a b c d\n.pair 1 (a b)\n.symbolic c d ; p q r ;\n.symbolic-output 0 1 ; u v ;\n1-01 101\n0-1- -11\n",
  ],
  expanders: ['.i 2\n.o 4\n.ob p "q r s\n#.expander f = !(p ^ r)\n#.expander "1" = "\\"q" & !s\n1- 1001\n-1 0110\n'],
  equations: [
    '.i 3\n.o 2\n.ilb a b c#\n.ob f g\n.type equations\nt = a & !b # why\nf = t & ("c#" ^ 1)\n  | !(t ^ a)\ng = f ^ 0\n.e\n',
    ".i 3\n.o 2\n.ilb a ~a b;\n.ob f g\n.type equations\nt=~(a|~a);f = ~~a & t ^ b;;\ng = ~t # a\n.e\n",
  ],
};

function assertOrdered(text, spans) {
  let previous = 0;
  for (const { start, end } of spans) {
    assert.ok(
      Number.isInteger(start) && previous <= start && start <= end && end <= text.length,
      `span ${start} to ${end}`,
    );
    previous = end;
  }
}

function isSmall({ space }) {
  return (
    Array.from({ length: space.inputs }, (_, input) => valueCount(space, input)).reduce(
      (points, size) => points * size,
    ) <= 256
  );
}

function checkReading(text) {
  const source = readPla(text);
  const { syntax, diagnostics, design } = source;
  for (const spans of [syntax.directives, syntax.comments, syntax.names, syntax.equations, syntax.expanders])
    assertOrdered(text, spans);
  const cells = [];
  for (let row = 0; row < syntax.rows.count; row++)
    forEachCell(syntax, row, (column, start, end) => cells.push({ row, column, start, end }));
  assertOrdered(text, cells);
  if (cells.length > 0) assert.deepEqual(cellAt(syntax, cells.at(-1).start), cells.at(-1));
  assert.equal(
    design === undefined,
    diagnostics.some(({ severity }) => severity === "error"),
  );
  for (const { range, related, fixes, severity, code, message } of diagnostics) {
    assert.doesNotMatch(message, /undefined|NaN|\n/);
    for (const span of [range, ...related.map((other) => other.range)]) assertOrdered(text, [span]);
    for (const { edits } of fixes)
      assertOrdered(
        text,
        edits.map((edit) => edit.range).sort((a, b) => a.start - b.start),
      );
    if (
      !design ||
      severity === "error" ||
      code === "zeros-suggest-fr" ||
      fixes.length === 0 ||
      !isSmall(design.specification)
    )
      continue;
    // These two first offer what was meant, and then what was written.
    const keeping = ["unknown-keyword", "hash-for-or"].includes(code) ? fixes.at(-1) : fixes[0];
    assert.deepEqual(
      valuesOf(designFrom(applyEdits(text, keeping.edits)).specification),
      valuesOf(design.specification),
      `the fix for ${code}`,
    );
  }
  if (!design || !isSmall(design.specification)) return false;
  const form = asForm(design.specification);
  const written = writeForm(form, source);
  assert.deepEqual(valuesOf(designFrom(written).specification), valuesOf(form));
  assert.deepEqual(
    readPla(written).diagnostics.filter(({ severity, code }) => severity === "warning" && code !== "unknown-keyword"),
    [],
  );
  return true;
}

describe("fuzzing", function () {
  this.timeout(60 * ROUNDS);

  for (const [name, seeds] of Object.entries(SEEDS)) {
    it(`${name}: ranges stay inside, fixes keep the function, and so does a rewrite`, () => fuzz(seeds, checkReading));
  }

  it("bytes: any damage still decodes and reads", () =>
    fuzz(SEEDS.tables, (text, random) => {
      const bytes = Buffer.from(text, random.pick(["utf8", "latin1", "utf16le"]));
      bytes[random.below(bytes.length)] = random.below(256);
      return checkReading(decodeBytes(bytes));
    }));
});
