import type { Device } from "../../server/src/devices/devices";
import type { Fit } from "../../server/src/devices/fit";
import type { PinoutPin } from "../../server/src/devices/gal/pinout";
import { Drawing } from "../../server/src/drawing/drawing";
import type { LineSpan, Origins } from "../../server/src/drawing/model";
import { documentPinout, fitDocument } from "../../server/src/formats/chip-document";
import { LineIndex } from "../../server/src/formats/line-index";
import { readPla } from "../../server/src/formats/read";
import { rowSpan, type Span } from "../../server/src/formats/syntax";
import { describeGates, measure } from "../../server/src/logic/cost";
import { asForm } from "../../server/src/logic/design";
import { Refusal } from "../../server/src/logic/limits";
import { counted } from "../../server/src/logic/wording";

/** Longer names would crowd out the rows. Tooltips give them in full. */
const NAME_LENGTH = 14;

const KIND_NAMES = { sop: "two levels", esop: "ESOP", "three-level": "three levels", equations: "equations" };

/** A text, read and laid out. */
export interface DrawnBlock {
  readonly text: string;
  readonly drawing: Drawing;
  readonly fit?: Fit;
  /** On a GAL: its pins, with the signals that the file places. */
  readonly pinout?: readonly PinoutPin[];
  /** Its form and its size, in a few words. */
  readonly caption: string;
}

interface Fault {
  readonly fault: string;
}

export function readBlock(text: string, device: Device | undefined): DrawnBlock | Fault {
  const pla = readPla(text, { hints: false });
  const { design, diagnostics, syntax, sourceRows } = pla;
  const lines = new LineIndex(text);
  const linesOf = ({ start, end }: Span): LineSpan => ({
    first: lines.positionAt(start).line,
    last: lines.positionAt(end).line,
  });
  if (!design) {
    const [{ range, message }] = diagnostics.filter(({ severity }) => severity === "error");
    return { fault: `Line ${linesOf(range).first + 1} has an error. ${message}` };
  }

  const equations = new Map(syntax.equations.map((statement) => [statement.target.signal.name, linesOf(statement)]));
  const origins: Origins = {
    lineCount: lines.positionAt(text.length).line + 1,
    ofCube(cover, cube) {
      const row = sourceRows.get(cover)?.[cube] ?? -1;
      return row < 0 ? undefined : linesOf(rowSpan(syntax.rows, row));
    },
    ofEquation: (name) => equations.get(name),
  };
  const form = asForm(design.specification);
  const figures = measure(form);
  let size =
    form.kind === "equations"
      ? `${counted(figures.literals, "literals")}, ${describeGates(figures)}`
      : counted(figures.products, "products");
  if (form.kind === "three-level") size += ` (g1 ${form.g1.count}, g2 ${form.g2.count})`;
  try {
    const fit = device && fitDocument({ ...pla, design }, device);
    const pinout = device && documentPinout(pla, device);
    const drawing = new Drawing(design, { nameLength: NAME_LENGTH, origins, fit });
    return { text, drawing, fit, pinout, caption: `${KIND_NAMES[form.kind]}, ${size}` };
  } catch (error) {
    if (error instanceof Refusal) return { fault: error.message };
    throw error;
  }
}
