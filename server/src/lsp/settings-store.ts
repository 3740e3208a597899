import { DidChangeConfigurationNotification } from "vscode-languageserver";
import { member, readSettings, type EditorSettings } from "../language/settings";
import type { ServerContext } from "./context";

const SECTION = "trilevel";

/** Each document's settings: asked of a client that can be asked, and otherwise the last that it sent. */
export class SettingsStore {
  private readonly known = new Map<string, EditorSettings>();
  private readonly asked = new Map<string, Promise<EditorSettings>>();
  private readonly listeners: ((uri: string) => void)[] = [];
  private sent: unknown;

  constructor(private readonly context: ServerContext) {
    const { connection, documents, client } = context;
    connection.onInitialized(() => {
      if (!client.workspace?.didChangeConfiguration?.dynamicRegistration) return;
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(() => connection.console.warn("The client will not tell of changed settings."));
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.sent = member(settings, SECTION);
      for (const uri of documents.uris) void this.refresh(uri);
    });
    documents.onChange((uri) => void (this.asked.has(uri) || this.refresh(uri)));
    documents.onClose((uri) => {
      this.known.delete(uri);
      this.asked.delete(uri);
    });
  }

  /** Also called when a document's settings first arrive. */
  onChange(listener: (uri: string) => void): void {
    this.listeners.push(listener);
  }

  /** Waits for the client's first answer. Absent for a document that is not open. */
  async settled(uri: string): Promise<EditorSettings | undefined> {
    while (this.asked.has(uri) && !this.known.has(uri)) await this.asked.get(uri);
    return this.peek(uri);
  }

  /** Never waits. Absent until the client has first answered. */
  peek(uri: string): EditorSettings | undefined {
    return this.known.get(uri);
  }

  /** Asks anew: a command may overtake the notice of a changed setting. */
  async fetch(uri: string): Promise<EditorSettings> {
    const { connection, client } = this.context;
    const request =
      client.workspace?.configuration && connection.workspace.getConfiguration({ scopeUri: uri, section: SECTION });
    return readSettings((await Promise.resolve(request).catch(() => undefined)) || this.sent);
  }

  private async refresh(uri: string): Promise<void> {
    const request = this.fetch(uri);
    this.asked.set(uri, request);
    const settings = await request;
    if (this.asked.get(uri) !== request) return;
    if (JSON.stringify(settings) === JSON.stringify(this.known.get(uri))) return;
    this.known.set(uri, settings);
    for (const listener of this.listeners) listener(uri);
  }
}
