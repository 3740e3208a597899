import { lowestBit } from "../../../logic/bits";
import type { Random } from "../../../logic/random";
import { firstBit, valueCount } from "../../../logic/space";
import type { Gains } from "./gains";
import type { SearchState } from "./state";

export const NO_GAIN = -(1 << 29);

/** Raise a bit; lower one; make a bit its input's only value; join a column; leave one. */
const enum Move {
  None,
  Raise,
  Lower,
  Shift,
  Join,
  Leave,
}

/** What a move changed stays as it is for up to this many moves. */
const LONGEST_TABU = 3;
/** On a larger sample, shifting a cube away from a cell costs more time than it gains. */
const MOST_WORDS_FOR_SHIFTING = 32;

/** Finds the best of the one-cube moves that help a wrong cell, and makes it. Ties fall at random. */
export class Moves {
  bestGain = 0;
  /** A cube that covers the cell, where covering it less would help; or -1. */
  holder = -1;

  private readonly inputOfBit: Int32Array;
  /** For each slot, what may not change again yet, and until when: an input, or `~output`. */
  private readonly tabuPart: Int32Array;
  private readonly tabuUntil: Int32Array;
  private clock = 0;
  private bestMove = Move.None;
  private bestSlot = 0;
  private bestOperand = 0;
  private ties = 0;

  constructor(
    private readonly state: SearchState,
    private readonly gains: Gains,
    private readonly random: Random,
  ) {
    const { space, capacity } = state;
    this.tabuPart = new Int32Array(capacity);
    this.tabuUntil = new Int32Array(capacity);
    this.inputOfBit = new Int32Array(32 * space.outputWord);
    for (let input = 0; input < space.inputs; input++) {
      this.inputOfBit.fill(input, firstBit(space, input), firstBit(space, input) + valueCount(space, input));
    }
  }

  /** Whether some move gains at least `floor`. */
  find(point: number, output: number, floor: number): boolean {
    const { cells, sample } = this.state;
    this.clock++;
    this.bestGain = floor;
    this.bestMove = Move.None;
    this.ties = 0;
    this.holder = -1;
    for (let column = 2 * output; column < 2 * output + 2; column++) {
      const at = (column << sample.strideShift) + (point >> 5);
      if ((cells.addingHelps[at] >> point) & 1) this.offerCovering(point, column);
      else if ((cells.flipHelps[at] >> point) & 1) this.offerUncovering(point, column);
    }
    return this.ties > 0;
  }

  makeBest(): void {
    const { state, bestMove: move, bestSlot: slot, bestOperand: operand } = this;
    this.tabuUntil[slot] = this.clock + 1 + this.random.below(LONGEST_TABU);
    this.tabuPart[slot] = move === Move.Join || move === Move.Leave ? ~(operand >> 1) : this.inputOfBit[operand];
    if (move === Move.Join) state.connect(slot, operand);
    else if (move === Move.Leave) state.disconnect(slot, operand);
    else if (move === Move.Lower) state.lower(slot, operand);
    else state.raise(slot, operand);
    if (move !== Move.Shift) return;
    const input = this.inputOfBit[operand];
    const first = firstBit(state.space, input);
    for (let bit = first + valueCount(state.space, input) - 1; bit >= first; bit--) {
      if (bit !== operand && state.allows(slot, bit)) state.lower(slot, bit);
    }
  }

  private offerCovering(point: number, column: number): void {
    const { state, gains, inputOfBit } = this;
    const { slots, inputs, planes, count, sample } = state;
    const { outputWord, outputs } = state.space;
    const { points } = sample;
    const output = column >> 1;
    sample.work += 3 * count;
    for (let rank = 0; rank < count; rank++) {
      const slot = slots[rank];
      let lacked = -1;
      let word = 0;
      for (; word < outputWord; word++) {
        const bits = points[point * outputWord + word] & ~inputs[slot * outputWord + word];
        if (bits === 0) continue;
        if (lacked >= 0 || (bits & (bits - 1)) !== 0) break;
        lacked = 32 * word + lowestBit(bits);
      }
      if (word < outputWord) continue;
      if (lacked < 0) {
        if (!state.mayFeed(slot, column) || this.isTabu(slot, ~output)) continue;
        this.offer(gains.ofColumn(slot, column, true, this.bestGain), Move.Join, slot, column);
      } else if (planes[slot * outputs + output] === (column & 1) && !this.isTabu(slot, inputOfBit[lacked])) {
        const mended = gains.mendedByRaising(slot, lacked);
        const { mendedByLeaving } = gains;
        const gain = mended - gains.brokenByRaising(slot, lacked, mended + mendedByLeaving - this.bestGain);
        this.offer(gain, Move.Raise, slot, lacked);
        const hope = gain + mendedByLeaving;
        if (mendedByLeaving === 0 || hope < this.bestGain) continue;
        this.offer(hope - gains.brokenByLeaving(slot, hope - this.bestGain), Move.Shift, slot, lacked);
      }
    }
  }

  private offerUncovering(point: number, column: number): void {
    const { state, gains, inputOfBit } = this;
    const { slots, inputs, planes, count, sample, space } = state;
    const { outputWord, outputs, full } = space;
    const output = column >> 1;
    sample.work += 2 * count;
    for (let rank = 0; rank < count; rank++) {
      const slot = slots[rank];
      if (planes[slot * outputs + output] !== (column & 1)) continue;
      if (((state.regions[state.inside(slot) + (point >> 5)] >> point) & 1) === 0) continue;
      if (this.holder < 0 || this.random.word() & 64) this.holder = slot;
      if (!this.isTabu(slot, ~output))
        this.offer(gains.ofColumn(slot, column, false, this.bestGain), Move.Leave, slot, column);
      gains.survey(slot);
      for (let word = 0; word < outputWord; word++) {
        for (let bits = sample.points[point * outputWord + word]; bits !== 0; bits &= bits - 1) {
          const bit = 32 * word + lowestBit(bits);
          if (!this.mayLower(slot, bit) || this.isTabu(slot, inputOfBit[bit])) continue;
          this.offer(gains.ofLowering(bit, this.bestGain), Move.Lower, slot, bit);
        }
      }
      if (sample.usedWords > MOST_WORDS_FOR_SHIFTING) continue;
      const leaving = gains.ofRemoving(slot, NO_GAIN);
      for (let word = 0; word < outputWord; word++) {
        for (let bits = full[word] & ~inputs[slot * outputWord + word]; bits !== 0; bits &= bits - 1) {
          const bit = 32 * word + lowestBit(bits);
          if (this.isTabu(slot, inputOfBit[bit])) continue;
          this.offer(leaving + gains.ofRaising(slot, bit, this.bestGain - leaving), Move.Shift, slot, bit);
        }
      }
    }
  }

  /** Whether the cube allows another value of the bit's input. */
  mayLower(slot: number, bit: number): boolean {
    const { state } = this;
    const input = this.inputOfBit[bit];
    if (input < state.space.binaryInputs) return state.allows(slot, bit ^ 1);
    const first = firstBit(state.space, input);
    for (let other = first + valueCount(state.space, input) - 1; other >= first; other--) {
      if (other !== bit && state.allows(slot, other)) return true;
    }
    return false;
  }

  private isTabu(slot: number, part: number): boolean {
    return this.tabuPart[slot] === part && this.tabuUntil[slot] > this.clock;
  }

  private offer(gain: number, move: Move, slot: number, operand: number): void {
    if (gain < this.bestGain) return;
    if (gain > this.bestGain) this.ties = 0;
    if (this.ties++ > 0 && this.random.below(this.ties) > 0) return;
    this.bestGain = gain;
    this.bestMove = move;
    this.bestSlot = slot;
    this.bestOperand = operand;
  }
}
