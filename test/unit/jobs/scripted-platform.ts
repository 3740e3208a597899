import { crashed } from "../../../server/src/jobs/job-error";
import { JobRunner } from "../../../server/src/jobs/runner";
import { serveRequests } from "../../../server/src/jobs/worker/serve";

/**
 * A platform whose workers run in this thread. `script(request, worker)` sees each request first. It returns true to
 * answer it itself, through `worker.reply`, `worker.die` or never.
 */
export function scriptedPlatform(script = () => false, threads = 2) {
  const workers = [];
  const spawn = (role, events) => {
    const worker = {
      role,
      isAlive: true,
      keepsAlive: true,
      reply: (reply) => worker.isAlive && events.onReply(structuredClone(reply)),
      die: (error = crashed("as scripted")) => events.onDeath(error),
      serve: serveRequests((reply) => worker.reply(reply)),
    };
    workers.push(worker);
    return {
      post(request) {
        const copy = structuredClone(request);
        setImmediate(() => worker.isAlive && !script(copy, worker) && worker.serve(copy));
      },
      keepAlive: (keep) => (worker.keepsAlive = keep),
      terminate: () => (worker.isAlive = false),
    };
  };
  return { platform: { threads, spawn }, workers, living: () => workers.filter((each) => each.isAlive) };
}

export function scriptedRunner(script = undefined, threads = undefined) {
  const { platform, ...rest } = scriptedPlatform(script, threads);
  return { runner: new JobRunner(platform), ...rest };
}
