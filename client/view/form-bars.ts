import { describeSaving, figureOf, PREDICTED_FORMS, savingLabel, type Saving } from "../../server/src/language/savings";
import { counted } from "../../server/src/logic/wording";
import { FORMS, type FormName } from "../../server/src/synthesis/core/options";
import { byId, element, meter } from "./dom";

/** The forms as bars of predicted cost. Each bar is a button that previews its form. */
export class FormBars {
  private readonly buttons = new Map<FormName, HTMLButtonElement>();

  constructor(onChoose: (form: FormName) => void) {
    for (const form of ["sop", ...PREDICTED_FORMS, "anf"] as const) {
      const button = element("button", "form");
      button.addEventListener("click", () => onChoose(form));
      this.buttons.set(form, button);
      this.label({ form, unit: FORMS[form].unit, now: null, predicted: null, percent: 0 }, 0);
    }
    byId("bars").append(...this.buttons.values());
  }

  show(savings: readonly Saving[]): void {
    const inProducts = savings.filter(({ unit }) => unit === "products");
    const mostProducts = Math.max(...inProducts.map(({ predicted }) => predicted ?? 0));
    for (const saving of savings) {
      const { unit, now, predicted } = saving;
      // Literals do not compare with products, so that bar is full at today's literals.
      const full = unit === "products" ? mostProducts : (now ?? 0);
      this.label(saving, (predicted ?? 0) / Math.max(1, full));
    }
    byId("bars").classList.remove("stale");
    byId("comparison-status").textContent = "in products. Choose a form to preview it.";
  }

  /** Greys out the figures, which are those of an earlier text. */
  markStale(status: string): void {
    byId("bars").classList.add("stale");
    byId("comparison-status").textContent = status;
  }

  setEnabled(isEnabled: boolean): void {
    for (const button of this.buttons.values()) button.disabled = !isEnabled;
  }

  setChosen(chosen: FormName | undefined): void {
    for (const [form, button] of this.buttons) button.ariaPressed = String(form === chosen);
  }

  focus(form: FormName): void {
    this.buttons.get(form)?.focus();
  }

  private label(saving: Saving, share: number): void {
    const { form, unit, predicted, percent, reason } = saving;
    const button = this.buttons.get(form);
    if (!button) return;
    const figure = element("span", "figure", figureOf(predicted));
    button.replaceChildren(element("span", "", savingLabel(saving)), meter(share), figure);
    button.className = `form ${unit} ${percent > 0 ? "saves" : ""}`;
    const cost = predicted === null ? (reason ?? "no prediction") : counted(predicted, unit);
    button.title = button.ariaLabel = `Preview ${FORMS[form].title}: ${percent > 0 ? describeSaving(saving) : cost}`;
  }
}
