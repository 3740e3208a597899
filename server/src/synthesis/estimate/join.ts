import type { Figures } from "../../logic/cost";
import type { FormName } from "../core/options";
import type { AndFigures } from "../papers/and-or-and-detector/detector";
import type { XorFigures } from "../papers/aoxmin-mv/check";
import type { Detection } from "../papers/common/detection";
import type { DualFigures } from "../papers/dual-logic-detector/detector";
import type { Estimate, Prediction } from "./types";

const ONLY_RESTATED = "To stay quick, the estimate only restates the two-level cover.";

/** A form that was really built, or why none was. */
export interface Sketch {
  readonly figures?: Figures;
  readonly reason?: string;
}

export interface XorSketches extends Record<"sop" | "xor" | "decomposed" | "anf", Sketch> {
  /** Whether the two-level minimizer ran to its end. */
  readonly isFinished: boolean;
  readonly requestedProducts?: number | null;
  /** The products of the two-level cover, in each form that can hold it. */
  readonly restated: Partial<Record<FormName, number>>;
  readonly xorDetector: Detection<XorFigures>;
}

export interface AndSketches extends Record<"and" | "decomposed" | "esop" | "dual", Sketch> {
  readonly andDetector: Detection<AndFigures>;
  readonly dualDetector: Detection<DualFigures>;
  readonly pprmLiterals?: number;
}

/** What each form would cost, and what the papers' detectors say. */
export function joinEstimate(xorSketches: XorSketches, andSketches: AndSketches): Estimate {
  const { sop, anf, isFinished, requestedProducts, restated } = xorSketches;
  const predict = (form: FormName, ...sketches: Sketch[]): Prediction => {
    const products = Math.min(
      restated[form] ?? Infinity,
      ...sketches.map(({ figures }) => figures?.products ?? Infinity),
    );
    const isBuilt = products < Infinity;
    return {
      products: isBuilt ? products : null,
      likely: isBuilt && isFinished && isClearSaving(products, sop.figures!.products),
      reason: sketches.some(({ figures }) => figures) ? undefined : isBuilt ? ONLY_RESTATED : sketches[0].reason,
    };
  };
  return {
    sop: {
      products: sop.figures?.products ?? null,
      literals: sop.figures?.literals ?? null,
      gates: null,
      finished: isFinished,
      requestedProducts,
      reason: sop.reason,
    },
    "sop-phases": predict("sop", sop),
    gates: { gates: null },
    "three-level": predict("three-level", xorSketches.xor, andSketches.and),
    "and-or-xor": { ...predict("and-or-xor", xorSketches.xor), detector: xorSketches.xorDetector },
    "and-or-and": { ...predict("and-or-and", andSketches.and), detector: andSketches.andDetector },
    esop: predict("esop", andSketches.esop),
    dual: { ...predict("dual", andSketches.dual), detector: andSketches.dualDetector },
    decomposed: predict("decomposed", xorSketches.decomposed, andSketches.decomposed),
    anf: {
      literals: anf.figures?.literals ?? null,
      pprmLiterals: andSketches.pprmLiterals ?? null,
      reason: anf.reason,
    },
  };
}

/** At least a tenth fewer. */
function isClearSaving(products: number, twoLevelProducts: number): boolean {
  return products < twoLevelProducts && 10 * products <= 9 * twoLevelProducts;
}
