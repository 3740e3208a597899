import type { ImportOptions } from "../../formats/imports";
import { isJedec } from "../../formats/jedec/read";
import { resolveCompileSettings, type CompileSettings } from "../../jobs/compile";
import { EXIT_NEGATIVE, raiseExitCode } from "../failure";
import { flagOf } from "../flags";
import { splitFlags } from "../importing";
import { readSource } from "../input";
import { prepareOutputBeside } from "../output";
import { serialRunner, threadedRunner } from "../runner";
import { displayName, jsonText, tell, tellFindings } from "../terminal";

/** A longer table seldom fits, and takes seconds to tell by how much. */
const MOST_QUICK_CHARACTERS = 10_000;

interface Flags extends CompileSettings, Omit<ImportOptions, "device"> {
  readonly output?: string;
  readonly json?: boolean;
}

export async function runCompile(path: string, { output, json, device, ...flags }: Flags): Promise<void> {
  const [reading, settings] = splitFlags(flags);
  const request = resolveCompileSettings({ ...settings, device }, flagOf);
  const { text, importedFrom, original } = await readSource(path, reading);
  const write = prepareOutputBeside(path, output);
  // A search may outlast what this thread is lent for, and would then begin again.
  const isSearch =
    text.length > MOST_QUICK_CHARACTERS || request.split || request.time !== undefined || request.steps !== undefined;
  const runner = isSearch ? threadedRunner() : serialRunner([text]);
  const outcome = await runner.run("compile", { text, ...request }, { onFindings: tellFindings(path) });
  if (!outcome.fits) {
    raiseExitCode(EXIT_NEGATIVE);
    for (const { line, column, message } of outcome.problems)
      tell(`${displayName(path)}${importedFrom ? "" : `:${line}:${column}`}: error: ${message}`);
    for (const line of [`${outcome.summary} Nothing was written.`, ...outcome.advice]) tell(line);
    return;
  }
  write(json ? jsonText(outcome) : outcome.text);
  for (const line of [outcome.summary, ...outcome.lines.map((pin) => `  ${pin}`), ...outcome.notes]) tell(line);
  // A table cannot say all that a chip does, such as the level of a register after power-up.
  const verdict = isJedec(original) && (await runner.verify(original, outcome.text));
  if (verdict && !verdict.equal)
    tell(`trilevel: warning: This chip differs from the one that was read. ${verdict.message}`);
}
