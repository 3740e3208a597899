import type { Fit } from "../../devices/fit";
import type { ImportOptions } from "../../formats/imports";
import { resolveSettings, type Settings } from "../../jobs/settings";
import type { MinimizeControl } from "../../jobs/types";
import { hasBudget, isPlainTwoLevel, type Options } from "../../synthesis/core/options";
import { EXIT_INTERRUPTED } from "../failure";
import { fitLines } from "../fit-lines";
import { flagOf } from "../flags";
import { splitFlags } from "../importing";
import { readSource } from "../input";
import { isSameFile, prepareOutput, prepareOutputBeside } from "../output";
import { ProgressBar } from "../progress-bar";
import { serialRunner, threadedRunner } from "../runner";
import { jsonText, tell, tellFindings } from "../terminal";

/** `npx` and `npm run` pass a Ctrl-C on, so that it arrives twice at once. */
const ECHO_MILLISECONDS = 300;

interface Flags extends Settings, ImportOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export async function runMinimize(path: string, { output, json, ...flags }: Flags): Promise<void> {
  const [reading, settings] = splitFlags(flags);
  const options = resolveSettings(settings, flagOf);
  const { text, importedFrom } = await readSource(path, reading);
  const write = importedFrom ? prepareOutputBeside(path, output) : prepareOutput(output);
  const overwrites = output !== undefined && isSameFile(path, output);
  const isSerial = isOneTask(options) && (settings.jobs ?? 1) === 1;
  const result = await inTerminal(path, (control) =>
    (isSerial ? serialRunner([text], control.stop) : threadedRunner(settings.jobs)).minimize(text, options, control),
  );
  write(json ? jsonText(result) : result.text);
  for (const warning of result.warnings) tell(`trilevel: warning: ${warning}`);
  const { dontCares, rowComments } = result.losses;
  if (overwrites && dontCares) tell("trilevel: warning: The file no longer says which inputs were don't-cares.");
  if (overwrites && rowComments) tell("trilevel: warning: The file no longer has its comments on single rows.");
  tell(result.message);
  if (settings.device && options.macrocell)
    tellFit(await serialRunner([result.text]).fit(result.text, settings.device));
}

/** There is no search, and no clock to keep. A choice of phases would outlast this thread's loan, and begin again. */
function isOneTask(options: Options): boolean {
  return isPlainTwoLevel(options) && !hasBudget(options);
}

/** The smallest form for a device may still overflow it. */
function tellFit(fit: Fit): void {
  const overflowing = fit.outputs.filter(({ status }) => status === "overflows");
  for (const line of fitLines(fit, overflowing)) tell(line);
}

/** Shows progress. The first Ctrl-C stops the search and keeps its best; the next gives up. */
export async function inTerminal<T>(path: string, job: (control: MinimizeControl) => Promise<T>): Promise<T> {
  const [stop, cancel] = [new AbortController(), new AbortController()];
  let stoppedAt = Infinity;
  // It stays to the end, so that a late Ctrl-C cannot cut the result short.
  process.on("SIGINT", () => {
    stoppedAt = Math.min(stoppedAt, performance.now());
    (performance.now() > stoppedAt + ECHO_MILLISECONDS ? cancel : stop).abort();
  });
  const bar = new ProgressBar();
  try {
    return await job({
      stop: stop.signal,
      signal: cancel.signal,
      onProgress: (progress) =>
        bar.show(progress, stop.signal.aborted ? "Ctrl-C again gives up" : "Ctrl-C keeps the best"),
      onFindings(findings, file) {
        bar.clear();
        tellFindings(path)(findings, file);
      },
    });
  } finally {
    bar.clear();
    cancel.signal.addEventListener("abort", () => process.exit(EXIT_INTERRUPTED));
  }
}
