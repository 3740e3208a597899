import { concatCovers } from "../../../logic/cover";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_AND } from "../../../logic/gate";
import { andDecomposition } from "../../papers/and-or-and-detector/detector";
import type { Context } from "../../core/strategy";

/** g · h + r = (g + r) · (h + r) */
export function byDivision({ problem, budget }: Context): ThreeLevelForm | undefined {
  const { g, h, r } = andDecomposition(problem, budget);
  const gates = new Array<number>(problem.space.outputs).fill(GATE_AND);
  return g.count > 0 ? threeLevel(concatCovers(g, r), concatCovers(h, r), gates) : undefined;
}
