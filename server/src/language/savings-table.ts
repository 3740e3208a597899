import type { Design } from "../logic/design";
import { counted } from "../logic/wording";
import type { Estimate } from "../synthesis/estimate/types";
import { FORMS, type FormName } from "../synthesis/core/options";
import { commandLink } from "./commands";
import type { EstimateState } from "./insight";
import { escapeMarkdown } from "./plain-text";
import { baselineRemark, figureOf, savingLabel, savingsOf, type Saving } from "./savings";

export interface TableSubject {
  readonly design: Design;
  readonly rowsInFile: number;
  /** Absent for the whole design. */
  readonly output?: number;
  /** The document that the links rewrite; absent for a client that runs no command links. */
  readonly linkUri?: string;
}

/** Markdown: the predicted saving of each form, or why there is none to show. */
export function savingsTable(subject: TableSubject, known: EstimateState): string | undefined {
  if (known.state === "failed") return `There is no estimate. ${escapeMarkdown(known.reason)}`;
  if (known.state !== "done")
    return known.state === "off" ? undefined : "The estimate is under way. Hover again shortly.";

  const { design, output, linkUri } = subject;
  const savings = savingsOf(design, known.estimate, output);
  const fewest = Math.min(
    ...savings.map(({ unit, predicted }) => (unit === "products" ? (predicted ?? Infinity) : Infinity)),
  );
  const rows = savings.map((saving) => {
    const isBest = saving.unit === "products" && saving.predicted === fewest && saving.percent > 0;
    const cells = figureCells(saving).map((cell) => (isBest ? `**${cell}**` : cell));
    const label = output === undefined ? "Minimize" : "Minimize file";
    const link = linkUri === undefined ? [] : [`[${label}](${commandLink(FORMS[saving.form].command.id, linkUri)})`];
    return [...cells, verdictOf(known.estimate, saving.form), ...link];
  });
  const heads = ["Form", "Now", "Predicted", "Saving", "Detector", ""].slice(0, rows[0].length);
  const alignments = [":--", "--:", "--:", "--:", ":--", ":--"].slice(0, heads.length);
  // VS Code's hover gives table cells no padding.
  const gap = linkUri === undefined ? "" : "&emsp;";
  const line = (cells: string[]): string => `| ${cells.join(` | ${gap}`)} |`;
  const table = [line(heads), `|${alignments.join("|")}|`, ...rows.map(line)].join("\n");
  const remark = baselineRemark(known.estimate) ?? [];
  return [headline(subject, known.estimate), table, remark, reasons(savings)].flat().join("\n\n");
}

function headline({ rowsInFile, output }: TableSubject, { sop }: Estimate): string {
  const rows = output === undefined && rowsInFile > 0 ? `${counted(rowsInFile, "rows")} in the file. ` : "";
  const subject = output === undefined ? "Minimized" : "Alone and minimized";
  if (sop.products === null) return `${rows}The two-level cover is too large to build.`;
  return `${rows}${subject} to two levels: **${sop.finished ? "" : "at most "}${counted(sop.products, "products")}**.`;
}

function figureCells(saving: Saving): string[] {
  const { now, predicted, percent } = saving;
  const saved =
    now === null || predicted === null ? "–" : percent > 0 ? `${percent}%` : predicted < now ? "<1%" : "none";
  return [savingLabel(saving), figureOf(now), figureOf(predicted), saved];
}

function verdictOf(estimate: Estimate, form: FormName): string {
  const prediction = estimate[form as keyof Estimate];
  return "detector" in prediction ? prediction.detector.verdict.replace("-", " ") : "";
}

/** One line for each cause of a missing prediction. */
function reasons(savings: Saving[]): string[] {
  const formsByReason = new Map<string, string[]>();
  for (const { form, reason } of savings) {
    if (reason) formsByReason.set(reason, [...(formsByReason.get(reason) ?? []), FORMS[form].title]);
  }
  return [...formsByReason].map(([reason, forms]) => `${forms.join(", ")}: ${escapeMarkdown(reason)}`);
}
