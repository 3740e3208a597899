/// <reference types="vscode-webview" />
import type { EstimateRow } from "../../server/src/synthesis/estimate/rows";
import type { ViewMessage } from "../src/view/protocol";
import type { Position } from "./camera";

export const TABS = ["block", "map", "pinout"] as const;
export type Tab = (typeof TABS)[number];

/** What outlives the page. Inputs and outputs go by name, so that they survive edits of the header. */
export interface State {
  uri?: string;
  tab?: Tab;
  /** Absent while the drawing fits itself to the view. */
  position?: Position;
  /** Absent unless the inputs are simulated. */
  values?: [name: string, value: number][];
  output?: string;
  hidesComparison?: boolean;
  /** Only while the file has errors. */
  lastGoodText?: string;
  preview?: { form: EstimateRow; text: string; summary: string; source: string };
}

/** VS Code keeps the state with the window's layout, which is no place for a large file. */
const LONGEST_KEPT_TEXT = 1_000_000;
/** In milliseconds. A longer wait saves less often during a drag, and loses more if the page closes. */
const SAVE_DELAY = 100;

const host = acquireVsCodeApi<State>();
export const state: State = host.getState() ?? {};
let saving: ReturnType<typeof setTimeout> | undefined;

export function remember(change: Partial<State>): void {
  Object.assign(state, change);
  saving ??= setTimeout(() => {
    saving = undefined;
    const { lastGoodText = "", preview } = state;
    const length = lastGoodText.length + (preview ? preview.text.length + preview.source.length : 0);
    host.setState(length > LONGEST_KEPT_TEXT ? { ...state, lastGoodText: undefined, preview: undefined } : state);
  }, SAVE_DELAY);
}

export function send(message: ViewMessage): void {
  host.postMessage(message);
}
