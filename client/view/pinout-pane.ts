import { pinLabels, type PinLabel } from "../../server/src/drawing/pin-labels";
import type { PinPlacement } from "../../server/src/lsp/chips/protocol";
import type { DrawnBlock } from "./block";
import { byId, element, svgElement } from "./dom";
import { send } from "./state";

/** For a pin on the left: its wire runs from the label at 0 to the package at 28. */
const WIRES: Record<PinLabel["direction"], string> = {
  in: "M2 8H28M20 4l6 4l-6 4z",
  out: "M2 8H28M9 4l-6 4l6 4z",
  "in-out": "M2 8H28M20 4l6 4l-6 4zM9 4l-6 4l6 4z",
  none: "M20 8H28",
};
const SUPPLY_WIRE = "M2 8H28";
const UNCONNECTED_WIRE = "M10 8H28M6 4l8 8m0-8l-8 8";

/** A GAL's package from above. The file's own pins show at once, and the rest when the server has compiled it. */
export class PinoutPane {
  private block?: DrawnBlock;

  show(block: DrawnBlock): void {
    if (block === this.block || !block.pinout) return;
    // While the user types, the pins that Trilevel placed would blink off and on.
    if (block.fit?.device !== this.block?.fit?.device) this.draw(block, undefined);
    this.block = block;
    byId("pinout").ariaBusy = "true";
    byId("pinout-summary").textContent = "Placing the pins…";
    send({ type: "placePins", text: block.text, device: block.fit!.device });
  }

  place({ pinout, summary, notes }: PinPlacement, device: string): void {
    if (!this.block || device !== this.block.fit?.device) return;
    this.draw(this.block, pinout);
    byId("pinout").ariaBusy = "false";
    byId("pinout-summary").textContent = pinout ? summary : `${summary} Only the pins that the file gives are shown.`;
    byId("pinout-notes").replaceChildren(...notes.map((note) => element("li", "", note)));
  }

  private draw({ pinout = [], fit }: DrawnBlock, placed: PinPlacement["pinout"]): void {
    const labels = pinLabels(pinout, placed);
    byId("pins").replaceChildren(...labels.map((label) => pinElement(label, labels.length)));
    byId("package").style.setProperty("--rows", String(labels.length / 2));
    byId("package-name").textContent = fit?.deviceName ?? "";
    byId("pinout-legend").hidden = !labels.some(({ isChosen }) => isChosen);
    byId("pinout-notes").replaceChildren();
  }
}

/** Pins count down the left side, and up the right. */
function pinElement({ pin, kind, direction, name, use, isChosen, description }: PinLabel, pins: number): HTMLElement {
  const isLeft = pin <= pins / 2;
  const wire = svgElement("svg", { viewBox: "0 0 28 16" });
  const d = kind === "supply" ? SUPPLY_WIRE : kind === "unconnected" ? UNCONNECTED_WIRE : WIRES[direction];
  wire.append(svgElement("path", { d }));
  const parts = [
    element("span", "use", use),
    element("span", `signal ${isChosen ? "chosen" : ""}`, name),
    wire,
    element("span", "number", String(pin)),
  ];
  for (const part of parts) part.ariaHidden = "true";
  const shown = element("li", `${isLeft ? "left" : "right"} ${kind}`, ...parts);
  shown.style.gridRow = String(isLeft ? pin : pins + 1 - pin);
  return Object.assign(shown, { title: description, ariaLabel: description });
}
