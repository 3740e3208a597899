// How a result reaches the user.
import { CreateFile, TextDocumentEdit, TextEdit } from "vscode-languageserver";
import { takesEdits } from "../abilities";
import type { ServerContext } from "../context";
import { toWorkspaceEdit } from "../convert";
import type { OpenDocument } from "../documents";
import { OpenBesideRequest } from "../protocol";

/** One undoable edit, unless the document has changed. The client checks the version again, for edits in flight. */
export async function replaceText(context: ServerContext, source: OpenDocument, text: string): Promise<boolean> {
  const { connection, documents, client, isExtension } = context;
  if (!documents.isCurrent(source) || !takesEdits(client)) return false;
  const range = { start: 0, end: source.pla.text.length };
  // Emacs looks for the differences within a replacement, which takes it seconds on a long file.
  const apart = [
    { range: { start: 0, end: 0 }, text },
    { range, text: "" },
  ];
  const edit = toWorkspaceEdit(source, isExtension ? [{ range, text }] : apart, client);
  // Some clients answer with an error where the file is read-only, and the result must not be lost over that.
  return connection.workspace.applyEdit({ label: "Minimize", edit }).then(
    ({ applied }) => applied,
    () => false,
  );
}

export function canOpenBeside({ isExtension, client }: ServerContext, sourceUri: string): boolean {
  const createsFiles = takesEdits(client) && !!client.workspace?.workspaceEdit?.resourceOperations?.includes("create");
  return isExtension || (createsFiles && sourceUri.startsWith("file:"));
}

/** In an untitled editor or, since plain LSP has none, in a new file next to the source. */
export async function deliverBeside(
  context: ServerContext,
  sourceUri: string,
  text: string,
  suffix: "minimized" | "equations",
): Promise<boolean> {
  const { connection, client, isExtension } = context;
  if (!canOpenBeside(context, sourceUri)) return false;
  if (isExtension) return connection.sendRequest(OpenBesideRequest, { text }).then(() => true);
  // Some clients empty a file that they are asked to create, so the name must be one that cannot exist.
  const uri = `${sourceUri.replace(/\.[^./]*$/, "")}.${suffix}-${Date.now().toString(36)}.pla`;
  const insertion = TextEdit.insert({ line: 0, character: 0 }, text);
  const documentChanges = [CreateFile.create(uri), TextDocumentEdit.create({ uri, version: null }, [insertion])];
  const { applied } = await connection.workspace.applyEdit({ label: "New file", edit: { documentChanges } });
  if (applied && client.window?.showDocument?.support) await connection.window.showDocument({ uri, takeFocus: true });
  return applied;
}
