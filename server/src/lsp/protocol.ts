// What the extension and the server say to each other beyond standard LSP. The client imports this file.
import { NotificationType, RequestType } from "vscode-languageserver-protocol";
import type { Comparison } from "../language/comparison";
import type { EstimateRow } from "../synthesis/estimate/rows";
import type { Estimate } from "../synthesis/estimate/types";
import type { FormName } from "../synthesis/core/options";

export interface InitializationOptions {
  /** The client is Trilevel's extension: it registers the commands, runs command links and opens untitled files. */
  readonly extension?: boolean;
}

/** The estimate of a document's present text, once it has every row; `null` if it has errors or is edited first. */
export const EstimateRequest = new RequestType<{ uri: string }, Estimate | null, void>("trilevel/estimate");

/** What is known of one version of a document, or why nothing is. */
export type ComparisonNews =
  | { readonly version: number; readonly comparison: Comparison }
  | { readonly version?: number; readonly message: string };

/** Answers at once, with the rows so far. It starts an estimate even where those in the background are turned off. */
export const ComparisonRequest = new RequestType<{ uri: string }, ComparisonNews, void>("trilevel/comparison");

/** From the server: `trilevel/comparison` now has another answer. */
export const ComparisonChangedNotification = new NotificationType<{ uri: string }>("trilevel/comparisonChanged");

/** The documents in sight, which alone are refined. Until a client sends this, every open one counts. */
export const VisibleNotification = new NotificationType<{ uris: string[] }>("trilevel/visible");

export interface PreviewResult {
  readonly text: string;
  /** Before and after, in a sentence. */
  readonly summary: string;
}

/** Minimizes without applying. The next rewrite of the same text to the same form applies this very result, or a better. */
export const PreviewRequest = new RequestType<{ uri: string; form: FormName | EstimateRow }, PreviewResult, void>(
  "trilevel/preview",
);

/** From the server: shows a result in an untitled editor, beside its source. */
export const OpenBesideRequest = new RequestType<{ text: string }, void, void>("trilevel/openBeside");

/** The second argument of a rewrite command, after the document's URI. */
export interface RewriteChoices {
  /** Where the result goes. With this, nobody is asked about what it cannot keep. */
  readonly destination?: "in-place" | "beside";
  /** Apply what was previewed, even if the estimate has since found better. */
  readonly asPreviewed?: boolean;
}

/** What `workspace/executeCommand` answers to a rewrite command. The user has been shown the message. */
export interface RewriteOutcome {
  readonly status: "applied" | "opened-beside" | "unchanged" | "cancelled" | "failed";
  readonly message?: string;
  /** The proved result, where the client could take it neither in place nor beside. */
  readonly text?: string;
}
