import { Uri, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { FormatsRequest, ImportRequest } from "../../../server/src/lsp/editing/protocol";
import { openBeside } from "../documents";
import { fileName, withoutIcons } from "../labels";
import { currentText } from "./read-text";

/** Opens the PLA of a CSV truth table as an untitled file. */
export async function importCsvFile(client: BaseLanguageClient, source: unknown): Promise<void> {
  const uri = source instanceof Uri ? source : await chooseFile(client);
  if (!uri) return;
  const request = { text: await currentText(uri), fileName: fileName(uri) };
  let result = await client.sendRequest(ImportRequest, request);
  if (result.kind === "unclear") {
    const inputs = await askForSplit(result.columns);
    if (inputs === undefined) return;
    result = await client.sendRequest(ImportRequest, { ...request, inputs });
  }
  if (result.kind === "pla") await openBeside(result.text);
  else throw new Error(`${fileName(uri)}${result.kind === "error" ? `, line ${result.line}` : ""}: ${result.message}`);
}

async function chooseFile(client: BaseLanguageClient): Promise<Uri | undefined> {
  const { imports } = await client.sendRequest(FormatsRequest);
  const filters = Object.fromEntries(imports.map(({ title, extensions }) => [title, [...extensions]]));
  const active = window.activeTextEditor?.document.uri;
  const ending = active?.path.replace(/.*\./, "").toLowerCase() ?? "";
  // The ending of any notes says too little to import them unasked.
  if (ending !== "txt" && Object.values(filters).flat().includes(ending)) return active;
  filters["All files"] = ["*"];
  return (await window.showOpenDialog({ title: "Import CSV Truth Table", filters }))?.[0];
}

/** The number of inputs. */
async function askForSplit(columns: readonly string[]): Promise<number | undefined> {
  const list = (names: readonly string[]): string =>
    withoutIcons(names.length > 8 ? `${names.slice(0, 3).join(" ")} … ${names.slice(-3).join(" ")}` : names.join(" "));
  const items = columns
    .map((name, inputs) => ({
      label: withoutIcons(name),
      description: `${list(columns.slice(0, inputs))} → ${list(columns.slice(inputs))}`,
      inputs,
    }))
    .slice(1);
  const options = { title: "Import CSV Truth Table", placeHolder: "Which column is the first output?" };
  return (await window.showQuickPick(items, options))?.inputs;
}
