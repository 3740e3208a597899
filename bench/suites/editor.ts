import { spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createProtocolConnection, type Position, type ProtocolConnection } from "vscode-languageserver/node";
import { ExportRequest } from "../../server/src/lsp/editing/protocol";
import { PreviewRequest } from "../../server/src/lsp/protocol";
import { atMost, column, median } from "../headlines";
import type { Measurements } from "../rows";
import type { Suite } from "../suite";
import { generatedTable } from "./reader";

const REAL_FILE = "nabu_pal16r6.tbl1";
const KEYSTROKES = 10;
/** Longer than the server waits before it starts an estimate, so that one runs meanwhile. */
const PAUSE_MILLISECONDS = 400;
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

async function typeAndHover(typist: Typist, suffix: string): Promise<Measurements> {
  const [keystrokes, hovers]: number[][] = [[], []];
  while (keystrokes.length < KEYSTROKES) {
    keystrokes.push(await milliseconds(() => typist.type()));
    await sleep(PAUSE_MILLISECONDS);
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

async function session(server: ProtocolConnection, text: string): Promise<Measurements> {
  const open = (uri: string, content: string): Promise<void> =>
    server.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "pla", version: 1, text: content },
    });
  const typist = new Typist(server, text);
  server.listen();
  await server.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await server.sendNotification("initialized", {});
  await open(TYPED, text);
  await sleep(PAUSE_MILLISECONDS);
  const atRest = await typeAndHover(typist, "");
  await open(EXPORTED, text);
  const exporting = await whileExporting(server, () => typeAndHover(typist, ", exporting"));
  // Another document, which the keystrokes leave alone, and which is hard enough to keep the search going.
  await open(MINIMIZED, generatedTable(400, 50));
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
    const child = spawn(process.execPath, [join(__dirname, "cli.js"), "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    const server = createProtocolConnection(child.stdout, child.stdin);
    const died = new Promise<never>((_, reject) => child.on("exit", () => reject(new Error("The server ended."))));
    try {
      return await Promise.race([session(server, text), died]);
    } finally {
      server.dispose();
      child.kill();
    }
  },
  summarize: (rows) =>
    ["", ", exporting", ", minimizing"].flatMap((suffix) => [
      ...atMost(`median ms to diagnostics${suffix}`, Math.max(...column(rows, `diagnostics${suffix}`)), 200),
      ...atMost(`median ms to a hover${suffix}`, Math.max(...column(rows, `hover${suffix}`)), 50),
    ]),
};
