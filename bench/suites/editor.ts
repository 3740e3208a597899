import { setTimeout as sleep } from "node:timers/promises";
import type { Position, ProtocolConnection } from "vscode-languageserver/node";
import { ExportRequest } from "../../server/src/lsp/editing/protocol";
import { PreviewRequest, VisibleNotification } from "../../server/src/lsp/protocol";
import { atMost, column, median, roundTo } from "../headlines";
import { withLanguageServer, type LanguageServer } from "../language-server";
import type { Measurements } from "../rows";
import type { Suite } from "../suite";
import { generatedTable } from "./reader";

const REAL_FILE = "nabu_pal16r6.tbl1";
const KEYSTROKES = 10;
/** Longer than the server waits before it starts an estimate, so that one runs meanwhile. */
const PAUSE_MILLISECONDS = 400;
/** Long enough for the refining to be taken up again, on a new worker. */
const REFINING_PAUSE_MILLISECONDS = 1000;
/** For the last worker to end, and the compiler and the collector to come to rest. */
const SETTLING_MILLISECONDS = 2000;
const LOAD_SECONDS = 5;
/** Its refining takes all the time that it is given. */
const HARD_CIRCUIT = "misex3";
const REFINED = "file:///refined.pla";
const TYPED = "file:///typed.pla";
const EXPORTED = "file:///exported.pla";
const MINIMIZED = "file:///minimized.pla";

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return Math.round(performance.now() - started);
}

/** A user at one cell of a row in the middle of a file. */
class Typist {
  private version = 1;
  private readonly cell: Position;
  private readonly original: string;
  private onDiagnostics = (): void => {};

  constructor(
    private readonly server: ProtocolConnection,
    text: string,
  ) {
    const lines = text.split(/\r\n?|\n/);
    const line = lines.findIndex((each, index) => index > lines.length / 2 && /^[01-]/.test(each));
    this.cell = { line, character: 0 };
    this.original = lines[line][0];
    server.onNotification("textDocument/publishDiagnostics", ({ uri, version }) => {
      if (uri === TYPED && version === this.version) this.onDiagnostics();
    });
  }

  /** Until the diagnostics of the new text arrive. Keystrokes make a mistake and mend it in turn. */
  async type(): Promise<void> {
    const text = ++this.version % 2 === 0 ? "?" : this.original;
    const diagnosed = new Promise<void>((resolve) => (this.onDiagnostics = resolve));
    await this.server.sendNotification("textDocument/didChange", {
      textDocument: { uri: TYPED, version: this.version },
      contentChanges: [{ range: { start: this.cell, end: { ...this.cell, character: 1 } }, text }],
    });
    await diagnosed;
  }

  async hover(): Promise<void> {
    const position = { line: this.cell.line - 1, character: 1 };
    await this.server.sendRequest("textDocument/hover", { textDocument: { uri: TYPED }, position });
  }
}

async function typeAndHover(typist: Typist, suffix: string, pause = PAUSE_MILLISECONDS): Promise<Measurements> {
  const [keystrokes, hovers]: number[][] = [[], []];
  while (keystrokes.length < KEYSTROKES) {
    keystrokes.push(await milliseconds(() => typist.type()));
    await sleep(pause);
    hovers.push(await milliseconds(() => typist.hover()));
  }
  return {
    [`diagnostics${suffix}`]: median(keystrokes),
    [`slowest diagnostics${suffix}`]: Math.max(...keystrokes),
    [`hover${suffix}`]: median(hovers),
    [`slowest hover${suffix}`]: Math.max(...hovers),
  };
}

/** It ends by rejecting, when the connection closes. */
async function minimizeForever(server: ProtocolConnection): Promise<never> {
  for (let round = 0; ; round++) {
    // The forms take turns, so that no answer comes from the server's memory.
    await server.sendRequest(PreviewRequest, { uri: MINIMIZED, form: round % 2 ? "and-or-xor" : "three-level" });
  }
}

async function whileExporting(server: ProtocolConnection, work: () => Promise<Measurements>): Promise<Measurements> {
  let isDone = false;
  const exportAgainAndAgain = async (): Promise<void> => {
    while (!isDone) await server.sendRequest(ExportRequest, { uri: EXPORTED, target: "verilog", moduleName: "large" });
  };
  const [measurements] = await Promise.all([work().finally(() => (isDone = true)), exportAgainAndAgain()]);
  return measurements;
}

async function session(client: LanguageServer, text: string): Promise<Measurements> {
  const { connection: server } = client;
  const typist = new Typist(server, text);
  await client.open(TYPED, text);
  await sleep(PAUSE_MILLISECONDS);
  const atRest = await typeAndHover(typist, "");
  await client.open(EXPORTED, text);
  const exporting = await whileExporting(server, () => typeAndHover(typist, ", exporting"));
  // Another document, which the keystrokes leave alone, and which is hard enough to keep the search going.
  await client.open(MINIMIZED, generatedTable(400, 50));
  const meanwhile = await Promise.race([typeAndHover(typist, ", minimizing"), minimizeForever(server)]);
  return { ...atRest, ...exporting, ...meanwhile };
}

export const editorSuite: Suite = {
  name: "editor",
  description:
    `Milliseconds over \`lsp --stdio\` on about 30,000 rows: the median and the slowest of ${KEYSTROKES} keystrokes and ` +
    "hovers, at rest, while a copy is exported, and while a minimization takes every core.",
  cases: ({ corpus }) => [corpus.realFiles.has(REAL_FILE) ? REAL_FILE : "generated"],
  async measure({ name, bench }) {
    const text = name === REAL_FILE ? bench.corpus.realFileText(name) : generatedTable(30_000, 0);
    return withLanguageServer((server) => session(server, text));
  },
  summarize: (rows) =>
    ["", ", exporting", ", minimizing"].flatMap((suffix) => [
      ...atMost(`median ms to diagnostics${suffix}`, Math.max(...column(rows, `diagnostics${suffix}`)), 200),
      ...atMost(`median ms to a hover${suffix}`, Math.max(...column(rows, `hover${suffix}`)), 50),
    ]),
};

/** The typing is in a second file, so that the first stays as it is, and each keystroke meets a worker at its task. */
async function idleSession(server: LanguageServer, refined: string, typed: string): Promise<Measurements> {
  const typist = new Typist(server.connection, typed);
  await server.configure({ estimates: { refine: false } });
  await Promise.all([server.open(TYPED, typed), server.open(REFINED, refined)]);
  // From then on a mended mistake finds its estimate in the server's memory.
  for (const uri of [TYPED, REFINED]) await server.comparison(uri, ({ activity }) => activity === "done");
  await typeAndHover(typist, ", warming up");
  const atRest = await typeAndHover(typist, "", REFINING_PAUSE_MILLISECONDS);
  await server.configure({});
  await server.connection.sendNotification(VisibleNotification, { uris: [REFINED] });
  await sleep(REFINING_PAUSE_MILLISECONDS);
  const refining = await typeAndHover(typist, ", refining", REFINING_PAUSE_MILLISECONDS);
  await sleep(SETTLING_MILLISECONDS);
  const busy = await server.load(LOAD_SECONDS);
  // It must have been at work throughout.
  if ((await server.comparison(REFINED)).activity !== "refining") throw new Error("The refining ended too soon.");
  await server.comparison(REFINED, ({ activity }) => activity === "done");
  await sleep(SETTLING_MILLISECONDS);
  const idle = await server.load(LOAD_SECONDS);
  return { ...atRest, ...refining, "cores, refining": roundTo(busy), "cores, idle": roundTo(idle, 3) };
}

export const idleEditorSuite: Suite = {
  name: "idle-editor",
  description:
    `Milliseconds for ${KEYSTROKES} keystrokes and hovers in a file of 5,000 rows, without and with the refining of another ` +
    "file, and the cores that the server keeps busy during that and after it.",
  cases: ({ corpus }) => (corpus.circuits.includes(HARD_CIRCUIT) ? [HARD_CIRCUIT] : []),
  measure: (trial) =>
    withLanguageServer((server) => idleSession(server, trial.circuit(), generatedTable(5000, 0)), {
      timesProcessor: true,
    }),
  summarize: ([row]) => [
    ...["diagnostics", "hover"].flatMap((what) =>
      atMost(`ms more to ${what} while refining`, Number(row?.[`${what}, refining`]) - Number(row?.[what]), 5),
    ),
    ...atMost("cores while refining", Number(row?.["cores, refining"]), 1.5),
    ...atMost("cores when idle", Number(row?.["cores, idle"]), 0.01),
  ],
};
