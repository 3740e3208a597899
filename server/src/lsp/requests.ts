// What the handlers of requests share.
import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { asJobError, JobError } from "../jobs/job-error";
import type { Argument, Value } from "../jobs/protocol";
import type { TextCall } from "../jobs/runner";
import { withoutLinks } from "../language/plain-text";
import type { ServerContext } from "./context";

/** Turns a refusal into an error whose message a client can show as it is. */
export async function answering<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    const error = asJobError(thrown);
    if (!(error instanceof JobError)) throw error;
    const code = error.kind === "cancelled" ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed;
    throw new ResponseError(code, withoutLinks(error.message));
  }
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

/** For work that grows with the file. Cancelling the request ends the worker. */
export function onWorker<Name extends TextCall>(
  { jobs }: ServerContext,
  name: Name,
  argument: Argument<Name>,
  token: CancellationToken,
): Promise<Value<Name>> {
  return answering(() => jobs.run(name, argument, { signal: signalOf(token) }));
}
