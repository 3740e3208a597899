import { Budget, unlessOutOfSteps } from "../../logic/budget";
import type { EquationsForm } from "../../logic/form";
import { cheapest } from "../core/cost";
import { countsGates, type Options } from "../core/options";
import { withBudget, type Candidate, type Context, type Start, type Strategy } from "../core/strategy";
import { anfStrategy } from "../reed-muller/anf/strategy";
import { partOf } from "../reed-muller/stages";
import { equationsOfXag, givenXag, xagOf } from "./equations";
import { anneal, scheduleFor } from "./improve";
import { COUNTERS, formulaStarts, STRUCTURES, type Construction } from "./starts/schedule";
import type { Patterns } from "./truth-tables";
import { gateCount, type Xag } from "./xag";

/** Longer starts are ranked more fairly, and leave less to improve the best. */
const START_STEPS = 350_000;
/** The annealing goes on from where it stood, unless that is further above the best than a gate and this share. */
const SLACK = 0.04;
/** For literals, one slice in this many goes to the search on formulas. */
const SLICES_PER_FORMULA_SEARCH = 4;
/** Of a start's steps, this much goes to its construction. */
const CONSTRUCTION_SHARE = 0.35;
const SKETCH = { counterSteps: 10_000, annealingSteps: 20_000 };
/** A start of a tiny circuit settles in far fewer steps. */
const USEFUL_STEPS_PER_GATE = 5000;

/** Where the annealing stood, which may be a little above the candidate's form. */
interface Memory {
  readonly current: Xag;
  readonly sample?: Patterns;
}

function annealed(context: Context, start: Xag, sample?: Patterns): Candidate {
  const { problem, options, random } = context;
  const result = anneal(context, start, scheduleFor(gateCount(start), random), sample);
  const memory: Memory = { current: result.last, sample: result.sample };
  return { form: equationsOfXag(result.best, problem.space, countsGates(options)), memory };
}

function startFrom({ name, build }: Construction): Start {
  return {
    name,
    steps: START_STEPS,
    build(context) {
      const first = build(partOf(context, CONSTRUCTION_SHARE));
      return first && annealed(withBudget(context, USEFUL_STEPS_PER_GATE * gateCount(first)), first);
    },
  };
}

function sketchGates(context: Context): Candidate {
  const { problem, options } = context;
  const written = (xag: Xag | undefined): EquationsForm[] => (xag ? [equationsOfXag(xag, problem.space, true)] : []);
  const given = written(givenXag(problem.specification));
  given.forEach(context.report);
  const { form } = anfStrategy.sketch({ ...context, options: { ...options, objective: "literals" } });
  if (form.kind !== "equations") return { form };
  const own = (steps: number): Context => ({ ...context, budget: new Budget(steps) });
  const counters = written(unlessOutOfSteps(() => COUNTERS.build(own(SKETCH.counterSteps))));
  const first = cheapest([...given, ...counters, form], options);
  context.report(first);
  return improveGates({ form: first }, own(SKETCH.annealingSteps));
}

function improveGates(candidate: Candidate, context: Context): Candidate {
  const { form } = candidate;
  if (form.kind !== "equations") return candidate;
  const memory = candidate.memory as Memory | undefined;
  const best = xagOf(form.network, form.space.inputs);
  const isNear = memory && gateCount(memory.current) <= 1 + (1 + SLACK) * gateCount(best);
  const result = annealed(context, isNear ? memory.current : best, memory?.sample);
  return { ...result, form: cheapest([result.form, form], context.options) };
}

/** Depth, and trees with no intermediates, are left to the search on formulas. */
function anneals({ objective, sharing }: Options): boolean {
  return sharing && objective !== "depth";
}

/** The optimized ANF under every objective. For literals, annealing takes turns with the search on formulas. */
export const equationsStrategy: Strategy = {
  ...anfStrategy,
  sketch: (context) => (countsGates(context.options) ? sketchGates(context) : anfStrategy.sketch(context)),
  starts(options) {
    if (countsGates(options)) return [...STRUCTURES, ...formulaStarts(options)].map(startFrom);
    return [...anfStrategy.starts(options), ...(anneals(options) ? STRUCTURES.map(startFrom) : [])];
  },
  improve(candidate, context) {
    const { options, random } = context;
    const isGatesTurn = countsGates(options) || (anneals(options) && random.below(SLICES_PER_FORMULA_SEARCH) > 0);
    return isGatesTurn ? improveGates(candidate, context) : anfStrategy.improve!({ form: candidate.form }, context);
  },
};
