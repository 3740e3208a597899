// What the logic block view and its host say to each other.
import type { LineSpan } from "../../../server/src/drawing/model";
import type { Comparison } from "../../../server/src/language/comparison";
import type { PinPlacement } from "../../../server/src/lsp/chips/protocol";
import type { EstimateRow } from "../../../server/src/synthesis/estimate/rows";

export type HostMessage =
  | { readonly type: "source"; readonly uri: string; readonly text: string; readonly device: string }
  | { readonly type: "unreadable"; readonly message: string }
  | { readonly type: "cursor"; readonly line: number; readonly reveal: boolean }
  | { readonly type: "comparison"; readonly comparison: Comparison }
  | { readonly type: "estimateFailed"; readonly message: string }
  | { readonly type: "preview"; readonly form: EstimateRow; readonly text: string; readonly summary: string }
  | { readonly type: "previewFailed"; readonly form: EstimateRow; readonly message: string }
  | { readonly type: "pinPlacement"; readonly device: string; readonly placement: PinPlacement }
  | { readonly type: "rewriteEnded" };

export type ViewMessage =
  | { readonly type: "ready" }
  | { readonly type: "select"; readonly lines: LineSpan }
  | { readonly type: "preview"; readonly form: EstimateRow }
  | { readonly type: "closePreview" }
  | { readonly type: "apply"; readonly form: EstimateRow }
  | { readonly type: "placePins"; readonly text: string; readonly device: string }
  | { readonly type: "selectDevice" }
  | { readonly type: "save"; readonly svg: string }
  | { readonly type: "cannotSave"; readonly message: string };
