import { cancelled } from "./job-error";

/** Lets a few pieces of work run at once, and the others in their order of arrival. */
export class Semaphore {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await this.waitForTurn(signal);
    try {
      return await work();
    } finally {
      const [admitNext] = this.waiting;
      if (this.waiting.delete(admitNext)) admitNext();
      else this.free++;
    }
  }

  private waitForTurn(signal: AbortSignal): Promise<void> {
    return new Promise((admit, reject) => {
      this.waiting.add(admit);
      signal.addEventListener("abort", () => this.waiting.delete(admit) && reject(cancelled()));
    });
  }
}
