import type { CancellationToken } from "vscode-languageserver";
import { resolveCompileSettings, type CompileOutcome, type CompileSettings } from "../../jobs/compile";
import type { ServerContext } from "../context";
import { answering, onWorker } from "../requests";
import { CompileTextRequest, PinPlacementRequest, type PinPlacement } from "./protocol";

export function registerChips(context: ServerContext): void {
  const compile = (text: string, settings: CompileSettings, token: CancellationToken): Promise<CompileOutcome> =>
    onWorker(context, "compile", { text, ...resolveCompileSettings(settings) }, token);

  context.connection.onRequest(CompileTextRequest, ({ text, device, split }, token) =>
    answering(() => compile(text, { device, split }, token)),
  );

  context.connection.onRequest(PinPlacementRequest, ({ text, device }, token) =>
    answering(async (): Promise<PinPlacement> => {
      const whole = await compile(text, { device }, token);
      const outcome = whole.fits ? whole : await compile(text, { device, split: true }, token);
      if (!outcome.fits) {
        return {
          summary: outcome.summary,
          notes: [...outcome.problems.map(({ message }) => message), ...outcome.advice],
        };
      }
      const { pinout, deviceName, notes } = outcome;
      const condition = whole.fits ? "" : ", but only if outputs are split";
      const mode = outcome.mode === "standard" ? "" : ` in ${outcome.mode} mode`;
      return { pinout, summary: `Compiles for a ${deviceName}${mode}${condition}.`, notes };
    }),
  );
}
