import { cancelled } from "./job-error";
import type { Platform, WorkerRole } from "./platform";
import { Thread } from "./thread";

/**
 * A worker that has run is several times faster at first than a new one, so it waits this long for the next job.
 * Those that estimate must outlast the pauses of someone who is editing.
 */
const IDLE_MILLISECONDS: Readonly<Record<WorkerRole, number>> = { file: 180_000, search: 15_000 };

/** The workers of one job. All are taken back when it ends. */
export interface Lease {
  /** Aborted when the job is cancelled or over. Calls that are under way then reject. */
  readonly signal: AbortSignal;
  acquire(role: WorkerRole): Thread;
  /** Whether `acquire` would start no new worker. */
  hasIdle(role: WorkerRole): boolean;
}

export class WorkerPool {
  private readonly idle = new Map<Thread, ReturnType<typeof setTimeout>>();
  private readonly jobs = new Set<() => void>();
  private isDisposed = false;

  constructor(private readonly platform: Platform) {}

  async withLease<T>(signal: AbortSignal | undefined, job: (lease: Lease) => Promise<T>): Promise<T> {
    if (this.isDisposed || signal?.aborted) throw cancelled();
    const over = new AbortController();
    const leased: Thread[] = [];
    const release = (): void => {
      over.abort();
      for (const thread of leased.splice(0)) this.takeBack(thread);
    };
    const acquire = (role: WorkerRole): Thread => {
      if (over.signal.aborted) throw cancelled();
      const thread = this.takeIdle(role) ?? new Thread(this.platform, role);
      leased.push(thread);
      return thread;
    };
    this.jobs.add(release);
    signal?.addEventListener("abort", release);
    try {
      const result = await job({ signal: over.signal, acquire, hasIdle: (role) => this.idleThreads(role).length > 0 });
      if (over.signal.aborted) throw cancelled();
      return result;
    } finally {
      signal?.removeEventListener("abort", release);
      this.jobs.delete(release);
      release();
    }
  }

  /** Starts a worker ahead of the first job, which then need not wait for it. */
  warmUp(role: WorkerRole): void {
    if (!this.isDisposed) this.takeBack(new Thread(this.platform, role));
  }

  dispose(): void {
    this.isDisposed = true;
    for (const release of this.jobs) release();
    this.releaseIdle();
  }

  releaseIdle(): void {
    for (const thread of this.idle.keys()) this.retire(thread);
  }

  private idleThreads(role: WorkerRole): Thread[] {
    return [...this.idle.keys()].filter((thread) => thread.role === role && thread.isAlive);
  }

  private takeIdle(role: WorkerRole): Thread | undefined {
    const thread = this.idleThreads(role).at(0);
    if (!thread) return undefined;
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    thread.wake();
    return thread;
  }

  /** Synthesis never looks up from its work, so a busy worker can only be ended. */
  private takeBack(thread: Thread): void {
    const isSpare = this.idleThreads(thread.role).length >= this.platform.threads;
    if (thread.isBusy || !thread.isAlive || isSpare) return thread.end();
    thread.rest();
    const timer = setTimeout(() => this.retire(thread), IDLE_MILLISECONDS[thread.role]);
    // A browser's timers are numbers, and keep nothing alive.
    timer.unref?.();
    this.idle.set(thread, timer);
  }

  private retire(thread: Thread): void {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    thread.end();
  }
}
