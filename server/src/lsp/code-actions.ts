import { CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver";
import type { CancellationToken, CodeAction, CodeActionParams, Command } from "vscode-languageserver";
import { APPLY_FIX, REWRITE_COMMAND_IDS, SHOW_EQUATIONS, type CommandOffer } from "../language/commands";
import { isInHeader } from "../language/header";
import { describeLosses } from "../language/rewrites";
import type { Underline } from "../language/underlines";
import { takesCodeActionLiterals, takesEdits } from "./abilities";
import type { ServerContext } from "./context";
import { toSpan, toWorkspaceEdit } from "./convert";
import { toDiagnostic } from "./diagnostics";
import type { OpenDocument } from "./documents";
import { importActions } from "./editing/import-fix";
import type { RewriteChoices } from "./protocol";
import { canOpenBeside } from "./rewrites/delivery";

export interface Offers {
  readonly underlines: readonly Underline[];
  readonly rewrites: readonly CommandOffer[];
}

export async function codeActions(
  context: ServerContext,
  document: OpenDocument,
  { range, context: { only, triggerKind } }: CodeActionParams,
  { underlines, rewrites }: Offers,
  token: CancellationToken,
): Promise<(CodeAction | Command)[]> {
  const { start, end } = toSpan(document, range);
  const isWanted = (kind = ""): boolean => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
  const touched = underlines.filter((underline) => underline.range.start <= end && start <= underline.range.end);
  // Unasked, a rewrite lights the bulb only in the header, and not on every row.
  const isAsked = triggerKind !== CodeActionTriggerKind.Automatic || isInHeader(document.pla.syntax, start);
  // A text of another format is wrong as a whole, so its import is offered anywhere in it.
  const imports = isWanted(CodeActionKind.QuickFix) ? await importActions(context, document, token) : [];
  const diagnostics =
    imports.length > 0 ? touched.map((underline) => toDiagnostic(document, underline, context.client)) : [];
  const actions = [
    ...imports.map((action) => ({ ...action, diagnostics })),
    ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(context, document, touched) : []),
    ...(isAsked ? refactorings(context, document, rewrites).filter(({ kind }) => isWanted(kind)) : []),
  ];
  if (takesCodeActionLiterals(context.client)) return actions;
  return actions.flatMap((action) => asCommand(context, document, action) ?? []);
}

function refactorings(context: ServerContext, document: OpenDocument, rewrites: Offers["rewrites"]): CodeAction[] {
  // Other editors have no palette, and their hovers no links.
  const offersEquations = !context.isExtension && document.pla.design && canOpenBeside(context, document.uri);
  return [
    ...commandActions(context, document, rewrites, CodeActionKind.RefactorRewrite),
    ...commandActions(context, document, offersEquations ? [SHOW_EQUATIONS] : [], CodeActionKind.Source),
  ];
}

/**
 * Before a rewrite loses something, the extension asks. Some editors cannot show a question, and others give up on the
 * command while it stands open. So for them each answer is an action of its own.
 */
function commandActions(
  context: ServerContext,
  { uri, pla }: OpenDocument,
  offers: readonly CommandOffer[],
  kind: CodeActionKind,
): CodeAction[] {
  const action = (id: string, title: string, ...choices: RewriteChoices[]): CodeAction => {
    return { title, kind, command: { title, command: id, arguments: [uri, ...choices] } };
  };
  const losses = !context.isExtension && offers.length > 0 && describeLosses(pla);
  return offers.flatMap(({ id, title }) => {
    if (!losses || !REWRITE_COMMAND_IDS.includes(id)) return action(id, title);
    return [
      action(id, `${title}, dropping its ${losses}`, { destination: "in-place" }),
      ...(canOpenBeside(context, uri) ? [action(id, `${title}, in a new file`, { destination: "beside" })] : []),
    ];
  });
}

function quickFixes(context: ServerContext, document: OpenDocument, underlines: Underline[]): CodeAction[] {
  const { client } = context;
  const kind = CodeActionKind.QuickFix;
  return underlines.flatMap((underline): CodeAction[] => {
    const { fixes, command } = underline;
    const diagnostics = [toDiagnostic(document, underline, client)];
    if (command) {
      // Several overflowing outputs have one and the same remedy.
      if (underlines.find((other) => other.command?.id === command.id) !== underline) return [];
      return commandActions(context, document, [command], kind).map((action) => ({ ...action, diagnostics }));
    }
    // Auto Fix applies a preferred fix unseen, and a hint is only a guess.
    const isSure = fixes.length === 1 && underline.severity !== "hint";
    const isPreferred = client.textDocument?.codeAction?.isPreferredSupport ? isSure : undefined;
    return fixes.map(({ title, edits }) => {
      return { title, kind, diagnostics, isPreferred, edit: toWorkspaceEdit(document, edits, client) };
    });
  });
}

/** Without literals, an edit travels as a command's argument, and comes back as a request to apply it. */
function asCommand({ client }: ServerContext, { uri, version }: OpenDocument, action: CodeAction): Command | undefined {
  const { title, command, edit } = action;
  return command ?? (takesEdits(client) ? { title, command: APPLY_FIX, arguments: [uri, version, edit] } : undefined);
}
