import { share } from "./headlines";
import type { Entry, Store } from "./store";
import type { Measurement, Headline, Row } from "./rows";
import type { Suite } from "./suite";

export interface Outcome {
  readonly suite: Suite;
  readonly entries: readonly Entry[];
  readonly rows: readonly Row[];
  readonly headlines: readonly Headline[];
}

/** A suite's saved rows and their summary. A failed row has no figures, and fails the suite. */
export function outcomeOf(suite: Suite, store: Store): Outcome {
  const entries = store.entries(suite.name);
  const rows = entries.map(({ name, cells, failure }): Row => {
    const row = { name, ...cells };
    return failure ? { name, failure } : { ...row, ...suite.extend?.(row, store) };
  });
  const measured = rows.filter((row) => !row.failure);
  const judged = entries.flatMap(({ name, runs }) => runs.flatMap(({ judge }) => (judge ? [{ name, judge }] : [])));
  const headlines = [
    ...(measured.length > 0 ? suite.summarize(measured, store) : []),
    ...(measured.length < rows.length ? share("ran without a failure", rows, (row) => !row.failure, 1) : []),
    ...share("decided by the external judge, and accepted", judged, (run) => run.judge === "accepted"),
  ];
  return { suite, entries, rows, headlines };
}

function table(headings: readonly string[], lines: readonly (readonly Measurement[])[]): string {
  const text = (cell: Measurement): string =>
    typeof cell === "number" ? String(Number(cell.toFixed(3))) : (cell ?? "-").replace(/[|<]/g, "\\$&");
  const rules = headings.map((_, index) => (lines.some((line) => typeof line[index] === "number") ? "--:" : "---"));
  return [headings, rules, ...lines].map((line) => `| ${line.map(text).join(" | ")} |`).join("\n");
}

function headlineCells({ label, value, target, met }: Headline): Measurement[] {
  return [label, value, target, met === undefined ? undefined : met ? "met" : "**missed**"];
}

export function suiteSection({ suite, entries, rows, headlines }: Outcome): string {
  const headings = [...new Set(rows.flatMap(Object.keys))].filter((key) => rows.some((row) => row[key] !== undefined));
  const times = new Set(entries.flatMap((entry) => entry.time ?? []));
  const parts = [
    `### ${suite.name}`,
    suite.description + (times.size > 0 ? ` Rows were run with \`--time ${[...times].join(", ")}\` instead.` : ""),
    table(
      headings,
      rows.map((row) => headings.map((heading) => row[heading])),
    ),
    ...(headlines.length > 0 ? [table(["Figure", "Measured", "Target", ""], headlines.map(headlineCells))] : []),
  ];
  return `${parts.join("\n\n")}\n`;
}

export function summarySection(outcomes: readonly Outcome[]): string {
  const machines = new Set(outcomes.flatMap(({ entries }) => entries.map((entry) => entry.machine)));
  const lines = outcomes.flatMap(({ suite, headlines }) =>
    headlines.map((line) => [suite.name, ...headlineCells(line)]),
  );
  const parts = [
    `Measured on ${[...machines].join("; ")}.`,
    ...(lines.length > 0 ? [table(["Suite", "Figure", "Measured", "Target", ""], lines)] : []),
  ];
  return `${parts.join("\n\n")}\n`;
}
