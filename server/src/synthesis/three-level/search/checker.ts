import { feedsOutput } from "../../../logic/cover";
import type { Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { Sets } from "../../core/sets";
import { CounterexampleSearch, DONT_CARE, G1, G2, OFF, ON, type Refuter } from "./counterexamples";
import { drawPoint } from "./points";
import { UNFED, type SearchState } from "./state";
import { WrongRegions } from "./wrong-regions";

/** Once this share of the cubes has changed, one look at everything is cheaper than one inside each. */
const MOST_CHANGED = 0.7;

/** An output's cubes, each as its list and then its input words, in ascending order. */
interface OutputCubes {
  readonly gate: Gate;
  readonly entries: Int32Array;
}

/** The most counterexamples from one check. */
const PER_REGION = 2;
const PER_OUTPUT = 8;
/** Tautology checks are the faster for an output with this many rows, and this many for each cube of its sums. */
const LONG_COVER = { rows: 250, perCube: 4 };

/**
 * Checks a state that is right on its sample against the whole function, and adds the points where it is wrong.
 * It remembers each output's last right cubes, and looks only inside the cubes that have come or gone since.
 */
export class Checker {
  private readonly counterexamples: CounterexampleSearch;
  private readonly wrongRegions: (WrongRegions | undefined)[] = [];
  private readonly onWrong: (region: Int32Array) => void;
  private readonly lastRight: (OutputCubes | undefined)[] = [];
  private readonly targetEntries: (Int32Array | undefined)[] = [];

  constructor(
    private readonly state: SearchState,
    private readonly target: Sets,
    random: Random,
  ) {
    const point = new Int32Array(state.space.outputWord);
    this.onWrong = (region) => {
      drawPoint(state.space, region, 0, random, point);
      if (state.sample.room > 0) state.sample.append(point, 0);
    };
    this.counterexamples = new CounterexampleSearch(state.space, target.off !== undefined, random, this.onWrong);
  }

  /** Takes the state as it stands to be right. */
  trust(): void {
    for (let output = 0; output < this.state.space.outputs; output++) this.lastRight[output] = this.cubesOf(output);
  }

  /** Looks at one output or at all. Throws `OutOfSteps` after `workLimit` word operations. */
  isRight(workLimit: number, onlyOutput?: number): boolean {
    const { state } = this;
    const oldCount = state.sample.count;
    const lastWork = state.sample.work + workLimit;
    let isRight = true;
    try {
      for (let output = 0; output < state.space.outputs; output++) {
        if (onlyOutput === undefined || output === onlyOutput) isRight = this.checkOutput(output, lastWork) && isRight;
      }
    } finally {
      if (state.sample.count > oldCount) state.takeNewPoints(oldCount);
    }
    return isRight;
  }

  private checkOutput(output: number, lastWork: number): boolean {
    const { sample } = this.state;
    const { full, outputWord } = this.state.space;
    const current = this.cubesOf(output);
    const before = this.lastRight[output];
    const changed = before?.gate === current.gate ? this.difference(before.entries, current.entries) : undefined;
    if (changed?.length === 0) return true;
    const refuter = this.refuterFor(output, current);
    refuter.workLimit = lastWork - sample.work;
    let found = 0;
    try {
      if (!changed || changed.length * (outputWord + 1) > MOST_CHANGED * current.entries.length)
        found = refuter.search(full, 0, PER_OUTPUT);
      else for (const cube of changed) if (found < PER_OUTPUT) found += refuter.search(cube, 0, PER_REGION);
    } finally {
      sample.work += refuter.work;
    }
    if (found === 0) this.lastRight[output] = current;
    return found === 0;
  }

  private refuterFor(output: number, { gate, entries }: OutputCubes): Refuter {
    const entryWords = this.state.space.outputWord + 1;
    const listed = (this.targetEntries[output] ??= this.entriesOfTarget(output));
    const isLong = listed.length >= Math.max(LONG_COVER.rows * entryWords, LONG_COVER.perCube * entries.length);
    const byTautology = isLong && !this.target.off;
    const refuter = byTautology
      ? (this.wrongRegions[output] ??= new WrongRegions(this.target, output, this.onWrong))
      : this.counterexamples;
    refuter.work = 0;
    refuter.begin(gate);
    for (const list of byTautology ? [entries] : [entries, listed]) {
      for (let entry = 0; entry < list.length; entry += entryWords) refuter.push(list[entry], list, entry + 1);
    }
    return refuter;
  }

  private cubesOf(output: number): OutputCubes {
    const { planes, slots, inputs, count, space, cells, terms, sample } = this.state;
    const { outputs, outputWord } = space;
    const feeding: number[] = [];
    for (let rank = 0; rank < count; rank++)
      if (planes[slots[rank] * outputs + output] !== UNFED) feeding.push(slots[rank]);
    feeding.sort(
      (a, b) =>
        planes[a * outputs + output] - planes[b * outputs + output] ||
        compareWords(inputs, a * outputWord, inputs, b * outputWord, outputWord),
    );
    const entries = new Int32Array((terms[2 * output] + terms[2 * output + 1]) * (outputWord + 1));
    let at = 0;
    for (const slot of feeding) {
      entries[at++] = planes[slot * outputs + output] === 0 ? G1 : G2;
      for (let word = 0; word < outputWord; word++) entries[at++] = inputs[slot * outputWord + word];
    }
    sample.work += 2 * count + 60 * feeding.length + 200;
    return { gate: cells.gates[output], entries };
  }

  /** The cubes that only one of two lists has. */
  private difference(a: Int32Array, b: Int32Array): Int32Array[] {
    const entryWords = this.state.space.outputWord + 1;
    const cubes: Int32Array[] = [];
    for (let inA = 0, inB = 0; inA < a.length || inB < b.length;) {
      const order = inA === a.length ? 1 : inB === b.length ? -1 : compareWords(a, inA, b, inB, entryWords);
      if (order < 0) cubes.push(a.subarray(inA + 1, inA + entryWords));
      if (order > 0) cubes.push(b.subarray(inB + 1, inB + entryWords));
      if (order <= 0) inA += entryWords;
      if (order >= 0) inB += entryWords;
    }
    return cubes;
  }

  private entriesOfTarget(output: number): Int32Array {
    const { on, off, dontCare } = this.target;
    const { space } = on;
    const entries: number[] = [];
    for (const [list, cover] of [
      [ON, on],
      [OFF, off],
      [DONT_CARE, dontCare],
    ] as const) {
      if (!cover) continue;
      for (let row = 0; row < cover.count; row++) {
        if (!feedsOutput(cover, row, output)) continue;
        entries.push(list);
        for (let word = 0; word < space.outputWord; word++) entries.push(cover.data[row * space.words + word]);
      }
      this.state.sample.work += 4 * cover.count;
    }
    return Int32Array.from(entries);
  }
}

function compareWords(a: Int32Array, atA: number, b: Int32Array, atB: number, count: number): number {
  for (let word = 0; word < count; word++) {
    if (a[atA + word] !== b[atB + word]) return a[atA + word] < b[atB + word] ? -1 : 1;
  }
  return 0;
}
