import assert from "node:assert/strict";
import { ErrorCodes, LSPErrorCodes } from "vscode-languageserver";
import { ADDER, assertSameFunction, BRIEF, WITH_DONT_CARES } from "../../support/editor-designs";
import { eventually } from "../../support/eventually";
import { FULL_CAPABILITIES, TestEditor } from "../../support/language-server";
import { buildProduct } from "../../support/product";

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const WRONG_COUNT = ".i 2\n.o 1\n.p 7\n10 1\n";

function withClient(capabilities) {
  const client = { editor: undefined as TestEditor };
  before(async () => {
    client.editor = await TestEditor.start(await buildProduct(), capabilities);
    client.editor.configure({ minimize: BRIEF, estimates: { refine: false } });
  });
  after(() => client.editor.stop());
  return client;
}

const run = (editor, { command, arguments: args }) =>
  editor.request("workspace/executeCommand", { command, arguments: args });

describe("a client that declares nothing", () => {
  const client = withClient({});
  const ask = (method, uri, more = {}) =>
    client.editor.request(`textDocument/${method}`, { textDocument: { uri }, ...more });

  it("is promised only what it can ask for", () => {
    const { codeActionProvider, renameProvider } = client.editor.serverCapabilities;
    assert.deepEqual([codeActionProvider, renameProvider], [true, true]);
  });

  it("gets hovers and help in plain text", async () => {
    const uri = client.editor.open("adder.pla", ADDER);
    await client.editor.request("trilevel/estimate", { uri });
    const { contents } = await ask("hover", uri, { position: { line: 1, character: 0 } });
    assert.equal(contents.kind, "plaintext");
    assert.match(contents.value, /^Recommended: Minimize to [^]*\| AND-OR-XOR +\| +11 \|/);
    assert.doesNotMatch(contents.value, /[*`\\]|&emsp;|command:/);
    const items = await ask("completion", client.editor.open("type.pla", ".type "), {
      position: { line: 0, character: 6 },
    });
    assert.ok(items.length > 0);
    for (const { kind, documentation } of items) assert.ok(kind <= 18 && documentation.kind === "plaintext");
  });

  it("gets a flat list of symbols, of the original kinds", async () => {
    const uri = client.editor.open("values.pla", ".mv 3 1 3 1\n.label var=1 r g b\n1 101 1\n");
    const symbols = await ask("documentSymbol", uri);
    assert.ok(symbols.find(({ name }) => name === "r").containerName);
    for (const { kind, location, children } of symbols) assert.ok(kind <= 18 && location.uri === uri && !children);
  });

  it("gets bare diagnostics", async () => {
    const found = await client.editor.diagnostics(client.editor.open("twice.pla", ".i 2\n.o 1\n10 1\n10 1\n"));
    assert.deepEqual(
      [found[0].code, found[0].tags, found[0].relatedInformation],
      ["duplicate-row", undefined, undefined],
    );
  });

  it("gets commands as code actions, and a result as the answer, since it takes no edit", async () => {
    const { editor } = client;
    editor.beforeEdit = () => assert.fail("An edit arrived.");
    const uri = editor.open("count.pla", WRONG_COUNT);
    const actions = await editor.codeActions(uri, WHOLE);
    for (const action of actions) assert.deepEqual(Object.keys(action), ["title", "command", "arguments"]);
    const { status, text } = await run(editor, actions[0]);
    assert.equal(status, "failed");
    assertSameFunction(WRONG_COUNT, text);
    assert.match((await editor.execute("trilevel.showEquations", uri)).text, /f0 = x0 & !x1/);
    assert.deepEqual([editor.progress, editor.unhandled], [[], []]);
  });
});

describe("a client that takes edits, and no code action literals", () => {
  const client = withClient({ workspace: { applyEdit: true } });

  it("gets a quick fix as a command, which spares a later version", async () => {
    const { editor } = client;
    const uri = editor.open("count.pla", WRONG_COUNT);
    const [fix] = await editor.codeActions(uri, WHOLE, { only: ["quickfix"] });
    assert.ok(editor.serverCapabilities.executeCommandProvider.commands.includes(fix.command));
    await run(editor, fix);
    assert.equal(editor.textOf(uri), WRONG_COUNT.replace("7", "1"));
    await assert.rejects(run(editor, fix), { code: LSPErrorCodes.ContentModified });
  });
});

describe("a client that cannot answer a question", () => {
  const client = withClient(FULL_CAPABILITIES);
  const actionTitled = async (uri, title) =>
    (await client.editor.codeActions(uri, WHOLE)).find((action) => action.title === title).command;

  it("rewrites a file with don't-cares by an action for each answer", async () => {
    const { editor } = client;
    editor.answer = () => assert.fail("Unhandled method");
    const uri = editor.open("free.pla", WITH_DONT_CARES);
    assert.match((await editor.execute("trilevel.minimizeSop", uri)).message, /cannot ask.*code actions/);
    const beside = await actionTitled(uri, "Minimize to Two Levels, in a new file");
    assert.deepEqual([(await run(editor, beside)).status, editor.textOf(uri)], ["opened-beside", WITH_DONT_CARES]);
    const inPlace = await actionTitled(
      uri,
      "Minimize to Two Levels, dropping its don't-cares and comments on single rows",
    );
    assert.equal((await run(editor, inPlace)).status, "applied");
    assertSameFunction(WITH_DONT_CARES, editor.textOf(uri));
  });

  it("shows the equations in a new file", async () => {
    const { editor } = client;
    await run(editor, await actionTitled(editor.open("adder.pla", ADDER), "Show Equations"));
    const shown = await eventually(() => [...editor.documents.keys()].find((uri) => /adder\.equations-/.test(uri))!);
    assert.match(editor.textOf(shown), /\.type equations/);
    assertSameFunction(ADDER, editor.textOf(shown));
  });
});

describe("the life of a server", () => {
  it("begins with one initialize, and ends with shutdown", async () => {
    const editor = TestEditor.spawn(await buildProduct());
    const initialize = () => editor.request("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    const uri = editor.open("early.pla", ADDER);
    await assert.rejects(editor.hover(uri, 20), { code: ErrorCodes.ServerNotInitialized });
    await initialize();
    assert.equal(await editor.hover(uri, 20), undefined, "the early notification was dropped");
    await assert.rejects(initialize(), { code: ErrorCodes.InvalidRequest });
    await editor.connection.sendRequest("shutdown");
    for (const method of ["textDocument/hover", "shutdown", "no/such"])
      await assert.rejects(editor.request(method, {}), { code: ErrorCodes.InvalidRequest });
    assert.equal(await editor.exit(), 0);
  });
});
