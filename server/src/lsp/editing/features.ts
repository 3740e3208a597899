import {
  CompletionItemKind,
  FoldingRangeKind,
  InsertTextFormat,
  SemanticTokensBuilder,
  SymbolKind,
  type CancellationToken,
  type ClientCapabilities,
  type CompletionItem,
  type DocumentSymbol,
  type Location,
  type SemanticTokens,
  type ServerCapabilities,
  type SymbolInformation,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Span } from "../../formats/syntax";
import { columnAt, columnSpans, rowsAround } from "../../formats/edits/column-at";
import { completionsAt } from "../../language/editing/completion";
import type { Completion } from "../../language/editing/completion-item";
import { folds } from "../../language/editing/folding";
import { definitionAt, namesAt, referencesAt } from "../../formats/edits/navigation";
import { outline, type OutlineItem } from "../../language/editing/outline";
import { prepareRename } from "../../formats/edits/rename";
import { semanticTokens, TOKEN_TYPES } from "../../language/editing/semantic-tokens";
import { nameAt } from "../../formats/locate";
import { knownKind, tokenLegend, toMarkup } from "../abilities";
import type { ServerContext } from "../context";
import { toRange, toSpan, toTextEdits, toWorkspaceEdit } from "../convert";
import type { OpenDocument } from "../documents";
import { answering, onWorker } from "../requests";
import type { SettingsStore } from "../settings-store";
import { registerEditingCommands } from "./commands";

const COMPLETION_KINDS: Record<Completion["kind"], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  type: CompletionItemKind.TypeParameter,
  snippet: CompletionItemKind.Snippet,
  pin: CompletionItemKind.Constant,
  input: CompletionItemKind.Field,
  value: CompletionItemKind.EnumMember,
  output: CompletionItemKind.Function,
  column: CompletionItemKind.Function,
  intermediate: CompletionItemKind.Variable,
};

/** These are typed in many places, so each opens the list for one kind alone. */
const OPENED_BY: Partial<Record<string, Completion["kind"]>> = { " ": "type", ":": "pin" };

const SYMBOL_KINDS: Record<OutlineItem["kind"], SymbolKind> = {
  group: SymbolKind.Namespace,
  rows: SymbolKind.Array,
  input: SymbolKind.Field,
  value: SymbolKind.EnumMember,
  output: SymbolKind.Function,
  column: SymbolKind.Function,
  intermediate: SymbolKind.Variable,
};

/** The standard editing requests, and those of `protocol.ts`. */
export function registerEditing(context: ServerContext, settings: SettingsStore): ServerCapabilities {
  const { connection, documents, client, isExtension } = context;
  type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;
  const inDocument =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      handle: (open: OpenDocument, params: Params, token: CancellationToken) => Result | Promise<Result>,
    ): Handler<Params, Result> =>
    (params, token) => {
      const open = documents.read(params.textDocument.uri);
      return answering(() => (open ? handle(open, params, token) : null));
    };
  const atCursor = <Params extends TextDocumentPositionParams, Result>(
    handle: (open: OpenDocument, offset: number, params: Params) => Result,
  ): Handler<Params, Result> =>
    inDocument((open, params: Params) => handle(open, open.text.offsetAt(params.position), params));

  connection.onCompletion(
    atCursor((open, offset, { context }) => {
      const completions = completionsAt(open.pla, offset, settings.peek(open.uri)?.device?.chip);
      const only = OPENED_BY[context?.triggerCharacter ?? ""];
      const wanted = completions.filter(({ kind }) => kind === (only ?? kind));
      return wanted.map((completion, rank) => toCompletionItem(open, completion, rank, client));
    }),
  );
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => {
    const open = documents.read(textDocument.uri);
    return open ? toTokens(open, toSpan(open, range)) : { data: [] };
  });
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const open = documents.read(textDocument.uri);
    return open ? toTokens(open, { start: 0, end: open.pla.text.length }) : { data: [] };
  });
  connection.onDefinition(
    atCursor((open, offset) => {
      const span = definitionAt(open.pla, offset);
      return span ? toLocation(open, span) : null;
    }),
  );
  connection.onReferences(
    atCursor((open, offset, { context }) =>
      referencesAt(open.pla, offset, context.includeDeclaration).map((span) => toLocation(open, span)),
    ),
  );
  connection.onDocumentHighlight(
    atCursor((open, offset) => highlights(open, offset, isExtension).map((span) => ({ range: toRange(open, span) }))),
  );
  connection.onPrepareRename(
    atCursor((open, offset) => {
      const { signal, span } = prepareRename(open.pla, offset);
      return { range: toRange(open, span), placeholder: signal.name };
    }),
  );
  connection.onRenameRequest(
    inDocument(async (open, { position, newName }, token) => {
      const request = { text: open.pla.text, offset: open.text.offsetAt(position), name: newName };
      const edits = await onWorker(context, "rename", request, token);
      return toWorkspaceEdit(documents.requireCurrent(open), edits, client);
    }),
  );
  connection.onDocumentSymbol(
    inDocument((open) => {
      const symbols = outline(open.pla).map((item) => toSymbol(open, item, client));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(open, symbols);
    }),
  );
  connection.onFoldingRanges(
    inDocument(({ pla, text }) =>
      folds(pla).map(({ start, end, isComment }) => ({
        startLine: text.positionAt(start).line,
        endLine: text.positionAt(end).line,
        kind: isComment ? FoldingRangeKind.Comment : undefined,
      })),
    ),
  );
  connection.onDocumentFormatting(
    inDocument(async (open, _, token) => {
      const edits = await onWorker(context, "format", { text: open.pla.text }, token);
      return toTextEdits(documents.requireCurrent(open), edits);
    }),
  );
  registerEditingCommands(context);

  return {
    completionProvider: { triggerCharacters: [".", ...Object.keys(OPENED_BY)] },
    // VS Code stops asking for ranges once it has a full answer, which for a huge file would be a capped one.
    semanticTokensProvider: {
      legend: { tokenTypes: tokenLegend(context), tokenModifiers: [] },
      range: true,
      full: !isExtension,
    },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentFormattingProvider: true,
  };
}

/** The extension draws the column itself. Other editors get it as highlights. */
function highlights({ pla }: OpenDocument, offset: number, isExtension: boolean): Span[] {
  if (nameAt(pla.syntax, offset)) return namesAt(pla, offset);
  const column = isExtension ? undefined : columnAt(pla, offset);
  return column === undefined ? [] : columnSpans(pla, column, rowsAround(pla.syntax, offset));
}

function toLocation(open: OpenDocument, span: Span): Location {
  return { uri: open.uri, range: toRange(open, span) };
}

function toCompletionItem(
  open: OpenDocument,
  completion: Completion,
  rank: number,
  client: ClientCapabilities,
): CompletionItem {
  const { completionItem, completionItemKind } = client.textDocument?.completion ?? {};
  const takesSnippets = completionItem?.snippetSupport === true;
  const { label, kind, span, text, help } = completion;
  const isSnippet = kind === "snippet" && takesSnippets;
  const newText = kind === "snippet" && !takesSnippets ? text.replace(/\$\{\d+:|\}/g, "") : text;
  return {
    label,
    kind: knownKind(COMPLETION_KINDS[kind], CompletionItemKind.Value, completionItemKind),
    documentation: help && toMarkup(help, completionItem?.documentationFormat),
    sortText: String(rank).padStart(5, "0"),
    filterText: kind === "snippet" ? label : text,
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range: toRange(open, span), newText },
  };
}

function toTokens({ pla, text }: OpenDocument, span: Span): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { start, end, type } of semanticTokens(pla, span)) {
    const { line, character } = text.positionAt(start);
    builder.push(line, character, end - start, TOKEN_TYPES.indexOf(type), 0);
  }
  return builder.build();
}

function toSymbol(open: OpenDocument, item: OutlineItem, client: ClientCapabilities): DocumentSymbol {
  const { name, detail, kind, span, selection, children } = item;
  return {
    name,
    detail,
    kind: knownKind(SYMBOL_KINDS[kind], SymbolKind.Constant, client.textDocument?.documentSymbol?.symbolKind),
    range: toRange(open, span),
    selectionRange: toRange(open, selection),
    children: children?.map((child) => toSymbol(open, child, client)),
  };
}

function flatten(open: OpenDocument, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri: open.uri, range } },
    ...flatten(open, children, name),
  ]);
}
