import type { Cells } from "./cells";
import { UNFED, type SearchState } from "./state";

/**
 * Weighs changes to a state without making them. Few cells are wrong, so the gain of a change is cheap to find. Its
 * loss is then summed only until the result falls below `floor`, which for most changes is after a few words: a
 * result below the floor is only some figure below it.
 */
export class Gains {
  /** Set by `mendedByRaising`: what the same cube would mend by giving up all its points. */
  mendedByLeaving = 0;

  private readonly cells: Cells;
  /** Pairs of a spot and its cells: those that the surveyed cube alone makes wrong, then those it alone makes right. */
  private readonly surveyed: Int32Array;
  private wrongEnd = 0;
  private rightEnd = 0;

  constructor(private readonly state: SearchState) {
    this.cells = state.cells;
    this.surveyed = new Int32Array(4 * state.space.outputs * state.sample.stride);
  }

  /** Of a cube's joining or leaving one column. */
  ofColumn(slot: number, column: number, joins: boolean, floor: number): number {
    const { cells } = this;
    const { regions, sample } = this.state;
    const { strideShift, usedWords } = sample;
    const inside = this.state.inside(slot);
    const firstSpot = (column >> 1) << strideShift;
    const at = column << strideShift;
    const helps = joins ? cells.addingHelps : cells.removingHelps;
    const hurts = joins ? cells.addingHurts : cells.removingHurts;
    let gain = 0;
    for (let rank = 0; rank < cells.wrongSpotCount; rank++) {
      const word = cells.wrongSpots[rank] ^ firstSpot;
      if (word < usedWords) gain += cells.weigh(firstSpot + word, regions[inside + word] & helps[at + word]);
    }
    let word = 0;
    for (; word < usedWords && gain >= floor; word++) {
      const hit = regions[inside + word] & hurts[at + word];
      if (hit !== 0) gain -= cells.weigh(firstSpot + word, hit);
    }
    sample.work += 2 * word + cells.wrongSpotCount + 12;
    return gain;
  }

  ofRaising(slot: number, bit: number, floor: number): number {
    const gain = this.mendedByRaising(slot, bit);
    return gain - this.brokenByRaising(slot, bit, gain - floor);
  }

  ofRemoving(slot: number, floor: number): number {
    this.surveyWrongCells(slot);
    const gain = this.weighSurveyed(0, this.wrongEnd, this.state.sample.everyPoint, 1 << 29);
    return gain - this.brokenByLeaving(slot, gain - floor);
  }

  mendedByRaising(slot: number, bit: number): number {
    const { cells } = this;
    const { regions, planes, sample, space } = this.state;
    const { having, strideShift, stride } = sample;
    const { wrongSpots, wrongSpotCount, addingHelps, removingHelps } = cells;
    const inside = this.state.inside(slot);
    const row = bit << strideShift;
    const first = slot * space.outputs;
    let byRaising = 0;
    let byLeaving = 0;
    let work = wrongSpotCount + 10;
    for (let rank = 0; rank < wrongSpotCount; rank++) {
      const spot = wrongSpots[rank];
      const plane = planes[first + (spot >> strideShift)];
      if (plane === UNFED) continue;
      const word = spot & (stride - 1);
      const at = 2 * spot - word + (plane << strideShift);
      const gained = regions[inside + stride + word] & having[row + word] & addingHelps[at];
      const lost = regions[inside + word] & removingHelps[at];
      if (gained !== 0) byRaising += cells.weigh(spot, gained);
      if (lost !== 0) byLeaving += cells.weigh(spot, lost);
      work += 5;
    }
    sample.work += work;
    this.mendedByLeaving = byLeaving;
    return byRaising;
  }

  /** The sum ends once it passes `limit`. */
  brokenByRaising(slot: number, bit: number, limit: number): number {
    const { state } = this;
    return this.broken(slot, state.near(slot), bit << state.sample.strideShift, this.cells.addingHurts, limit);
  }

  brokenByLeaving(slot: number, limit: number): number {
    const { state } = this;
    return this.broken(slot, state.inside(slot), state.sample.everyPoint, this.cells.removingHurts, limit);
  }

  /** Lists the cells that hang on a cube, for `ofLowering`. The list is void once the state changes. */
  survey(slot: number): void {
    const { surveyed } = this;
    const { regions, columns, columnCounts, sample, space } = this.state;
    const { strideShift, usedWords } = sample;
    const { removingHurts } = this.cells;
    const inside = this.state.inside(slot);
    this.surveyWrongCells(slot);
    let end = this.wrongEnd;
    for (let index = slot * space.outputs, left = columnCounts[slot]; left > 0; index++, left--) {
      const at = columns[index] << strideShift;
      const firstSpot = (columns[index] >> 1) << strideShift;
      for (let word = 0; word < usedWords; word++) {
        const hit = regions[inside + word] & removingHurts[at + word];
        if (hit === 0) continue;
        surveyed[end++] = firstSpot + word;
        surveyed[end++] = hit;
      }
    }
    this.rightEnd = end;
    sample.work += usedWords * columnCounts[slot] + end;
  }

  /** Of lowering a bit of the surveyed cube. */
  ofLowering(bit: number, floor: number): number {
    const row = bit << this.state.sample.strideShift;
    const gain = this.weighSurveyed(0, this.wrongEnd, row, 1 << 29);
    return gain - this.weighSurveyed(this.wrongEnd, this.rightEnd, row, gain - floor);
  }

  private surveyWrongCells(slot: number): void {
    const { surveyed } = this;
    const { regions, planes, sample, space } = this.state;
    const { strideShift, stride } = sample;
    const { wrongSpots, wrongSpotCount, removingHelps } = this.cells;
    const inside = this.state.inside(slot);
    let end = 0;
    for (let rank = 0; rank < wrongSpotCount; rank++) {
      const spot = wrongSpots[rank];
      const plane = planes[slot * space.outputs + (spot >> strideShift)];
      if (plane === UNFED) continue;
      const word = spot & (stride - 1);
      const hit = regions[inside + word] & removingHelps[2 * spot - word + (plane << strideShift)];
      if (hit === 0) continue;
      surveyed[end++] = spot;
      surveyed[end++] = hit;
    }
    this.wrongEnd = end;
    sample.work += 2 * wrongSpotCount + 10;
  }

  private weighSurveyed(from: number, to: number, row: number, limit: number): number {
    const { surveyed, cells } = this;
    const { sample } = this.state;
    const { having, stride } = sample;
    let weight = 0;
    let entry = from;
    for (; entry < to && weight <= limit; entry += 2) {
      const spot = surveyed[entry];
      const hit = surveyed[entry + 1] & having[row + (spot & (stride - 1))];
      if (hit !== 0) weight += cells.weigh(spot, hit);
    }
    sample.work += 3 * (entry - from) + 5;
    return weight;
  }

  /** Sums `hurts` in a cube's columns, over a row of `state.regions` intersected with a row of `sample.having`. */
  private broken(slot: number, region: number, row: number, hurts: Int32Array, limit: number): number {
    const { cells } = this;
    const { regions, columns, columnCounts, sample, space } = this.state;
    const { having, strideShift, usedWords } = sample;
    const first = slot * space.outputs;
    const end = first + columnCounts[slot];
    let weight = 0;
    let work = 10;
    let word = 0;
    for (; word < usedWords && weight <= limit; word++) {
      const points = regions[region + word] & having[row + word];
      if (points === 0) continue;
      for (let index = first; index < end; index++) {
        const column = columns[index];
        const hit = points & hurts[(column << strideShift) + word];
        if (hit !== 0) weight += cells.weigh(((column >> 1) << strideShift) + word, hit);
      }
      work += 4 + 3 * (end - first);
    }
    sample.work += work + word;
    return weight;
  }
}
