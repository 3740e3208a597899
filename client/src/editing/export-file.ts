import { commands, ViewColumn, window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { fromBase64 } from "../../../server/src/formats/bytes";
import { ExportRequest, FormatsRequest } from "../../../server/src/lsp/editing/protocol";
import { targetDocument } from "../documents";
import { fileName } from "../labels";
import { showInformation } from "../messages";
import { chooseDestination, stemOf } from "./destination";

/** Asks for the target and the destination, unless a caller gives them. */
export async function exportFile(
  client: BaseLanguageClient,
  source: unknown,
  givenTarget: unknown,
  givenDestination: unknown,
): Promise<void> {
  const document = await targetDocument(source);
  const { exports } = await client.sendRequest(FormatsRequest);
  const items = exports.map((format) => ({ ...format, label: format.title, description: format.holds }));
  const format =
    items.find(({ target }) => target === givenTarget) ??
    (await window.showQuickPick(items, { title: "Export", placeHolder: "To which language?" }));
  if (!format) return;
  const { target, title, extension, isBinary } = format;
  const forbid = target === "cnf" && !givenTarget ? (await askForPolarity())?.forbid : false;
  if (forbid === undefined) return;
  const text = await client.sendRequest(ExportRequest, {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    target,
    moduleName: stemOf(document.uri),
    forbid,
  });

  const ending = extension === "pla" ? `${target}.pla` : extension;
  const destination = await chooseDestination(document, { title, extension, ending }, givenDestination);
  if (!destination) return;
  await workspace.fs.writeFile(destination, isBinary ? fromBase64(text) : new TextEncoder().encode(text));
  if (isBinary) void showInformation(`Wrote ${fileName(destination)}.`);
  else await commands.executeCommand("vscode.open", destination, ViewColumn.Beside);
}

function askForPolarity(): Thenable<{ forbid: boolean } | undefined> {
  const items = [
    { label: "Where the output is 1", forbid: false },
    { label: "Where the output is 0", description: "each product forbids its points", forbid: true },
  ];
  return window.showQuickPick(items, { title: "Export", placeHolder: "Where are the clauses to hold?" });
}
