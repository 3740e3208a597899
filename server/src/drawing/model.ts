// What the parts of a drawing share.
import type { Fit } from "../devices/fit";
import type { Cover } from "../logic/cover";
import type { Point } from "../logic/evaluate";
import type { Gate } from "../logic/gate";
import type { Pen, Rectangle, Shape } from "./pen";

export const ROW_PITCH = 20;

/** Lines of the source text, from 0, both included. */
export interface LineSpan {
  readonly first: number;
  readonly last: number;
}

/** Where the parts of a design stand in its text. */
export interface Origins {
  readonly lineCount: number;
  ofCube(cover: Cover, row: number): LineSpan | undefined;
  ofEquation(name: string): LineSpan | undefined;
}

export interface DrawingOptions {
  /** Longer names are shortened. */
  readonly nameLength: number;
  readonly origins?: Origins;
  readonly fit?: Fit;
}

export interface Simulation {
  readonly point: Point;
  /** Whether each row's product holds. */
  readonly rows: readonly boolean[];
  /** The value of each sum, or of each node of a network. */
  readonly signals: readonly boolean[];
  readonly outputs: readonly boolean[];
}

/** What feeds the chosen output. */
export interface Cone {
  readonly output: number;
  readonly rows: readonly boolean[];
  readonly inputs: readonly boolean[];
}

export interface Emphasis {
  readonly simulation?: Simulation;
  readonly cone?: Cone;
  /** The rows that come from this line of the text are marked. */
  readonly cursorLine?: number;
}

/** Something to point at. */
export interface Part {
  readonly kind: "input" | "row" | "output";
  readonly index: number;
}

export interface Target extends Part, Rectangle {}

export interface Scene {
  /** From back to front, relative to the viewport's corner. */
  readonly shapes: readonly Shape[];
  /** In the coordinates that the viewport is given in. */
  readonly targets: readonly Target[];
}

/** One painting of a viewport. */
export interface Frame extends Emphasis {
  readonly pen: Pen;
  readonly viewport: Rectangle;
  readonly targets: Target[];
  /** The rows in sight, up to and without `endRow`. */
  readonly firstRow: number;
  readonly endRow: number;
  /** Only the rows at multiples of this are painted, as `firstRow` is. It is 1 but in the overview of a huge block. */
  readonly rowStep: number;
  /** The edges of what the header and the footer leave in sight. */
  readonly top: number;
  readonly bottom: number;
  /** The middle of a row. */
  rowY(row: number): number;
}

/** A row is a product with its AND gate, a wire from one literal, or takes nothing from the inputs. */
export type RowKind = "product" | "wire" | "none";

/** An output as one sum of rows, or as g1 and g2. */
export interface OutputSums {
  /** For each sum. One that the gate does not read has none. */
  readonly rows: readonly (readonly number[])[];
  readonly operator: "or" | "xor";
  readonly gate: Gate;
}

/** All that follows the AND array. Its x coordinates start at the ends of the rows. */
export interface OutputStage {
  /** The AND array: a cube for each row. */
  readonly products: Cover;
  readonly right: number;
  readonly footerHeight: number;
  /** The part of the footer above the names. */
  readonly symbolsHeight: number;
  rowKind(row: number): RowKind;
  originOf(row: number): LineSpan | undefined;
  /** For a screen reader: what a row feeds. */
  describeRow(row: number): string;
  describeOutput(output: number): string;
  rowsFeeding(output: number): boolean[];
  /** Absent for an equation with more levels than a sum of products has. */
  sumsOf(output: number): OutputSums | undefined;
  simulate(point: Point, rows: readonly boolean[]): Pick<Simulation, "signals" | "outputs">;
  /** An output has no row where it stands in the footer. */
  locateOutput(output: number): { readonly x: number; readonly row?: number };
  paintBody(frame: Frame): void;
  paintEdges(frame: Frame): void;
}

/** The classes that show whether something is at 1, and whether it feeds the chosen output. */
export function toneOf(isLit: boolean | undefined, feeds: boolean | undefined): string {
  return feeds === false ? "dim" : isLit ? "lit" : "";
}

export function rowTone({ simulation, cone }: Emphasis, row: number): string {
  return toneOf(simulation?.rows[row], cone?.rows[row]);
}

export function holdsLine(span: LineSpan | undefined, line: number | undefined): boolean {
  return span !== undefined && line !== undefined && span.first <= line && line <= span.last;
}
