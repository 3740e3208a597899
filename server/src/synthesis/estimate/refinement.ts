import type { Form, SopForm } from "../../logic/form";
import { compareCosts } from "../core/cost";
import type { Options } from "../core/options";
import { DEFAULT_SECONDS, Portfolio } from "../portfolio/portfolio";
import type { Task, TaskResult } from "../portfolio/task";
import { FAMILIES } from "../three-level/sketch";
import type { Ledger } from "./ledger";
import { optionsOfRow, type EstimateRow } from "./rows";

/**
 * The order of the work: each row is searched until it has had this many steps. AND-OR-XOR gains most from a search, and with
 * these it comes close to where a rewrite ends.
 */
const STAGES: readonly (readonly [EstimateRow, number])[] = [
  ["and-or-xor", 12_000_000],
  ["and-or-and", 3_000_000],
  ["esop", 1_000_000],
  ["sop", 1_000_000],
  ["sop-phases", 3_000_000],
  ["three-level", 2_000_000],
  ["gates", 2_000_000],
  ["dual", 1_500_000],
  ["anf", 1_500_000],
  ["decomposed", 1_500_000],
];

export interface Assignment {
  readonly row: EstimateRow;
  readonly task: Task;
  readonly options: Options;
}

/** Plans a search for each row that was sketched, and enters what they find. It runs nothing and knows no clock. */
export class Refinement {
  private readonly portfolios = new Map<EstimateRow, Portfolio>();
  private readonly open: Set<EstimateRow>;
  private readonly running = new Set<Assignment>();
  private readonly interrupted: Assignment[] = [];
  /** With time to spare, the stages are gone through again. */
  private round = 1;

  constructor(readonly ledger: Ledger) {
    this.open = new Set(ledger.builtRows);
    for (const row of this.open) ledger.improve(row, ledger.bestOf(row)!.form);
  }

  /** No search improves any more. */
  get finished(): boolean {
    return this.open.size === 0;
  }

  /** The next task; `undefined` when the work is finished or waits for a result. */
  next(): Assignment | undefined {
    const assignment = this.interrupted.shift() ?? this.plan();
    if (assignment) this.running.add(assignment);
    return assignment;
  }

  /** Takes a form from a task that is still running. */
  offer({ row }: Assignment, form: Form): void {
    this.portfolios.get(row)!.offer(form);
    this.ledger.improve(row, form);
  }

  absorb(assignment: Assignment, result: TaskResult): void {
    const { row, task } = assignment;
    const { candidate, twoLevel } = result;
    this.running.delete(assignment);
    this.portfolios.get(row)!.absorb(task, result);
    if (!candidate) return;
    this.ledger.improve(row, candidate.form);
    const sum = candidate.form as SopForm;
    if (row === "sop" && twoLevel && !sum.inverted.includes(true)) this.ledger.finish(sum);
  }

  /** Its worker is lost, and another would be. The row keeps its figure. */
  abandon(assignment: Assignment): void {
    this.running.delete(assignment);
    this.open.delete(assignment.row);
  }

  /** The workers have been ended. Their tasks are the next to be given out. */
  interrupt(): void {
    this.interrupted.push(...this.running);
    this.running.clear();
  }

  private plan(): Assignment | undefined {
    const waiting = new Set<EstimateRow>();
    for (let row; (row = this.chooseRow([...this.open].filter((each) => !waiting.has(each))));) {
      const portfolio = this.portfolioOf(row);
      const task = portfolio.next();
      if (task) return { row, task, options: searchOptions(row) };
      if (portfolio.finished) this.open.delete(row);
      else waiting.add(row);
    }
    return undefined;
  }

  /** Workers go to different rows while there are enough. */
  private chooseRow(open: readonly EstimateRow[]): EstimateRow | undefined {
    const idle = open.filter((row) => ![...this.running].some((assignment) => assignment.row === row));
    const rows = idle.length > 0 ? idle : open;
    if (rows.length === 0) return undefined;
    // No saving is claimed until the two-level cover is finished.
    if (rows.includes("sop") && this.ledger.twoLevels!.isUnfinished && !this.portfolios.has("sop")) return "sop";
    for (; ; this.round++) {
      const stage = STAGES.find(
        ([row, steps]) => rows.includes(row) && (this.portfolios.get(row)?.stepsSpent ?? 0) < this.round * steps,
      );
      if (stage) return stage[0];
    }
  }

  /** The row's search, which has whatever better form another row has handed down meanwhile. */
  private portfolioOf(row: EstimateRow): Portfolio {
    const portfolio = this.portfolios.get(row) ?? this.begin(row);
    const { form, cost } = this.ledger.bestOf(row)!;
    if (!portfolio.best || compareCosts(cost, portfolio.best.cost) < 0) portfolio.adopt({ form });
    return portfolio;
  }

  private begin(row: EstimateRow): Portfolio {
    const { ledger } = this;
    const sum = row === "sop" ? ledger.twoLevels : undefined;
    const portfolio = new Portfolio(searchOptions(row), { opens: sum?.isUnfinished === true });
    this.portfolios.set(row, portfolio);
    if (sum && sum.form === ledger.bestOf(row)!.form) portfolio.adopt(sum);
    // With every gate allowed, each output may take its part from either family.
    for (const family of row === "three-level" ? FAMILIES : []) {
      const best = ledger.bestOf(family);
      if (best) portfolio.adopt(best);
    }
    return portfolio;
  }
}

/** A sum is searched for only when a time is given. */
function searchOptions(row: EstimateRow): Options {
  return { ...optionsOfRow(row), time: DEFAULT_SECONDS };
}
