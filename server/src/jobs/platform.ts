import type { JobError } from "./job-error";
import type { Request } from "./protocol";
import type { Reply } from "./reply";

/** A `file` worker reads, writes and proves whole files. A `search` worker holds only cubes, and gets less memory. */
export type WorkerRole = "file" | "search";

export interface WorkerEvents {
  onReply(reply: Reply): void;
  /** The worker is gone. It may be called more than once, and after `terminate`. */
  onDeath(error: JobError): void;
}

export interface WorkerHandle {
  post(request: Request): void;
  /** Whether this worker keeps the process running. */
  keepAlive?(keep: boolean): void;
  terminate(): void;
}

/** All that the jobs layer needs of Node or of a browser. */
export interface Platform {
  /** How many workers search at once. */
  readonly threads: number;
  spawn(role: WorkerRole, events: WorkerEvents): WorkerHandle;
}
