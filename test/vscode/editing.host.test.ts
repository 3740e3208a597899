import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";
import { closeEditors, openFile, openUntitled, withSettings } from "./support/host";

const { executeCommand } = vscode.commands;
const TABLE = ".i 2\n.o 2\n.ilb a b\n.ob f g\n.type fdr\n01 10\n1- -1\n";

function putCursor(editor, line, character) {
  editor.selection = new vscode.Selection(line, character, line, character);
  return editor.selection.active;
}

describe("editing", () => {
  afterEach(closeEditors);

  it("completes, navigates, outlines and folds", async () => {
    const { document } = await openFile("navigate.pla", `${TABLE}.`);
    const ask = (provider, ...args) => executeCommand(`vscode.execute${provider}Provider`, document.uri, ...args);
    await eventually(async () => {
      const { items } = await ask("CompletionItem", new vscode.Position(7, 1));
      assert.ok(items.some(({ label }) => label === ".phase"));
    });
    const [definition] = await ask("Definition", new vscode.Position(5, 1));
    assert.equal(document.getText(definition.range), "b");
    assert.equal((await ask("Reference", new vscode.Position(2, 5))).length, 3);
    assert.deepEqual(
      (await ask("DocumentSymbol")).map(({ name }) => name),
      ["Inputs", "Outputs", "Rows"],
    );
    assert.deepEqual(
      (await ask("FoldingRange")).map(({ start, end }) => [start, end]),
      [[5, 6]],
    );
  });

  it("colours the end of a huge file", async () => {
    const { document } = await openUntitled(`${TABLE}${"00 00\n".repeat(30_000)}1- -1`);
    const range = document.lineAt(document.lineCount - 1).range;
    await eventually(async () => {
      const { tokenTypes } = await executeCommand(
        "vscode.provideDocumentRangeSemanticTokensLegend",
        document.uri,
        range,
      );
      const { data } = await executeCommand("vscode.provideDocumentRangeSemanticTokens", document.uri, range);
      const types = [...data].filter((_, index) => index % 5 === 3).map((type) => tokenTypes[type]);
      assert.deepEqual(types, ["inputCell", "silentCell", "dontCareCell", "onCell"]);
    });
  });

  it("renames from a cell, and refuses a name that is taken", async () => {
    const editor = await openUntitled(TABLE);
    const renameTo = (name) =>
      executeCommand("vscode.executeDocumentRenameProvider", editor.document.uri, putCursor(editor, 5, 0), name);
    await vscode.workspace.applyEdit(await eventually(() => renameTo("i[0]")));
    assert.equal(editor.document.lineAt(2).text, ".ilb i[0] b");
    await assert.rejects(renameTo("g"), /already has this name/);
  });

  it("formats a file with CRLF", async () => {
    const { document } = await openFile("format.pla", ".i 2 .o 1\r\n0 x|4 # row\r\n");
    await eventually(async () => {
      await executeCommand("editor.action.formatDocument");
      assert.equal(document.getText(), ".i 2\r\n.o 1\r\n0- 1 # row\r\n");
    });
  });

  it("moves and removes a column, each as one undo", async () => {
    const editor = await openUntitled(TABLE);
    putCursor(editor, 6, 0);
    await executeCommand("trilevel.moveColumnRight");
    const moved = ".i 2\n.o 2\n.ilb b a\n.ob f g\n.type fdr\n10 10\n-1 -1\n";
    assert.equal(editor.document.getText(), moved);
    assert.deepEqual(editor.selection.active, new vscode.Position(6, 1));
    await Promise.all(["Left", "Right"].map((side) => executeCommand(`trilevel.moveColumn${side}`)));
    assert.equal(editor.document.getText(), moved);
    putCursor(editor, 6, 4);
    await executeCommand("trilevel.removeColumn");
    assert.equal(editor.document.getText(), ".i 2\n.o 1\n.ilb b a\n.ob f\n.type fdr\n10 1\n-1 -\n");
    await executeCommand("undo");
    await eventually(() => assert.equal(editor.document.getText(), moved));
  });

  it("exports CSV, imports it again, and finds the two equal", async () => {
    const { document } = await openFile("source.pla", ".i 2\n.o 1\n.type esop\n1- 1\n-1 1\n");
    const table = vscode.Uri.joinPath(document.uri, "../source.csv");
    await executeCommand("trilevel.export", document.uri, "csv", table);
    await executeCommand("trilevel.importCsv", table);
    const imported = vscode.window.activeTextEditor.document;
    assert.ok(imported.isUntitled);
    assert.match(
      (await executeCommand("trilevel.checkEquivalence", imported.uri, document.uri)).message,
      /are equivalent/,
    );
  });

  it("imports the selection, the clipboard and a file", async () => {
    const imported = async (source) => {
      await executeCommand("trilevel.import", source);
      return vscode.window.activeTextEditor.document.getText();
    };
    const editor = await openUntitled("int other;\nint s[4] = {1, 3, 0, 2};\nint t[2] = {1, 0};", "plaintext");
    editor.selection = new vscode.Selection(1, 0, 2, 0);
    assert.match(await imported("selection"), /^01 11$/m);
    await vscode.env.clipboard.writeText("f(a,b) = m(2)");
    assert.match(await imported("clipboard"), /^\.ob f\n10 1$/m);
    const { document } = await openFile("xor.truth", "0110\n");
    assert.match(await imported(document.uri), /^10 1\n01 1\n11 0$/m);
  });

  it("compiles a file for a GAL, and underlines a pin that cannot serve", () =>
    withSettings({ device: "gal16v8" }, async () => {
      const text = "#$ PINS 2 a:2 q:19\n.i 2\n.o 1\n.ilb a q\n.ob q.D\n10 1\n01 1\n";
      const editor = await openFile("toggle.pla", text);
      const { uri } = editor.document;
      const jed = vscode.Uri.joinPath(uri, "../toggle.jed");
      const { pins, mode } = await executeCommand("trilevel.compile", uri, jed);
      assert.deepEqual([pins, mode], [{ a: 2, q: 19 }, "registered"]);
      assert.match(vscode.window.activeTextEditor.document.getText(), /19 +q +register, 2 of 8 products/);
      await executeCommand("trilevel.import", jed);
      assert.match(vscode.window.activeTextEditor.document.getText(), /^\.ob q\.D/m);
      const misplaced = await openFile("misplaced.pla", text.replace("q:19", "q:3"));
      await eventually(() => {
        const found = vscode.languages.getDiagnostics(misplaced.document.uri).filter(({ severity }) => severity < 2);
        assert.deepEqual(
          found.map(({ range }) => misplaced.document.getText(range)),
          ["q:3"],
        );
      });
    }));

  it("shows where a file differs from its saved version", async () => {
    const editor = await openFile("changed.pla", ".i 2\n.o 1\n.ilb a b\n.ob y\n10 1\n");
    await editor.edit((builder) => builder.replace(new vscode.Range(4, 1, 4, 2), "-"));
    const { uri } = editor.document;
    const { agree, message } = await executeCommand("trilevel.checkEquivalence", uri, uri);
    assert.equal(agree, false);
    assert.match(message, /is 1 in changed\.pla but 0 in changed\.pla as saved, at a=1 b=1/);
  });
});
