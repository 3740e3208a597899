// The server carries out a rewrite. This is its face in VS Code: the commands and the progress notification.
import { CancellationTokenSource, commands, ProgressLocation, window, type Progress, type Uri } from "vscode";
import { ExecuteCommandRequest, State, WorkDoneProgress, type WorkDoneProgressReport } from "vscode-languageclient";
import {
  commandFor,
  commandLink,
  MINIMIZE_FOR_DEVICE,
  REWRITE_COMMAND_IDS,
  SHOW_EQUATIONS,
  STOP_AND_KEEP_BEST,
} from "../../server/src/language/commands";
import { withoutLinks } from "../../server/src/language/plain-text";
import { OpenBesideRequest, type RewriteChoices, type RewriteOutcome } from "../../server/src/lsp/protocol";
import type { FormName } from "../../server/src/synthesis/core/options";
import type { EstimateRow } from "../../server/src/synthesis/estimate/rows";
import { ensureDevice } from "./device-picker";
import { openBeside, targetDocument } from "./documents";
import { registerCommand, type Session } from "./session";

let started = 0;
let underWay = 0;

export function activateRewrites(session: Session): void {
  const { context, client } = session;
  for (const id of REWRITE_COMMAND_IDS) {
    registerCommand(session, id, async (argument?: unknown): Promise<RewriteOutcome> => {
      const { uri } = await targetDocument(argument);
      if (id === MINIMIZE_FOR_DEVICE.id && !(await ensureDevice(uri))) return { status: "cancelled" };
      return runRewrite(session, id, uri);
    });
  }
  registerCommand(session, STOP_AND_KEEP_BEST.id, (uri?: unknown) => {
    const args = typeof uri === "string" ? [uri] : [];
    return client.sendRequest(ExecuteCommandRequest.type, { command: STOP_AND_KEEP_BEST.id, arguments: args });
  });
  registerCommand(session, SHOW_EQUATIONS.id, async (argument?: unknown) => {
    const uri = client.code2ProtocolConverter.asUri((await targetDocument(argument)).uri);
    await client.sendRequest(ExecuteCommandRequest.type, { command: SHOW_EQUATIONS.id, arguments: [uri] });
  });
  context.subscriptions.push(client.onRequest(OpenBesideRequest, async ({ text }) => void (await openBeside(text))));
}

/** Applies what the view has previewed. Resolves when the rewrite is over and the user has been told how it went. */
export function rewrite(session: Session, uri: Uri, form: FormName | EstimateRow): Promise<RewriteOutcome> {
  return runRewrite(session, commandFor(form).id, uri, { asPreviewed: true });
}

async function runRewrite(
  { client }: Session,
  command: string,
  uri: Uri,
  choices: RewriteChoices = {},
): Promise<RewriteOutcome> {
  const target = client.code2ProtocolConverter.asUri(uri);
  const workDoneToken = `trilevel-rewrite-${started++}`;
  const cancellation = new CancellationTokenSource();
  let notification: ProgressNotification | undefined;
  let hasServerDied = false;
  const listeners = [
    client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind === "begin") notification = new ProgressNotification(step.title, target, cancellation);
      else if (step.kind === "report") notification?.update(step);
      else notification?.close();
    }),
    client.onDidChangeState(({ newState }) => (hasServerDied ||= newState !== State.Running && !!notification)),
  ];
  countUnderWay(1);
  try {
    const params = { command, arguments: [target, choices], workDoneToken };
    return await client.sendRequest(ExecuteCommandRequest.type, params, cancellation.token);
  } catch (error) {
    if (!hasServerDied) throw error;
    throw new Error("The language server ended during the rewrite. The file is as it was.", { cause: error });
  } finally {
    countUnderWay(-1);
    notification?.close();
    for (const listener of [...listeners, cancellation]) listener.dispose();
  }
}

function countUnderWay(change: number): void {
  underWay += change;
  void commands.executeCommand("setContext", "trilevel.rewriting", underWay > 0);
}

/** VS Code gives it one button, Cancel, so stopping is a link in its text. */
class ProgressNotification {
  close!: () => void;
  private progress?: Progress<{ message?: string; increment?: number }>;
  private percentage = 0;

  constructor(
    title: string,
    private readonly uri: string,
    cancellation: CancellationTokenSource,
  ) {
    const closed = new Promise<void>((resolve) => (this.close = resolve));
    const options = { location: ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
    void window.withProgress(options, (progress, token) => {
      this.progress = progress;
      token.onCancellationRequested(() => cancellation.cancel());
      return closed;
    });
  }

  update({ message, percentage = this.percentage }: WorkDoneProgressReport): void {
    const stop = `[Stop and keep the best](${commandLink(STOP_AND_KEEP_BEST.id, this.uri)})`;
    const increment = percentage - this.percentage || undefined;
    this.percentage = percentage;
    this.progress?.report({ message: message && `${withoutLinks(message)}. ${stop}`, increment });
  }
}
