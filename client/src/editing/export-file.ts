import { commands, Uri, ViewColumn, window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { ExportRequest, FormatsRequest } from "../../../server/src/lsp/editing/protocol";
import { targetDocument } from "../documents";
import { fileName } from "../labels";

/** Asks for the target and the destination, unless a caller gives them. */
export async function exportFile(
  client: BaseLanguageClient,
  source: unknown,
  givenTarget: unknown,
  givenDestination: unknown,
): Promise<void> {
  const { uri, isUntitled } = await targetDocument(source);
  const { exports } = await client.sendRequest(FormatsRequest);
  const items = exports.map((format) => ({ ...format, label: format.title, description: format.holds }));
  const format =
    items.find(({ target }) => target === givenTarget) ??
    (await window.showQuickPick(items, { title: "Export", placeHolder: "To which language?" }));
  if (!format) return;
  const { target, title, extension } = format;
  const moduleName = fileName(uri).replace(/(?<=.)\.[^.]*$/, "");
  const text = await client.sendRequest(ExportRequest, {
    uri: client.code2ProtocolConverter.asUri(uri),
    target,
    moduleName,
  });

  const folder = isUntitled ? workspace.workspaceFolders?.[0].uri : Uri.joinPath(uri, "..");
  const defaultUri = folder && Uri.joinPath(folder, `${moduleName}.${extension}`);
  const destination =
    givenDestination instanceof Uri
      ? givenDestination
      : await window.showSaveDialog({ title: `Export as ${title}`, defaultUri, filters: { [title]: [extension] } });
  if (!destination) return;
  if (destination.toString() === uri.toString())
    throw new Error("The export would overwrite its own source. Choose another name.");
  await workspace.fs.writeFile(destination, new TextEncoder().encode(text));
  await commands.executeCommand("vscode.open", destination, ViewColumn.Beside);
}
