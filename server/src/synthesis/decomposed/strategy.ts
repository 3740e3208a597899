import { unlessOutOfSteps } from "../../logic/budget";
import { isBinary } from "../../logic/space";
import { listedEquations } from "../core/listed";
import { DEFAULT_OPTIONS, type Options } from "../core/options";
import { withBudget, type Context, type Start, type Strategy } from "../core/strategy";
import { threeLevelStrategy } from "../three-level/strategy";
import { fromTwoLevel } from "../three-level/transform";
import { sopStrategy } from "../two-level/strategy";
import { bestShape, borrowed, convert, PLAIN_SOP, requireDecomposable } from "./borrowing";
import { fromCycles, fromXorCubes } from "./constructions";
import { improveShape, type DecomposedCandidate } from "./improve";
import { equationsOf, shapeOf, type Decomposed } from "./shape";
import { sketchDecomposed } from "./sketch";

/** More steps let a construction finish on a larger function, and hold up the starts after it. */
const CONSTRUCTION_STEPS = 500_000;
/** The part of a three-level start that is kept for replacing the gates that cannot be written. */
const CONVERSION_SHARE = 0.1;

const THREE_LEVEL: Options = { ...DEFAULT_OPTIONS, form: "three-level", sharedProducts: true };

function minimizedSop(context: Context): Decomposed | undefined {
  return convert((sopStrategy.paper ?? sopStrategy.sketch)(borrowed(context, PLAIN_SOP)).form, context);
}

function start(name: string, steps: number, build: (context: Context) => Decomposed | undefined): Start {
  return { name, steps, build: (context) => bestShape([build(context)], context) };
}

function starts(): Start[] {
  const fromThreeLevel = threeLevelStrategy.starts(THREE_LEVEL).map(({ name, steps, build }) =>
    start(name, steps, (context) => {
      const candidate = build(
        withBudget(borrowed(context, THREE_LEVEL), context.budget.remaining * (1 - CONVERSION_SHARE)),
      );
      return candidate && convert(candidate.form, context);
    }),
  );
  return [
    start("minimized cover", CONSTRUCTION_STEPS, minimizedSop),
    start("cycles of supercubes", CONSTRUCTION_STEPS, ({ problem, budget }) => fromCycles(problem, budget)),
    ...fromThreeLevel,
    start("pairs of cubes", CONSTRUCTION_STEPS, ({ problem, budget }) => fromXorCubes(problem, budget)),
  ];
}

/** g · h + r or (g ⊕ h) + r for each output, with the fewest distinct products. */
export const decomposedStrategy: Strategy = {
  asListed: (problem) => listedEquations(problem, "or"),
  fromSum: (sum) => (isBinary(sum.space) ? equationsOf(shapeOf(fromTwoLevel(sum))) : undefined),
  sketch: sketchDecomposed,
  starts,
  improve(candidate, context) {
    const { form, memory } = candidate;
    return improveShape(
      memory ? (candidate as DecomposedCandidate) : bestShape([convert(form, context)], context),
      context,
    );
  },
  paper(context) {
    const { problem, budget } = context;
    requireDecomposable(problem);
    const shapes = [minimizedSop(context)];
    for (const construct of [fromCycles, fromXorCubes]) {
      context.report(bestShape(shapes, context).form);
      shapes.push(unlessOutOfSteps(() => construct(problem, budget)));
    }
    return bestShape(shapes, context);
  },
};
