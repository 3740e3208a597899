import { ROWS } from "../synthesis/estimate/rows";
import type { PartialEstimate } from "../synthesis/estimate/types";

const DETECTED_ROWS = ["and-or-xor", "and-or-and", "dual"] as const;

/** Plain text: each paper's verdict, and a word on it wherever the form that was built says otherwise. */
export function detectorVerdicts(estimate: PartialEstimate): string | undefined {
  const verdicts = DETECTED_ROWS.flatMap((row) => {
    const prediction = estimate[row];
    if (!prediction) return [];
    const { detector, likely, products } = prediction;
    const isKnown = estimate.sop.finished && products !== null;
    const explained = {
      yes: isKnown && !likely ? "yes, though no clear saving was found" : "yes",
      no: likely ? "no, so it misses this saving" : "no",
      unsure: "unsure",
      "too-large": "too large to tell",
    };
    return `${ROWS[row].title}: ${explained[detector.verdict]}.`;
  });
  if (verdicts.length === 0) return undefined;
  return `The figures are those of forms that were built. The papers' detectors only guess whether one will pay. ${verdicts.join(" ")}`;
}
