// The parts of a quick estimate. Each is a call of its own, so that workers share them and rows arrive one by one.
import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { plainSop, type Form, type SopForm } from "../../logic/form";
import { Refusal } from "../../logic/limits";
import { isBinary } from "../../logic/space";
import { costOf } from "../core/cost";
import { DEFAULT_OPTIONS, FORMS, type FormName } from "../core/options";
import type { Problem } from "../core/problem";
import { sketchContext } from "../core/sketching";
import type { Candidate, Context } from "../core/strategy";
import { sketchFromFamily } from "../decomposed/sketch";
import { problemFor, strategyFor } from "../forms";
import { detectAndOrAnd } from "../papers/and-or-and-detector/detector";
import { detectXor } from "../papers/aoxmin-mv/check";
import { detectDual } from "../papers/dual-logic-detector/detector";
import type { Best } from "../portfolio/portfolio";
import { countPprmLiterals } from "../reed-muller/flat/count";
import type { Family } from "../three-level/sketch";
import { baselineSum } from "../two-level/baseline";
import { minimized, rowsOf, twoLevelCover } from "../two-level/covers";
import { finishedCover, QUICK_FINISHING_STEPS } from "../two-level/finished-cover";
import { fitsTruthTable, isPointList, isRaw } from "../two-level/minterms/tables";
import type { SumCandidate } from "../two-level/parts";
import { plainRun, requestedPolarity } from "../two-level/plain-run";
import { optionsOfRow, type EstimateRow } from "./rows";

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

const DETECTORS = { "and-or-xor": detectXor, "and-or-and": detectAndOrAnd, dual: detectDual };
export type Detections = { [Row in keyof typeof DETECTORS]: ReturnType<(typeof DETECTORS)[Row]> };

/** The three-level row needs no part, and the decomposed form goes on from the sketch of each family of gates. */
export type SketchRequest =
  | { readonly row: Exclude<EstimateRow, "three-level" | "decomposed"> }
  | { readonly row: "decomposed"; readonly family: Family; readonly from?: Form };

/** A form that was really built, or why none was, and whatever else its row shows. */
export interface Sketch {
  readonly built?: Best;
  readonly reason?: string;
  readonly detector?: Detections[keyof Detections];
  /** `sop`: the cover that savings are counted from. `built` is another where the file asks for costlier phases. */
  readonly baseline?: SumCandidate;
  /** `anf`: the size of the flat form. */
  readonly pprmLiterals?: number;
}

/** The two-level part reports the covers on its way, so that the first figure does not wait for the last round. */
export function sketchPart(problem: Problem, part: SketchRequest, report?: (sum: SopForm) => void): Sketch {
  const { row } = part;
  if (row === "sop") return sketchTwoLevels(problem, report);
  if (row === "decomposed") return sketch(problem, row, (context) => sketchFromFamily(context, part.family, part.from));
  if (row === "sop-phases") return sketch(problem, row, choosePolarities);
  const own = sketch(problem, row);
  if (row === "anf") return { ...own, pprmLiterals: flatLiterals(problem) };
  if (!(row in DETECTORS)) return own;
  const detect = DETECTORS[row as keyof Detections];
  return {
    ...own,
    detector: isTooLarge(problem) ? { verdict: "too-large" } : detect(problem, new Budget(DETECTOR_STEPS)),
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

function isTooLargeFor(form: FormName, given: Problem): boolean {
  const problem = isTooLongToCover(given) ? given : problemFor(form, given);
  const looksLonger = problem !== given && FORMS[form].isThreeLevel;
  return isTooLarge(problem, looksLonger ? MOST_CONDENSED_PRODUCTS : MOST_PRODUCTS);
}

function sketchTwoLevels(problem: Problem, report: (sum: SopForm) => void = () => {}): Sketch {
  const build = (): SumCandidate => {
    // A small function's first cover takes a fraction of the time that the try for its minimum does.
    const first = unlessOutOfSteps(() =>
      minimized(problem, problem.everyOutput(false), (cover) => report(plainSop(cover()))),
    );
    if (first) report(plainSop(first.cover));
    return baselineSum(problem, DEFAULT_OPTIONS, QUICK_FINISHING_STEPS, report);
  };
  const baseline = isTooLongToCover(problem) ? undefined : unlessOutOfSteps(build);
  if (!baseline) return { reason: TOO_LARGE };
  const inverted = requestedPolarity(problem);
  const isAsRequested = inverted.every((flag, output) => flag === baseline.form.inverted[output]);
  const context = sketchContext(problem, optionsOfRow("sop"));
  const sum = isAsRequested ? baseline : unlessOutOfSteps(() => plainRun(context, inverted, QUICK_FINISHING_STEPS));
  return { baseline, built: sum && builtFor("sop", sum.form) };
}

/** The very run of `--form sop --phases`, where that is quick: three levels must not be credited with what it saves. */
function choosePolarities(context: Context): Candidate {
  const { problem } = context;
  const { isFinished } = finishedCover(problem, problem.completeListing().inverted, () => {}, QUICK_FINISHING_STEPS);
  if (!isFinished) return strategyFor("sop").sketch(context);
  return plainRun({ ...context, budget: new Budget() }, requestedPolarity(problem), QUICK_FINISHING_STEPS);
}

function flatLiterals(problem: Problem): number | undefined {
  if (!isBinary(problem.space) || isTooLarge(problem)) return undefined;
  return unlessOutOfSteps(() => countPprmLiterals(problem, new Budget(PPRM_STEPS)));
}

function sketch(problem: Problem, row: EstimateRow, build?: (context: Context) => Candidate): Sketch {
  const options = optionsOfRow(row);
  const { form } = options;
  try {
    // Polarities are tried wherever three levels are, which would else be credited with their saving.
    if (isTooLargeFor(row === "sop-phases" ? "three-level" : form, problem)) throw new OutOfSteps();
    const candidate = (build ?? strategyFor(form).sketch)(sketchContext(problemFor(form, problem), options));
    return { built: builtFor(row, candidate.form) };
  } catch (error) {
    if (error instanceof OutOfSteps) return { reason: TOO_LARGE };
    if (error instanceof Refusal) return { reason: error.message };
    throw error;
  }
}

export function builtFor(row: EstimateRow, form: Form): Best {
  return { form, cost: costOf(form, optionsOfRow(row)) };
}
