import type { Fit } from "../devices/fit";
import { joinEstimate } from "../synthesis/estimate/join";
import type { Estimate } from "../synthesis/estimate/types";
import type { Options } from "../synthesis/core/options";
import { minimize } from "./minimize";
import type { Platform } from "./platform";
import { WorkerPool, type Crew } from "./pool";
import { Turnstile } from "./turnstile";
import type { EstimateControl, JobControl, MinimizeControl, MinimizeResult, Verdict } from "./types";

/** Twenty files opened together must not start forty workers. A minimization waits for none of these, nor they for it. */
const QUERIES_AT_ONCE = 2;

/** Runs every long computation on workers. A job that has no result rejects with a `JobError`, and the runner serves on. */
export class JobRunner {
  private readonly pool: WorkerPool;
  private readonly queries = new Turnstile(QUERIES_AT_ONCE);

  constructor(private readonly platform: Platform) {
    this.pool = new WorkerPool(platform);
  }

  minimize(text: string, options: Options, control: MinimizeControl = {}): Promise<MinimizeResult> {
    const { signal, threads = this.platform.threads } = control;
    return this.pool.withCrew(signal, (crew) => minimize(crew, threads, text, options, control));
  }

  estimate(text: string, { output, signal, onFindings }: EstimateControl = {}): Promise<Estimate> {
    return this.query(signal, async (crew) => {
      const first = crew.hire("file");
      const second = this.platform.threads > 1 ? crew.hire("file") : first;
      const xorHalf = first.call("estimateXorHalf", { text, output }, { onFindings });
      const andHalf = second.call("estimateAndHalf", { text, output });
      // Both refuse a file with an error, but only the first tells the findings, so its answer comes first.
      andHalf.catch(() => {});
      return joinEstimate(await xorHalf, await andHalf);
    });
  }

  /** Whether the result agrees with the specification wherever that cares. Signals pair up by position. */
  verify(specificationText: string, resultText: string, { signal, onFindings }: JobControl = {}): Promise<Verdict> {
    return this.query(signal, (crew) =>
      crew.hire("file").call("verify", { specificationText, resultText }, { onFindings }),
    );
  }

  fit(text: string, deviceId: string, { signal, onFindings }: JobControl = {}): Promise<Fit> {
    return this.query(signal, (crew) => crew.hire("file").call("fit", { text, deviceId }, { onFindings }));
  }

  /** Ends the workers that wait for a next job. Left alone, they end by themselves within minutes. */
  releaseIdleWorkers(): void {
    this.pool.releaseIdle();
  }

  /** Cancels every job and ends every worker. */
  dispose(): void {
    this.pool.dispose();
  }

  private query<T>(signal: AbortSignal | undefined, job: (crew: Crew) => Promise<T>): Promise<T> {
    return this.pool.withCrew(signal, (crew) => this.queries.pass(crew.signal, () => job(crew)));
  }
}
