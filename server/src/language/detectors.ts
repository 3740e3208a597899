import { ROWS } from "../synthesis/estimate/rows";
import type { PartialEstimate } from "../synthesis/estimate/types";

const DETECTED_ROWS = ["and-or-xor", "and-or-and", "dual"] as const;

export const ABOUT_DETECTORS =
  "The papers' detectors only guess whether a form will pay. The figures are of forms that were built.";

/** A line of plain text for each paper's verdict, and a word on it wherever the form that was built says otherwise. */
export function detectorVerdicts(estimate: PartialEstimate): string[] {
  return DETECTED_ROWS.flatMap((row) => {
    const prediction = estimate[row];
    if (!prediction) return [];
    const { detector, likely, products } = prediction;
    const isKnown = estimate.sop.finished && products !== null;
    const explained = {
      yes: isKnown && !likely ? "yes, but the search found no clear saving" : "yes",
      no: likely ? "no, but the search found a saving" : "no",
      unsure: "unsure",
      "too-large": "too large to tell",
    };
    return `${ROWS[row].title}: ${explained[detector.verdict]}`;
  });
}
