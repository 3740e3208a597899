import { Refusal } from "../logic/limits";
import type { Span } from "./syntax";

type Severity = "error" | "warning" | "info" | "hint";

/** Every code with its severity. Users filter by these codes, so none is ever renamed. */
export const SEVERITIES = {
  "limit-exceeded": "error",
  "not-text": "error",
  "missing-header": "error",
  "contradictory-header": "error",
  "header-mismatch": "error",
  "bad-argument": "error",
  "unknown-type": "error",
  "too-many-names": "error",
  "duplicate-name": "error",
  "row-width": "error",
  "bad-cell": "error",
  "too-many-symbols": "error",
  "on-meets-off": "error",
  "bad-equation": "error",
  "undefined-name": "error",
  "circular-name": "error",
  "missing-equation": "error",
  "bad-expander": "error",
  "wrong-row-count": "warning",
  "too-few-names": "warning",
  "text-after-end": "warning",
  "unknown-keyword": "warning",
  "ignored-keyword": "warning",
  "keyword-case": "warning",
  "header-order": "warning",
  "header-layout": "warning",
  "bare-title": "warning",
  "row-above-header": "warning",
  "x-for-dash": "warning",
  "digit-synonym": "warning",
  "ambiguous-three": "warning",
  "ignored-dash": "warning",
  "empty-field": "warning",
  "row-layout": "warning",
  "row-split": "warning",
  "unusual-blank": "warning",
  "unportable-type": "warning",
  "off-meets-dont-care": "warning",
  "hash-for-or": "warning",
  "unportable-keyword": "info",
  "unportable-name": "info",
  capped: "info",
  "duplicate-row": "hint",
  "covered-row": "hint",
  "unused-input": "hint",
  "unused-intermediate": "hint",
  "constant-output": "hint",
  "zeros-suggest-fr": "hint",
} as const satisfies Record<string, Severity>;
export type DiagnosticCode = keyof typeof SEVERITIES;

export interface TextEdit {
  readonly range: Span;
  readonly text: string;
}

/** Its edits do not overlap, and all refer to the text before any of them. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface Related {
  readonly range: Span;
  readonly message: string;
}

/** Messages are plain text, and may quote the file. An editor shows hints faded. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly range: Span;
  readonly message: string;
  readonly related: readonly Related[];
  readonly fixes: readonly Fix[];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.range.start - b.range.start)) {
    result += text.slice(copied, edit.range.start) + edit.text;
    copied = edit.range.end;
  }
  return result + text.slice(copied);
}

/** The refusal of a file that has errors. */
export class InvalidFile extends Refusal {}
