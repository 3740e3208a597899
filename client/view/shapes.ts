import type { Shape } from "../../server/src/drawing/pen";
import { styleSheet, type Palette } from "../../server/src/drawing/style";
import { svgElement } from "./dom";

/** view.css sets these for each theme. */
const THEME_PALETTE: Palette = {
  paper: "var(--paper)",
  ink: "var(--ink)",
  muted: "var(--muted)",
  g1: "var(--g1)",
  g2: "var(--g2)",
  lit: "var(--lit)",
  marked: "var(--marked)",
  warning: "var(--warning)",
  error: "var(--error)",
};

export function adoptDrawingStyles(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styleSheet(THEME_PALETTE));
  document.adoptedStyleSheets = [sheet];
}

/** Shows shapes as SVG, and reuses its elements from one frame to the next. */
export class ShapeCanvas {
  readonly element = svgElement("svg", { class: "drawing", "aria-hidden": "true" });
  private readonly group = this.element.appendChild(svgElement("g"));

  show(shapes: readonly Shape[], scale: number): void {
    const { group } = this;
    group.setAttribute("transform", `scale(${scale})`);
    let next = group.firstElementChild;
    for (const shape of shapes) {
      const tag = "text" in shape ? "text" : "path";
      const node = next?.tagName === tag ? next : group.insertBefore(svgElement(tag), next);
      next = node.nextElementSibling;
      update(node, "class", shape.style);
      if ("path" in shape) update(node, "d", shape.path);
      else {
        update(node, "transform", shape.transform);
        if (node.textContent !== shape.text) node.textContent = shape.text;
      }
    }
    while (group.childElementCount > shapes.length) group.lastElementChild?.remove();
  }
}

function update(node: Element, attribute: string, value: string): void {
  if (node.getAttribute(attribute) !== value) node.setAttribute(attribute, value);
}
