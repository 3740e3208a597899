import { unlessOutOfSteps } from "../../../logic/budget";
import { Diagram, negate, TRUE } from "../../../logic/diagram/diagram";
import { transfer } from "../../../logic/diagram/transfer";
import { signalsOf, type Formula } from "../../../logic/formula/formula";
import { totalLiterals, writtenLiterals, type System } from "../../../logic/formula/system";
import { perturbedOrder, sharedDiagrams } from "../../core/diagrams";
import { withBudget, type Context } from "../../core/strategy";
import { FormulaRewriter } from "./rewrite";
import { shareGates, shareOperands } from "./share";
import { Simplifier } from "./simplifier";
import { Synthesizer } from "./synthesize";

/** Steps for each literal of a formula, doubled at random. Long visits dig deeper; short ones try more orders. */
const VISIT = { stepsPerLiteral: 600, doublings: 3, problemOrderOneIn: 3, orderMoves: 4, nodeCap: 1 << 20 };
export const MOST_WEIGHT = 1e4; // in literals, so that one huge formula does not starve the rest
const NEEDED_PER_SIGNAL = 0.95; // below 1, so that a formula without repeats still gets a few steps
/** A long visit may begin again from the bare function. That escapes a bad structure, and loses what was polished. */
const RESTART = { percent: 12, leastStepsPerLiteral: 200, mostGrowth: 1.3, tries: 12, noises: [1, 20, 50] };
const restartLiteralCap = (literals: number): number => 200 + 30 * literals;
/** Rewiring finds more when there are intermediates to wire to. */
const REWIRE_PERCENT = { tree: 12, system: 35 };
/** Attempts to lose a level. Every third goes back to the unflattened formula. More leave fewer steps for literals. */
const FLATTEN = { attempts: 12, period: 3, steps: (literals: number) => 2000 + 300 * Math.min(literals, 1000) };
/** Rounds over shared equations. Short ones share more often; dissolving more, or accepting worse, wanders further. */
const ROUND = { budgetPart: 0.8, localOneIn: 5, mostDissolved: 120, steps: (literals: number) => 500 + 40 * literals };
const acceptedLiterals = (best: number): number => 1.01 * best + 1;
const STEPS = { visit: 15, treeRound: 10, systemRound: 20 };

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
function openEquation(context: Context, formula: Formula, output: number | undefined): [Simplifier, number] {
  const { problem, random, budget } = context;
  const shared = output === undefined ? undefined : sharedDiagrams(problem);
  const hasFreedom = shared && shared.on[output!] !== negate(shared.off[output!]);
  const signals = signalsOf(formula, (parts) =>
    formula.op === "xor"
      ? parts.toSorted((a, b) => b.literals - a.literals)
      : random.shuffle([...parts]).sort((a, b) => Number(a.literals > 1) - Number(b.literals > 1)),
  );
  const known = shared?.diagram.order ?? [];
  const followsProblem = shared && random.below(VISIT.problemOrderOneIn) === 0;
  const leading = followsProblem ? perturbedOrder(known, random.below(VISIT.orderMoves), random) : [];
  const order = [...new Set([...leading, ...signals, ...(hasFreedom ? known : [])])];
  const diagram = new Diagram(order, budget, VISIT.nodeCap);
  budget.spend(STEPS.visit + Math.min(formula.literals, MOST_WEIGHT) / 4);
  const simplifier = new Simplifier(diagram, random);
  simplifier.usable = hasFreedom ? order : signals;
  return [simplifier, (hasFreedom && unlessOutOfSteps(() => careOf(context, output!, diagram))) || TRUE];
}

/** A formula for the same function that owes nothing to the old one's structure. */
function restart(simplifier: Simplifier, start: Formula, care: number): Formula {
  const { diagram, random } = simplifier;
  const edge = simplifier.edgeOf(start);
  const literalCap = restartLiteralCap(start.literals);
  const options = { tries: RESTART.tries, noise: random.pick(RESTART.noises), literalCap, davio: 0 };
  return new Synthesizer(simplifier, options).build(diagram.and(care, edge), diagram.and(care, negate(edge)));
}

/** Rewrites one equation. With `restarts`, it begins again from the bare function, and keeps the better. */
function visitEquation(context: Context, start: Formula, output?: number, depth = Infinity, restarts = false): Formula {
  const [simplifier, care] = openEquation(context, start, output);
  const fresh = restarts && unlessOutOfSteps(() => restart(simplifier, start, care));
  const isPromising = fresh && fresh.literals <= RESTART.mostGrowth * start.literals;
  const rewriter = new FormulaRewriter(simplifier, REWIRE_PERCENT.tree);
  const result = rewriter.improve(isPromising ? fresh : start, care, depth, context.budget);
  const isBetter =
    (Math.max(result.depth, depth) - Math.max(start.depth, depth) || result.literals - start.literals) <= 0;
  return isBetter || !isPromising ? result : start;
}

/** Literals beyond one for each signal are what a search can hope to remove. */
function slackOf(formula: Formula): number {
  return Math.min(formula.literals, MOST_WEIGHT) - NEEDED_PER_SIGNAL * Math.min(signalsOf(formula).length, MOST_WEIGHT);
}

/** Improves formulas that share nothing, in rounds that give each a time to match its size. */
export function improveTrees(context: Context, start: readonly Formula[], depth = Infinity): Formula[] {
  const { budget, random } = context;
  const trees = [...start];
  while (!budget.exhausted && totalLiterals(trees) > 0) {
    const weights = trees.map(slackOf);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    budget.spend(STEPS.treeRound + Math.min(totalLiterals(trees), 1e5) / 10);
    const stepsPerWeight = Math.min(budget.remaining / total, VISIT.stepsPerLiteral << random.below(VISIT.doublings));
    for (const output of random.shuffle([...trees.keys()])) {
      if (budget.exhausted || weights[output] === 0) continue;
      const restarts = stepsPerWeight > RESTART.leastStepsPerLiteral && random.below(100) < RESTART.percent;
      const visit = withBudget(context, stepsPerWeight * weights[output]);
      trees[output] = visitEquation(visit, trees[output], output, depth, restarts);
    }
  }
  return trees;
}

/** Tries to take a level off every deepest formula. */
export function flattenTrees(context: Context, start: readonly Formula[]): Formula[] {
  const trees = [...start];
  for (let failures = 0; !context.budget.exhausted && failures < FLATTEN.attempts;) {
    const depth = Math.max(...trees.map((tree) => tree.depth)) - 1;
    const output = trees.findIndex((tree) => tree.depth > depth);
    if (depth < 1) break;
    const origin = (failures + 1) % FLATTEN.period === 0 ? start[output] : trees[output];
    const flatter = visitEquation(withBudget(context, FLATTEN.steps(origin.literals)), origin, output, depth);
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
  const simplifier = new Simplifier(new Diagram(shared.diagram.order, budget, VISIT.nodeCap), context.random);
  const cares = unlessOutOfSteps(() => {
    system.intermediates.forEach((formula, at) => (simplifier.definitions[inputs + at] = simplifier.edgeOf(formula)));
    return system.outputs.map((_, output) => careOf(context, output, simplifier.diagram));
  });
  if (!cares) return undefined;
  const rewriter = new FormulaRewriter(simplifier, REWIRE_PERCENT.system);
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
  const visit = (formula: Formula, output?: number): Formula => {
    if (formula.literals < 3 || context.budget.exhausted) return formula;
    return visitEquation(withBudget(context, stepsPerLiteral * formula.literals), formula, output);
  };
  const intermediates = system.intermediates.map((formula) => visit(formula));
  return { space: system.space, intermediates, outputs: system.outputs.map(visit) };
}

/** Rounds that dissolve some intermediates, rewrite every equation, and share again. */
export function improveSystem(context: Context, start: System): System {
  const { budget, random } = context;
  let best = start;
  let current = start;
  while (!budget.exhausted && writtenLiterals(best) > 0) {
    const steps = Math.min(ROUND.budgetPart * budget.remaining, ROUND.steps(writtenLiterals(current)));
    const loosened = shareGates(current, random, budget, random.below(ROUND.mostDissolved));
    const isGlobal = random.below(ROUND.localOneIn) > 0;
    const rewritten =
      (isGlobal && rewriteGlobally(context, loosened, steps)) || rewriteLocally(context, loosened, steps);
    const next = shareOperands(shareGates(rewritten, random, budget), random, budget);
    if (writtenLiterals(next) <= acceptedLiterals(writtenLiterals(best))) current = next;
    if (writtenLiterals(next) <= writtenLiterals(best)) best = next;
    budget.spend(STEPS.systemRound);
  }
  return best;
}
