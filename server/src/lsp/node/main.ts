// The server as a process. Its arguments choose the transport: --stdio or --node-ipc.
// The same script serves as its workers, so that the extension holds the synthesis code once less.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { compileLessEagerly } from "../../jobs/node/compiler";
import { nodePlatform } from "../../jobs/node/runner";
import type { Platform } from "../../jobs/platform";
import { JobRunner } from "../../jobs/runner";

function serverPlatform(): Platform {
  // The command line comes with a script for workers alone, which is shorter and starts sooner.
  const ownScript = join(__dirname, "worker.js");
  const { threads, spawn } = nodePlatform({ workerPath: existsSync(ownScript) ? ownScript : __filename });
  let spawned = 0;
  return {
    threads,
    spawn(role, events) {
      // A changed flag voids the bytecode of Node's own modules, so the first worker, and figure, come before it.
      if (++spawned === 2) compileLessEagerly();
      return spawn(role, events);
    },
  };
}

if (isMainThread) {
  const jobs = new JobRunner(serverPlatform());
  // The first worker starts while the protocol's code loads, which no worker needs.
  jobs.warmUp();
  void import("./connect").then(({ connect }) => connect(jobs));
} else void import("../../jobs/node/worker");
