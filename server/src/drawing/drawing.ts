import { asForm, type Design } from "../logic/design";
import { productHolds, type Point } from "../logic/evaluate";
import { AndArray, crosspoints } from "./and-array";
import { GateDiagram } from "./gate-diagram";
import { holdsLine, ROW_PITCH, toneOf } from "./model";
import type { Cone, DrawingOptions, Emphasis, Frame, LineSpan, OutputStage, Part, Scene, Simulation } from "./model";
import { Pen, textWidth, type Rectangle } from "./pen";
import { SumArrays } from "./sum-arrays";

const MARGIN = 12;
/** Above the first row and below the last. */
const ROW_PADDING = 4;
/** The header and the footer follow the viewport only while they leave it this share for rows. */
const SHARE_FOR_ROWS = 0.3;

/**
 * The logic block of a design: inputs along the top, a row for each product, and the outputs below or to the right.
 * Painting costs only what the viewport shows, and the labels hold on to its edges.
 */
export class Drawing {
  readonly width: number;
  readonly height: number;
  readonly rows: number;
  readonly array: AndArray;
  readonly stage: OutputStage;
  private readonly headerHeight: number;
  /** Each painting of the overview asks for the cursor's row again, and a search reads every row. */
  private lastFound?: { line: number; row?: number };

  constructor(
    readonly design: Design,
    private readonly options: DrawingOptions,
  ) {
    const { names } = design;
    const form = asForm(design.specification);
    const gutter = MARGIN + Math.round(textWidth(String(options.origins?.lineCount ?? "")));
    this.array = new AndArray(form.space, names, gutter, options.nameLength);
    this.stage =
      form.kind === "equations"
        ? new GateDiagram(form, names.outputs, this.array.right, options)
        : new SumArrays(form, names.outputs, this.array.right, options);
    this.rows = this.stage.products.count;
    this.headerHeight = this.array.headerHeight;
    this.width = Math.ceil(this.stage.right + MARGIN);
    this.height = Math.ceil(this.rowY(Math.max(1, this.rows) - 0.5) + ROW_PADDING + this.stage.footerHeight);
  }

  originOf(row: number): LineSpan | undefined {
    return this.stage.originOf(row);
  }

  /** A row that comes from a line of the text. An equation has many, and then one in the viewport is preferred. */
  rowAtLine(line: number, viewport: Rectangle): number | undefined {
    const { firstRow, endRow } = this.frameOf(viewport, {});
    return this.findRow(line, firstRow + 1, endRow - 1) ?? this.firstRowAtLine(line);
  }

  firstRowAtLine(line: number): number | undefined {
    if (this.lastFound?.line !== line) this.lastFound = { line, row: this.findRow(line, 0, this.rows) };
    return this.lastFound.row;
  }

  simulate(point: Point): Simulation {
    const rows = Array.from({ length: this.rows }, (_, row) => productHolds(this.stage.products, row, point));
    return { point, rows, ...this.stage.simulate(point, rows) };
  }

  coneOf(output: number): Cone {
    const rows = this.stage.rowsFeeding(output);
    const inputs = this.design.names.inputs.map((_, input) =>
      rows.some((feeds, row) => feeds && crosspoints(this.stage.products, row, input).length > 0),
    );
    return { output, rows, inputs };
  }

  /** Where a viewport must look to see a part. A label that holds on to an edge leaves one coordinate free. */
  locate({ kind, index }: Part): { x?: number; y?: number } {
    if (kind === "input") return { x: this.array.inputX(index) };
    if (kind === "row") return { y: this.rowY(index) };
    const { x, row } = this.stage.locateOutput(index);
    return row === undefined ? { x } : { y: this.rowY(row) };
  }

  /** A part in words, for tooltips and screen readers. */
  describe({ kind, index }: Part, { simulation }: Emphasis): string {
    const { names } = this.design;
    if (kind === "input") {
      const value = simulation && ` is ${this.valueName(index, simulation.point[index])}`;
      return `Input ${names.inputs[index]}${value ?? ""}`;
    }
    if (kind === "output") {
      const value = simulation && ` is ${Number(simulation.outputs[index])}`;
      const fit = this.options.fit?.outputs[index];
      const usage = fit ? `; ${fit.message}` : "";
      return `Output ${names.outputs[index]}${value ?? ""}: ${this.stage.describeOutput(index)}${usage}`;
    }
    const place = this.placeOf(index);
    if (this.stage.rowKind(index) === "none") return `${place}: ${this.stage.describeRow(index)}`;
    const state = simulation?.rows[index] ? "; active" : "";
    return `${place}: ${this.describeProduct(index)}; ${this.stage.describeRow(index)}${state}`;
  }

  placeOf(row: number): string {
    const origin = this.originOf(row);
    return origin ? `Line ${origin.first + 1}` : `Row ${row + 1}`;
  }

  valueName(input: number, value: number): string {
    const { binaryInputs } = this.stage.products.space;
    return input < binaryInputs ? String(value) : this.design.names.values[input - binaryInputs][value];
  }

  /** Its literals of some inputs, by default of all. */
  describeProduct(row: number, inputs: readonly number[] = [...this.design.names.inputs.keys()]): string {
    const { products } = this.stage;
    const literals = inputs.flatMap((input) => {
      const [name, values] = [this.design.names.inputs[input], crosspoints(products, row, input)];
      if (input < products.space.binaryInputs) return values.map((value) => (value ? name : `not ${name}`));
      return values.length ? `${name} is ${values.map((value) => this.valueName(input, value)).join(" or ")}` : [];
    });
    return literals.join(", ") || "always 1";
  }

  paint(viewport: Rectangle, emphasis: Emphasis = {}): Scene {
    const frame = this.frameOf(viewport, emphasis);
    const { pen, top, bottom } = frame;
    const gutterX = Math.max(0, viewport.x);

    this.array.paintBody(frame, this.stage);
    this.stage.paintBody(frame);
    pen.endLayer();
    pen.rectangle("paper", gutterX - 1, top, this.array.left, bottom - top);
    this.paintRowLabels(frame, gutterX);
    pen.endLayer();

    const { footerHeight } = this.stage;
    pen.rectangle("paper", 0, top - this.headerHeight - 1, this.width, this.headerHeight + 1);
    pen.rectangle("paper", 0, bottom, this.width, footerHeight + 1);
    if (top > this.headerHeight) pen.line("rule", 0, top, this.width, top);
    if (bottom < this.height - footerHeight) pen.line("rule", 0, bottom, this.width, bottom);
    pen.text("caption", this.array.left, bottom + 14, "AND array");
    this.array.paintHeader(frame);
    this.stage.paintEdges(frame);

    return { shapes: pen.finish(), targets: frame.targets };
  }

  /** The part of a viewport that the labels leave for rows. */
  bodyOf(viewport: Rectangle): Rectangle {
    const { top, bottom } = this.frameOf(viewport, {});
    const [x, y] = [Math.max(0, viewport.x) + this.array.left, Math.max(top, viewport.y)];
    return { x, y, width: viewport.x + viewport.width - x, height: Math.min(bottom, viewport.y + viewport.height) - y };
  }

  private findRow(line: number, first: number, end: number): number | undefined {
    for (let row = first; row < end; row++) if (holdsLine(this.originOf(row), line)) return row;
    return undefined;
  }

  private rowY(row: number): number {
    return this.headerHeight + ROW_PADDING + (row + 0.5) * ROW_PITCH;
  }

  private frameOf(viewport: Rectangle, emphasis: Emphasis): Frame {
    const { headerHeight } = this;
    const { footerHeight } = this.stage;
    const room = viewport.height * (1 - SHARE_FOR_ROWS);
    const viewportBottom = viewport.y + viewport.height;
    const foot = this.height - footerHeight;
    const top = Math.min(foot, headerHeight + (headerHeight <= room ? Math.max(0, viewport.y) : 0));
    const holdsFooter = headerHeight + footerHeight <= room;
    const bottom = holdsFooter ? Math.max(top, Math.min(foot, viewportBottom - footerHeight)) : foot;
    const rowAt = (y: number): number => Math.min(this.rows, Math.max(0, (y - headerHeight - ROW_PADDING) / ROW_PITCH));
    return {
      ...emphasis,
      pen: new Pen(viewport),
      viewport,
      targets: [],
      top,
      bottom,
      firstRow: Math.floor(rowAt(Math.max(top, viewport.y))),
      endRow: Math.ceil(rowAt(Math.min(bottom, viewportBottom))),
      rowStep: 1,
      rowY: (row) => this.rowY(row),
    };
  }

  private paintRowLabels(frame: Frame, x: number): void {
    const { pen, top, bottom, cursorLine, cone } = frame;
    const width = this.stage.right + 4 - x;
    let previous: number | undefined;
    for (let row = frame.firstRow; row < frame.endRow; row++) {
      const [origin, middle] = [this.originOf(row), this.rowY(row)];
      const y = Math.max(top, middle - ROW_PITCH / 2);
      const height = Math.min(bottom, middle + ROW_PITCH / 2) - y;
      frame.targets.push({ kind: "row", index: row, x, y, width, height });
      if (!origin || origin.first === previous) continue;
      previous = origin.first;
      pen.text(`note end ${toneOf(false, cone?.rows[row])}`, x + this.array.left - 5, middle, String(previous + 1));
      if (!holdsLine(origin, cursorLine)) continue;
      let end = row + 1;
      while (end < frame.endRow && holdsLine(this.originOf(end), cursorLine)) end++;
      pen.rectangle("marked", x + 2, middle - ROW_PITCH / 2, width - 2, (end - row) * ROW_PITCH);
    }
  }
}
