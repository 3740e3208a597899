import { allowsValue, type Cover } from "../../logic/cover";
import { demandAt, type Point } from "../../logic/evaluate";
import { valueCount } from "../../logic/space";
import { counted, grouped } from "../../logic/wording";
import type { Drawing } from "../drawing";
import type { OutputSums } from "../model";
import { axesOf, combinationsOf, runsOf, type Axes, type Axis, type Run } from "./axes";
import { inputsRead, inputsThatMatter } from "./inputs";

const MOST_INPUTS = 6;
const MOST_CELLS = 2 ** MOST_INPUTS;
/** Two full truth tables, one for g1 and one for g2. More loops than that could not be told apart. */
const MOST_LOOPS = 2 * MOST_CELLS;

export interface MapCell {
  /** The inputs that the map leaves out are 0. */
  readonly point: Point;
  /** `undefined` is a don't-care. */
  readonly value: boolean | undefined;
  /** The loops around it, innermost first. */
  readonly loops: readonly Loop[];
}

/** A rectangle of cells. */
export interface Piece {
  readonly panel: number;
  readonly down: Run;
  readonly across: Run;
}

/** A product. It has several pieces where it wraps around an edge, or lies in several panels. */
export interface Loop {
  /** 0 for g1 or the only sum, 1 for g2. */
  readonly side: number;
  /** The rows of the drawing that give it. They are several only where they are the same product of the map's inputs. */
  readonly rows: number[];
  readonly pieces: readonly Piece[];
  /** Loops that share a cell have different lanes, and the larger has the lower. It is drawn that far inside. */
  lane: number;
}

export interface KarnaughMap extends Axes {
  readonly output: number;
  readonly inputs: readonly number[];
  /** By panel, then down, then across. */
  readonly cells: readonly (readonly (readonly MapCell[])[])[];
  readonly loops: readonly Loop[];
  /** Absent where there are no loops: for an equation that is no sum of products, or for too many of them. */
  readonly sums?: OutputSums;
  /** What the map leaves out, in sentences. */
  readonly omissions: readonly string[];
}

/** The map of an output, or a sentence that says why it has none. */
export function karnaughMap(drawing: Drawing, output: number): KarnaughMap | string {
  const { names, specification } = drawing.design;
  const { space } = specification;
  const name = names.outputs[output];
  const sums = drawing.stage.sumsOf(output);
  const read = inputsRead(drawing, output, sums);
  const inputs = (read.length > MOST_INPUTS && inputsThatMatter(drawing, output, sums)) || read;
  const valueAt = (point: Point): boolean | undefined => demandAt(specification, point)[output];
  const origin = names.inputs.map(() => 0);

  const reader = specification.kind === "equations" ? `The equation of ${name} reads` : `The rows of ${name} read`;
  if (inputs.length > MOST_INPUTS) {
    return `${reader} ${counted(read.length, "inputs")}, and a map has room for ${MOST_INPUTS}.`;
  }
  if (combinationsOf(space, inputs) > MOST_CELLS) {
    const cells = grouped(combinationsOf(space, inputs));
    return `${reader} inputs that take ${cells} combinations of values, and a map has room for ${MOST_CELLS}.`;
  }
  if (inputs.length === 0) {
    const value = valueAt(origin);
    return `${name} is always ${value === undefined ? "a don't-care" : Number(value)}, so it needs no map.`;
  }

  const axes = axesOf(space, inputs);
  const omissions: string[] = [];
  if (inputs.length < read.length) {
    omissions.push(`${reader} ${counted(read.length, "inputs")}. Those that make no difference are left out.`);
  }
  const loops = sums && loopsOf(drawing.stage.products, sums, axes);
  if (!sums) omissions.push("The equation is not one sum of products, so it has no loops.");
  else if (!loops) omissions.push(`There are more than ${MOST_LOOPS} products, so their loops are not drawn.`);

  const cells = axes.panels.codes.map((panelCode, panel) =>
    axes.down.codes.map((downCode, down) =>
      axes.across.codes.map((acrossCode, across) => {
        const point = [...origin];
        [...panelCode, ...downCode, ...acrossCode].forEach((value, at) => (point[inputs[at]] = value));
        const holdsCell = (piece: Piece): boolean =>
          piece.panel === panel && isIn(piece.down, down) && isIn(piece.across, across);
        return { point, value: valueAt(point), loops: loops?.filter(({ pieces }) => pieces.some(holdsCell)) ?? [] };
      }),
    ),
  );
  assignLanes(loops ?? [], cells.flat(2));
  return { ...axes, output, inputs, cells, loops: loops ?? [], sums: loops && sums, omissions };
}

function loopsOf(products: Cover, sums: OutputSums, axes: Axes): Loop[] | undefined {
  const loops = new Map<string, Loop>();
  for (const [side, rows] of sums.rows.entries()) {
    for (const row of rows) {
      if (isEmpty(products, row)) continue;
      const allowed = ({ inputs, codes }: Axis): boolean[] =>
        codes.map((code) => code.every((value, at) => allowsValue(products, row, inputs[at], value)));
      const [panels, down, across] = [axes.panels, axes.down, axes.across].map(allowed);
      // Equal products cancel in an XOR, so there each keeps its own loop.
      const key = sums.operator === "xor" ? String(row) : [side, panels, down, across].join();
      if (!loops.has(key)) loops.set(key, { side, rows: [], pieces: piecesOf(panels, down, across), lane: 0 });
      loops.get(key)!.rows.push(row);
      if (loops.size > MOST_LOOPS) return undefined;
    }
  }
  return [...loops.values()];
}

function piecesOf(panels: readonly boolean[], rows: readonly boolean[], columns: readonly boolean[]): Piece[] {
  return [...panels.keys()]
    .filter((panel) => panels[panel])
    .flatMap((panel) => runsOf(rows).flatMap((down) => runsOf(columns).map((across) => ({ panel, down, across }))));
}

/** Such as `a & !a`, where `a` may be an input that the map leaves out. */
function isEmpty(products: Cover, row: number): boolean {
  const { space } = products;
  for (let input = 0; input < space.inputs; input++) {
    let value = valueCount(space, input) - 1;
    while (value >= 0 && !allowsValue(products, row, input, value)) value--;
    if (value < 0) return true;
  }
  return false;
}

function isIn({ start, length }: Run, position: number): boolean {
  return position >= start && position < start + length;
}

function assignLanes(loops: readonly Loop[], cells: readonly { loops: Loop[] }[]): void {
  const cellsOf = new Map(loops.map((loop) => [loop, cells.filter((cell) => cell.loops.includes(loop))]));
  const placed = new Set<Loop>();
  for (const [loop, own] of [...cellsOf].sort(([, first], [, second]) => second.length - first.length)) {
    const taken = own.flatMap((cell) => cell.loops.filter((other) => placed.has(other)).map(({ lane }) => lane));
    while (taken.includes(loop.lane)) loop.lane++;
    placed.add(loop);
  }
  const sizeOf = (loop: Loop): number => cellsOf.get(loop)!.length;
  for (const cell of cells) cell.loops.sort((first, second) => sizeOf(first) - sizeOf(second));
}
