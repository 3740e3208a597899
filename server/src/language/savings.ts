// Turns an estimate into savings. Each is measured against the best that the user already has: the minimized two-level
// cover, or the file itself where that is smaller. So redundant rows never count as a form's saving, and without a
// finished cover there is none.
import { measure, type Figures } from "../logic/cost";
import { asForm, type Design } from "../logic/design";
import { counted, grouped, NO_SAVING_CLAIMED, percentSaved } from "../logic/wording";
import type { Estimate } from "../synthesis/estimate/types";
import { FORM_NAMES, FORMS, type FormName } from "../synthesis/core/options";

/** The forms that an estimate predicts in products, in the order of the table. */
export const PREDICTED_FORMS = FORM_NAMES.filter(
  (form): form is Exclude<keyof Estimate & FormName, "sop" | "anf"> => FORMS[form].estimateRank !== undefined,
);
const RANKED_FORMS = PREDICTED_FORMS.toSorted((a, b) => FORMS[a].estimateRank! - FORMS[b].estimateRank!);
/** A smaller saving is shown in the hover, but is not worth a lens or a diagnostic. */
const WORTHWHILE_PERCENT = 10;

export interface Saving {
  readonly form: FormName;
  readonly unit: "products" | "literals";
  readonly now: number | null;
  readonly predicted: number | null;
  /** Rounded down; 0 where nothing is saved or known. */
  readonly percent: number;
  /** Why there is no prediction. */
  readonly reason?: string;
}

const measured = new WeakMap<Design, Figures>();

/** The circuit as the file has it. */
export function figuresInFile(design: Design): Figures {
  if (!measured.has(design)) measured.set(design, measure(asForm(design.specification)));
  return measured.get(design)!;
}

/** The size of that, or of one output's part of it. */
function sizeInFile(design: Design, output?: number): { products?: number; literals?: number } {
  const figures = figuresInFile(design);
  const { outputs } = design.specification.space;
  if (output === undefined || outputs === 1) return figures;
  if (figures.terms.length === 0) return {};
  return { products: figures.terms[output] + (figures.terms.at(outputs + output) ?? 0) };
}

function saving(form: FormName, now: number | null, predicted: number | null, reason?: string): Saving {
  const percent = now !== null && predicted !== null ? percentSaved(now, predicted) : 0;
  return { form, unit: FORMS[form].unit, now, predicted, percent, reason };
}

/** Two levels against the file as written, then every other form. */
export function savingsOf(design: Design, estimate: Estimate, output?: number): Saving[] {
  const { sop, anf } = estimate;
  const inFile = sizeInFile(design, output);
  const baseline = (twoLevel: number | null, listed = Infinity): number | null =>
    sop.finished ? Math.min(twoLevel!, listed) : null;
  const products = baseline(sop.products, inFile.products);
  // Equations compare with equations, whatever two levels would take.
  const ownLiterals = design.specification.kind === "equations" ? inFile.literals : undefined;
  const sum = sop.requestedProducts === undefined ? sop.products : sop.requestedProducts;
  return [
    saving("sop", sop.finished ? (inFile.products ?? null) : null, sum, sop.reason),
    ...RANKED_FORMS.map((form) => saving(form, products, estimate[form].products, estimate[form].reason)),
    saving("anf", baseline(sop.literals, inFile.literals) ?? ownLiterals ?? null, anf.literals, anf.reason),
  ];
}

/** What must be said about the figure that savings are counted from, if anything. */
export function baselineRemark({ sop }: Estimate): string | undefined {
  if (!sop.finished) return NO_SAVING_CLAIMED;
  if (sop.requestedProducts === undefined) return undefined;
  return "The phases that the file asks for do not make two levels smaller, so savings are counted without them.";
}

/** The one saving to offer, if any is worth it. */
export function bestSaving(design: Design, estimate: Estimate): Saving | undefined {
  const worthwhile = savingsOf(design, estimate).filter(({ percent }) => percent >= WORTHWHILE_PERCENT);
  // Factoring nearly always saves literals over an array, so that is news only for equations.
  const anf = design.specification.kind === "equations" ? worthwhile.find(({ form }) => form === "anf") : undefined;
  const inProducts = worthwhile.filter(({ unit }) => unit === "products");
  return anf ?? inProducts.toSorted((a, b) => a.predicted! - b.predicted!).at(0);
}

/** Such as "14 products instead of 31, 54% fewer". */
export function describeSaving({ form, unit, now, predicted, percent }: Saving): string {
  const before = `${grouped(now!)}${form === "sop" ? " in the file" : ""}`;
  return `${counted(predicted!, unit)} instead of ${before}, ${percent}% fewer`;
}

/** What a form is called beside others that count products. */
export function savingLabel({ form, unit }: Saving): string {
  return unit === "literals" ? "ANF, in literals" : FORMS[form].title;
}

export function figureOf(count: number | null): string {
  return count === null ? "–" : grouped(count);
}

export function savingTitle(best: Saving): string {
  return `${FORMS[best.form].command.title}: ${describeSaving(best)}`;
}
