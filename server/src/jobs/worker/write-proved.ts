import { readPla, type SoundDocument } from "../../formats/read";
import { writeForm } from "../../formats/write";
import { rewriteWarnings } from "../../formats/write/warnings";
import { measure } from "../../logic/cost";
import { asForm } from "../../logic/design";
import type { Form } from "../../logic/form";
import { costOf } from "../../synthesis/core/cost";
import type { Options } from "../../synthesis/core/options";
import { JobError } from "../job-error";
import { headlineCost } from "../messages";
import type { MinimizeResult } from "../types";
import { compareDesigns } from "./verify";

export type Written = Pick<MinimizeResult, "text" | "figures" | "cost" | "warnings">;

/** The proof and the figures are about the text as it reads back, so that they cover the writer too. */
export function writeProved(form: Form, source: SoundDocument, options: Options): Written {
  const text = writeForm(form, source);
  const { design, diagnostics } = readPla(text, { hints: false });
  if (!design) {
    const error = diagnostics.find(({ severity }) => severity === "error");
    throw unproved(`It does not read back: ${error?.message}`);
  }
  const verdict = compareDesigns(source.design, design);
  if (!verdict.equal) throw unproved(verdict.message);
  const circuit = asForm(design.specification);
  const figures = measure(circuit);
  return {
    text,
    figures,
    cost: headlineCost(costOf(circuit, options, figures), options),
    warnings: rewriteWarnings(form, source),
  };
}

function unproved(cause: string): JobError {
  return new JobError("unproved", `A form FAILED ITS PROOF and was thrown away. This is a fault in Trilevel. ${cause}`);
}
