import type { Signal, Span } from "../../formats/syntax";

export interface Completion {
  readonly label: string;
  readonly kind: "keyword" | "type" | "snippet" | "pin" | Signal["kind"];
  /** What it replaces: the word so far. */
  readonly span: Span;
  /** In the syntax of snippets, if `kind` says so. */
  readonly text: string;
  /** Markdown, with no text from the file. */
  readonly help?: string;
}
