import assert from "node:assert/strict";
import { readPla } from "../../../server/src/formats/read";
import { columnAt, columnSpans, describeColumn } from "../../../server/src/formats/edits/column-at";
import { completionsAt } from "../../../server/src/language/editing/completion";
import { folds } from "../../../server/src/language/editing/folding";
import { definitionAt, referencesAt } from "../../../server/src/formats/edits/navigation";
import { outline } from "../../../server/src/language/editing/outline";
import { semanticTokens } from "../../../server/src/language/editing/semantic-tokens";
import { checkAll, fixture, showSpans } from "./fixture";

const EQUATIONS = ".i 2\n.o 2\n.ilb a b&\n.ob f g\n.type equations\n";
const KISS = ".mv 4 1 -3 -3 1\n.kiss\n0 idle busy 1\n";
const THREE_LEVEL = ".i 1\n.o 4\n.ob f1 g1 f2 g2\n#.expander f = f1 ^ f2\n";
const huge = () => readPla(`.i 2\n.o 1\n${"01 1\n".repeat(20_000)}`, { hints: false });

describe("completion", () => {
  const offers = ({ document, offset, text }) =>
    completionsAt(document, offset)
      .map(({ kind, label, span, text: inserted }) =>
        kind === "snippet" ? label : text.slice(span.start, span.end) + ">" + inserted,
      )
      .join(" ");
  checkAll(offers, {
    "offers the types": [".type f$0", "f>f f>fd f>fr f>fdr f>r f>dr f>esop f>equations"],
    "offers inputs, earlier signals and open outputs, quoted as they need": [
      `${EQUATIONS}t = a\nf = t&!$0\nu = a`,
      '>a >"b&" >g >t',
    ],
    "replaces an open quote": [`${EQUATIONS}f = "b$0`, '"b>"a" "b>"b&" "b>"g"'],
    "leaves a constant alone": [`${EQUATIONS}f = 0$0`, ""],
    "offers an expander its own columns": [`${THREE_LEVEL}#.expander g = $0`, ">g1 >g2"],
    "offers inputs to .pair": [".i 2\n.o 1\n.ilb a b\n.pair 1 ($0", ">a >b"],
    "offers the known states": [`${KISS}1 $0`, ">idle >busy"],
    "does not offer the state being typed": [`${KISS}1 busy i$0`, "i>idle i>busy"],
    "offers nothing for outputs after states": [`${KISS}1 busy idle $0`, ""],
    "offers nothing in a row": [".i 2\n.o 1\n0$0", ""],
    "offers nothing in a comment": [`${EQUATIONS}f = a # .type $0`, ""],
    "offers nothing for a new name": [".i 2\n.o 1\n.ilb a $0", ""],
    "offers a truth table": [".i 2\n.o 1\ntr$0", "truth table"],
    "offers no table of millions of rows": [".i 20\n.o 1\ntr$0", ""],
  });

  it("offers the keywords that are missing", () => {
    const { document, offset } = fixture(".i 2\n.o$0 1\n.type fr");
    const labels = completionsAt(document, offset).map(({ label }) => label);
    assert.deepEqual(
      [".i", ".o", ".type", ".ilb", "#.expander"].filter((label) => labels.includes(label)),
      [".o", ".ilb", "#.expander"],
    );
  });

  checkAll(({ document, offset }) => completionsAt(document, offset)[0].text, {
    "counts through the inputs": [".i 2\n.o 2\n$0", "00 ${1:00}\n01 ${2:00}\n10 ${3:00}\n11 ${4:00}"],
    "counts through values": [".mv 2 0 3 1\n$0", "100 ${1:0}\n010 ${2:0}\n001 ${3:0}"],
  });
});

describe("semantic tokens", () => {
  const colours = ({ document, text }) =>
    semanticTokens(document, { start: 0, end: text.length })
      .map(({ start, end, type }) => `${text.slice(start, end)}:${type.replace("Cell", "")}`)
      .join(" ");
  const row = (type) => `.i 3\n.o 4\n.type ${type}\n01- 10-~`;
  checkAll(colours, {
    fd: [row("fd"), "01:input -:silent 1:on 0:silent -:dontCare ~:silent"],
    fr: [row("fr"), "01:input -:silent 1:on 0:off -~:silent"],
    fdr: [row("fdr"), "01:input -:silent 1:on 0:off -:dontCare ~:silent"],
    r: [row("r"), "01:input -:silent 1:silent 0:off -~:silent"],
    esop: [row("esop"), "01:input -:silent 1:on 0-~:silent"],
    "a packed and wrapped row": [
      ".i 2\n.o 2\n.ilb a b\n1x4 # 1\n2",
      "a:parameter b:parameter 1:input x:silent 4:on 2:dontCare",
    ],
    "a bad cell": [".i 2\n.o 1\n1q 1", "1:input 1:on"],
    states: [KISS, "0:input idle:enumMember busy:enumMember 1:on"],
  });

  it("colours only the rows of a range", () => {
    assert.equal(semanticTokens(huge(), { start: 50_010, end: 50_024 }).length, 6);
  });
});

describe("the column under the cursor", () => {
  const column = ({ document, offset, text }) => {
    const found = columnAt(document, offset);
    if (found === undefined) return undefined;
    const spans = columnSpans(document, found, [{ start: 0, end: text.length }]);
    return [document.syntax.columns[found].signal.name, describeColumn(document, found), showSpans(text, spans)];
  };
  checkAll(column, {
    "from a cell": [
      ".i 2\n.o 1\n.ilb a b\n0$01 1\n1 -|1",
      ["b", "input 2 of 2", ".i 2\n.o 1\n.ilb a «b»\n0«1» 1\n1 «-»|1"],
    ],
    "from the end of a row": [".i 1\n.o 2\n0 10$0", ["f1", "output 2 of 2", ".i 1\n.o 2\n0 1«0»"]],
    "from a name": [".i 1\n.o 1\n.ob $0y\n0 1", ["y", "output 1 of 1", ".i 1\n.o 1\n.ob «y»\n0 «1»"]],
    "of a value": [".mv 2 0 3 1\n1$000 1", ["x0_1", "value 2 of 3 of input 1", ".mv 2 0 3 1\n1«0»0 1"]],
    "of a state": [KISS.replace("busy", "bu$0sy"), ["next_state", "next state", KISS.replace("busy", "«busy»")]],
    "of g2": [
      ".i 1\n.o 2\n#.expander f = f0 ^ f1\n1 0$01",
      ["f1", "g2 of f", ".i 1\n.o 2\n#.expander f = f0 ^ f1\n1 0«1»"],
    ],
    "is none in the header": [".i$0 1\n.o 1", undefined],
  });

  it("has a bounded highlight", () => {
    const document = huge();
    assert.equal(columnSpans(document, 0, [{ start: 0, end: document.text.length }]).length, 2000);
  });
});

describe("go to definition", () => {
  checkAll(({ document, offset, text }) => showSpans(text, [definitionAt(document, offset)]), {
    "leads from a cell to its name": [".i 2\n.o 1\n.ilb a b\n0$01 1", ".i 2\n.o 1\n.ilb a «b»\n01 1"],
    "leads from a default name to the size": [".i 1\n.o 1\n0 $01", ".i 1\n«.o 1»\n0 1"],
    "leads from an output to its equation": [`${EQUATIONS}f = a\ng = $0f`, `${EQUATIONS}«f» = a\ng = f`],
    "leads from an equation to the header": [`${EQUATIONS}$0f = a`, `${EQUATIONS.replace(" f ", " «f» ")}f = a`],
    "leads from a state to its first row": [`${KISS}1 $0busy idle 0`, `${KISS.replace("busy", "«busy»")}1 busy idle 0`],
  });
});

describe("references", () => {
  checkAll(({ document, offset, text }) => showSpans(text, referencesAt(document, offset, false)), {
    "are the cells that say something": [
      ".i 1\n.o 1\n.ilb $0a\n0 1\n- 1\n1 1",
      ".i 1\n.o 1\n.ilb a\n«0» 1\n- 1\n«1» 1",
    ],
    "are quoted names too": [`${EQUATIONS}f = "b$0&" ^ a\ng = "b&"`, `${EQUATIONS}f = «"b&"» ^ a\ng = «"b&"»`],
  });
});

describe("the outline", () => {
  const show = ({ name, detail, children, span, selection }) => {
    assert.ok(span.start <= selection.start && selection.end <= span.end);
    return children ? `${name}(${children.map(show).join(", ")})` : [name, detail].filter(Boolean).join(" ");
  };
  checkAll(({ document }) => outline(document).map(show).join("; "), {
    "has names, and rows under their comments": [
      ".i 2\n.o 1\n.ilb a b\n00 1\n# add\n# more\n01 1 # no heading\n10 1\n#\n11 1",
      "Inputs(a, b); Rows(Rows 1 row, add 2 rows, Rows 1 row)",
    ],
    "has equations": [`${EQUATIONS}t = a\n ^ 1\nf = t`, "Inputs(a, b&); Outputs(f, g); Equations(t = a ^ 1, f = t)"],
    "has states": [KISS, "States(idle, busy); Rows 1 row"],
    "is empty for an empty file": ["", ""],
  });
});

describe("folding", () => {
  checkAll(({ document, text }) => showSpans(text, folds(document)), {
    "takes comments, wrapped names, sections and ignored text": [
      "# a\n# b\n.i 2\n.o 1\n.ilb a\n b\n00 1\n01 1\n# c\n# d\n11 1\n.e\nx\ny",
      "«# a\n# b»\n.i 2\n.o 1\n«.ilb a\n b»\n«00 1\n01 1»\n«# c\n# d\n11 1»\n.e\n«x\ny»",
    ],
    "takes long equations": [`${EQUATIONS}f = a\n ^ a\ng = a`, `${EQUATIONS}«f = a\n ^ a»\ng = a`],
  });
});
