import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import type { Specification } from "../../logic/design";
import type { OnOffDiagrams } from "../../logic/diagram/build";
import { FALSE, negate, TRUE } from "../../logic/diagram/diagram";
import { productsByOutput } from "../../logic/diagram/literals";
import { EDGE_PAIR } from "../../logic/diagram/node-table";
import { staticOrder } from "../../logic/diagram/order";
import { Polynomials } from "../../logic/diagram/polynomials";
import { compareCosts } from "./cost";
import { diagramsOf, leavesFreedom } from "./diagrams";
import type { Context } from "./strategy";

const DIRECT_STEPS = 200_000; // all lost if multiplying out fails, and the diagram is needed after all
const COMPLETION_STEPS = 2_000_000; // the most that is spent to make use of don't-cares
const NODE_STEPS = 0.5;

/** A Reed-Muller form that is not written out: a polynomial for each output, in the complements of some inputs. */
export interface Expansion {
  readonly polynomials: Polynomials;
  readonly roots: readonly number[];
  readonly negated: readonly boolean[];
}

/** Products, then literals. */
export function expansionCost({ polynomials, roots }: Expansion, perOutput: boolean): number[] {
  return polynomials.measure(perOutput ? roots : [roots.reduce((all, root) => polynomials.unite(all, root), 0)]);
}

/** Multiplies out a function that is written with XOR, whose binary decision diagram may be far larger. */
export function expandDirectly(specification: Specification, budget: Budget): Expansion | undefined {
  if (specification.kind !== "equations" && specification.kind !== "esop") return undefined;
  const polynomials = new Polynomials(staticOrder(specification), budget.slice(DIRECT_STEPS));
  const roots = unlessOutOfSteps(() =>
    specification.kind === "equations"
      ? polynomials.fromNetwork(specification.network)
      : productsByOutput(specification.cover).map((products) => polynomials.fromProducts(products)),
  );
  polynomials.budget = budget;
  return roots && { polynomials, roots, negated: [] };
}

/** Spends the don't-cares on making the coefficient of each input as small as it can be, from the top input down. */
function completeForPolarity({ diagram, on, off }: OnOffDiagrams, negated: readonly boolean[]): number[] {
  const known = new Map<number, number>();
  const complete = (on: number, off: number): number => {
    if (on === FALSE || on === negate(off)) return on;
    if (off === FALSE) return TRUE;
    const key = on * EDGE_PAIR + off;
    if (known.has(key)) return known.get(key)!;
    const level = Math.min(diagram.level(on), diagram.level(off));
    const isNegated = negated[diagram.order[level]];
    const [onBase, onOther, offBase, offOther] = [on, off].flatMap((edge) => {
      const both = [diagram.low(edge, level), diagram.high(edge, level)];
      return isNegated ? both.reverse() : both;
    });

    const differs = diagram.andOr(onBase, offOther, offBase, onOther);
    const change = complete(differs, diagram.andOr(onBase, onOther, offBase, offOther));
    const base = complete(
      diagram.or(onBase, diagram.andOr(onOther, negate(change), offOther, change)),
      diagram.or(offBase, diagram.andOr(offOther, negate(change), onOther, change)),
    );
    const other = diagram.xor(base, change);
    known.set(key, isNegated ? diagram.node(level, other, base) : diagram.node(level, base, other));
    diagram.budget.charge(NODE_STEPS);
    return known.get(key)!;
  };
  return on.map((edge, output) => complete(edge, off[output]));
}

/** The cheapest of a few ways to settle the don't-cares. */
export function expandDiagrams(diagrams: OnOffDiagrams, negated: readonly boolean[], perOutput: boolean): Expansion {
  const { diagram, on, off } = diagrams;
  const polynomials = new Polynomials(diagram.order, diagram.budget);
  const expand = (functions: readonly number[]): Expansion => ({
    polynomials,
    roots: polynomials.fromDiagram(diagram, functions, negated),
    negated,
  });
  let best = expand(on);
  if (!leavesFreedom(diagrams)) return best;
  const completions = [
    () => completeForPolarity(diagrams, negated),
    () => on.map((edge, output) => diagram.between(edge, off[output])),
    () => off.map(negate),
  ];
  const { budget } = diagram;
  diagram.budget = polynomials.budget = budget.slice(Math.min(budget.remaining / 2, COMPLETION_STEPS));
  unlessOutOfSteps(() => {
    for (const completion of completions) {
      const other = expand(completion());
      if (compareCosts(expansionCost(other, perOutput), expansionCost(best, perOutput)) < 0) best = other;
    }
  });
  diagram.budget = polynomials.budget = budget;
  return best;
}

/** The positive-polarity expansion, and whether it is the only one. */
export function expandProblem({ problem, options, budget }: Context): { expansion: Expansion; isUnique: boolean } {
  const direct = expandDirectly(problem.specification, budget);
  if (direct) return { expansion: direct, isUnique: true };
  const diagrams = diagramsOf(problem, budget);
  return { expansion: expandDiagrams(diagrams, [], options.perOutput), isUnique: !leavesFreedom(diagrams) };
}
