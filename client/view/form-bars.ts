import {
  describeSaving,
  figureOf,
  savingLabel,
  type Comparison,
  type Saving,
} from "../../server/src/language/comparison";
import { ROW_NAMES, ROWS, type EstimateRow } from "../../server/src/synthesis/estimate/rows";
import { byId, element, meter, setMeter } from "./dom";

const STATUSES = {
  sketching: "estimating…",
  refining: "in products, still improving…",
  done: "in products. Choose a form to preview it.",
};

/** The forms as bars of predicted cost. Each bar is a button that previews its form. */
export class FormBars {
  private readonly buttons = new Map<EstimateRow, HTMLButtonElement>();

  constructor(onChoose: (row: EstimateRow) => void) {
    for (const row of ROW_NAMES) {
      const button = element(
        "button",
        "form",
        element("span", "", savingLabel({ row })),
        meter(0),
        element("span", "figure"),
      );
      button.addEventListener("click", () => onChoose(row));
      this.buttons.set(row, button);
      this.label({ row, unit: ROWS[row].unit, now: null, predicted: null, percent: 0, isPending: true }, 0, false);
    }
    byId("bars").append(...this.buttons.values());
  }

  show({ savings, recommended, activity, remark }: Comparison): void {
    const inProducts = savings.filter(({ unit }) => unit === "products");
    const mostProducts = Math.max(...inProducts.map(({ predicted }) => predicted ?? 0));
    for (const saving of savings) {
      const { row, unit, now, predicted } = saving;
      // Literals and gates do not compare with products, so those bars are full at today's figure.
      const full = unit === "products" ? mostProducts : (now ?? 0);
      this.label(saving, (predicted ?? 0) / Math.max(1, full), row === recommended);
    }
    this.setStatus(STATUSES[activity], activity !== "done");
    byId("bars").classList.remove("stale");
    byId("comparison-remark").textContent = remark ?? "";
  }

  /** Greys out the figures, which are those of an earlier text. Without a reason, new ones are on their way. */
  markStale(reason?: string): void {
    this.setStatus(reason ?? STATUSES.sketching, reason === undefined);
    byId("bars").classList.add("stale");
  }

  setEnabled(isEnabled: boolean): void {
    for (const button of this.buttons.values()) button.disabled = !isEnabled;
  }

  setChosen(chosen: EstimateRow | undefined): void {
    for (const [row, button] of this.buttons) button.ariaPressed = String(row === chosen);
  }

  focus(row: EstimateRow): void {
    this.buttons.get(row)?.focus();
  }

  private setStatus(status: string, isAtWork: boolean): void {
    byId("comparison-status").textContent = status;
    byId("comparison").classList.toggle("at-work", isAtWork);
  }

  /** It keeps the button's children: a click is lost if they change between the press and the release. */
  private label(saving: Saving, share: number, isRecommended: boolean): void {
    const { row, unit, predicted, percent, reason, isPending } = saving;
    const button = this.buttons.get(row)!;
    const [, bar, figure] = button.children;
    setMeter(bar, share);
    figure.textContent = isPending ? "…" : figureOf(predicted);
    button.className = `form ${unit} ${percent > 0 ? "saves" : ""} ${isRecommended ? "recommended" : ""}`;
    const cost =
      predicted !== null ? describeSaving(saving) : isPending ? "not estimated yet" : (reason ?? "no prediction");
    button.title = button.ariaLabel = `Preview ${ROWS[row].title}: ${cost}${isRecommended ? ". Recommended" : ""}`;
  }
}
