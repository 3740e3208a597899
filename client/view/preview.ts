import type { Device } from "../../server/src/devices/devices";
import type { Part } from "../../server/src/drawing/model";
import { ROWS, type EstimateRow } from "../../server/src/synthesis/estimate/rows";
import { readBlock, type DrawnBlock } from "./block";
import { byId } from "./dom";
import { MapPane } from "./map-pane";
import { Pane } from "./pane";
import { remember, send } from "./state";
import { showUsage } from "./usage";

/** The block of another form beside today's, with the button that applies it. */
export class Preview {
  readonly pane: Pane;
  /** Its rows are in no editor yet. */
  readonly map = new MapPane(byId("preview-map"), () => {});
  form?: EstimateRow;
  block?: DrawnBlock;
  private readonly applyButton = byId<HTMLButtonElement>("apply");

  constructor(activate: (part: Part) => void) {
    this.pane = new Pane(byId("preview"), activate);
    this.applyButton.addEventListener("click", () => {
      if (!this.form) return;
      this.applyButton.disabled = true;
      send({ type: "apply", form: this.form });
    });
  }

  request(form: EstimateRow): void {
    this.display(form, undefined, "Minimizing…");
    byId("preview").ariaBusy = "true";
    send({ type: "preview", form });
  }

  show(form: EstimateRow, text: string, summary: string, device: Device | undefined): void {
    const block = readBlock(text, device);
    if ("fault" in block) this.fail(block.fault);
    else this.display(form, block, summary);
  }

  fail(message: string): void {
    this.display(this.form, undefined, message);
  }

  allowApply(): void {
    this.applyButton.disabled = !this.block;
  }

  close(): void {
    if (this.form) send({ type: "closePreview" });
    this.display(undefined, undefined, "");
  }

  private display(form: EstimateRow | undefined, block: DrawnBlock | undefined, summary: string): void {
    this.form = form;
    this.block = block;
    if (!block) remember({ preview: undefined });
    byId("preview-section").hidden = byId("preview-bar").hidden = !form;
    byId("preview").ariaBusy = "false";
    byId("preview-title").textContent = `Preview: ${block?.caption ?? (form ? ROWS[form].title : "")}`;
    byId("preview-summary").textContent = summary;
    showUsage(byId("preview-usage"), block?.fit);
    this.allowApply();
    this.pane.camera.position = undefined;
    this.pane.show(block?.drawing);
    this.map.show(undefined, 0);
  }
}
