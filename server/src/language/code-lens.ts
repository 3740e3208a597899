import type { PlaDocument } from "../formats/read";
import type { Span } from "../formats/syntax";
import { FORMS } from "../synthesis/core/options";
import type { CommandOffer } from "./commands";
import { headerAnchor } from "./header";
import type { Insight } from "./insight";
import { bestSaving, savingTitle } from "./savings";

/** Its `id` is empty when there is nothing to run. */
export interface Lens extends CommandOffer {
  readonly range: Span;
}

/** The line above the header. It stays while there is nothing to offer, so that the text does not jump as it is typed. */
export function savingLens({ syntax, design }: PlaDocument, insight: Insight): Lens | undefined {
  const range = headerAnchor(syntax);
  const known = insight.estimate();
  if (!range || known.state === "off") return undefined;
  const remark = (title: string): Lens => ({ range, id: "", title });
  if (!design) return remark("No estimate while the file has errors");
  if (known.state !== "done") return remark(known.state === "failed" ? "No estimate" : "Estimating savings…");
  const best = bestSaving(design, known.estimate);
  if (!best && !known.estimate.sop.finished) return remark("Too large for a quick estimate of savings");
  if (!best) return remark("No saving of 10% or more is predicted");
  return { range, id: FORMS[best.form].command.id, title: savingTitle(best) };
}
