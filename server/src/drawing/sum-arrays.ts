import { createCover, feedsOutput, productKey, pushProduct, setFeedsOutput, type Cover } from "../logic/cover";
import type { EquationsForm, Form, ThreeLevelForm } from "../logic/form";
import { applyGate, GATE_G1, GATE_NOT_G1 } from "../logic/gate";
import { describeGate, shapeOfGate, type GateShape } from "../logic/gate-shape";
import { withOutputs } from "../logic/space";
import { rowTone, toneOf } from "./model";
import type { DrawingOptions, Frame, LineSpan, Origins, OutputStage, OutputSums, RowKind, Simulation } from "./model";
import { shorten, widestText } from "./pen";
import { BUBBLE_SIZE, DOT_SYMBOL, GATE_OVERLAP, PIN_SIZE } from "./symbols";
import { drawBubble, drawGate, drawGauge, drawPin, gateSet, gaugeText } from "./symbols";

const SUM_GATES = gateSet(20, 9, "down");
const EXPANDERS = gateSet(24, 12, "down");
const INVERTERS = gateSet(16, 8, "down");
const SUM_PITCH = 24;
/** Wider names are turned upright. */
const LEVEL_NAME_WIDTH = 52;

// Distances down from the foot of the arrays.
const SUM_Y = 8;
const JOG_Y = 35;
const EXPANDER_Y = 48;

type ArrayForm = Exclude<Form, EquationsForm>;

interface Rows {
  /** Its columns are the sums from left to right: for three levels, each output's g1 and then its g2. */
  readonly products: Cover;
  originOf(row: number): LineSpan | undefined;
}

/** The OR arrays or the XOR array, with a gate at the foot of each column, then the expanders and the outputs. */
export class SumArrays implements OutputStage {
  readonly products: Cover;
  readonly originOf: Rows["originOf"];
  readonly right: number;
  readonly footerHeight: number;
  readonly symbolsHeight: number;
  private readonly left: number;
  private readonly pitch: number;
  /** The sums of each output. */
  private readonly sides: readonly number[];
  private readonly expanders: readonly GateShape[];
  private readonly labels: readonly string[];
  private readonly turnsNames: boolean;
  private readonly pinY: number;

  constructor(
    private readonly form: ArrayForm,
    private readonly names: readonly string[],
    private readonly start: number,
    private readonly options: DrawingOptions,
  ) {
    const { origins, fit, nameLength } = options;
    const rows: Rows =
      form.kind === "three-level"
        ? threeLevelRows(form, origins)
        : { products: form.cover, originOf: (row) => origins?.ofCube(form.cover, row) };
    this.products = rows.products;
    this.originOf = rows.originOf;
    this.expanders = form.kind === "three-level" ? form.gates.map(shapeOfGate) : [];
    this.sides = form.kind === "three-level" ? [0, 1] : [0];
    this.labels = names.map((name) => shorten(name, nameLength));
    const nameWidth = widestText(this.labels);
    this.turnsNames = nameWidth > LEVEL_NAME_WIDTH;
    const gaugeWidth = 0.9 * widestText(fit?.outputs.map(gaugeText) ?? []);
    this.pitch = Math.ceil(Math.max(this.sides.length * SUM_PITCH, this.turnsNames ? 0 : nameWidth, gaugeWidth)) + 6;
    this.left = start + 8;
    this.right = this.left + Math.max(64, names.length * this.pitch + 8);
    this.pinY = form.kind === "three-level" ? 93 : 49;
    this.symbolsHeight = this.pinY + PIN_SIZE / 2;
    this.footerHeight = this.pinY + 22 + (this.turnsNames ? nameWidth : 12);
  }

  rowKind(): RowKind {
    return "product";
  }

  describeRow(row: number): string {
    const fed = this.names.flatMap((name, output) =>
      this.sides
        .filter((side) => this.feeds(row, output, side))
        .map((side) => (this.sides.length > 1 ? `g${side + 1} of ${name}` : name)),
    );
    return `feeds ${fed.join(", ") || "nothing"}`;
  }

  describeOutput(output: number): string {
    const { form } = this;
    if (form.kind === "three-level") return describeGate(this.expanders[output]);
    if (form.kind === "esop") return "an XOR of products";
    return form.inverted[output] ? "a sum of products, inverted" : "a sum of products";
  }

  rowsFeeding(output: number): boolean[] {
    const read = this.sides.filter((side) => this.reads(output, side));
    return Array.from({ length: this.products.count }, (_, row) => read.some((side) => this.feeds(row, output, side)));
  }

  sumsOf(output: number): OutputSums {
    const { form } = this;
    const all = [...Array(this.products.count).keys()];
    const rows = this.sides.map((side) =>
      all.filter((row) => this.reads(output, side) && this.feeds(row, output, side)),
    );
    if (form.kind === "esop") return { rows, operator: "xor", gate: GATE_G1 };
    if (form.kind === "sop") return { rows, operator: "or", gate: form.inverted[output] ? GATE_NOT_G1 : GATE_G1 };
    return { rows, operator: "or", gate: form.gates[output] };
  }

  simulate(_: unknown, rows: readonly boolean[]): Pick<Simulation, "signals" | "outputs"> {
    const { form, products } = this;
    const signals = new Array<boolean>(products.space.outputs).fill(false);
    rows.forEach((holds, row) => {
      for (let sum = 0; holds && sum < signals.length; sum++) {
        if (feedsOutput(products, row, sum)) signals[sum] = form.kind !== "esop" || !signals[sum];
      }
    });
    const outputs = this.names.map((_, output) => {
      if (form.kind === "three-level")
        return applyGate(form.gates[output], signals[2 * output], signals[2 * output + 1]);
      return signals[output] !== (form.kind === "sop" && form.inverted[output]);
    });
    return { signals, outputs };
  }

  locateOutput(output: number): { x: number } {
    return { x: (this.left + this.right) / 2 + (output - (this.names.length - 1) / 2) * this.pitch };
  }

  paintBody(frame: Frame): void {
    const { pen, top, bottom, cone } = frame;
    const outputs = this.outputsInSight(frame);
    const width = this.right - this.left;
    if (this.sides.length === 1) pen.rectangle("plane g1", this.left, top, width, bottom - top);
    for (const output of outputs) {
      for (const side of this.sides) {
        const x = this.sumX(output, side);
        if (this.sides.length > 1) pen.rectangle(`plane g${side + 1}`, x - SUM_PITCH / 2, top, SUM_PITCH, bottom - top);
        pen.line(`wire ${this.sumTone(frame, output, side)}`, x, top, x, bottom);
      }
    }
    for (let row = frame.firstRow; row < frame.endRow; row += frame.rowStep) {
      const y = frame.rowY(row);
      pen.line(`wire ${rowTone(frame, row)}`, this.start, y, this.right - 2, y);
      for (const side of this.sides) {
        for (const output of outputs) {
          if (!this.feeds(row, output, side)) continue;
          const tone = toneOf(frame.simulation?.rows[row], cone && cone.output === output && this.reads(output, side));
          pen.symbol(`dot g${side + 1} ${tone}`, this.sumX(output, side), y, DOT_SYMBOL);
        }
      }
    }
  }

  paintEdges(frame: Frame): void {
    const { pen, top, bottom } = frame;
    const { fit } = this.options;
    const isThreeLevel = this.sides.length > 1;
    const gaugeY = top - (isThreeLevel ? 29 : 14);
    const caption = isThreeLevel ? "OR arrays" : this.form.kind === "esop" ? "XOR array" : "OR array";
    const captionY = fit ? gaugeY - 22 : gaugeY + 2;
    pen.text("caption middle", (this.left + this.right) / 2, captionY, caption);
    for (const output of this.outputsInSight(frame)) {
      const { x } = this.locateOutput(output);
      if (fit) drawGauge(pen, fit.outputs[output], x, gaugeY, this.pitch - 10);
      for (const side of this.sides) {
        const [sumX, tone] = [this.sumX(output, side), this.sumTone(frame, output, side)];
        if (isThreeLevel) pen.text(`note middle ${tone}`, sumX, top - 9, `g${side + 1}`);
        if (!this.reads(output, side)) continue;
        pen.line(`wire ${tone}`, sumX, bottom, sumX, bottom + SUM_Y + GATE_OVERLAP - 1);
        drawGate(pen, SUM_GATES, this.form.kind === "esop" ? "xor" : "or", tone, sumX, bottom + SUM_Y);
      }
      this.paintOutput(frame, output, x);
      const { pitch: width, footerHeight } = this;
      frame.targets.push({
        kind: "output",
        index: output,
        x: x - width / 2,
        y: bottom,
        width,
        height: footerHeight - 4,
      });
    }
  }

  private paintOutput(frame: Frame, output: number, x: number): void {
    const { pen, bottom, simulation, cone } = frame;
    const isChosen = cone && cone.output === output;
    const tone = toneOf(simulation?.outputs[output], isChosen);
    const { form } = this;
    let y = bottom + SUM_Y + SUM_GATES.length;
    if (form.kind === "three-level") y = this.paintExpander(frame, output, x, tone);
    if (form.kind === "sop" ? form.inverted[output] : this.expanders[output]?.invertsOutput) {
      drawBubble(pen, tone, x, y + BUBBLE_SIZE / 2);
      y += BUBBLE_SIZE;
    }
    const pinY = bottom + this.pinY;
    pen.line(`wire ${tone}`, x, y, x, pinY - PIN_SIZE / 2);
    drawPin(pen, tone, x, pinY, simulation?.outputs[output]);
    const nameTone = toneOf(false, isChosen);
    if (this.turnsNames) pen.text(`name end ${nameTone}`, x, pinY + 13, this.labels[output], true);
    else pen.text(`name middle ${nameTone}`, x, pinY + 19, this.labels[output]);
  }

  /** Returns the y at which the output leaves it. */
  private paintExpander(frame: Frame, output: number, x: number, tone: string): number {
    const { pen, bottom } = frame;
    const { kind, reads, invertsOperand, invertsOutput } = this.expanders[output];
    const y = bottom + EXPANDER_Y;
    for (const side of this.sides.filter((side) => reads[side])) {
      const [sumX, sumTone] = [this.sumX(output, side), this.sumTone(frame, output, side)];
      const pinX = kind === "buffer" ? x : x + (side ? 6 : -6);
      const back = y + (kind === "or" || kind === "xor" ? 2.5 : 0);
      const points = [sumX, bottom + SUM_Y + SUM_GATES.length, sumX, bottom + JOG_Y, pinX, bottom + JOG_Y, pinX, back];
      pen.line(`wire ${sumTone}`, ...points);
      if (invertsOperand[side]) drawBubble(pen, tone, pinX, back - BUBBLE_SIZE / 2);
    }
    if (!reads.includes(true)) pen.text(`name middle ${tone}`, x, y - 8, "0");
    if (kind === "buffer" && !invertsOutput) return y;
    const gates = kind === "buffer" ? INVERTERS : EXPANDERS;
    drawGate(pen, gates, kind, tone, x, y);
    return y + gates.length;
  }

  private feeds(row: number, output: number, side: number): boolean {
    return feedsOutput(this.products, row, output * this.sides.length + side);
  }

  private reads(output: number, side: number): boolean {
    return this.expanders[output]?.reads[side] ?? true;
  }

  private sumX(output: number, side: number): number {
    return this.locateOutput(output).x + (side - (this.sides.length - 1) / 2) * SUM_PITCH;
  }

  private sumTone({ simulation, cone }: Frame, output: number, side: number): string {
    const feeds = this.reads(output, side) && (cone?.output ?? output) === output;
    return `g${side + 1} ${toneOf(simulation?.signals[output * this.sides.length + side], feeds)}`;
  }

  private outputsInSight({ viewport }: Frame): number[] {
    const middle = viewport.x + viewport.width / 2;
    const reach = (viewport.width + this.pitch) / 2;
    return [...this.names.keys()].filter((output) => Math.abs(this.locateOutput(output).x - middle) < reach);
  }
}

/** The rows of g1, then those of g2. A row of the text that feeds both is drawn once. */
function threeLevelRows({ space, g1, g2 }: ThreeLevelForm, origins?: Origins): Rows {
  const products = createCover(withOutputs(space, 2 * space.outputs), g1.count + g2.count);
  const spans: (LineSpan | undefined)[] = [];
  const rowsOfG1 = new Map<string, number>();
  [g1, g2].forEach((cover, side) => {
    for (let cube = 0; cube < cover.count; cube++) {
      const span = origins?.ofCube(cover, cube);
      const key = `${span?.first}:${productKey(cover, cube)}`;
      const row = (side === 1 ? rowsOfG1.get(key) : undefined) ?? pushProduct(products, cover, cube);
      if (side === 0) rowsOfG1.set(key, row);
      spans[row] = span;
      for (let output = 0; output < space.outputs; output++) {
        if (feedsOutput(cover, cube, output)) setFeedsOutput(products, row, 2 * output + side);
      }
    }
  });
  return { products, originOf: (row) => spans[row] };
}
