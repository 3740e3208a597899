// A long editing session against the built server: npm run soak -- [EDITS] [SEED]
// It fails on a crash, a stale or wrong edit, a worker that is left behind, or memory that keeps growing.
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CancellationTokenSource } from "vscode-languageserver";
import { readPla } from "../../server/src/formats/read";
import { FORMS } from "../../server/src/synthesis/core/options";
import { Random } from "../../server/src/logic/random";
import { assertSameFunction, tableText } from "../support/editor-designs";
import { eventually } from "../support/eventually";
import { TestEditor } from "../support/language-server";

const FILES = 20;
const SAMPLES = 10;
const [edits = 2000, seed = 1] = process.argv.slice(2).map(Number);
const random = new Random(seed);
const counts = {};
const count = (event: string) => (counts[event] = (counts[event] ?? 0) + 1);

function randomFile() {
  const [inputs, outputs] = [[..."abcdefg"].slice(0, 4 + random.below(4)), [..."xyz"].slice(0, 1 + random.below(3))];
  return tableText(inputs, outputs, () => random.below(2 ** outputs.length));
}

/** Mostly keeps a file valid, so that estimates and rewrites have work. */
function editAtRandom(editor: TestEditor, uri: string) {
  const text = editor.textOf(uri);
  const at = random.below(text.length);
  if (!readPla(text, { hints: false }).design && random.below(2) === 0)
    return editor.type(uri, 0, text.length, randomFile());
  const cell = /^[01-]{4,} /gm;
  cell.lastIndex = at;
  const row = cell.exec(text)?.index;
  if (row !== undefined && random.below(5) > 0) return editor.type(uri, row + 1, row + 2, random.pick([..."01-"]));
  editor.type(
    uri,
    at,
    Math.min(text.length, at + random.below(3)),
    random.pick(["", "1", "\n", " ", "#", ".", "é", "x"]),
  );
}

async function rewrite(editor: TestEditor, uri: string, busy: Set<string>) {
  if (busy.has(uri)) return;
  busy.add(uri);
  const cancellation = new CancellationTokenSource();
  const ending = random.pick(["cancel", "stop", "edit", "none", "none"]);
  const outcome = editor.execute(random.pick(Object.values(FORMS)).command.id, uri, cancellation.token);
  await sleep(random.below(300));
  if (ending === "cancel") cancellation.cancel();
  if (ending === "stop") await editor.execute("trilevel.stopAndKeepBest", uri);
  if (ending === "edit") editor.type(uri, 0, 0, "# typed during a run\n");
  const { status, message } = await outcome;
  count(`rewrite ${status}`);
  if (status === "failed") assert.match(message, /on line \d+|A worker crashed/);
  busy.delete(uri);
}

async function soak() {
  const editor = await TestEditor.start(join(__dirname, "../../dist"));
  let isOver = false;
  editor.server.on("exit", (code) => assert.ok(isOver, `The server ended with code ${code}.`));
  editor.configure({ device: "xc9500xl", minimize: { time: 0.5, jobs: 2 } });
  const uris = Array.from({ length: FILES }, (_, index) => editor.open(`design-${index}.pla`, randomFile()));

  // An edit that this editor would accept must be for the very function that the file has now.
  const faults = [];
  editor.beforeEdit = ({ documentChanges: [{ textDocument, edits }] }) => {
    const document = textDocument && editor.documents.get(textDocument.uri);
    if (!document || document.version !== textDocument.version) return;
    try {
      assertSameFunction(document.getText(), edits[0].newText);
      count("edits checked");
    } catch (error) {
      faults.push(error);
    }
  };

  const busy = new Set();
  const rewrites = [];
  const samples = [];
  for (let edit = 1; edit <= edits; edit++) {
    const uri = random.pick(uris);
    editAtRandom(editor, uri);
    await editor.diagnostics(uri);
    if (await editor.hover(uri, random.below(editor.textOf(uri).length))) count("hovers");
    if (random.below(15) === 0) rewrites.push(rewrite(editor, random.pick(uris), busy));
    if (edit % 300 === 0) await editor.probe("killWorkers").then(() => count("worker kills"));
    if (edit % Math.ceil(edits / SAMPLES) > 0) continue;
    await Promise.all(rewrites.splice(0));
    for (const beside of editor.documents.keys()) if (!uris.includes(beside)) editor.close(beside);
    const { heapUsed, rss } = await editor.probe("memory");
    samples.push({ edit, heap: Math.round(heapUsed / 1e5) / 10, resident: Math.round(rss / 1e6) });
    console.log(`${edit} edits: ${samples.at(-1).heap} MB of heap, ${samples.at(-1).resident} MB resident`);
  }
  await Promise.all(rewrites);
  for (const uri of editor.documents.keys()) editor.close(uri);
  await eventually(async () => assert.equal(await editor.probe("workers"), 0));
  isOver = true;
  assert.equal(await editor.stop(), 0);

  console.log(counts);
  assert.deepEqual([...faults, ...editor.errorsLogged], []);
  assert.ok(counts["edits checked"] > 0, "No rewrite was applied.");
  const peak = (part, figure) => Math.max(...part.map((sample) => sample[figure]));
  const [early, late] = [samples.slice(0, SAMPLES / 2), samples.slice(SAMPLES / 2)];
  assert.ok(peak(late, "heap") < 1.2 * peak(early, "heap"), "The heap keeps growing.");
  assert.ok(peak(late, "resident") < 1.5 * peak(early, "resident"), "The resident memory keeps growing.");
  console.log("The soak passed.");
}

void soak();
