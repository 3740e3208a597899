import type { Figures } from "../../logic/cost";
import type { AndFigures } from "../papers/and-or-and-detector/detector";
import type { XorFigures } from "../papers/aoxmin-mv/check";
import type { Detection } from "../papers/common/detection";
import type { DualFigures } from "../papers/dual-logic-detector/detector";
import type { Estimate, Prediction } from "./types";

/** A form that was really built, or why none was. */
export interface Sketch {
  readonly figures?: Figures;
  readonly reason?: string;
}

export interface XorHalf extends Record<"sop" | "xor" | "decomposed" | "anf", Sketch> {
  readonly xorDetector: Detection<XorFigures>;
}

export interface AndHalf extends Record<"and" | "decomposed" | "esop" | "dual", Sketch> {
  readonly andDetector: Detection<AndFigures>;
  readonly dualDetector: Detection<DualFigures>;
  readonly pprmLiterals?: number;
}

/** What each form would cost, and what the papers' detectors say. */
export function joinEstimate(xorHalf: XorHalf, andHalf: AndHalf): Estimate {
  const { sop, anf } = xorHalf;
  const predict = ({ figures, reason }: Sketch): Prediction => ({
    products: figures?.products ?? null,
    likely: figures !== undefined && isClearSaving(figures.products, sop.figures?.products ?? Infinity),
    reason,
  });
  const [xor, and] = [predict(xorHalf.xor), predict(andHalf.and)];
  return {
    sop: { products: sop.figures?.products ?? null, literals: sop.figures?.literals ?? null, reason: sop.reason },
    "three-level": smaller(xor, and),
    "and-or-xor": { ...xor, detector: xorHalf.xorDetector },
    "and-or-and": { ...and, detector: andHalf.andDetector },
    esop: predict(andHalf.esop),
    dual: { ...predict(andHalf.dual), detector: andHalf.dualDetector },
    decomposed: smaller(predict(xorHalf.decomposed), predict(andHalf.decomposed)),
    anf: { literals: anf.figures?.literals ?? null, pprmLiterals: andHalf.pprmLiterals ?? null, reason: anf.reason },
  };
}

function smaller(first: Prediction, second: Prediction): Prediction {
  return (second.products ?? Infinity) < (first.products ?? Infinity) ? second : first;
}

/** At least a tenth fewer. */
function isClearSaving(products: number, twoLevelProducts: number): boolean {
  return products < twoLevelProducts && 10 * products <= 9 * twoLevelProducts;
}
