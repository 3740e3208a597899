// Spare macrocells compute parts of the sums that overflow. A part is a new signal, and what is left of a sum is
// minimized again, free wherever a part would contradict the signals that it is made of. Parts may read earlier parts.
import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { negate, TRUE } from "../../logic/diagram/diagram";
import type { ProductTerm } from "../../logic/diagram/literals";
import type { Chip, Mode } from "../chips";
import {
  passesOf,
  signalsOnLoops,
  signalsReadBy,
  productsInSum,
  withPart,
  type CellSum,
  type ChipCircuit,
} from "./circuit";
import { modesFor, place, placeInMode, type Placement } from "./placement";
import type { Fault } from "./signals";
import { cofactorParts, extractions, partsOfSums, threeLevelSums, type PartLimits } from "./split-moves";
import type { Demand, SumMinimizer } from "./sums";

/** The circuits that go on, of those with one number of parts. A wider beam finds more, and runs out of steps sooner. */
const BEAM = 3;
/** Of the moves from one circuit, those that look best at a rough count are minimized. */
const MOVES_MINIMIZED = 5;
const MOVES_OF_A_DIVE = 3;
const TIE_BREAK = 1e-6;
const STEPS_PER_SUM = 15_000;
/** Of the steps that are left, the share for each number of passes. */
const PASSES_SHARE = 0.6;
/** What is spent on bettering a result that fits. More saves a part now and then, and makes every split slower. */
const IMPROVING_SHARE = 0.35;
const FIRST_MODE_SHARE = 0.7;

export interface SplitProblem {
  readonly chip: Chip;
  readonly circuit: ChipCircuit;
  readonly demands: readonly Demand[];
  readonly polarities: readonly (boolean | undefined)[];
  /** The columns that may be split. */
  readonly splittable: ReadonlySet<number>;
  /** Its diagram has an input for each part that the chip could hold, below all others. */
  readonly minimizer: SumMinimizer;
  /** From 1. The search widens with it, and takes about that many times the steps. */
  readonly effort: number;
}

interface State {
  readonly placement: Placement;
  /** Where every part has the level that its sum gives. */
  readonly possible: number;
  /** 0 once it fits. */
  readonly excess: number;
}

interface Move {
  readonly parts: readonly { readonly edge: number; readonly known?: CellSum }[];
  /** What is left of the worst sum, where the move knows that. */
  readonly rest?: CellSum;
}

type Run = (search: SplitSearch, passes: number, budget: Budget) => Placement | undefined;

/** The placement with the fewest passes, and then the fewest parts, that the search finds within its budget. */
export function splitSums(problem: SplitProblem, budget: Budget): Placement | undefined {
  const { chip, circuit, minimizer } = problem;
  const threeLevel = new Map<number, ProductTerm[][][]>();
  const searches = modesFor(chip, circuit)
    .map((mode) => new SplitSearch(problem, mode, threeLevel))
    .filter(({ root }) => root);
  const before = minimizer.diagram.budget;
  /** Each number of passes in turn. A later mode has fewer products or inputs, so it is tried only where others fail. */
  const deepen = (mostPasses: number, steps: Budget, run: Run): { passes: number; found: Placement } | undefined => {
    for (let passes = 2; passes <= mostPasses && !steps.exhausted; passes++) {
      const share = steps.slice(steps.remaining * (passes === mostPasses ? 1 : PASSES_SHARE));
      for (const search of searches) {
        minimizer.diagram.budget = share.slice(share.remaining * (search === searches.at(-1) ? 1 : FIRST_MODE_SHARE));
        const found = run(search, passes, minimizer.diagram.budget);
        if (found) return { passes, found };
      }
      if (searches.every(({ metPassLimit }) => !metPassLimit)) break;
    }
    return undefined;
  };
  // A greedy dive gives a result to beat, before the wide search can spend the budget on too few passes.
  const dived = deepen(chip.cells.length, budget, (search, passes, share) => search.dive(passes, share));
  const rest = budget.slice(budget.remaining * (dived ? IMPROVING_SHARE : 1));
  const widened = deepen(dived?.passes ?? chip.cells.length, rest, (search, passes, share) => {
    const rival = passes === dived?.passes ? dived.found : undefined;
    const found = search.run(passes, rival ? partCount(rival) - 1 : chip.cells.length, share);
    return found ?? (rival?.mode === search.mode ? rival : undefined);
  });
  minimizer.diagram.budget = before;
  const best = (widened ?? dived)?.found;
  const anew = best && place(chip, best.circuit);
  return anew?.faults.length === 0 ? anew : best;
}

export function partCount({ circuit, controls }: Placement): number {
  return circuit.signals.filter(({ isPart }, signal) => isPart && controls.read.has(signal)).length;
}

/** The moves are chosen for the sum that overflows most. The others use them where they can. */
function worstColumn({ placement: { faults } }: State): number {
  const ratio = ({ shortage }: Fault): number => shortage!.needs / shortage!.has;
  return faults.reduce((worst, fault) => (ratio(fault) > ratio(worst) ? fault : worst)).column!;
}

class SplitSearch {
  /** Absent where no parts would make the mode serve. */
  readonly root?: State;
  /** Whether the last run would have had more choice with another pass. */
  metPassLimit = false;
  /** The columns that overflow without parts. The others keep their one pass. */
  private readonly victims: readonly number[];

  constructor(
    private readonly problem: SplitProblem,
    readonly mode: Mode,
    private readonly threeLevel: Map<number, ProductTerm[][][]>,
  ) {
    const { chip, circuit, splittable } = problem;
    this.victims = placeInMode(chip, mode, circuit).faults.flatMap(({ column }) =>
      splittable.has(column!) ? [column!] : [],
    );
    this.root = this.stateOf(circuit, TRUE);
  }

  dive(passes: number, budget: Budget): Placement | undefined {
    this.metPassLimit = false;
    const best = (state: State, limits: PartLimits): Move[] => this.cheapMoves(state, limits, MOVES_OF_A_DIVE);
    return this.search(passes, this.problem.chip.cells.length, 1, best, budget);
  }

  /** First with the moves that are cheap to find. Then from the three-level forms, if those could save a part. */
  run(passes: number, mostParts: number, budget: Budget): Placement | undefined {
    this.metPassLimit = false;
    const [beam, moves] = [BEAM, MOVES_MINIMIZED].map((count) => Math.round(count * Math.sqrt(this.problem.effort)));
    const cheap = (state: State, limits: PartLimits): Move[] => this.cheapMoves(state, limits, moves);
    const first = this.search(passes, mostParts, beam, cheap, budget);
    const fromThreeLevels = (state: State, limits: PartLimits): Move[] => [
      ...this.threeLevelMoves(state, limits, budget),
      ...(state === this.root ? [] : cheap(state, limits)),
    ];
    return this.search(passes, first ? partCount(first) - 1 : mostParts, beam, fromThreeLevels, budget) ?? first;
  }

  private search(
    passes: number,
    mostParts: number,
    beam: number,
    movesFrom: (state: State, limits: PartLimits) => Move[],
    budget: Budget,
  ): Placement | undefined {
    const byParts = Array.from({ length: mostParts + 1 }, (): State[] => []);
    byParts[0].push(this.root!);
    const isDone = (states: readonly State[] = []): boolean => states.some(({ excess }) => excess === 0);
    unlessOutOfSteps(() => {
      for (let parts = 0; parts < mostParts && !isDone(byParts[parts]); parts++) {
        for (const state of byParts[parts].sort((first, second) => first.excess - second.excess).slice(0, beam)) {
          const limits = this.limitsOf(state, passes);
          for (const move of limits ? movesFrom(state, limits) : []) {
            const next = parts + move.parts.length <= mostParts && this.apply(state, move, budget);
            if (next) byParts[parts + move.parts.length].push(next);
          }
          if (isDone(byParts[parts + 1])) return;
        }
      }
    });
    const size = ({ placement }: State): number =>
      placement.circuit.sums.reduce((sum, each) => sum + productsInSum(each), 0);
    const done = byParts.find(isDone)?.filter(({ excess }) => excess === 0);
    return done?.sort((first, second) => size(first) - size(second))[0].placement;
  }

  /** `undefined` if more than the victims' sums stands in the way. */
  private stateOf(circuit: ChipCircuit, possible: number): State | undefined {
    const placement = placeInMode(this.problem.chip, this.mode, circuit, this.victims);
    if (placement.faults.some(({ column, shortage }) => !shortage || !this.victims.includes(column!))) return undefined;
    const excess = placement.faults.reduce((sum, { shortage }) => sum + Math.log(shortage!.needs / shortage!.has), 0);
    return { placement, possible, excess };
  }

  /** `undefined` if no macrocell is spare. It asks for one with a part that is too large for any. */
  private limitsOf({ placement: { circuit, faults } }: State, passes: number): PartLimits | undefined {
    const part = circuit.signals.length;
    const reading = (reads: readonly number[], count: number): CellSum => ({
      products: [],
      inverted: false,
      unlisted: { count, reads },
    });
    const column = faults[0].column!;
    const probe = withPart(circuit, reading([], Number.MAX_SAFE_INTEGER));
    const sums = probe.sums.map((sum, each) =>
      faults.some((fault) => fault.column === each)
        ? reading([...signalsReadBy(sum), ...(each === column ? [part] : [])], 1)
        : sum,
    );
    const { pins, rooms } = placeInMode(this.problem.chip, this.mode, { ...probe, sums });
    if (pins[part] === undefined) return undefined;
    const depths = passesOf(circuit);
    const mayRead = (signal: number): boolean => {
      const { isPart, columns } = circuit.signals[signal];
      const isTooDeep = isPart === true && depths[columns.level!] + 2 > passes;
      this.metPassLimit ||= isTooDeep;
      return !isTooDeep;
    };
    return { room: rooms[part]!, mayRead };
  }

  private cheapMoves(state: State, limits: PartLimits, count: number): Move[] {
    const { minimizer, demands } = this.problem;
    const { circuit } = state.placement;
    const column = worstColumn(state);
    const { on, off } = this.demandOf(column, state.possible);
    const sum = circuit.sums[column];
    const wholes = new Set([
      sum.unlisted ? minimizer.diagram.between(on, off) : minimizer.edgeOf(sum),
      minimizer.diagram.between(demands[column].on, demands[column].off),
    ]);
    const cofactors = new Set([...wholes].flatMap((whole) => cofactorParts(minimizer, whole, limits)));
    const moves: Move[] = [
      ...[...cofactors].map((edge) => ({ parts: [{ edge }] })),
      ...extractions(sum, limits).map(({ part, rest }) => ({
        parts: [this.asPart(part)],
        rest: rest(2 * circuit.signals.length),
      })),
      ...(productsInSum(sum) <= limits.room && signalsReadBy(sum).every(limits.mayRead)
        ? [{ parts: [this.asPart(sum)] }]
        : []),
    ];
    const scores = new Map(moves.map((move) => [move, this.roughExcess(state, move, column)]));
    return moves.sort((first, second) => scores.get(first)! - scores.get(second)!).slice(0, count);
  }

  private threeLevelMoves(state: State, { room }: PartLimits, budget: Budget): Move[] {
    const { minimizer, circuit } = this.problem;
    const column = worstColumn(state);
    const sum = state.placement.circuit.sums[column];
    if (sum !== circuit.sums[column]) return [];
    if (!this.threeLevel.has(column)) this.threeLevel.set(column, threeLevelSums(minimizer, sum, budget));
    const choices = this.threeLevel.get(column)!.flatMap((sums) => partsOfSums(sums, room));
    return choices.map((parts) => ({ parts: parts.map((part) => this.asPart(part)) }));
  }

  private asPart(known: CellSum): Move["parts"][number] {
    return { edge: this.problem.minimizer.edgeOf(known), known };
  }

  private demandOf(column: number, possible: number): Demand {
    const { minimizer, demands } = this.problem;
    const { on, off } = demands[column];
    return { on: minimizer.diagram.and(on, possible), off: minimizer.diagram.and(off, possible) };
  }

  private possibleAfter({ placement, possible }: State, { parts }: Move): number {
    const { diagram } = this.problem.minimizer;
    const first = placement.circuit.signals.length;
    return parts.reduce(
      (all, { edge }, part) => diagram.and(all, negate(diagram.xor(diagram.input(first + part), edge))),
      possible,
    );
  }

  /** Among moves that leave equal excess, the fewest products in all come first. */
  private roughExcess(state: State, move: Move, worst: number): number {
    const { minimizer, polarities } = this.problem;
    const possible = this.possibleAfter(state, move);
    let products = move.parts.reduce((sum, { edge }) => sum + minimizer.roughSize({ on: edge, off: negate(edge) }), 0);
    let excess = 0;
    for (const { column, shortage } of state.placement.faults) {
      const known = column === worst && move.rest ? productsInSum(move.rest) : shortage!.needs;
      const size = Math.min(known, minimizer.roughSize(this.demandOf(column!, possible), polarities[column!]));
      products += size;
      excess += Math.max(0, Math.log(size / shortage!.has));
    }
    return excess + TIE_BREAK * products;
  }

  private apply(state: State, move: Move, budget: Budget): State | undefined {
    const { minimizer, polarities } = this.problem;
    const minimize = (demand: Demand, polarity: boolean | undefined, known: (CellSum | undefined)[]): CellSum =>
      minimizer.minimize(
        demand,
        polarity,
        budget.slice(STEPS_PER_SUM),
        known.filter((sum) => sum !== undefined),
      );
    const { circuit: before, faults } = state.placement;
    const parts = move.parts.map(({ edge, known }) => minimize({ on: edge, off: negate(edge) }, undefined, [known]));
    const grown = parts.reduce(withPart, before);
    const possible = this.possibleAfter(state, move);
    const sums = grown.sums.map((sum, column) => {
      if (!faults.some((fault) => fault.column === column)) return sum;
      const shorter = minimize(this.demandOf(column, possible), polarities[column], [move.rest, sum]);
      return productsInSum(shorter) < productsInSum(sum) ? shorter : sum;
    });
    if (sums.every((sum, column) => sum === grown.sums[column])) return undefined;
    // A part that two outputs share may read one of them.
    const { signals } = grown;
    const looped = signalsOnLoops(signals, (column) => signalsReadBy(sums[column]));
    return looped.some((signal) => signals[signal].isPart) ? undefined : this.stateOf({ signals, sums }, possible);
  }
}
