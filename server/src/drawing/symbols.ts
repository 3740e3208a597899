import type { OutputFit } from "../devices/fit";
import type { GateKind } from "../logic/gate-shape";
import { toTenths, type Pen } from "./pen";

/** Gate outlines of one size and direction, each anchored at the middle of its back. */
interface GateSet {
  readonly length: number;
  readonly halfWidth: number;
  readonly pointsDown: boolean;
  readonly outlines: Readonly<Record<GateKind | "xorBack", string>>;
}

export const DOT_SYMBOL = "h.01";
export const BUBBLE_SIZE = 6;
/** A wire runs this far under a gate, to meet its curved back. */
export const GATE_OVERLAP = 4;
export const PIN_SIZE = 16;
/** The box around a name is this much wider. */
export const LABEL_PADDING = 8;

const BUBBLE = "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z";
const PIN = "m-5-8h10q3 0 3 3v10q0 3-3 3h-10q-3 0-3-3v-10q0-3 3-3z";

export function gateSet(length: number, halfWidth: number, direction: "right" | "down"): GateSet {
  const pointsDown = direction === "down";
  // Each pair is along the gate in lengths, then across it in half widths.
  const outline = (template: string): string =>
    template.replace(/(-?[\d.]+),(-?[\d.]+)/g, (_, along: string, across: string) => {
      const pair = [toTenths(Number(along) * length), toTenths(Number(across) * halfWidth)];
      return (pointsDown ? pair.reverse() : pair).join(" ");
    });
  const outlines = {
    and: outline("m0,-1 l.5,0 c.667,0 .667,2 0,2 l-.5,0z"),
    or: outline("m0,-1 q.7,0 1,1 q-.3,1 -1,1 q.3,-1 0,-2z"),
    xor: outline("m.18,-1 q.57,0 .82,1 q-.25,1 -.82,1 q.3,-1 0,-2z"),
    xorBack: outline("m0,-1 q.3,1 0,2"),
    buffer: outline("m0,-1 l1,1 l-1,1z"),
  };
  return { length, halfWidth, pointsDown, outlines };
}

export function drawGate(pen: Pen, set: GateSet, kind: GateKind, tone: string, x: number, y: number): void {
  pen.symbol(`gate ${tone}`, x, y, set.outlines[kind]);
  if (kind === "xor") pen.symbol(`gate open ${tone}`, x, y, set.outlines.xorBack);
}

export function drawBubble(pen: Pen, tone: string, x: number, y: number): void {
  pen.symbol(`gate ${tone}`, x, y, BUBBLE);
}

/** The terminal of an input or an output, with its value while the inputs are set. */
export function drawPin(pen: Pen, tone: string, x: number, y: number, value?: number | boolean): void {
  pen.symbol(`gate pin ${tone}`, x, y, PIN);
  if (value !== undefined) pen.text(`value middle ${tone}`, x, y, String(Number(value)));
}

export function gaugeText({ products, available }: OutputFit): string {
  return available === null ? String(products) : `${products}/${available}`;
}

/** An output's products against what its macrocell has, centred on a point. */
export function drawGauge(pen: Pen, fit: OutputFit, x: number, y: number, width: number): void {
  pen.text(`note middle ${fit.status}`, x, y - 5, gaugeText(fit));
  if (fit.available === null) return;
  pen.rectangle(`gate track ${fit.status}`, x - width / 2, y + 3, width, 5);
  pen.rectangle(`bar ${fit.status}`, x - width / 2, y + 3, width * Math.min(1, fit.products / fit.available), 5);
}
