import { baselineRemark, PREDICTED_FORMS } from "../../language/savings";
import { counted, percentSaved } from "../../logic/wording";
import type { Estimate } from "../../synthesis/estimate/types";
import { readInput } from "../input";
import { threadedRunner } from "../runner";
import { jsonText, printTable, tellFindings } from "../terminal";

export async function runEstimate(path: string, { json }: { json?: boolean }): Promise<void> {
  const found = await threadedRunner().estimate(await readInput(path), { onFindings: tellFindings(path) });
  if (json) return void process.stdout.write(jsonText(found));
  printTable(tableOf(found));
  const remark = baselineRemark(found);
  if (remark) process.stdout.write(`${remark}\n`);
}

function tableOf(found: Estimate): string[][] {
  const size = (count: number | null, unit: string): string => (count === null ? "-" : counted(count, unit));
  const { sop, anf } = found;
  const twoLevel = sop.finished ? sop : { products: null, literals: null };
  const predictions = PREDICTED_FORMS.map((form) => {
    const prediction = found[form];
    const { products, likely, reason } = prediction;
    const verdict = "detector" in prediction ? prediction.detector.verdict.replace("-", " ") : "";
    const remark = reason ?? (likely ? "likely to pay" : "");
    return [form, size(products, "products"), saving(products, twoLevel.products), verdict, remark];
  });
  return [
    ["Form", "Predicted", "Saving", "Detector", ""],
    ["sop", size(sop.products, "products"), "", "", sop.reason ?? size(sop.literals, "literals")],
    ...predictions,
    ["anf", size(anf.literals, "literals"), saving(anf.literals, twoLevel.literals), "", anf.reason ?? ""],
    ["pprm", size(anf.pprmLiterals, "literals"), saving(anf.pprmLiterals, twoLevel.literals), "", ""],
  ];
}

function saving(count: number | null, twoLevel: number | null): string {
  if (count === null || twoLevel === null) return "";
  return count < twoLevel ? `${percentSaved(twoLevel, count)}%` : "none";
}
