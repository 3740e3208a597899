import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyEdits } from "../../server/src/formats/diagnostics";
import { readPla } from "../../server/src/formats/read";
import { format } from "../../server/src/formats/edits/format";
import { runTool } from "./simulators";

describe("the formatter", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "trilevel-tools-"))));
  after(() => rmSync(folder, { recursive: true }));

  function abcAgrees(text) {
    writeFileSync(join(folder, "tried.pla"), text);
    writeFileSync(join(folder, "plain.pla"), ".i 4\n.o 2\n00-1 10\n1-10 01\n0110 11\n11-- 10\n.e\n");
    return runTool(folder, "berkeley-abc", "-q", "cec -n tried.pla plain.pla").includes("Networks are equivalent");
  }

  it("turns a file that ABC refuses into one that it reads as meant", () => {
    const text = `A title\n${readFileSync(require.resolve("../cases/packed-and-wrapped.pla"), "utf8")}`;
    assert.equal(abcAgrees(text), false);
    assert.equal(abcAgrees(applyEdits(text, format(readPla(text)))), true);
  });
});
