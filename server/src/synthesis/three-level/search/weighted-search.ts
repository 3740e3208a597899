import type { Random } from "../../../logic/random";
import { Gains } from "./gains";
import { Grower, randomBit } from "./grower";
import { Moves, NO_GAIN } from "./moves";
import { UNFED, type SearchState } from "./state";

/** Where no move gains: how often a cube tries the other plane, and how often a new one grows. */
const SWITCH_PERCENT = 5;
const REGROW_PERCENT = 18;
/** Weights that are halved more often forget the hard cells; less often, they drown the others. */
const RAISES_BETWEEN_HALVINGS = 20_000;
/** How many cubes are looked at when one must go, and for how many steps a new one is spared. */
const VICTIMS = 100;
const YOUTH = 3;

/**
 * Weighted local search with a fixed number of cubes. A step picks a wrong cell, and makes the best move among those
 * that help it, even at a loss. Where no move gains, the cell grows heavier, and now and then the least missed cube
 * gives way to a new one.
 */
export class WeightedSearch {
  steps = 0;
  /** Only cubes of this output give way, so that the others keep what they have reached. */
  focus?: number;
  readonly gains: Gains;
  readonly moves: Moves;

  private readonly grower: Grower;
  private readonly bornAt: Int32Array;
  private readonly victims: Int32Array;
  private raises = 0;

  constructor(
    private readonly state: SearchState,
    private readonly random: Random,
    idleBits: Int32Array,
  ) {
    this.gains = new Gains(state);
    this.moves = new Moves(state, this.gains, random);
    this.grower = new Grower(state, random, idleBits);
    this.victims = new Int32Array(state.capacity);
    this.bornAt = new Int32Array(state.capacity).fill(-YOUTH);
  }

  /** One step towards a state that has no wrong cell and at most `allowed` cubes. Some cell must be wrong. */
  step(allowed: number): void {
    const { state, moves, random } = this;
    const { cells, sample } = state;
    this.steps++;
    sample.work += 80;
    const spot = cells.wrongSpots[random.below(cells.wrongSpotCount)];
    const bit = randomBit(cells.wrong[spot], random);
    const word = spot & (sample.stride - 1);
    const point = 32 * word + bit;
    const output = spot >> sample.strideShift;

    let growable = -1;
    for (let column = 2 * output; column < 2 * output + 2; column++) {
      const helps = (cells.addingHelps[(column << sample.strideShift) + word] >> bit) & 1;
      if (helps && state.hasRoom(column) && (growable < 0 || random.word() & 64)) growable = column;
    }
    const mayGrow = growable >= 0 && state.count < allowed;
    const hasMove = moves.find(point, output, mayGrow ? 1 : NO_GAIN);
    if (mayGrow && !hasMove) {
      this.grow(point, growable);
      return;
    }
    if (moves.bestGain <= 0) {
      cells.raiseWeight(spot, bit);
      if (++this.raises % RAISES_BETWEEN_HALVINGS === 0) cells.relaxWeights(1);
      if (moves.holder >= 0 && random.below(100) < SWITCH_PERCENT && this.trySwitchingPlanes(moves.holder)) return;
      if (growable >= 0 && (!hasMove || random.below(100) < REGROW_PERCENT)) {
        this.grow(point, growable);
        state.removeCube(this.leastMissed(YOUTH));
        return;
      }
    }
    if (hasMove) moves.makeBest();
  }

  /** The slot whose cube is missed least, in a sample of those that are at least `age` steps old. */
  leastMissed(age: number): number {
    const { state, random, gains, victims, focus } = this;
    const { slots, planes, space } = state;
    let count = 0;
    for (let rank = 0; focus !== undefined && rank < state.count; rank++)
      if (planes[slots[rank] * space.outputs + focus] !== UNFED) victims[count++] = slots[rank];
    if (focus !== undefined) state.sample.work += state.count;
    const among = count > 1 ? victims : slots;
    if (count <= 1) count = state.count;
    const first = random.below(count);
    let victim = among[first];
    let bestGain = NO_GAIN;
    for (let turn = Math.min(VICTIMS, count) - 1; turn >= 0; turn--) {
      const slot = among[VICTIMS < count ? random.below(count) : (first + turn) % count];
      if (this.steps - this.bornAt[slot] < age) continue;
      const gain = gains.ofRemoving(slot, bestGain + 1);
      if (gain > bestGain) {
        bestGain = gain;
        victim = slot;
      }
    }
    return victim;
  }

  /** Moves a cube to the other plane unless that loses weight. */
  trySwitchingPlanes(slot: number): boolean {
    const { state } = this;
    const first = slot * state.space.outputs;
    for (let index = first; index < first + state.columnCounts[slot]; index++)
      if (!state.hasRoom(state.columns[index] ^ 1)) return false;
    const before = state.cells.wrongWeight();
    state.switchPlanes(slot);
    if (state.cells.wrongWeight() <= before) return true;
    state.switchPlanes(slot);
    return false;
  }

  /** Adds a cube over a wrong cell, and returns its slot. */
  grow(point: number, column: number): number {
    const { state, gains } = this;
    const { cells, sample, rules } = state;
    const slot = this.grower.grow(point, column);
    this.bornAt[slot] = this.steps;
    for (let rank = cells.wrongSpotCount - 1; rank >= 0; rank--) {
      if (rank >= cells.wrongSpotCount) continue;
      const spot = cells.wrongSpots[rank];
      const word = spot & (sample.stride - 1);
      const other = 2 * (spot >> sample.strideShift) + (rules.sharedArray ? this.random.below(2) : column & 1);
      const helped = cells.addingHelps[(other << sample.strideShift) + word] & state.regions[state.inside(slot) + word];
      if (helped !== 0 && state.mayFeed(slot, other) && gains.ofColumn(slot, other, true, 1) > 0)
        state.connect(slot, other);
    }
    return slot;
  }
}
