import { stepsFor, unlessOutOfSteps, type Allowance } from "../../../logic/budget";
import { measure } from "../../../logic/cost";
import { plainSop, type ThreeLevelForm } from "../../../logic/form";
import { costOf } from "../../core/cost";
import type { Options } from "../../core/options";
import { withBudget, type Context, type Start } from "../../core/strategy";
import { andOrAnd } from "../../papers/and-or-and/and-or-and";
import { aoxminMv } from "../../papers/aoxmin-mv/aoxmin-mv";
import { esopStrategy } from "../../reed-muller/esop/strategy";
import { compactSets, twoLevelCover } from "../../two-level/covers";
import { improveForm, repairGuess, type ThreeLevelCandidate } from "../improve";
import { rulesFor } from "../rules";
import { searchEachOutput } from "../search/each-output";
import { blankForm, conform, doubleSums, productCount, tidy } from "../transform";
import { splitByCases } from "./case-split";
import { decompose } from "./decompose";
import { byDivision } from "./division";
import { splitEsop } from "./esop-split";
import {
  denseGuesser,
  factorGuesser,
  LONG_OUTPUT,
  probingGuesser,
  sparseGuesser,
  uncoverHiddenSums,
} from "./hidden-sums";
import { recastAsXor } from "./recast";
import { phasedApart, phasedTwoLevel, plainCover } from "./two-level";

/** A small function needs only a part of a start's steps, and should not wait for the rest. */
const IN_PROPORTION: Allowance = { base: 5000, perPair: 50 };
/** What the first stage of a start in two stages gets. The rest is for local search. */
const FIRST_STAGE_STEPS = 100_000;
/** What is kept back for the complements that turn AND gates into XOR. */
const RECAST_STEPS = 50_000;
/** Every poll of the function reads its whole cover, so a long cover needs more steps. */
const POLLING_STEPS = { least: 300_000, perProduct: 400 };

interface Construction {
  readonly name: string;
  readonly steps: number;
  /** The family of gates that it builds. */
  readonly needs?: "xor" | "and";
  build(context: Context): ThreeLevelForm | undefined;
}

/** A start's own cost says little: a wasteful one often ends lowest. So each gets spells of local search at once. */
const SPELL: Allowance = { base: 3000, perPair: 40, most: 80_000 };
const MOST_SPELLS = 5;
/** They end when this many more like the last would leave the start this far above the best form. */
const OUTLOOK = { spells: 3, margin: 1.1 };
/** A start with this many times the two-level products is not worth that. */
const HOPELESS = 3;

const SPARSE_SUMS: Construction = {
  name: "sparse sums",
  steps: 4_000_000,
  needs: "xor",
  build: (context) => uncoverHiddenSums(sparseGuesser, forPolling(context), plainCover(context)),
};

const DENSE_SUMS: Construction = {
  name: "dense sums",
  steps: 800_000,
  needs: "xor",
  build: (context) => uncoverHiddenSums(denseGuesser, context, plainCover(context)),
};

const PROBED_SUMS: Construction = {
  name: "probed sums",
  steps: 4_000_000,
  build: (context) => uncoverHiddenSums(probingGuesser, forPolling(context), plainCover(context)),
};

const COMMON_FACTORS: Construction = {
  name: "common factors",
  steps: 6_000_000,
  needs: "and",
  build: (context) => uncoverHiddenSums(factorGuesser, forPolling(context), plainCover(context)),
};

const DECOMPOSITION: Construction = {
  name: "decomposition",
  steps: 500_000,
  build: (context) => decompose(context, phasedApart(context)),
};

const OUTPUT_PHASES: Construction = {
  name: "output phases",
  steps: 300_000,
  build: (context) => phasedTwoLevel(context, "full"),
};

const CONSTRUCTIONS: readonly Construction[] = [
  // Factors are found far sooner than probing gives up, unless the sums are long too.
  onlyIfLong({ ...COMMON_FACTORS, name: "few common factors", steps: 150_000 }),
  PROBED_SUMS,
  onlyIfLong(COMMON_FACTORS),
  DECOMPOSITION,
  onlyIfLong(PROBED_SUMS),
  { name: "doubled sum", steps: 0, needs: "and", build: (context) => doubleSums(plainCover(context)) },
  OUTPUT_PHASES,
  { name: "case split", steps: 60_000, build: splitByCases },
  { name: "two levels", steps: 0, build: (context) => plainCover(context) },
  COMMON_FACTORS,
  { name: "division", steps: 150_000, needs: "and", build: byDivision },
  { name: "complement", steps: 0, build: (context) => plainCover(context, true) },
  { name: "each output alone", steps: 400_000, build: eachOutputAlone },
  { name: "doubled complement", steps: 0, needs: "and", build: (context) => doubleSums(plainCover(context, true)) },
  { name: "recast AND", steps: 350_000, needs: "xor", build: fromAndGates },
  { name: "split ESOP", steps: 300_000, needs: "xor", build: fromEsop },
  { name: "close pairs", steps: 300_000, needs: "and", build: (context) => andOrAnd(inProportion(context), false) },
  SPARSE_SUMS,
  DENSE_SUMS,
  ...[PROBED_SUMS, SPARSE_SUMS, DENSE_SUMS].map(onlyIfLong),
  { name: "AOXMIN-MV", steps: 300_000, needs: "xor", build: (context) => aoxminMv(inProportion(context), true) },
  { name: "from nothing", steps: 200_000, build: fromNothing },
  { name: "all pairs", steps: 300_000, needs: "and", build: (context) => andOrAnd(inProportion(context), true) },
];

export function startsFor({ form, macrocell }: Options): Start[] {
  // The starts for one family of gates give a g2 of any size, which no macrocell holds.
  const allows = { xor: !macrocell && form !== "and-or-and", and: !macrocell && form !== "and-or-xor" };
  const allowed = CONSTRUCTIONS.filter(({ needs }) => !needs || allows[needs]);
  // Under AND alone, a search with steps for only one of these two ends lower from the phases.
  if (form === "and-or-and") {
    const [first, second] = [DECOMPOSITION, OUTPUT_PHASES].map((construction) => allowed.indexOf(construction));
    [allowed[first], allowed[second]] = [OUTPUT_PHASES, DECOMPOSITION];
  }
  return allowed.map(({ name, steps, build }) => ({
    name,
    steps: steps + MOST_SPELLS * SPELL.most!,
    build(context, toBeat = Infinity) {
      const built = build(withBudget(context, steps));
      if (!built) return undefined;
      const candidate = { form: tidy(built) };
      context.report(candidate.form);
      if (productCount(built) > HOPELESS * twoLevelCover(context.problem).count) return candidate;
      return searchWhilePromising(candidate, context, toBeat);
    },
  }));
}

function searchWhilePromising(first: ThreeLevelCandidate, context: Context, toBeat: number): ThreeLevelCandidate {
  const sizeOf = ({ form }: ThreeLevelCandidate): number => costOf(form, context.options)[0];
  let candidate = first;
  for (let spell = 0, idle = 0; spell < MOST_SPELLS && idle < 2 && !context.budget.exhausted; spell++) {
    const before = sizeOf(candidate);
    candidate = improveForm(candidate, withBudget(context, stepsFor(SPELL, productCount(first.form))));
    const gain = before - sizeOf(candidate);
    idle = gain > 0 ? 0 : idle + 1;
    if (spell > 0 && sizeOf(candidate) - OUTLOOK.spells * gain > OUTLOOK.margin * toBeat) break;
  }
  return candidate;
}

function inProportion(context: Context): Context {
  return withBudget(context, stepsFor(IN_PROPORTION, twoLevelCover(context.problem).count));
}

/** For one output of very many products nothing else comes near a hit, so these go first, or get further tries. */
function onlyIfLong(construction: Construction): Construction {
  const isLong = ({ problem }: Context): boolean =>
    measure(plainSop(twoLevelCover(problem))).terms.some((count) => count >= LONG_OUTPUT);
  return {
    ...construction,
    name: `${construction.name}, of a long output`,
    build: (context) => (isLong(context) ? construction.build(context) : undefined),
  };
}

function forPolling(context: Context): Context {
  return withBudget(
    context,
    Math.max(POLLING_STEPS.least, POLLING_STEPS.perProduct * twoLevelCover(context.problem).count),
  );
}

function eachOutputAlone(context: Context): ThreeLevelForm | undefined {
  if (context.problem.space.outputs === 1) return undefined;
  const rules = rulesFor(context.options);
  const plain = phasedApart(context);
  const form = conform(
    unlessOutOfSteps(() => decompose(withBudget(context, FIRST_STAGE_STEPS), plain)) ?? plain,
    rules,
  );
  const { budget, random } = inProportion(context);
  return form && searchEachOutput(compactSets(context.problem), rules, form, [], { budget, random }).form;
}

function fromNothing(context: Context): ThreeLevelForm | undefined {
  const { problem, options, random } = context;
  const gates = new Array<number>(problem.space.outputs).fill(random.pick(rulesFor(options).gates.slice(0, 4)));
  return repairGuess(blankForm(problem.space, gates), inProportion(context));
}

function fromAndGates(context: Context): ThreeLevelForm | undefined {
  const { options, budget } = context;
  if (options.form !== "and-or-xor") return undefined;
  const plain = phasedApart(context);
  const underAnd = { ...inProportion(context), options: { ...options, form: "and-or-and" }, report() {} } as const;
  const { form } = improveForm({ form: plain }, withBudget(underAnd, budget.remaining - RECAST_STEPS));
  return recastAsXor(form, plain, rulesFor(options), budget);
}

function fromEsop(context: Context): ThreeLevelForm | undefined {
  const options = { ...context.options, form: "esop" } as const;
  const { form } = esopStrategy.sketch({ ...withBudget(context, FIRST_STAGE_STEPS), options, report: () => undefined });
  if (form.kind !== "esop" || form.cover.count > twoLevelCover(context.problem).count) return undefined;
  return repairGuess(splitEsop(form.cover, context.random, context.budget), inProportion(context));
}
