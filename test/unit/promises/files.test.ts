import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildProduct, loadApi } from "../../support/product";
import { runCommand } from "../../support/run-command";
import { recordsOf, RELEASES } from "./releases";

const linesOf = (text, pattern) => text.split(/\r?\n/).filter((line) => pattern.test(line));
const commentsOf = (text) => linesOf(text, /^#(?!\.expander|\.phase)/);

/** What tells one form from another: a type other than the default, the phases, the gates, and the signals that have an equation. */
function formOf(text) {
  const defined = linesOf(text, /^[^#.\s].* = /).map((line) => line.split(" = ")[0]);
  return [...linesOf(text, /^(\.type (?!fd$)|\.mv |#\.phase |#\.expander )/), ...defined];
}

for (const [version, samples] of recordsOf("files.json")) {
  describe(`a file that release ${version} wrote`, () => {
    const folder = join(RELEASES, version, "files");
    let api;
    before(async () => (api = await loadApi()));

    async function open(file) {
      if (!file.endsWith(".csv")) return api.parse(readFileSync(join(folder, file)));
      const { code, stdout, stderr } = await runCommand(await buildProduct(), `import ${file}`, folder);
      assert.equal(code, 0, stderr);
      return api.parse(stdout);
    }

    for (const { file, source, rows, names } of samples) {
      it(`opens whole: ${file}`, async () => {
        const opened = await open(file);
        const errors = opened.diagnostics.filter(({ severity }) => severity === "error");
        assert.deepEqual([errors, opened.rows, opened.names], [[], rows, names]);

        const verdict = await api.verify(await open(source), opened);
        assert.equal(verdict.equal, true, verdict.message);

        // What is written from it can hold only what was read.
        const written = api.write(opened);
        assert.deepEqual(commentsOf(written), commentsOf(opened.text));
        assert.deepEqual(formOf(written), formOf(opened.text));
      });
    }
  });
}
