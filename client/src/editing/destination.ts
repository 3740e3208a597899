import { Uri, window, workspace, type TextDocument } from "vscode";
import { fileName } from "../labels";

/** The name of a file without its ending. */
export function stemOf(uri: Uri): string {
  return fileName(uri).replace(/(?<=.)\.[^.]*$/, "");
}

/** Where to write another format of a document: `given` if that is a Uri, or else where the user says. Never the source. */
export async function chooseDestination(
  { uri, isUntitled }: TextDocument,
  { title, extension, ending = extension }: { title: string; extension: string; ending?: string },
  given: unknown,
): Promise<Uri | undefined> {
  const folder = isUntitled ? workspace.workspaceFolders?.[0].uri : Uri.joinPath(uri, "..");
  const defaultUri = folder && Uri.joinPath(folder, `${stemOf(uri)}.${ending}`);
  const options = { title: `Save as ${title}`, defaultUri, filters: { [title]: [extension] } };
  const destination = given instanceof Uri ? given : await window.showSaveDialog(options);
  if (destination?.toString() === uri.toString())
    throw new Error("That would overwrite its own source. Choose another name.");
  return destination;
}
