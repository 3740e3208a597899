import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import type { Objective } from "../../core/options";
import type { Xag } from "../xag";
import type { MoveChecker, Ground } from "./checker";
import { MutableCircuit } from "./circuit";
import { LinearMove } from "./linear-move";
import { MOST_GATES, NO_LITERAL, Resubstitution } from "./resubstitution";

/** For the fewest AND gates, one costs this many XORs. More lets the XORs pile up, and less holds on to an AND. */
const AND_COST = 6;
const LINEAR_PERCENT = 30;
/** Long chains seldom pay for their time: how often a move may have three gates, and how often it aims at all it may have. */
const THREE_GATES_PERCENT = 15;
const LONGEST_PERCENT = 30;
/** More moves between two looks at the budget overdraw it more. */
const MOVES_PER_BURST = 32;
/** In a rank, one of the first figure outweighs any amount of the second. */
const RANK = 2 ** 16;

/** The chance that a move may cost one more: the temperature, in a form that needs no exponential. */
export interface Schedule {
  readonly hot: number;
  readonly cold: number;
}

/** Simulated annealing whose move is resubstitution: one gate is computed anew from others, and what that frees is dropped. */
export class Annealer {
  readonly circuit: MutableCircuit;
  best: Xag;
  private bestRank: number;
  private bestDepth: number;
  private readonly resubstitution: Resubstitution;
  private readonly linearMove?: LinearMove;
  private readonly checker?: MoveChecker;
  private readonly depths: Int32Array;
  /** Counterexamples take turns at the places of the sample. */
  private lessons: number;
  /** What an AND gate costs beyond an XOR, and what a shared gate costs. */
  private readonly andSurcharge: number;
  private readonly sharedCost: number;

  constructor(
    start: Xag,
    ground: Ground,
    objective: Objective,
    private readonly random: Random,
  ) {
    const circuit = (this.circuit = new MutableCircuit(start, ground.sample));
    this.checker = ground.checkerFor?.(circuit);
    this.resubstitution = new Resubstitution(circuit, random);
    this.linearMove = objective === "ands" ? new LinearMove(circuit, this.resubstitution, random) : undefined;
    this.andSurcharge = objective === "ands" ? AND_COST - 1 : 0;
    // Equations have a literal for each gate, and one more for each equation.
    this.sharedCost = objective === "literals" ? 1 : 0;
    this.depths = new Int32Array(circuit.capacity);
    this.lessons = random.below(32 * circuit.words);
    this.best = start;
    this.bestRank = this.rank;
    this.bestDepth = this.depth();
  }

  get energy(): number {
    const { size, xors, shared } = this.circuit;
    return size + this.andSurcharge * (size - xors) + this.sharedCost * shared;
  }

  private get rank(): number {
    const { size, xors } = this.circuit;
    return this.andSurcharge > 0 ? RANK * (size - xors) + size : this.energy;
  }

  /** Cools steadily until the budget is spent. False if a check was cut off, which leaves only `best` of use. */
  run({ hot, cold }: Schedule, budget: Budget): boolean {
    const { circuit } = this;
    const steps = budget.remaining;
    const isWhole = unlessOutOfSteps(() => {
      while (!budget.exhausted && circuit.size > 0) {
        const left = budget.remaining / steps;
        const chance = cold + (hot - cold) * left * left;
        for (let move = 0; move < MOVES_PER_BURST && circuit.size > 0; move++) this.move(chance);
        budget.spend(circuit.work / PER_STEP.gateOperations);
        circuit.work = 0;
      }
      return true;
    });
    return isWhole ?? false;
  }

  /** The circuit as it stands, unless an earlier one was better. A caller that goes on from this drifts along plateaus. */
  get latestBest(): Xag {
    return this.rank === this.bestRank ? this.circuit.toXag() : this.best;
  }

  /** `chance` is that of allowing the energy to rise by one more. */
  move(chance: number): void {
    const { circuit, random, resubstitution } = this;
    const { size } = circuit;
    // The allowance is drawn first, so that no work goes into a move that would be turned down.
    let ceiling = this.energy;
    while (circuit.hasRoom && (random.word() & 0xffff) < chance * 0x10000) ceiling++;
    const focus = circuit.focus(random.below(size), resubstitution.on, resubstitution.off);
    const reads = circuit.reads[focus];
    circuit.release(focus, reads);
    const room = ceiling - this.energy - (reads > 1 ? this.sharedCost : 0);
    circuit.read(focus, reads);
    resubstitution.gather(focus);
    const by = this.propose(room);
    if (by === NO_LITERAL) return circuit.discard();
    circuit.redirect(focus, by >> 1, reads);
    const fits = circuit.size <= size || circuit.hasRoom;
    const isWanted = fits && (this.energy <= ceiling || this.rank < this.bestRank);
    if (isWanted && this.checker?.accepts(focus, by) !== false) {
      circuit.commit(focus, by);
      if (this.rank <= this.bestRank) this.keepIfBest();
      return;
    }
    circuit.redirect(by >> 1, focus, reads);
    circuit.discard();
    if (isWanted) this.checker!.teach(this.lessons++ % (32 * circuit.words));
  }

  private propose(room: number): number {
    const { circuit, random, linearMove } = this;
    circuit.work += 60;
    if (linearMove && circuit.hasRoom && random.below(100) < LINEAR_PERCENT) return linearMove.express();
    const most = Math.min(room, random.below(100) < THREE_GATES_PERCENT ? MOST_GATES : 2);
    return this.resubstitution.express(random.below(100) < LONGEST_PERCENT ? most : 1 + random.below(most));
  }

  private keepIfBest(): void {
    const depth = this.depth();
    if (this.rank === this.bestRank && depth >= this.bestDepth) return;
    this.bestRank = this.rank;
    this.bestDepth = depth;
    this.best = this.circuit.toXag();
  }

  private depth(): number {
    const { depths, circuit } = this;
    const { order, left, right } = circuit;
    let deepest = 0;
    for (let next = 0; next < circuit.size; next++) {
      const gate = order[next];
      depths[gate] = 1 + Math.max(depths[left[gate] >> 1], depths[right[gate] >> 1]);
      deepest = Math.max(deepest, depths[gate]);
    }
    circuit.work += 4 * circuit.size;
    return deepest;
  }
}
