import { LIMITS } from "../../logic/limits";
import { counted } from "../../logic/wording";
import { IntList } from "../int-list";
import { Occurrences, type Report } from "../report";
import { LimitPassed } from "../size-limits";
import type { Layout, Rows, Span } from "../syntax";
import type { LineGauge, LineShape } from "./line-shape";
import type { Scan } from "./scan";

/** How far a bad row is searched for a comment. Further would slow a file of many long bad rows. */
const SEARCHED_CHARACTERS = 5000;

/**
 * Groups lines into rows. A row ends with a line, so one that is too short or too long never shifts the next.
 * With `mayWrap`, short lines that add up to a row are one row.
 */
export function splitRows(scan: Scan, layout: Layout, gauge: LineGauge, mayWrap: boolean, report: Report): Rows {
  const [starts, ends, broken] = [new IntList(), new IntList(), new IntList()];
  const [misshapen, misplacedSplits] = [new Occurrences(), new Occurrences()];
  const joiner = new LineJoiner(gauge);
  for (let line = 0; line < gauge.lines.starts.length;) {
    const first = gauge.measure(line);
    const shapes = mayWrap ? joiner.rowFrom(line, first) : [first];
    for (const { comment } of shapes) {
      if (comment >= 0) scan.addComment(comment, gauge.lines.ends[line]);
      line++;
    }
    const cells = cellCount(shapes);
    if (cells === 0) continue;
    const span = { start: first.start, end: shapes[shapes.length - 1].end };
    if (starts.length === LIMITS.rows) throw new LimitPassed(span, LIMITS.rows, "rows");
    starts.push(span.start);
    ends.push(span.end);
    broken.push(Number(cells !== gauge.width));
    if (cells !== gauge.width) reportWidth(span, shapes, layout, gauge, report);
    else if (layout.fields.length > 0) continue;
    else if (shapes.length > 1 || first.groups !== 2) misshapen.add(span.start, span.end);
    else if (!first.splitsAtOutputs) misplacedSplits.add(span.start, span.end);
  }
  const tidy = (span: Span): string => tidyRow(scan.text.slice(span.start, span.end), gauge.inputWidth);
  const rule = "ABC refuses this row: it needs one line, with a blank between inputs and outputs and nowhere else.";
  misshapen.report(report, "row-layout", rule, { "Write such rows as ABC needs them": tidy });
  const split = `The gap in this row is not after its ${counted(gauge.inputWidth, "inputs")}. Its cells count as the header says, and ABC refuses it.`;
  misplacedSplits.report(report, "row-split", split);
  return {
    count: starts.length,
    starts: starts.toArray(),
    ends: ends.toArray(),
    broken: new Uint8Array(broken.toArray()),
  };
}

/** Tells a row that continues on later lines from one that is merely short. */
class LineJoiner {
  /** How the last whole row was written. Files keep to one style. */
  private style: "unknown" | "one line" | "split at outputs" | "unsplit" = "unknown";

  constructor(private readonly gauge: LineGauge) {}

  /** The lines of the row that starts on a line. */
  rowFrom(line: number, first: LineShape): LineShape[] {
    const { width } = this.gauge;
    if (first.cells === width) this.style = "one line";
    if (first.cells === 0 || first.cells >= width) return [first];
    const shapes = this.gather(line, first);
    if (this.isWhole(shapes)) {
      this.style = shapes.some((shape) => shape.splitsAtOutputs) ? "split at outputs" : "unsplit";
      return shapes;
    }
    const excess = cellCount(shapes) - width;
    if (this.style === "one line" || excess === 0 || areShortRows(shapes)) return [first];
    if (excess < 0) return shapes;
    // The last line overshoots. It is a part of this broken row unless the row is nearer its width without it.
    const lastLine = line + shapes.length - 1;
    const last = this.gauge.measure(lastLine);
    const belongs = 2 * excess < last.cells && last.cells < width && (excess === 1 || !this.startsRow(lastLine, last));
    return belongs ? shapes : shapes.slice(0, -1);
  }

  private startsRow(line: number, first: LineShape): boolean {
    const shapes = this.gather(line, first);
    return this.isWhole(shapes) && shapes.some((shape) => shape.splitsAtOutputs);
  }

  /** Lines until they hold a row's worth of cells. */
  private gather(line: number, first: LineShape): LineShape[] {
    const { gauge } = this;
    const shapes = [first];
    for (let cells = first.cells; cells < gauge.width && ++line < gauge.lines.starts.length;) {
      const shape = gauge.measure(line, cells);
      if (shape.cells === 0) break;
      shapes.push(shape);
      cells += shape.cells;
    }
    return shapes;
  }

  private isWhole(shapes: readonly LineShape[]): boolean {
    if (cellCount(shapes) !== this.gauge.width || areShortRows(shapes)) return false;
    return this.style !== "split at outputs" || shapes.some((shape) => shape.splitsAtOutputs);
  }
}

/** Lines that each have inputs, a gap and outputs are rows of their own, even if they add up to one. */
function areShortRows(shapes: readonly LineShape[]): boolean {
  return (
    shapes.every((shape) => shape.groups === 2) && !shapes.some((shape) => shape.splitsAtOutputs && shape !== shapes[0])
  );
}

function cellCount(shapes: readonly LineShape[]): number {
  let cells = 0;
  for (const shape of shapes) cells += shape.cells;
  return cells;
}

function reportWidth(span: Span, shapes: readonly LineShape[], layout: Layout, gauge: LineGauge, report: Report): void {
  if (!report.admits("row-width")) return;
  const [{ groups, firstGroup, cells }] = shapes;
  const expected = `${counted(gauge.inputWidth, layout.fields.length ? "input cells" : "inputs")} and ${counted(layout.outputs, "outputs")}`;
  const isSplit = shapes.length === 1 && groups === 2 && layout.fields.length === 0;
  const found = isSplit
    ? `${counted(firstGroup, "inputs")} and ${counted(cells - firstGroup, "outputs")}`
    : counted(cellCount(shapes), "cells");
  const text = report.text.slice(span.start, Math.min(span.end, span.start + SEARCHED_CHARACTERS));
  const advice = /\/\/|;|[a-z]{3}/i.test(text) && layout.fields.length === 0 ? " A comment starts with #." : "";
  report.add("row-width", span, `This row has ${found}, but the header declares ${expected}.${advice}`);
}

/** One line with one gap. Comments from inside the row follow it. */
function tidyRow(row: string, inputWidth: number): string {
  const comments = row.match(/#[^\r\n]*/g) ?? [];
  const cells = row.replace(/#[^\r\n]*|[\s|\u0085\u200b]/g, "");
  return [cells.slice(0, inputWidth), cells.slice(inputWidth), ...comments].join(" ");
}
