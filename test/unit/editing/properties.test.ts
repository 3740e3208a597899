import assert from "node:assert/strict";
import { applyEdits } from "../../../server/src/formats/diagnostics";
import { readPla } from "../../../server/src/formats/read";
import { changeColumns } from "../../../server/src/formats/edits/change-columns";
import { columnAt, describeColumn } from "../../../server/src/formats/edits/column-at";
import { columnGroups, columnPlaceAt } from "../../../server/src/formats/edits/column-groups";
import { completionsAt } from "../../../server/src/language/editing/completion";
import { folds } from "../../../server/src/language/editing/folding";
import { format } from "../../../server/src/formats/edits/format";
import { definitionAt, referencesAt } from "../../../server/src/formats/edits/navigation";
import { outline } from "../../../server/src/language/editing/outline";
import { rename } from "../../../server/src/formats/edits/rename";
import { semanticTokens } from "../../../server/src/language/editing/semantic-tokens";
import { editsBetween } from "../../../server/src/formats/edits/spans";
import { demandAt } from "../../../server/src/logic/evaluate";
import { Refusal } from "../../../server/src/logic/limits";
import { Random } from "../../../server/src/logic/random";
import { allPoints } from "../../support/functions";

/** A file without errors, of any form, as untidy as people write them. */
function untidyFile(random) {
  const list = (length, item) => Array.from({ length }, (_, index) => item(index));
  const form = random.pick(["fd", "fdr", "dr", "esop", "three-level", "equations", "mv"]);
  const [inputs, outputs] = [2 + random.below(3), 2 + random.below(2)];
  const columns = form === "three-level" ? 2 * outputs : outputs;
  const isNamed = random.below(3) > 0;
  const inputNames = list(inputs, (input) => (isNamed ? `in[${input}]` : `x${input}`));
  const columnNames = list(columns, (column) => (isNamed ? `out${column}` : `f${column}`));
  const gap = () => random.pick([" ", " ", "  ", "\t"]);
  const header = [
    form === "mv" ? `.mv ${inputs + 2} ${inputs} 3 ${outputs}` : `.i ${inputs}${random.pick([" ", "\n"])}.O ${columns}`,
  ];
  if (isNamed) header.push(`.ilb ${inputNames.join(random.pick([" ", "\n  "]))}`, `.ob ${columnNames.join(gap())}`);
  if (form === "mv" && isNamed) header.push(`.label var=${inputs} p q r`);
  if (!["three-level", "mv"].includes(form)) header.push(`.type ${form}`);
  if (form === "fd") header.push(`${random.pick(["#", ""])}.phase ${list(outputs, () => random.below(2)).join("")}`);
  for (let output = 0; form === "three-level" && output < outputs; output++) {
    header.push(
      `#.expander y${output} =${gap()}!${columnNames[output]}${random.pick("&|^")}${columnNames[outputs + output]}`,
    );
  }
  const row = () => {
    const cells = (length, choices) => list(length, () => random.pick(choices)).join(random.pick(["", "", " "]));
    const fields = [
      cells(inputs, "01-012x"),
      ...(form === "mv" ? [random.pick(["100", "011", "111"])] : []),
      cells(columns, "0114-~"),
    ];
    return fields.join(random.pick([" ", " ", "", "|", "\n", " # inside\n"]));
  };
  const equation = (name, output) => {
    const operand = () => random.pick(["", "! "]) + random.pick([...inputNames, ...columnNames.slice(0, output), "1"]);
    return `${name}=(${operand()}${random.pick("&|^")}${operand()})${random.pick([" ", "\n", " # inside\n"])}^ ${operand()}`;
  };
  const body = form === "equations" ? columnNames.map(equation) : list(random.below(6), row);
  const lines = [random.pick(["A title", "# a comment"]), ...random.shuffle(header), ...body, random.pick([".e", ""])];
  const text = lines.map(
    (line, index) =>
      line + (index > 0 ? random.pick(["", "", "", " ", ` # note ${index}`, "\n", `\n# above ${index}`]) : ""),
  );
  const document = readPla(text.join("\n").replaceAll("\n", random.pick(["\n", "\r\n", "\r"])));
  const isClear = document.design && !document.diagnostics.some(({ code }) => code === "row-split");
  return isClear ? document : untidyFile(random);
}

/** What each output must be at each input, by the names of both. */
function meaning({ design: { names, specification } }, { ignoring = undefined, renamed = {} } = {}) {
  const facts = new Set();
  const nameOf = (name) => renamed[name] ?? name;
  for (const point of allPoints(specification.space)) {
    const values = point.map(
      (value, input) => names.values[input - specification.space.binaryInputs]?.[value] ?? value,
    );
    if (values.includes(ignoring)) continue;
    const inputs = values.flatMap((value, input) => {
      // The default name of a value holds the place of its input.
      if (typeof value === "string") return nameOf(value).replace(/^x\d+_/, "");
      return names.inputs[input] === ignoring ? [] : `${nameOf(names.inputs[input])}=${value}`;
    });
    demandAt(specification, point).forEach((demand, output) => {
      if (names.outputs[output] !== ignoring) facts.add(`${inputs.sort()} ${nameOf(names.outputs[output])}=${demand}`);
    });
  }
  return [...facts].sort();
}

function forFiles(seed, count, test) {
  const random = new Random(seed);
  for (let file = 0; file < count; file++) {
    const document = untidyFile(random);
    try {
      test(document, random);
    } catch (error) {
      error.message += `\nin ${JSON.stringify(document.text)}`;
      throw error;
    }
  }
}

const edited = (document, edits) => readPla(applyEdits(document.text, edits));

describe("editing random files", () => {
  it("formats once and for all, with the same function, comments and line ends", () => {
    forFiles(1, 250, (document) => {
      const result = edited(document, format(document));
      assert.deepEqual(meaning(result), meaning(document));
      assert.deepEqual(format(result), []);
      const comments = ({ text }) => text.match(/# (note|above) \d+|# inside/g)?.sort();
      assert.deepEqual(comments(result), comments(document));
      assert.deepEqual([...new Set(result.text.match(/\r\n|\r|\n/g))], [document.syntax.lineEnd]);
      const layoutCodes = /row-layout|header-|keyword-case|bare-title|x-for-dash|digit-synonym/;
      assert.deepEqual(
        result.diagnostics.filter(({ code }) => layoutCodes.test(code)),
        [],
      );
    });
  });

  it("keeps the function through a rename", () => {
    forFiles(2, 200, (document, random) => {
      const { names, rows } = document.syntax;
      const offsets = [...names.map(({ start }) => start), ...rows.starts];
      if (offsets.length === 0) return;
      const offset = random.pick(offsets);
      const old = (names.find(({ start }) => start === offset) ?? document.syntax.columns[0]).signal.name;
      const name = random.pick(["new", "a&b", 'q"', "RD#", "größe"]);
      assert.deepEqual(
        meaning(edited(document, rename(document, offset, name))),
        meaning(document, { renamed: { [old]: name } }),
      );
    });
  });

  it("keeps the function as columns are moved, added and removed again", () => {
    let refusals = 0;
    forFiles(3, 200, (document, random) => {
      const groups = columnGroups(document.syntax);
      const group = random.below(groups.length);
      const size = groups[group].members.length;
      const change = (source, change) => edited(source, changeColumns(source, group, change, 0).edits);
      const at = random.below(size + 1);
      try {
        const moved = change(document, { action: "move", at: random.below(size), to: random.below(size) });
        assert.deepEqual(meaning(moved), meaning(document));
        const added = change(moved, { action: "add", at, name: "new" });
        assert.equal(columnGroups(added.syntax)[group].members[at].name, "new");
        assert.deepEqual(meaning(added, { ignoring: "new" }), meaning(document));
        assert.deepEqual(meaning(change(added, { action: "remove", at })), meaning(document));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals++;
      }
    });
    // Only a row that is wrapped and spaced out may become ambiguous.
    assert.ok(refusals <= 4, `${refusals} refusals`);
  });

  it("answers within the text at every offset of a damaged file", () => {
    forFiles(4, 60, ({ text }, random) => {
      const [start, length] = [random.below(text.length), random.below(12)];
      const document = readPla(
        text.slice(0, start) + random.pick(["", "\n", '"', ".kiss ", "=", "0"]) + text.slice(start + length),
      );
      const spans = [
        ...folds(document),
        ...outline(document).map(({ span }) => span),
        ...format(document).map(({ range }) => range),
      ];
      const tokens = semanticTokens(document, { start: 0, end: document.text.length });
      tokens.slice(1).forEach((token, before) => assert.ok(tokens[before].end <= token.start));
      for (let offset = 0; offset <= document.text.length; offset++) {
        spans.push(...completionsAt(document, offset).map(({ span }) => span), ...referencesAt(document, offset, true));
        spans.push(...[definitionAt(document, offset) ?? []].flat());
        const column = columnAt(document, offset);
        if (column !== undefined) assert.doesNotMatch(describeColumn(document, column), /undefined|NaN/);
        columnPlaceAt(document, offset);
      }
      assert.ok(spans.every(({ start, end }) => 0 <= start && start <= end && end <= document.text.length));
    });
  });

  it("finds an edit between any two texts, and never splits a CRLF", () => {
    const random = new Random(5);
    const text = () =>
      Array.from({ length: random.below(7) }, () => random.pick(["a", "b", "\r\n", "\n", "\r"])).join("");
    for (let pair = 0; pair < 3000; pair++) {
      const [before, after] = [text(), text()];
      const edits = editsBetween(before, after);
      assert.equal(applyEdits(before, edits), after);
      for (const offset of edits.flatMap(({ range }) => [range.start, range.end]))
        assert.notEqual(before.slice(offset - 1, offset + 1), "\r\n");
    }
  });
});
