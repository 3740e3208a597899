// Turns an estimate into savings and one recommendation. Each saving is measured against the best that the user already
// has: the minimized two-level cover, or the file itself where that is smaller. So redundant rows never count as a
// form's saving, and without a finished cover there is none.
import { measure, type Figures } from "../logic/cost";
import { asForm, type Design } from "../logic/design";
import { counted, grouped, NO_SAVING_CLAIMED, percentSaved } from "../logic/wording";
import { ROW_NAMES, ROWS, type EstimateRow } from "../synthesis/estimate/rows";
import type { PartialEstimate } from "../synthesis/estimate/types";

/** A form this little above the best is as good, and the simpler of the two is recommended. */
const NEAR_PERCENT = 4;
/** A smaller saving is shown, but is not worth a diagnostic, nor a change to equations that someone wrote. */
const WORTHWHILE_PERCENT = 10;

/** `sketching`: rows are still to come. `refining`: all are there, and their figures may yet fall. */
export type Activity = "sketching" | "refining" | "done";

export interface Saving {
  readonly row: EstimateRow;
  readonly unit: (typeof ROWS)[EstimateRow]["unit"];
  readonly now: number | null;
  readonly predicted: number | null;
  /** Rounded down; 0 where nothing is saved or known. */
  readonly percent: number;
  /** Why there is no prediction. */
  readonly reason?: string;
  /** Its figure is still to come. */
  readonly isPending: boolean;
}

export interface Comparison {
  /** Every row, the simplest form first. */
  readonly savings: readonly Saving[];
  /** Absent until the rows in products are there, and where the file is as good as any form. */
  readonly recommended?: EstimateRow;
  /** The rows are there, and none is worth a rewrite. */
  readonly isGoodAsItIs: boolean;
  readonly activity: Activity;
  /** What must be said about the figure that savings are counted from. */
  readonly remark?: string;
}

type Size = Partial<Record<Saving["unit"], number>>;

const measured = new WeakMap<Design, Figures>();

/** The circuit as the file has it. */
export function figuresInFile(design: Design): Figures {
  if (!measured.has(design)) measured.set(design, measure(asForm(design.specification)));
  return measured.get(design)!;
}

/** The size of that, or of one output's part of it. */
function sizeInFile(design: Design, output?: number): Size {
  const figures = figuresInFile(design);
  const { outputs } = design.specification.space;
  if (output === undefined || outputs === 1) return figures;
  if (figures.terms.length === 0) return {};
  return { products: figures.terms[output] + (figures.terms.at(outputs + output) ?? 0) };
}

/** Of the whole design, or of one output alone. */
export function compare(
  design: Design,
  estimate: PartialEstimate | undefined,
  activity: Activity,
  output?: number,
): Comparison {
  const inFile = estimate ? sizeInFile(design, output) : {};
  const isEquations = design.specification.kind === "equations";
  const savings = ROW_NAMES.map((row): Saving => {
    const { unit } = ROWS[row];
    const now = estimate ? sizeNow(row, estimate, inFile, isEquations) : null;
    const predicted = estimate ? predictedFor(row, estimate) : null;
    const percent = now !== null && predicted !== null ? percentSaved(now, predicted) : 0;
    return { row, unit, now, predicted, percent, reason: estimate?.[row]?.reason, isPending: !estimate?.[row] };
  });
  const deciding = savings.filter(({ unit }) => isEquations || unit === "products");
  const canTell =
    deciding.every(({ isPending }) => !isPending) &&
    deciding.some(({ now, predicted }) => now !== null && predicted !== null);
  const recommended = canTell ? (isEquations ? bestForEquations : simplestNearBest)(savings)?.row : undefined;
  // Until the other rows come, an unfinished cover may just be on its way.
  const remark = estimate && activity !== "sketching" ? baselineRemark(estimate) : undefined;
  return { savings, recommended, isGoodAsItIs: canTell && !recommended, activity, remark };
}

function sizeNow(row: EstimateRow, { sop }: PartialEstimate, inFile: Size, isEquations: boolean): number | null {
  const { unit } = ROWS[row];
  // Equations compare with equations, even where two levels are out of reach.
  if (!sop.finished) return isEquations && unit !== "products" ? (inFile[unit] ?? null) : null;
  return row === "sop" ? (inFile.products ?? null) : Math.min(sop[unit]!, inFile[unit] ?? Infinity);
}

function predictedFor(row: EstimateRow, estimate: PartialEstimate): number | null {
  const { sop, anf, gates } = estimate;
  if (row === "sop") return sop.requestedProducts === undefined ? sop.products : sop.requestedProducts;
  return (row === "anf" ? anf?.literals : row === "gates" ? gates?.gates : estimate[row]?.products) ?? null;
}

export function baselineRemark({ sop }: PartialEstimate): string | undefined {
  if (!sop.finished) return NO_SAVING_CLAIMED;
  if (sop.requestedProducts === undefined) return undefined;
  return "The phases that the file asks for do not make two levels smaller, so savings are counted without them.";
}

/** The simplest of all is to leave the file as it is. */
function simplestNearBest(savings: readonly Saving[]): Saving | undefined {
  const inProducts = savings.filter(({ unit }) => unit === "products");
  const [{ now: inFile }] = inProducts;
  const best = Math.min(...inProducts.map(({ predicted }) => predicted ?? Infinity));
  const isNear = (products: number | null): boolean =>
    products !== null && 100 * products <= (100 + NEAR_PERCENT) * best;
  return isNear(inFile) ? undefined : inProducts.find(({ predicted }) => isNear(predicted));
}

/** Factoring nearly always saves literals over an array, so that is news only for equations. */
function bestForEquations(savings: readonly Saving[]): Saving | undefined {
  const [anf, gates] = [savingIn(savings, "anf"), savingIn(savings, "gates")];
  // Fewer literals are no gain for one who has just asked for the fewest gates.
  const hasFewestGates = gates.now !== null && gates.predicted !== null && gates.now <= gates.predicted;
  if (hasFewestGates) return undefined;
  return [anf, simplestNearBest(savings)].find((saving) => saving && saving.percent >= WORTHWHILE_PERCENT);
}

export function savingIn(savings: readonly Saving[], row: EstimateRow): Saving {
  return savings[ROW_NAMES.indexOf(row)];
}

export function recommendedSaving({ savings, recommended }: Comparison): Saving | undefined {
  return recommended && savingIn(savings, recommended);
}

/** Whether a rewrite would shrink the file enough to draw the eye to it. */
export function isWorthwhile({ unit, predicted, percent }: Saving, { savings }: Comparison): boolean {
  const inFile = unit === "products" ? savingIn(savings, "sop").now : null;
  return Math.max(percent, percentSaved(inFile ?? 0, predicted!)) >= WORTHWHILE_PERCENT;
}

/** Such as "14 products instead of 31, 54% fewer". */
export function describeSaving({ row, unit, now, predicted, percent }: Saving): string {
  if (now === null || predicted! >= now) return counted(predicted!, unit);
  const before = `${grouped(now)}${row === "sop" ? " in the file" : ""}`;
  return `${counted(predicted!, unit)} instead of ${before}${percent > 0 ? `, ${percent}% fewer` : ""}`;
}

/** What a row is called beside others that count products. */
export function savingLabel({ row }: Pick<Saving, "row">): string {
  return row === "anf" ? "ANF, in literals" : ROWS[row].title;
}

export function figureOf(count: number | null): string {
  return count === null ? "–" : grouped(count);
}
