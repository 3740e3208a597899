import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { crashed, outOfMemory } from "../job-error";
import type { Platform, WorkerEvents, WorkerHandle } from "../platform";
import { JobRunner } from "../runner";

/** More would read larger files, and let a runaway job take more of the machine before it is ended. */
const FILE_HEAP_MEGABYTES = 768;
/** The search workers divide this among them, down to the least that one can work in. */
const SEARCH_HEAP_MEGABYTES = 640;
const LEAST_HEAP_MEGABYTES = 192;
/** Cofactoring recurses once for each of up to 2,048 inputs. */
const STACK_MEGABYTES = 16;

interface NodeRunnerSettings {
  /** By default, the cores. */
  readonly threads?: number;
  /** By default `worker.js` beside the running bundle. */
  readonly workerPath?: string;
}

export function createNodeRunner(settings?: NodeRunnerSettings): JobRunner {
  return new JobRunner(nodePlatform(settings));
}

export function nodePlatform(settings: NodeRunnerSettings = {}): Platform {
  const { threads = availableParallelism(), workerPath = join(__dirname, "worker.js") } = settings;
  const searchHeap = Math.max(LEAST_HEAP_MEGABYTES, Math.floor(SEARCH_HEAP_MEGABYTES / threads));
  return {
    threads,
    spawn: (role, events) => spawnThread(workerPath, role === "file" ? FILE_HEAP_MEGABYTES : searchHeap, events),
  };
}

function spawnThread(path: string, heapMegabytes: number, events: WorkerEvents): WorkerHandle {
  const worker = new Worker(path, {
    // The host's flags, such as a debugger's port or --input-type, are not meant for the worker.
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, stackSizeMb: STACK_MEGABYTES },
  });
  worker.on("message", events.onReply);
  worker.on("messageerror", (error) => events.onDeath(crashed(error.message)));
  worker.on("error", (error: NodeJS.ErrnoException) => {
    events.onDeath(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : crashed(error.message.split("\n")[0]));
  });
  worker.on("exit", (code) => events.onDeath(crashed(`it ended with code ${code}`)));
  return {
    post: (request) => worker.postMessage(request),
    keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}
