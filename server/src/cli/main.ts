import { CommanderError } from "commander";
import { JobError } from "../jobs/job-error";
import { SettingsError } from "../jobs/settings";
import { Refusal } from "../logic/limits";
import { EXIT_INTERRUPTED, EXIT_NEGATIVE, EXIT_WRONG_CALL, Failure, fileFailure, raiseExitCode } from "./failure";
import { createProgram } from "./program";
import { tell } from "./terminal";

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof SettingsError) return new Failure(EXIT_WRONG_CALL, error.message);
  if (error instanceof Refusal) return new Failure(EXIT_NEGATIVE, error.message);
  // Commander's messages, and a file's errors, have been told already.
  if (error instanceof CommanderError) return new Failure(error.exitCode && EXIT_WRONG_CALL, "");
  if (!(error instanceof JobError)) return new Failure(EXIT_NEGATIVE, `internal error: ${String(error)}`);
  if (error.kind === "cancelled") return new Failure(EXIT_INTERRUPTED, "Cancelled. Nothing was written.");
  return new Failure(EXIT_NEGATIVE, error.kind === "invalid-file" ? "" : error.message);
}

function fail(error: unknown): void {
  const { exitCode, message } = asFailure(error);
  if (message) tell(`trilevel: ${message}`);
  raiseExitCode(exitCode);
}

// A reader that has had enough, such as `head`, is no fault. The exit code still gives the command's answer.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(fileFailure("write", "standard output", error));
});
process.stderr.on("error", () => {});
createProgram().parseAsync().catch(fail);
