// The estimate as a hover shows it: the recommendation, a row for each form, and what explains them.
import type { Design } from "../logic/design";
import { counted } from "../logic/wording";
import { ROWS, type EstimateRow } from "../synthesis/estimate/rows";
import type { PartialEstimate } from "../synthesis/estimate/types";
import { commandLink } from "./commands";
import { compare, describeSaving, figureOf, recommendedSaving, savingLabel } from "./comparison";
import type { Comparison, Saving } from "./comparison";
import { ABOUT_DETECTORS, detectorVerdicts } from "./detectors";
import type { EstimateState } from "./insight";
import { escapeMarkdown } from "./plain-text";

export interface TableSubject {
  readonly design: Design;
  readonly rowsInFile: number;
  /** Absent for the whole design. */
  readonly output?: number;
  /** The document that the links rewrite; absent for a client that runs no command links. */
  readonly linkUri?: string;
}

const HEADS = ["Form", "Now", "Predicted", "Saving"];
const AT_WORK = { sketching: "More rows are under way…", refining: "Still refining…", done: "" };

/** Markdown: the predicted saving of each form, or why there is none to show. */
export function savingsTable(subject: TableSubject, known: EstimateState): string | undefined {
  if (known.state === "failed") return `There is no estimate. ${escapeMarkdown(known.reason)}`;
  if (known.state !== "known")
    return known.state === "off" ? undefined : "The estimate is under way. Hover again shortly.";

  const { estimate, activity, caveat } = known;
  const comparison = compare(subject.design, estimate, activity, subject.output);
  const lead = subject.output === undefined ? advice(subject, comparison) : undefined;
  const size = twoLevelSize(subject, estimate);
  const verdicts = detectorVerdicts(estimate);
  return [
    [lead ?? size, AT_WORK[activity] && `*${AT_WORK[activity]}*`].filter(Boolean).join(" "),
    subject.linkUri === undefined ? paddedTable(comparison) : linkedTable(comparison, subject),
    [lead && size, comparison.remark, caveat].filter(Boolean).join(" "),
    ...reasons(comparison.savings),
    verdicts.length > 0 && [ABOUT_DETECTORS, ...verdicts].join("\n- "),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function advice({ linkUri }: TableSubject, comparison: Comparison): string | undefined {
  const saving = recommendedSaving(comparison);
  if (!saving) return comparison.isGoodAsItIs ? "**Recommended:** keep the file as it is." : undefined;
  const { id, title } = ROWS[saving.row].command;
  const action = linkUri === undefined ? title : `[${title}](${commandLink(id, linkUri)})`;
  return `**Recommended:** ${action}, for ${describeSaving(saving)}.`;
}

function twoLevelSize({ rowsInFile, output }: TableSubject, { sop }: PartialEstimate): string {
  const rows = output === undefined && rowsInFile > 0 ? `${counted(rowsInFile, "rows")} in the file. ` : "";
  const subject = output === undefined ? "Minimized" : "Alone and minimized";
  if (sop.products === null) return `${rows}The two-level cover is too large to build.`;
  return `${rows}${subject} to two levels: **${sop.finished ? "" : "at most "}${counted(sop.products, "products")}**.`;
}

function cellsOf(saving: Saving): string[] {
  const { now, predicted, percent, isPending } = saving;
  if (isPending) return [savingLabel(saving), figureOf(now), "…", ""];
  const saved =
    now === null || predicted === null ? "–" : percent > 0 ? `${percent}%` : predicted < now ? "<1%" : "none";
  return [savingLabel(saving), figureOf(now), figureOf(predicted), saved];
}

/** VS Code renders it, and gives the cells no padding. */
function linkedTable({ savings, recommended }: Comparison, { output, linkUri }: TableSubject): string {
  const label = output === undefined ? "Minimize" : "Minimize file";
  const link = (row: EstimateRow): string => `[${label}](${commandLink(ROWS[row].command.id, linkUri!)})`;
  const rows = savings.map((saving) => [
    ...cellsOf(saving).map((cell) => (saving.row === recommended ? `**${cell}**` : cell)),
    link(saving.row),
  ]);
  const line = (cells: string[]): string => `| ${cells.join(" | &emsp;")} |`;
  return [line([...HEADS, ""]), "|:--|--:|--:|--:|:--|", ...rows.map(line)].join("\n");
}

/** An editor in a terminal shows a table as it is written. It hides emphasis marks, so those would shift the columns. */
function paddedTable({ savings }: Comparison): string {
  const rows = savings.map(cellsOf);
  const widths = HEADS.map((head, column) => Math.max(head.length, ...rows.map((cells) => cells[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : ":".padStart(width, "-")));
  return [HEADS, rule, ...rows].map(line).join("\n");
}

/** One line for each cause of a missing prediction. */
function reasons(savings: readonly Saving[]): string[] {
  const rowsByReason = new Map<string, string[]>();
  for (const { row, reason } of savings) {
    if (reason) rowsByReason.set(reason, [...(rowsByReason.get(reason) ?? []), ROWS[row].title]);
  }
  return [...rowsByReason].map(([reason, titles]) => `${titles.join(", ")}: ${escapeMarkdown(reason)}`);
}
