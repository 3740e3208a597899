import type { Fit } from "../devices/fit";
import type { Options } from "../synthesis/core/options";
import { Ledger } from "../synthesis/estimate/ledger";
import { Refinement } from "../synthesis/estimate/refinement";
import type { Estimate } from "../synthesis/estimate/types";
import { refineRows, sketchRows } from "./estimate";
import { Minimization } from "./minimize";
import type { Platform } from "./platform";
import { WorkerPool, type Lease } from "./pool";
import type { Argument, Value } from "./protocol";
import { Semaphore } from "./semaphore";
import { resolveSettings } from "./settings";
import type { BackgroundControl, EstimateControl, JobControl, MinimizeResult, RewriteControl, Verdict } from "./types";

/** The calls that take texts and give their whole answer. */
export type TextCall = "compile" | "export" | "import" | "compare" | "format" | "rename" | "changeColumns" | SetCall;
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

  minimize(text: string, options: Options, control: RewriteControl = {}): Promise<MinimizeResult> {
    const { signal, threads = this.platform.threads } = control;
    return this.pool.withLease(signal, (lease) => new Minimization(lease, threads, text, options, control).run());
  }

  async estimate(text: string, control: EstimateControl = {}): Promise<Estimate> {
    const { time } = resolveSettings({ time: control.time });
    const ledger = new Ledger();
    await this.sketch(text, ledger, control);
    if (time) await this.refine(text, new Refinement(ledger), control);
    return ledger.estimate;
  }

  /** The quick estimate: enters a form for each row. */
  sketch(text: string, ledger: Ledger, control: BackgroundControl): Promise<void> {
    const { signal, threads = this.platform.threads } = control;
    return this.query(signal, (lease) => sketchRows(lease, threads, text, ledger, control));
  }

  /** Searches on for `control.time`. A refinement that was cancelled or ran out of time can be taken up again. */
  refine(text: string, refinement: Refinement, control: BackgroundControl): Promise<void> {
    const { signal, threads = this.platform.threads } = control;
    return this.pool.withLease(signal, (lease) => refineRows(lease, threads, text, refinement, control));
  }

  /** Whether the result agrees with the specification wherever that cares. Two PLAs pair up by position. */
  verify(
    specificationText: string,
    resultText: string,
    control: JobControl & { device?: string } = {},
  ): Promise<Verdict> {
    const { signal, onFindings, device } = control;
    return this.query(signal, (lease) =>
      lease.acquire("file").call("verify", { specificationText, resultText, device }, { onFindings }),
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

  /** Starts the worker that the first estimate will use. */
  warmUp(): void {
    this.pool.warmUp("file");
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
