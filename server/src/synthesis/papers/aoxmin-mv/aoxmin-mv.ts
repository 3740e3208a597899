import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { concatCovers, type Cover } from "../../../logic/cover";
import { subtract } from "../../../logic/cover-algebra/complement";
import { intersect } from "../../../logic/cover-algebra/intersect";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_XNOR, GATE_XOR, invertOutput } from "../../../logic/gate";
import type { Context } from "../../core/strategy";
import { twoLevelCover } from "../../two-level/covers";
import { choosePhases } from "../../two-level/phases";
import { Incumbent } from "../common/incumbent";
import { phasedPolarities, plainPolarities, type Polarity } from "../common/polarities";
import { checkPartitions } from "./check";
import { CubeClasses, type Partition } from "./divide-eq-classes";
import { GroupMigration } from "./group-migration";
import { obtain, type XorSplit } from "./obtain";

/** More steps for the output phases, and for minimizing a best g2 in full, leave fewer for migration. */
const PHASE_STEPS = 1_000_000;
const POLISH_STEPS = 300_000;
/** The most promising runs go on to their end, as the paper's two do. The others get this many steps. */
const UNBOUNDED_RUNS = 2;
const RUN_STEPS = 1_000_000;
/** Check is there to save time. A cover this small takes none, and one random partition says little about it. */
const TINY_COVER = 16;
/** One random partition often misses a saving. More miss fewer, and make a "no" slower. */
const FURTHER_CHECKS = 8;
/** The rest of a run's budget is kept for minimizing its best g2. */
const MIGRATION_SHARE = 0.85;

/**
 * Dubrova, Miller and Muzio, "AOXMIN-MV: A Heuristic Algorithm for AND-OR-XOR Minimization" (1999). With `long`, group
 * migration runs even if Check finds no saving. It throws `OutOfSteps` only if there is no two-level cover.
 */
export function aoxminMv(context: Context, long: boolean): ThreeLevelForm {
  const { problem, budget } = context;
  const incumbent = new Incumbent(context, GATE_XOR);
  unlessOutOfSteps(() => {
    const plain = plainPolarities(problem, budget);
    const phaseBudget = budget.slice(Math.min(PHASE_STEPS, budget.remaining / 4));
    const phased = unlessOutOfSteps(() => phasedPolarities(problem, plain, phaseBudget)) ?? [];
    for (const { cover, inverted } of [...phased, ...plain]) incumbent.offer(incumbent.twoLevel(cover, inverted));
    const checks = [phased, plain].map((polarities) => checkRuns(polarities, context, incumbent));
    const isLikely =
      long ||
      checks.some(({ winners }) => winners.length > 0) ||
      twoLevelCover(problem).count <= TINY_COVER ||
      checkPartitions(plain, budget).verdict === "yes";
    const further = isLikely ? [] : laterWinners([phased, plain], context, incumbent);
    if (isLikely || further.length > 0) improve([...checks.flatMap(({ runs }) => runs), ...further], budget);
  });
  return incumbent.form;
}

/** New runs on a cover and its complement. The winners begin below the smaller of the two. */
function checkRuns(
  polarities: readonly Polarity[],
  context: Context,
  incumbent: Incumbent,
): { runs: Run[]; winners: Run[] } {
  const initialCost = Math.min(...polarities.map(({ cover }) => cover.count));
  const runs = polarities.flatMap((polarity) => startRuns(polarity, context, incumbent));
  return { runs, winners: runs.filter((run) => run.cost < initialCost) };
}

/** Those of the first further Check that has any. */
function laterWinners(pairs: readonly (readonly Polarity[])[], context: Context, incumbent: Incumbent): Run[] {
  for (let turn = 0; turn < FURTHER_CHECKS * pairs.length; turn++) {
    const { winners } = checkRuns(pairs[turn % pairs.length], context, incumbent);
    if (winners.length > 0) return winners;
  }
  return [];
}

/** Runs from a random partition. Sparse cubes make a difference only where there are several outputs. */
function startRuns(polarity: Polarity, { budget, random }: Context, incumbent: Incumbent): Run[] {
  const { cover, sets } = polarity;
  const classes = new CubeClasses(cover, sets, budget);
  return (cover.space.outputs > 1 ? [false, true] : [false]).map(
    (isSparse) => new Run(polarity, classes, isSparse, classes.randomPartition(random), incumbent, budget),
  );
}

/** Cheap descents come first, so that a short budget still gets a good form. */
function improve(runs: Run[], budget: Budget): void {
  const byCost = (): Run[] => runs.sort((first, second) => first.cost - second.cost);
  const share = (parts: number): Budget => budget.slice(Math.min(RUN_STEPS, budget.remaining / parts));
  for (const run of byCost()) run.advance("descend", share(runs.length + 2));
  byCost().forEach((run, rank) => run.advance("migrate", share(Math.min(3, runs.length - rank))));
  for (const run of byCost().slice(0, UNBOUNDED_RUNS)) {
    run.advance("descend", budget);
    run.advance("migrate", budget);
  }
}

/** The search for a partition of one polarity's classes. */
class Run {
  private best?: XorSplit;
  private polished?: XorSplit;
  private readonly migration: GroupMigration;

  constructor(
    private readonly polarity: Polarity,
    classes: CubeClasses,
    isSparse: boolean,
    start: Partition,
    private readonly incumbent: Incumbent,
    private budget: Budget,
  ) {
    this.migration = new GroupMigration(start, (partition) => {
      const split = obtain(classes, partition, isSparse, this.budget);
      if (split.cost < this.cost) {
        this.best = split;
        this.offer(split.g1, split.g2, []);
      }
      return split.cost;
    });
  }

  get cost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** Repeats a kind of pass for as long as it helps, then minimizes the best g2 in full. */
  advance(pass: "descend" | "migrate", budget: Budget): void {
    this.budget = budget.slice(budget.remaining * MIGRATION_SHARE);
    unlessOutOfSteps(() => {
      while (this.migration[pass]());
    });
    const { best } = this;
    if (!best || best === this.polished) return;
    this.polished = best;
    unlessOutOfSteps(() => this.polish(best.g1, budget.slice(POLISH_STEPS)));
  }

  private polish(g1: Cover, budget: Budget): void {
    const { on, off, dontCare } = this.polarity.sets;
    const mustBe = (outside: Cover, inside: Cover): Cover =>
      concatCovers(subtract(outside, g1, budget), intersect(inside, g1, budget));
    const { cover, inverted } = choosePhases({ on: mustBe(on, off), off: mustBe(off, on), dontCare }, budget);
    this.offer(g1, cover, inverted);
  }

  private offer(g1: Cover, g2: Cover, invertedG2: readonly boolean[]): void {
    const gates = this.polarity.inverted.map((isInverted) => (isInverted ? GATE_XNOR : GATE_XOR));
    this.incumbent.offer(
      threeLevel(
        g1,
        g2,
        gates.map((gate, output) => (invertedG2[output] ? invertOutput(gate) : gate)),
      ),
    );
  }
}
