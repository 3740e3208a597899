import { readCall } from "../../espresso/arguments";
import type { Host, TableText } from "../../espresso/host";
import { runCall } from "../../espresso/run";
import type { JobRunner } from "../../jobs/runner";
import { EXIT_NEGATIVE, Failure, raiseExitCode } from "../failure";
import { readInput } from "../input";
import { prepareOutput } from "../output";
import { serialRunner, threadedRunner } from "../runner";
import { findingLine, tell } from "../terminal";
import { inTerminal } from "./minimize";

/** Espresso has one exit code for every failure. */
export async function runEspresso(args: readonly string[]): Promise<void> {
  try {
    if (!(await standIn(args))) raiseExitCode(EXIT_NEGATIVE);
  } catch (error) {
    throw error instanceof Failure ? new Failure(EXIT_NEGATIVE, error.message) : error;
  }
}

async function standIn(args: readonly string[]): Promise<boolean> {
  const call = readCall(args, process.env.TRILEVEL_TIME);
  const sources: TableText[] = [];
  for (const path of call.paths) sources.push({ path, text: await readInput(path ?? "-"), linesBefore: 0 });
  const texts = sources.map(({ text }) => text);
  // All waits until the progress bar is gone.
  const [printed, warnings]: string[][] = [[], []];
  try {
    return await inTerminal("-", (control) => {
      let threaded: JobRunner | undefined;
      const host: Host = {
        control: { ...control, onFindings: undefined },
        serial: serialRunner(texts, control.stop),
        threaded: () => (threaded ??= threadedRunner()),
        print: (lines) => printed.push(lines.map((line) => `${line}\n`).join("")),
        warn: (message) => warnings.push(message),
        tellFinding: (path, finding) => tell(findingLine(path ?? "-", finding)),
      };
      return runCall(call, sources, host);
    });
  } finally {
    if (printed.length > 0) prepareOutput()(printed.join(""));
    for (const warning of warnings) tell(`trilevel: ${warning}`);
  }
}
