import { findDevice, type Device } from "../../server/src/devices/devices";
import type { Part } from "../../server/src/drawing/model";
import { renderSvg } from "../../server/src/drawing/svg";
import { messageOf } from "../../server/src/language/plain-text";
import { valueCount } from "../../server/src/logic/space";
import type { EstimateRow } from "../../server/src/synthesis/estimate/rows";
import type { HostMessage } from "../src/view/protocol";
import { readBlock, type DrawnBlock } from "./block";
import { FormBars } from "./form-bars";
import { byId } from "./dom";
import { MapPane } from "./map-pane";
import { Pane } from "./pane";
import { PinoutPane } from "./pinout-pane";
import { Preview } from "./preview";
import { remember, send, state, TABS, type Tab } from "./state";
import { showUsage } from "./usage";

/** Ties together today's block, the comparison and the preview. */
export class View {
  private readonly pane: Pane = new Pane(
    byId("today"),
    (part) => this.activate(part, this.block),
    () => this.block && remember({ position: this.pane.camera.position }),
  );
  private readonly map = new MapPane(byId("today-map"), (index) => this.activate({ kind: "row", index }, this.block));
  private readonly pinout = new PinoutPane();
  private readonly preview: Preview = new Preview((part) => this.activate(part, this.preview.block));
  private readonly comparison = new FormBars((form) => this.togglePreview(form));
  private block?: DrawnBlock;
  private device?: Device;
  /** The drawing is of an earlier text, so its rows no longer match the editor's lines. */
  private isStale = false;

  receive(message: HostMessage): void {
    switch (message.type) {
      case "source":
        remember({ uri: message.uri });
        return this.showSource(message.text, findDevice(message.device));
      case "unreadable":
        return this.showFault(`The file cannot be opened. ${message.message}`);
      case "cursor":
        return this.showCursor(message.line, message.reveal);
      case "comparison":
        return this.isStale ? undefined : this.comparison.show(message.comparison);
      case "estimateFailed":
        return this.isStale ? undefined : this.comparison.markStale(message.message);
      case "preview":
        return message.form === this.preview.form ? this.showPreview(message) : undefined;
      case "previewFailed":
        return message.form === this.preview.form ? this.preview.fail(message.message) : undefined;
      case "pinPlacement":
        return this.pinout.place(message.placement, message.device);
      case "rewriteEnded":
        return this.preview.allowApply();
    }
  }

  zoomBy(factor: number): void {
    if (this.tab === "map") return;
    for (const [pane] of this.shownBlocks()) pane.camera.zoomBy(factor);
  }

  fit(): void {
    for (const [pane] of this.shownBlocks()) pane.camera.position = undefined;
  }

  showTab(tab: Tab): void {
    remember({ tab });
    this.emphasize();
  }

  chooseOutput(output: string | undefined): void {
    remember({ output });
    this.emphasize();
  }

  toggleSimulation(): void {
    remember({ values: state.values ? undefined : [] });
    this.emphasize();
    byId("announcer").textContent = this.pane.describeValues();
  }

  /** Undoes one thing: the choice of an output, the simulation, or the preview. */
  escape(): void {
    if (this.tab !== "block") this.closePreview();
    else if (state.output !== undefined) remember({ output: undefined });
    else if (state.values) remember({ values: undefined });
    else this.closePreview();
    this.emphasize();
  }

  closePreview(): void {
    const { form } = this.preview;
    if (form && document.activeElement?.closest("#preview-section, #preview-bar")) this.comparison.focus(form);
    this.preview.close();
    this.comparison.setChosen(undefined);
  }

  save(): void {
    if (!this.block) return;
    try {
      send({ type: "save", svg: renderSvg(this.block.drawing.design, this.block.fit) });
    } catch (error) {
      send({ type: "cannotSave", message: messageOf(error) });
    }
  }

  private showSource(text: string, device: Device | undefined): void {
    this.device = device;
    byId("device").textContent = `Device: ${device?.name ?? "none"}`;
    const block = readBlock(text, device);
    if ("fault" in block) return this.showFault(block.fault);

    const { preview } = state;
    const wasApplied = this.preview.block?.text === text;
    this.isStale = false;
    byId("notice").textContent = "";
    remember({ lastGoodText: undefined });
    this.comparison.setEnabled(true);
    this.comparison.markStale();
    // A preview is good only for the text and the settings that it was made with, or for a page that has just loaded.
    if (!this.block && preview?.source === text) this.showPreview(preview);
    else this.closePreview();
    this.showBlock(block);
    if (wasApplied) this.pane.camera.position = undefined;
  }

  private showFault(fault: string): void {
    const lastGoodText = this.block?.text ?? state.lastGoodText;
    const lastGood = !this.block && lastGoodText !== undefined ? readBlock(lastGoodText, this.device) : undefined;
    if (lastGood && "drawing" in lastGood) this.showBlock(lastGood);
    this.isStale = true;
    remember({ lastGoodText });
    byId("notice").textContent = `${this.block ? "Showing the last good drawing." : "Nothing to draw yet."} ${fault}`;
    this.pane.emphasize({ cursorLine: undefined });
    this.map.markLine(undefined);
    this.closePreview();
    this.comparison.setEnabled(false);
    this.comparison.markStale("needs a file without errors");
  }

  private showBlock(block: DrawnBlock): void {
    if (!this.block) this.pane.camera.position = state.position;
    this.block = block;
    byId("today-title").textContent = `This file: ${block.caption}`;
    showUsage(byId("today-usage"), block.fit);
    this.pane.show(block.drawing);
    byId("mapped-output").replaceChildren(...block.drawing.design.names.outputs.map((name) => new Option(name, name)));
    this.emphasize();
  }

  private showCursor(cursorLine: number, reveal: boolean): void {
    if (this.isStale) return;
    this.pane.emphasize({ cursorLine });
    this.map.markLine(cursorLine);
    if (reveal) this.pane.revealLine(cursorLine);
  }

  private togglePreview(form: EstimateRow): void {
    if (form === this.preview.form) return this.closePreview();
    this.preview.request(form);
    this.comparison.setChosen(form);
  }

  private showPreview({ form, text, summary }: { form: EstimateRow; text: string; summary: string }): void {
    this.preview.show(form, text, summary, this.device);
    this.comparison.setChosen(form);
    if (this.block) remember({ preview: { form, text, summary, source: this.block.text } });
    this.emphasize();
  }

  private activate({ kind, index }: Part, block: DrawnBlock | undefined): void {
    if (!block) return;
    const { names, specification } = block.drawing.design;
    if (kind === "row") {
      const lines = block === this.block && !this.isStale ? block.drawing.originOf(index) : undefined;
      if (lines) send({ type: "select", lines });
    } else if (kind === "output") {
      this.chooseOutput(state.output === names.outputs[index] ? undefined : names.outputs[index]);
    } else {
      const values = new Map(state.values);
      const name = names.inputs[index];
      values.set(name, ((values.get(name) ?? 0) + 1) % valueCount(specification.space, index));
      remember({ values: [...values] });
      this.emphasize();
      byId("announcer").textContent = this.pane.describeValues();
    }
  }

  private get tab(): Tab {
    return state.tab === "map" || (state.tab === "pinout" && this.block?.pinout) ? state.tab : "block";
  }

  /** Both blocks show the same inputs and the same chosen output. */
  private emphasize(): void {
    document.body.dataset.tab = this.tab;
    for (const tab of TABS) byId(`${tab}-tab`).ariaPressed = String(tab === this.tab);
    byId("pinout-tab").hidden = !this.block?.pinout;
    if (this.tab === "map") this.showMaps();
    if (this.tab === "pinout") this.pinout.show(this.block!);
    byId("simulate").ariaPressed = String(state.values !== undefined);
    const values = state.values && new Map(state.values);
    for (const [pane, { drawing }] of this.shownBlocks()) {
      const { names, specification } = drawing.design;
      const point = names.inputs.map(
        (name, input) => (values?.get(name) ?? 0) % valueCount(specification.space, input),
      );
      const output = names.outputs.findIndex((name) => name === state.output);
      pane.emphasize({
        simulation: values && drawing.simulate(point),
        cone: output < 0 ? undefined : drawing.coneOf(output),
      });
    }
  }

  private showMaps(): void {
    const output = Math.max(0, this.block?.drawing.design.names.outputs.indexOf(state.output ?? "") ?? 0);
    byId<HTMLSelectElement>("mapped-output").selectedIndex = output;
    this.map.show(this.block?.drawing, output);
    this.preview.map.show(this.preview.block?.drawing, output);
  }

  private shownBlocks(): [Pane, DrawnBlock][] {
    const pairs = [
      [this.pane, this.block],
      [this.preview.pane, this.preview.block],
    ];
    return pairs.filter((pair): pair is [Pane, DrawnBlock] => pair[1] !== undefined);
  }
}
