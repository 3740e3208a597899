// The server as a process. Its arguments choose the transport: --stdio or --node-ipc.
// The same script serves as its workers, so that the extension holds the synthesis code once less.
import { isMainThread } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node";
import { compileLessEagerly } from "../../jobs/node/compiler";
import { createNodeRunner } from "../../jobs/node/runner";
import { withLifecycle } from "../lifecycle";
import { serve } from "../server";

if (isMainThread) {
  compileLessEagerly();
  serve(withLifecycle(createConnection), createNodeRunner({ workerPath: __filename }));
} else void import("../../jobs/node/worker");
