import type { Drawing } from "../../server/src/drawing/drawing";
import { Overview } from "../../server/src/drawing/overview";
import type { Rectangle } from "../../server/src/drawing/pen";
import { element } from "./dom";
import { ShapeCanvas } from "./shapes";

/** In pixels. The slider of a very long block can still be seen and grasped. */
const SMALLEST_SLIDER = 12;

/** The whole block in a strip, with a slider over the part in sight. It stands for the scroll bars of both axes. */
export class Minimap {
  private readonly canvas = new ShapeCanvas();
  private readonly slider = element("div", "slider");
  readonly element = element("div", "minimap", this.canvas.element, this.slider);
  private painted?: { drawing: Drawing; height: number };

  /** `centreOn` gets a point of the drawing. */
  constructor(centreOn: (x: number, y: number) => void) {
    const strip = Object.assign(this.element, { hidden: true, ariaHidden: "true", title: "Drag to move the view" });
    const follow = ({ clientX, clientY, pointerId }: PointerEvent): void => {
      if (!this.painted || !strip.hasPointerCapture(pointerId)) return;
      const { left, top, width, height } = strip.getBoundingClientRect();
      const { drawing } = this.painted;
      centreOn((drawing.width * (clientX - left)) / width, (drawing.height * (clientY - top)) / height);
    };
    strip.addEventListener("pointermove", follow);
    strip.addEventListener("pointerdown", (event) => {
      if (event.button === 0) strip.setPointerCapture(event.pointerId);
      follow(event);
    });
  }

  /** It hides without a drawing. */
  show(drawing: Drawing | undefined, shown: Rectangle): void {
    this.element.hidden = !drawing;
    if (!drawing) return;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (this.painted?.drawing !== drawing || this.painted.height !== height) {
      const whole = { x: 0, y: 0, width: drawing.width, height: drawing.height };
      const overview = new Overview(drawing, whole, { width, height }, true);
      this.canvas.show(overview.paint().shapes, overview.scale);
      this.painted = { drawing, height };
    }
    const { style } = this.slider;
    [style.left, style.width] = sliderSpan(shown.x, shown.width, drawing.width, width);
    [style.top, style.height] = sliderSpan(shown.y, shown.height, drawing.height, height);
  }
}

function sliderSpan(start: number, length: number, whole: number, pixels: number): [start: string, length: string] {
  const size = Math.max(SMALLEST_SLIDER, (pixels * length) / whole);
  return [`${length < whole ? ((pixels - size) * start) / (whole - length) : 0}px`, `${size}px`];
}
