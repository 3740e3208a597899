import { workspace, type Uri } from "vscode";
import { decodeBytes } from "../../../server/src/formats/bytes";
import { LIMITS } from "../../../server/src/logic/limits";
import { fileName } from "../labels";

export async function savedText(uri: Uri): Promise<string> {
  return decodeBytes(await savedBytes(uri));
}

export async function savedBytes(uri: Uri): Promise<Uint8Array> {
  const { size } = await workspace.fs.stat(uri);
  if (size > LIMITS.bytes) throw new Error(`${fileName(uri)} is past the limit of ${LIMITS.bytes / 1e6} MB.`);
  return workspace.fs.readFile(uri);
}

/** With the changes that an editor has not saved. */
export async function currentText(uri: Uri): Promise<string> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  return open && (open.isDirty || open.isUntitled) ? open.getText() : savedText(uri);
}
