import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { coverLiterals } from "../../../logic/cost";
import { concatCovers, createCover } from "../../../logic/cover";
import type { ThreeLevelForm } from "../../../logic/form";
import type { Random } from "../../../logic/random";
import type { Sets } from "../../core/sets";
import type { Rules } from "../rules";
import { blankForm, productCount } from "../transform";
import { COUNTER_BITS } from "./cells";
import { Descent, type Limits, type Solution } from "./descent";
import { loadBestFit } from "./fitter";
import { graft } from "./grafts";
import { kick, shuffleIdleGates } from "./kicks";
import { randomPoints } from "./points";
import { polish } from "./polish";
import { pointsToKeep, sampleFor } from "./sampling";

/** Search steps for repairing the loss of a cube. More find rarer repairs, and leave time for fewer rounds. */
const FIRST_PATIENCE = { base: 500, perCube: 30 };
const ROUND_PATIENCE = { base: 200, perCube: 10 };
const GRAFT_PATIENCE = { base: 100, perCube: 7 };
/** Room for cubes beyond those of the first form. */
const HEADROOM = 30;
/** A fresh start is given up once it has this many times the cubes of the present form. */
const RESTART_CEILING = 1.3;

/** What one search leaves for the next. */
export interface Checkpoint {
  readonly current?: Solution;
  readonly points?: Int32Array;
  readonly rounds: number;
  /** The budget ended the first descent, which the next search takes up again. */
  readonly isDescending?: boolean;
}

export interface InitialForm {
  /** Its gates are among those of the rules. */
  readonly form: ThreeLevelForm;
  /** If not, the form is only a first guess, which the search has to repair. */
  readonly isRight: boolean;
  /** Guesses too rough for repair. The one that fits random points best then takes the place of `form`. */
  readonly roughGuesses?: readonly ThreeLevelForm[];
  /** By default, about twice what the form or a two-level cover has. */
  readonly mostCubes?: number;
  readonly checkpoint?: Checkpoint;
  /** Right forms whose outputs may take the place of those of this one. */
  readonly rivals?: readonly ThreeLevelForm[];
  /** The search ends with its first descent. */
  readonly isBrief?: boolean;
}

export interface SearchContext {
  readonly budget: Budget;
  readonly random: Random;
  report?(form: ThreeLevelForm): void;
}

export interface SearchResult {
  readonly form?: ThreeLevelForm;
  readonly checkpoint?: Checkpoint;
}

const MOST_CUBES = (1 << COUNTER_BITS) - 1;
/** More points tell smaller products apart, and make a fit slower. */
const POINTS_FOR_FITTING = 4096;
/** A report costs a copy of the form, and a deadline loses what was found since the last. */
const STEPS_BETWEEN_REPORTS = 40_000;
/** Search steps before a repair is allowed one more cube, and how many more it may get. */
const GROWTH = 50;
const SPARE_CUBES = 4;
/** How often a repair may use any number of cubes, and how much longer than usual a round may be. */
const GENEROUS_PERCENT = 25;
const MOST_DOUBLINGS = 6;
/** How often a round may end one cube worse, and how far the search may so stray from its best form. */
const UPHILL_PERCENT = 30;
const DRIFT = 2;
/** How often a round takes outputs from a rival instead of a kick, and what it costs to make that form. */
const GRAFT_PERCENT = 50;
const GRAFT_STEPS_PER_CUBE = 3;

/** Iterated local search for a form with fewer cubes, until the budget is spent. */
export function iteratedSearch(target: Sets, rules: Rules, initial: InitialForm, context: SearchContext): SearchResult {
  const { g1, g2 } = initial.form;
  const cubes = Math.max(g1.count + g2.count, initial.isRight ? 0 : target.on.count);
  const capacity = initial.mostCubes ?? Math.max(cubes + HEADROOM, Math.min(2 * cubes + HEADROOM, MOST_CUBES));
  if (capacity > MOST_CUBES || context.budget.exhausted) return { form: initial.isRight ? initial.form : undefined };
  return new IteratedSearch(target, rules, initial, context, capacity).run();
}

class IteratedSearch {
  private readonly descent: Descent;
  private best?: Solution;
  private current?: Solution;
  private polished?: Solution;
  private reportedAt = 0;
  private rounds = 0;

  constructor(
    target: Sets,
    private readonly rules: Rules,
    private readonly initial: InitialForm,
    private readonly context: SearchContext,
    capacity: number,
  ) {
    const { form, checkpoint, isRight } = initial;
    const forms = [form, ...(checkpoint?.current ? [checkpoint.current.form] : []), ...(initial.roughGuesses ?? [])];
    const guide = concatCovers(
      isRight ? createCover(form.space) : target.on,
      ...forms.flatMap(({ g1, g2 }) => [g1, g2]),
    );
    const points = initial.roughGuesses
      ? randomPoints(target.on.space, POINTS_FOR_FITTING, context.random)
      : checkpoint?.points;
    const sample = sampleFor(target, guide, initial.rivals ?? [], points, context.random);
    this.descent = new Descent(target, rules, sample, capacity, context.random, context.budget);
  }

  run(): SearchResult {
    const { descent, initial, context } = this;
    const { state } = descent;
    state.load(initial.form);
    if (initial.isRight) {
      descent.checker?.trust();
      this.best = this.current = { form: initial.form, cubes: state.count };
      if (initial.checkpoint) this.polished = this.best;
      this.rounds = initial.checkpoint?.rounds ?? 0;
      if (initial.checkpoint?.current) this.current = initial.checkpoint.current;
    }
    const first = this.best;
    let isDescending = false;
    unlessOutOfSteps(() => {
      if (initial.roughGuesses) loadBestFit(descent, initial.roughGuesses, context.random);
      if (!initial.checkpoint || initial.checkpoint.isDescending) {
        isDescending = true;
        const patience = FIRST_PATIENCE.base + FIRST_PATIENCE.perCube * state.count;
        this.descend({ allowed: state.count + 1, ceiling: Infinity, interest: Infinity, growth: GROWTH, patience });
        isDescending = context.budget.exhausted && this.best !== first;
      }
      while (!initial.isBrief && !descent.mustStop() && this.best?.cubes !== 0) this.iterate();
    });
    unlessOutOfSteps(() => this.polishBest());
    descent.mustStop();
    const points = pointsToKeep(state.sample, state.cells.extraWeight, context.random);
    return { form: this.best?.form, checkpoint: { current: this.current, points, rounds: this.rounds, isDescending } };
  }

  private iterate(): void {
    const { state, search } = this.descent;
    const { random } = this.context;
    const { best } = this;
    if (best && this.current && this.current.cubes > best.cubes + DRIFT + (best.cubes >> 5)) this.current = best;
    const { current } = this;
    search.focus = undefined;
    // Most rounds are short and a few are long, since no one length suits every function. The first ones are short.
    const doublings = Math.min(MOST_DOUBLINGS, 32 - Math.clz32(this.rounds++ >> 3), Math.clz32(random.word()));
    const patience = (ROUND_PATIENCE.base + ROUND_PATIENCE.perCube * (current?.cubes ?? 0)) << doublings;
    const hasOneOutput = state.space.outputs === 1;
    if (!current || (hasOneOutput && random.below(3) === 0)) return this.restart(patience);
    const { rivals = [] } = this.initial;
    if (rivals.length > 0 && !hasOneOutput && random.below(100) < GRAFT_PERCENT) return this.tryGraft(current, rivals);
    state.load(current.form);
    shuffleIdleGates(state, random);
    kick(state, random);
    const { cubes } = current;
    const interest = cubes + Number(random.below(100) < UPHILL_PERCENT);
    // A repair with cubes to spare and the descent from it often end lower than a repair on a tight allowance.
    const isGenerous = random.below(100) < GENEROUS_PERCENT;
    const allowed = isGenerous ? state.capacity : Math.max(cubes, state.count);
    this.descend({ allowed, ceiling: allowed + SPARE_CUBES, interest, growth: GROWTH << doublings, patience });
  }

  private tryGraft({ form: own, cubes }: Solution, rivals: readonly ThreeLevelForm[]): void {
    const { state, search, checker } = this.descent;
    const { form, outputs } = graft(own, rivals, this.rules, this.context.random);
    this.context.budget.spend(GRAFT_STEPS_PER_CUBE * cubes);
    if (productCount(form) >= state.capacity - 1) return;
    state.load(form);
    checker?.trust();
    if (outputs.length === 1) search.focus = outputs[0];
    const terms = outputs.reduce((sum, output) => sum + state.terms[2 * output] + state.terms[2 * output + 1], 0);
    const patience = GRAFT_PATIENCE.base + GRAFT_PATIENCE.perCube * terms;
    this.descend({ allowed: state.count, ceiling: state.count, interest: cubes, growth: GROWTH, patience });
  }

  private restart(patience: number): void {
    const { state } = this.descent;
    const gates = Array.from(state.cells.gates, () => this.context.random.pick(this.rules.gates));
    state.cells.relaxWeights(31);
    state.load(blankForm(state.space, gates));
    const interest = this.current?.cubes ?? Infinity;
    this.descend({ allowed: 1, ceiling: RESTART_CEILING * interest + SPARE_CUBES, interest, growth: GROWTH, patience });
  }

  private descend(limits: Limits): void {
    this.descent.run(limits, (solution) => {
      this.current = solution;
      if (this.best && !isSmaller(solution, this.best)) return;
      this.best = solution;
      this.reportIfDue();
    });
    if (this.context.report && this.best !== this.polished) {
      this.polishBest();
      if (this.best) this.context.report(this.best.form);
    }
  }

  private reportIfDue(): void {
    const { budget, report } = this.context;
    if (!this.best || budget.spent - this.reportedAt < STEPS_BETWEEN_REPORTS) return;
    this.reportedAt = budget.spent;
    report?.(this.best.form);
  }

  private polishBest(): void {
    const { descent, best } = this;
    if (!best || best === this.polished) return;
    descent.state.load(best.form);
    descent.checker?.trust();
    polish(descent);
    this.best = this.polished = { form: descent.state.snapshot(), cubes: descent.state.count };
  }
}

function isSmaller(a: Solution, b: Solution): boolean {
  const literals = ({ form }: Solution): number => coverLiterals(form.g1) + coverLiterals(form.g2);
  return a.cubes !== b.cubes ? a.cubes < b.cubes : literals(a) < literals(b);
}
