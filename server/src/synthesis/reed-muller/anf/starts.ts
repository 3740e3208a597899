import { unlessOutOfSteps } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { asForm } from "../../../logic/design";
import { Diagram } from "../../../logic/diagram/diagram";
import { productsByOutput } from "../../../logic/diagram/literals";
import { transfer } from "../../../logic/diagram/transfer";
import { plainSop, type Form } from "../../../logic/form";
import { flatSum, gate, inverse, ONE, ZERO, type Formula } from "../../../logic/formula/formula";
import { systemOf, treesOf, type System } from "../../../logic/formula/system";
import { applyGate, GATE_XNOR, GATE_XOR, type Gate } from "../../../logic/gate";
import { diagramsOf, sharedDiagrams } from "../../core/diagrams";
import type { Context } from "../../core/strategy";
import { twoLevelCover } from "../../two-level/covers";
import { Factorer } from "./factor";
import { Simplifier } from "./simplifier";
import { Synthesizer } from "./synthesize";

function joinByGate(join: Gate, g1: Formula, g2: Formula): Formula {
  if (join === GATE_XOR || join === GATE_XNOR) return inverse(gate("xor", [g1, g2]), join === GATE_XNOR);
  const corners = [0, 1, 2, 3].map((corner) => ({ first: (corner & 1) > 0, second: corner > 1 }));
  const ones = corners.filter(({ first, second }) => applyGate(join, first, second));
  if (ones.length % 4 === 0) return ones.length > 0 ? ONE : ZERO;
  if (ones.length === 2)
    return ones[0].first === ones[1].first ? inverse(g1, !ones[0].first) : inverse(g2, !ones[0].second);
  const odd = ones.length === 1 ? ones[0] : corners.find((corner) => !ones.includes(corner))!;
  return inverse(gate("and", [inverse(g1, !odd.first), inverse(g2, !odd.second)]), ones.length === 3);
}

/** A form's own structure, with its sums flat or factored. */
export function translate(form: Form, { random, budget }: Context, factors: boolean): System {
  if (form.kind === "equations") return systemOf(form);
  const factorer = new Factorer({ tries: 6, noise: 0 }, random, budget);
  const sums = (cover: Cover, op: "or" | "xor"): Formula[] =>
    productsByOutput(cover).map((products) => (factors ? factorer.factor(op, products) : flatSum(op, products)));
  if (form.kind === "esop") return treesOf(form.space, sums(form.cover, "xor"));
  if (form.kind === "sop")
    return treesOf(
      form.space,
      sums(form.cover, "or").map((sum, at) => inverse(sum, form.inverted[at])),
    );
  const [g1, g2] = [sums(form.g1, "or"), sums(form.g2, "or")];
  return treesOf(
    form.space,
    form.gates.map((join, at) => joinByGate(join, g1[at], g2[at])),
  );
}

/** The problem as it was written, or as a minimized cover if it was a plain table. */
export function givenForm({ problem }: Context): Form {
  const { specification } = problem;
  const cover = specification.kind === "table" && unlessOutOfSteps(() => twoLevelCover(problem));
  return cover ? plainSop(cover) : asForm(specification);
}

/** Builds each output from its diagram, with a share of the budget to match its rival, which stands in on failure. */
export function synthesizeOutputs(context: Context, rivals: readonly Formula[], davio: number): Formula[] {
  const { problem, budget, random } = context;
  const shared = sharedDiagrams(problem);
  const weightOf = (rival: Formula): number => Math.min(rival.literals, 1e4) + 1;
  let weightLeft = rivals.reduce((total, rival) => total + weightOf(rival), 0);
  const outputs = [...rivals];
  // Small outputs go first, and leave what they do not need to the large ones.
  for (const output of [...rivals.keys()].sort((first, second) => weightOf(rivals[first]) - weightOf(rivals[second]))) {
    const rival = rivals[output];
    const allowance = budget.slice(budget.remaining * Math.min(1, (3 * weightOf(rival)) / weightLeft));
    weightLeft -= weightOf(rival);
    if (!shared || allowance.exhausted) continue;
    const simplifier = new Simplifier(new Diagram(shared.diagram.order, allowance), random);
    allowance.spend(10);
    unlessOutOfSteps(() => {
      const [on, off] = transfer(shared.diagram, [shared.on[output], shared.off[output]], simplifier.diagram);
      const literalCap = Math.min(200 + 12 * rival.literals, 200 + 20 * simplifier.diagram.size, 20_000);
      outputs[output] = new Synthesizer(simplifier, { tries: 8, noise: 0, literalCap, davio }).build(on, off);
    });
  }
  return outputs;
}

/** The outputs as their shared diagram has them, if it has fewer than `mostNodes`. Equal subfunctions are one object. */
export function splitOutputs({ problem, budget, random }: Context, mostNodes: number): System | undefined {
  if ((sharedDiagrams(problem)?.diagram.size ?? Infinity) >= mostNodes) return undefined;
  return unlessOutOfSteps(() => {
    const { diagram, on, off } = diagramsOf(problem, budget);
    const synthesizer = new Synthesizer(new Simplifier(diagram, random), {
      tries: 4,
      noise: 0,
      literalCap: 8,
      davio: 0,
    });
    return treesOf(
      problem.space,
      on.map((edge, output) => synthesizer.build(edge, off[output])),
    );
  });
}
