import { popCount } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import { FREE, type Demands } from "../truth-tables";
import { inputLiteral } from "../xag";
import { signedDigits, type Columns } from "./counters";

/** More outputs have too many values to be levels of one sum. */
const MOST_OUTPUTS = 5;
const FITTING_ROUNDS = 8;
/** The largest weight is tried at these sizes. A larger one fits better, and takes more adders. */
const SCALES = { least: 3, most: 100, growth: 1.15 };
/** About what an adder costs, and a point that the sum gets wrong, which must be put right apart. */
const GATES = { perDigit: 5, perMiss: 2 };
/** A function with more misses than this share of its points is no function of one sum. */
const MOST_MISSED = 0.04;

/**
 * A weighted sum of the inputs that all but decides the outputs, as it does in a comparator or a quantized neuron.
 * `undefined` if there is none.
 */
export function weightedSum(demands: Demands, inputs: number, budget: Budget, random: Random): Columns | undefined {
  if (demands.length > MOST_OUTPUTS) return undefined;
  const points = [...demands[0].keys()].filter((point) => demands.every((row) => row[point] !== FREE));
  const levels = points.map((point) => demands.reduce((level, row) => 2 * level + row[point], 0));
  const fit = new Fit(points, levels, inputs, 1 << demands.length, budget);
  const direction = fit.direction(random);
  const scales: number[] = [];
  for (let scale = SCALES.least; scale <= SCALES.most; scale *= SCALES.growth) scales.push(scale);
  const rounded = scales.map((scale) => fit.priced(direction.map((share) => Math.round(share * scale))));
  let best = rounded.reduce((least, each) => (each.price < least.price ? each : least));
  while (!budget.exhausted && inputs > 0) {
    const weights = [...best.weights];
    for (let changes = 1 + random.below(3); changes > 0; changes--)
      weights[random.below(inputs)] += random.pick([-1, 1]);
    const other = fit.priced(weights);
    if (other.price <= best.price) best = other;
  }
  if (best.misses > MOST_MISSED * points.length) return undefined;
  const columns: number[][] = [];
  best.weights.forEach((weight, input) => {
    // A negative digit is the inverse of its input, and a constant that nobody needs.
    signedDigits(Math.abs(weight)).forEach((digits, sign) => {
      for (let place = 0; digits >> place > 0; place++) {
        columns[place] ??= [];
        if ((digits >> place) & 1) columns[place].push(inputLiteral(input) + (sign ^ Number(weight < 0)));
      }
    });
  });
  return columns.length > 0 ? columns : undefined;
}

/** The points that matter, each with the value of all outputs there: its level. */
class Fit {
  private readonly sums: Int32Array;

  constructor(
    private readonly points: readonly number[],
    private readonly levels: readonly number[],
    private readonly inputs: number,
    private readonly levelCount: number,
    private readonly budget: Budget,
  ) {
    this.sums = new Int32Array(1 << inputs);
  }

  /** Where the levels lie furthest apart, by power iteration, with 1 as the largest weight. */
  direction(random: Random): number[] {
    const { points, levels, inputs } = this;
    const sizes = new Float64Array(this.levelCount);
    const moments = Array.from(sizes, () => new Float64Array(inputs));
    points.forEach((point, at) => {
      sizes[levels[at]]++;
      for (let input = 0; input < inputs; input++) moments[levels[at]][input] += ((point >> input) & 1) - 0.5;
    });
    let weights = Array.from({ length: inputs }, () => random.below(201) - 100);
    for (let round = 0; round < FITTING_ROUNDS; round++) {
      const centres = moments.map(
        (moment, level) => weights.reduce((sum, weight, at) => sum + weight * moment[at], 0) / (sizes[level] || 1),
      );
      const pulls = weights.map((_, input) =>
        centres.reduce((sum, centre, level) => sum + centre * moments[level][input], 0),
      );
      const largest = Math.max(...pulls.map(Math.abs)) || 1;
      weights = pulls.map((pull) => pull / largest);
    }
    return weights;
  }

  /** A miss is a point whose level is not the commonest among those with its sum. */
  priced(weights: readonly number[]): { weights: readonly number[]; misses: number; price: number } {
    const { points, levels, sums, levelCount } = this;
    sums[0] = weights.reduce((sum, weight) => sum - Math.min(0, weight), 0);
    weights.forEach((weight, input) => {
      for (let point = 0; point < 1 << input; point++) sums[point | (1 << input)] = sums[point] + weight;
    });
    const range = 1 + weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const counts = new Int32Array(range * levelCount);
    for (let at = 0; at < points.length; at++) counts[sums[points[at]] * levelCount + levels[at]]++;
    let misses = points.length;
    for (let at = 0; at < counts.length; at += levelCount) {
      let commonest = 0;
      for (let level = 0; level < levelCount; level++) commonest = Math.max(commonest, counts[at + level]);
      misses -= commonest;
    }
    this.budget.spend((1000 + 4 * sums.length + 2 * counts.length) / PER_STEP.gateOperations);
    const digits = weights
      .flatMap((weight) => signedDigits(Math.abs(weight)))
      .reduce((sum, part) => sum + popCount(part), 0);
    return { weights, misses, price: GATES.perDigit * digits + GATES.perMiss * misses };
  }
}
