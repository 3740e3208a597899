import { unlessOutOfSteps } from "../../../logic/budget";
import type { Cover } from "../../../logic/cover";
import { asForm } from "../../../logic/design";
import { Diagram, FALSE, negate, TRUE } from "../../../logic/diagram/diagram";
import { productsByOutput } from "../../../logic/diagram/literals";
import { transfer } from "../../../logic/diagram/transfer";
import { isTabular } from "../../../logic/diagram/truth-tables";
import { plainSop, type Form } from "../../../logic/form";
import { flatSum, gate, inverse, joinTerms, type Formula } from "../../../logic/formula/formula";
import { systemOf, treesOf, type System } from "../../../logic/formula/system";
import type { Gate } from "../../../logic/gate";
import { shapeOfGate } from "../../../logic/gate-shape";
import { NetworkBuilder } from "../../../logic/network-builder";
import { diagramsOf, sharedDiagrams } from "../../core/diagrams";
import { listedSum } from "../../core/listed";
import type { Context } from "../../core/strategy";
import { twoLevelCover } from "../../two-level/covers";
import { Factorer } from "./factor";
import { MOST_WEIGHT } from "./search";
import { Simplifier } from "./simplifier";
import { Synthesizer } from "./synthesize";

/** Tries for a kernel: more give fewer literals, later. Splitting a diagram factors only the smallest sums. */
const FACTORING = { tries: 6, noise: 0 };
const BUILDING = { tries: 8, noise: 0 };
const SPLITTING = { tries: 4, noise: 0, literalCap: 8, davio: 0 };
/** A sum is factored unless it is this much larger than the rival or the diagram, when it would only waste steps. */
const LITERAL_CAP = { base: 200, perRivalLiteral: 12, perNode: 20, most: 20_000 };
const OVERDRAFT = 3; // an output may take this many times its share of the steps, since most need less
const OUTPUT_STEPS = 10;

function joinByGate(join: Gate, g1: Formula, g2: Formula): Formula {
  const { kind, reads, invertsOperand, invertsOutput } = shapeOfGate(join);
  const operands = [g1, g2].flatMap((sum, side) => (reads[side] ? [inverse(sum, invertsOperand[side])] : []));
  return inverse(
    kind === "and" ? gate(kind, operands) : joinTerms(kind === "or" ? kind : "xor", operands),
    invertsOutput,
  );
}

/** A form's own structure, with its sums flat or factored. */
export function translate(form: Form, { random, budget }: Context, factors: boolean): System {
  if (form.kind === "equations") return systemOf(form);
  const factorer = new Factorer(FACTORING, random, budget);
  const sums = (cover: Cover, op: "or" | "xor"): Formula[] =>
    productsByOutput(cover).map((products) => (factors ? factorer.factor(op, products) : flatSum(op, products)));
  let outputs: Formula[];
  if (form.kind === "esop") outputs = sums(form.cover, "xor");
  else if (form.kind === "sop") outputs = sums(form.cover, "or").map((sum, at) => inverse(sum, form.inverted[at]));
  else {
    const [g1, g2] = [sums(form.g1, "or"), sums(form.g2, "or")];
    outputs = form.gates.map((join, at) => joinByGate(join, g1[at], g2[at]));
  }
  return treesOf(form.space, outputs);
}

/** The problem as it was written, or as a minimized cover if it was a plain table. */
export function givenForm({ problem }: Context): Form {
  const { specification } = problem;
  const cover = specification.kind === "table" && unlessOutOfSteps(() => twoLevelCover(problem));
  return cover ? plainSop(cover) : asForm(specification);
}

/** A long truth table as one choice for each node of its diagram. It takes no search, and is far shorter than a sum. */
export function choicesOfTable({ problem }: Context): Form | undefined {
  const sum = listedSum(problem);
  const shared = sum && isTabular(sum.cover) ? sharedDiagrams(problem) : undefined;
  if (!shared) return undefined;
  const { diagram, on } = shared;
  const builder = new NetworkBuilder();
  const nodes = new Map([[FALSE, builder.constant(false)]]);
  const nodeOf = (edge: number): number => (edge & 1 ? builder.not(build(negate(edge))) : build(edge));
  const branch = (literal: number, edge: number): number[] =>
    edge === FALSE ? [] : [edge === TRUE ? literal : builder.gate("and", [literal, nodeOf(edge)])];
  const build = (edge: number): number => {
    if (nodes.has(edge)) return nodes.get(edge)!;
    const input = builder.input(diagram.order[diagram.level(edge)]);
    const branches = [...branch(input, diagram.high(edge)), ...branch(builder.not(input), diagram.low(edge))];
    const node = builder.gate("xor", branches);
    nodes.set(edge, node === input ? node : builder.intermediate(node));
    return node;
  };
  return { kind: "equations", space: problem.space, network: builder.build(on.map(nodeOf)) };
}

/** Builds each output from its diagram, with a share of the budget to match its rival, which stands in on failure. */
export function synthesizeOutputs(context: Context, rivals: readonly Formula[], davio: number): Formula[] {
  const { problem, budget, random } = context;
  const shared = sharedDiagrams(problem);
  const weightOf = (rival: Formula): number => Math.min(rival.literals, MOST_WEIGHT) + 1;
  let weightLeft = rivals.reduce((total, rival) => total + weightOf(rival), 0);
  const outputs = [...rivals];
  // Small outputs go first, and leave what they do not need to the large ones.
  for (const output of [...rivals.keys()].sort((first, second) => weightOf(rivals[first]) - weightOf(rivals[second]))) {
    const rival = rivals[output];
    const allowance = budget.slice(budget.remaining * Math.min(1, (OVERDRAFT * weightOf(rival)) / weightLeft));
    weightLeft -= weightOf(rival);
    if (!shared || allowance.exhausted) continue;
    const simplifier = new Simplifier(new Diagram(shared.diagram.order, allowance), random);
    allowance.spend(OUTPUT_STEPS);
    unlessOutOfSteps(() => {
      const [on, off] = transfer(shared.diagram, [shared.on[output], shared.off[output]], simplifier.diagram);
      const { base, perRivalLiteral, perNode, most } = LITERAL_CAP;
      const room = Math.min(perRivalLiteral * rival.literals, perNode * simplifier.diagram.size);
      const literalCap = Math.min(base + room, most);
      outputs[output] = new Synthesizer(simplifier, { ...BUILDING, literalCap, davio }).build(on, off);
    });
  }
  return outputs;
}

/** The outputs as their shared diagram has them, if it has fewer than `mostNodes`. Equal subfunctions are one object. */
export function splitOutputs({ problem, budget, random }: Context, mostNodes: number): System | undefined {
  if ((sharedDiagrams(problem)?.diagram.size ?? Infinity) >= mostNodes) return undefined;
  return unlessOutOfSteps(() => {
    const { diagram, on, off } = diagramsOf(problem, budget);
    const synthesizer = new Synthesizer(new Simplifier(diagram, random), SPLITTING);
    const outputs = on.map((edge, output) => synthesizer.build(edge, off[output]));
    return treesOf(problem.space, outputs);
  });
}
