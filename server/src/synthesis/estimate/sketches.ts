import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { measure } from "../../logic/cost";
import type { Design } from "../../logic/design";
import { Refusal } from "../../logic/limits";
import { isBinary } from "../../logic/space";
import { DEFAULT_OPTIONS, type FormName } from "../core/options";
import { Problem } from "../core/problem";
import { sketchContext } from "../core/sketching";
import type { Candidate } from "../core/strategy";
import { sketchFromFamily } from "../decomposed/sketch";
import { strategyFor } from "../forms";
import { detectAndOrAnd } from "../papers/and-or-and-detector/detector";
import { detectXor } from "../papers/aoxmin-mv/check";
import type { Detection } from "../papers/common/detection";
import { detectDual } from "../papers/dual-logic-detector/detector";
import { countPprmLiterals } from "../reed-muller/flat/count";
import type { Family } from "../three-level/sketch";
import { twoLevelCover } from "../two-level/covers";
import type { AndHalf, Sketch, XorHalf } from "./join";

/** More steps give a verdict, or a count, on a larger function, and make the estimate later. */
const DETECTOR_STEPS = 150_000;
const PPRM_STEPS = 400_000;
const MOST_ROWS = 70_000;
const MOST_PRODUCTS = 4200;

/** The estimate is made in two halves of about equal work, which two workers can make at once. */
export function estimateXorHalf({ specification, requestedInversions }: Design): XorHalf {
  const problem = new Problem(specification, requestedInversions);
  const [xor, decomposed] = sketchFamily(problem, "and-or-xor");
  return {
    sop: sketch(problem, "sop"),
    xor,
    decomposed,
    anf: sketch(problem, "anf"),
    xorDetector: detect(problem, detectXor),
  };
}

export function estimateAndHalf({ specification, requestedInversions }: Design): AndHalf {
  const problem = new Problem(specification, requestedInversions);
  const countFlatLiterals = (): number => countPprmLiterals(problem, new Budget(PPRM_STEPS));
  const [and, decomposed] = sketchFamily(problem, "and-or-and");
  return {
    and,
    decomposed,
    esop: sketch(problem, "esop"),
    dual: sketch(problem, "dual"),
    andDetector: detect(problem, detectAndOrAnd),
    dualDetector: detect(problem, detectDual),
    pprmLiterals: isBinary(problem.space) && !isTooLarge(problem) ? unlessOutOfSteps(countFlatLiterals) : undefined,
  };
}

/** Some work is charged to no budget, such as copying a cover, and past these sizes that alone takes seconds. */
function isTooLarge(problem: Problem, form?: FormName): boolean {
  const { specification } = problem;
  if (specification.kind !== "table") return false;
  const { on, off, dontCare } = specification;
  if (Math.max(on.count, off.count, dontCare.count) > MOST_ROWS) return true;
  return form !== "sop" && (unlessOutOfSteps(() => twoLevelCover(problem).count) ?? 0) > MOST_PRODUCTS;
}

function detect<Figures>(
  problem: Problem,
  detector: (problem: Problem, budget: Budget) => Detection<Figures>,
): Detection<Figures> {
  return isTooLarge(problem) ? { verdict: "too-large" } : detector(problem, new Budget(DETECTOR_STEPS));
}

function sketchFamily(problem: Problem, family: Family): [threeLevel: Sketch, decomposed: Sketch] {
  let threeLevel: Candidate | undefined;
  return [
    sketch(problem, family, (context) => (threeLevel = strategyFor(family).sketch(context))),
    sketch(problem, "decomposed", (context) => sketchFromFamily(context, family, threeLevel?.form)),
  ];
}

function sketch(problem: Problem, form: FormName, build = strategyFor(form).sketch): Sketch {
  try {
    if (isTooLarge(problem, form)) throw new OutOfSteps();
    const candidate = build(sketchContext(problem, { ...DEFAULT_OPTIONS, form }));
    return { figures: measure(candidate.form) };
  } catch (error) {
    if (error instanceof OutOfSteps) return { reason: "The function is too large for a quick estimate of this form." };
    if (error instanceof Refusal) return { reason: error.message };
    throw error;
  }
}
