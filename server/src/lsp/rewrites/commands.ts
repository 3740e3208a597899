import { ErrorCodes, ExecuteCommandRequest, LSPErrorCodes, ResponseError, WorkspaceEdit } from "vscode-languageserver";
import type { CancellationToken, ServerCapabilities } from "vscode-languageserver";
import { APPLY_FIX, commandFor, REWRITE_COMMAND_IDS, SHOW_EQUATIONS } from "../../language/commands";
import { STOP_AND_KEEP_BEST } from "../../language/commands";
import { member } from "../../language/settings";
import { Refusal } from "../../logic/limits";
import type { ServerContext } from "../context";
import { PreviewRequest, type RewriteChoices } from "../protocol";
import { answering, onWorker } from "../requests";
import { deliverBeside } from "./delivery";
import type { RewriteRunner } from "./rewrite-runner";

const COMMAND_IDS = [...REWRITE_COMMAND_IDS, STOP_AND_KEEP_BEST.id, SHOW_EQUATIONS.id, APPLY_FIX];

export function registerRewrites(context: ServerContext, rewrites: RewriteRunner): ServerCapabilities {
  const { connection, isExtension } = context;
  connection.onRequest(ExecuteCommandRequest.type, async ({ command, arguments: args, workDoneToken }, token) => {
    const [first, second, third] = args ?? [];
    const uri = typeof first === "string" ? first : undefined;
    if (command === STOP_AND_KEEP_BEST.id) return rewrites.stopAndKeepBest(uri);
    if (!COMMAND_IDS.includes(command))
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command "${command}".`);
    if (!uri) throw new ResponseError(ErrorCodes.InvalidParams, `${command} takes the URI of an open document.`);
    if (command === SHOW_EQUATIONS.id) return answering(() => showEquations(context, uri, token));
    if (command === APPLY_FIX) return applyFix(context, uri, second, third);
    const { window } = connection;
    return rewrites.rewrite({ command, uri, token, ...choicesIn(second) }, async () =>
      workDoneToken === undefined ? window.createWorkDoneProgress() : window.attachWorkDoneProgress(workDoneToken),
    );
  });

  connection.onRequest(PreviewRequest, ({ uri, form }, token) =>
    answering(() => rewrites.preview(commandFor(form).id, uri, token)),
  );

  // The extension registers these itself, to find the active editor and to outlive a restart of the server.
  return isExtension ? {} : { executeCommandProvider: { commands: COMMAND_IDS, workDoneProgress: true } };
}

function choicesIn(argument: unknown): RewriteChoices {
  const destination = member(argument, "destination");
  if (destination !== undefined && destination !== "in-place" && destination !== "beside")
    throw new ResponseError(ErrorCodes.InvalidParams, 'The destination must be "in-place" or "beside".');
  return { destination, asPreviewed: member(argument, "asPreviewed") === true };
}

/** A client that cannot be shown them gets them as the answer. */
async function showEquations(
  context: ServerContext,
  uri: string,
  token: CancellationToken,
): Promise<{ text: string } | null> {
  const source = context.documents.read(uri);
  if (!source) throw new Refusal("The file is not open as a PLA file.");
  const request = { text: source.pla.text, target: "equations", moduleName: "" } as const;
  const text = (await onWorker(context, "export", request, token)) as string;
  return (await deliverBeside(context, uri, text, "equations")) ? null : { text };
}

async function applyFix(
  { connection, documents }: ServerContext,
  uri: string,
  version: unknown,
  edit: unknown,
): Promise<void> {
  if (!WorkspaceEdit.is(edit)) throw new ResponseError(ErrorCodes.InvalidParams, `${APPLY_FIX} takes an edit.`);
  if (documents.read(uri)?.version !== version)
    throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed meanwhile. Try again.");
  await connection.workspace.applyEdit({ label: "Quick fix", edit });
}
