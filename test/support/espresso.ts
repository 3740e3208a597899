import { readCall } from "../../server/src/espresso/arguments";
import { runCall } from "../../server/src/espresso/run";
import { scriptedRunner } from "../unit/jobs/scripted-platform";

/** The stand-in without its process. `files` holds texts by name, and standard input as `-`. */
export async function espresso(line, files, { time = undefined, runner = scriptedRunner().runner, control = {} } = {}) {
  const call = readCall(line.split(" ").filter(Boolean), time);
  const textOf = (path) => (typeof files === "string" ? files : files[path ?? "-"]);
  const sources = call.paths.map((path) => ({ path, text: textOf(path), linesBefore: 0 }));
  const [lines, warnings, findings] = [[], [], []];
  const host = {
    control,
    serial: runner,
    threaded: () => runner,
    print: (printed) => printed.forEach((text) => lines.push(text)),
    warn: (message) => warnings.push(message),
    tellFinding: (_, finding) => findings.push(finding),
  };
  try {
    const isEqual = await runCall(call, sources, host);
    return { isEqual, lines, stdout: lines.map((text) => `${text}\n`).join(""), warnings, findings };
  } catch (error) {
    throw Object.assign(error, { lines, findings });
  } finally {
    runner.dispose();
  }
}
