import type { Fit } from "../devices/fit";
import type { Design } from "../logic/design";
import type { PartialEstimate } from "../synthesis/estimate/types";
import { compare, type Activity, type Comparison } from "./comparison";

export type EstimateState =
  | { readonly state: "off" | "pending" }
  | { readonly state: "failed"; readonly reason: string }
  | {
      readonly state: "known";
      readonly estimate: PartialEstimate;
      readonly activity: Activity;
      /** Why a rewrite may not reach these figures. */
      readonly caveat?: string;
    };

/** What workers have found out so far about one text. Asking never waits. */
export interface Insight {
  /** Of the whole design, or of one output alone. */
  estimate(output?: number): EstimateState;
  /** Absent without a device, and until it is known. */
  readonly fit?: Fit;
}

/** Of the whole design. Every row is pending until the first is known. */
export function comparisonOf(design: Design, known: EstimateState): Comparison {
  return known.state === "known"
    ? compare(design, known.estimate, known.activity)
    : compare(design, undefined, "sketching");
}
