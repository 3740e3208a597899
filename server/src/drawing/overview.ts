import type { Drawing } from "./drawing";
import { holdsLine, ROW_PITCH, toneOf, type Emphasis, type Frame, type Part, type Scene, type Target } from "./model";
import { Pen, shorten, textWidth, widestText, type Rectangle, type Shape, type Size } from "./pen";
import { LEAST_PITCH, LEAST_SYMBOL_SCALE, RAIL_PITCH, SqueezingPen, type Squeeze } from "./squeezing-pen";
import { PIN_SIZE } from "./symbols";

// In pixels, which the labels keep at every scale.
const LABEL_HEIGHT = LEAST_PITCH.text;
const GAP = 6;
const LINE_NUMBER_PITCH = 26;
const CAPTION_HEIGHT = 20;
/** The share of the height, or of the width, that one side's names may take. */
const SHARE_FOR_NAMES = 0.18;
const NAME_LENGTH = { least: 5, most: 14 };

/** The crosspoints that one painting looks at. A larger block is shaded from a sample of its rows. */
const MOST_CROSSPOINTS = 400_000;

/** The names along one edge. */
interface Names {
  readonly texts: readonly string[];
  readonly isTurned: boolean;
  /** Away from the edge, in pixels. */
  readonly depth: number;
}

/**
 * A block, or a part of it, that is too large to be read in the space it has. Its rows and its columns are squeezed
 * apart from each other to fill that space. Its labels keep their size, and those that would collide are left out.
 * It is painted in the drawing's units, so only the rows' heights differ from the full drawing.
 */
export class Overview {
  readonly scale: number;
  readonly viewport: Rectangle;
  private readonly squeeze: Squeeze;
  private readonly inputs: Names;
  private readonly outputs: Names;
  /** The outputs of equations stand to the right of their rows. */
  private readonly hasOutputsBeside: boolean;
  /** Where the arrays are. */
  private readonly plot: Rectangle;
  /** The row, or the fraction of one, at the top of the plot. */
  private readonly topRow: number;
  private readonly rowsShown: number;
  private readonly rowStep: number;

  /** `shown` is a part of the full drawing, and `size` is in pixels. A bare overview is the arrays alone. */
  constructor(
    private readonly drawing: Drawing,
    shown: Rectangle,
    size: Size,
    private readonly isBare = false,
  ) {
    const { array, stage, rows, design } = drawing;
    const { inputs, outputs } = design.names;
    const margin = (pixels: number): number => (isBare ? 0 : pixels + GAP);
    this.hasOutputsBeside = outputs.length > 0 && stage.locateOutput(0).row !== undefined;
    const beside = this.hasOutputsBeside ? fitNames(outputs, 0, size.width) : undefined;

    const [left, right] = [margin(array.left), margin(beside?.depth ?? GAP)];
    const width = ((drawing.width - array.left) * shown.width) / drawing.width;
    const scale = Math.min(1, Math.max(1, size.width - left - right) / width);
    const x = array.left + ((drawing.width - array.left) * shown.x) / drawing.width;

    const pitchOf = (kind: Part["kind"], count: number): number =>
      count < 2 ? Infinity : scale * (drawing.locate({ kind, index: 1 }).x! - drawing.locate({ kind, index: 0 }).x!);
    this.inputs = fitNames(inputs, pitchOf("input", inputs.length), size.height);
    this.outputs = beside ?? fitNames(outputs, pitchOf("output", outputs.length), size.height);
    const symbolScale = scale < LEAST_SYMBOL_SCALE ? 0 : scale;
    const top = margin(this.inputs.depth + GAP + array.symbolsHeight * symbolScale);
    const bottom = margin((beside ? 0 : this.outputs.depth) + stage.symbolsHeight * symbolScale + CAPTION_HEIGHT);

    this.topRow = (rows * shown.y) / drawing.height;
    this.rowsShown = Math.max(1, (rows * shown.height) / drawing.height);
    const pitch = Math.min(isBare ? Infinity : ROW_PITCH, Math.max(1, size.height - top - bottom) / this.rowsShown);
    this.scale = scale;
    this.plot = { x, y: top / scale, width, height: (this.rowsShown * pitch) / scale };
    const spare = size.width - left - right - width * scale;
    this.viewport = { x: x - (left + spare / 2) / scale, y: 0, width: size.width / scale, height: size.height / scale };

    const leastBand = Math.ceil(LEAST_PITCH.dot / pitch);
    this.rowStep = Math.min(leastBand, Math.ceil((this.rowsShown * width) / RAIL_PITCH / MOST_CROSSPOINTS));
    const bandRows = Math.ceil(leastBand / this.rowStep) * this.rowStep;
    const band = {
      top: this.plot.y - ((this.topRow % bandRows) * pitch) / scale,
      height: (bandRows * pitch) / scale,
      rows: bandRows / this.rowStep,
    };
    this.squeeze = { scale, pitch, band };
  }

  paint(emphasis: Emphasis = {}): Scene {
    const { array, stage } = this.drawing;
    const body = this.frameWith(new SqueezingPen(this.viewport, this.squeeze), emphasis);
    array.paintBody(body, stage);
    stage.paintBody(body);
    if (this.isBare) return { shapes: body.pen.finish(), targets: [] };

    const edges = this.frameWith(new Pen(this.viewport), emphasis);
    array.paintHeader(edges);
    stage.paintEdges(edges);
    const symbols = this.scale < LEAST_SYMBOL_SCALE ? [] : edges.pen.finish().filter((shape) => "path" in shape);

    const labels = this.frameWith(new Pen(this.viewport, 1 / this.scale), emphasis);
    this.paintRowLabels(labels);
    const ports = [...edges.targets, ...body.targets];
    for (const kind of ["input", "output"] as const) {
      this.paintNames(
        labels,
        ports.filter((port) => port.kind === kind),
      );
    }
    const caption = `Overview. ${this.hasRowsApart() ? "Double-click" : "Click"} to zoom in.`;
    const { x, width, height } = this.viewport;
    labels.pen.text("caption middle", x + width / 2, height - this.units(CAPTION_HEIGHT / 2), caption);
    const shapes = [...body.pen.finish(), ...this.margins(), ...symbols, ...this.gutter(), ...labels.pen.finish()];
    return { shapes, targets: labels.targets };
  }

  /** The point of the full drawing that lies under a pixel. */
  pointAt(x: number, y: number): { x: number; y: number } {
    const row = this.topRow + (y - this.plot.y * this.scale) / this.squeeze.pitch - 0.5;
    return { x: this.viewport.x + this.units(x), y: this.drawing.locate({ kind: "row", index: row }).y! };
  }

  /** What `shown` must hold for a part to be in the overview. */
  locate(part: Part): { x?: number; y?: number } {
    const { array, stage, rows, width, height } = this.drawing;
    const row = part.kind === "output" ? stage.locateOutput(part.index).row : undefined;
    if (part.kind === "row" || row !== undefined) return { y: (height * ((row ?? part.index) + 0.5)) / rows };
    return { x: (width * (this.drawing.locate(part).x! - array.left)) / (width - array.left) };
  }

  private units(pixels: number): number {
    return pixels / this.scale;
  }

  private hasRowsApart(): boolean {
    return this.squeeze.pitch >= LEAST_PITCH.gate;
  }

  private frameWith(pen: Pen, emphasis: Emphasis): Frame {
    const { plot, topRow, rowStep } = this;
    return {
      ...emphasis,
      pen,
      viewport: plot,
      targets: [],
      top: plot.y,
      bottom: plot.y + plot.height,
      firstRow: Math.floor(topRow / rowStep) * rowStep,
      endRow: Math.min(this.drawing.rows, Math.ceil(topRow + this.rowsShown)),
      rowStep,
      rowY: (row) => plot.y + this.units((row + 0.5 - topRow) * this.squeeze.pitch),
    };
  }

  /** Covers the rows that stick out above and below. */
  private margins(): Shape[] {
    const { viewport, plot } = this;
    const pen = new Pen(viewport);
    pen.rectangle("paper", viewport.x, 0, viewport.width, plot.y);
    pen.rectangle("paper", viewport.x, plot.y + plot.height, viewport.width, viewport.height);
    return pen.finish();
  }

  /** Covers the columns that stick out at the left. */
  private gutter(): Shape[] {
    const { viewport, plot } = this;
    const pen = new Pen(viewport);
    pen.rectangle("paper", viewport.x, 0, plot.x - viewport.x, viewport.height);
    return pen.finish();
  }

  private paintRowLabels(frame: Frame): void {
    const { drawing, plot } = this;
    const { pen, firstRow, endRow, cursorLine } = frame;
    const { pitch } = this.squeeze;
    const left = plot.x - this.units(drawing.array.left);
    const boxOf = (first: number, rows: number): Rectangle => {
      const height = this.units(Math.max(rows * pitch, LEAST_PITCH.wire));
      return { x: left, y: frame.rowY(first + (rows - 1) / 2) - height / 2, width: plot.x + plot.width - left, height };
    };
    const isInPlot = (row: number): boolean => frame.rowY(row) >= frame.top && frame.rowY(row) <= frame.bottom;

    const step = pitch >= LABEL_HEIGHT ? 1 : Math.ceil(LINE_NUMBER_PITCH / pitch);
    let previous: number | undefined;
    for (let row = Math.ceil(firstRow / step) * step; row < endRow; row += step) {
      const line = drawing.originOf(row)?.first;
      if (line === undefined || line === previous || !isInPlot(row)) continue;
      pen.text("note end", plot.x - this.units(GAP), frame.rowY(row), String(line + 1));
      previous = line;
    }
    for (let row = firstRow; this.hasRowsApart() && row < endRow; row++) {
      frame.targets.push({ kind: "row", index: row, ...boxOf(row, 1) });
    }

    const marked = cursorLine === undefined ? undefined : drawing.firstRowAtLine(cursorLine);
    if (marked === undefined) return;
    const first = Math.max(marked, Math.floor(this.topRow));
    let end = first;
    while (end < endRow && holdsLine(drawing.originOf(end), cursorLine)) end++;
    const { y, height } = boxOf(first, end - first);
    if (end > first) pen.rectangle("marked", plot.x, y, plot.width, height);
  }

  /** `ports` are all inputs or all outputs, in their order along the edge. */
  private paintNames(frame: Frame, ports: readonly Target[]): void {
    const { pen, top, bottom, cone } = frame;
    const { array, stage } = this.drawing;
    const hasSymbols = this.scale >= LEAST_SYMBOL_SCALE;
    let freeFrom = -Infinity;
    for (const port of ports) {
      const isInput = port.kind === "input";
      const isBeside = !isInput && this.hasOutputsBeside;
      const { texts, isTurned, depth } = isInput ? this.inputs : this.outputs;
      const reach = (hasSymbols ? (isInput ? array : stage).symbolsHeight : 0) + this.units(GAP / 2);
      const height = reach + this.units(depth);
      if (isBeside) frame.targets.push({ ...port, width: port.width + this.units(depth) });
      else frame.targets.push({ ...port, y: isInput ? top - height : bottom, height });

      const text = texts[port.index];
      const middle = isBeside ? port.y + port.height / 2 : port.x + port.width / 2;
      const [from, to] = isBeside ? [top, bottom] : [this.plot.x, this.plot.x + this.plot.width];
      const half = this.units(isTurned || isBeside ? LABEL_HEIGHT : textWidth(text)) / 2;
      if (middle - half < freeFrom || middle < from || middle > to) continue;
      freeFrom = middle + half;
      const style = `name small ${toneOf(false, isInput ? cone?.inputs[port.index] : cone && cone.output === port.index)}`;
      const away = reach + (isTurned ? 0 : this.units(LABEL_HEIGHT / 2));
      const anchor = !isTurned ? " middle" : isInput ? "" : " end";
      if (isBeside) pen.text(style, port.x + PIN_SIZE + 4 + this.units(GAP), middle, text);
      else pen.text(style + anchor, middle, isInput ? top - away : bottom + away, text, isTurned);
    }
  }
}

/** `pitch` is from one name to the next, and `room` is the whole that their depth comes out of. Both are pixels. */
function fitNames(names: readonly string[], pitch: number, room: number): Names {
  const fitting = Math.floor((room * SHARE_FOR_NAMES) / textWidth("x"));
  const texts = names.map((name) => shorten(name, Math.max(NAME_LENGTH.least, Math.min(NAME_LENGTH.most, fitting))));
  const width = widestText(texts);
  const isTurned = width > pitch;
  return { texts, isTurned, depth: isTurned ? width : LABEL_HEIGHT };
}
