import type { WorkerEvents, WorkerHandle } from "../platform";
import type { Request } from "../protocol";
import type { Reply } from "../reply";
import { serveRequests } from "../worker/serve";
import { runWithin } from "./run-within";

type Spawn = (events: WorkerEvents) => WorkerHandle;

/**
 * A worker that serves on the caller's thread, since a short job takes less time than a thread takes to start.
 * A call that outlasts `milliseconds`, meets a Ctrl-C or crashes is broken off, and a real worker takes over.
 */
export class InlineWorker implements WorkerHandle {
  private readonly replies: Reply[] = [];
  private readonly serve: (request: Request) => void;
  private waiting: Request[] = [];
  /** The call that gave this worker its file or its problem. */
  private setUp?: Request;
  private successor?: WorkerHandle;

  constructor(
    private readonly milliseconds: () => number,
    private readonly events: WorkerEvents,
    private readonly spawn: Spawn,
    server = serveRequests,
  ) {
    this.serve = server((reply) => this.replies.push(reply));
  }

  post(request: Request): void {
    if (this.successor) return this.successor.post(request);
    // As between threads, the search gets a copy, and cannot change what its result is proved against.
    this.waiting.push(structuredClone(request));
    setImmediate(() => this.serveNext());
  }

  keepAlive(keep: boolean): void {
    this.successor?.keepAlive?.(keep);
  }

  terminate(): void {
    this.waiting = [];
    this.successor?.terminate();
  }

  private serveNext(): void {
    const request = this.waiting.shift();
    if (!request) return;
    if (request === "forget") {
      this.setUp = undefined;
      return this.serve(request);
    }
    const ending = runWithin(this.milliseconds(), () => this.serve(request));
    const replies = this.replies.splice(0);
    const last = replies.at(-1);
    const isAnswered = last?.kind === "value" || (last?.kind === "error" && last.errorKind !== "worker-failed");
    if (ending !== "done" || !isAnswered) this.handOver(request);
    else if (request.name === "open" || request.name === "load") this.setUp = request;
    // A task's value holds the best of its forms, and the successor tells the findings again.
    const isNews = ({ kind }: Reply): boolean => (kind === "form" ? !!this.successor : !this.successor);
    for (const reply of replies.filter(isNews)) this.events.onReply(reply);
    if (ending === "interrupted" && !process.emit("SIGINT")) process.kill(process.pid, "SIGINT");
  }

  private handOver(request: Request): void {
    const { setUp, events } = this;
    let isRepeating = setUp !== undefined;
    this.successor = this.spawn({
      onDeath: events.onDeath,
      onReply(reply) {
        if (!isRepeating || reply.kind === "error") events.onReply(reply);
        else if (reply.kind === "value") isRepeating = false;
      },
    });
    for (const each of [setUp, request, ...this.waiting.splice(0)]) if (each) this.successor.post(each);
  }
}
