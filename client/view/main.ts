import type { HostMessage } from "../src/view/protocol";
import { byId } from "./dom";
import { adoptDrawingStyles } from "./shapes";
import { remember, send, state, TABS } from "./state";
import { View } from "./view";
import "./view.css";
import "./map.css";
import "./pinout.css";

const ZOOM_STEP = 1.25;

adoptDrawingStyles();
const view = new View();

const BUTTONS: Record<string, () => void> = {
  "zoom-in": () => view.zoomBy(ZOOM_STEP),
  "zoom-out": () => view.zoomBy(1 / ZOOM_STEP),
  fit: () => view.fit(),
  simulate: () => view.toggleSimulation(),
  device: () => send({ type: "selectDevice" }),
  save: () => view.save(),
  "close-preview": () => view.closePreview(),
};
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", action);
for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => view.showTab(tab));
const mappedOutput = byId<HTMLSelectElement>("mapped-output");
mappedOutput.addEventListener("change", () => view.chooseOutput(mappedOutput.value));

const KEYS: Record<string, (() => void) | undefined> = {
  "+": BUTTONS["zoom-in"],
  "=": BUTTONS["zoom-in"],
  "-": BUTTONS["zoom-out"],
  "0": BUTTONS.fit,
  Escape: () => view.escape(),
};
document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
  if (!ctrlKey && !metaKey && !altKey && target !== mappedOutput) KEYS[key]?.();
});

const comparison = byId<HTMLDetailsElement>("comparison");
comparison.open = !state.hidesComparison;
comparison.addEventListener("toggle", () => remember({ hidesComparison: !comparison.open }));

window.addEventListener("message", ({ data }: MessageEvent<HostMessage>) => view.receive(data));
send({ type: "ready" });
