import { LineIndex } from "../formats/line-index";
import type { PlaDocument } from "../formats/read";

/** A diagnostic as plain data. Lines and columns count from 1. */
export interface Finding {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: "error" | "warning" | "info";
  readonly code: string;
  readonly message: string;
}

/** The editor's faded hints count as `info` here. */
export function findingsOf({ text, diagnostics }: PlaDocument): Finding[] {
  if (diagnostics.length === 0) return [];
  const lines = new LineIndex(text);
  return diagnostics.map(({ range, severity, code, message }) => {
    const [start, end] = [lines.positionAt(range.start), lines.positionAt(range.end)];
    return {
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
      severity: severity === "hint" ? "info" : severity,
      code,
      message,
    };
  });
}

export function errorsAndWarnings(document: PlaDocument): Finding[] {
  return findingsOf(document).filter(({ severity }) => severity !== "info");
}
