// The requests behind compiling and the view's pinout. The client imports this file.
import { RequestType } from "vscode-languageserver-protocol";
import type { PinoutPin } from "../../devices/gal/pinout";
import type { CompileOutcome } from "../../jobs/compile";

export interface PinPlacement {
  /** Absent where the design does not fit. */
  readonly pinout?: readonly PinoutPin[];
  readonly summary: string;
  /** What the board must do, or what does not fit and what would help. */
  readonly notes: readonly string[];
}

/** Where `compile` would put each signal of a text. It splits outputs only if they do not fit otherwise. */
export const PinPlacementRequest = new RequestType<{ text: string; device: string }, PinPlacement, void>(
  "trilevel/pinPlacement",
);

/** With the default budget, so that the file is the one that the pinout shows and the command line writes. */
export const CompileTextRequest = new RequestType<
  { text: string; device: string; split: boolean },
  CompileOutcome,
  void
>("trilevel/compile");
