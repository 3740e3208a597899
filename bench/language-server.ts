// A new `trilevel lsp --stdio` for each measurement, and a client that declares nothing.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createProtocolConnection, type ProtocolConnection } from "vscode-languageserver/node";
import type { Comparison } from "../server/src/language/comparison";
import { ComparisonChangedNotification, ComparisonRequest } from "../server/src/lsp/protocol";
import { BARE_ENVIRONMENT, COMMAND_LINE } from "./trial";

const TELL_PROCESSOR_TIME = `process.on("message", () => process.send(process.cpuUsage()))`;

export class LanguageServer {
  readonly connection: ProtocolConnection;
  private onChange = (): void => {};

  constructor(private readonly child: ChildProcess) {
    this.connection = createProtocolConnection(child.stdout!, child.stdin!);
    this.connection.onNotification(ComparisonChangedNotification, () => this.onChange());
  }

  open(uri: string, text: string): Promise<void> {
    const textDocument = { uri, languageId: "pla", version: 1, text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  configure(trilevel: object): Promise<void> {
    return this.connection.sendNotification("workspace/didChangeConfiguration", { settings: { trilevel } });
  }

  /** What the hover, the lens and the view show, as soon as it passes a test. */
  async comparison(uri: string, isAwaited: (comparison: Comparison) => boolean = () => true): Promise<Comparison> {
    for (;;) {
      const changed = new Promise<void>((resolve) => (this.onChange = resolve));
      const news = await this.connection.sendRequest(ComparisonRequest, { uri });
      if ("message" in news) throw new Error(news.message);
      if (isAwaited(news.comparison)) return news.comparison;
      await changed;
    }
  }

  /** The cores that the process keeps busy, over some seconds. Needs `timesProcessor`. */
  async load(seconds: number): Promise<number> {
    const used = async (): Promise<number> => {
      this.child.send("time");
      const [{ user, system }] = await once(this.child, "message");
      return (user + system) / 1e6;
    };
    const before = await used();
    await sleep(1000 * seconds);
    return ((await used()) - before) / seconds;
  }
}

/** `work` gets the server as soon as that has answered `initialize`. */
export async function withLanguageServer<T>(
  work: (server: LanguageServer) => Promise<T>,
  { timesProcessor = false } = {},
): Promise<T> {
  const node = timesProcessor ? ["--import", `data:text/javascript,${encodeURIComponent(TELL_PROCESSOR_TIME)}`] : [];
  const child = spawn(process.execPath, [...node, COMMAND_LINE, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit", timesProcessor ? "ipc" : "ignore"],
    env: BARE_ENVIRONMENT,
  });
  const server = new LanguageServer(child);
  const { connection } = server;
  const exited = once(child, "exit");
  const session = async (): Promise<T> => {
    connection.listen();
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification("initialized", {});
    return work(server);
  };
  try {
    return await Promise.race([session(), exited.then(() => Promise.reject(new Error("The server ended.")))]);
  } finally {
    connection.dispose();
    child.kill();
    await exited;
  }
}
