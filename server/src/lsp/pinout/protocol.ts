// The request behind the view's pinout. The client imports this file.
import { RequestType } from "vscode-languageserver-protocol";
import type { PinoutPin } from "../../devices/gal/pinout";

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
