import { measure } from "../../logic/cost";
import type { Form, SopForm } from "../../logic/form";
import { isBinary } from "../../logic/space";
import { cheapest } from "../core/cost";
import { FORMS, type Options } from "../core/options";
import { strategyFor } from "../forms";
import { better, type Best, type HeadStart } from "../portfolio/portfolio";
import { FAMILIES } from "../three-level/sketch";
import { twoLevelFigures, type TwoLevelFigures } from "../two-level/baseline";
import type { SumCandidate } from "../two-level/parts";
import { optionsOfRow, ROW_NAMES, rowPredicting, ROWS, type EstimateRow } from "./rows";
import { builtFor, type Sketch } from "./sketches";
import type { Estimate, PartialEstimate, Prediction } from "./types";

const ONLY_RESTATED = "To stay quick, the estimate only restates the two-level cover.";

/** The rows that can hold a form of another at no cost. */
const HEIRS: Readonly<Partial<Record<EstimateRow, readonly EstimateRow[]>>> = {
  sop: ["sop-phases"],
  "sop-phases": FAMILIES,
  "and-or-xor": ["three-level"],
  "and-or-and": ["three-level"],
};

interface Baseline {
  readonly sum: SumCandidate;
  readonly figures: TwoLevelFigures;
  /** Its products in the forms where they had to be counted. */
  readonly counted: Partial<Record<EstimateRow, number>>;
}

/** The best form that has been built for each row of one function, and the estimate that follows from them. */
export class Ledger {
  private readonly sketches = new Map<EstimateRow, Sketch[]>();
  private readonly forms = new Map<EstimateRow, Best | undefined>();
  private baseline?: Baseline;

  /** Absent until the two-level row has a figure, and that row alone until it has its last. */
  get rows(): PartialEstimate | undefined {
    if (!this.hasArrived("sop")) return this.baseline && { sop: this.twoLevelRow(this.baseline.figures.products) };
    const entries = ROW_NAMES.filter((row) => this.hasArrived(row)).map((row) => [row, this.figuresOf(row)]);
    return Object.fromEntries(entries);
  }

  /** Once every part has been entered. */
  get estimate(): Estimate {
    return this.rows as Estimate;
  }

  /** The sum that savings are counted from, finished or not. */
  get twoLevels(): SumCandidate | undefined {
    return this.baseline?.sum;
  }

  /** Those for which a form could be built. */
  get builtRows(): EstimateRow[] {
    return ROW_NAMES.filter((row) => this.bestOf(row));
  }

  bestOf(row: EstimateRow): Best | undefined {
    return this.forms.get(row);
  }

  enter(row: EstimateRow, sketch: Sketch): void {
    const rows: EstimateRow[] = row === "and-or-xor" || row === "and-or-and" ? [row, "three-level"] : [row];
    for (const each of rows) {
      this.sketches.set(each, [...(this.sketches.get(each) ?? []), { ...sketch, built: undefined }]);
      this.forms.set(each, better(this.bestOf(each), sketch.built));
    }
    if (sketch.baseline) this.countFrom(sketch.baseline);
  }

  /** Takes a cover that the two-level part has on its way. */
  offer(form: SopForm): void {
    if (form.cover.count < (this.baseline?.figures.products ?? Infinity)) this.countFrom({ form, isUnfinished: true });
  }

  /** Takes a form that a search found, for its row and for all that can hold it. A separate search need not reach it. */
  improve(row: EstimateRow, form: Form): void {
    const best = better(this.bestOf(row), builtFor(row, form))!;
    this.forms.set(row, best);
    if (best.form !== form) return;
    if (row === "sop" && best.cost[0] < this.baseline!.figures.products)
      this.countFrom({ ...this.baseline!.sum, form: form as SopForm });
    // A row that was too large to sketch goes on restating the two-level cover.
    for (const heir of HEIRS[row]?.filter((each) => this.bestOf(each)) ?? [])
      this.improve(heir, form.kind === "sop" ? restate(form, heir)! : form);
  }

  /** Takes a plain cover that the minimizer has run to its end, where the quick one was cut off. */
  finish(form: SopForm): void {
    this.countFrom({ form: cheapest([form, this.baseline!.sum.form], optionsOfRow("sop")) });
  }

  /** What a minimization with these options must start from, to keep its row's promise. */
  headStart(options: Options): HeadStart | undefined {
    const row = rowPredicting(options);
    const sum = this.twoLevels;
    if (!row) return undefined;
    const forms = [this.bestOf(row)?.form, sum && row !== "sop" ? restate(sum.form, row) : undefined];
    const held = forms.filter((form) => form !== undefined);
    return held.length > 0
      ? { form: cheapest(held, options), twoLevel: sum && twoLevelFigures(sum, options) }
      : undefined;
  }

  private countFrom(sum: SumCandidate): void {
    this.baseline = { sum, figures: twoLevelFigures({ form: sum.form }, optionsOfRow("gates"))!, counted: {} };
  }

  private hasArrived(row: EstimateRow): boolean {
    const parts = row === "three-level" || row === "decomposed" ? FAMILIES.length : 1;
    return this.sketches.get(row)?.length === parts;
  }

  private figuresOf(row: EstimateRow): Estimate[EstimateRow] {
    const [{ detector, pprmLiterals = null, reason }] = this.sketches.get(row)!;
    const size = this.bestOf(row)?.cost[0] ?? null;
    if (row === "sop") return this.twoLevelRow(size, reason);
    if (row === "anf") return { literals: size, pprmLiterals, reason };
    if (row === "gates") return { gates: size, reason };
    const prediction = this.predict(row, size, reason);
    return detector && row !== "three-level" ? ({ ...prediction, detector } as Prediction) : prediction;
  }

  private twoLevelRow(asRequested: number | null, reason?: string): Estimate["sop"] {
    if (!this.baseline) return { products: null, literals: null, gates: null, finished: false, reason };
    const { products, literals, gates = null } = this.baseline.figures;
    const requestedProducts = asRequested === products ? undefined : asRequested;
    return { products, literals, gates, finished: !this.baseline.sum.isUnfinished, requestedProducts };
  }

  private predict(row: EstimateRow, built: number | null, reason?: string): Prediction {
    const products = Math.min(built ?? Infinity, this.restatedProducts(row) ?? Infinity);
    if (products === Infinity) return { products: null, likely: false, reason };
    const { baseline } = this;
    const likely = !!baseline && !baseline.sum.isUnfinished && isClearSaving(products, baseline.figures.products);
    return { products, likely, reason: built === null ? ONLY_RESTATED : undefined };
  }

  /** The products of the two-level cover, in a form that can hold it. */
  private restatedProducts(row: EstimateRow): number | undefined {
    const { form } = ROWS[row].settings;
    if (!this.baseline || !strategyFor(form).fromSum) return undefined;
    const { sum, figures, counted } = this.baseline;
    if (FORMS[form].isBinaryOnly && !isBinary(sum.form.space)) return undefined;
    // An inverted sum takes one more product in some forms.
    const needsCounting = sum.form.inverted.includes(true) && !FORMS[form].isThreeLevel;
    return needsCounting ? (counted[row] ??= measure(restate(sum.form, row)!).products) : figures.products;
  }
}

function restate(sum: SopForm, row: EstimateRow): Form | undefined {
  return strategyFor(ROWS[row].settings.form).fromSum?.(sum);
}

/** At least a tenth fewer. */
function isClearSaving(products: number, twoLevelProducts: number): boolean {
  return products < twoLevelProducts && 10 * products <= 9 * twoLevelProducts;
}
