import { ROW_PITCH } from "./model";
import { Pen, textWidth, toTenths, type Rectangle, type Shape } from "./pen";
import { DOT_SYMBOL, LABEL_PADDING } from "./symbols";

/** How far the overview has shrunk a block. */
export interface Squeeze {
  /** Pixels for a unit of the drawing. */
  readonly scale: number;
  /** Pixels from one row to the next. */
  readonly pitch: number;
  /** The dots of a band of rows are merged into shades. In the drawing's units, but for `rows`, which are painted. */
  readonly band: { readonly top: number; readonly height: number; readonly rows: number };
}

/** In pixels: the least room in which each can still be told from its neighbours. */
export const LEAST_PITCH = { dot: 2.5, wire: 4, gate: 4, text: 12 };
/** Below this scale, wires and gates would be hairlines that run together. */
export const LEAST_SYMBOL_SCALE = 0.25;

const SHADES = 4;
/** From one line of an array to the next, roughly. */
export const RAIL_PITCH = 14;
const DOT_SIZE = 6.5;
/** Against a name's. */
const NOTE_SIZE = 10 / 12;

/** Takes the strokes of the full drawing, and keeps what can be seen of them when its rows and columns are squeezed. */
export class SqueezingPen extends Pen {
  /** For each style, the dots in each cell, by column and then by band. */
  private readonly counts = new Map<string, Map<number, number[]>>();
  private readonly cellWidth: number;
  private readonly dot?: string;

  constructor(
    viewport: Rectangle,
    private readonly squeeze: Squeeze,
  ) {
    super(viewport, 1 / squeeze.scale);
    const { scale, pitch } = squeeze;
    this.cellWidth = Math.max(DOT_SIZE + 2, LEAST_PITCH.dot / scale);
    const radius = toTenths(Math.min(Math.max(DOT_SIZE, 3 / scale), (0.9 * pitch) / scale) / 2);
    const half = (direction: number): string => `a${radius} ${radius} 0 1 0 ${2 * direction * radius} 0`;
    if (pitch >= LEAST_PITCH.wire && scale >= LEAST_SYMBOL_SCALE) this.dot = `m${-radius} 0${half(1)}${half(-1)}z`;
  }

  override line(style: string, ...points: number[]): void {
    const { scale, pitch } = this.squeeze;
    for (let at = 0; at + 3 < points.length; at += 2) {
      const isLevel = points[at + 1] === points[at + 3];
      if (scale < LEAST_SYMBOL_SCALE || (isLevel && pitch < LEAST_PITCH.wire)) continue;
      super.line(
        style.startsWith("wire") && pitch < LEAST_PITCH.text ? `${style} faint` : style,
        ...points.slice(at, at + 4),
      );
    }
  }

  override rectangle(style: string, x: number, y: number, width: number, height: number): void {
    const flatness = this.flatness();
    if (!style.startsWith("gate")) super.rectangle(style, x, y, width, height);
    else if (flatness) super.rectangle(style, x, y + (height * (1 - flatness)) / 2, width, height * flatness);
  }

  override symbol(style: string, x: number, y: number, outline: string): void {
    const flatness = this.flatness();
    if (outline === DOT_SYMBOL && this.dot) super.symbol(style.replace("dot", "shade"), x, y, this.dot);
    else if (outline === DOT_SYMBOL) this.count(style, x, y);
    else if (!flatness) this.count("dot fits", x + RAIL_PITCH / 2, y);
    else super.symbol(`${style} track`, x, y, /[ahv]/.test(outline) ? outline : flatten(outline, flatness));
  }

  /** Only a boxed name, and only where its box holds it unshrunk. The overview sets the other names itself. */
  override text(style: string, x: number, y: number, text: string): void {
    const { scale, pitch } = this.squeeze;
    const width = textWidth(text);
    if (!style.startsWith("name g1") || pitch < LEAST_PITCH.text) return;
    if (width * NOTE_SIZE <= (width + LABEL_PADDING) * scale)
      super.text(style.replace("name", "note middle"), x + width / 2, y, text);
  }

  override finish(): Shape[] {
    for (const [style, columns] of this.counts) {
      for (const [x, counts] of columns) this.shadeColumn(style.slice("dot".length), x, counts);
    }
    return super.finish();
  }

  /** The share of its height that a gate keeps, or 0 where it has no room. */
  private flatness(): number {
    const { scale, pitch } = this.squeeze;
    return pitch < LEAST_PITCH.gate || scale < LEAST_SYMBOL_SCALE ? 0 : Math.min(1, pitch / (ROW_PITCH * scale));
  }

  private count(style: string, x: number, y: number): void {
    const { cellWidth } = this;
    const column = cellWidth < RAIL_PITCH ? x : Math.round(x / cellWidth) * cellWidth;
    const columns = this.counts.get(style) ?? this.counts.set(style, new Map()).get(style)!;
    const counts = columns.get(column) ?? columns.set(column, []).get(column)!;
    const band = Math.floor((y - this.squeeze.band.top) / this.squeeze.band.height);
    counts[band] = (counts[band] ?? 0) + 1;
  }

  private shadeColumn(tone: string, x: number, counts: readonly (number | undefined)[]): void {
    const { cellWidth } = this;
    const { top, height, rows } = this.squeeze.band;
    const full = tone.includes("lit") ? 1 : rows * Math.max(1, cellWidth / (2 * RAIL_PITCH));
    const shadeAt = (band: number): number => Math.min(SHADES, Math.ceil((SHADES * (counts[band] ?? 0)) / full));
    for (let band = 0, end = 1; band < counts.length; band = end++) {
      const shade = shadeAt(band);
      while (end < counts.length && shadeAt(end) === shade) end++;
      if (shade === 0) continue;
      const style = `shade shade${shade}${tone}`;
      super.rectangle(style, x - cellWidth / 2, top + band * height, cellWidth, (end - band) * height);
    }
  }
}

/** For an outline whose numbers all come in pairs. */
function flatten(outline: string, share: number): string {
  return outline.replace(/(-?[\d.]+) (-?[\d.]+)/g, (_, x: string, y: string) => `${x} ${toTenths(Number(y) * share)}`);
}
