import type { Fit } from "../devices/fit";
import type { Options } from "../synthesis/core/options";
import { joinEstimate } from "../synthesis/estimate/join";
import type { Estimate } from "../synthesis/estimate/types";
import { Minimization } from "./minimize";
import type { Platform } from "./platform";
import { WorkerPool, type Lease } from "./pool";
import type { Argument, Value } from "./protocol";
import { Semaphore } from "./semaphore";
import type { EstimateControl, JobControl, MinimizeControl, MinimizeResult, Verdict } from "./types";

/** The calls that take texts and give their whole answer. */
export type TextCall = "export" | "import" | "compare" | "format" | "rename" | "changeColumns" | SetCall;
type SetCall = "outline" | "table" | "listSet" | "partition" | "setDifferences";

/** Twenty files opened together must not start forty workers. A minimization waits for none of these, nor they for it. */
const QUERIES_AT_ONCE = 2;

/** Runs every long computation on workers. A job that has no result rejects with a `JobError`, and the runner serves on. */
export class JobRunner {
  private readonly pool: WorkerPool;
  private readonly queries = new Semaphore(QUERIES_AT_ONCE);

  constructor(private readonly platform: Platform) {
    this.pool = new WorkerPool(platform);
  }

  minimize(text: string, options: Options, control: MinimizeControl = {}): Promise<MinimizeResult> {
    const { signal, threads = this.platform.threads } = control;
    return this.pool.withLease(signal, (lease) => new Minimization(lease, threads, text, options, control).run());
  }

  estimate(text: string, { output, signal, onFindings }: EstimateControl = {}): Promise<Estimate> {
    return this.query(signal, async (lease) => {
      const first = lease.acquire("file");
      const second = this.platform.threads > 1 ? lease.acquire("file") : first;
      const xorSketches = first.call("sketchXorForms", { text, output }, { onFindings });
      const andSketches = second.call("sketchAndForms", { text, output });
      // Both refuse a file with an error, but only the first tells the findings, so its answer comes first.
      andSketches.catch(() => {});
      return joinEstimate(await xorSketches, await andSketches);
    });
  }

  /** Whether the result agrees with the specification wherever that cares. Signals pair up by position. */
  verify(specificationText: string, resultText: string, { signal, onFindings }: JobControl = {}): Promise<Verdict> {
    return this.query(signal, (lease) =>
      lease.acquire("file").call("verify", { specificationText, resultText }, { onFindings }),
    );
  }

  fit(text: string, deviceId: string, { signal, onFindings }: JobControl = {}): Promise<Fit> {
    return this.query(signal, (lease) => lease.acquire("file").call("fit", { text, deviceId }, { onFindings }));
  }

  /** The user waits for these, so they do not queue behind estimates. */
  run<Name extends TextCall>(name: Name, argument: Argument<Name>, control: JobControl = {}): Promise<Value<Name>> {
    const { signal, onFindings } = control;
    return this.pool.withLease(signal, (lease) => lease.acquire("file").call(name, argument, { onFindings }));
  }

  /** Ends the workers that wait for a next job. Left alone, they end by themselves within minutes. */
  releaseIdleWorkers(): void {
    this.pool.releaseIdle();
  }

  /** Cancels every job and ends every worker. */
  dispose(): void {
    this.pool.dispose();
  }

  private query<T>(signal: AbortSignal | undefined, job: (lease: Lease) => Promise<T>): Promise<T> {
    return this.pool.withLease(signal, (lease) => this.queries.run(lease.signal, () => job(lease)));
  }
}
