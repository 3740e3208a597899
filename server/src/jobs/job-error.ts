import { InvalidFile } from "../formats/diagnostics";
import { Refusal } from "../logic/limits";

export type JobErrorKind =
  /** A file has an error. */
  | "invalid-file"
  /** The request cannot be met, such as a result past a limit. */
  | "refused"
  | "cancelled"
  /** A worker crashed, was killed or ran out of memory. */
  | "worker-failed"
  /** No form passed its proof. */
  | "unproved";

/** Why a job has no result. The message is plain text for the user, and may quote the file. */
export class JobError extends Error {
  override readonly name = "JobError";

  constructor(
    readonly kind: JobErrorKind,
    message: string,
  ) {
    super(message);
  }
}

export function cancelled(): JobError {
  return new JobError("cancelled", "Cancelled.");
}

export function outOfMemory(): JobError {
  return new JobError("worker-failed", "A worker ran out of memory: the function is too large for this request.");
}

export function crashed(cause: string): JobError {
  return new JobError("worker-failed", `A worker crashed (${cause}).`);
}

/** A refusal from a lower layer as a job reports it. Anything else stays as it is. */
export function asJobError(thrown: unknown): unknown {
  if (!(thrown instanceof Refusal)) return thrown;
  return new JobError(thrown instanceof InvalidFile ? "invalid-file" : "refused", thrown.message);
}

export function isJobError(error: unknown, kind: JobErrorKind): error is JobError {
  return error instanceof JobError && error.kind === kind;
}
