import type { PlaDocument } from "../formats/read";
import type { Span } from "../formats/syntax";
import { counted } from "../logic/wording";
import { ROWS } from "../synthesis/estimate/rows";
import type { CommandOffer } from "./commands";
import { describeSaving, recommendedSaving } from "./comparison";
import { headerAnchor } from "./header";
import { comparisonOf, type Insight } from "./insight";

/** Its `id` is empty when there is nothing to run. */
export interface Lens extends CommandOffer {
  readonly range: Span;
}

const AT_WORK = { sketching: " (estimating…)", refining: " (refining…)", done: "" };

/** The line above the header. It stays while there is nothing to offer, so that the text does not jump as it is typed. */
export function savingLens({ syntax, design }: PlaDocument, insight: Insight): Lens | undefined {
  const range = headerAnchor(syntax);
  const known = insight.estimate();
  if (!range || known.state === "off") return undefined;
  const remark = (title: string): Lens => ({ range, id: "", title });
  if (!design) return remark("No estimate while the file has errors");
  if (known.state !== "known") return remark(known.state === "failed" ? "No estimate" : "Estimating savings…");
  const comparison = comparisonOf(design, known);
  const saving = recommendedSaving(comparison);
  const atWork = AT_WORK[known.activity];
  if (saving) {
    const { id, title } = ROWS[saving.row].command;
    return { range, id, title: `${title}: ${describeSaving(saving)}${atWork}` };
  }
  if (comparison.isGoodAsItIs) return remark(`No rewrite is recommended${atWork}`);
  const { products, finished } = known.estimate.sop;
  if (products === null || (!finished && known.activity === "done"))
    return remark("Too large for a quick estimate of savings");
  return remark(`Two levels: ${finished ? "" : "at most "}${counted(products, "products")}${atWork}`);
}
