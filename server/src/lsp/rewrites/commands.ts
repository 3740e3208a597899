import { ErrorCodes, ExecuteCommandRequest, ResponseError } from "vscode-languageserver";
import type { ServerCapabilities } from "vscode-languageserver";
import { commandFor, REWRITE_COMMAND_IDS, STOP_AND_KEEP_BEST } from "../../language/commands";
import type { ServerContext } from "../context";
import { PreviewRequest } from "../protocol";
import { answering } from "../requests";
import type { RewriteRunner } from "./rewrite-runner";

export function registerRewrites(
  { connection, isExtension }: ServerContext,
  rewrites: RewriteRunner,
): ServerCapabilities {
  connection.onRequest(ExecuteCommandRequest.type, ({ command, arguments: args, workDoneToken }, token) => {
    const uri = typeof args?.[0] === "string" ? args[0] : undefined;
    if (command === STOP_AND_KEEP_BEST.id) return rewrites.stopAndKeepBest(uri);
    if (!REWRITE_COMMAND_IDS.includes(command)) {
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command "${command}".`);
    }
    if (!uri) throw new ResponseError(ErrorCodes.InvalidParams, `${command} takes the URI of an open document.`);
    const { window } = connection;
    return rewrites.rewrite(command, uri, token, async () =>
      workDoneToken === undefined ? window.createWorkDoneProgress() : window.attachWorkDoneProgress(workDoneToken),
    );
  });

  connection.onRequest(PreviewRequest, ({ uri, form }, token) =>
    answering(() => rewrites.preview(commandFor(form).id, uri, token)),
  );

  // The extension registers these itself, to find the active editor and to outlive a restart of the server.
  if (isExtension) return {};
  return {
    executeCommandProvider: { commands: [...REWRITE_COMMAND_IDS, STOP_AND_KEEP_BEST.id], workDoneProgress: true },
  };
}
