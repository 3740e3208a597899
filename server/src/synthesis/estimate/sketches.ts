import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { measure } from "../../logic/cost";
import type { Design } from "../../logic/design";
import { Refusal } from "../../logic/limits";
import { isBinary } from "../../logic/space";
import { DEFAULT_OPTIONS, FORM_NAMES, FORMS, type FormName } from "../core/options";
import { Problem } from "../core/problem";
import { sketchContext } from "../core/sketching";
import type { Candidate } from "../core/strategy";
import { sketchFromFamily } from "../decomposed/sketch";
import { problemFor, strategyFor } from "../forms";
import { detectAndOrAnd } from "../papers/and-or-and-detector/detector";
import { detectXor } from "../papers/aoxmin-mv/check";
import type { Detection } from "../papers/common/detection";
import { detectDual } from "../papers/dual-logic-detector/detector";
import { countPprmLiterals } from "../reed-muller/flat/count";
import type { Family } from "../three-level/sketch";
import { baselineSum, sumOptions } from "../two-level/baseline";
import { rowsOf, twoLevelCover } from "../two-level/covers";
import { QUICK_FINISHING_STEPS } from "../two-level/finished-cover";
import { fitsTruthTable, isPointList, isRaw } from "../two-level/minterms/tables";
import type { SumCandidate } from "../two-level/parts";
import { plainRun, requestedPolarity } from "../two-level/plain-run";
import type { AndSketches, Sketch, XorSketches } from "./join";

/** More steps give a verdict, or a count, on a larger function, and make the estimate later. */
const DETECTOR_STEPS = 150_000;
const PPRM_STEPS = 400_000;
/** Some work is charged to no budget, such as copying a cover, and past these sizes that alone takes seconds. */
const MOST_ROWS = 70_000;
const MOST_POINTS = 10_000;
const MOST_PRODUCTS = 4200;
/** A cover that condenses a raw table is likelier to hide a structure, and worth a longer look. */
const MOST_CONDENSED_PRODUCTS = 12_000;
const TOO_LARGE = "The function is too large for a quick estimate of this form.";

/** The estimate is made in two sets of about equal work, which two workers can make at once. */
export function sketchXorForms({ specification, requestedInversions }: Design): XorSketches {
  const problem = new Problem(specification, requestedInversions);
  const [xor, decomposed] = sketchFamily(problem, "and-or-xor");
  return {
    ...sketchTwoLevels(problem),
    xor,
    decomposed,
    anf: sketch(problem, "anf"),
    xorDetector: detect(problem, detectXor),
  };
}

export function sketchAndForms({ specification, requestedInversions }: Design): AndSketches {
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

/** A truth table is minimized by its cells however long it is. */
function isTooLongToCover(problem: Problem): boolean {
  if (!isTooLong(problem)) return false;
  const listing = rowsOf(problem, problem.everyOutput(false));
  return !isRaw(listing) || !fitsTruthTable(problem.space);
}

function isTooLong({ specification }: Problem): boolean {
  if (specification.kind !== "table") return false;
  const { on, off, dontCare } = specification;
  return Math.max(on.count, off.count, dontCare.count) > MOST_ROWS;
}

function isTooLarge(problem: Problem, mostProducts = MOST_PRODUCTS): boolean {
  if (problem.specification.kind !== "table") return false;
  const { sets } = rowsOf(problem, problem.everyOutput(false));
  if (sets.off && sets.on.count + sets.off.count > MOST_POINTS && isPointList(sets)) return true;
  return isTooLong(problem) || (unlessOutOfSteps(() => twoLevelCover(problem).count) ?? 0) > mostProducts;
}

/** The two-level cover, and what it costs in each form that can hold it. */
function sketchTwoLevels(problem: Problem): Pick<XorSketches, "sop" | "isFinished" | "requestedProducts" | "restated"> {
  const build = (): SumCandidate => baselineSum(problem, DEFAULT_OPTIONS, QUICK_FINISHING_STEPS, () => {});
  const sum = isTooLongToCover(problem) ? undefined : unlessOutOfSteps(build);
  if (!sum) return { sop: { reason: TOO_LARGE }, isFinished: false, restated: {} };
  const figures = measure(sum.form);
  const productsIn = (form: FormName): number | undefined => {
    if (FORMS[form].isBinaryOnly && !isBinary(problem.space)) return undefined;
    const { fromSum } = strategyFor(form);
    // An inverted sum takes one more product in some forms.
    const needsCounting = sum.form.inverted.includes(true) && !FORMS[form].isThreeLevel;
    return fromSum && (needsCounting ? measure(fromSum(sum.form)!).products : figures.products);
  };
  const restated = Object.fromEntries(FORM_NAMES.map((form) => [form, productsIn(form)]));
  const requestedProducts = productsAsRequested(problem, sum);
  return { sop: { figures }, isFinished: !sum.isUnfinished, requestedProducts, restated };
}

/** The sum in the phases that the file asks for, unless that is the one that savings are counted from. */
function productsAsRequested(problem: Problem, baseline: SumCandidate): number | null | undefined {
  const inverted = requestedPolarity(problem);
  if (inverted.every((flag, output) => flag === baseline.form.inverted[output])) return undefined;
  const context = sketchContext(problem, sumOptions(DEFAULT_OPTIONS));
  return unlessOutOfSteps(() => plainRun(context, inverted, QUICK_FINISHING_STEPS).form.cover.count) ?? null;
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

function sketch(given: Problem, form: FormName, build = strategyFor(form).sketch): Sketch {
  try {
    const problem = isTooLongToCover(given) ? given : problemFor(form, given);
    const looksLonger = problem !== given && FORMS[form].isThreeLevel;
    if (isTooLarge(problem, looksLonger ? MOST_CONDENSED_PRODUCTS : MOST_PRODUCTS)) throw new OutOfSteps();
    const candidate = build(sketchContext(problem, { ...DEFAULT_OPTIONS, form }));
    return { figures: measure(candidate.form) };
  } catch (error) {
    if (error instanceof OutOfSteps) return { reason: TOO_LARGE };
    if (error instanceof Refusal) return { reason: error.message };
    throw error;
  }
}
