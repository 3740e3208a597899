import { LSPErrorCodes, ResponseError, TextDocuments, type Connection } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readPla, type PlaDocument } from "../formats/read";

/** One version of an open document. */
export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  /** For positions and offsets. The next edit changes it in place, so do not use it after an `await`. */
  readonly text: TextDocument;
  readonly pla: PlaDocument;
}

/** The open documents. Each version is read once, when it is first needed. */
export class Documents {
  private readonly texts = new TextDocuments(TextDocument);
  private readonly cache = new Map<string, OpenDocument>();

  constructor(connection: Connection) {
    this.onChange((uri) => this.cache.delete(uri));
    this.onClose((uri) => this.cache.delete(uri));
    this.texts.listen(connection);
  }

  get uris(): string[] {
    return this.texts.keys();
  }

  read(uri: string): OpenDocument | undefined {
    const text = this.texts.get(uri);
    if (!text) return undefined;
    const document = this.cache.get(uri) ?? { uri, version: text.version, text, pla: readPla(text.getText()) };
    this.cache.set(uri, document);
    return document;
  }

  /** Whether the document is still open, and has not been edited since it was read. */
  isCurrent(document: OpenDocument): boolean {
    return this.cache.get(document.uri) === document;
  }

  /** For an edit that took a while to make: its offsets hold only in the version that it was made from. */
  requireCurrent(document: OpenDocument): OpenDocument {
    if (this.isCurrent(document)) return document;
    throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed meanwhile. Try again.");
  }

  /** Also called when a document opens. */
  onChange(listener: (uri: string) => void): void {
    this.texts.onDidChangeContent(({ document }) => listener(document.uri));
  }

  /** Not called when a document opens. */
  onEdit(listener: (uri: string) => void): void {
    let opening: string | undefined;
    this.texts.onDidOpen(({ document }) => (opening = document.uri));
    this.onChange((uri) => {
      if (uri !== opening) listener(uri);
      opening = undefined;
    });
  }

  onClose(listener: (uri: string) => void): void {
    this.texts.onDidClose(({ document }) => listener(document.uri));
  }
}
