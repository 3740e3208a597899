import { resolveCompileSettings, type CompileOutcome } from "../../jobs/compile";
import type { ServerContext } from "../context";
import { answering, onWorker } from "../requests";
import { PinPlacementRequest, type PinPlacement } from "./protocol";

export function registerPinPlacement(context: ServerContext): void {
  context.connection.onRequest(PinPlacementRequest, ({ text, device }, token) =>
    answering(async (): Promise<PinPlacement> => {
      const compile = (split: boolean): Promise<CompileOutcome> =>
        onWorker(context, "compile", { text, ...resolveCompileSettings({ device, split }) }, token);
      const whole = await compile(false);
      const outcome = whole.fits ? whole : await compile(true);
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
