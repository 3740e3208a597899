import { env, Uri, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { toBase64 } from "../../../server/src/formats/bytes";
import type { ImportOptions } from "../../../server/src/formats/imports";
import type { Imported } from "../../../server/src/formats/imports/imported";
import { withReading, type ReadOptions } from "../../../server/src/formats/imports/options";
import { FormatsRequest, ImportRequest, type Formats } from "../../../server/src/lsp/editing/protocol";
import { openBeside } from "../documents";
import { fileName, withoutIcons } from "../labels";
import { showInformation, showWarning } from "../messages";
import { currentText, savedBytes } from "./read-text";

const TITLE = "Import";

/** What is to be imported, and what messages call it. */
interface Source {
  readonly label: string;
  readonly request: { text: string; isBase64?: boolean } & ImportOptions;
}

/** Opens the PLA of a file, the selection or the clipboard as an untitled file. `given` may be any of the three. */
export async function importAny(client: BaseLanguageClient, given: unknown): Promise<void> {
  const { imports } = await client.sendRequest(FormatsRequest);
  const choice = given instanceof Uri || given === "selection" || given === "clipboard" ? given : await chooseSource();
  if (choice === "clipboard")
    return run(client, { label: "The clipboard", request: { text: await env.clipboard.readText() } });
  if (choice === "selection") return run(client, { label: "The selection", request: { text: selectedText() } });
  const uri = choice === "file" || choice === "rom" ? await chooseFile(imports, choice === "rom") : choice;
  if (uri) await run(client, await sourceOfFile(uri, imports, choice === "rom"));
}

/** The same with no question where a table is open. */
export async function importCsvFile(client: BaseLanguageClient, given: unknown): Promise<void> {
  const active = window.activeTextEditor?.document.uri;
  const { imports } = await client.sendRequest(FormatsRequest);
  const uri =
    given instanceof Uri ? given : /\.[ct]sv$/i.test(active?.path ?? "") ? active : await chooseFile(imports, false);
  if (uri) await run(client, await sourceOfFile(uri, imports, false));
}

async function run(client: BaseLanguageClient, source: Source | undefined): Promise<void> {
  if (!source) return;
  const { label, request } = source;
  const result = await client.sendRequest(ImportRequest, request);
  if (result.kind === "error")
    throw new Error(`${label}${request.isBase64 ? "" : `, line ${result.line}`}: ${result.message}`);
  if (result.kind === "unclear") {
    const answer = await ask(result);
    return answer && run(client, { label, request: withReading(request, answer) });
  }
  await openBeside(result.text);
  const { notes = [], warnings = [] } = result;
  const show = warnings.length > 0 ? showWarning : showInformation;
  if (warnings.length + notes.length > 0) void show([...warnings, ...notes].join(" "));
}

function selectedText(): string {
  const editor = window.activeTextEditor;
  return editor?.document.getText(editor.selection) ?? "";
}

async function chooseSource(): Promise<Uri | "selection" | "clipboard" | "file" | "rom" | undefined> {
  const document = window.activeTextEditor?.document;
  const items = [
    ...(selectedText() ? [{ label: "The selection", source: "selection" as const }] : []),
    ...(document
      ? [{ label: "This file", description: withoutIcons(fileName(document.uri)), source: document.uri }]
      : []),
    { label: "The clipboard", source: "clipboard" as const },
    { label: "A file…", source: "file" as const },
    { label: "A ROM image…", description: "a file of any name, read as bytes", source: "rom" as const },
  ];
  const placeHolder = "A table, BLIF, KISS2, equations, minterms, a list of values, a ROM image or a fuse map";
  return (await window.showQuickPick<(typeof items)[number]>(items, { title: TITLE, placeHolder }))?.source;
}

async function chooseFile(imports: Formats["imports"], isRom: boolean): Promise<Uri | undefined> {
  const known = [...imports.flatMap(({ extensions }) => extensions), "txt", "md", "c", "h", "py"];
  const filters = isRom ? undefined : { "Tables, netlists and images": known, "All files": ["*"] };
  return (await window.showOpenDialog({ title: TITLE, filters }))?.[0];
}

async function sourceOfFile(uri: Uri, imports: Formats["imports"], isRom: boolean): Promise<Source | undefined> {
  const label = fileName(uri);
  const ending = label.replace(/.*\./, "").toLowerCase();
  if (!isRom && !imports.some(({ isBinary, extensions }) => isBinary && extensions.includes(ending)))
    return { label, request: { text: await currentText(uri), fileName: label } };
  const wordBits = await window.showInputBox({
    title: TITLE,
    prompt: "How many bits has a word? It takes whole bytes, the lowest first.",
    value: "8",
    validateInput: (typed) => (/^\s*[1-9]\d{0,3}\s*$/.test(typed) ? undefined : "Type a whole number from 1."),
  });
  if (wordBits === undefined) return undefined;
  return {
    label,
    request: { text: toBase64(await savedBytes(uri)), isBase64: true, from: "bin", wordBits: Number(wordBits) },
  };
}

async function ask({
  readings,
  columns,
  message,
}: Extract<Imported, { kind: "unclear" }>): Promise<ReadOptions | undefined> {
  const list = (names: readonly string[]): string =>
    withoutIcons(names.length > 8 ? `${names.slice(0, 3).join(" ")} … ${names.slice(-3).join(" ")}` : names.join(" "));
  const splits = columns.map((name, inputs) => ({
    label: withoutIcons(name),
    description: `${list(columns.slice(0, inputs))} → ${list(columns.slice(inputs))}`,
    options: { inputs },
  }));
  const items: { label: string; options: ReadOptions }[] =
    readings?.map(({ title, options }) => ({ label: `Read it ${title}`, detail: withoutIcons(message), options })) ??
    splits.slice(1);
  const placeHolder = readings ? "This has two readings" : "Which column is the first output?";
  return (await window.showQuickPick(items, { title: TITLE, placeHolder }))?.options;
}
