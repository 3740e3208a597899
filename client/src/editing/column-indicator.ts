import {
  DecorationRangeBehavior,
  Disposable,
  Range,
  StatusBarAlignment,
  ThemeColor,
  window,
  workspace,
  type TextEditor,
} from "vscode";
import { State, type BaseLanguageClient } from "vscode-languageclient";
import { ColumnRequest, type ColumnInSight } from "../../../server/src/lsp/editing/protocol";
import { LANGUAGE } from "../documents";
import { withoutIcons } from "../labels";

/** A shorter wait follows the cursor more closely, and asks the server at every repeat of a held key. */
const DELAY_MILLISECONDS = 40;
/** Highlighted beyond those in sight, so that scrolling shows no gap. */
const SPARE_LINES = 100;
const LONGEST_NAME = 40;

/** Names the column under the cursor in the status bar, and highlights it. */
export class ColumnIndicator {
  private readonly item = window.createStatusBarItem("trilevel.column", StatusBarAlignment.Right, 101);
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("trilevel.columnHighlight"),
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
  });
  private readonly listeners: Disposable;
  private timer?: ReturnType<typeof setTimeout>;
  /** Counts events, so that an answer to an earlier one is dropped. */
  private generation = 0;

  constructor(private readonly client: BaseLanguageClient) {
    this.item.name = "PLA Column";
    this.item.tooltip = "The column under the cursor. Click to go to its name.";
    this.item.command = "editor.action.revealDefinition";
    const schedule = (): void => this.schedule();
    const ifActive = ({ textEditor }: { textEditor: TextEditor }): void => {
      if (textEditor === window.activeTextEditor) schedule();
    };
    this.listeners = Disposable.from(
      window.onDidChangeActiveTextEditor(schedule),
      window.onDidChangeTextEditorSelection(ifActive),
      window.onDidChangeTextEditorVisibleRanges(ifActive),
      workspace.onDidChangeTextDocument(({ document }) => document === window.activeTextEditor?.document && schedule()),
      // A change of language closes and opens the document.
      workspace.onDidOpenTextDocument(schedule),
      workspace.onDidChangeConfiguration(schedule),
      client.onDidChangeState(schedule),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.generation++;
    Disposable.from(this.listeners, this.item, this.decoration).dispose();
  }

  private schedule(): void {
    this.generation++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), DELAY_MILLISECONDS);
  }

  private async update(): Promise<void> {
    const { generation } = this;
    const editor = window.activeTextEditor;
    const isServed = editor?.document.languageId === LANGUAGE && this.client.state === State.Running;
    // A server that has just ended has no column to show.
    const column = isServed ? await this.request(editor).catch(() => null) : null;
    if (generation !== this.generation) return;

    const isWanted = workspace.getConfiguration("trilevel", editor?.document).get("highlightColumn", true);
    const ranges = isWanted
      ? (column?.ranges ?? []).map((range) => this.client.protocol2CodeConverter.asRange(range))
      : [];
    for (const visible of window.visibleTextEditors)
      visible.setDecorations(this.decoration, visible === editor ? ranges : []);
    if (!column) return this.item.hide();
    const shorten = (text: string): string => (text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text);
    this.item.text = withoutIcons(`${shorten(column.name)} · ${shorten(column.description)}`);
    this.item.show();
  }

  private request({ document, selection, visibleRanges }: TextEditor): Promise<ColumnInSight | null> {
    const converter = this.client.code2ProtocolConverter;
    const visible = visibleRanges.map(({ start, end }, part) => {
      const above = part === 0 ? SPARE_LINES : 0;
      const below = part === visibleRanges.length - 1 ? SPARE_LINES : 0;
      return converter.asRange(new Range(Math.max(0, start.line - above), 0, end.line + below, end.character));
    });
    const position = converter.asPosition(selection.active);
    return this.client.sendRequest(ColumnRequest, { uri: converter.asUri(document.uri), position, visible });
  }
}
