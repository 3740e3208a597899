import type { AndFigures } from "../papers/and-or-and-detector/detector";
import type { XorFigures } from "../papers/aoxmin-mv/check";
import type { Detection } from "../papers/common/detection";
import type { DualFigures } from "../papers/dual-logic-detector/detector";

/** The cost of a form that was really built; `null` if none could be. `reason` says why, or why only the two-level cover was tried. */
export interface Prediction {
  readonly products: number | null;
  /** At least 10% below the products of a finished two-level cover. */
  readonly likely: boolean;
  readonly reason?: string;
}

export interface Estimate {
  readonly sop: {
    readonly products: number | null;
    readonly literals: number | null;
    /** Its two-input gates. */
    readonly gates: number | null;
    /** Whether the minimizer ran to its end. If not, no saving may be counted from these figures. */
    readonly finished: boolean;
    /** What `sop` itself gives, where a `.phase` request makes that more than `products`. */
    readonly requestedProducts?: number | null;
    readonly reason?: string;
  };
  /** Two levels, with each output's polarity chosen. */
  readonly "sop-phases": Prediction;
  readonly "three-level": Prediction;
  readonly "and-or-xor": Prediction & { readonly detector: Detection<XorFigures> };
  readonly "and-or-and": Prediction & { readonly detector: Detection<AndFigures> };
  readonly esop: Prediction;
  readonly dual: Prediction & { readonly detector: Detection<DualFigures> };
  readonly decomposed: Prediction;
  readonly anf: { readonly literals: number | null; readonly pprmLiterals: number | null; readonly reason?: string };
  /** Equations with few two-input gates. */
  readonly gates: { readonly gates: number | null; readonly reason?: string };
}

/** The rows that have arrived. Savings are counted from the two-level row, so no other comes before it. */
export type PartialEstimate = Pick<Estimate, "sop"> & Partial<Estimate>;
