import { foreignFormat, IMPORTS } from "../../formats/imports";
import { readPla } from "../../formats/read";
import { findingsOf, type Finding } from "../../jobs/findings";
import { EXIT_NEGATIVE, Failure, raiseExitCode } from "../failure";
import { readInput, TooLarge } from "../input";
import { displayName, findingLine, jsonText, print, tell } from "../terminal";

export async function runCheck(paths: readonly string[], { json }: { json?: boolean }): Promise<void> {
  const all: (Finding & { file: string })[] = [];
  for (const path of paths) {
    try {
      for (const finding of await findingsIn(path)) {
        if (finding.severity === "error") raiseExitCode(EXIT_NEGATIVE);
        if (json) all.push({ file: displayName(path), ...finding });
        else print(findingLine(path, finding));
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      tell(`trilevel: ${error.message}`);
      raiseExitCode(error.exitCode);
    }
  }
  if (json) process.stdout.write(jsonText(all));
}

/** The limit on bytes is listed like every other limit, so that a script never sees a failed file with no finding. */
async function findingsIn(path: string): Promise<Finding[]> {
  try {
    const text = await readInput(path);
    const document = readPla(text);
    const format = document.design ? undefined : foreignFormat(text, path);
    if (format)
      tell(`${displayName(path)}: This looks like ${IMPORTS[format].title}. trilevel import makes a PLA of it.`);
    return findingsOf(document);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const place = { line: 1, column: 1, endLine: 1, endColumn: 1 };
    return [{ ...place, severity: "error", code: "limit-exceeded", message: error.message }];
  }
}
