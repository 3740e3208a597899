import { createNodeRunner } from "../../jobs/node/runner";
import { resolveSettings } from "../../jobs/settings";
import { EXIT_NEGATIVE, raiseExitCode } from "../failure";
import { fitLines } from "../fit-lines";
import { flagOf } from "../flags";
import { readInput } from "../input";
import { jsonText, print, tell, tellFindings } from "../terminal";

export async function runFit(path: string, { device, json }: { device: string; json?: boolean }): Promise<void> {
  resolveSettings({ device }, flagOf);
  const found = await createNodeRunner().fit(await readInput(path), device, { onFindings: tellFindings(path) });
  if (!found.fits) raiseExitCode(EXIT_NEGATIVE);
  if (json) return void process.stdout.write(jsonText(found));
  for (const line of fitLines(found, found.outputs)) print(line);
  tell(found.note);
}
