import type { Cover } from "../logic/cover";
import { evaluateNodes, type Point } from "../logic/evaluate";
import type { EquationsForm } from "../logic/form";
import { GATE_G1, GATE_NOT_G1 } from "../logic/gate";
import { GateTrees, type Branch, type Equation } from "./gate-trees";
import { ROW_PITCH, toneOf } from "./model";
import type { DrawingOptions, Frame, LineSpan, OutputStage, OutputSums, RowKind, Simulation } from "./model";
import { shorten, textWidth, widestText } from "./pen";
import { BUBBLE_SIZE, LABEL_PADDING, PIN_SIZE } from "./symbols";
import { drawBubble, drawGate, drawGauge, drawPin, gateSet, gaugeText } from "./symbols";

const GATES = gateSet(24, 11, "right");
const LEVEL_PITCH = 50;
/** A gate with more operands than pins has its back drawn out into a bar. */
const PINS = 3;

/** Equations as trees of gates that grow out of the AND array. */
export class GateDiagram implements OutputStage {
  readonly products: Cover;
  readonly right: number;
  readonly footerHeight = 28;
  readonly symbolsHeight = 0;
  private readonly trees: GateTrees;
  private readonly outputs: Equation[] = [];
  /** Where the leaves end. */
  private readonly leafX: number;
  private readonly namesWidth: number;
  private readonly gaugeWidth: number;

  constructor(
    private readonly form: EquationsForm,
    names: readonly string[],
    private readonly start: number,
    private readonly options: DrawingOptions,
  ) {
    this.trees = new GateTrees(form, names);
    const { equations, products, rows } = this.trees;
    this.products = products;
    for (const equation of equations) if (equation.output !== undefined) this.outputs[equation.output] = equation;
    this.leafX = start + widestText(rows.map(({ leaf }) => this.label(leaf?.text ?? ""))) - LABEL_PADDING;
    this.leafX = Math.max(start, this.leafX);
    this.gaugeWidth = options.fit ? Math.max(28, widestText(options.fit.outputs.map(gaugeText))) : 0;
    this.namesWidth = PIN_SIZE + 16 + widestText(equations.map(({ name }) => this.label(name))) + this.gaugeWidth;
    const depth = equations.reduce((deepest, { root }) => Math.max(deepest, root.depth), 0);
    this.right = this.leafX + depth * LEVEL_PITCH + 22 + this.namesWidth;
  }

  rowKind(row: number): RowKind {
    const kind = this.trees.rows[row].leaf?.kind;
    return kind === "product" || kind === "wire" ? kind : "none";
  }

  originOf(row: number): LineSpan | undefined {
    return this.trees.rows[row].leaf && this.options.origins?.ofEquation(this.equationAt(row).name);
  }

  describeRow(row: number): string {
    const { leaf } = this.trees.rows[row];
    const { name } = this.equationAt(row);
    if (!leaf) return `start of the equation of ${name}`;
    return `${leaf.text === undefined ? "" : `${leaf.text}, `}in the equation of ${name}`;
  }

  describeOutput(output: number): string {
    const { kind, operands, inverted, text } = this.outputs[output].root;
    const gate = operands.length > 0 ? `an ${kind.toUpperCase()} of ${operands.length} signals` : (text ?? "a product");
    return inverted ? `${gate}, inverted` : gate;
  }

  rowsFeeding(output: number): boolean[] {
    const { equations, rows } = this.trees;
    const feeding = new Set([equations.indexOf(this.outputs[output])]);
    for (const equation of feeding) for (const read of equations[equation].reads) feeding.add(read);
    return rows.map(({ equation }) => feeding.has(equation));
  }

  sumsOf(output: number): OutputSums | undefined {
    const { root } = this.outputs[output];
    const terms = root.kind === "or" || root.kind === "xor" ? root.operands : [{ ...root, inverted: false }];
    if (terms.some(({ kind, inverted }) => inverted || (kind !== "product" && kind !== "wire"))) return undefined;
    const rows = [terms.map(({ row }) => row)];
    return { rows, operator: root.kind === "xor" ? "xor" : "or", gate: root.inverted ? GATE_NOT_G1 : GATE_G1 };
  }

  simulate(point: Point): Pick<Simulation, "signals" | "outputs"> {
    const signals = evaluateNodes(this.form.network, point);
    return { signals, outputs: this.form.network.outputs.map((node) => signals[node]) };
  }

  locateOutput(output: number): { x: number; row: number } {
    return { x: this.right - this.namesWidth / 2, row: this.outputs[output].root.row };
  }

  paintBody(frame: Frame): void {
    for (const { root } of this.equationsInSight(frame)) {
      const y = this.rootY(frame, root);
      this.paintBranch(frame, root, y);
      frame.pen.line(`wire ${branchTone(frame, root)}`, this.outputX(root), y, this.right - this.namesWidth, y);
    }
    frame.pen.endLayer();
    this.paintNames(frame);
  }

  paintEdges({ pen, top }: Frame): void {
    pen.text("caption middle", (this.start + this.right) / 2, top - 12, "Gates");
  }

  /** The names hold on to the right edge of the viewport. */
  private paintNames(frame: Frame): void {
    const { pen, viewport, top, bottom, simulation, cone } = frame;
    const x = Math.min(this.right, viewport.x + viewport.width) - this.namesWidth;
    if (x + this.namesWidth < this.right) pen.rectangle("paper", x, top, this.namesWidth, bottom - top);
    for (const { name, output, root } of this.equationsInSight(frame)) {
      const [y, tone] = [this.rootY(frame, root), branchTone(frame, root)];
      if (output === undefined) {
        this.paintLabel(frame, name, tone, x, y);
        continue;
      }
      drawPin(pen, tone, x + PIN_SIZE / 2, y, simulation?.outputs[output]);
      pen.text(`name ${toneOf(false, cone?.rows[root.firstRow])}`, x + PIN_SIZE + 6, y, this.label(name));
      const fit = this.options.fit?.outputs[output];
      if (fit) drawGauge(pen, fit, x + this.namesWidth - this.gaugeWidth / 2 - 4, y, this.gaugeWidth);
      frame.targets.push({ kind: "output", index: output, x: x - 4, y: y - 14, width: this.namesWidth, height: 28 });
    }
  }

  private paintLabel({ pen }: Frame, name: string, tone: string, x: number, y: number): void {
    const text = this.label(name);
    pen.rectangle(`gate track g1 ${tone}`, x, y - 8, textWidth(text) + LABEL_PADDING, 16);
    pen.text(`name g1 ${tone}`, x + LABEL_PADDING / 2, y, text);
  }

  private paintBranch(frame: Frame, branch: Branch, y: number): void {
    const { pen } = frame;
    const { kind, operands, inverted, text } = branch;
    const tone = branchTone(frame, branch);
    if (inverted) drawBubble(pen, tone, this.outputX(branch) - BUBBLE_SIZE / 2, y);
    const ownTone = branchTone(frame, branch, inverted);
    if (text !== undefined) {
      this.paintLabel(frame, text, ownTone, this.leafX - textWidth(this.label(text)) - LABEL_PADDING, y);
    }
    if (kind !== "and" && kind !== "or" && kind !== "xor") return;

    const x = this.leafX + branch.depth * LEVEL_PITCH - GATES.length;
    drawGate(pen, GATES, kind, ownTone, x, y);
    const hasBar = operands.length > PINS;
    if (hasBar) {
      const [firstY, lastY] = [operands[0], operands[operands.length - 1]].map(({ row }) => frame.rowY(row));
      pen.line(`gate ${ownTone}`, x, Math.min(y, firstY) - 4, x, y - GATES.halfWidth);
      pen.line(`gate ${ownTone}`, x, y + GATES.halfWidth, x, Math.max(y, lastY) + 4);
    }
    operands.forEach((operand, pin) => {
      const operandY = frame.rowY(operand.row);
      const isInSight = inSight(frame, operand);
      if (isInSight) this.paintBranch(frame, operand, operandY);
      else if (hasBar) return;
      const pinY = hasBar ? operandY : y + (pin - (operands.length - 1) / 2) * (operands.length === PINS ? 7 : 11);
      const curve = kind === "and" ? 0 : Math.max(0, 3.6 * (1 - ((pinY - y) / GATES.halfWidth) ** 2));
      const points = [this.outputX(operand), operandY, x - 10, operandY, x - 10, pinY, x + curve, pinY];
      pen.line(`wire ${branchTone(frame, operand)}`, ...points);
    });
  }

  private outputX({ kind, depth, inverted }: Branch): number {
    const x = kind === "product" || kind === "wire" ? this.start : this.leafX + depth * LEVEL_PITCH;
    return x + (inverted ? BUBBLE_SIZE : 0);
  }

  /** A last gate slides along its bar, so that a long equation's name stays in sight. */
  private rootY(frame: Frame, { operands, row, firstRow, lastRow }: Branch): number {
    const y = frame.rowY(row);
    if (operands.length <= PINS) return y;
    const inSight = Math.min(Math.max(y, frame.top + ROW_PITCH), frame.bottom - ROW_PITCH);
    return Math.min(Math.max(inSight, frame.rowY(firstRow)), frame.rowY(lastRow));
  }

  private equationAt(row: number): Equation {
    return this.trees.equations[this.trees.rows[row].equation];
  }

  private equationsInSight(frame: Frame): Equation[] {
    const { equations, rows } = this.trees;
    if (frame.firstRow >= frame.endRow) return [];
    const reached = equations.slice(rows[frame.firstRow].equation, rows[frame.endRow - 1].equation + 1);
    return reached.filter(({ root }) => holdsPaintedRow(frame, root));
  }

  private label(name: string): string {
    return shorten(name, this.options.nameLength);
  }
}

function inSight(frame: Frame, branch: Branch): boolean {
  return branch.lastRow >= frame.firstRow && branch.firstRow < frame.endRow && holdsPaintedRow(frame, branch);
}

function holdsPaintedRow({ rowStep }: Frame, { firstRow, lastRow }: Branch): boolean {
  return lastRow - (lastRow % rowStep) >= firstRow;
}

function branchTone({ simulation, cone }: Frame, { node, firstRow }: Branch, beforeBubble = false): string {
  const value = simulation && (node === undefined ? simulation.rows[firstRow] : simulation.signals[node]);
  return toneOf(value !== undefined && value !== beforeBubble, cone?.rows[firstRow]);
}
