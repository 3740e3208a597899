// What the extension and the server say to each other beyond standard LSP. The client imports this file.
import { RequestType } from "vscode-languageserver-protocol";
import type { Estimate } from "../synthesis/estimate/types";
import type { FormName } from "../synthesis/core/options";

export interface InitializationOptions {
  /** The client is Trilevel's extension: it registers the commands, runs command links and opens untitled files. */
  readonly extension?: boolean;
}

/** The estimate of a document's present text; `null` if it has errors or is edited before the estimate is done. */
export const EstimateRequest = new RequestType<{ uri: string }, Estimate | null, void>("trilevel/estimate");

export interface PreviewResult {
  readonly text: string;
  /** Before and after, in a sentence. */
  readonly summary: string;
}

/** Minimizes without applying. The next rewrite of the same text to the same form applies this very result. */
export const PreviewRequest = new RequestType<{ uri: string; form: FormName }, PreviewResult, void>("trilevel/preview");

/** From the server: shows a result in an untitled editor, beside its source. */
export const OpenBesideRequest = new RequestType<{ text: string }, void, void>("trilevel/openBeside");

/** What `workspace/executeCommand` answers to a rewrite command. The user has been shown the message. */
export interface RewriteOutcome {
  readonly status: "applied" | "opened-beside" | "unchanged" | "cancelled" | "failed";
  readonly message?: string;
}
