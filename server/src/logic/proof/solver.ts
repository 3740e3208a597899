import type { Budget } from "../budget";
import { PER_STEP } from "../step-costs";
import { ActivityHeap } from "./activity-heap";

/** Literals, each `2 * variable + negated`. The first two are watched; a reason has its consequence first. */
type Clause = number[];

const RESTART_CONFLICTS = 100;
const LEARNED_LITERALS = 400_000;

/** A conflict-driven clause-learning SAT solver, after Eén and Sörensson, "An Extensible SAT-solver" (2003). */
export class Solver {
  /** For each literal: 1 true, -1 false, 0 open. */
  private readonly values: Int8Array;
  private readonly levels: Int32Array;
  private readonly reasons: (Clause | undefined)[];
  private readonly lastNegated: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly watches: (Clause[] | undefined)[];
  private readonly undecided: ActivityHeap;
  private readonly trail: number[] = [];
  /** The length of the trail before each decision. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private learned: Clause[] = [];
  private learnedLiterals = 0;
  private contradictory = false;

  constructor(
    variables: number,
    private readonly budget: Budget,
    private readonly mostLearnedLiterals = LEARNED_LITERALS,
  ) {
    budget.charge(variables / PER_STEP.clauseVisits);
    this.values = new Int8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Array<Clause | undefined>(variables).fill(undefined);
    this.lastNegated = new Uint8Array(variables).fill(1);
    this.seen = new Uint8Array(variables);
    this.watches = new Array<Clause[] | undefined>(2 * variables).fill(undefined);
    this.undecided = new ActivityHeap(variables);
  }

  /** Takes over a clause of distinct variables. All clauses come before the first `solve`. */
  add(clause: Clause): void {
    this.budget.charge((clause.length + 6) / PER_STEP.clauseVisits);
    for (const literal of clause) this.undecided.insert(literal >> 1);
    if (clause.length > 1) this.watch(clause);
    else if (this.values[clause[0]] < 0) this.contradictory = true;
    else if (this.values[clause[0]] === 0) this.assign(clause[0], undefined);
  }

  /** After a `solve` that succeeded. A variable that no clause has is false. */
  isTrue(literal: number): boolean {
    return this.values[literal] > 0;
  }

  /** Whether the clauses can hold together with the assumed literals. */
  solve(assumptions: ArrayLike<number>): boolean {
    this.backtrack(0);
    for (let conflicts = 0; !this.contradictory;) {
      const conflict = this.propagate();
      const level = this.decisions.length;
      if (conflict) {
        if (level === 0) this.contradictory = true;
        else if (level <= assumptions.length) return false;
        else this.learn(conflict);
        if (++conflicts % RESTART_CONFLICTS === 0) this.backtrack(Math.min(assumptions.length, this.decisions.length));
        if (this.learnedLiterals > this.mostLearnedLiterals) this.forgetLongClauses();
        continue;
      }
      const literal = level < assumptions.length ? assumptions[level] : this.choose();
      if (literal === undefined) return true;
      if (this.values[literal] < 0) return false;
      this.decisions.push(this.trail.length);
      if (this.values[literal] === 0) this.assign(literal, undefined);
    }
    return false;
  }

  private choose(): number | undefined {
    for (let variable = this.undecided.pop(); variable !== undefined; variable = this.undecided.pop()) {
      if (this.values[2 * variable] === 0) return 2 * variable + this.lastNegated[variable];
    }
    return undefined;
  }

  private watch(clause: Clause): void {
    (this.watches[clause[0]] ??= []).push(clause);
    (this.watches[clause[1]] ??= []).push(clause);
  }

  private assign(literal: number, reason: Clause | undefined): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private backtrack(level: number): void {
    const { trail, decisions } = this;
    if (decisions.length <= level) return;
    for (let index = decisions[level]; index < trail.length; index++) {
      const literal = trail[index];
      this.values[literal] = this.values[literal ^ 1] = 0;
      this.lastNegated[literal >> 1] = literal & 1;
      this.undecided.insert(literal >> 1);
    }
    this.propagated = trail.length = decisions[level];
    decisions.length = level;
  }

  /** Draws every forced consequence, and returns a clause that has become false, if one has. */
  private propagate(): Clause | undefined {
    const { values, trail, watches } = this;
    let conflict: Clause | undefined;
    let visits = 1;
    while (!conflict && this.propagated < trail.length) {
      const falsified = trail[this.propagated++] ^ 1;
      const watching = watches[falsified];
      if (!watching) continue;
      visits += watching.length + 2;
      let kept = 0;
      for (let index = 0; index < watching.length; index++) {
        const clause = watching[index];
        const other = clause[0] ^ clause[1] ^ falsified;
        if (!conflict && values[other] <= 0) {
          let open = 2;
          while (open < clause.length && values[clause[open]] < 0) open++;
          visits += open >> 3;
          clause[0] = other;
          if (open < clause.length) {
            clause[1] = clause[open];
            clause[open] = falsified;
            (watches[clause[1]] ??= []).push(clause);
            continue;
          }
          clause[1] = falsified;
          if (values[other] < 0) conflict = clause;
          else this.assign(other, clause);
        }
        watching[kept++] = clause;
      }
      while (watching.length > kept) watching.pop();
    }
    this.budget.charge(visits / PER_STEP.clauseVisits);
    return conflict;
  }

  /** Resolves a conflict back to its first unique implication point, and jumps to where the new clause forces it. */
  private learn(conflict: Clause): void {
    const { seen, levels, trail, reasons } = this;
    const earlier: number[] = [];
    let index = trail.length;
    let visits = 0;
    for (let open = 0, reason = conflict; ; reason = reasons[trail[index] >> 1]!) {
      visits += reason.length;
      for (let at = reason === conflict ? 0 : 1; at < reason.length; at++) {
        const variable = reason[at] >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.undecided.bump(variable);
        if (levels[variable] === this.decisions.length) open++;
        else earlier.push(reason[at]);
      }
      while (!seen[trail[--index] >> 1]);
      seen[trail[index] >> 1] = 0;
      if (--open === 0) break;
    }
    const isImplied = (literal: number): boolean =>
      reasons[literal >> 1]?.every((other) => seen[other >> 1] || levels[other >> 1] === 0) ?? false;
    const needed = earlier.filter((literal) => !isImplied(literal));
    for (const literal of earlier) seen[literal >> 1] = 0;
    const clause = [trail[index] ^ 1, ...needed.sort((first, second) => levels[second >> 1] - levels[first >> 1])];
    this.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    this.assign(clause[0], clause);
    this.undecided.decay();
    this.budget.charge((visits + 8 * earlier.length) / PER_STEP.clauseVisits);
    if (clause.length === 1) return;
    this.watch(clause);
    this.learned.push(clause);
    this.learnedLiterals += clause.length;
  }

  /** A forgotten clause may go on serving as a reason, since it is still true. */
  private forgetLongClauses(): void {
    const byLength = this.learned.sort((first, second) => first.length - second.length);
    const forgotten = new Set(byLength.splice(byLength.length >> 1));
    this.learnedLiterals = byLength.reduce((sum, clause) => sum + clause.length, 0);
    this.watches.forEach((watching, literal) => {
      this.watches[literal] = watching?.filter((clause) => !forgotten.has(clause));
    });
  }
}
