import { isJobError } from "./job-error";
import type { Lease } from "./pool";
import type { Argument } from "./protocol";
import type { Listeners } from "./reply";
import type { Thread } from "./thread";
import type { Opened } from "./worker/calls";
import type { Written } from "./worker/write-proved";

/** The workers that hold the source file. There is one, unless it is busy or has died. */
export class FileWorkers {
  private readonly threads: Thread[] = [];

  constructor(
    private readonly lease: Lease,
    private readonly request: Argument<"open">,
  ) {}

  get isBusy(): boolean {
    return this.threads.some((thread) => thread.isBusy);
  }

  open(listeners?: Listeners): Promise<Opened> {
    const thread = this.lease.acquire("file");
    this.threads.unshift(thread);
    return thread.call("open", this.request, listeners);
  }

  /** A worker that dies must not take a found form with it, so another tries once more. */
  async write(request: Argument<"write">): Promise<Written> {
    try {
      return await this.attempt(request);
    } catch (error) {
      if (!isJobError(error, "worker-failed")) throw error;
      return this.attempt(request);
    }
  }

  private async attempt(request: Argument<"write">): Promise<Written> {
    const ready = this.threads.find((thread) => thread.isAlive && !thread.isBusy);
    const opening = ready ? undefined : this.open();
    const [value] = await Promise.all([(ready ?? this.threads[0]).call("write", request), opening]);
    return value;
  }
}
