import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { Diagram, negate, TRUE } from "../../../logic/diagram/diagram";
import { transfer } from "../../../logic/diagram/transfer";
import type { Context } from "../../core/strategy";
import { perturbedOrder, sharedDiagrams } from "../../core/diagrams";
import { signalsOf, type Formula } from "../../../logic/formula/formula";
import { FormulaRewriter } from "./rewrite";
import { Simplifier } from "./simplifier";
import { shareGates, shareOperands } from "./share";
import { Synthesizer } from "./synthesize";
import { totalLiterals, writtenLiterals, type System } from "../../../logic/formula/system";

/** For each literal: the least steps of a visit to a formula, and the steps of a round over shared equations. */
const VISIT_STEPS = 600;
const ROUND_STEPS = 40;
/** Chances in percent. Rewiring finds more when there are intermediates to wire to. */
const RESTART = 12;
const REWIRE_TREE = 12;
const REWIRE_SYSTEM = 35;
const NODE_CAP = 1 << 20;

/** Where an output matters, in a diagram that has every input. */
function careOf({ problem }: Context, output: number, diagram: Diagram): number {
  const shared = sharedDiagrams(problem);
  if (!shared || shared.on[output] === negate(shared.off[output])) return TRUE;
  const [on, off] = transfer(shared.diagram, [shared.on[output], shared.off[output]], diagram);
  return diagram.or(on, off);
}

/**
 * A diagram for one equation, whose signals are its inputs. Its order, which decides what a rebuilt site looks like,
 * is now that of a walk through the formula and now close to the problem's own.
 */
function openEquation(
  context: Context,
  formula: Formula,
  output: number | undefined,
  budget: Budget,
): { simplifier: Simplifier; care: number } {
  const { problem, random } = context;
  const shared = output === undefined ? undefined : sharedDiagrams(problem);
  const hasFreedom = shared && shared.on[output!] !== negate(shared.off[output!]);
  const arrange = (parts: readonly Formula[]): Formula[] =>
    random.shuffle([...parts]).sort((first, second) => Math.min(first.literals, 2) - Math.min(second.literals, 2));
  const signals = signalsOf(
    formula,
    formula.op === "xor" ? (parts) => parts.toSorted((a, b) => b.literals - a.literals) : arrange,
  );
  const known = shared?.diagram.order ?? [];
  const leading = shared && random.below(3) === 0 ? perturbedOrder(known, random.below(4), random) : [];
  const diagram = new Diagram([...new Set([...leading, ...signals, ...(hasFreedom ? known : [])])], budget, NODE_CAP);
  budget.spend(15 + Math.min(formula.literals, 1e4) / 4);
  const simplifier = new Simplifier(diagram, random);
  simplifier.usable = hasFreedom ? diagram.order : signals;
  return { simplifier, care: (hasFreedom && unlessOutOfSteps(() => careOf(context, output!, diagram))) || TRUE };
}

/** Rewrites one equation. With `restarts`, it begins again from the bare function, and keeps the better. */
function visitEquation(
  context: Context,
  start: Formula,
  output: number | undefined,
  depth: number,
  steps: number,
  restarts: boolean,
): Formula {
  const budget = context.budget.slice(steps);
  const { simplifier, care } = openEquation(context, start, output, budget);
  const { diagram, random } = simplifier;
  const fresh =
    restarts &&
    unlessOutOfSteps(() => {
      const edge = simplifier.edgeOf(start);
      const options = { tries: 12, noise: random.pick([1, 20, 50]), literalCap: 200 + 30 * start.literals, davio: 0 };
      return new Synthesizer(simplifier, options).build(diagram.and(care, edge), diagram.and(care, negate(edge)));
    });
  const isPromising = fresh && fresh.literals <= 1.3 * start.literals;
  const result = new FormulaRewriter(simplifier, REWIRE_TREE).improve(isPromising ? fresh : start, care, depth, budget);
  const isBetter =
    (Math.max(result.depth, depth) - Math.max(start.depth, depth) || result.literals - start.literals) <= 0;
  return isBetter || !isPromising ? result : start;
}

/** Literals beyond one for each signal are what a search can hope to remove. */
function slackOf(formula: Formula): number {
  return Math.min(formula.literals, 1e4) - 0.95 * Math.min(signalsOf(formula).length, 1e4);
}

/** Improves formulas that share nothing, in rounds that give each a time to match its size. */
export function improveTrees(context: Context, start: readonly Formula[], depth = Infinity): Formula[] {
  const { budget, random } = context;
  const trees = [...start];
  while (!budget.exhausted && totalLiterals(trees) > 0) {
    const weights = trees.map(slackOf);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    budget.spend(10 + Math.min(totalLiterals(trees), 1e5) / 10);
    const stepsPerWeight = Math.min(budget.remaining / total, VISIT_STEPS << random.below(3));
    for (const output of random.shuffle([...trees.keys()])) {
      if (budget.exhausted || weights[output] === 0) continue;
      const restarts = stepsPerWeight > 200 && random.below(100) < RESTART;
      trees[output] = visitEquation(context, trees[output], output, depth, stepsPerWeight * weights[output], restarts);
    }
  }
  return trees;
}

/** Tries to take a level off every deepest formula. */
export function flattenTrees(context: Context, start: readonly Formula[]): Formula[] {
  const { budget } = context;
  const trees = [...start];
  for (let failures = 0; !budget.exhausted && failures < 12;) {
    const depth = Math.max(...trees.map((tree) => tree.depth)) - 1;
    const output = trees.findIndex((tree) => tree.depth > depth);
    if (depth < 1) break;
    const origin = failures % 3 === 2 ? start[output] : trees[output];
    const flatter = visitEquation(context, origin, output, depth, 2000 + 300 * Math.min(origin.literals, 1000), false);
    if (flatter.depth <= trees[output].depth) trees[output] = flatter;
    failures = flatter.depth > depth ? failures + 1 : 0;
  }
  return trees;
}

/** One diagram with the function of every signal, so that an equation can draw on any before it. */
function rewriteGlobally(context: Context, system: System, steps: number): System | undefined {
  const shared = sharedDiagrams(context.problem);
  if (!shared) return undefined;
  const { inputs } = system.space;
  const budget = context.budget.slice(steps);
  const simplifier = new Simplifier(new Diagram(shared.diagram.order, budget, NODE_CAP), context.random);
  const cares = unlessOutOfSteps(() => {
    system.intermediates.forEach((formula, at) => (simplifier.definitions[inputs + at] = simplifier.edgeOf(formula)));
    return system.outputs.map((_, output) => careOf(context, output, simplifier.diagram));
  });
  if (!cares) return undefined;
  const rewriter = new FormulaRewriter(simplifier, REWIRE_SYSTEM);
  const equations = [...system.intermediates, ...system.outputs];
  const named = system.intermediates.length;
  const stepsPerLiteral = budget.remaining / writtenLiterals(system);
  for (const at of context.random.shuffle([...equations.keys()])) {
    if (budget.exhausted) break;
    simplifier.usable = [...Array(inputs + Math.min(at, named)).keys()];
    const allowance = budget.slice(stepsPerLiteral * equations[at].literals);
    equations[at] = rewriter.improve(equations[at], at < named ? TRUE : cares[at - named], Infinity, allowance);
  }
  return { space: system.space, intermediates: equations.slice(0, named), outputs: equations.slice(named) };
}

function rewriteLocally(context: Context, system: System, steps: number): System {
  const stepsPerLiteral = steps / writtenLiterals(system);
  const visit = (formula: Formula, output?: number): Formula =>
    formula.literals < 3 || context.budget.exhausted
      ? formula
      : visitEquation(context, formula, output, Infinity, stepsPerLiteral * formula.literals, false);
  return {
    ...system,
    intermediates: system.intermediates.map((formula) => visit(formula)),
    outputs: system.outputs.map(visit),
  };
}

/** Rounds that dissolve some intermediates, rewrite every equation, and share again. */
export function improveSystem(context: Context, start: System): System {
  const { budget, random } = context;
  let best = start;
  let current = start;
  while (!budget.exhausted && writtenLiterals(best) > 0) {
    const literals = writtenLiterals(current);
    const steps = Math.min(0.8 * budget.remaining, 500 + ROUND_STEPS * literals);
    const loosened = shareGates(current, random, budget, random.below(120));
    const rewritten =
      (random.below(5) > 0 && rewriteGlobally(context, loosened, steps)) || rewriteLocally(context, loosened, steps);
    const next = shareOperands(shareGates(rewritten, random, budget), random, budget);
    if (writtenLiterals(next) <= 1.01 * writtenLiterals(best) + 1) current = next;
    if (writtenLiterals(next) <= writtenLiterals(best)) best = next;
    budget.spend(20);
  }
  return best;
}
