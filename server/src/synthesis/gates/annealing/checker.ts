import type { Patterns } from "../truth-tables";
import type { MutableCircuit } from "./circuit";

/** A move is found on a sample of points. A checker judges it at all points, and follows one circuit as it changes. */
export interface MoveChecker {
  /** Whether the outputs stay right with a literal in place of the focus. If so, the move must be committed. */
  accepts(focus: number, by: number): boolean;
  /** Puts a point that refuted the last move into the sample, once that move is undone. */
  teach(position: number): void;
}

/** What a circuit must keep to: a first sample, and a checker unless that sample has every point. */
export interface Ground {
  readonly sample: Patterns;
  readonly checkerFor?: (circuit: MutableCircuit) => MoveChecker;
}
