import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { espresso } from "../../support/espresso";
import { CASES } from "../../support/product";

const [head, ...transcripts] = readFileSync(join(CASES, "espresso.txt"), "utf8").split(/^\$ /m);
const table = head.slice(head.indexOf("# a comment"));
const FILES = { "table.pla": table, "other.pla": table.replace("011 100", "001 100") };
const ROW = /^([01-]{3}) ([012~]{3})$/;
const POINTS = [...Array(8).keys()].map((point) => point.toString(2).padStart(3, "0"));
/** The table's one don't-care, at which two right covers may differ. */
const FREE = { point: "111", output: 1 };

/** All but the choice of rows: the other lines, and the points that the rows give each mark at each output. */
function essence(lines) {
  const marked = new Set();
  for (const [, inputs, outputs] of lines.map((line) => ROW.exec(line)).filter(Boolean)) {
    for (const point of POINTS.filter((point) => new RegExp(inputs.replaceAll("-", ".")).test(point))) {
      [...outputs].forEach((mark, output) => {
        const isFree = point === FREE.point && output === FREE.output && mark === "1";
        const saysNothing = mark === "~" || (mark === "0" && lines.includes(".e"));
        if (!isFree && !saysNothing) marked.add(`${point} ${output} ${mark}`);
      });
    }
  }
  const others = lines.map((line) => (ROW.test(line) ? "ROWS" : line.replace(/^\.p \d+$/, ".p")));
  const withTermsSorted = (line) => line.replace(/(?<= = ).*(?=;)/, (sum) => sum.split(" | ").sort().join(" | "));
  return {
    lines: others.filter((line, at) => line !== "ROWS" || others[at - 1] !== line).map(withTermsSorted),
    marked,
  };
}

describe("the transcripts of Espresso", () => {
  it("are all found", () => assert.equal(transcripts.length, 16));

  transcripts.forEach((transcript, place) => {
    const [command, ...expected] = transcript.split("\n").slice(0, place < transcripts.length - 1 ? -2 : -1);
    it(command, async () => {
      const piped = /^printf "(.*)" \| /.exec(command)?.[1].replaceAll("\\n", "\n");
      const line = /espresso ([^(]*)/.exec(command)[1];
      const { lines, isEqual, warnings, findings } = await espresso(line, { ...FILES, "-": piped });
      assert.deepEqual(essence(lines), essence(expected));
      assert.equal(isEqual, !command.includes("exit code 1"));
      assert.deepEqual([...warnings, ...findings], []);
      const [rows, count] = [lines.filter((text) => ROW.test(text)), lines.find((text) => text.startsWith(".p "))];
      if (count) assert.equal(count, `.p ${rows.length}`);
      assert.ok(rows.length <= expected.filter((text) => ROW.test(text)).length);
    });
  });
});
