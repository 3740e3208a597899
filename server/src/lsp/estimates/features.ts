// Diagnostics, code actions, hovers and the code lens: all that shows what is known about a document.
import { CodeActionKind, CodeLensRefreshRequest, MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import { savingLens } from "../../language/code-lens";
import { STOP_AND_KEEP_BEST } from "../../language/commands";
import { hoverAt } from "../../language/hover";
import type { Insight } from "../../language/insight";
import { underlinesOf, type Underline } from "../../language/underlines";
import { offeredRewrites } from "../../language/rewrites";
import { readSettings, type EditorSettings } from "../../language/settings";
import { AnalysisScheduler } from "./scheduler";
import { codeActions } from "../code-actions";
import type { ServerContext } from "../context";
import { toRange } from "../convert";
import { DiagnosticsPublisher } from "../diagnostics";
import type { OpenDocument } from "../documents";
import { compare } from "../../language/comparison";
import { ComparisonRequest, EstimateRequest } from "../protocol";
import type { RewriteRunner } from "../rewrites/rewrite-runner";
import type { SettingsStore } from "../settings-store";

export function registerEstimates(
  context: ServerContext,
  settings: SettingsStore,
  rewrites: RewriteRunner,
): ServerCapabilities {
  const { connection, documents, client, isExtension } = context;
  const settingsOf = ({ uri }: OpenDocument): EditorSettings => settings.peek(uri) ?? readSettings({});
  const insightOf = (document: OpenDocument): Insight => scheduler.insightOf(document, settings.peek(document.uri));
  const underlinesIn = (document: OpenDocument): Underline[] =>
    underlinesOf(document.pla, insightOf(document), settingsOf(document));

  const publisher = new DiagnosticsPublisher(context, underlinesIn);
  const showNews = (uri: string): void => {
    publisher.schedule(uri);
    if (client.workspace?.codeLens?.refreshSupport) connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
  };
  const scheduler = new AnalysisScheduler(context, showNews);
  const startOver = (uri: string): void => {
    scheduler.drop(uri);
    publisher.schedule(uri);
  };
  documents.onChange(startOver);
  documents.onClose(startOver);
  settings.onChange((uri) => {
    scheduler.drop(uri);
    showNews(uri);
  });

  connection.onHover(({ textDocument: { uri }, position }) => {
    const document = documents.read(uri);
    if (!document) return null;
    const subject = { pla: document.pla, insight: insightOf(document), linkUri: isExtension ? uri : undefined };
    const hover = hoverAt(subject, document.text.offsetAt(position));
    if (!hover) return null;
    return { range: toRange(document, hover.range), contents: { kind: MarkupKind.Markdown, value: hover.markdown } };
  });

  connection.onCodeLens(({ textDocument: { uri } }) => {
    const document = documents.read(uri);
    const lens = document && settingsOf(document).estimates.codeLens && savingLens(document.pla, insightOf(document));
    if (!lens) return [];
    return [
      { range: toRange(document, lens.range), command: { title: lens.title, command: lens.id, arguments: [uri] } },
    ];
  });

  connection.onCodeAction((params) => {
    const document = documents.read(params.textDocument.uri);
    if (!document) return [];
    const isBusy = rewrites.isRewriting(document.uri);
    const offered = isBusy ? [STOP_AND_KEEP_BEST] : offeredRewrites(document.pla, settingsOf(document));
    return codeActions(document, params, { underlines: underlinesIn(document), rewrites: offered }, client);
  });

  connection.onRequest(EstimateRequest, async ({ uri }) => {
    const chosen = await settings.settled(uri);
    const document = documents.read(uri);
    const known = document && chosen && (await scheduler.analysisOf(document, chosen)?.awaitEstimate());
    return known?.state === "done" ? known.estimate : null;
  });

  connection.onRequest(ComparisonRequest, async ({ uri }) => {
    const chosen = await settings.settled(uri);
    const document = documents.read(uri);
    const known = document && chosen && (await scheduler.analysisOf(document, chosen)?.awaitEstimate());
    if (known?.state !== "done") return { message: "not available" };
    return { version: document!.version, comparison: compare(document!.pla.design!, known.estimate, "done") };
  });

  return {
    hoverProvider: true,
    codeLensProvider: { resolveProvider: false },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  };
}
