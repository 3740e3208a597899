import { CancellationTokenSource, commands, Selection, TextEditorRevealType, Uri, ViewColumn } from "vscode";
import {
  TabInputText,
  window,
  workspace,
  type Disposable,
  type TextDocument,
  type TextEditor,
  type WebviewPanel,
} from "vscode";
import type { LineSpan } from "../../../server/src/drawing/model";
import { messageOf } from "../../../server/src/language/plain-text";
import { PinPlacementRequest } from "../../../server/src/lsp/chips/protocol";
import { PreviewRequest, type ComparisonNews } from "../../../server/src/lsp/protocol";
import type { EstimateRow } from "../../../server/src/synthesis/estimate/rows";
import { watchComparison } from "../estimates";
import { fileName } from "../labels";
import { showError } from "../messages";
import { rewrite } from "../rewrite";
import type { Session } from "../session";
import { pageHtml } from "./page";
import type { HostMessage, ViewMessage } from "./protocol";
import { saveSvg } from "./save";

/** The pause in typing before a redraw, in milliseconds. A long file waits longer, as it takes longer to read. */
const REDRAW_DELAY = { least: 100, perLine: 0.01, most: 1000 };

/** Keeps one view in step with one document. The view reads the text itself, and the server does the searching. */
export class BlockPanel {
  private redraw?: ReturnType<typeof setTimeout>;
  private watching?: Disposable;
  /** Of the text that the view has. */
  private version?: number;
  private previewing = new CancellationTokenSource();
  private placing = new CancellationTokenSource();
  private isDisposed = false;

  constructor(
    private readonly session: Session,
    private readonly panel: WebviewPanel,
    private uri: Uri,
  ) {
    const { webview } = panel;
    const dist = Uri.joinPath(session.context.extensionUri, "dist");
    const resource = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    panel.title = `Logic Block: ${fileName(uri)}`;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };

    const listeners = [
      webview.onDidReceiveMessage((message: ViewMessage) =>
        this.receive(message).catch((error: unknown) => showError(messageOf(error))),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.shows(document.uri) && contentChanges.length > 0) this.scheduleRedraw(document);
      }),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("trilevel", this.uri)) void this.sendSource(false);
      }),
      panel.onDidChangeViewState(() => panel.visible !== Boolean(this.watching) && this.watchEstimate()),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri, newUri }) => this.follow(oldUri, newUri))),
      workspace.onDidCloseTextDocument((document) => {
        if (document.isUntitled && this.shows(document.uri)) panel.dispose();
      }),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (this.shows(textEditor.document.uri) && !this.redraw) this.sendCursor(textEditor, true);
      }),
    ];
    panel.onDidDispose(() => {
      this.isDisposed = true;
      this.cancelWork();
      this.watching?.dispose();
      this.placing.cancel();
      for (const listener of listeners) listener.dispose();
    });
    webview.html = pageHtml({ source: webview.cspSource, script: resource("view.js"), styles: resource("view.css") });
  }

  shows(uri: Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  reveal(): void {
    this.panel.reveal();
  }

  private async receive(message: ViewMessage): Promise<unknown> {
    switch (message.type) {
      case "ready":
        return this.sendSource(false);
      case "select":
        return this.select(message.lines);
      case "preview":
        return this.sendPreview(message.form);
      case "closePreview":
        return this.previewing.cancel();
      case "apply":
        return rewrite(this.session, this.uri, message.form).finally(() => this.post({ type: "rewriteEnded" }));
      case "placePins":
        return this.sendPinPlacement(message.text, message.device);
      case "selectDevice":
        return commands.executeCommand("trilevel.selectDevice", this.uri);
      case "save":
        return saveSvg(message.svg, this.uri);
      case "cannotSave":
        return showError(message.message);
    }
  }

  private post(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  private follow(oldUri: Uri, newUri: Uri): void {
    const [before, own] = [oldUri.toString(), this.uri.toString()];
    if (own !== before && !own.startsWith(`${before}/`)) return;
    this.uri = Uri.parse(newUri.toString() + own.slice(before.length));
    this.panel.title = `Logic Block: ${fileName(this.uri)}`;
    void this.sendSource(false);
  }

  private cancelWork(): void {
    clearTimeout(this.redraw);
    this.redraw = undefined;
    this.version = undefined;
    this.previewing.cancel();
  }

  private scheduleRedraw(document: TextDocument): void {
    this.cancelWork();
    const delay = Math.min(REDRAW_DELAY.most, REDRAW_DELAY.least + REDRAW_DELAY.perLine * document.lineCount);
    // A hidden view has no page. It asks for the text when it comes back.
    if (this.panel.visible) this.redraw = setTimeout(() => void this.sendSource(true), delay);
  }

  private async sendSource(revealCursor: boolean): Promise<void> {
    this.cancelWork();
    let document: TextDocument;
    try {
      document = await workspace.openTextDocument(this.uri);
    } catch (error) {
      return this.post({ type: "unreadable", message: messageOf(error) });
    }
    const device = String(workspace.getConfiguration("trilevel", this.uri).get("device"));
    this.post({ type: "source", uri: this.uri.toString(), text: document.getText(), device });
    const editor = this.visibleEditor();
    if (editor) this.sendCursor(editor, revealCursor);
    this.version = document.version;
    this.watchEstimate();
  }

  private sendCursor({ selection }: TextEditor, reveal: boolean): void {
    this.post({ type: "cursor", line: selection.active.line, reveal });
  }

  /** A watched file is refined, so a hidden view does not watch. */
  private watchEstimate(): void {
    const earlier = this.watching;
    const pass = (news: ComparisonNews): void => {
      if (this.version === undefined || (news.version ?? this.version) !== this.version) return;
      if ("comparison" in news) this.post({ type: "comparison", comparison: news.comparison });
      else this.post({ type: "estimateFailed", message: news.message });
    };
    this.watching = !this.isDisposed && this.panel.visible ? watchComparison(this.session, this.uri, pass) : undefined;
    earlier?.dispose();
  }

  private async sendPreview(form: EstimateRow): Promise<void> {
    const { client } = this.session;
    this.previewing.cancel();
    const { token } = (this.previewing = new CancellationTokenSource());
    try {
      const uri = client.code2ProtocolConverter.asUri(this.uri);
      const { text, summary } = await client.sendRequest(PreviewRequest, { uri, form }, token);
      if (!token.isCancellationRequested) this.post({ type: "preview", form, text, summary });
    } catch (error) {
      if (!token.isCancellationRequested) this.post({ type: "previewFailed", form, message: messageOf(error) });
    }
  }

  private async sendPinPlacement(text: string, device: string): Promise<void> {
    this.placing.cancel();
    const { token } = (this.placing = new CancellationTokenSource());
    const placement = await this.session.client
      .sendRequest(PinPlacementRequest, { text, device }, token)
      .catch((error: unknown) => ({ summary: messageOf(error), notes: [] }));
    if (!token.isCancellationRequested) this.post({ type: "pinPlacement", device, placement });
  }

  private visibleEditor(): TextEditor | undefined {
    return [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor && this.shows(editor.document.uri),
    );
  }

  private async select({ first, last }: LineSpan): Promise<void> {
    // The lines are those of a text that has since changed.
    if (this.redraw) return;
    const editor =
      this.visibleEditor() ??
      (await window.showTextDocument(this.uri, { viewColumn: this.editorColumn(), preserveFocus: true }));
    const { document } = editor;
    if (last >= document.lineCount) return;
    editor.selection = new Selection(document.lineAt(last).range.end, document.lineAt(first).range.start);
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Where the text can be shown without covering the view. */
  private editorColumn(): ViewColumn {
    const others = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== this.panel.viewColumn);
    const holder = others.find(({ tabs }) =>
      tabs.some(({ input }) => input instanceof TabInputText && this.shows(input.uri)),
    );
    return (holder ?? others[0])?.viewColumn ?? ViewColumn.Beside;
  }
}
