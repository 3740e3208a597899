import { valueCount, type Space } from "../../logic/space";

export interface Axis {
  readonly inputs: readonly number[];
  /** For each position, a value of each input. Neighbours differ in one input. */
  readonly codes: readonly (readonly number[])[];
}

/** A map of five or six binary inputs is two or four panels, each a map of the last four. */
export interface Axes {
  readonly panels: Axis;
  readonly down: Axis;
  readonly across: Axis;
}

/** Neighbouring positions on an axis. An open end goes on at the other edge. */
export interface Run {
  readonly start: number;
  readonly length: number;
  readonly isOpenBefore: boolean;
  readonly isOpenAfter: boolean;
}

const INPUTS_OF_A_PANEL = 4;

export function axesOf(space: Space, inputs: readonly number[]): Axes {
  const isBinary = inputs.every((input) => valueCount(space, input) === 2);
  const outer = isBinary ? Math.max(0, inputs.length - INPUTS_OF_A_PANEL) : 0;
  const inner = inputs.slice(outer);
  // As near to a square as the order of the inputs allows, and rather wide than tall.
  const longerSide = (cut: number): number =>
    Math.max(combinationsOf(space, inner.slice(0, cut)), combinationsOf(space, inner.slice(cut)));
  const cut = [...inner.keys()].reduce((best, cut) => (longerSide(cut) < longerSide(best) ? cut : best), 0);
  return {
    // In two rows of two, it is the counting order that puts neighbours side by side.
    panels: axisOf(space, inputs.slice(0, outer), false),
    down: axisOf(space, inner.slice(0, cut), true),
    across: axisOf(space, inner.slice(cut), true),
  };
}

export function combinationsOf(space: Space, inputs: readonly number[]): number {
  return inputs.reduce((cells, input) => cells * valueCount(space, input), 1);
}

/** The positions that are held, in as few runs as they allow. */
export function runsOf(holds: readonly boolean[]): Run[] {
  const wraps = holds[0] && holds[holds.length - 1] && holds.includes(false);
  return holds.flatMap((isHeld, start) => {
    if (!isHeld || holds[start - 1]) return [];
    const end = [...holds, false].indexOf(false, start);
    const [isOpenBefore, isOpenAfter] = [wraps && start === 0, wraps && end === holds.length];
    return { start, length: end - start, isOpenBefore, isOpenAfter };
  });
}

function axisOf(space: Space, inputs: readonly number[], isReflected: boolean): Axis {
  let codes: number[][] = [[]];
  for (const input of inputs) {
    const values = [...Array(valueCount(space, input)).keys()];
    codes = codes.flatMap((code, position) =>
      (isReflected && position % 2 === 1 ? values.toReversed() : values).map((value) => [...code, value]),
    );
  }
  return { inputs, codes };
}
