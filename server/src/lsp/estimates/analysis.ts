import type { Fit } from "../../devices/fit";
import { isJobError } from "../../jobs/job-error";
import type { JobRunner } from "../../jobs/runner";
import type { EstimateState, Insight } from "../../language/insight";
import { messageOf } from "../../language/plain-text";
import type { EditorSettings } from "../../language/settings";

/** Keyed by output; the whole design is `undefined`. */
export type Estimates = Map<number | undefined, EstimateState>;

export interface AnalysisSetup {
  readonly jobs: Pick<JobRunner, "estimate" | "fit">;
  readonly text: string;
  readonly outputs: number;
  readonly settings: EditorSettings;
  /** The finished estimates of this text, which outlive the analysis. */
  readonly finished: Estimates;
  onNews(): void;
  onFailure(message: string): void;
}

/** The background work on one version of one document. An edit drops it. */
export class Analysis implements Insight {
  fit?: Fit;
  private readonly dropped = new AbortController();
  private readonly runs = new Map<number | undefined, Promise<EstimateState>>();
  /** A crash may not happen again, so a failure is not cached by content. */
  private readonly failed: Estimates = new Map();

  constructor(private readonly setup: AnalysisSetup) {}

  get isDropped(): boolean {
    return this.dropped.signal.aborted;
  }

  /** Asking for an output starts its estimate. The whole design's waits for `start`, that is, for a pause in typing. */
  estimate(output?: number): EstimateState {
    const { settings, outputs } = this.setup;
    if (!settings.estimates.enabled) return { state: "off" };
    const part = outputs === 1 ? undefined : output;
    if (part !== undefined) void this.awaitEstimate(part);
    return this.stateOf(part);
  }

  async start(): Promise<void> {
    await Promise.all([this.findFit(), this.setup.settings.estimates.enabled && this.awaitEstimate()]);
  }

  /** Still `pending` if the analysis is dropped first. */
  awaitEstimate(output?: number): Promise<EstimateState> {
    const run = this.runs.get(output) ?? this.runEstimate(output);
    this.runs.set(output, run);
    return run;
  }

  drop(): void {
    this.dropped.abort();
  }

  private stateOf(output?: number): EstimateState {
    return this.setup.finished.get(output) ?? this.failed.get(output) ?? { state: "pending" };
  }

  private async runEstimate(output?: number): Promise<EstimateState> {
    const { jobs, text, finished, onNews, onFailure } = this.setup;
    if (finished.has(output)) return this.stateOf(output);
    try {
      const estimate = await jobs.estimate(text, { output, signal: this.dropped.signal });
      finished.set(output, { state: "done", estimate });
    } catch (error) {
      if (isJobError(error, "cancelled")) return this.stateOf(output);
      this.failed.set(output, { state: "failed", reason: messageOf(error) });
      onFailure(`The estimate failed. ${messageOf(error)}`);
    }
    if (output === undefined && !this.isDropped) onNews();
    return this.stateOf(output);
  }

  private async findFit(): Promise<void> {
    const { jobs, text, settings, onNews, onFailure } = this.setup;
    if (!settings.device) return;
    try {
      this.fit = await jobs.fit(text, settings.device.id, { signal: this.dropped.signal });
      if (!this.isDropped) onNews();
    } catch (error) {
      if (!isJobError(error, "cancelled")) onFailure(`The fit could not be checked. ${messageOf(error)}`);
    }
  }
}
