import { Budget, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import { plainSop, type ThreeLevelForm } from "../../logic/form";
import { cheapest } from "../core/cost";
import { sketchContext, sketchSteps } from "../core/sketching";
import { withBudget, type Context } from "../core/strategy";
import { twoLevelCover } from "../two-level/covers";
import { improveForm, type ThreeLevelCandidate } from "./improve";
import { rulesFor } from "./rules";
import { splitByCases } from "./starts/case-split";
import { decompose } from "./starts/decompose";
import { byDivision } from "./starts/division";
import { probeFlattened } from "./starts/hidden-sums";
import { phasedApart, phasedTwoLevel } from "./starts/two-level";
import { conform, fromTwoLevel, productCount, tidy } from "./transform";

export const FAMILIES = ["and-or-xor", "and-or-and"] as const;
export type Family = (typeof FAMILIES)[number];

// More steps for any of these bring the estimate closer to the search, and make it later.
const PHASING: Allowance = { base: 10_000, perProduct: 300, most: 150_000 };
const SPLITTING: Allowance = { base: 10_000, perProduct: 200, most: 90_000 };
const SEARCH: Allowance = { base: 5000, perPair: 300 };
const LEAST_SEARCH_STEPS = 60_000;
const CASE_SPLIT_STEPS = 15_000;
const DIVISION_STEPS = 20_000;
const PROBING_STEPS = 2_000_000;
/** Past this many products a short local search gains nothing, and a second decomposition takes its place. */
const MANY_PRODUCTS = 300;
/** Up to this many products, a short search can tell which of two starts is better. Each gets this share of the steps. */
const MOST_PRODUCTS_TO_RACE = 150;
const HEAT_SHARE = 0.3;

/** With every gate allowed, it is the better of the very sketches that the estimate makes for XOR and for AND. */
export function sketchThreeLevel(context: Context): ThreeLevelCandidate {
  const { options } = context;
  if (options.form !== "three-level" || options.macrocell || context.budget.remaining === Infinity)
    return sketchOneFamily(context);
  const given = givenForm(context);
  const forms = FAMILIES.flatMap((form) => {
    const own = { ...sketchContext(context.problem, { ...options, form }), report: context.report };
    const candidate = given ? unlessOutOfSteps(() => sketchOneFamily(own)) : sketchOneFamily(own);
    context.budget.spend(own.budget.spent);
    return candidate?.form ?? [];
  });
  return { form: cheapest(given ? [...forms, given] : forms, options) };
}

/** The file's own circuit, where it is already of the wanted kind. */
function givenForm({ problem: { specification }, options }: Context): ThreeLevelForm | undefined {
  return specification.kind === "three-level" && conform(specification, rulesFor(options)) ? specification : undefined;
}

/** A large cover gains much from the constructions, so they may overdraw the caller's budget. */
function sketchOneFamily(outer: Context): ThreeLevelCandidate {
  const context = { ...outer, budget: new Budget() };
  const form = construct(context, outer.budget.remaining === Infinity);
  const left = Math.max(LEAST_SEARCH_STEPS, sketchSteps(context.options.form) - context.budget.spent);
  const candidate = searchBriefly(form, withBudget(context, Math.min(left, stepsFor(SEARCH, productCount(form)))));
  outer.budget.spend(context.budget.spent);
  return candidate;
}

function construct(context: Context, isUnlimited: boolean): ThreeLevelForm {
  const { options, problem } = context;
  const attempt = (steps: number, build: (part: Context) => ThreeLevelForm | undefined): ThreeLevelForm | undefined =>
    unlessOutOfSteps(() => build(withBudget(context, steps)));
  const given = givenForm(context);
  // On a flattened XOR, the constructions below would outlast the default time, and gain next to nothing.
  const probed =
    options.form === "and-or-and" || options.macrocell ? undefined : attempt(PROBING_STEPS, probeFlattened);
  if (probed) {
    context.report(probed);
    return probed;
  }
  const cover = unlessOutOfSteps(() => twoLevelCover(problem));
  if (cover) context.report(fromTwoLevel(plainSop(cover)));
  const products = cover?.count ?? 0;
  const phasingSteps = isUnlimited && !given ? Infinity : stepsFor(PHASING, products);
  const twoLevel = (): ThreeLevelForm => phasedTwoLevel(withBudget(context, phasingSteps), "sketch");
  const first = given ? cheapest([given, unlessOutOfSteps(twoLevel) ?? given], options) : twoLevel();
  context.report(first);
  const splittingSteps = stepsFor(SPLITTING, products);
  const others = [
    attempt(splittingSteps, (part) => decompose(part, first)),
    products > MANY_PRODUCTS
      ? attempt(splittingSteps, (part) => decompose(part, phasedApart(withBudget(part, splittingSteps / 3))))
      : undefined,
    attempt(CASE_SPLIT_STEPS, splitByCases),
  ];
  return cheapest([first, ...others.filter((form) => form !== undefined)], options);
}

/** A division begins larger than a two-level cover, and often ends smaller, so the two race. */
function searchBriefly(form: ThreeLevelForm, context: Context): ThreeLevelCandidate {
  const { options, budget } = context;
  if (productCount(form) > MANY_PRODUCTS) return { form: tidy(form) };
  const mayRace = options.form === "and-or-and" && !options.macrocell && productCount(form) <= MOST_PRODUCTS_TO_RACE;
  const rival = mayRace ? unlessOutOfSteps(() => byDivision(withBudget(context, DIVISION_STEPS))) : undefined;
  if (!rival) return improveForm({ form }, context);
  const heatSteps = HEAT_SHARE * budget.remaining;
  const heats = [form, tidy(rival)].map((start) => improveForm({ form: start }, withBudget(context, heatSteps)));
  const forms = heats.map((heat) => heat.form);
  return improveForm(heats[forms.indexOf(cheapest(forms, options))], context);
}
