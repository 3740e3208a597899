import { TextDocumentSyncKind, type Connection, type InitializeResult } from "vscode-languageserver";
import type { JobRunner } from "../jobs/runner";
import { registerChips } from "./chips/features";
import type { ServerContext } from "./context";
import { Documents } from "./documents";
import { registerEditing } from "./editing/features";
import { registerEstimates } from "./estimates/features";
import { AnalysisScheduler } from "./estimates/scheduler";
import type { InitializationOptions } from "./protocol";
import { RewriteRunner } from "./rewrites/rewrite-runner";
import { registerRewrites } from "./rewrites/commands";
import { SettingsStore } from "./settings-store";

/** Serves one client until it leaves. */
export function serve(connection: Connection, jobs: JobRunner): void {
  const documents = new Documents(connection);
  connection.onInitialize(({ capabilities, initializationOptions }): InitializeResult => {
    const isExtension = (initializationOptions as InitializationOptions | null)?.extension === true;
    const context: ServerContext = { connection, documents, jobs, client: capabilities, isExtension };
    const settings = new SettingsStore(context);
    const scheduler = new AnalysisScheduler(context);
    const rewrites = new RewriteRunner(context, settings, scheduler);
    registerChips(context);
    return {
      serverInfo: { name: "Trilevel" },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        ...registerEstimates(context, settings, scheduler, rewrites),
        ...registerEditing(context, settings),
        ...registerRewrites(context, rewrites),
      },
    };
  });
  // The closed file's jobs hand their workers back only as they unwind.
  documents.onClose(() => setTimeout(() => jobs.releaseIdleWorkers()));
  connection.onShutdown(() => jobs.dispose());
  connection.listen();
}
