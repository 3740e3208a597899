import { select, type Selection } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type ZoomTransform } from "d3-zoom";
import type { Rectangle } from "../../server/src/drawing/pen";
import { element } from "./dom";

/** A wheel's pixels for a line and for a doubling of the scale. `mostDoublings` tames one notch of a coarse wheel. */
const WHEEL = { line: 20, doubling: 50, mostDoublings: 0.3 };

export type Position = Pick<ZoomTransform, "x" | "y" | "k">;

const SMALLEST_SCALE = 0.2;
const LARGEST_SCALE = 4;
/** A drawing opens no smaller than its names can be read, and no larger than looks right beside the text. */
const READABLE_SCALE = 0.7;
const COMFORTABLE_SCALE = 1.4;
/** Browsers cap the height of an element. */
const LONGEST_SCROLL = 1_000_000;

/** Zooms and pans over a drawing: by dragging, pinching, the wheel and a scroll bar. */
export class Camera {
  readonly scrollBar = element("div", "scroll-bar", element("div", ""));
  private readonly behavior = zoom<HTMLElement, unknown>();
  private readonly selection: Selection<HTMLElement, unknown, null, undefined>;
  private content = { width: 1, height: 1 };
  private size = { width: 1, height: 1 };
  private scrollTop = 0;

  /** Until the user moves it, it keeps fitting the drawing to the space. */
  private isAutomatic = true;

  constructor(
    private readonly surface: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.selection = select(surface);
    this.behavior
      .scaleExtent([SMALLEST_SCALE, LARGEST_SCALE])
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
    this.scrollBar.tabIndex = -1;
    this.scrollBar.ariaHidden = "true";
    this.scrollBar.addEventListener("scroll", () => this.followScrollBar());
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
    this.isAutomatic = false;
    this.behavior.scaleBy(this.selection, factor);
  }

  /** In the drawing's units. */
  panBy(x: number, y: number): void {
    if (x === 0 && y === 0) return;
    this.isAutomatic = false;
    this.behavior.translateBy(this.selection, -x, -y);
  }

  /** Shows all of the drawing, or all of its width if it is too long for that. */
  fit(): void {
    const [across, whole] = this.fittingScales();
    this.isAutomatic = whole >= READABLE_SCALE;
    this.showFromTop(whole >= SMALLEST_SCALE ? whole : Math.min(1, across));
  }

  syncScrollBar(): void {
    const { y, height } = this.viewport;
    const hidden = this.content.height - height;
    const length = Math.max(0, Math.min(LONGEST_SCROLL, Math.floor(hidden * this.scale)));
    (this.scrollBar.firstChild as HTMLElement).style.height = `calc(100% + ${length}px)`;
    this.scrollBar.scrollTop = length && (length * y) / hidden;
    this.scrollTop = this.scrollBar.scrollTop;
  }

  private followScrollBar(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.scrollBar;
    if (scrollTop === this.scrollTop || scrollHeight === clientHeight) return;
    const { y, height } = this.viewport;
    this.panBy(0, (scrollTop / (scrollHeight - clientHeight)) * (this.content.height - height) - y);
  }

  private scrollByWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => wheelPixels(event, delta) / this.scale);
    if (event.shiftKey && x === 0) this.panBy(y, 0);
    else this.panBy(x, y);
  }

  private fittingScales(): [across: number, whole: number] {
    const across = this.size.width / this.content.width;
    return [across, Math.min(COMFORTABLE_SCALE, across, this.size.height / this.content.height)];
  }

  private showFromTop(scale: number): void {
    this.behavior.transform(this.selection, zoomIdentity.scale(Math.max(SMALLEST_SCALE, scale)));
    this.behavior.translateBy(this.selection, 0, 0);
  }

  /** Brings the drawing back within bounds after it, or the space for it, has changed. */
  private settle(): void {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (width === 0 || height === 0) return;
    this.size = { width, height };
    const [across, whole] = this.fittingScales();
    if (!this.isAutomatic) this.behavior.translateBy(this.selection, 0, 0);
    else if (whole >= READABLE_SCALE) this.showFromTop(whole);
    else this.showFromTop(across >= READABLE_SCALE / 2 ? Math.min(1, across) : READABLE_SCALE);
    this.onChange();
  }
}

function wheelPixels({ deltaMode }: WheelEvent, delta: number): number {
  return deltaMode === WheelEvent.DOM_DELTA_PIXEL ? delta : delta * WHEEL.line;
}
