import { unlessOutOfSteps } from "../../../logic/budget";
import { coverLiterals } from "../../../logic/cost";
import type { ThreeLevelForm } from "../../../logic/form";
import { isBinary } from "../../../logic/space";
import { diagramsOf } from "../../core/diagrams";
import { listedSum } from "../../core/listed";
import { selectSets, type Sets } from "../../core/sets";
import { withBudget, type Context } from "../../core/strategy";
import { compactSets, rowsOf } from "../../two-level/covers";
import { isRaw } from "../../two-level/minterms/tables";
import { rulesFor } from "../rules";
import { iteratedSearch, type InitialForm } from "../search/iterated-search";
import { fromTwoLevel, joinOutputs, outputOf, productCount, tidy } from "../transform";
import { multiplyCommonFactors } from "./common-factors";
import { guessDenseSums } from "./dense-sums";
import { probeSums } from "./probed-sums";
import { guessSparseSums } from "./sparse-sums";

/** A smaller output hides little, and local search sees through it. */
const FEWEST_PRODUCTS = 20;
/** From this many products, an output is worth probing, and what is found there should be handed over at once. */
export const LONG_OUTPUT = 250;
/** A guess with more cubes is more likely noise than structure. */
const MOST_CUBES = 80;
/** Products this short overlap enough to mislead a poll, and are large enough to be fitted to random points. */
const ROUGH_LITERALS = 6.5;
/** More guesses, and attempts at them, miss less often and leave fewer steps for the repair. */
const DENSE_GUESSES = 12;
const DENSE_ATTEMPTS = 60;
/** For an only output, or a long one. A short one among many gains more from sharing, and gets far fewer. */
const STEPS_PER_PRODUCT = 10_000;
/** From this many rows an output, a file may be flattened sums, and its two-level cover takes as long as probing. */
const FLATTENED_ROWS = 2000;
/** Sums with more than this share of the rows may still lose to other constructions. */
const DECISIVE_SHARE = 0.05;

export type Guesser = (context: Context, target: Sets, output: number) => InitialForm | undefined;

/** Looks in each large output for two small sums whose XOR or AND it is. `undefined` if no output gains on `fallback`. */
export function uncoverHiddenSums(
  guess: Guesser,
  context: Context,
  fallback: ThreeLevelForm,
  whole = compactSets(context.problem),
): ThreeLevelForm | undefined {
  const { problem, options, budget, random } = context;

  const parts = fallback.gates.map((_, output) => outputOf(fallback, output));
  const large = [...parts.keys()].filter((output) => productCount(parts[output]) >= FEWEST_PRODUCTS);
  const stepsFor = (products: number): number =>
    (STEPS_PER_PRODUCT * products) / (products < LONG_OUTPUT ? parts.length ** 2 : 1);
  const gains = large.filter((output, rank) => {
    const own = withBudget(
      context,
      Math.min(budget.remaining / (large.length - rank), stepsFor(productCount(parts[output]))),
    );
    const target = selectSets(whole, [output]);
    const initial = unlessOutOfSteps(() => guess(own, target, output));
    if (!initial) return false;
    const found =
      initial.isRight && productCount(parts[output]) >= LONG_OUTPUT
        ? initial.form
        : iteratedSearch(target, rulesFor(options), initial, { budget: own.budget, random }).form;
    if (!found || productCount(found) >= productCount(parts[output])) return false;
    parts[output] = found;
    return true;
  });
  return gains.length > 0 ? joinOutputs(problem.space, parts) : undefined;
}

/** Probes a very long file's own rows, with no two-level cover. `undefined` unless the sums are far shorter. */
export function probeFlattened(context: Context): ThreeLevelForm | undefined {
  const { problem } = context;
  const { specification, space } = problem;
  const listed = listedSum(problem);
  if (!listed || listed.cover.count < FLATTENED_ROWS * space.outputs || listed.inverted.includes(true))
    return undefined;
  if (specification.kind === "table" && specification.unlisted !== "off") return undefined;
  if (isRaw(rowsOf(problem, listed.inverted))) return undefined;
  const rows = { on: listed.cover, dontCare: problem.dontCare() };
  const form = uncoverHiddenSums(probingGuesser, context, fromTwoLevel(listed), rows);
  return form && productCount(form) < DECISIVE_SHARE * listed.cover.count ? tidy(form) : undefined;
}

export const sparseGuesser: Guesser = ({ random, budget }, target) => {
  const form = guessSparseSums(target, Math.min(MOST_CUBES, target.on.count) - 1, random, budget);
  return form && guessOf(form);
};

function guessOf(form: ThreeLevelForm): InitialForm {
  const isRough = coverLiterals(form.g1) + coverLiterals(form.g2) <= ROUGH_LITERALS * productCount(form);
  return { form, isRight: false, mostCubes: 2 * MOST_CUBES, roughGuesses: isRough ? [form] : undefined };
}

export const probingGuesser: Guesser = ({ options, random, budget }, { on }) => {
  if (!isBinary(on.space) || on.count < LONG_OUTPUT) return undefined;
  const form = probeSums(on, rulesFor(options).gates, MOST_CUBES, random, budget);
  return form && { ...guessOf(form), isBrief: true };
};

export const factorGuesser: Guesser = ({ random, budget }, target) => {
  const form = multiplyCommonFactors(target, random, budget);
  return form && productCount(form) < target.on.count ? { form, isRight: true } : undefined;
};

export const denseGuesser: Guesser = ({ problem, random, budget }, { on: { space } }, output) => {
  if (!isBinary(space)) return undefined;
  const { diagram, on, off } = diagramsOf(problem, budget.slice(budget.remaining / 2));
  const edge = diagram.between(on[output], off[output]);
  const guesses: ThreeLevelForm[] = [];
  unlessOutOfSteps(() => {
    for (let attempt = 0; attempt < DENSE_ATTEMPTS && guesses.length < DENSE_GUESSES; attempt++) {
      const guess = guessDenseSums(diagram, edge, space, random);
      if (guess) guesses.push(guess);
    }
  });
  return guesses.length > 0
    ? { form: guesses[0], isRight: false, roughGuesses: guesses, mostCubes: MOST_CUBES }
    : undefined;
};
