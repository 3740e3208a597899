import { Uri, window, workspace, type QuickPickItem, type TextDocument } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Equivalence } from "../../../server/src/jobs/worker/equivalence";
import { CompareRequest } from "../../../server/src/lsp/editing/protocol";
import { LANGUAGE, openBeside, targetDocument } from "../documents";
import { showInformation, showWarning } from "../messages";
import { fileName, withoutIcons } from "../labels";
import { requestWithProgress } from "../progress";
import { currentText, savedText } from "./read-text";

/** A notification cuts off what is much longer. */
const LONGEST_MESSAGE = 600;

/** Compares a file with another, or with its saved version if `given` is the file itself. */
export async function checkEquivalence(
  client: BaseLanguageClient,
  source: unknown,
  given: unknown,
): Promise<Equivalence | undefined> {
  const document = await targetDocument(source);
  const { uri } = document;
  const other = given instanceof Uri ? given : await chooseOther(document);
  if (!other) return undefined;
  const isSaved = other.toString() === uri.toString();
  const labelOf = fileName(uri) === fileName(other) && !isSaved ? workspace.asRelativePath : fileName;
  const params = {
    uri: client.code2ProtocolConverter.asUri(uri),
    label: labelOf(uri),
    otherLabel: isSaved ? `${fileName(uri)} as saved` : labelOf(other),
    otherText: await (isSaved ? savedText(other) : currentText(other)),
  };
  const comparison = await requestWithProgress("Checking equivalence", (token) =>
    client.sendRequest(CompareRequest, params, token),
  );
  if (comparison) void report(comparison);
  return comparison;
}

async function report({ agree, message }: Equivalence): Promise<void> {
  const show = agree ? showInformation : showWarning;
  if (message.length <= LONGEST_MESSAGE) await show(message);
  else if (await show(`${message.slice(0, LONGEST_MESSAGE)}…`, "Show All")) await openBeside(message, "plaintext");
}

async function chooseOther(document: TextDocument): Promise<Uri | undefined> {
  const open = workspace.textDocuments.filter(
    (other) => other !== document && other.languageId === LANGUAGE && other.uri.scheme !== "git",
  );
  const items: (QuickPickItem & { uri?: Uri })[] = [
    ...(document.isUntitled ? [] : [{ label: "The saved version", uri: document.uri }]),
    ...open.map(({ uri }) => ({ label: withoutIcons(workspace.asRelativePath(uri)), uri })),
    { label: "Another file…" },
  ];
  const title = "Check Equivalence with";
  const choice = await window.showQuickPick(items, { title });
  if (!choice || choice.uri) return choice?.uri;
  const defaultUri = document.isUntitled ? undefined : Uri.joinPath(document.uri, "..");
  return (await window.showOpenDialog({ title, defaultUri }))?.[0];
}
