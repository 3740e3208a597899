export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Size {
  readonly x: number;
  readonly y: number;
}

/** `style` is a list of the classes in style.ts. */
export type Shape =
  | { readonly style: string; readonly path: string }
  | { readonly style: string; readonly text: string; readonly transform: string };

/** Within a layer, later kinds cover earlier ones. */
const KINDS = ["paper", "plane", "marked", "rule", "wire", "gate", "bar", "shade", "dot"];

/** No symbol reaches further than this from its anchor. */
const REACH = 32;

/** Of the monospaced font that names are set in. */
const CHARACTER_WIDTH = 7.3;

/**
 * Collects what lies in a viewport, with one path for each style. Coordinates come out relative to the viewport's
 * corner, as a renderer's single-precision floats would blur the rows at the far end of a long file.
 */
export class Pen {
  private readonly shapes: Shape[] = [];
  private paths = new Map<string, string>();
  private texts: Shape[] = [];

  /** `textScale` makes up for a drawing that is shown small. */
  constructor(
    private readonly viewport: Rectangle,
    private readonly textScale = 1,
  ) {}

  /** Horizontal and vertical segments through points given as x, y, x, y, ... */
  line(style: string, ...points: number[]): void {
    for (let at = 0; at + 3 < points.length; at += 2) {
      const [x1, y1, x2, y2] = points.slice(at, at + 4);
      const box = this.clip(Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1));
      if (box) this.add(style, box.x, box.y, `l${toTenths(box.width)} ${toTenths(box.height)}`);
    }
  }

  rectangle(style: string, x: number, y: number, width: number, height: number): void {
    const box = this.clip(x, y, width, height);
    if (box) this.add(style, box.x, box.y, `h${toTenths(box.width)}v${toTenths(box.height)}h${-toTenths(box.width)}z`);
  }

  /** `outline` is a path in relative commands. */
  symbol(style: string, x: number, y: number, outline: string): void {
    if (this.isNear(x, y, REACH)) this.add(style, x, y, outline);
  }

  /** `y` is the middle of the letters. Turned text reads upwards. */
  text(style: string, x: number, y: number, text: string, turned = false): void {
    if (!this.isNear(x, y, REACH + textWidth(text))) return;
    const scale = this.textScale === 1 ? "" : ` scale(${this.textScale.toPrecision(4)})`;
    const transform = `translate(${this.position(x, y)})${scale}${turned ? " rotate(-90)" : ""} translate(0 4)`;
    this.texts.push({ style, text, transform });
  }

  /** What is drawn next covers all that came before. */
  endLayer(): void {
    const rank = (style: string): number => 2 * KINDS.indexOf(style.split(" ")[0]) + Number(style.includes("lit"));
    const paths = [...this.paths].sort(([first], [second]) => rank(first) - rank(second));
    for (const [style, path] of paths) this.shapes.push({ style, path });
    for (const text of this.texts) this.shapes.push(text);
    this.paths = new Map();
    this.texts = [];
  }

  finish(): Shape[] {
    this.endLayer();
    return this.shapes;
  }

  private add(style: string, x: number, y: number, outline: string): void {
    this.paths.set(style, `${this.paths.get(style) ?? ""}M${this.position(x, y)}${outline}`);
  }

  private position(x: number, y: number): string {
    return `${toTenths(x - this.viewport.x)} ${toTenths(y - this.viewport.y)}`;
  }

  private isNear(x: number, y: number, reach: number): boolean {
    const { x: left, y: top, width, height } = this.viewport;
    return x >= left - reach && x <= left + width + reach && y >= top - reach && y <= top + height + reach;
  }

  private clip(x: number, y: number, width: number, height: number): Rectangle | undefined {
    const { viewport } = this;
    const left = Math.max(x, viewport.x - REACH);
    const top = Math.max(y, viewport.y - REACH);
    const right = Math.min(x + width, viewport.x + viewport.width + REACH);
    const bottom = Math.min(y + height, viewport.y + viewport.height + REACH);
    return right < left || bottom < top ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
  }
}

export function toTenths(value: number): number {
  return Math.round(value * 10) / 10;
}

export function textWidth(text: string): number {
  return text.length * CHARACTER_WIDTH;
}

export function widestText(texts: readonly string[]): number {
  return texts.reduce((widest, text) => Math.max(widest, textWidth(text)), 0);
}

/** Cuts the middle, as names in a bus differ at their ends. */
export function shorten(name: string, length: number): string {
  const letters = [...name];
  if (letters.length <= length) return name;
  return `${letters.slice(0, length >> 1).join("")}…${letters.slice(1 - ((length + 1) >> 1)).join("")}`;
}
