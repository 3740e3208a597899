import { FALSE, negate, TRUE, type Diagram } from "../../../logic/diagram/diagram";
import { GATE_AND, GATE_XOR, invertOutput, type Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import type { BiDecomposition } from "./bi-decomposition";
import { searchOperands } from "./operand-search";

/** How much the size of the other half counts in choosing the next input, in each attempt. */
const REGARDS = [1, 0, 0.25];
/** An attempt that has regard for the other half ends after this many inputs in a row that bring nothing. */
const PATIENCE = 3;

interface Removal {
  readonly start: number;
  readonly gate: Gate;
  /** What a half can become without an input. */
  without(edge: number, input: number): number[];
}

/**
 * Takes the output itself as one half and removes its inputs one by one, leaving the other half to make up for it.
 * Under XOR an input is fixed, as in a Davio expansion; under AND it is quantified away, so the half only grows.
 * It chooses greedily and then with noise, and each time searches on from the best pair.
 */
export function offerInputRemovals(split: BiDecomposition, random: Random): void {
  const { diagram, on, off } = split;
  const fixed = (edge: number, input: number): number[] =>
    [0, 1].map((sign) => diagram.cofactor(edge, 2 * input + sign));
  const quantified = (edge: number, input: number): number[] => [diagram.exists(edge, input)];
  const ways: Removal[] = [
    { start: diagram.between(on, off), gate: GATE_XOR, without: fixed },
    { start: on, gate: GATE_AND, without: quantified },
    { start: off, gate: invertOutput(GATE_AND), without: quantified },
    // g · h = !g ⊕ (!g + h), so a good half for AND is often one for XOR.
    ...[on, off].map((start) => ({ start, gate: GATE_XOR, without: quantified })),
  ];
  const paths = new PathCounts(diagram);
  for (const noise of [() => 1, () => 1 + random.below(100) / 200]) {
    for (const regard of REGARDS) {
      for (const way of ways) if (split.allows(way.gate)) descend(split, way, paths, regard, noise);
    }
    searchOperands(split, random);
  }
}

function descend(split: BiDecomposition, way: Removal, paths: PathCounts, regard: number, noise: () => number): void {
  const { diagram } = split;
  const otherSize = (half: number): number => paths.fewer(diagram.between(...split.demandsOnSecond(half, way.gate)));
  let lowest = Infinity;
  for (let half = way.start, idle = 0; idle < PATIENCE || regard < 1; idle++) {
    let least = Infinity;
    for (const next of diagram.support([half]).flatMap((input) => way.without(half, input))) {
      if (next === FALSE || next === TRUE) continue;
      const size = noise() * (paths.fewer(next) + (regard > 0 ? regard * otherSize(next) : 0));
      if (size >= least) continue;
      least = size;
      half = next;
    }
    if (least === Infinity) return;
    const before = split.size;
    split.offer(half, way.gate);
    if (least < lowest || split.size < before) idle = -1;
    lowest = Math.min(lowest, least);
  }
}

/** A cheap guess at the products of a function: the paths of its diagram. */
class PathCounts {
  private readonly known = new Map<number, number>([
    [FALSE, 0],
    [TRUE, 1],
  ]);

  constructor(private readonly diagram: Diagram) {}

  /** In the better polarity. */
  fewer(edge: number): number {
    return Math.min(this.toTrue(edge), this.toTrue(negate(edge)));
  }

  private toTrue(edge: number): number {
    let count = this.known.get(edge);
    if (count === undefined) {
      this.diagram.tick();
      count = this.toTrue(this.diagram.low(edge)) + this.toTrue(this.diagram.high(edge));
      this.known.set(edge, count);
    }
    return count;
  }
}
