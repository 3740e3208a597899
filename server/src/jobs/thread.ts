import { cancelled, JobError } from "./job-error";
import type { Platform, WorkerHandle, WorkerRole } from "./platform";
import type { Argument, CallName, Value } from "./protocol";
import type { Listeners, Reply } from "./reply";

interface PendingCall extends Listeners {
  resolve(value: unknown): void;
  reject(error: JobError): void;
}

/** One worker, as calls that it answers in order. */
export class Thread {
  private readonly handle: WorkerHandle;
  private readonly pending: PendingCall[] = [];
  private death?: JobError;

  constructor(
    platform: Platform,
    readonly role: WorkerRole,
  ) {
    this.handle = platform.spawn(role, {
      onReply: (reply) => this.receive(reply),
      onDeath: (error) => this.end(error),
    });
  }

  get isAlive(): boolean {
    return !this.death;
  }

  get isBusy(): boolean {
    return this.pending.length > 0;
  }

  call<Name extends CallName>(
    name: Name,
    argument: Argument<Name>,
    { onForm, onFindings }: Listeners = {},
  ): Promise<Value<Name>> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.handle.post({ name, argument });
      this.pending.push({ resolve, reject, onForm, onFindings });
    });
  }

  /** Has the worker drop its job's data, and lets the process end without it. */
  rest(): void {
    this.handle.post("forget");
    this.handle.keepAlive?.(false);
  }

  wake(): void {
    this.handle.keepAlive?.(true);
  }

  end(reason = cancelled()): void {
    if (this.death) return;
    this.death = reason;
    this.handle.terminate();
    for (const call of this.pending.splice(0)) call.reject(reason);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "form") return this.pending[0]?.onForm?.(reply.form);
    if (reply.kind === "findings") return this.pending[0]?.onFindings?.(reply.findings, reply.file);
    if (reply.kind === "value") return this.pending.shift()?.resolve(reply.value);
    const error = new JobError(reply.errorKind, reply.message);
    // After an unforeseen exception, the worker's caches cannot be trusted.
    if (error.kind === "worker-failed") this.end(error);
    else this.pending.shift()?.reject(error);
  }
}
