import { concatCovers, type Cover } from "../../../logic/cover";
import type { ThreeLevelForm } from "../../../logic/form";
import type { Random } from "../../../logic/random";
import type { Sets } from "../../core/sets";
import { boundaryPoints, everyPoint, pointCount } from "./points";
import { Sample } from "./sample";
import { restrictedInputs } from "./support";

/** Up to this many points, the search looks at all of them. */
const MOST_FOR_COMPLETE = 4096;
/** More points make every step slower, and fewer let through wrong forms that cost an exact check. */
const FIRST_POINTS = 600;
/** Bounds the memory of a sample: its points times the inputs and outputs. */
const MOST_CELLS = 1 << 21;
const MOST_SPARE_POINTS = 6000;
/** A larger sample is thinned between searches, and its hard points less so. */
const MOST_KEPT_POINTS = 1400;
const HARD_POINT_FAVOUR = 3;

/**
 * Every point of the inputs that matter if they are few; else the points kept from before, or some near the guide.
 * An input also matters if only one of the `others` that the search may load has it.
 */
export function sampleFor(
  target: Sets,
  guide: Cover,
  others: readonly ThreeLevelForm[],
  kept: Int32Array | undefined,
  random: Random,
): Sample {
  const { on, off, dontCare } = target;
  const { space } = on;
  const inputs = restrictedInputs(space, [on, off, dontCare, guide, ...others.flatMap(({ g1, g2 }) => [g1, g2])]);
  if (pointCount(space, inputs) <= MOST_FOR_COMPLETE) return new Sample(target, everyPoint(space, inputs), 0);
  const points = kept ?? boundaryPoints(off ? concatCovers(guide, off) : guide, FIRST_POINTS, random);
  const sample = new Sample(
    target,
    points,
    Math.min(MOST_SPARE_POINTS, Math.ceil(MOST_CELLS / (space.inputs + space.outputs))),
  );
  sample.work += 100 * sample.count;
  return sample;
}

/** The points for the next search. A dropped point that matters comes back as a counterexample. */
export function pointsToKeep(sample: Sample, extraWeight: Int32Array, random: Random): Int32Array | undefined {
  if (sample.isComplete) return undefined;
  const { outputWord, outputs } = sample.space;
  const kept: number[] = [];
  for (let point = 0; point < sample.count; point++) {
    let wasHard = false;
    for (let output = 0; output < outputs && !wasHard; output++)
      wasHard = extraWeight[32 * output * sample.stride + point] > 0;
    if (random.below(sample.count) >= (wasHard ? HARD_POINT_FAVOUR : 1) * MOST_KEPT_POINTS) continue;
    for (let word = 0; word < outputWord; word++) kept.push(sample.points[point * outputWord + word]);
  }
  return Int32Array.from(kept);
}
