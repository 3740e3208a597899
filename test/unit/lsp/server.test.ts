import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CancellationTokenSource } from "vscode-languageserver";
import { ADDER, assertSameFunction, BRIEF, ENDLESS, MULTIPLIER, PARITY } from "../../support/editor-designs";
import { SHORT_ROW, WITH_DONT_CARES } from "../../support/editor-designs";
import { eventually } from "../../support/eventually";
import { TestEditor } from "../../support/language-server";

const MINIMIZE = "trilevel.minimizeAndOrXor";
const STOP = "trilevel.stopAndKeepBest";
const QUIET = { estimates: { enabled: false } };
const hasSaving = (diagnostics) => diagnostics.some(({ code }) => code === "saving");
const lineRange = (line) => ({ start: { line, character: 0 }, end: { line, character: 99 } });

describe("the language server, with a standard LSP client", () => {
  let folder;
  let editor: TestEditor;

  before(async () => {
    const { bundle } = await import("../../../scripts/bundles.mjs");
    folder = mkdtempSync(join(tmpdir(), "trilevel-lsp-"));
    await Promise.all([bundle("server", folder), bundle("worker", folder)]);
    editor = await TestEditor.start(folder);
  });

  beforeEach(() => {
    editor.configure({ ...QUIET, minimize: BRIEF });
    editor.answer = ({ actions }) => actions[0].title;
    editor.beforeEdit = () => {};
    editor.messages.length = editor.questions.length = editor.progress.length = 0;
  });

  afterEach(() => {
    for (const uri of editor.documents.keys()) editor.close(uri);
    assert.deepEqual(editor.errorsLogged.splice(0), []);
  });

  after(async () => {
    assert.equal(await editor.stop(), 0);
    rmSync(folder, { recursive: true });
  });

  /** Resolves once the search has a form in hand. */
  async function startEndless(client = editor, ...token) {
    client.configure({ ...QUIET, minimize: ENDLESS });
    const uri = client.open("multiplier.pla", MULTIPLIER);
    const outcome = client.execute(MINIMIZE, uri, ...token);
    await eventually(() => assert.ok(client.progress.some(({ message }) => /Best so far: \d+ products/.test(message))));
    return { uri, outcome };
  }

  describe("diagnostics", () => {
    it("follow each edit, and go when the file closes", async () => {
      const uri = editor.open("a.pla", SHORT_ROW);
      const [error] = await editor.diagnostics(uri);
      assert.deepEqual([error.code, error.severity, error.range.start.line], ["row-width", 1, 5]);
      const at = SHORT_ROW.indexOf("\n1- 1") + 3;
      editor.type(uri, at, at, "1");
      assert.deepEqual(await editor.diagnostics(uri), []);
      editor.type(uri, at, at + 1, "");
      assert.equal((await editor.diagnostics(uri)).length, 1);
      editor.close(uri);
      assert.deepEqual(await editor.diagnostics(uri), []);
    });

    it("link to the other row of a contradiction, and fade a duplicate", async () => {
      const [clash] = await editor.diagnostics(editor.open("a.pla", ".i 2\n.o 1\n.type fr\n1- 1\n00 0\n11 0\n"));
      assert.deepEqual([clash.range.start.line, clash.relatedInformation[0].location.range.start.line].sort(), [3, 5]);
      const [duplicate] = await editor.diagnostics(editor.open("b.pla", ".i 2\n.o 1\n10 1\n10 1\n"));
      assert.deepEqual([duplicate.code, duplicate.tags], ["duplicate-row", [1]]);
    });

    it("have quick fixes that are bound to the document's version", async () => {
      const uri = editor.open("a.pla", ".i 2\r\n.o 1\r\n.p 7\r\n10 1\r\n");
      const [fix] = await editor.codeActions(uri, lineRange(2), { only: ["quickfix"] });
      assert.ok(editor.applyEdit(fix.edit));
      assert.equal(editor.textOf(uri), ".i 2\r\n.o 1\r\n.p 1\r\n10 1\r\n");
      assert.ok(!editor.applyEdit(fix.edit));
    });

    it("mark an output that overflows the device, and mend it", async () => {
      editor.configure({ ...QUIET, minimize: BRIEF, device: "gal16v8" });
      const wide = editor.open("wide.pla", PARITY.replace(".e", "----- 1\n.e"));
      const isOverflow = ({ code }) => code === "device-overflow";
      const found = await editor.diagnostics(wide, (all) => assert.ok(all.some(isOverflow)));
      const { message, range } = found.find(isOverflow);
      assert.match(message, /^On GAL16V8, odd needs 17 products, has \d/);
      assert.equal(editor.documents.get(wide).getText(range), "odd");
      const [{ command }] = await editor.codeActions(wide, range, { only: ["quickfix"] });
      assert.match((await editor.execute(command.command, ...command.arguments)).message, /Fits one GAL16V8/);
    });
  });

  describe("estimates", () => {
    const lens = async (uri) => (await editor.request("textDocument/codeLens", { textDocument: { uri } }))[0]?.command;
    const header = ADDER.indexOf(".i");

    it("are never waited for, dropped by an edit, and cached by content", async () => {
      editor.configure({ estimates: { refine: false } });
      await editor.probe("holdEstimates");
      const text = PARITY;
      const uri = editor.open("parity.pla", text);
      const request = editor.request("trilevel/estimate", { uri });
      await eventually(async () => assert.ok((await editor.probe("held")) > 0));
      assert.match(await editor.hover(uri, 0), /under way/);
      editor.type(uri, text.length, text.length, "#");
      assert.equal(await request, null);
      await editor.probe("release");
      await eventually(async () => assert.doesNotMatch(await editor.hover(uri, 0), /under way/));

      await editor.probe("holdEstimates");
      const twin = editor.open("twin.pla", `${text}#`);
      assert.equal((await editor.request("trilevel/estimate", { uri: twin })).sop.products, 16);
      assert.equal(await editor.probe("held"), 0);
      await editor.probe("release");
    });

    it("offer a saving that the rewrite reaches, until a setting turns them off", async () => {
      editor.configure({ minimize: BRIEF, estimates: { refine: false } });
      const uri = editor.open("adder.pla", ADDER);
      await editor.diagnostics(uri, (all) => assert.ok(hasSaving(all)));
      const { title, command } = await lens(uri);
      const [{ command: fix }] = await editor.codeActions(uri, lineRange(1), { only: ["quickfix"] });
      assert.equal(fix.command, command);
      assert.doesNotMatch(await editor.hover(uri, header), /command:/);

      editor.configure({ minimize: BRIEF, estimates: { diagnostic: false, codeLens: false } });
      await editor.diagnostics(uri, (all) => assert.ok(!hasSaving(all)));
      assert.equal(await lens(uri), undefined);

      const predicted = Number(/(\d+) products instead of 11/.exec(title)[1]);
      const { message } = await editor.execute(command, uri);
      assert.ok(parseInt(message) <= predicted, message);
    });

    it("say so when their worker dies", async () => {
      editor.configure({});
      await editor.probe("holdEstimates");
      const uri = editor.open("doomed.pla", `${PARITY}# doomed`);
      await eventually(async () => assert.ok((await editor.probe("held")) > 0));
      await editor.probe("killWorkers");
      await editor.probe("release");
      await eventually(async () => assert.match(await editor.hover(uri, 0), /no estimate\. A worker crashed/));
    });
  });

  describe("a rewrite", () => {
    it("is offered as commands that the server has, and unasked only in the header", async () => {
      const uri = editor.open("adder.pla", ADDER);
      const offered = (await editor.codeActions(uri, lineRange(8))).map(({ command }) => command.command);
      assert.equal(offered.length, 14);
      for (const id of offered) assert.ok(editor.serverCapabilities.executeCommandProvider.commands.includes(id));
      assert.equal((await editor.codeActions(uri, lineRange(2), { triggerKind: 2 })).length, 14);
      assert.deepEqual(await editor.codeActions(uri, lineRange(8), { triggerKind: 2 }), []);
    });

    it("lands as one edit, keeps the line ends, and reports before and after", async () => {
      const text = ADDER.replaceAll("\n", "\r\n");
      const uri = editor.open("adder.pla", text);
      assert.equal((await editor.execute(MINIMIZE, uri)).status, "applied");
      assert.equal(editor.documents.get(uri).version, 2);
      assertSameFunction(text, editor.textOf(uri));
      assert.match(editor.textOf(uri), /^# Two-bit adder\r\n([^\n]*\r\n)*$/);
      assert.match(
        editor.messages.join(),
        /^\d products, down from 11\. Two levels .*AND-OR-XOR.* 15 rows in the file/,
      );
      assert.deepEqual([editor.progress[0].kind, editor.progress.at(-1).kind], ["begin", "end"]);
    });

    it("does not pass off a result that saves nothing", async () => {
      const { message } = await editor.execute(MINIMIZE, editor.open("and.pla", ".i 3\n.o 1\n110 1\n111 1\n"));
      assert.match(message, /no saving/);
    });

    it("is refused for a file with an error, in words that hold no link", async () => {
      const name = "[x](command:evil)";
      const text = `.i 2\n.o 1\n.ilb ${name} ${name}\n11 1\n`;
      const uri = editor.open(`${name}.pla`, text);
      assert.equal((await editor.execute(MINIMIZE, uri)).status, "failed");
      assert.match(editor.messages[0], /was not rewritten\. It has an error on line 3: .*command:evil/);
      assert.doesNotMatch(editor.messages[0], /\]\(/);
      assert.equal(editor.textOf(uri), text);
    });

    it("asks before it drops don't-cares and row comments", async () => {
      const uri = editor.open("free.pla", WITH_DONT_CARES);
      editor.answer = () => undefined;
      assert.equal((await editor.execute(MINIMIZE, uri)).status, "cancelled");
      assert.match(editor.questions[0].message, /has don't-cares and comments on single rows/);
      editor.answer = () => "Write to a New File";
      assert.equal((await editor.execute(MINIMIZE, uri)).status, "opened-beside");
      assert.equal(editor.textOf(uri), WITH_DONT_CARES);
      assertSameFunction(WITH_DONT_CARES, editor.textOf([...editor.documents.keys()][1]));
    });

    it("applies the very text that was previewed", async () => {
      const uri = editor.open("adder.pla", ADDER);
      const { text } = await editor.request("trilevel/preview", { uri, form: "and-or-xor" });
      assert.equal(editor.textOf(uri), ADDER);
      editor.beforeEdit = () => assert.ok(!editor.progress.some(({ kind }) => kind === "report"), "searched again");
      await editor.execute(MINIMIZE, uri);
      assert.equal(editor.textOf(uri), text);
    });

    it("can be stopped by a code action, and refuses a second meanwhile", async () => {
      const { uri, outcome } = await startEndless();
      assert.match((await editor.execute(MINIMIZE, uri)).message, /Another rewrite/);
      const [{ command }] = await editor.codeActions(uri, lineRange(0));
      await editor.execute(command.command, ...command.arguments);
      assert.match((await outcome).message, /Stopped early/);
      assertSameFunction(MULTIPLIER, editor.textOf(uri));
    });

    const cancels = {
      "its request": (_uri, source) => source.cancel(),
      "its progress": () => editor.notify("window/workDoneProgress/cancel", { token: editor.progress[0].token }),
      "closing the file": (uri) => editor.close(uri),
    };
    for (const [how, cancel] of Object.entries(cancels)) {
      it(`is cancelled through ${how}, and leaves no worker`, async () => {
        const source = new CancellationTokenSource();
        const { uri, outcome } = await startEndless(editor, source.token);
        editor.beforeEdit = () => editor.errorsLogged.push("An edit arrived.");
        cancel(uri, source);
        assert.equal((await outcome).status, "cancelled");
        editor.close(uri);
        await eventually(async () => assert.equal(await editor.probe("workers"), 0));
      });
    }

    it("opens beside a document that was edited, even while the edit was on its way", async () => {
      const uri = editor.open("adder.pla", ADDER);
      editor.beforeEdit = () => {
        editor.beforeEdit = () => {};
        editor.type(uri, 0, 0, "# mine\n");
      };
      assert.equal((await editor.execute(MINIMIZE, uri)).status, "opened-beside");
      assert.equal(editor.textOf(uri), `# mine\n${ADDER}`);
    });

    it("opens beside a document whose editor answers the edit with an error", async () => {
      editor.beforeEdit = () => {
        editor.beforeEdit = () => {};
        throw new Error("The buffer is read-only.");
      };
      const { status, message } = await editor.execute(MINIMIZE, editor.open("adder.pla", ADDER));
      assert.equal(status, "opened-beside");
      assert.match(message, /^\d products, down from 11\. adder\.pla could not be edited/);
    });

    it("tells of killed workers, and the server serves on", async () => {
      const { uri, outcome } = await startEndless();
      await editor.probe("killWorkers");
      await editor.execute(STOP, uri);
      await outcome;
      assert.match(editor.messages.join(), /A worker crashed/);
      assertSameFunction(MULTIPLIER, editor.textOf(uri));
      editor.configure({ ...QUIET, minimize: BRIEF });
      assert.equal((await editor.execute(MINIMIZE, editor.open("adder.pla", ADDER))).status, "applied");
    });

    it("spares an edited document in a client that knows no versions and cannot be asked for settings", async () => {
      const bare = await TestEditor.start(folder, {
        workspace: { applyEdit: true },
        window: { workDoneProgress: true },
      });
      try {
        const { uri, outcome } = await startEndless(bare);
        bare.type(uri, 0, 0, "# mine\n");
        await bare.execute(STOP, uri);
        assert.match((await outcome).message, /changed during the run/);
        assert.equal(bare.textOf(uri), `# mine\n${MULTIPLIER}`);
      } finally {
        await bare.stop();
      }
    });
  });
});
