import assert from "node:assert/strict";
import * as vscode from "vscode";
import { FORMS } from "../../server/src/synthesis/core/options";
import { ADDER, assertSameFunction, BRIEF, ENDLESS, MULTIPLIER, PARITY, SHORT_ROW } from "../support/editor-designs";
import { FIVE_TIMES, tableText } from "../support/editor-designs";
import { eventually } from "../support/eventually";
import { closeEditors, openFile, openUntitled, withSettings } from "./support/host";

const { executeCommand } = vscode.commands;
const MINIMIZE = "trilevel.minimizeAndOrXor";
const STOP = "trilevel.stopAndKeepBest";
const searching = (settings, work) => withSettings({ "minimize.jobs": 1, ...prefixed(settings) }, work);
const prefixed = (settings) =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`minimize.${name}`, value]));

const diagnosticOf = ({ uri }, code) =>
  eventually(
    () => vscode.languages.getDiagnostics(uri).find((diagnostic) => diagnostic.code === code) ?? assert.fail(code),
  );

const actionOf = ({ uri }, range, title) =>
  eventually(async () => {
    const actions = await executeCommand<vscode.CodeAction[]>("vscode.executeCodeActionProvider", uri, range);
    return actions.find((action) => title.test(action.title)) ?? assert.fail(`No action ${title}`);
  });

async function hoverAt({ uri }, line, character) {
  const position = new vscode.Position(line, character);
  const [hover] = await executeCommand<vscode.Hover[]>("vscode.executeHoverProvider", uri, position);
  return hover.contents[0] as vscode.MarkdownString;
}

const lensOf = async ({ uri }) =>
  (await executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", uri))[0].command!;

/** The predicted figure of each row of a hover's table that has one. */
function predictionsIn(markdown) {
  const rows = markdown.replace(/&emsp;|\*\*/g, "").matchAll(/^\| (.+?) \| \S+ \| (\d+) \|/gm);
  return Object.fromEntries([...rows].map(([, form, figure]) => [form, Number(figure)]));
}

const run = ({ command }) => executeCommand(command.command, ...command.arguments);
const TOP = new vscode.Range(1, 0, 1, 0);

describe("in VS Code", () => {
  before(() => vscode.extensions.getExtension("trilevel.trilevel")!.activate());
  afterEach(closeEditors);

  it("a mistake is marked until it is mended", async () => {
    const editor = await openFile("short.pla", SHORT_ROW);
    const { range, severity } = await diagnosticOf(editor.document, "row-width");
    assert.deepEqual([range.start.line, severity], [5, vscode.DiagnosticSeverity.Error]);
    await editor.edit((edit) => edit.insert(new vscode.Position(5, 2), "1"));
    await eventually(() =>
      assert.ok(vscode.languages.getDiagnostics(editor.document.uri).every(({ severity }) => severity > 1)),
    );
  });

  it("a quick fix mends a count", async () => {
    const { document } = await openFile("count.pla", ".i 2\n.o 1\n.p 7\n10 1\n");
    const { range } = await diagnosticOf(document, "wrong-row-count");
    await vscode.workspace.applyEdit((await actionOf(document, range, /\b1\b/)).edit!);
    assert.equal(document.getText(), ".i 2\n.o 1\n.p 1\n10 1\n");
  });

  const shapes = {
    "three-level": /#\.expander s1 =/,
    "and-or-xor": /#\.expander s1 = .*\^/,
    "and-or-and": /#\.expander s1 = [^^]*\n/,
    sop: /\.p 11\n/,
    esop: /\.type esop/,
    fprm: /\.type esop/,
    pprm: /\.type esop\n(\.p \d+\n)?([-1]{4} [01]{3}\n)+\.e/,
    anf: /\.type equations/,
    dual: /\.type equations/,
    decomposed: /\.type equations/,
  };

  it("each form's command rewrites the file, and one undo takes it back", async () => {
    const { document } = await openFile("adder.pla", ADDER);
    await searching(BRIEF, async () => {
      for (const [form, { command }] of Object.entries(FORMS)) {
        const { id } = command;
        const { status, message } = await executeCommand(id);
        assert.equal(status, "applied", `${form}: ${message}`);
        assert.match(document.getText(), shapes[form]);
        assert.match(document.getText(), /^# Two-bit adder\n/);
        assertSameFunction(ADDER, document.getText());
        // Whichever window has the focus, this reaches the editor.
        await executeCommand("workbench.action.focusActiveEditorGroup");
        await executeCommand("undo");
        await eventually(() => assert.equal(document.getText(), ADDER));
      }
    });
  });

  it("the commands for gates count gates, whatever objective is set", async () => {
    const { document } = await openFile("gates.pla", ADDER);
    await searching(BRIEF, async () => {
      assert.match((await executeCommand("trilevel.minimizeGates")).message, /^7 gates/);
      assert.match((await executeCommand("trilevel.minimizeAnds")).message, /^2 AND gates/);
      assertSameFunction(ADDER, document.getText());
    });
  });

  it("code actions minimize an untitled file, and flatten it again", async () => {
    const { document } = await openUntitled(ADDER);
    await searching(BRIEF, async () => {
      await run(await actionOf(document, TOP, /^Minimize to AND-OR-XOR$/));
      assert.match(document.getText(), /#\.expander/);
      await run(await actionOf(document, TOP, /^Flatten/));
    });
    assert.doesNotMatch(document.getText(), /#\./);
    assertSameFunction(ADDER, document.getText());
  });

  it("a file with an error is refused with its line and cause", async () => {
    const { document } = await openFile("broken.pla", SHORT_ROW);
    const { status, message } = await executeCommand(MINIMIZE);
    const cause = (await diagnosticOf(document, "row-width")).message;
    assert.deepEqual(
      [status, message],
      ["failed", `broken.pla was not rewritten. It has an error on line 6: ${cause}`],
    );
    assert.equal(document.getText(), SHORT_ROW);
  });

  it("an edit during the run is kept, and the result opens beside it", async () => {
    const editor = await openFile("multiplier.pla", MULTIPLIER);
    await searching(ENDLESS, async () => {
      const outcome = executeCommand(MINIMIZE);
      const stop = await actionOf(editor.document, TOP, /^Stop/);
      await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), "# mine\n"));
      await run(stop);
      assert.equal((await outcome).status, "opened-beside");
    });
    assert.equal(editor.document.getText(), `# mine\n${MULTIPLIER}`);
    const { document, viewColumn } = vscode.window.visibleTextEditors.find(({ document }) => document.isUntitled)!;
    assert.deepEqual([document.languageId, viewColumn], ["pla", vscode.ViewColumn.Two]);
    assertSameFunction(MULTIPLIER, document.getText());
  });

  it("a rewrite ends with its server, and the next server serves", async () => {
    const { document } = await openFile("restart.pla", MULTIPLIER);
    await searching(ENDLESS, async () => {
      const outcome = executeCommand(MINIMIZE);
      await actionOf(document, TOP, /^Stop/);
      await executeCommand("trilevel.restartServer");
      await outcome;
      assert.equal(document.getText(), MULTIPLIER);
      const again = executeCommand(MINIMIZE);
      await actionOf(document, TOP, /^Stop/);
      await executeCommand(STOP);
      assert.equal((await again).status, "applied");
    });
  });

  it("hovers, the lens and a diagnostic give the saving", async () => {
    const { document } = await openFile("savings.pla", ADDER);
    assert.match((await diagnosticOf(document, "saving")).message, /instead of 11/);
    const { value, isTrusted } = await hoverAt(document, 1, 1);
    assert.match(value, /AND-OR-XOR[^]*15 rows in the file.*11 products/);
    assert.ok(isTrusted.enabledCommands.every((id) => /^trilevel\.(minimize|flatten|showEquations)/.test(id)));
    await eventually(async () =>
      assert.match((await hoverAt(document, 4, 11)).value, /`s0` is output 3[^]*\*\*2 products/),
    );
    assert.match((await hoverAt(document, 5, 1)).value, /`!a1 & !a0 & !b1 & b0`\n\nFeeds `s0`/);
    assert.match((await lensOf(document)).title, /^Minimize to .*instead of 11/);
  });

  it("the rows arrive one by one, and a rewrite keeps what the refining then promises", async () => {
    const { document } = await openFile("five-times.pla", FIVE_TIMES);
    const seen: Record<string, number>[] = [];
    const hasFallen = () => seen.at(-1)["AND-OR-XOR"] < seen.find((rows) => "AND-OR-XOR" in rows)["AND-OR-XOR"];
    await eventually(async () => {
      const { value } = await hoverAt(document, 0, 1);
      seen.push(predictionsIn(value));
      assert.ok(/Still refining/.test(value) && hasFallen());
    });
    const partial = seen.map(Object.keys).filter(({ length }) => length > 0 && length < 10);
    assert.ok(new Set(partial.map(String)).size > 1 && partial.every((rows) => rows.includes("Two-level")));
    const { message } = await searching({ time: 0 }, () => executeCommand(MINIMIZE));
    assert.ok(parseInt(message) <= seen.at(-1)["AND-OR-XOR"], message);
  });

  it("polarities are recommended where three levels do no better, and the link applies them", async () => {
    const text = tableText([..."abcde"], ["f"], (point) => Number(point < 31));
    const { document } = await openFile("polarity.pla", text);
    const [, id, query] = await eventually(
      async () =>
        /^\*\*Recommended:.*?\(command:([\w.]+)\?(.*?)\)/.exec((await hoverAt(document, 0, 1)).value) ?? assert.fail(),
    );
    assert.deepEqual([id, (await lensOf(document)).command], ["trilevel.minimizeSopPhases", id]);
    const { message } = await executeCommand(id, ...JSON.parse(decodeURIComponent(query)));
    assert.match(message, /^1 product, down from 5\./);
    assertSameFunction(text, document.getText());
    assert.match((await hoverAt(document, 3, 4)).value, /`f = !\(a & b & c & d & e\)`/);
    await eventually(async () => assert.match((await hoverAt(document, 0, 1)).value, /keep the file as it is/));
  });

  it("an output's equation is in its hover, and all open beside the file", async () => {
    const text = ".i 3\n.o 2\n.ilb a b c\n.ob p q\n#.expander f = p ^ q\n11- 10\n--0 10\n1-- 01\n";
    const { document } = await openFile("equations.pla", text);
    assert.match(
      (await hoverAt(document, 4, 11)).value,
      /command:trilevel\.showEquations[^]*`f = \(a & b \| !c\) \^ a`/,
    );
    await executeCommand("trilevel.showEquations");
    const { document: shown, viewColumn } = vscode.window.activeTextEditor!;
    assert.deepEqual([shown.languageId, viewColumn, document.getText()], ["pla", vscode.ViewColumn.Two, text]);
    assert.match(shown.getText(), /\.type equations/);
    assertSameFunction(text, shown.getText());
  });

  it("an output that overflows the device is marked, and its quick fix makes it fit", async () => {
    const { document } = await openFile("parity.pla", PARITY.replace(".e", "1---- 1\n0---- 1\n.e"));
    await withSettings({ device: "gal16v8", "minimize.steps": BRIEF.steps }, async () => {
      const { range } = await diagnosticOf(document, "device-overflow");
      const { message } = await run(await actionOf(document, range, /^Minimize for GAL16V8/));
      assert.match(message, /Fits one GAL16V8 block/);
    });
  });
});
