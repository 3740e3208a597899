import type { Drawing } from "../../server/src/drawing/drawing";
import { karnaughMap, type KarnaughMap, type Loop, type MapCell } from "../../server/src/drawing/karnaugh/map";
import { describeLoop, describeRule } from "../../server/src/drawing/karnaugh/words";
import { holdsLine } from "../../server/src/drawing/model";
import { counted } from "../../server/src/logic/wording";
import { element, listStep } from "./dom";
import { mapGrid, type MapGridOwner } from "./map-grid";

/** The Karnaugh map of one output, and beside it the list of its loops, which serves the keyboard. */
export class MapPane implements MapGridOwner {
  private readonly list = element("div", "loop-list");
  private shown?: { drawing: Drawing; output: number };
  private loops: readonly Loop[] = [];
  private options: HTMLElement[] = [];
  /** The outlines and the option of each loop. */
  private readonly elements = new Map<Loop, Element[]>();
  private chosen: readonly Loop[] = [];
  private cursorLine?: number;
  private active = 0;

  constructor(
    private readonly container: HTMLElement,
    private readonly selectRow: (row: number) => void,
  ) {
    Object.assign(this.list, { role: "listbox", ariaLabel: "Loops", tabIndex: 0 });
    this.list.addEventListener("keydown", (event) => this.onKey(event));
    this.list.addEventListener("blur", () => this.point(undefined));
  }

  show(drawing: Drawing | undefined, output: number): void {
    if (drawing && drawing === this.shown?.drawing && output === this.shown.output) return;
    this.shown = drawing && { drawing, output };
    this.elements.clear();
    [this.loops, this.chosen, this.active] = [[], [], 0];
    const map = drawing ? karnaughMap(drawing, output) : "";
    if (drawing && typeof map !== "string") this.draw(drawing, map);
    else this.container.replaceChildren(Object.assign(element("p", "explanation", String(map)), { role: "status" }));
    this.markLine(this.cursorLine);
  }

  /** Chooses the loops that come from a line of the text. Of an equation's many, one that is chosen stays alone. */
  markLine(line: number | undefined): void {
    this.cursorLine = line;
    const isOnLine = ({ rows }: Loop): boolean =>
      rows.some((row) => holdsLine(this.shown?.drawing.originOf(row), line));
    if (this.chosen.length !== 1 || !isOnLine(this.chosen[0])) this.mark(this.loops.filter(isOnLine));
  }

  /** Each click on a cell takes the next of the loops around it. */
  chooseAt({ loops }: MapCell): void {
    if (loops.length === 0) this.mark([]);
    else this.choose(loops[(loops.indexOf(this.chosen[0]) + 1) % loops.length]);
  }

  link(loop: Loop, shape: Element): void {
    this.elements.set(loop, [...(this.elements.get(loop) ?? []), shape]);
    shape.addEventListener("click", () => this.choose(loop));
    shape.addEventListener("pointerenter", () => this.point(loop));
    shape.addEventListener("pointerleave", () => this.point(undefined));
  }

  private draw(drawing: Drawing, map: KarnaughMap): void {
    this.loops = map.loops;
    this.options = map.loops.map((loop, index) => {
      const line = String((drawing.originOf(loop.rows[0])?.first ?? 0) + 1);
      const product = drawing.describeProduct(loop.rows[0], map.inputs);
      const option = element("div", `option g${loop.side + 1}`, swatch(), element("span", "line", line), product);
      const title = describeLoop(drawing, map, loop);
      this.link(loop, option);
      return Object.assign(option, { id: `${this.container.id}-${index}`, role: "option", title, ariaLabel: title });
    });
    this.list.replaceChildren(...this.options);
    this.list.hidden = map.loops.length === 0;
    const explanation = element("p", "explanation", [describeRule(drawing, map), ...map.omissions].join(" "));
    const side = element("div", "map-side", legendOf(map), this.list);
    this.container.replaceChildren(explanation, element("div", "map-body", mapGrid(drawing, map, this), side));
  }

  private choose(loop: Loop): void {
    this.mark([loop]);
    this.selectRow(loop.rows[0]);
  }

  private mark(chosen: readonly Loop[]): void {
    this.chosen = chosen;
    this.toggleClass("chosen", chosen);
    this.loops.forEach((loop, index) => (this.options[index].ariaSelected = String(chosen.includes(loop))));
    this.activate(chosen.length > 0 ? this.loops.indexOf(chosen[0]) : this.active);
  }

  private point(loop: Loop | undefined): void {
    this.toggleClass("pointed", loop ? [loop] : []);
  }

  private toggleClass(name: string, loops: readonly Loop[]): void {
    for (const [loop, shapes] of this.elements) {
      for (const shape of shapes) shape.classList.toggle(name, loops.includes(loop));
    }
  }

  private activate(index: number): void {
    if (this.loops.length === 0) return;
    this.active = index;
    const option = this.options[index];
    for (const other of this.options) other.classList.toggle("active", other === option);
    this.list.setAttribute("aria-activedescendant", option.id);
    // Only the list scrolls: the map must stay in sight.
    const { scrollTop, clientHeight } = this.list;
    const [top, bottom] = [option.offsetTop, option.offsetTop + option.offsetHeight];
    this.list.scrollTop = Math.min(top, Math.max(scrollTop, bottom - clientHeight));
  }

  private onKey(event: KeyboardEvent): void {
    const { loops, active } = this;
    const step = listStep(event, loops.length, Math.floor(this.list.clientHeight / this.options[0].offsetHeight));
    if (step === undefined) return;
    if (step === "choose") this.choose(loops[active]);
    else this.activate(Math.max(0, Math.min(loops.length - 1, active + step)));
    this.point(loops[this.active]);
    event.preventDefault();
  }
}

function swatch(): HTMLElement {
  return element("span", "swatch");
}

function legendOf({ sums, loops, cells }: KarnaughMap): HTMLElement {
  const entries = (sums?.rows ?? []).map((_, side, sides) => {
    const count = counted(loops.filter((loop) => loop.side === side).length, "loops");
    return element("span", `g${side + 1}`, swatch(), sides.length > 1 ? `g${side + 1}: ${count}` : count);
  });
  if (cells.flat(2).some(({ value }) => value === undefined)) {
    entries.push(element("span", "", element("span", "is-X", "X"), "don't-care"));
  }
  return element("p", "legend", ...entries);
}
