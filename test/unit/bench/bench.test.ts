import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createReadStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { Corpus } from "../../../bench/corpus";
import { askJudge } from "../../../bench/judge";
import { outcomeOf, suiteSection, summarySection } from "../../../bench/markdown";
import { Store } from "../../../bench/store";
import { andOrXorSuite } from "../../../bench/suites/three-level";
import { scramble } from "../../../bench/tables";
import { readPla } from "../../../server/src/formats/read";
import { demandAt } from "../../../server/src/logic/evaluate";
import { allPoints } from "../../support/functions";
import { scratchFolder } from "../../support/product";

describe("the benchmark", () => {
  it("scrambles the inputs of every type of table, and changes nothing else", () => {
    const demands = (text) => {
      const { specification } = readPla(text).design;
      return [...allPoints(specification.space)].map((point) => demandAt(specification, point).join());
    };
    for (const type of ["f", "fd", "fr", "fdr", "r", "dr"]) {
      const text = `.i 4\n.o 2\n.type ${type}\n#.phase 10\n11-0 1-\n0-1- 01\n1001 -0\n`;
      const [before, after] = [demands(text), demands(scramble(text, 1))];
      assert.notDeepEqual(after, before, type);
      assert.deepEqual(after.sort(), before.sort(), type);
    }
  });

  it("ends the programs that a judge started when its time is up", async function () {
    if (process.platform === "win32") this.skip();
    const folder = scratchFolder();
    const [judge, pipe] = ["judge", "pipe"].map((name) => join(folder, name));
    execFileSync("mkfifo", [pipe]);
    writeFileSync(judge, '#!/bin/sh\n(echo started; sleep 20; echo outlived) > "$1" &\nwait\n', { mode: 0o755 });
    const written = textOf(createReadStream(pipe));
    await setImmediate();
    assert.equal(askJudge(judge, pipe, "", {}, 1000), "undecided");
    assert.equal(await written, "started\n");
  });

  it("takes the least published figure, and every circuit of a plain folder", () => {
    const folder = scratchFolder();
    for (const name of ["a", "b"]) writeFileSync(join(folder, `${name}.pla`), "");
    assert.deepEqual(andOrXorSuite.cases({ corpus: new Corpus(folder) }), ["a", "b"]);
    writeFileSync(
      join(folder, "published.tsv"),
      "name\tfigure\tsource\tvalue\na\tand-or-xor\tT1\t10\na\tand-or-xor\tT2\t9\n",
    );
    const corpus = new Corpus(folder);
    assert.deepEqual([andOrXorSuite.cases({ corpus }), corpus.bestPublished("a", "and-or-xor")], [["a"], 9]);
  });

  it("replaces a saved row, and names losses and failures in the summary", () => {
    const store = new Store(scratchFolder());
    const save = (name, cells, failure = undefined) =>
      store.save(andOrXorSuite.name, { name, cells, runs: [], failure });
    save("won", { ratio: 3 });
    save("lost", { ratio: 2 });
    save("broke", {}, "No proof.");
    save("won", { ratio: 0.125 });
    const section = suiteSection(outcomeOf(andOrXorSuite, store));
    assert.match(section, /geometric mean of 2 \| 0\.5 \| ≤ 0\.75 \| met/);
    assert.match(section, /1 of 2; not lost \| all \| \*\*missed/);
    assert.match(section, /2 of 3; not broke \| all \| \*\*missed/);
  });

  it("prints a table of targets only where there is a rival", () => {
    for (const cells of [{ Trilevel: 3 }, { Trilevel: 3, ratio: 0.5 }]) {
      const store = new Store(scratchFolder());
      store.save(andOrXorSuite.name, { name: "own", cells, runs: [] });
      const outcome = outcomeOf(andOrXorSuite, store);
      for (const text of [suiteSection(outcome), summarySection([outcome])])
        assert.equal(text.includes("| Target |"), "ratio" in cells, text);
    }
  });
});
