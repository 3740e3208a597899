import { stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import type { Form } from "../../logic/form";
import { DEFAULT_OPTIONS } from "../core/options";
import { sketchContext } from "../core/sketching";
import { withBudget, type Context } from "../core/strategy";
import { FAMILIES, sketchThreeLevel, type Family } from "../three-level/sketch";
import { fromTwoLevel } from "../three-level/transform";
import { complementCover, twoLevelCover } from "../two-level/covers";
import { sopStrategy } from "../two-level/strategy";
import { bestShape, borrowed, convert, PLAIN_SOP, requireDecomposable } from "./borrowing";
import { fromCycles } from "./constructions";
import { improveShape, type DecomposedCandidate } from "./improve";
import { shapeOf, sizeOf, type Decomposed } from "./shape";

/** More steps for either bring the estimate closer to the search, and make it later. */
const CONSTRUCTION_STEPS = 15_000;
const SEARCH: Allowance = { base: 0, perPair: 150, most: 35_000 };
/** A larger shape takes more steps to set up than the search has. */
const MOST_CUBES_TO_SEARCH = 200;

/** The better of the two that the estimate makes, each from its three-level sketch. */
export function sketchDecomposed(context: Context): DecomposedCandidate {
  const { problem, options, budget, report } = context;
  requireDecomposable(problem);
  const plain = bestShape(plainShapes(context), context);
  report(plain.form);
  const shapes = FAMILIES.map((family) => {
    const sketching = sketchContext(problem, { ...DEFAULT_OPTIONS, form: family });
    const polishing = { ...sketchContext(problem, options), report };
    const threeLevel = unlessOutOfSteps(() => sketchThreeLevel(sketching).form);
    const candidate = unlessOutOfSteps(() => sketchFromFamily(polishing, family, threeLevel));
    budget.spend(sketching.budget.spent + polishing.budget.spent);
    return candidate?.memory;
  });
  return bestShape([...shapes, plain.memory], context);
}

/** Goes on from the three-level sketch of one family of gates, or from the detector's g · h + r if that is smaller. */
export function sketchFromFamily(context: Context, family: Family, threeLevel: Form | undefined): DecomposedCandidate {
  const { problem, budget } = context;
  requireDecomposable(problem);
  const shapes = [
    ...plainShapes(context),
    threeLevel && unlessOutOfSteps(() => convert(threeLevel, withBudget(context, CONSTRUCTION_STEPS))),
    family === "and-or-and" ? unlessOutOfSteps(() => fromCycles(problem, budget.slice(CONSTRUCTION_STEPS))) : undefined,
  ];
  const first = bestShape(shapes, context);
  context.report(first.form);
  const size = sizeOf(first.memory);
  if (size > MOST_CUBES_TO_SEARCH) return first;
  return improveShape(first, withBudget(context, stepsFor(SEARCH, size)));
}

/** The function's own circuit if it has this shape, and its two-level cover in each of the plain polarities. */
function plainShapes(context: Context): (Decomposed | undefined)[] {
  const { problem } = context;
  const { specification, space } = problem;
  const twoLevel = (isInverted: boolean): Decomposed => {
    const cover = isInverted ? complementCover(problem) : twoLevelCover(problem);
    return shapeOf(fromTwoLevel({ cover, inverted: new Array<boolean>(space.outputs).fill(isInverted) }));
  };
  const shapes = [
    unlessOutOfSteps(() => twoLevel(false)),
    unlessOutOfSteps(() => twoLevel(true)),
    specification.kind === "table" ? undefined : unlessOutOfSteps(() => convert(specification, context)),
  ];
  return shapes.some(Boolean) ? shapes : [convert(sopStrategy.sketch(borrowed(context, PLAIN_SOP)).form, context)];
}
