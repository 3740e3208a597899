import assert from "node:assert/strict";
import { decodeBytes } from "../../../server/src/formats/bytes";
import { applyEdits } from "../../../server/src/formats/diagnostics";
import { cellAt, forEachCell } from "../../../server/src/formats/locate";
import { readPla } from "../../../server/src/formats/read";
import { KEYWORDS, PLA_TYPES } from "../../../server/src/formats/syntax";
import { writeForm } from "../../../server/src/formats/write";
import { asForm } from "../../../server/src/logic/design";
import { Random } from "../../../server/src/logic/random";
import { valueCount } from "../../../server/src/logic/space";
import { designFrom, projectText, valuesOf, importCsv } from "../../support/pla-files";

const ROUNDS = Number(process.env.TRILEVEL_FUZZ_ROUNDS ?? 1000);
const SEED = Number(process.env.TRILEVEL_FUZZ_SEED ?? 1);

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
  ],
};
const SHEETS = [
  projectText("test/cases/truth-table.csv"),
  '.type fr\n#.phase 0\n"a b",c,,f\n1,X,,1\n0,0,,\n',
  "Inputs\t\tOutputs\nA\tB\tY\tNote\n1\t0\t1\tok\n",
];
const SCRAPS = [
  ...KEYWORDS,
  ...PLA_TYPES,
  ...'0123-~x|#.;,="\\!&^() \t\n\n\n\r\u00a0\u200b\x1a',
  "\r\n",
  "var=1",
  "-2",
  "99",
  "😀",
  "\ud800",
  "__proto__",
];

function mutated(random, text) {
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const lines = text.split("\n");
    const kind = random.below(6);
    if (kind === 0) text = text.slice(0, at) + text.slice(at + 1 + random.below(6));
    else if (kind === 1)
      text = lines.toSpliced(random.below(lines.length), random.below(2), random.pick(lines)).join("\n");
    else if (kind === 2) text = lines.toSpliced(0, 0, ...lines.splice(random.below(lines.length), 1)).join("\n");
    else text = text.slice(0, at) + random.pick(SCRAPS) + text.slice(at + random.below(2));
  }
  return text;
}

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
    assert.deepEqual(
      valuesOf(designFrom(applyEdits(text, fixes[0].edits)).specification),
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

/** `check` says whether it got to the end, so that a fuzzer which only ever meets errors fails. */
function fuzz(seeds, check) {
  const random = new Random(SEED);
  let completed = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = mutated(random, random.pick(seeds));
    try {
      completed += Number(check(text, random));
    } catch (error) {
      throw new Error(`${JSON.stringify(text)}: ${error.message}`, { cause: error });
    }
  }
  assert.ok(completed > ROUNDS / 20);
}

describe("fuzzing", function () {
  this.timeout(60 * ROUNDS);

  for (const [name, seeds] of Object.entries(SEEDS)) {
    it(`${name}: ranges stay inside, fixes keep the function, and so does a rewrite`, () => fuzz(seeds, checkReading));
  }

  it("CSV: every import is a file without errors", () =>
    fuzz(SHEETS, (csv, random) => {
      const result = importCsv(csv, random.below(4) ? {} : { inputs: random.below(4) });
      if (result.kind === "error") assert.ok(result.line >= 1 && result.line <= csv.split(/\r\n?|\n/).length);
      return result.kind === "pla" && Boolean(designFrom(result.text));
    }));

  it("bytes: any damage still decodes and reads", () =>
    fuzz(SEEDS.tables, (text, random) => {
      const bytes = Buffer.from(text, random.pick(["utf8", "latin1", "utf16le"]));
      bytes[random.below(bytes.length)] = random.below(256);
      return checkReading(decodeBytes(bytes));
    }));
});
