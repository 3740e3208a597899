import { allowsValue, type Cover } from "../logic/cover";
import type { Names } from "../logic/design";
import { valueCount, type Space } from "../logic/space";
import { rowTone, toneOf, type Frame, type OutputStage } from "./model";
import { shorten, textWidth, widestText } from "./pen";
import { DOT_SYMBOL, drawBubble, drawGate, drawPin, gateSet, PIN_SIZE } from "./symbols";

const AND_GATES = gateSet(17, 7, "right");
const BUFFERS = gateSet(18, 11, "down");
const VALUE_PITCH = 16;
/** Wider names are turned upright. */
const LEVEL_NAME_WIDTH = 40;
/** From the foot of an input's name to the foot of its buffer. */
const BUFFER_HEIGHT = 54;

interface InputColumn {
  readonly input: number;
  readonly left: number;
  readonly width: number;
  /** The x of the line that is 1 for each value. */
  readonly rails: readonly number[];
}

/** The inputs with their buffers or decoders, and the product lines that cross them. */
export class AndArray {
  readonly headerHeight: number;
  /** The part of the header below the names. */
  readonly symbolsHeight: number;
  /** Where the rows leave their AND gates. */
  readonly right: number;
  private readonly columns: InputColumn[] = [];
  private readonly planeRight: number;
  private readonly names: readonly string[];
  private readonly valueNames: readonly (readonly string[])[];
  private readonly turnsNames: boolean;
  private readonly valueNamesHeight: number;

  constructor(
    private readonly space: Space,
    names: Names,
    readonly left: number,
    nameLength: number,
  ) {
    this.names = names.inputs.map((name) => shorten(name, nameLength));
    this.valueNames = names.values.map((values) => values.map((name) => shorten(name, nameLength)));
    const nameWidth = widestText(this.names);
    this.turnsNames = nameWidth > LEVEL_NAME_WIDTH;
    this.valueNamesHeight = Math.max(0, ...this.valueNames.map((values) => widestText(values) + 4));
    this.symbolsHeight = BUFFER_HEIGHT + this.valueNamesHeight;
    this.headerHeight = 10 + (this.turnsNames ? nameWidth : 12) + this.symbolsHeight;

    let x = left + 4;
    for (let input = 0; input < space.inputs; input++) {
      const values = valueCount(space, input);
      const isBinary = input < space.binaryInputs;
      const least = isBinary ? 28 : Math.max(3, values) * VALUE_PITCH + 12;
      const width = Math.max(least, this.turnsNames ? 0 : Math.ceil(textWidth(this.names[input])) + 6);
      const pitch = isBinary ? -12 : VALUE_PITCH;
      const rails = Array.from({ length: values }, (_, value) => x + width / 2 + (value - (values - 1) / 2) * pitch);
      this.columns.push({ input, left: x, width, rails });
      x += width;
    }
    this.planeRight = x + 4;
    this.right = this.planeRight + 8 + AND_GATES.length;
  }

  inputX(input: number): number {
    return this.columns[input].left + this.columns[input].width / 2;
  }

  paintBody(frame: Frame, stage: OutputStage): void {
    const { pen, top, bottom } = frame;
    const columns = this.columnsInSight(frame);
    pen.rectangle("plane", this.left, top, this.planeRight - this.left, bottom - top);
    for (const { input, rails } of columns) {
      rails.forEach((x, value) => pen.line(`wire ${railTone(frame, input, value)}`, x, top, x, bottom));
    }
    for (let row = frame.firstRow; row < frame.endRow; row += frame.rowStep) {
      const kind = stage.rowKind(row);
      if (kind === "none") continue;
      const [y, tone] = [frame.rowY(row), rowTone(frame, row)];
      pen.line(`wire ${tone}`, this.left + 2, y, this.right - (kind === "product" ? AND_GATES.length : 0), y);
      if (kind === "product") drawGate(pen, AND_GATES, "and", tone, this.right - AND_GATES.length, y);
      const style = `dot ${tone}`;
      for (const { input, rails } of columns) {
        const values = crosspoints(stage.products, row, input);
        for (const value of values) pen.symbol(style, rails[value], y, DOT_SYMBOL);
        if (input < this.space.binaryInputs || values.length < 2) continue;
        pen.line(`dot link ${tone}`, rails[values[0]], y, rails[values[values.length - 1]], y);
      }
    }
  }

  paintHeader(frame: Frame): void {
    const { pen, top, simulation, cone } = frame;
    const bufferY = top - this.valueNamesHeight - 26;
    const pinY = bufferY - 6 - PIN_SIZE / 2;
    for (const column of this.columnsInSight(frame)) {
      const { input, left, width } = column;
      const isBinary = input < this.space.binaryInputs;
      const value = simulation?.point[input];
      const tone = toneOf(value !== undefined && (value === 1 || !isBinary), cone?.inputs[input]);
      const x = middleInSight(frame, column);
      const nameTone = toneOf(false, cone?.inputs[input]);
      if (this.turnsNames) pen.text(`name ${nameTone}`, x, pinY - 13, this.names[input], true);
      else pen.text(`name middle ${nameTone}`, x, pinY - 19, this.names[input]);
      drawPin(pen, tone, x, pinY, value);
      pen.line(`wire ${tone}`, x, pinY + PIN_SIZE / 2, x, bufferY);
      if (isBinary) this.paintBuffer(frame, column, bufferY, nameTone);
      else this.paintDecoder(frame, column, bufferY, nameTone);
      const y = top - this.headerHeight + 4;
      frame.targets.push({ kind: "input", index: input, x: left, y, width, height: top - y });
    }
  }

  private paintBuffer(frame: Frame, { input, rails }: InputColumn, y: number, tone: string): void {
    const [complement, plain] = rails;
    drawGate(frame.pen, BUFFERS, "buffer", tone, this.inputX(input), y);
    drawBubble(frame.pen, tone, complement + 0.5, y + 13.5);
    frame.pen.line(`wire ${railTone(frame, input, 1)}`, plain, y + 9, plain, frame.top);
    frame.pen.line(`wire ${railTone(frame, input, 0)}`, complement, y + 17, complement, frame.top);
  }

  private paintDecoder(frame: Frame, column: InputColumn, y: number, tone: string): void {
    const { pen, top } = frame;
    const { input, left, width, rails } = column;
    pen.rectangle(`gate ${tone}`, left + 4, y, width - 8, 18);
    pen.text(`note middle ${tone}`, middleInSight(frame, column), y + 9, `1 of ${rails.length}`);
    rails.forEach((x, value) => {
      const lineTone = railTone(frame, input, value);
      pen.line(`wire ${lineTone}`, x, y + 18, x, top);
      pen.text(`note ${lineTone}`, x - 7, top - 4, this.valueNames[input - this.space.binaryInputs][value], true);
    });
  }

  private columnsInSight({ viewport }: Frame): InputColumn[] {
    return this.columns.filter(({ left, width }) => left + width > viewport.x && left < viewport.x + viewport.width);
  }
}

/** A wide decoder keeps its name over the part of it that shows. */
function middleInSight({ viewport }: Frame, { left, width, rails }: InputColumn): number {
  if (rails.length <= 4) return left + width / 2;
  return (Math.max(left, viewport.x) + Math.min(left + width, viewport.x + viewport.width)) / 2;
}

function railTone({ simulation, cone }: Frame, input: number, value: number): string {
  return toneOf(simulation?.point[input] === value, cone?.inputs[input]);
}

/** The values whose lines a product is joined to. A product that is always 0 takes both lines of a binary input. */
export function crosspoints(cover: Cover, row: number, input: number): number[] {
  const { space } = cover;
  const values: number[] = [];
  const count = valueCount(space, input);
  for (let value = 0; value < count; value++) if (allowsValue(cover, row, input, value)) values.push(value);
  if (values.length === 0 && input < space.binaryInputs) return [0, 1];
  return values.length === count ? [] : values;
}
