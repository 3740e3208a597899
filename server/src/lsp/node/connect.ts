import { createConnection } from "vscode-languageserver/node";
import type { JobRunner } from "../../jobs/runner";
import { withLifecycle } from "../lifecycle";
import { serve } from "../server";

export function connect(jobs: JobRunner): void {
  serve(withLifecycle(createConnection), jobs);
}
