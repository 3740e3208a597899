import { Uri, workspace, type ExtensionContext } from "vscode";
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from "vscode-languageclient/browser";
import type { MessageTransports } from "vscode-languageclient/browser";
import { activateWith } from "../activate";

export { deactivate } from "../activate";

export async function activate(context: ExtensionContext): Promise<void> {
  // Wherever the extension is installed its files can be read, but a worker cannot always be started from their address.
  const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, "dist/server.js"));
  const script = new TextDecoder().decode(bytes);
  const workerUrl = scriptUrl(script);
  const serverUrl = scriptUrl(`self.trilevelWorkerUrl = ${JSON.stringify(workerUrl)};\n${script}`);
  let server: Worker | undefined;
  const startServer = async (): Promise<MessageTransports> => {
    server?.terminate();
    server = new Worker(serverUrl, { name: "Trilevel" });
    // VS Code wraps `Worker`, so the client would not know this for one.
    return { reader: new BrowserMessageReader(server), writer: new BrowserMessageWriter(server) };
  };
  context.subscriptions.push({ dispose: () => server?.terminate() });
  return activateWith(context, (id, name, options) => new LanguageClient(id, name, startServer, options));
}

function scriptUrl(source: string): string {
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}
