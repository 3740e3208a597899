import { resolveSettings } from "../../jobs/settings";
import { EXIT_NEGATIVE, raiseExitCode } from "../failure";
import { fitLines } from "../fit-lines";
import { flagOf } from "../flags";
import { readPlaInput } from "../input";
import { serialRunner } from "../runner";
import { jsonText, print, tell, tellFindings } from "../terminal";

export async function runFit(path: string, { device, json }: { device: string; json?: boolean }): Promise<void> {
  resolveSettings({ device }, flagOf);
  const text = await readPlaInput(path);
  const found = await serialRunner([text]).fit(text, device, { onFindings: tellFindings(path) });
  if (!found.fits) raiseExitCode(EXIT_NEGATIVE);
  if (json) return void process.stdout.write(jsonText(found));
  for (const line of fitLines(found, found.outputs)) print(line);
  tell(found.note);
}
