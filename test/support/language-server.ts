// A small editor that speaks standard LSP to a real server process.
import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { eventually } from "./eventually";

export const FULL_CAPABILITIES = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
};

export class TestEditor {
  readonly documents = new Map<string, TextDocument>();
  readonly published = new Map();
  readonly messages: string[] = [];
  readonly questions = [];
  readonly progress = [];
  readonly errorsLogged: string[] = [];
  /** The methods of all that the server has sent and this editor has no use for. */
  readonly unhandled: string[] = [];
  readonly connection;
  settings = {};
  serverCapabilities;
  /** Picks the title of a button, or none. */
  answer = (question) => question.actions[0].title;
  /** Called as an edit arrives, before it is applied. */
  beforeEdit: (edit) => void = () => {};

  private constructor(readonly server: ChildProcess) {
    const connection = createMessageConnection(
      new StreamMessageReader(server.stdout!),
      new StreamMessageWriter(server.stdin!),
    );
    this.connection = connection;
    connection.onNotification(
      "textDocument/publishDiagnostics",
      (params) => void this.published.set(params.uri, params),
    );
    connection.onNotification("window/showMessage", ({ message }) => void this.messages.push(message));
    connection.onNotification(
      "window/logMessage",
      ({ type, message }) => void (type === 1 && this.errorsLogged.push(message)),
    );
    connection.onUnhandledProgress(({ token, value }) => this.progress.push({ token, ...value }));
    connection.onRequest("window/workDoneProgress/create", () => null);
    connection.onRequest("window/showDocument", () => ({ success: true }));
    connection.onRequest("workspace/configuration", () => [this.settings]);
    connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: this.applyEdit(edit) }));
    connection.onRequest("window/showMessageRequest", (question) => {
      this.questions.push(question);
      const title = this.answer(question);
      return title ? { title } : null;
    });
    connection.onUnhandledNotification(({ method }) => this.unhandled.push(method));
    connection.listen();
  }

  /** A server that has not been initialized. `folder` holds the bundle server.js. */
  static spawn(folder: string) {
    const execArgv = ["--expose-gc", "--require", join(__dirname, "server-probe.cjs")];
    const stdio = ["pipe", "pipe", "inherit", "ipc"];
    return new TestEditor(fork(join(folder, "server.js"), ["--stdio"], { execArgv, stdio }));
  }

  static async start(folder: string, capabilities: object = FULL_CAPABILITIES, initializationOptions?: object) {
    const editor = TestEditor.spawn(folder);
    const result = await editor.request("initialize", {
      processId: process.pid,
      rootUri: null,
      capabilities,
      initializationOptions,
    });
    editor.serverCapabilities = result.capabilities;
    editor.notify("initialized", {});
    return editor;
  }

  /** Resolves to the server's exit code. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    return this.exit();
  }

  async exit() {
    const exited = once(this.server, "exit");
    await this.connection.sendNotification("exit");
    const [code] = await exited;
    this.connection.dispose();
    return code;
  }

  request(method: string, params: object, ...token) {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  /** Asks server-probe.cjs. */
  async probe(question: string) {
    this.server.send(question);
    return (await once(this.server, "message"))[0].answer;
  }

  configure(settings: object) {
    this.settings = settings;
    this.notify("workspace/didChangeConfiguration", { settings: { trilevel: settings } });
  }

  open(name: string, text: string) {
    const uri = `file:///designs/${encodeURIComponent(name)}`;
    this.published.delete(uri);
    this.documents.set(uri, TextDocument.create(uri, "pla", 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "pla", version: 1, text } });
    return uri;
  }

  close(uri: string) {
    this.documents.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  textOf(uri: string) {
    return this.documents.get(uri)!.getText();
  }

  /** Replaces the text between two offsets. */
  type(uri: string, start: number, end: number, text: string) {
    const document = this.documents.get(uri)!;
    this.change(uri, { range: { start: document.positionAt(start), end: document.positionAt(end) }, text });
  }

  /** Waits for the diagnostics of the present version, and until they pass a check. */
  diagnostics(uri: string, check: (diagnostics) => void = () => {}) {
    return eventually(() => {
      const { version, diagnostics } = this.published.get(uri);
      if (version !== this.documents.get(uri)?.version) throw new Error("The diagnostics are of another version.");
      check(diagnostics);
      return diagnostics;
    });
  }

  async hover(uri: string, offset: number) {
    const position = this.documents.get(uri)!.positionAt(offset);
    return (await this.request("textDocument/hover", { textDocument: { uri }, position }))?.contents.value;
  }

  codeActions(uri: string, range: object, context = {}) {
    return this.request("textDocument/codeAction", {
      textDocument: { uri },
      range,
      context: { diagnostics: [], ...context },
    });
  }

  execute(command: string, uri: string, ...token) {
    return this.request("workspace/executeCommand", { command, arguments: [uri] }, ...token);
  }

  applyEdit(edit) {
    this.beforeEdit(edit);
    const plain = Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { kind, uri: created, textDocument, edits } of edit.documentChanges ?? plain) {
      if (kind === "create") {
        this.open(decodeURIComponent(created.split("/").at(-1)), "");
        continue;
      }
      const document = this.documents.get(textDocument.uri);
      if (!document || (textDocument.version ?? document.version) !== document.version) return false;
      this.change(document.uri, { text: TextDocument.applyEdits(document, edits) });
    }
    return true;
  }

  private change(uri: string, change) {
    const document = this.documents.get(uri)!;
    const { version } = TextDocument.update(document, [change], document.version + 1);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [change] });
  }
}
