import type { ImportOptions } from "../../formats/imports";
import { readPla } from "../../formats/read";
import { resolveSettings } from "../../jobs/settings";
import { baselineRemark, compare, describeSaving, recommendedSaving } from "../../language/comparison";
import { ABOUT_DETECTORS, detectorVerdicts } from "../../language/detectors";
import { counted, percentSaved } from "../../logic/wording";
import { ROW_NAMES, ROWS } from "../../synthesis/estimate/rows";
import type { Estimate } from "../../synthesis/estimate/types";
import { flagOf } from "../flags";
import { readPlaInput } from "../input";
import { threadedRunner } from "../runner";
import { jsonText, printTable, tell, tellFindings } from "../terminal";

interface Flags extends ImportOptions {
  readonly json?: boolean;
  readonly time?: number;
}

export async function runEstimate(path: string, { json, time, ...reading }: Flags): Promise<void> {
  resolveSettings({ time }, flagOf);
  const text = await readPlaInput(path, reading);
  const onWarning = (message: string): void => tell(`trilevel: warning: ${message}`);
  const found = await threadedRunner().estimate(text, { time, onFindings: tellFindings(path), onWarning });
  if (json) return void process.stdout.write(jsonText(found));
  printTable(tableOf(found));
  const verdicts = [ABOUT_DETECTORS, ...detectorVerdicts(found)].join("\n  ");
  for (const remark of [baselineRemark(found), advice(text, found), verdicts])
    if (remark) process.stdout.write(`${remark}\n`);
}

function tableOf(found: Estimate): string[][] {
  const { sop, anf, gates } = found;
  const line = (name: string, count: number | null, unit: "products" | "literals" | "gates", remark = ""): string[] => [
    name,
    count === null ? "-" : counted(count, unit),
    name !== "sop" && sop.finished ? saving(count, sop[unit]!) : "",
    remark,
  ];
  const lines = ROW_NAMES.flatMap((row) => {
    if (row === "sop") return [line(row, sop.products, "products", sop.reason ?? counted(sop.literals!, "literals"))];
    if (row === "gates") return [line(row, gates.gates, "gates", gates.reason)];
    if (row === "anf")
      return [line(row, anf.literals, "literals", anf.reason), line("pprm", anf.pprmLiterals, "literals")];
    const { products, likely, reason } = found[row];
    return [line(row, products, "products", reason ?? (likely ? "likely to pay" : ""))];
  });
  return [["Form", "Predicted", "Saving", ""], ...lines];
}

function saving(count: number | null, twoLevel: number): string {
  if (count === null) return "";
  return count < twoLevel ? `${percentSaved(twoLevel, count)}%` : "none";
}

function advice(text: string, found: Estimate): string | undefined {
  const comparison = compare(readPla(text, { hints: false }).design!, found, "done");
  const recommended = recommendedSaving(comparison);
  if (!recommended) return comparison.isGoodAsItIs ? "Recommended: keep the file as it is." : undefined;
  const { form, phases } = ROWS[recommended.row].settings;
  return `Recommended: minimize --form ${form}${phases ? " --phases" : ""}, for ${describeSaving(recommended)}.`;
}
