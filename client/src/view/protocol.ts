// What the logic block view and its host say to each other.
import type { LineSpan } from "../../../server/src/drawing/model";
import type { Estimate } from "../../../server/src/synthesis/estimate/types";
import type { FormName } from "../../../server/src/synthesis/core/options";

export type HostMessage =
  | { readonly type: "source"; readonly uri: string; readonly text: string; readonly device: string }
  | { readonly type: "unreadable"; readonly message: string }
  | { readonly type: "cursor"; readonly line: number; readonly reveal: boolean }
  | { readonly type: "estimate"; readonly estimate: Estimate }
  | { readonly type: "estimateFailed"; readonly message: string }
  | { readonly type: "preview"; readonly form: FormName; readonly text: string; readonly summary: string }
  | { readonly type: "previewFailed"; readonly form: FormName; readonly message: string }
  | { readonly type: "rewriteEnded" };

export type ViewMessage =
  | { readonly type: "ready" }
  | { readonly type: "select"; readonly lines: LineSpan }
  | { readonly type: "preview"; readonly form: FormName }
  | { readonly type: "closePreview" }
  | { readonly type: "apply"; readonly form: FormName }
  | { readonly type: "selectDevice" }
  | { readonly type: "save"; readonly svg: string }
  | { readonly type: "cannotSave"; readonly message: string };
