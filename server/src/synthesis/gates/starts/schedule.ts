import { sharedDiagrams } from "../../core/diagrams";
import type { Options } from "../../core/options";
import type { Context } from "../../core/strategy";
import { anfStrategy } from "../../reed-muller/anf/strategy";
import { partOf } from "../../reed-muller/stages";
import { Annealer } from "../annealing/annealer";
import { tableGround } from "../annealing/table-checker";
import { xagOf } from "../equations";
import { scheduleFor } from "../improve";
import { demandsOf, tablesFor, truthTablesOf, type Demands } from "../truth-tables";
import { gateCount, inputLiteral, inputLiterals, XagBuilder, type Xag } from "../xag";
import { symmetricGroups, type Columns } from "./counters";
import { decomposeIntoBlocks } from "./decomposition";
import { byPolynomial } from "./polynomial";
import { climbRecipes, type Plan } from "./recipes";
import { weightedSum } from "./weighted-sum";

/** A way to a first circuit. It may give up, by `undefined` or by `OutOfSteps`. */
export interface Construction {
  readonly name: string;
  build(context: Context): Xag | undefined;
}

/** Of a block's steps, this much goes to its recipe and the rest to annealing. */
const RECIPE_SHARE = 0.3;
const FITTING_SHARE = 0.5;

function eachApart(literals: readonly number[]): Columns[] {
  return literals.map((literal) => [[literal]]);
}

/** `planFor` gets the inputs in a good order for a decision diagram. */
function expansion(
  name: string,
  planFor: (order: number[], demands: Demands, context: Context) => Plan | undefined,
): Construction {
  const build = (context: Context): Xag | undefined => {
    const { problem, budget, random } = context;
    const { inputs } = problem.space;
    const tables = truthTablesOf(problem);
    if (!tables) return undefined;
    const order = new Set([
      ...(sharedDiagrams(problem)?.diagram.order.map(inputLiteral) ?? []),
      ...inputLiterals(inputs),
    ]);
    const plan = planFor([...order], demandsOf(problem)!, context);
    return plan && climbRecipes(tables, plan, budget, random);
  };
  return { name, build };
}

function overInputs(name: string, style: Omit<Plan, "sums">): Construction {
  return expansion(name, (order) => ({ ...style, sums: eachApart(order) }));
}

export const COUNTERS = expansion("counters of symmetric inputs", (order, demands) => {
  const groups = symmetricGroups(demands, order);
  return groups.length < order.length ? { sums: groups.map((group) => [group]), isDavio: true } : undefined;
});

const POLYNOMIAL: Construction = {
  name: "a polynomial",
  build({ problem, budget, random }) {
    const demands = demandsOf(problem);
    return demands && byPolynomial(demands, problem.space.inputs, budget, random);
  },
};

/** The inputs follow the sum's digits, to settle the points that it leaves open. */
const WEIGHTED_SUM = expansion("a weighted sum", (order, demands, context) => {
  const columns = weightedSum(demands, order.length, partOf(context, FITTING_SHARE).budget, context.random);
  return columns && { sums: [columns, ...eachApart(order)], isDavio: true };
});

/** Each block is small, so annealing it apart gets much further than annealing the whole. */
function byBlocks({ problem, options, budget, random }: Context): Xag | undefined {
  const { inputs } = problem.space;
  const blocks = truthTablesOf(problem) ? decomposeIntoBlocks(demandsOf(problem)!, inputs, budget, random) : [];
  if (blocks.length < 2) return undefined;
  const builder = new XagBuilder(inputs);
  const literals = inputLiterals(inputs);
  let outputs: number[] = [];
  let weightLeft = blocks.reduce((sum, { signals }) => sum + signals.length ** 2 + 1, 0);
  for (const { signals, demands } of blocks) {
    const share = budget.slice((budget.remaining * (signals.length ** 2 + 1)) / weightLeft);
    weightLeft -= signals.length ** 2 + 1;
    const tables = tablesFor(demands, signals.length);
    const plan = { sums: eachApart(inputLiterals(signals.length)), isDavio: random.below(2) === 0 };
    const first = climbRecipes(tables, plan, share.slice(RECIPE_SHARE * share.remaining), random);
    if (!first) return undefined;
    const annealer = new Annealer(first, tableGround(tables), options.objective, random);
    annealer.run(scheduleFor(gateCount(first), random), share);
    outputs = builder.append(
      annealer.best,
      signals.map((signal) => literals[signal]),
    );
    literals.push(...outputs);
  }
  return builder.build(outputs);
}

/** Those that need a truth table, the most promising first. */
export const STRUCTURES: readonly Construction[] = [
  COUNTERS,
  POLYNOMIAL,
  { name: "blocks", build: byBlocks },
  WEIGHTED_SUM,
  overInputs("Davio expansions", { isDavio: true }),
  overInputs("Shannon expansions", {}),
  overInputs("Davio expansions of mixed inputs", { isDavio: true, isLinear: true }),
  overInputs("Shannon expansions of mixed inputs", { isLinear: true }),
];

/** The starts of the search for literals, gate for gate. They serve at any width. */
export function formulaStarts(given: Options): Construction[] {
  const options = { ...given, objective: "literals" } as const;
  return anfStrategy.starts(options).map(({ name, build }) => ({
    name,
    build(context) {
      const form = build({ ...context, options, report() {} })?.form;
      return form?.kind === "equations" ? xagOf(form.network, form.space.inputs) : undefined;
    },
  }));
}
