import type { Part, Target } from "../../server/src/drawing/model";
import type { Rectangle } from "../../server/src/drawing/pen";
import { element, listStep } from "./dom";

export interface PartListOwner {
  count(kind: Part["kind"]): number;
  describe(part: Part): string;
  isSelected(part: Part): boolean;
  reveal(part: Part): void;
  activate(part: Part): void;
}

const LABELS = { input: "Inputs", row: "Products", output: "Outputs" };
let lists = 0;

/**
 * The inputs, the rows or the outputs of a drawing as a list box, laid over it for the mouse, the keyboard and screen
 * readers. Only the options in sight exist.
 */
export class PartList {
  readonly element = element("div", "parts");
  private readonly id = `parts-${lists++}`;
  private readonly options = new Map<number, HTMLElement>();
  private active = 0;

  constructor(
    private readonly kind: Part["kind"],
    private readonly owner: PartListOwner,
  ) {
    Object.assign(this.element, { role: "listbox", ariaLabel: LABELS[kind], tabIndex: 0 });
    if (kind === "input") Object.assign(this.element, { ariaMultiSelectable: "true", ariaOrientation: "horizontal" });
    this.element.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** `hasChanged`: the options that are already there need new labels. */
  show(targets: readonly Target[], viewport: Rectangle, scale: number, hasChanged: boolean): void {
    const own = targets.filter(({ kind }) => kind === this.kind);
    const inSight = new Set(own.map(({ index }) => index));
    for (const [index, option] of this.options) {
      if (inSight.has(index)) continue;
      option.remove();
      this.options.delete(index);
    }
    let previous: HTMLElement | undefined;
    for (const target of own) {
      let option = this.options.get(target.index);
      const isNew = !option;
      option ??= this.addOption(target.index, previous);
      if (isNew || hasChanged) this.label(option, target);
      option.style.left = `${(target.x - viewport.x) * scale}px`;
      option.style.top = `${(target.y - viewport.y) * scale}px`;
      option.style.width = `${target.width * scale}px`;
      option.style.height = `${target.height * scale}px`;
      previous = option;
    }
    if (own.length > 0 && !inSight.has(this.active)) this.active = own[0].index;
    this.markActive();
  }

  private addOption(index: number, previous: HTMLElement | undefined): HTMLElement {
    const option = element("div", "part");
    Object.assign(option, { id: `${this.id}-${index}`, role: "option", ariaPosInSet: String(index + 1) });
    option.addEventListener("click", () => {
      this.active = index;
      this.markActive();
      this.owner.activate({ kind: this.kind, index });
    });
    if (previous) previous.after(option);
    else this.element.prepend(option);
    this.options.set(index, option);
    return option;
  }

  private label(option: HTMLElement, part: Part): void {
    option.title = option.ariaLabel = this.owner.describe(part);
    option.ariaSelected = String(this.owner.isSelected(part));
    option.ariaSetSize = String(this.owner.count(this.kind));
  }

  private markActive(): void {
    const option = this.options.get(this.active);
    if (option?.classList.contains("active")) return;
    this.element.querySelector(".active")?.classList.remove("active");
    option?.classList.add("active");
    this.element.setAttribute("aria-activedescendant", option?.id ?? "");
  }

  private onKey(event: KeyboardEvent): void {
    const { kind, owner, active } = this;
    const count = owner.count(kind);
    const step = listStep(event, count, Math.max(1, this.options.size - 2), kind !== "row");
    if (step === undefined) return;
    if (step === "choose") owner.activate({ kind, index: Math.min(active, count - 1) });
    else {
      this.active = Math.max(0, Math.min(count - 1, active + step));
      owner.reveal({ kind, index: this.active });
    }
    event.preventDefault();
  }
}
