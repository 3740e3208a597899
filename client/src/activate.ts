import type { ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { REWRITE_COMMAND_IDS, SHOW_EQUATIONS } from "../../server/src/language/commands";
import type { InitializationOptions } from "../../server/src/lsp/protocol";
import { activateDevicePicker } from "./device-picker";
import { LANGUAGE } from "./documents";
import { activateEditing } from "./editing";
import { activateEstimates } from "./estimates";
import { activateExamples } from "./examples";
import { activateRewrites } from "./rewrite";
import { registerCommand, type Session } from "./session";
import { activateView } from "./view";

export type ClientFactory = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

let running: BaseLanguageClient | undefined;

/** All that is alike on the desktop and on the web. */
export async function activateWith(context: ExtensionContext, createClient: ClientFactory): Promise<void> {
  const client = createClient("trilevel", "Trilevel", {
    documentSelector: [{ language: LANGUAGE }],
    initializationOptions: { extension: true } satisfies InitializationOptions,
    markdown: { isTrusted: { enabledCommands: [...REWRITE_COMMAND_IDS, SHOW_EQUATIONS.id] } },
  });
  running = client;
  const session: Session = { context, client };
  activateEstimates(session);
  activateRewrites(session);
  activateDevicePicker(session);
  activateEditing(session);
  activateExamples(session);
  activateView(session);
  registerCommand(session, "trilevel.showLog", () => client.outputChannel.show());
  registerCommand(session, "trilevel.restartServer", async () => {
    // A server that hangs does not answer the request to shut down, and is ended all the same.
    if (client.isRunning()) await client.stop().catch((error) => client.warn("The server did not stop.", error, false));
    await client.start();
  });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
