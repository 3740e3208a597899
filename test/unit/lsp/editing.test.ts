import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { eventually } from "../../support/eventually";
import { TestEditor } from "../../support/language-server";

const TABLE = ".i 2\n.o 1\n.ilb a [b](command:x)\n01 1\n1- 1\n";

describe("editing, with a client that is not the extension", () => {
  let folder, editor;
  before(async () => {
    const { bundle } = await import("../../../scripts/bundles.mjs");
    folder = mkdtempSync(join(tmpdir(), "trilevel-lsp-"));
    await Promise.all([bundle("server", folder), bundle("worker", folder)]);
    editor = await TestEditor.start(folder);
    editor.configure({ estimates: { enabled: false } });
  });
  after(async () => {
    await editor.stop();
    rmSync(folder, { recursive: true });
  });

  let files = 0;
  const ask = (method, text, line, character, more = {}) => {
    const textDocument = { uri: editor.open(`${files++}.pla`, text) };
    return editor.request(`textDocument/${method}`, { textDocument, position: { line, character }, ...more });
  };

  it("colours a whole file, in the standard types of token", async () => {
    const { full, legend } = editor.serverCapabilities.semanticTokensProvider;
    const { data } = await ask("semanticTokens/full", ".i 1\n.o 1\n0 1", 0, 0);
    const [input, on] = ["number", "string"].map((type) => legend.tokenTypes.indexOf(type));
    assert.deepEqual([full, data], [true, [2, 0, 1, input, 0, 0, 2, 1, on, 0]]);
  });

  it("gives the column as highlights", async () => {
    const starts = (await ask("documentHighlight", TABLE, 3, 1)).map(({ range }) =>
      Object.values(range.start).join(":"),
    );
    assert.deepEqual(starts, ["2:7", "3:1", "4:1"]);
  });

  it("gives a plain truth table where there are no snippets", async () => {
    const [table] = await ask("completion", ".i 1\n.o 1\ntr", 2, 2);
    assert.equal(table.textEdit.newText, "0 0\n1 0");
  });

  it("opens no list at a blank, except after .type", async () => {
    const context = { triggerKind: 2, triggerCharacter: " " };
    assert.equal((await ask("completion", ".type ", 0, 6, { context }))[0].label, "f");
    assert.deepEqual(await ask("completion", ".i 1\n.o 1\n ", 2, 1, { context }), []);
  });

  it("offers to import a text of another format, once for each reading", async () => {
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const imports = async (text) =>
      (await ask("codeAction", text, 0, 0, { range, context: { diagnostics: [] } })).filter(({ title }) =>
        title.startsWith("Import"),
      );
    const [blif, ...others] = await imports(".model m\n.inputs a\n.outputs y\n.names a y\n0 1\n");
    assert.deepEqual([blif.title, others], ["Import BLIF", []]);
    assert.ok(JSON.stringify(blif).includes(".ilb a\\n.ob y\\n0 1"));
    assert.deepEqual(
      (await imports("a,b,y\n1,1,1\n")).map(({ title }) => /"(.)"/.exec(title)[1]),
      ["b", "y"],
    );
    assert.equal((await imports("f = a + b")).length, 2);
    for (const text of [TABLE, "01 1\n10 1\n", "words"]) assert.deepEqual(await imports(text), []);
  });

  describe("work that grows with the file", () => {
    const position = { line: 3, character: 0 };
    const change = { action: "move", at: 0, to: 1 };
    const requests = {
      "trilevel/export": [(uri) => ({ uri, target: "verilog", moduleName: "top" }), /module top/],
      "trilevel/importCsv": [() => ({ text: "a,,y\n1,,1\n" }), /\.ilb a/],
      "trilevel/compare": [(uri) => ({ uri, label: "A", otherText: TABLE, otherLabel: "B" }), /equivalent/],
      "trilevel/changeColumns": [(uri) => ({ uri, position, version: 1, group: 0, change }), /-1 +1/, "edits"],
      "textDocument/formatting": [(uri) => ({ textDocument: { uri }, options: {} }), /1- 1/, "edits"],
      "textDocument/rename": [(uri) => ({ textDocument: { uri }, position, newName: "q" }), /"q"/, "edits"],
    };
    /** Sends a request, and returns once its call to a worker is held back. */
    const held = async (method, ...token) => {
      await editor.probe("holdCalls");
      const uri = editor.open(`${files++}.pla`, TABLE.replace("1- 1", "1-  1"));
      const answer = editor.request(method, requests[method][0](uri), ...token);
      await eventually(async () => assert.equal(await editor.probe("held"), 1));
      return { uri, answer };
    };

    for (const [method, [, expected, edits]] of Object.entries(requests)) {
      it(`${method} waits for a worker, and a hover does not wait for it`, async () => {
        const { uri, answer } = await held(method);
        assert.match(await Promise.race([answer, editor.hover(uri, 0)]), /^`\.i`/);
        await editor.probe("release");
        assert.match(JSON.stringify(await answer), expected);
      });

      if (!edits) continue;
      it(`${method} gives no edit for a file that has changed meanwhile`, async () => {
        const { uri, answer } = await held(method);
        const refusal = assert.rejects(answer, { code: LSPErrorCodes.ContentModified });
        editor.type(uri, 0, 0, "# more\n");
        await editor.diagnostics(uri);
        await editor.probe("release");
        await refusal;
      });
    }

    it("can be cancelled", async () => {
      const cancellation = new CancellationTokenSource();
      const { answer } = await held("trilevel/export", cancellation.token);
      cancellation.cancel();
      await assert.rejects(answer, { code: LSPErrorCodes.RequestCancelled });
      await editor.probe("release");
    });
  });

  it("refuses with a message that holds no link", async () => {
    await assert.rejects(ask("rename", TABLE, 3, 0, { newName: "[b](command:x)" }), /"\[b\] \(command:x\)" already/);
  });
});
