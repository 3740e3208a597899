import assert from "node:assert/strict";
import { assertSameFunction, FIVE_TIMES, PARITY } from "../../support/editor-designs";
import { eventually } from "../../support/eventually";
import { FULL_CAPABILITIES, TestEditor } from "../../support/language-server";
import { buildProduct } from "../../support/product";

const MINIMIZE = "trilevel.minimizeAndOrXor";

describe("an estimate in the editor", () => {
  let editor: TestEditor;
  let opened = 0;
  /** Each text differs, so that nothing is remembered of it. */
  const open = (text) => editor.open(`${++opened}.pla`, `${text}# ${opened}\n`);
  const comparison = async (uri) => (await editor.request("trilevel/comparison", { uri })).comparison;
  const figure = ({ savings }, name) => savings.find(({ row }) => row === name).predicted;
  const searching = (forms) => eventually(async () => assert.deepEqual(await editor.probe("searching"), forms));
  const show = (...uris) => editor.notify("trilevel/visible", { uris });

  before(async () => {
    editor = await TestEditor.start(await buildProduct(), FULL_CAPABILITIES, { extension: true });
  });
  beforeEach(() => editor.configure({}));
  afterEach(() => {
    for (const uri of editor.documents.keys()) editor.close(uri);
    assert.deepEqual(editor.errorsLogged.splice(0), []);
  });
  after(() => editor.stop());

  it("shows the two-level row while the others are under way, and tells of each change", async () => {
    editor.configure({ estimates: { refine: false } });
    await editor.probe("holdLaterRows");
    const uri = open(PARITY);
    await eventually(async () => assert.match(await editor.hover(uri, 0), /\*\*16 products\*\*.*More rows/));
    const { savings, activity, recommended } = await comparison(uri);
    const arrived = savings.filter(({ isPending }) => !isPending).map(({ row }) => row);
    assert.deepEqual([arrived, activity, recommended], [["sop"], "sketching", undefined]);
    editor.unhandled.length = 0;
    await editor.probe("release");
    await eventually(() => assert.ok(editor.unhandled.includes("trilevel/comparisonChanged")));
    await eventually(async () => assert.equal((await comparison(uri)).activity, "done"));
    assert.equal((await comparison(uri)).recommended, "esop");
  });

  it("is refined on one worker, while its file is visible and nobody types or rewrites", async () => {
    await editor.probe("holdSearches");
    const uri = open(PARITY);
    await searching(["and-or-xor"]);
    assert.match(await editor.hover(uri, 0), /Still refining/);
    show();
    await searching([]);
    show(uri);
    await searching(["and-or-xor"]);

    const broken = open(".i 2\n.o 1\n1 1\n");
    const held = await editor.probe("held");
    editor.type(broken, 0, 0, "#\n");
    // The worker is ended, and another gets its task after the pause.
    await eventually(async () => assert.equal(await editor.probe("held"), held + 1));
    await searching(["and-or-xor"]);

    editor.configure({ minimize: { jobs: 1 } });
    const rewrite = editor.execute("trilevel.minimizeEsop", uri);
    await searching(["esop"]);
    editor.close(uri);
    await rewrite;
    await editor.probe("release");
  });

  it("is left alone once a setting says so", async () => {
    await editor.probe("holdSearches");
    const uri = open(PARITY);
    show(uri);
    await searching(["and-or-xor"]);
    editor.configure({ estimates: { refine: false } });
    await searching([]);
    assert.equal((await comparison(uri)).activity, "done");
    await editor.probe("release");
  });

  it("is a promise that the shortest rewrite keeps, unless that has to be repeatable", async () => {
    const uri = open(FIVE_TIMES);
    const text = editor.textOf(uri);
    show();
    const quick = (await editor.request("trilevel/estimate", { uri }))["and-or-xor"].products;
    show(uri);
    await eventually(async () => assert.ok(figure(await comparison(uri), "and-or-xor") < quick));
    const refined = figure(await comparison(uri), "and-or-xor");

    editor.configure({ minimize: { steps: 1 } });
    await eventually(async () => assert.match(await editor.hover(uri, 0), /ignores what was refined/));
    const { summary } = await editor.request("trilevel/preview", { uri, form: "and-or-xor" });
    assert.equal(parseInt(summary), quick);

    editor.configure({ minimize: { time: 0 } });
    const { message } = await editor.execute(MINIMIZE, uri);
    assert.ok(parseInt(message) <= refined, message);
    assertSameFunction(text, editor.textOf(uri));
  });
});
