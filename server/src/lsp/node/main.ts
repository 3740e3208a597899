// The server as a process. Its arguments choose the transport: --stdio or --node-ipc.
// The same script serves as its workers, so that the extension holds the synthesis code once less.
import { isMainThread } from "node:worker_threads";
import { compileLessEagerly } from "../../jobs/node/compiler";
import { createNodeRunner } from "../../jobs/node/runner";

if (isMainThread) {
  compileLessEagerly();
  const jobs = createNodeRunner({ workerPath: __filename });
  // The first worker starts while the protocol's code loads, which no worker needs.
  jobs.warmUp();
  void import("./connect").then(({ connect }) => connect(jobs));
} else void import("../../jobs/node/worker");
