// What a client has declared that it understands. One that declares nothing gets the plainest answers of LSP.
import { MarkupKind, type ClientCapabilities, type MarkupContent } from "vscode-languageserver";
import { TOKEN_TYPES } from "../language/editing/semantic-tokens";
import { asPlainText } from "../language/plain-text";
import type { ServerContext } from "./context";

/** A client that lists no kinds of symbol or of completion knows those of LSP's first version, which end here. */
const LAST_ORIGINAL_KIND = 18;

/** Only the extension declares the kinds of cell. Other editors colour the standard types, and no others. */
const STANDARD_TOKEN_TYPES: Readonly<Partial<Record<(typeof TOKEN_TYPES)[number], string>>> = {
  inputCell: "number",
  onCell: "string",
  offCell: "property",
  dontCareCell: "keyword",
  silentCell: "comment",
};

export function tokenLegend({ isExtension }: ServerContext): string[] {
  return TOKEN_TYPES.map((type) => (isExtension ? type : (STANDARD_TOKEN_TYPES[type] ?? type)));
}

/** A client that lists its kinds promises to cope with any other. */
export function knownKind<Kind extends number>(kind: Kind, fallback: Kind, declared?: { valueSet?: Kind[] }): Kind {
  return declared?.valueSet || kind <= LAST_ORIGINAL_KIND ? kind : fallback;
}

/** `formats` are in the order of the client's preference. */
export function toMarkup(markdown: string, formats: readonly MarkupKind[] = []): MarkupContent {
  const preferred = formats.find((kind) => MarkupKind.is(kind));
  return preferred === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: asPlainText(markdown) };
}

export function takesCodeActionLiterals(client: ClientCapabilities): boolean {
  return !!client.textDocument?.codeAction?.codeActionLiteralSupport;
}

export function takesEdits(client: ClientCapabilities): boolean {
  return client.workspace?.applyEdit === true;
}
