// Diagnostics, code actions, hovers and the code lens: all that shows what is known about a document.
import { CodeActionKind, CodeLensRefreshRequest, type ServerCapabilities } from "vscode-languageserver";
import { savingLens } from "../../language/code-lens";
import { STOP_AND_KEEP_BEST } from "../../language/commands";
import { hoverAt } from "../../language/hover";
import { comparisonOf, type Insight } from "../../language/insight";
import { underlinesOf, type Underline } from "../../language/underlines";
import { offeredRewrites } from "../../language/rewrites";
import { readSettings, type EditorSettings } from "../../language/settings";
import type { Analysis } from "./analysis";
import { throttled } from "./news";
import type { AnalysisScheduler } from "./scheduler";
import { takesCodeActionLiterals, toMarkup } from "../abilities";
import { codeActions } from "../code-actions";
import type { ServerContext } from "../context";
import { toRange } from "../convert";
import { DiagnosticsPublisher } from "../diagnostics";
import type { OpenDocument } from "../documents";
import { ComparisonChangedNotification, ComparisonRequest, EstimateRequest, VisibleNotification } from "../protocol";
import type { RewriteRunner } from "../rewrites/rewrite-runner";
import type { SettingsStore } from "../settings-store";

export function registerEstimates(
  context: ServerContext,
  settings: SettingsStore,
  scheduler: AnalysisScheduler,
  rewrites: RewriteRunner,
): ServerCapabilities {
  const { connection, documents, client, isExtension } = context;
  const settingsOf = ({ uri }: OpenDocument): EditorSettings => settings.peek(uri) ?? readSettings({});
  const insightOf = (document: OpenDocument): Insight => scheduler.insightOf(document, settings.peek(document.uri));
  const underlinesIn = (document: OpenDocument): Underline[] =>
    underlinesOf(document.pla, insightOf(document), settingsOf(document));

  const analysisOf = async (uri: string): Promise<[OpenDocument?, Analysis?]> => {
    const chosen = await settings.settled(uri);
    const document = documents.read(uri);
    return [document, document && chosen && scheduler.analysisOf(document, chosen)];
  };

  const publisher = new DiagnosticsPublisher(context, underlinesIn);
  const showNews = (uri: string): void => {
    publisher.schedule(uri);
    if (client.workspace?.codeLens?.refreshSupport) connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    tellWatchers(uri);
  };
  /** The documents whose comparison the client has asked for since it was last told of a change. */
  const watched = new Set<string>();
  const tellWatchers = (uri: string): void => {
    if (watched.delete(uri)) connection.sendNotification(ComparisonChangedNotification, { uri }).catch(() => {});
  };
  const showSoon = throttled(showNews);
  scheduler.onNews(showSoon);
  documents.onChange((uri) => publisher.schedule(uri));
  documents.onEdit((uri) => watched.has(uri) && showSoon(uri));
  documents.onClose((uri) => {
    watched.delete(uri);
    publisher.schedule(uri);
  });
  settings.onChange((uri) => {
    scheduler.drop(uri);
    // The first estimate need not wait for the diagnostics.
    void analysisOf(uri).catch(() => {});
    showNews(uri);
  });
  connection.onNotification(VisibleNotification, ({ uris }) => scheduler.setVisible(uris));

  connection.onHover(({ textDocument: { uri }, position }) => {
    const document = documents.read(uri);
    if (!document) return null;
    const { chip } = settingsOf(document).device ?? {};
    const subject = { pla: document.pla, insight: insightOf(document), chip, linkUri: isExtension ? uri : undefined };
    const hover = hoverAt(subject, document.text.offsetAt(position));
    if (!hover) return null;
    const contents = toMarkup(hover.markdown, client.textDocument?.hover?.contentFormat);
    return { range: toRange(document, hover.range), contents };
  });

  connection.onCodeLens(({ textDocument: { uri } }) => {
    const document = documents.read(uri);
    const lens = document && settingsOf(document).estimates.codeLens && savingLens(document.pla, insightOf(document));
    if (!lens) return [];
    return [
      { range: toRange(document, lens.range), command: { title: lens.title, command: lens.id, arguments: [uri] } },
    ];
  });

  connection.onCodeAction((params, token) => {
    const document = documents.read(params.textDocument.uri);
    if (!document) return [];
    const isBusy = rewrites.isRewriting(document.uri);
    const offered = isBusy ? [STOP_AND_KEEP_BEST] : offeredRewrites(document.pla, settingsOf(document));
    return codeActions(context, document, params, { underlines: underlinesIn(document), rewrites: offered }, token);
  });

  connection.onRequest(EstimateRequest, async ({ uri }) => {
    const [, analysis] = await analysisOf(uri);
    await analysis?.sketch();
    return analysis?.ledger?.estimate ?? null;
  });

  connection.onRequest(ComparisonRequest, async ({ uri }) => {
    const [document, analysis] = await analysisOf(uri);
    watched.add(uri);
    if (!document) return { message: "The file is not open as a PLA file." };
    const { version, pla } = document;
    if (!analysis) return { version, message: "The file has errors." };
    scheduler.sketchAfterTyping(analysis);
    const known = analysis.stateOf();
    if (known.state === "failed") return { version, message: known.reason };
    return { version, comparison: comparisonOf(pla.design!, known) };
  });

  const { QuickFix, RefactorRewrite, Source } = CodeActionKind;
  return {
    hoverProvider: true,
    codeLensProvider: { resolveProvider: false },
    codeActionProvider: takesCodeActionLiterals(client)
      ? { codeActionKinds: [QuickFix, RefactorRewrite, Source] }
      : true,
  };
}
