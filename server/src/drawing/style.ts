/** Any CSS colours. */
export type Palette = Readonly<
  Record<"paper" | "ink" | "muted" | "g1" | "g2" | "lit" | "marked" | "warning" | "error", string>
>;

export const PRINT_PALETTE: Palette = {
  paper: "#ffffff",
  ink: "#24292f",
  muted: "#5f6770",
  g1: "#0a5fc2",
  g2: "#a8431a",
  lit: "#13803a",
  marked: "#d9a400",
  warning: "#8f6200",
  error: "#cf222e",
};

/**
 * A shape's first class is its kind, and the others are tones that set its colour. It uses nothing beyond SVG 1.1,
 * so that a saved drawing opens anywhere.
 */
export function styleSheet(palette: Palette): string {
  const rules = {
    path: `color:${palette.ink};fill:none;stroke-linecap:round;stroke-linejoin:round`,
    text: `color:${palette.ink};fill:currentColor;font:12px Menlo,Consolas,"DejaVu Sans Mono",monospace`,
    ".paper": `fill:${palette.paper}`,
    ".plane": "fill:currentColor;fill-opacity:.07",
    ".plane.g1,.drawing .plane.g2": "fill-opacity:.11",
    ".marked": `fill:${palette.marked};fill-opacity:.14;stroke:${palette.marked}`,
    ".rule": "stroke:currentColor;stroke-opacity:.25",
    ".wire": "stroke:currentColor;stroke-opacity:.62",
    ".wire.faint": "stroke-opacity:.3",
    ".gate": `stroke:currentColor;stroke-width:1.3;fill:${palette.paper}`,
    ".open": "fill:none",
    ".track": "stroke-width:.8",
    ".bar": "fill:currentColor",
    ".shade": "fill:currentColor",
    ".shade1": "fill-opacity:.22",
    ".shade2": "fill-opacity:.42",
    ".shade3": "fill-opacity:.64",
    ".shade4": "fill-opacity:.88",
    ".fits": `color:${palette.muted}`,
    ".dot": "stroke:currentColor;stroke-width:6.5",
    ".link": "stroke-width:2.6",
    ".note": `color:${palette.muted};font-size:10px`,
    ".caption": `color:${palette.muted};font:11px system-ui,"Segoe UI","Liberation Sans",sans-serif`,
    ".small": "font-size:11px",
    ".value": "font-size:11px;font-weight:bold",
    ".middle": "text-anchor:middle",
    ".end": "text-anchor:end",
    ".g1": `color:${palette.g1}`,
    ".g2": `color:${palette.g2}`,
    ".borrows,.drawing .cascades": `color:${palette.warning}`,
    ".overflows": `color:${palette.error};font-weight:bold`,
    ".lit": `color:${palette.lit};font-weight:bold`,
    ".wire.lit": "stroke-width:2;stroke-opacity:1",
    ".gate.lit": "stroke-width:2",
    ".pin.lit": "fill:currentColor",
    ".value.lit": `color:${palette.paper}`,
    "path.dim,.drawing .wire.dim": "stroke-opacity:.18",
    ".shade.dim": "fill-opacity:.1",
    "text.dim": "fill-opacity:.35",
  };
  return Object.entries(rules)
    .map(([selector, rule]) => `.drawing ${selector}{${rule}}`)
    .join("\n");
}
