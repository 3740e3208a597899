import { window, workspace, type TextDocument } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { DEVICES } from "../../server/src/devices/devices";
import type { CompileOutcome, Misfit } from "../../server/src/jobs/compile";
import { messageOf } from "../../server/src/language/plain-text";
import { CompileTextRequest } from "../../server/src/lsp/chips/protocol";
import { deviceOf } from "./device-picker";
import { openBeside, targetDocument } from "./documents";
import { chooseDestination } from "./editing/destination";
import { fileName } from "./labels";
import { requestWithProgress } from "./progress";
import { showError, showInformation, showWarning } from "./messages";

const [SPLIT, SHOW_REPORT] = ["Split Outputs", "Show Report"];

interface Compilation {
  readonly client: BaseLanguageClient;
  readonly document: TextDocument;
  readonly device: string;
  /** A Uri, if a caller gives the destination. */
  readonly destination: unknown;
}

/** Writes the JEDEC file of a design. It asks for a GAL unless one is set. */
export async function compileForDevice(
  client: BaseLanguageClient,
  source: unknown,
  destination: unknown,
): Promise<CompileOutcome | undefined> {
  const document = await targetDocument(source);
  const set = deviceOf(document.uri);
  const device = set?.chip ? set.id : await chooseGal();
  return device ? compile({ client, document, device, destination }, false) : undefined;
}

async function compile(compilation: Compilation, split: boolean): Promise<CompileOutcome | undefined> {
  const { client, document, device } = compilation;
  const outcome = await requestWithProgress("Compiling", (token) =>
    client.sendRequest(CompileTextRequest, { text: document.getText(), device, split }, token),
  );
  if (outcome?.fits === false) explain(compilation, outcome, split).catch((error) => showError(messageOf(error)));
  if (!outcome?.fits) return outcome;
  const destination = await chooseDestination(document, { title: "JEDEC", extension: "jed" }, compilation.destination);
  if (!destination) return undefined;
  await workspace.fs.writeFile(destination, new TextEncoder().encode(outcome.text));
  // The report says what the board must do, so it is not left to a notification.
  await openBeside([outcome.summary, "", ...outcome.lines, "", ...outcome.notes, ""].join("\n"), "plaintext");
  void showInformation(`Wrote ${fileName(destination)}. ${outcome.summary}`);
  return outcome;
}

async function explain(
  compilation: Compilation,
  { summary, problems, advice }: Misfit,
  isSplit: boolean,
): Promise<void> {
  const places = problems.map(({ line, message }) => `Line ${line}: ${message}`);
  const report = [`${summary} Nothing was written.`, ...places, ...advice];
  const maySplit = !isSplit && advice.some((sentence) => sentence.includes("--split"));
  const choice = await showWarning(report.slice(0, 2).join(" "), ...(maySplit ? [SPLIT] : []), SHOW_REPORT);
  if (choice === SPLIT) await compile(compilation, true);
  else if (choice) await openBeside(report.join("\n"), "plaintext");
}

async function chooseGal(): Promise<string | undefined> {
  const items = DEVICES.filter(({ chip }) => chip).map(({ id, name, description }) => ({
    id,
    label: name,
    detail: description,
  }));
  return (await window.showQuickPick(items, { title: "Compile", placeHolder: "For which chip?" }))?.id;
}
