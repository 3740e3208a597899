import type { Design } from "../logic/design";
import type { Options } from "../synthesis/core/options";
import type { Portfolio } from "../synthesis/portfolio/portfolio";
import { isOpening, type Task } from "../synthesis/portfolio/task";
import { isJobError, type JobError } from "./job-error";
import type { Lease } from "./pool";
import type { Thread } from "./thread";

/** The search goes on past a lost worker, but not past this many. */
const MOST_FAILURES = 3;

interface SearchEvents {
  /** The portfolio has taken something in, or has finished. */
  onChange(): void;
  /** A task was lost, and the search goes on without it. */
  onLoss(error: JobError): void;
  /** The search cannot go on. */
  onFailure(error: unknown): void;
}

/** Keeps up to `threads` workers busy with a portfolio's tasks. */
export class SearchWorkers {
  /** No further task is begun. */
  isOver = false;
  private readonly free: Thread[] = [];
  private readonly busy = new Map<Thread, Task>();
  private readonly loaded = new Set<Thread>();
  private failures = 0;

  constructor(
    private readonly lease: Lease,
    private readonly threads: number,
    private readonly portfolio: Portfolio,
    private readonly options: Options,
    private readonly events: SearchEvents,
  ) {
    // It starts up while the file is being read.
    this.free.push(lease.acquire("search"));
  }

  dispatch(design: Design): void {
    while (!this.isOver && this.busy.size < this.threads) {
      const task = this.portfolio.next();
      if (!task) break;
      this.run(this.free.pop() ?? this.lease.acquire("search"), task, design).catch(this.events.onFailure);
    }
    this.events.onChange();
  }

  /** Ends the workers that are still at a task, which frees their cores for the proof. */
  stop(): void {
    this.isOver = true;
    for (const thread of this.busy.keys()) thread.end();
  }

  get isAtFirstTask(): boolean {
    return [...this.busy.values()].some(({ id }) => id === 0);
  }

  stopAllButFirstTask(): void {
    this.isOver = true;
    for (const [thread, { id }] of this.busy) if (id > 0) thread.end();
  }

  private async run(thread: Thread, task: Task, design: Design): Promise<void> {
    const { portfolio, options, events } = this;
    this.busy.set(thread, task);
    const loading = this.loaded.has(thread) ? undefined : thread.call("load", design);
    this.loaded.add(thread);
    const running = thread.call(
      "runTask",
      { task, options },
      {
        onForm(form) {
          portfolio.offer(form);
          events.onChange();
        },
      },
    );
    try {
      const [result] = await Promise.all([running, loading]);
      portfolio.absorb(task, result);
      this.free.push(thread);
    } catch (error) {
      if (this.isOver && isJobError(error, "cancelled")) return;
      // The opening tasks are those that are bound to give a form.
      if (!isJobError(error, "worker-failed") || isOpening(task) || ++this.failures === MOST_FAILURES) throw error;
      events.onLoss(error);
      portfolio.absorb(task, { steps: 0 });
    }
    this.busy.delete(thread);
    this.dispatch(design);
  }
}
