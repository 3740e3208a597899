import { ProgressLocation, window, type CancellationToken } from "vscode";

/** Waits under a notification that can cancel the request. Then there is no result. */
export function requestWithProgress<Result>(
  title: string,
  request: (token: CancellationToken) => Promise<Result>,
): Thenable<Result | undefined> {
  return window.withProgress({ location: ProgressLocation.Notification, title, cancellable: true }, (_, token) =>
    request(token).catch((error) => {
      if (!token.isCancellationRequested) throw error;
      return undefined;
    }),
  );
}
