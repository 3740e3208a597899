import { stepsFor, type Allowance } from "../../logic/budget";
import type { Form } from "../../logic/form";
import { compareCosts, costOf, type Cost } from "../core/cost";
import { countsGates, hasBudget, isPlainTwoLevel, type Options } from "../core/options";
import { SKETCH_SEED, sketchSteps } from "../core/sketching";
import type { Candidate, Start } from "../core/strategy";
import { strategyFor } from "../forms";
import type { TwoLevelFigures } from "../two-level/baseline";
import { Population, type Lineage } from "./population";
import { StartRecord } from "./start-record";
import { isOpening, type Task, type TaskResult, type Work } from "./task";

export const DEFAULT_SECONDS = 10;
/** One task in this many polishes what is there, so that a short search is not all starts. */
const TASKS_PER_POLISH = 4;
/** Longer slices lose less to setting up, and turn to a better start later. */
const SLICE: Allowance = { base: 50_000, perProduct: 6000, most: 500_000 };
/** The same where lineages lend each other parts. They wait for a few rivals, and meet new ones more often. */
const BREEDING = {
  firstPolish: 8,
  tasksPerPolish: 2,
  tasksPerRepeat: 3,
  /** Their starts have had some search already, so less is expected of the first slice. */
  untriedTrend: 0.93,
  slice: { base: 30_000, perProduct: 3600, most: 400_000 },
};
/** How long a search of the default length goes on without a gain. More finds rare gains, and makes the user wait. */
const PATIENCE: Allowance = { base: 300_000, perPair: 6000 };
/** About what two cores do in the default time. */
const DEFAULT_STEPS = 2e7;
const LITERALS_PER_PRODUCT = 3;
/** A gate takes more search than a product. */
const PRODUCTS_PER_GATE = 1.5;

/** `complete`: the method ran to its end. `converged`: the search no longer improved. */
export type PortfolioStop = "complete" | "minimal" | "converged" | "steps";

export interface Best {
  readonly form: Form;
  readonly cost: Cost;
}

/** What earlier work has found, for a search to go on from. */
export interface HeadStart {
  readonly form: Form;
  readonly twoLevel?: TwoLevelFigures;
  readonly lowerBound?: number;
}

interface Pending {
  readonly task: Task;
  readonly lineage?: Lineage;
  result?: TaskResult;
}

/** With a budget in steps, this many tasks are planned ahead of their results, whatever the number of workers. */
const WINDOW = 8;
/** A task costs this much even when it does nothing: it is posted, and its result is measured. */
const TASK_OVERHEAD = 1000;

/**
 * Plans the tasks of one minimization and keeps the best form. It runs nothing and knows no clock.
 * With a budget in steps, results are taken in at fixed points of the plan, so their timing cannot change it.
 */
export class Portfolio {
  stopReason?: PortfolioStop;
  stepsSpent = 0;
  /** The smallest finished two-level cover so far. */
  twoLevel?: TwoLevelFigures;
  /** No form has a lower first figure of cost. */
  lowerBound?: number;
  /** Wall-clock seconds, for the caller to enforce. */
  readonly timeLimit?: number;

  private readonly searches: boolean;
  private readonly opening: readonly Work[];
  private readonly starts: readonly Start[];
  private readonly population: Population;
  private readonly pending: Pending[] = [];
  private planned = 0;
  private nextStart = 0;
  private readonly startRecord = new StartRecord();
  private stepsAtLastGain = 0;
  private provedMinimal = false;
  private settled?: Best;
  private offered?: Best;

  /** One that is to go on from an estimate's forms needs no opening, which would only build those again. */
  constructor(
    private readonly options: Options,
    { opens = true } = {},
  ) {
    this.searches = options.method === "search" && (options.form !== "sop" || hasBudget(options));
    this.population = new Population(this.breeds ? BREEDING.untriedTrend : undefined);
    this.opening = opens ? openingOf(options, this.searches) : [];
    this.starts = this.searches ? strategyFor(options.form).starts(options) : [];
    this.timeLimit = this.searches && !hasBudget(options) ? DEFAULT_SECONDS : options.time;
  }

  get finished(): boolean {
    return this.stopReason !== undefined;
  }

  get best(): Best | undefined {
    const reproducible = this.finished && this.options.steps !== undefined;
    return reproducible ? this.settled : better(this.settled, this.offered);
  }

  /** The next task to run; `undefined` when the portfolio is finished or waits for a result. */
  next(): Task | undefined {
    while (!this.finished) {
      const hasRoom = this.options.steps === undefined || this.pending.length < WINDOW;
      const task = hasRoom ? this.plan() : undefined;
      if (task) return task;
      if (this.pending.length === 0) this.stopReason = this.reasonToRest();
      else if (this.pending[0].result) this.settle(this.pending[0]);
      else break;
    }
    return undefined;
  }

  /** Takes a task's result. Call `next` afterwards, which also finds out whether the portfolio is finished. */
  absorb(task: Task, result: TaskResult): void {
    const pending = this.pending.find((entry) => entry.task.id === task.id);
    if (!pending || this.finished) return;
    pending.result = result;
    if (result.candidate) this.offer(result.candidate.form);
    if (this.options.steps !== undefined) return;
    this.settle(pending);
    if (this.hasConverged()) this.stopReason ??= "converged";
  }

  /** Takes a form from a task that is still running. */
  offer(form: Form): void {
    this.offered = better(this.offered, { form, cost: costOf(form, this.options) });
  }

  /** Takes a form from outside, as if a start had built it. With it, a budget in steps is no longer repeatable. */
  adopt({ form, twoLevel, lowerBound }: HeadStart): void {
    this.compareWith(twoLevel);
    this.takeIn({ form, lowerBound }, undefined);
    this.endIfMinimal();
  }

  private plan(): Task | undefined {
    const { form, steps = Infinity } = this.options;
    const opening = this.opening.at(this.planned);
    // The two-level cover has an allowance of its own.
    if (opening)
      return this.issue(opening, opening.kind === "sketch" ? sketchSteps(form) : opening.kind === "paper" ? steps : 0);
    const left = this.pending.reduce((rest, { task }) => rest - task.steps, steps - this.stepsSpent);
    if (!this.searches || left < TASK_OVERHEAD || this.hasConverged()) return undefined;
    const hasNewStart = this.nextStart < this.starts.length;
    if (!hasNewStart && this.breeds && this.planned % BREEDING.tasksPerRepeat === 0) {
      const start = this.startRecord.chooseRepeat();
      if (start !== undefined) return this.issueStart(start, left);
    }
    const lineage = strategyFor(form).improve && (!hasNewStart || this.isTurnToPolish) && this.population.choose();
    if (lineage) {
      const { candidate: own } = lineage;
      const candidate = this.breeds ? { ...own, rivals: this.population.rivalsOf(lineage) } : own;
      return this.issue({ kind: "improve", candidate }, Math.min(left, this.sliceSteps()), lineage);
    }
    return hasNewStart ? this.issueStart(this.nextStart++, left) : undefined;
  }

  private get breeds(): boolean {
    return strategyFor(this.options.form).breeds ?? false;
  }

  private get isTurnToPolish(): boolean {
    if (!this.breeds) return this.planned % TASKS_PER_POLISH === TASKS_PER_POLISH - 1;
    return (
      this.planned >= BREEDING.firstPolish && (this.planned - BREEDING.firstPolish) % BREEDING.tasksPerPolish === 0
    );
  }

  private issueStart(start: number, left: number): Task {
    return this.issue(
      { kind: "start", start, toBeat: this.settled?.cost[0] },
      Math.min(left, this.starts[start].steps),
    );
  }

  private issue(work: Work, steps: number, lineage?: Lineage): Task {
    const id = this.planned++;
    const seed = work.kind === "sketch" ? SKETCH_SEED : (Math.imul(this.options.seed, 0x9e3779b1) + id) | 0;
    const task = { ...work, id, steps, seed };
    this.pending.push({ task, lineage });
    return task;
  }

  private settle(pending: Pending): void {
    this.pending.splice(this.pending.indexOf(pending), 1);
    const { task, lineage, result } = pending;
    const { candidate, steps = 0, twoLevel } = result ?? {};
    this.stepsSpent += Math.max(steps, TASK_OVERHEAD);
    this.compareWith(twoLevel);
    if (task.kind === "start") this.startRecord.enter(task.start, candidate && costOf(candidate.form, this.options)[0]);
    // A form that is too large for local search comes back with no step spent, and would do so again.
    if (lineage && (!candidate || steps === 0)) this.population.drop(lineage);
    if (candidate) this.takeIn(candidate, lineage);
    this.endIfMinimal();
  }

  private compareWith(twoLevel: TwoLevelFigures | undefined): void {
    if (twoLevel && twoLevel.products < (this.twoLevel?.products ?? Infinity)) this.twoLevel = twoLevel;
  }

  private endIfMinimal(): void {
    if (this.provedMinimal && this.hasOpened) this.stopReason = "minimal";
  }

  private takeIn(candidate: Candidate, lineage: Lineage | undefined): void {
    const cost = costOf(candidate.form, this.options);
    if (!this.settled || cost[0] < this.settled.cost[0]) this.stepsAtLastGain = this.stepsSpent;
    this.settled = better(this.settled, { form: candidate.form, cost });
    if (lineage) this.population.advance(lineage, candidate, cost);
    else this.population.add(candidate, cost);
    if (candidate.lowerBound !== undefined) this.lowerBound = Math.max(this.lowerBound ?? 0, candidate.lowerBound);
    if (candidate.minimal || (this.lowerBound ?? -1) >= this.settled!.cost[0]) this.provedMinimal = true;
  }

  private get hasOpened(): boolean {
    return this.planned >= this.opening.length && !this.pending.some(({ task }) => isOpening(task));
  }

  private reasonToRest(): PortfolioStop {
    if (this.hasConverged()) return "converged";
    return this.stepsSpent + TASK_OVERHEAD > (this.options.steps ?? Infinity) ? "steps" : "complete";
  }

  /** About the number of products of the best form. */
  private size(): number {
    const cost = this.settled?.cost ?? [0, 0];
    if (countsGates(this.options)) return PRODUCTS_PER_GATE * Math.max(...cost);
    return this.options.form === "anf" ? Math.max(...cost) / LITERALS_PER_PRODUCT : cost[0];
  }

  private sliceSteps(): number {
    return stepsFor(this.breeds ? BREEDING.slice : SLICE, Math.ceil(this.size()));
  }

  /** A larger form gets longer to show a gain, and so does a search that has long been gaining or has more time. */
  private hasConverged(): boolean {
    const startsAreDone = this.startRecord.ended === this.starts.length;
    if (!this.searches || !startsAreDone || !this.hasOpened) return false;
    const generosity = Math.max(
      1,
      (this.options.time ?? 0) / DEFAULT_SECONDS,
      (this.options.steps ?? 0) / DEFAULT_STEPS,
    );
    const patience = generosity * stepsFor(PATIENCE, this.size());
    return this.stepsSpent - this.stepsAtLastGain > patience + this.stepsAtLastGain / 2;
  }
}

/** A form that can hold a sum has the two-level cover first, so that it is never worse. Any other makes it to compare. */
function openingOf(options: Options, searches: boolean): Work[] {
  const own: Work = { kind: searches ? "sketch" : "paper" };
  if (isPlainTwoLevel(options)) return [own];
  const startsFromSum = options.method === "search" && strategyFor(options.form).fromSum;
  return startsFromSum ? [{ kind: "two-level" }, own] : [own, { kind: "two-level" }];
}

/** The one that is held, unless the other is cheaper. */
export function better(held: Best | undefined, other: Best | undefined): Best | undefined {
  return held && (!other || compareCosts(held.cost, other.cost) <= 0) ? held : other;
}
