import { FORMS, type Options } from "../synthesis/core/options";
import { Portfolio, type Best, type HeadStart } from "../synthesis/portfolio/portfolio";
import { FileWorkers } from "./file-workers";
import { cancelled, isJobError, JobError } from "./job-error";
import { closingMessage, headlineCost, isSaving, progressMessage } from "./messages";
import type { Lease } from "./pool";
import { Prover, type Proved } from "./prover";
import { SearchWorkers } from "./search-workers";
import type { MinimizeResult, RewriteControl, StopReason } from "./types";

// All in milliseconds.
/** The longest between two looks at the clock. */
const TICK = 20;
/** Progress is reported this often even when nothing improves. */
const PROGRESS_INTERVAL = 200;
/** A run that is over sooner than this needs only its last form proved. */
const FIRST_PROOF = 250;
/** A long file's own rows are slow to prove, and often beaten in about the time that they took to read. */
const LONG_FILE_WAIT = { readings: 2.5, shareOfTime: 0.4 };
/** A form of this cost is slow to prove too, so it waits as long for the first task, which is still improving it. */
const SLOW_TO_PROVE = 2000;
/** The proof of a finished two-level cover may run to this many times the limit. A slower one would outlast `sop` too. */
const TWO_LEVEL_OVERRUN = 1.5;
/** How long after the deadline or a stop the best form may still finish its proof. The promise is half a second. */
const GRACE = 280;
/** How long the last proof waits for the worker that is proving an older form, before another takes it on. */
const TURN_WAIT = 80;
/** The search ends this many lengths of the latest proof early: more loses search, and less the best form. */
const PROOF_RESERVE = 1.5;

/** Each worker makes its own tables of the function. This much text, times the workers, keeps a run under 1 GB. */
const CHARACTERS_IN_ALL_WORKERS = 20_000_000;
/** A worker with nothing to do takes the memory of this much text. */
const CHARACTERS_OF_IDLE_WORKER = 500_000;

export function mostThreads(text: string): number {
  return Math.max(2, Math.floor(CHARACTERS_IN_ALL_WORKERS / (text.length + CHARACTERS_OF_IDLE_WORKER)));
}

/** One run: read the file, search, prove. It owns the clock, which nothing below it ever sees. */
export class Minimization {
  private readonly started = performance.now();
  private readonly portfolio: Portfolio;
  private readonly files: FileWorkers;
  private readonly prover: Prover;
  private readonly searchers: SearchWorkers;
  private readonly warnings = new Set<string>();
  private failure?: unknown;
  private stoppedAt = Infinity;
  private reported: { at: number; best?: Best } = { at: -Infinity };
  private wake = (): void => {};

  constructor(
    private readonly lease: Lease,
    threads: number,
    text: string,
    private readonly options: Options,
    private readonly control: RewriteControl,
  ) {
    const onChange = (): void => this.wake();
    this.portfolio = new Portfolio(options);
    this.files = new FileWorkers(lease, { text, form: options.form });
    this.prover = new Prover(this.files, options, onChange);
    this.searchers = new SearchWorkers(lease, Math.min(threads, mostThreads(text)), this.portfolio, options, {
      onChange,
      onLoss: (error) => this.warnings.add(`${error.message} The search went on without its task.`),
      onFailure: (error) => {
        this.failure ??= error;
        onChange();
      },
    });
    lease.signal.addEventListener("abort", onChange);
  }

  async run(): Promise<MinimizeResult> {
    const { portfolio, options } = this;
    this.reportProgress();
    const { design, losses, ...sizeOfFile } = await this.files.open({ onFindings: this.control.onFindings });
    this.searchers.dispatch(design);
    if (this.control.headStart) await this.adopt(this.control.headStart);
    const stopReason = await this.search();
    const { isBest, text, figures, cost, warnings } = await this.conclude();
    const { twoLevel, lowerBound } = portfolio;
    const minimal = stopReason === "minimal" && isBest;
    const outcome = {
      ...sizeOfFile,
      twoLevel,
      figures,
      cost,
      minimal,
      lowerBound: minimal ? cost.value : lowerBound || undefined,
      stopReason,
    };
    return {
      text,
      losses,
      ...outcome,
      isSaving: isSaving(outcome, options),
      steps: portfolio.stepsSpent,
      seconds: this.elapsed / 1000,
      message: closingMessage(outcome, options),
      warnings: [...this.warnings, ...warnings],
    };
  }

  private get elapsed(): number {
    return performance.now() - this.started;
  }

  private get deadline(): number {
    return Math.min(1000 * (this.portfolio.timeLimit ?? Infinity), this.hardDeadline);
  }

  private get hardDeadline(): number {
    return 1000 * (this.control.mostSeconds ?? Infinity);
  }

  /** Only once it is proved: as the best form, one that cannot be would hide all that the search could fall back on. */
  private async adopt(headStart: HeadStart): Promise<void> {
    const { prover } = this;
    prover.consider(headStart.form);
    prover.proveNow();
    while (prover.isPending) await this.nextEvent();
    if (prover.proved) this.portfolio.adopt(headStart);
  }

  private async search(): Promise<StopReason> {
    const { readings, shareOfTime } = LONG_FILE_WAIT;
    const firstProof = Math.max(FIRST_PROOF, Math.min(readings * this.elapsed, shareOfTime * this.deadline));
    for (;;) {
      await this.nextEvent();
      const { best } = this.portfolio;
      if (best) this.prover.consider(best.form);
      const reason = this.reasonToEnd();
      if (reason) {
        this.searchers.stop();
        return reason;
      }
      if (best && this.isClosing) {
        this.searchers.stopAllButFirstTask();
        if (!this.files.isBusy) this.prover.proveNow();
      } else if (best) {
        const isPassing = best.cost[0] >= SLOW_TO_PROVE && this.searchers.isAtFirstTask;
        if (this.elapsed >= (isPassing ? shareOfTime * this.deadline : firstProof))
          this.prover.proveAhead(best.cost[0]);
      }
    }
  }

  /** Neither the deadline nor a stop ends a search that has no form yet. */
  private reasonToEnd(): StopReason | undefined {
    const { failure, portfolio } = this;
    if (failure) {
      if (!portfolio.best || !isJobError(failure, "worker-failed")) throw failure;
      this.warnings.add(`${failure.message} The search ended early, with the best form that it had.`);
      return "worker-failed";
    }
    if (portfolio.stopReason || !portfolio.best) return portfolio.stopReason;
    if (this.stoppedAt < Infinity) return "stopped";
    // The first task of a large table may yet end in time for a proof, and all other forms are then far worse.
    return this.elapsed >= this.deadline || (this.isClosing && !this.searchers.isAtFirstTask) ? "time" : undefined;
  }

  /** The time that is left is about what a proof takes. */
  private get isClosing(): boolean {
    if (this.searchers.isOver) return true;
    const reserve = Math.max(0, PROOF_RESERVE * this.prover.milliseconds - GRACE / 2);
    return this.elapsed >= Math.max(this.deadline - reserve, this.deadline / 2);
  }

  /** The best form whose proof ends in time; with none proved, the first that passes, however long that takes. */
  private async conclude(): Promise<Proved> {
    const { prover, files } = this;
    const searchEnded = this.elapsed;
    const isLate = (): boolean => this.elapsed > Math.max(searchEnded, Math.min(this.deadline, this.stoppedAt)) + GRACE;
    while (prover.isPending && !(prover.proved && isLate() && !this.owesTwoLevels(prover.proved))) {
      if (!files.isBusy || this.elapsed > searchEnded + TURN_WAIT) prover.proveNow();
      await this.nextEvent();
    }
    const { proved, errors } = prover;
    if (!proved) throw errors.at(-1) ?? new JobError("refused", "No form was found for this function.");
    for (const error of errors) {
      // An early form that was too large to write or prove is no loss once the best one has passed.
      const isHarmless = isJobError(error, "refused") && proved.isBest;
      if (!isHarmless) this.warnings.add(`${(error as Error).message} The result is another form, which is proved.`);
    }
    return proved;
  }

  /** A finished two-level cover is worth its proof even past the deadline: no result may be above one that was in hand. */
  private owesTwoLevels({ cost }: Proved): boolean {
    const { twoLevel, best } = this.portfolio;
    if (!twoLevel || FORMS[this.options.form].unit !== "products" || this.stoppedAt < Infinity) return false;
    if (this.elapsed > Math.min(TWO_LEVEL_OVERRUN * this.deadline, this.hardDeadline + 2 * GRACE)) return false;
    return cost.value > twoLevel.products && best!.cost[0] <= twoLevel.products;
  }

  /** Waits for a worker, a cancel or the next tick. */
  private async nextEvent(): Promise<void> {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, TICK);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
    if (this.lease.signal.aborted) throw cancelled();
    if (this.control.stop?.aborted) this.stoppedAt = Math.min(this.stoppedAt, this.elapsed);
    this.reportProgress();
  }

  private reportProgress(): void {
    const { elapsed, options } = this;
    const { best, stepsSpent: steps, timeLimit } = this.portfolio;
    if (best === this.reported.best && elapsed < this.reported.at + PROGRESS_INTERVAL) return;
    this.reported = { at: elapsed, best };
    const cost = best && headlineCost(best.cost, options);
    const share = Math.max(elapsed / this.deadline, steps / (options.steps ?? Infinity));
    const fraction = timeLimit === undefined && options.steps === undefined ? undefined : Math.min(1, share);
    this.control.onProgress?.({ seconds: elapsed / 1000, steps, fraction, best: cost, message: progressMessage(cost) });
  }
}
