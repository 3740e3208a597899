import type { Drawing } from "../../server/src/drawing/drawing";
import { holdsLine, ROW_PITCH, type Emphasis, type Part } from "../../server/src/drawing/model";
import { Overview } from "../../server/src/drawing/overview";
import { Camera } from "./camera";
import { element } from "./dom";
import { Minimap } from "./minimap";
import { PartList, type PartListOwner } from "./part-list";
import { ShapeCanvas } from "./shapes";

const PAN_STEP = 60;
/** Room left around an input or an output that is brought into sight. */
const COLUMN_MARGIN = 40;

/** One drawing that can be moved about and pointed at. */
export class Pane implements PartListOwner {
  readonly camera: Camera;
  private drawing?: Drawing;
  private emphasis: Emphasis = {};
  private readonly canvas = new ShapeCanvas();
  private readonly minimap: Minimap;
  private readonly surface: HTMLElement;
  /** What is painted while the drawing is too small to read. */
  private overview?: Overview;
  private readonly lists = (["input", "row", "output"] as const).map((kind) => new PartList(kind, this));
  private isPaintDue = false;
  private hasChanged = false;

  constructor(
    private readonly container: HTMLElement,
    readonly activate: (part: Part) => void,
    private readonly onMove?: () => void,
  ) {
    const surface = element("div", "surface", this.canvas.element, ...this.lists.map((list) => list.element));
    this.surface = surface;
    const ariaLabel =
      "Drawing. Arrow keys pan, plus and minus zoom, 0 fits. Tab reaches the inputs, products and outputs.";
    Object.assign(surface, { role: "group", tabIndex: 0, ariaLabel });
    surface.addEventListener("keydown", (event) => this.panByKey(event));
    this.camera = new Camera(surface, () => this.schedulePaint());
    this.minimap = new Minimap((x, y) => this.camera.centreOn(x, y));
    surface.addEventListener("click", (event) => this.zoomAt(event));
    surface.addEventListener("dblclick", (event) => this.zoomAt(event));
    const rows = this.lists[1].element;
    rows.addEventListener("focus", () => rows.matches(":focus-visible:empty") && this.zoomToRows());
    container.append(surface, this.minimap.element);
  }

  show(drawing: Drawing | undefined): void {
    this.drawing = drawing;
    if (drawing) this.camera.setContent(drawing.width, drawing.height);
    this.emphasis = {};
    this.emphasize({});
  }

  emphasize(change: Emphasis): void {
    this.emphasis = { ...this.emphasis, ...change };
    this.hasChanged = true;
    this.schedulePaint();
  }

  count(kind: Part["kind"]): number {
    if (!this.drawing) return 0;
    const { inputs, outputs } = this.drawing.design.names;
    return { input: inputs.length, row: this.drawing.rows, output: outputs.length }[kind];
  }

  describe(part: Part): string {
    return this.drawing?.describe(part, this.emphasis) ?? "";
  }

  isSelected({ kind, index }: Part): boolean {
    const { simulation, cone, cursorLine } = this.emphasis;
    if (kind === "input") return Boolean(simulation?.point[index]);
    return kind === "output" ? cone?.output === index : holdsLine(this.drawing?.originOf(index), cursorLine);
  }

  /** The outputs' values in words, for a screen reader. */
  describeValues(): string {
    const values = this.emphasis.simulation?.outputs ?? [];
    return values
      .map((value, output) => `${this.drawing?.design.names.outputs[output]} is ${Number(value)}`)
      .join(", ");
  }

  reveal(part: Part): void {
    if (!this.drawing) return;
    const { overview, camera } = this;
    const body = overview ? camera.shown : this.drawing.bodyOf(camera.viewport);
    const { x, y } = (overview ?? this.drawing).locate(part);
    const excess = (at: number | undefined, start: number, length: number, margin: number): number =>
      at === undefined ? 0 : Math.min(0, at - margin - start) || Math.max(0, at + margin - start - length);
    this.camera.panBy(excess(x, body.x, body.width, COLUMN_MARGIN), excess(y, body.y, body.height, ROW_PITCH / 2 + 3));
    this.schedulePaint();
  }

  revealLine(line: number): void {
    const row = this.drawing?.rowAtLine(line, this.camera.viewport);
    if (row !== undefined) this.reveal({ kind: "row", index: row });
  }

  /** A part of the overview takes a click for itself, and a row leaves a double click. */
  private zoomAt({ type, target, clientX, clientY }: MouseEvent): void {
    const list = (target as Element).closest(".parts");
    if (!this.overview || (type === "click" ? list : list !== this.lists[1].element)) return;
    const { left, top } = this.surface.getBoundingClientRect();
    const { x, y } = this.overview.pointAt(clientX - left, clientY - top);
    this.camera.zoomTo(x, y);
  }

  /** For the keyboard, which cannot point at rows that the overview has merged. */
  private zoomToRows(): void {
    if (this.overview) this.camera.zoomTo(this.camera.shown.x, this.camera.shown.y);
  }

  private panByKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || !this.drawing) return;
    const step = PAN_STEP / this.camera.scale;
    const page = this.drawing.bodyOf(this.camera.viewport).height - ROW_PITCH;
    const moves: Record<string, [number, number] | undefined> = {
      ArrowLeft: [-step, 0],
      ArrowRight: [step, 0],
      ArrowUp: [0, -step],
      ArrowDown: [0, step],
      PageUp: [0, -page],
      PageDown: [0, page],
      Home: [0, -this.drawing.height],
      End: [0, this.drawing.height],
    };
    const move = moves[event.key];
    if (!move) return;
    this.camera.panBy(...move);
    event.preventDefault();
  }

  private schedulePaint(): void {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    requestAnimationFrame(() => this.paint());
  }

  private paint(): void {
    this.isPaintDue = false;
    const { camera, drawing, emphasis, surface } = this;
    if (!surface.checkVisibility()) return;
    this.overview = drawing && camera.showsOverview ? new Overview(drawing, camera.shown, camera.size) : undefined;
    const { viewport, scale } = this.overview ?? camera;
    const { shapes = [], targets = [] } = this.overview?.paint(emphasis) ?? drawing?.paint(viewport, emphasis) ?? {};
    surface.classList.toggle("overview", this.overview !== undefined);
    surface.style.setProperty("--scale", String(this.overview ? 1 : scale));
    this.minimap.show(camera.cropsAt(this.container.clientWidth) ? drawing : undefined, camera.shown);
    this.canvas.show(shapes, scale);
    for (const list of this.lists) list.show(targets, viewport, scale, this.hasChanged);
    this.hasChanged = false;
    this.onMove?.();
  }
}
