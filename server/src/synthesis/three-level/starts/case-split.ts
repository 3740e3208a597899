import { unlessOutOfSteps } from "../../../logic/budget";
import { negate } from "../../../logic/diagram/diagram";
import { isop } from "../../../logic/diagram/isop";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import { GATE_AND, GATE_XNOR, GATE_XOR, invertOutput } from "../../../logic/gate";
import { isBinary, withOutputs } from "../../../logic/space";
import { cheapest } from "../../core/cost";
import { diagramsOf } from "../../core/diagrams";
import type { Context } from "../../core/strategy";
import { rulesFor, XOR_GATES } from "../rules";
import { joinAligned } from "./align";
import { coverOfProducts } from "./bi-decomposition";

/**
 * f = (x + f0) · (!x + f1), with the same input x for every output, of the function or of its complement.
 * Where each sum is 1 throughout the other case, they are never both 0, so their NAND is also their XOR.
 * No product then needs x, so the outputs of a shifter or a multiplexer come to share theirs.
 */
export function splitByCases({ problem, options, budget }: Context): ThreeLevelForm | undefined {
  const { space } = problem;
  if (!isBinary(space) || options.macrocell || space.outputs === 1) return undefined;
  const { diagram, on, off } = diagramsOf(problem, budget);
  const rules = rulesFor(options);
  // Where there is a choice, it is the gate that the decomposed form can write.
  const gateFor = (isInverted: boolean): number =>
    (isInverted ? [GATE_XOR, invertOutput(GATE_AND)] : [GATE_AND, GATE_XNOR]).find((gate) =>
      rules.gates.includes(gate),
    )!;
  const narrow = withOutputs(space, 1);
  const splitOn = (input: number, isInverted: boolean): ThreeLevelForm => {
    const gate = gateFor(isInverted);
    const isXor = XOR_GATES.includes(gate);
    const parts = on.map((_, output) => {
      const [ones, zeros] = isInverted ? [off[output], on[output]] : [on[output], off[output]];
      const [g1, g2] = [diagram.input(input), negate(diagram.input(input))].map((half) =>
        coverOfProducts(
          narrow,
          isop(diagram, isXor ? diagram.or(ones, negate(half)) : ones, diagram.and(zeros, half)).products,
        ),
      );
      budget.charge(20 + 4 * (g1.count + g2.count));
      return threeLevel(g1, g2, [gate]);
    });
    return joinAligned(space, parts, rules);
  };
  let best: ThreeLevelForm | undefined;
  // Inputs that select among the others come first in a good order.
  unlessOutOfSteps(() => {
    for (const input of diagram.order) {
      for (const isInverted of [false, true]) {
        const form = splitOn(input, isInverted);
        best = cheapest([best ?? form, form], options);
      }
    }
  });
  return best;
}
