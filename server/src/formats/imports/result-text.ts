// What the readers share on the way out.
import { splitSuffix } from "../../devices/gal/signals";
import { LIMITS } from "../../logic/limits";
import { grouped } from "../../logic/wording";
import { LineIndex } from "../line-index";
import type { PlaDocument } from "../read";
import { failAt } from "./imported";

/** Refuses a table past a limit, before it is built. */
export function checkTableSize(line: number, size: { inputs?: number; outputs?: number; rows?: number }): void {
  const { inputs = 0, outputs = 0, rows = 0 } = size;
  const sizes = { inputs, outputs, rows, bytes: rows * (inputs + outputs + 2) };
  for (const unit of ["inputs", "outputs", "rows", "bytes"] as const) {
    if (sizes[unit] > LIMITS[unit]) failAt(line, `The PLA would pass the limit of ${grouped(LIMITS[unit])} ${unit}.`);
  }
}

/** A name as a PLA can hold it. */
export function plaName(name: string): string {
  // eslint-disable-next-line no-control-regex
  return name.replace(/[\s\x1a\u0085\u200b]+/g, "_").replace(/^#/, "_#");
}

export function defaultNames(prefix: "x" | "f", count: number): string[] {
  return Array.from({ length: count }, (_, index) => prefix + index);
}

/** A chip's suffix stays last, as in `q[1].D`. */
export function bitName(bus: string, index: number): string {
  const { base } = splitSuffix(bus);
  return `${base}[${index}]${bus.slice(base.length)}`;
}

/** Such as `x[2] x[1] x[0]`. */
export function busNames(name: string, width: number): string[] {
  return Array.from({ length: width }, (_, place) => bitName(name, width - 1 - place));
}

/**
 * The first error of a converted file, in the lines of its source. `bodyLines` has the source of each of the last
 * lines before `.e`, and an error above those belongs to `headerLine`.
 */
export function firstError(
  { text, diagnostics }: PlaDocument,
  bodyLines: readonly number[],
  headerLine: number,
): { line: number; message: string; code: string } {
  const [{ range, message, code }] = diagnostics.filter(({ severity }) => severity === "error");
  const index = new LineIndex(text);
  const firstLine = index.positionAt(text.length).line - 1 - bodyLines.length;
  const sourceOf = (line: number): number => bodyLines[line - firstLine] ?? headerLine;
  return {
    line: sourceOf(index.positionAt(range.start).line),
    message: message.replace(/on line (\d+)/g, (_, line: string) => `on line ${sourceOf(Number(line) - 1)}`),
    code,
  };
}
