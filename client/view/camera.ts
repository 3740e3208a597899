import { select, type Selection } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type ZoomTransform } from "d3-zoom";
import type { Rectangle, Size } from "../../server/src/drawing/pen";

/** A wheel's pixels for a line and for a doubling of the scale. `mostDoublings` tames one notch of a coarse wheel. */
const WHEEL = { line: 20, doubling: 50, mostDoublings: 0.3 };

export type Position = Pick<ZoomTransform, "x" | "y" | "k">;

const LARGEST_SCALE = 4;
/** Any smaller, the names could not be read, so the overview takes the drawing's place. */
const READABLE_SCALE = 0.75;
/** A drawing opens no larger than looks right beside the text. */
const COMFORTABLE_SCALE = 1.4;
/** The overview spans a far wider range of scales, so a step of the zoom counts this many times there. */
const OVERVIEW_STEPS = 3;

/** Zooms and pans over a drawing: by dragging, pinching and the wheel. */
export class Camera {
  private readonly behavior = zoom<HTMLElement, unknown>();
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;
  private content = { width: 1, height: 1 };
  size: Size = { width: 1, height: 1 };

  /** Until the user moves it, it keeps fitting the drawing to the space. */
  private isAutomatic = true;

  constructor(
    private readonly surface: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.selection = select(surface);
    this.behavior
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .clickDistance(4)
      .wheelDelta(
        (event: WheelEvent) =>
          -Math.max(
            -WHEEL.mostDoublings,
            Math.min(WHEEL.mostDoublings, wheelPixels(event, event.deltaY) / WHEEL.doubling),
          ),
      )
      .filter((event: MouseEvent) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
      .on("zoom", ({ sourceEvent }: { sourceEvent?: Event }) => {
        if (sourceEvent) this.isAutomatic = false;
        onChange();
      });
    this.selection.call(this.behavior).on("dblclick.zoom", null);
    surface.addEventListener("wheel", (event) => this.scrollByWheel(event), { passive: false });
    new ResizeObserver(() => this.settle()).observe(surface);
  }

  get scale(): number {
    return zoomTransform(this.surface).k;
  }

  /** In the drawing's coordinates. */
  get viewport(): Rectangle {
    const { x, y, k } = zoomTransform(this.surface);
    return { x: -x / k, y: -y / k, width: this.size.width / k, height: this.size.height / k };
  }

  get showsOverview(): boolean {
    return this.scale < READABLE_SCALE;
  }

  /** The part of the drawing that is in the viewport. */
  get shown(): Rectangle {
    const { viewport, content } = this;
    const [width, height] = [Math.min(viewport.width, content.width), Math.min(viewport.height, content.height)];
    return { x: Math.max(0, viewport.x), y: Math.max(0, viewport.y), width, height };
  }

  /** Whether a surface of this width would leave some of the drawing out. */
  cropsAt(width: number): boolean {
    const { content, scale } = this;
    return !this.isAutomatic && (content.width * scale > width + 1 || content.height * scale > this.size.height + 1);
  }

  /** Absent while it is automatic. */
  get position(): Position | undefined {
    const { x, y, k } = zoomTransform(this.surface);
    return this.isAutomatic ? undefined : { x, y, k };
  }

  set position(position: Position | undefined) {
    this.isAutomatic = !position;
    if (position)
      this.behavior.transform(this.selection, zoomIdentity.translate(position.x, position.y).scale(position.k));
    else this.settle();
  }

  setContent(width: number, height: number): void {
    this.content = { width, height };
    this.behavior.translateExtent([
      [0, 0],
      [width, height],
    ]);
    this.settle();
  }

  zoomBy(factor: number): void {
    const { scale, showsOverview } = this;
    const next = showsOverview ? Math.min(READABLE_SCALE, scale * factor ** OVERVIEW_STEPS) : scale * factor;
    const fitting = this.fittingScale();
    this.isAutomatic = fitting < READABLE_SCALE && next <= fitting;
    if (this.isAutomatic) this.settle();
    else this.behavior.scaleTo(this.selection, next);
  }

  /** Leaves the overview for a point of the drawing. A drawing that can be read at its full width keeps that. */
  zoomTo(x: number, y: number): void {
    this.behavior.scaleTo(this.selection, Math.max(READABLE_SCALE, Math.min(1, this.size.width / this.content.width)));
    this.centreOn(x, y);
  }

  centreOn(x: number, y: number): void {
    this.isAutomatic = false;
    this.behavior.translateTo(this.selection, x, y);
  }

  /** In the drawing's units. */
  panBy(x: number, y: number): void {
    if (this.isAutomatic || (x === 0 && y === 0)) return;
    this.behavior.translateBy(this.selection, -x, -y);
  }

  private scrollByWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => wheelPixels(event, delta) / this.scale);
    if (event.shiftKey && x === 0) this.panBy(y, 0);
    else this.panBy(x, y);
  }

  private fittingScale(): number {
    return Math.min(COMFORTABLE_SCALE, this.size.width / this.content.width, this.size.height / this.content.height);
  }

  /** Brings the drawing back within bounds after it, or the space for it, has changed. */
  private settle(): void {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (width === 0 || height === 0) return;
    this.size = { width, height };
    const fitting = this.fittingScale();
    this.behavior.scaleExtent([Math.min(fitting, READABLE_SCALE), LARGEST_SCALE]);
    this.behavior.scaleTo(this.selection, this.isAutomatic ? fitting : this.scale);
    this.onChange();
  }
}

function wheelPixels({ deltaMode }: WheelEvent, delta: number): number {
  return deltaMode === WheelEvent.DOM_DELTA_PIXEL ? delta : delta * WHEEL.line;
}
