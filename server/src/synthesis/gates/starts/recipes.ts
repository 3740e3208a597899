import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { perturbedOrder } from "../../core/diagrams";
import type { TruthTables } from "../truth-tables";
import { gateCount, XagBuilder, type Xag } from "../xag";
import { addColumns, type Columns } from "./counters";
import { SplittingBuilder } from "./expansion";

/** What a recipe costs beside its gates. */
const RECIPE_STEPS = 20;
/** The climb ends after this many recipes in a row, for each signal and output, that gain nothing. */
const PATIENCE = 25;

/** How to build a function by expansion. */
interface Recipe {
  /** The signals, from the top. */
  readonly order: readonly number[];
  /** For each signal: 0 and 1 for Shannon's expansion, 2 and 3 for Davio's. The odd ones begin with the other half. */
  readonly kinds: readonly number[];
  /** A linear change of the signals: in turn, the first of each pair is XORed with the second. */
  readonly mixes: readonly (readonly [number, number])[];
  readonly outputs: readonly number[];
  /** Whether an output is built as its XOR with the one before. */
  readonly follows: readonly boolean[];
}

export interface Plan {
  /** Their digits are the signals, the highest first. Together they must decide the outputs. */
  readonly sums: readonly Columns[];
  readonly isLinear?: boolean;
  readonly isDavio?: boolean;
}

/** The smallest graph that a climb through recipes finds within the budget, if any. */
export function climbRecipes(tables: TruthTables, plan: Plan, budget: Budget, random: Random): Xag | undefined {
  const scratch = new XagBuilder(tables.inputs.length / tables.words);
  const signals = plan.sums.flatMap((columns) => addColumns(scratch, columns)).length;
  const outputs = [...Array(tables.cares.length / tables.words).keys()];
  const order = [...Array(signals).keys()];
  const kinds = order.map(() => (plan.isDavio ? 2 : 0));
  let recipe: Recipe = { order, kinds, mixes: [], outputs, follows: outputs.map(() => false) };
  let best: Xag | undefined;
  unlessOutOfSteps(() => {
    const patience = 1 + PATIENCE * (signals + outputs.length);
    for (let trial = recipe, idle = 0; idle++ < patience; trial = varied(recipe, plan, random)) {
      const xag = cook(trial, plan.sums, tables, budget);
      if (best && gateCount(xag) > gateCount(best)) continue;
      if (best && gateCount(xag) < gateCount(best)) idle = 0;
      [recipe, best] = [trial, xag];
    }
  });
  return best;
}

function cook(recipe: Recipe, sums: Plan["sums"], tables: TruthTables, budget: Budget): Xag {
  const expansion = new SplittingBuilder(tables.inputs.length / tables.words, tables, budget);
  budget.charge(RECIPE_STEPS);
  const signals = sums.flatMap((columns) => addColumns(expansion, columns).reverse());
  for (const [changed, other] of recipe.mixes) signals[changed] = expansion.xor(signals[changed], signals[other]);
  const splits = recipe.order.map((at) => ({
    literal: signals[at] ^ (recipe.kinds[at] & 1),
    isDavio: recipe.kinds[at] > 1,
  }));
  const literals = new Array<number>(recipe.outputs.length);
  let previous = 0;
  for (const output of recipe.outputs) {
    previous = literals[output] = expansion.output(output, splits, recipe.follows[output] ? previous : 0);
  }
  return expansion.build(literals);
}

function varied(recipe: Recipe, { isLinear }: Plan, random: Random): Recipe {
  const { order, kinds, mixes, outputs, follows } = recipe;
  if (order.length === 0 || outputs.length === 0) return recipe;
  const draw = random.below(isLinear ? 14 : 8);
  if (draw < 4 || order.length < 2) return { ...recipe, order: perturbedOrder(order, 1, random) };
  if (draw < 6) return { ...recipe, kinds: kinds.with(random.pick(order), random.below(4)) };
  if (draw < 7) return { ...recipe, outputs: perturbedOrder(outputs, 1, random) };
  if (draw < 8) return { ...recipe, follows: follows.with(random.pick(outputs), random.below(2) === 0) };
  if (draw < 9) return { ...recipe, mixes: mixes.toSpliced(random.below(mixes.length + 1), 1) };
  const [changed, other] = random.shuffle([...order]);
  return { ...recipe, mixes: [...mixes, [changed, other]] };
}
