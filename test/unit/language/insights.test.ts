import assert from "node:assert/strict";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { findDevice } from "../../../server/src/devices/devices";
import { fitDesign } from "../../../server/src/devices/fit";
import { readPla } from "../../../server/src/formats/read";
import { savingLens } from "../../../server/src/language/code-lens";
import { hoverAt } from "../../../server/src/language/hover";
import { asPlainText, codeSpan, escapeMarkdown } from "../../../server/src/language/plain-text";
import { underlinesOf } from "../../../server/src/language/underlines";
import { readSettings } from "../../../server/src/language/settings";
import { ADDER, PARITY, SHORT_ROW } from "../../support/editor-designs";

const URI = "file:///designs/a.pla";
const none = { products: 11, likely: false };
const ESTIMATE = {
  sop: { products: 11, literals: 32, gates: 29, finished: true },
  "sop-phases": none,
  "three-level": { products: 7, likely: true },
  "and-or-xor": { products: 7, likely: true, detector: { verdict: "yes", cost: 8, initialCost: 11 } },
  "and-or-and": { ...none, detector: { verdict: "too-large" } },
  esop: { products: 12, likely: false },
  dual: { products: null, likely: false, reason: "Too *wide*.", detector: { verdict: "no", rm1: 0, rm2: 0 } },
  decomposed: none,
  anf: { literals: 14, pprmLiterals: 18 },
  gates: { gates: 7 },
};
const knowing = (estimate, activity = "done") => ({ estimate: () => ({ state: "known", estimate, activity }) });
const PENDING = { estimate: () => ({ state: "pending" }) };

/** The hover at `$0`. */
function hover(fixture, insight = PENDING) {
  const context = { pla: readPla(fixture.replace("$0", "")), insight, linkUri: URI };
  return hoverAt(context, fixture.indexOf("$0"))?.markdown;
}

function tableRow(markdown, form) {
  const rows = markdown.replace(/&emsp;|\*\*/g, "").split("\n");
  const cells = rows.map((row) => row.split("|").map((cell) => cell.trim())).find((cells) => cells[1] === form);
  return cells.slice(2, 5);
}

describe("hovers", () => {
  const onHeader = ADDER.replace(".i 4", "$0.i 4");

  it("measure each saving from the minimized cover, and not from the file's rows", () => {
    const markdown = hover(onHeader, knowing(ESTIMATE));
    assert.match(markdown, /15 rows in the file\. Minimized to two levels: \*\*11 products/);
    assert.deepEqual(tableRow(markdown, "Two-level"), ["15", "11", "26%"]);
    assert.deepEqual(tableRow(markdown, "AND-OR-XOR"), ["11", "7", "36%"]);
    assert.deepEqual(tableRow(markdown, "AND-OR-AND"), ["11", "11", "none"]);
    assert.deepEqual(tableRow(markdown, "ESOP"), ["11", "12", "none"]);
    assert.deepEqual(tableRow(markdown, "Dual logic"), ["11", "–", "–"]);
    assert.deepEqual(tableRow(markdown, "Gates"), ["29", "7", "75%"]);
    assert.match(markdown, /Dual logic: Too \\\*wide/);
    assert.match(markdown, /\(command:trilevel\.minimizeAndOrXor\?/);
  });

  it("claim no saving from a cover that was cut off, and say so", () => {
    const insight = knowing({ ...ESTIMATE, sop: { ...ESTIMATE.sop, finished: false } });
    const markdown = hover(onHeader, insight);
    assert.deepEqual(tableRow(markdown, "AND-OR-XOR"), ["–", "7", "–"]);
    assert.match(markdown, /at most 11 products[^]*no saving is claimed/);
    assert.doesNotMatch(markdown, /\d%\** \|/);
    assert.deepEqual(savingLens(readPla(ADDER), insight).id, "");
    assert.deepEqual(underlinesOf(readPla(ADDER, { hints: false }), insight, readSettings({})), []);
  });

  it("predict the sum in the phases that the file asks for, and count no saving from it", () => {
    const markdown = hover(onHeader, knowing({ ...ESTIMATE, sop: { ...ESTIMATE.sop, requestedProducts: 14 } }));
    assert.deepEqual(tableRow(markdown, "Two-level"), ["15", "14", "6%"]);
    assert.deepEqual(tableRow(markdown, "AND-OR-XOR"), ["11", "7", "36%"]);
  });

  it("show the rows that have arrived, and recommend nothing before the last in products", () => {
    const { sop, "and-or-xor": xor } = ESTIMATE;
    const insight = knowing({ sop, "and-or-xor": xor }, "sketching");
    const markdown = hover(onHeader, insight);
    assert.deepEqual([tableRow(markdown, "AND-OR-XOR")[1], tableRow(markdown, "ESOP")[1]], ["7", "…"]);
    assert.doesNotMatch(markdown, /Recommended/);
    assert.equal(savingLens(readPla(ADDER), insight).title, "Two levels: 11 products (estimating…)");
    assert.match(hover(onHeader, knowing(ESTIMATE, "refining")), /^\*\*Recommended:.*minimizeAndOrXor.*Still refining/);
  });

  it("keep each detector's verdict out of the table, and explain one that the figures contradict", () => {
    const refuted = { ...ESTIMATE["and-or-xor"], detector: { verdict: "no" } };
    const empty = { ...none, detector: { verdict: "yes" } };
    const text = asPlainText(hover(onHeader, knowing({ ...ESTIMATE, "and-or-xor": refuted, "and-or-and": empty })));
    assert.match(
      text,
      /AND-OR-XOR: no, but the search found a saving\n- AND-OR-AND: yes, but the search found no.*\n- Dual logic: no$/m,
    );
    assert.doesNotMatch(text, /^\|.*\b(yes|no)\b/m);
  });

  it("pad the table for an editor that shows it as text", () => {
    const { markdown } = hoverAt({ pla: readPla(ADDER), insight: knowing(ESTIMATE) }, ADDER.indexOf(".i 4"));
    const lines = markdown.split("\n").filter((line) => line.startsWith("|"));
    assert.equal(lines.length, 12);
    assert.equal(new Set(lines.map((line) => asPlainText(line).replace(/[^|]/g, " "))).size, 1);
    assert.match(new MarkdownIt().render(markdown), /<table>/);
  });

  it("count the gates of equations as they are written", () => {
    const text = "$0.i 4\n.o 2\n.type equations\nt = x0 & x1 & !x2\nf0 = t ^ x3 ^ x0\nf1 = f0 | x1 & x2\n";
    assert.match(hover(text), /6 gates, 4 AND gates, depth 4, AND depth 3/);
  });

  it("say why there is no table", () => {
    assert.match(hover(onHeader), /under way/);
    assert.match(hover(`$0${SHORT_ROW}`), /while the file has errors/);
    assert.equal(hover(onHeader, { estimate: () => ({ state: "off" }) }), "`.i` The number of inputs.");
  });

  it("give an output's own estimate, on its name, its cells and both of its sums", () => {
    const asked = [];
    const insight = { estimate: (output) => (asked.push(output), knowing(ESTIMATE).estimate()) };
    assert.match(hover(ADDER.replace(" s1", " $0s1"), insight), /^`s1` is output 2 of 3/);
    assert.match(hover(ADDER.replace("0001 001", "0001 00$01"), insight), /`s0` is output 3 of 3/);
    const sums = ".i 2\n.o 4\n.ob p q r s\n#.expander f = p ^ r\n#.expander g = q ^ s\n1- 1100\n-1 001$01\n";
    assert.match(hover(sums, insight), /`s` is the sum g2 of `g`/);
    assert.deepEqual(asked, [1, 2, 1]);
  });

  const rows = [
    [".i 3\n.o 3\n.ilb a b c\n.ob f g h\n$01-0 1-1", "Row 1: `a & !c`\n\nFeeds `f`, `h`. Leaves free `g`."],
    [".i 1\n.o 2\n.type fr\n$0- 10", "Row 1: `1`\n\nFeeds `f0`. Turns off `f1`."],
    [".i 1\n.o 1\n.type esop\n1 1\n$00 1", "Row 2: `!x0`\n\nXORed into `f0`."],
    [".i 1\n.o 1\n#.phase 0\n$01 1", "Row 1: `x0`\n\nFeeds `!f0`."],
    [".i 1\n.o 1\n$01 0", "Row 1: `x0`\n\nIt feeds no output."],
    [".mv 3 1 3 1\n.label var=1 r g b\n$01 101 1", "Row 1: `x0 & x1 ∈ {r, b}`\n\nFeeds `f0`."],
    [".mv 4 1 -2 -2 1\n.kiss\n$01 idle busy 1\n0 busy idle 0", /`x0 & \S+ = idle`\n\nNext state: `busy`/],
  ];
  for (const [fixture, expected] of rows) {
    it(`name the product of ${JSON.stringify(fixture)}`, () => {
      (typeof expected === "string" ? assert.equal : assert.match)(hover(fixture), expected);
    });
  }

  it("say which reading of a phase applies", () => {
    assert.match(hover(".i 1\n.o 2\n.ob f g\n$0.phase 10\n1 11"), /give `g` \*\*as they are, not inverted.*MAME/);
    assert.match(hover(".i 1\n.o 2\n.ob f g\n$0#.phase 01\n1 11"), /give the \*\*complement\*\* of `f`\./);
  });

  it("render no markup that a name holds", () => {
    const pieces = [
      "[x](command:evil)",
      "![",
      "`",
      "``",
      "|",
      "<a>",
      "<b/src=x>",
      "\\",
      "*",
      "http://a.b",
      "&lt;",
      "a",
    ];
    const name = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
    const renderer = new MarkdownIt({ html: true, linkify: true });
    const property = fc.property(name, name, (input, output) => {
      const text = `.i 1\n.o 1\n.ilb ${input}\n.ob ${output}\n.phase 0\n1 1\n`;
      const pla = readPla(text);
      const insight = { estimate: () => ({ state: "failed", reason: input }) };
      for (const offset of [0, text.indexOf(".ilb") + 5, text.indexOf(".ob") + 4, text.length - 6, text.length - 2]) {
        const html = renderer.render(hoverAt({ pla, insight }, offset).markdown);
        assert.doesNotMatch(
          html,
          /<(?!\/?(p|code|hr|br|strong)>|a href="command:trilevel\.showEquations\?[^"<]*">|\/a>)/,
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("text from a file", () => {
  it("comes through Markdown, and back to plain text, as it was", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a1`*\\.:,-'_[]()<>|@/#"), minLength: 1 });
    const renderer = new MarkdownIt({ html: true, linkify: true });
    const property = fc.property(text, text, (name, words) => {
      assert.equal(asPlainText(`**${codeSpan(name)}** ${escapeMarkdown(words)}`), `${name} ${words}`);
      assert.equal(renderer.renderInline(escapeMarkdown(words)), renderer.utils.escapeHtml(words));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("the recommendation", () => {
  const LONG = `.i 1\n.o 1\n${"1 1\n".repeat(1000)}`;
  const recommended = (figures) => {
    const products = (row) => ({ ...ESTIMATE[row], products: figures[row] ?? figures.sop });
    const rows = Object.keys(ESTIMATE).filter((row) => "products" in ESTIMATE[row]);
    const estimate = { ...ESTIMATE, ...Object.fromEntries(rows.map((row) => [row, products(row)])) };
    return savingLens(readPla(LONG), knowing(estimate)).id;
  };

  it("is the simplest form within a few percent of the best", () => {
    assert.equal(recommended({ sop: 914, "sop-phases": 155, "and-or-xor": 155 }), "trilevel.minimizeSopPhases");
    assert.equal(recommended({ sop: 914, "sop-phases": 155, "three-level": 151 }), "trilevel.minimizeSopPhases");
    assert.equal(
      recommended({ sop: 914, "sop-phases": 155, "and-or-and": 142, esop: 140 }),
      "trilevel.minimizeAndOrAnd",
    );
    assert.equal(recommended({ sop: 100, dual: 98 }), "trilevel.minimizeSop");
    assert.equal(recommended({ sop: 1000, dual: 990 }), "");
  });

  it("does not undo a search for few gates", () => {
    const text = ".i 3\n.o 1\n.type equations\nf0 = x0 & x1 ^ x0 & x2\n";
    const estimate = { ...ESTIMATE, anf: { literals: 3 }, gates: { gates: 3 } };
    assert.equal(savingLens(readPla(text), knowing(estimate)).id, "");
  });

  const problems = (text, insight, section = {}) =>
    underlinesOf(readPla(text, { hints: false }), insight, readSettings(section));

  it("is named by the lens and offered by a diagnostic", () => {
    const lens = savingLens(readPla(ADDER), knowing(ESTIMATE));
    assert.equal(lens.title, "Minimize to AND-OR-XOR: 7 products instead of 11, 36% fewer");
    const [{ code, severity, command }] = problems(ADDER, knowing(ESTIMATE));
    assert.deepEqual([code, severity, command.id], ["saving", "info", lens.id]);
    assert.deepEqual(problems(ADDER, knowing(ESTIMATE), { estimates: { diagnostic: false } }), []);
  });

  it("is not offered to a file that is already as small", () => {
    const small = ".i 2\n.o 2\n.ob p q\n#.expander f = p ^ q\n1- 10\n-1 01\n";
    assert.equal(savingLens(readPla(small), knowing(ESTIMATE)).id, "");
    assert.deepEqual(problems(small, knowing(ESTIMATE)), []);
  });

  it("counts literals for equations", () => {
    const text = ".i 3\n.o 1\n.type equations\nf0 = x0 & x1 ^ x0 & x2\n";
    const lens = savingLens(readPla(text), knowing({ ...ESTIMATE, anf: { literals: 3 }, gates: { gates: 2 } }));
    assert.equal(lens.title, "Minimize to Optimized ANF: 3 literals instead of 4, 25% fewer");
  });

  it("keeps its lens while the file has errors, so that the text does not jump", () => {
    assert.match(savingLens(readPla(SHORT_ROW), PENDING).title, /errors/);
  });
});

describe("an overflow", () => {
  it("is marked on the output's name, or on .o where it has none", () => {
    for (const [text, marked] of [
      [PARITY, "odd"],
      [PARITY.replace(".ob odd\n", ""), ".o 1"],
    ]) {
      const pla = readPla(text);
      const insight = { ...PENDING, fit: fitDesign(pla.design, findDevice("gal16v8")) };
      const [{ range, message, command }] = underlinesOf(pla, insight, readSettings({}));
      assert.equal(text.slice(range.start, range.end), marked);
      assert.match(message, /needs 16 products, has 8/);
      assert.equal(command.title, "Minimize for GAL16V8");
    }
  });
});
