import { describeGates } from "../logic/cost";
import { counted, grouped, NO_SAVING_CLAIMED, percentSaved } from "../logic/wording";
import type { Cost } from "../synthesis/core/cost";
import { countsGates, FORMS, hasBudget, isPlainTwoLevel, OBJECTIVES, type Options } from "../synthesis/core/options";
import type { HeadlineCost, MinimizeResult, StopReason } from "./types";

type Outcome = Pick<
  MinimizeResult,
  "rowsInFile" | "literalsInFile" | "twoLevel" | "figures" | "cost" | "minimal" | "lowerBound" | "stopReason"
>;

const ENDINGS: Readonly<Partial<Record<StopReason, string>>> = {
  time: "The time was up.",
  steps: "The steps were spent.",
  stopped: "Stopped early.",
};

export function headlineCost([value]: Cost, { form, objective, perOutput }: Options): HeadlineCost {
  if (FORMS[form].takes.includes("objective")) return { value, unit: OBJECTIVES[objective] };
  return { value, unit: perOutput ? "product terms" : "products" };
}

export function progressMessage(best: HeadlineCost | undefined): string {
  return best ? `Best so far: ${counted(best.value, best.unit)}` : "Building a first form";
}

/** The result and the two-level cover in one unit. */
function sizes({ twoLevel, figures, cost }: Outcome, options: Options): [ours: number, theirs: number] | undefined {
  if (!twoLevel || isPlainTwoLevel(options)) return undefined;
  if (countsGates(options)) return [cost.value, twoLevel.gates!];
  return FORMS[options.form].unit === "literals"
    ? [figures.literals, twoLevel.literals]
    : [cost.value, twoLevel.products];
}

export function isSaving(outcome: Outcome, options: Options): boolean {
  const [ours, theirs] = sizes(outcome, options) ?? [0, 0];
  return ours < theirs;
}

/**
 * Such as "31 products, down from 65. Two levels take 65 products, and AND-OR-XOR 52% fewer. 75 rows in the file."
 * The result comes first, since a notification is cut off after a line.
 */
export function closingMessage(outcome: Outcome, options: Options): string {
  const { rowsInFile, literalsInFile, twoLevel, figures, cost, stopReason } = outcome;
  const unit = FORMS[options.form].unit === "literals" && !countsGates(options) ? "literals" : cost.unit;
  const size = unit === "literals" ? figures.literals : cost.value;
  const depth = cost.unit === "levels" ? `${counted(cost.value, cost.unit)} of gates and ` : "";
  const result = `${depth}${counted(size, unit)}`;
  const [inFile, fileUnit] = literalsInFile === undefined ? [rowsInFile, "rows"] : [literalsInFile, "literals"];
  const file = `${counted(inFile, fileUnit)} in the file`;
  const compared = sizes(outcome, options);
  // A plain sum improves on the rows as listed, and equations on those that were written.
  const isAgainstFile = fileUnit === "rows" ? isPlainTwoLevel(options) && unit === "products" : unit === "literals";
  const isBelowFile = isAgainstFile && size < inFile;
  // A file that is itself below two levels has not come down from them.
  const isAgainstTwoLevels =
    compared && !isAgainstFile && !(unit === "products" && fileUnit === "rows" && inFile < compared[1]);
  const change = isBelowFile ? `, down from ${file}` : isAgainstTwoLevels ? changeFrom(compared) : "";
  const sentences = [`${result}${change}.`];
  if (twoLevel && compared) {
    const products = FORMS[options.form].unit === "literals" ? ` in ${counted(twoLevel.products, "products")}` : "";
    const title = options.phases ? "chosen polarities" : FORMS[options.form].title;
    const theirs = counted(compared[1], unit);
    sentences.push(`Two levels take ${theirs}${products}, and ${title} ${comparison(compared)}.`);
  }
  if (!isBelowFile) sentences.push(`${file}.`);
  if (options.form === "anf") sentences.push(`In all: ${describeGates(figures)}.`);
  if (options.perOutput) sentences.push("Each output is counted apart.");
  if (!twoLevel && !isPlainTwoLevel(options)) sentences.push(NO_SAVING_CLAIMED);
  sentences.push(...prospects(outcome, options));
  return [...sentences, ENDINGS[stopReason], "Proved equal to the original."].filter(Boolean).join(" ");
}

/** How far the result may be from the minimum, and whether a search could get closer. */
function prospects({ cost, minimal, lowerBound, twoLevel }: Outcome, options: Options): string[] {
  if (minimal) return ["This is minimal."];
  if (options.form !== "sop") return [];
  const gap = cost.value - (lowerBound ?? cost.value);
  const hasSearched = options.method === "search" && hasBudget(options);
  return [
    ...(!twoLevel && isPlainTwoLevel(options) ? ["The minimizer did not finish."] : []),
    ...(gap > 0 ? [`This is at most ${grouped(gap)} above the minimum.`] : []),
    ...(hasSearched ? [] : ["A search could find fewer: give it a time."]),
  ];
}

function changeFrom([ours, theirs]: [number, number]): string {
  return ours < theirs ? `, down from ${grouped(theirs)}` : ", no saving";
}

function comparison([ours, theirs]: [number, number]): string {
  if (ours >= theirs) return ours === theirs ? "as many" : `${grouped(ours - theirs)} more`;
  const percent = percentSaved(theirs, ours);
  return percent > 0 ? `${percent}% fewer` : `${theirs - ours} fewer`;
}
