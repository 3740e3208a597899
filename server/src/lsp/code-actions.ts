import { CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver";
import type { ClientCapabilities, CodeAction, CodeActionParams } from "vscode-languageserver";
import type { CommandOffer } from "../language/commands";
import { isInHeader } from "../language/header";
import type { Underline } from "../language/underlines";
import { toSpan, toWorkspaceEdit } from "./convert";
import { toDiagnostic } from "./diagnostics";
import type { OpenDocument } from "./documents";

export interface Offers {
  readonly underlines: readonly Underline[];
  readonly rewrites: readonly CommandOffer[];
}

export function codeActions(
  document: OpenDocument,
  { range, context: { only, triggerKind } }: CodeActionParams,
  { underlines, rewrites }: Offers,
  client: ClientCapabilities,
): CodeAction[] {
  const { start, end } = toSpan(document, range);
  const isWanted = (kind: string): boolean => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
  const touched = underlines.filter((underline) => underline.range.start <= end && start <= underline.range.end);
  // Unasked, a rewrite lights the bulb only in the header, and not on every row.
  const isAsked = triggerKind !== CodeActionTriggerKind.Automatic || isInHeader(document.pla.syntax, start);
  const offered = isAsked && isWanted(CodeActionKind.RefactorRewrite) ? rewrites : [];
  return [
    ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(document, touched, client) : []),
    ...offered.map((offer) => commandAction(document, offer, CodeActionKind.RefactorRewrite)),
  ];
}

function commandAction({ uri }: OpenDocument, { id, title }: CommandOffer, kind: CodeActionKind): CodeAction {
  return { title, kind, command: { title, command: id, arguments: [uri] } };
}

function quickFixes(document: OpenDocument, underlines: Underline[], client: ClientCapabilities): CodeAction[] {
  const kind = CodeActionKind.QuickFix;
  const actions = underlines.flatMap((underline): CodeAction[] => {
    const { fixes, command } = underline;
    const diagnostics = [toDiagnostic(document, underline)];
    if (command) return [{ ...commandAction(document, command, kind), diagnostics }];
    // Auto Fix applies a preferred fix unseen, and a hint is only a guess.
    const isPreferred = fixes.length === 1 && underline.severity !== "hint";
    return fixes.map(({ title, edits }) => {
      return { title, kind, diagnostics, isPreferred, edit: toWorkspaceEdit(document, edits, client) };
    });
  });
  // Several overflowing outputs have one and the same remedy.
  const remedyOf = ({ command }: CodeAction): string | undefined => command?.command;
  return actions.filter(
    (action) => !action.command || actions.find((other) => remedyOf(other) === remedyOf(action)) === action,
  );
}
