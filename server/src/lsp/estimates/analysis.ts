import type { Fit } from "../../devices/fit";
import { isJobError } from "../../jobs/job-error";
import type { JobRunner } from "../../jobs/runner";
import type { EstimateState, Insight } from "../../language/insight";
import { messageOf } from "../../language/plain-text";
import { settingsCaveat } from "../../language/rewrites";
import type { EditorSettings } from "../../language/settings";
import type { Options } from "../../synthesis/core/options";
import { Ledger } from "../../synthesis/estimate/ledger";
import { Refinement } from "../../synthesis/estimate/refinement";
import type { PartialEstimate } from "../../synthesis/estimate/types";
import type { HeadStart } from "../../synthesis/portfolio/portfolio";

/** One text is refined for this long in all. It is about what one worker needs to give each row its turn. */
const REFINING_SECONDS = 35;

/** What has been found out about a text. It outlives the analysis, for an undo or a twin. */
export class Knowledge {
  /** The finished estimates, by output. The whole design is `undefined`. */
  readonly estimates = new Map<number | undefined, PartialEstimate>();
  /** The forms behind the whole design's. */
  ledger?: Ledger;
  secondsToRefine = REFINING_SECONDS;
}

export interface AnalysisSetup {
  readonly jobs: Pick<JobRunner, "sketch" | "refine" | "fit">;
  readonly text: string;
  readonly outputs: number;
  readonly settings: EditorSettings;
  readonly knowledge: Knowledge;
  onNews(): void;
  onFailure(message: string): void;
}

/** The background work on one version of one document. An edit drops it. */
export class Analysis implements Insight {
  fit?: Fit;
  private readonly dropped = new AbortController();
  private readonly runs = new Map<number | undefined, Promise<void>>();
  /** Estimates that are under way, and those that failed: a crash may not happen again, so it is not remembered. */
  private readonly unfinished = new Map<number | undefined, EstimateState>();
  private readonly sketched = new Ledger();
  private refinement?: Refinement;
  private readonly caveat?: string;

  constructor(private readonly setup: AnalysisSetup) {
    this.caveat = settingsCaveat(setup.settings);
  }

  get isDropped(): boolean {
    return this.dropped.signal.aborted;
  }

  get ledger(): Ledger | undefined {
    return this.setup.knowledge.ledger;
  }

  get isSketching(): boolean {
    return this.runs.has(undefined) && !this.ledger && this.stateOf().state !== "failed";
  }

  get wantsRefining(): boolean {
    const { settings, knowledge } = this.setup;
    const { enabled, refine } = settings.estimates;
    return enabled && refine && !!knowledge.ledger?.builtRows.length && knowledge.secondsToRefine > 0;
  }

  /** From the rows that have arrived, even while others are under way. */
  headStart(options: Options): HeadStart | undefined {
    return (this.ledger ?? this.sketched).headStart(options);
  }

  /** Asking for an output starts its estimate. The whole design's waits for `start`, that is, for a pause in typing. */
  estimate(output?: number): EstimateState {
    const { settings, outputs } = this.setup;
    if (!settings.estimates.enabled) return { state: "off" };
    const part = outputs === 1 ? undefined : output;
    if (part !== undefined) void this.sketch(part);
    return this.stateOf(part);
  }

  /** As `estimate`, but it starts nothing, and tells what is known even where estimates are turned off. */
  stateOf(output?: number): EstimateState {
    const estimate = this.setup.knowledge.estimates.get(output);
    if (!estimate) return this.unfinished.get(output) ?? { state: "pending" };
    const activity = output === undefined && this.wantsRefining ? "refining" : "done";
    return { state: "known", estimate, activity, caveat: this.caveat };
  }

  async start(): Promise<void> {
    await Promise.all([this.findFit(), this.setup.settings.estimates.enabled && this.sketch()]);
  }

  /** Resolves once every row has a figure, the estimate has failed, or the analysis is dropped. */
  sketch(output?: number, threads?: number): Promise<void> {
    const run = this.runs.get(output) ?? this.runSketch(output, threads);
    this.runs.set(output, run);
    return run;
  }

  /** Refines on one worker, until `pause` or until nothing is left to do. */
  async refine(pause: AbortSignal): Promise<void> {
    const { jobs, text, knowledge, onNews, onFailure } = this.setup;
    const ledger = knowledge.ledger!;
    const onRows = (rows: PartialEstimate): void => {
      if (JSON.stringify(rows) === JSON.stringify(knowledge.estimates.get(undefined))) return;
      knowledge.estimates.set(undefined, rows);
      onNews();
    };
    const started = performance.now();
    try {
      this.refinement ??= new Refinement(ledger);
      onRows(ledger.estimate);
      const control = { signal: pause, threads: 1, time: knowledge.secondsToRefine, onRows, onWarning: onFailure };
      await jobs.refine(text, this.refinement, control);
    } catch (error) {
      knowledge.secondsToRefine -= (performance.now() - started) / 1000;
      if (isJobError(error, "cancelled")) return;
      onFailure(`The estimate is not refined further. ${messageOf(error)}`);
    }
    knowledge.secondsToRefine = 0;
    this.refinement = undefined;
    onNews();
  }

  drop(): void {
    this.dropped.abort();
  }

  private async runSketch(output?: number, threads?: number): Promise<void> {
    const { jobs, text, knowledge, onNews, onFailure } = this.setup;
    if (knowledge.estimates.has(output)) return;
    const tell = (): void => void (output === undefined && !this.isDropped && onNews());
    const onRows = (estimate: PartialEstimate): void => {
      this.unfinished.set(output, { state: "known", estimate, activity: "sketching" });
      tell();
    };
    try {
      const sketched = output === undefined ? this.sketched : new Ledger();
      await jobs.sketch(text, sketched, { output, threads, onRows, signal: this.dropped.signal });
      const ledger = output === undefined ? (knowledge.ledger ??= sketched) : sketched;
      knowledge.estimates.set(output, ledger.estimate);
    } catch (error) {
      if (isJobError(error, "cancelled")) return;
      this.unfinished.set(output, { state: "failed", reason: messageOf(error) });
      onFailure(`The estimate failed. ${messageOf(error)}`);
    }
    tell();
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
