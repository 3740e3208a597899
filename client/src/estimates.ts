// Tells the server which files are in sight, and passes its estimates on to those who show them.
import { Disposable, window, type Uri } from "vscode";
import { State } from "vscode-languageclient";
import { messageOf } from "../../server/src/language/plain-text";
import { ComparisonChangedNotification, ComparisonRequest, VisibleNotification } from "../../server/src/lsp/protocol";
import type { ComparisonNews } from "../../server/src/lsp/protocol";
import type { Session } from "./session";

interface Watcher {
  readonly uri: string;
  readonly listener: (news: ComparisonNews) => void;
}

const watchers = new Set<Watcher>();

export function activateEstimates(session: Session): void {
  const { context, client } = session;
  context.subscriptions.push(
    client.onNotification(ComparisonChangedNotification, ({ uri }) => {
      for (const watcher of watchers) if (watcher.uri === uri) void update(session, watcher);
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      tellVisible(session);
      for (const watcher of watchers) void update(session, watcher);
    }),
    window.onDidChangeVisibleTextEditors(() => tellVisible(session)),
  );
}

/** Calls the listener now, and whenever the figures change. A watched file counts as visible, and so is refined. */
export function watchComparison(session: Session, uri: Uri, listener: Watcher["listener"]): Disposable {
  const watcher = { uri: session.client.code2ProtocolConverter.asUri(uri), listener };
  watchers.add(watcher);
  tellVisible(session);
  void update(session, watcher);
  return new Disposable(() => watchers.delete(watcher) && tellVisible(session));
}

async function update({ client }: Session, watcher: Watcher): Promise<void> {
  const request = client.sendRequest(ComparisonRequest, { uri: watcher.uri });
  const news = await request.catch((error) => ({ message: messageOf(error) }));
  if (watchers.has(watcher)) watcher.listener(news);
}

function tellVisible({ client }: Session): void {
  if (client.state !== State.Running) return;
  // Of any language, since a file may become a PLA while it is in sight.
  const inEditors = window.visibleTextEditors.map(({ document }) => client.code2ProtocolConverter.asUri(document.uri));
  const uris = [...inEditors, ...[...watchers].map(({ uri }) => uri)];
  // A server that has just died is told again when it is back.
  client.sendNotification(VisibleNotification, { uris }).catch(() => {});
}
