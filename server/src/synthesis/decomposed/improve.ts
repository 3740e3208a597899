import { unlessOutOfSteps, type Budget } from "../../logic/budget";
import { concatCovers, filterCover, mergeEqualProducts, type Cover } from "../../logic/cover";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { Meter } from "../../logic/cover-algebra/meter";
import type { EquationsForm, ThreeLevelForm } from "../../logic/form";
import { compareCosts, costOf } from "../core/cost";
import type { SetsWithOff } from "../core/sets";
import type { Candidate, Context } from "../core/strategy";
import { onAndOffSets } from "../papers/common/on-and-off-sets";
import { UNLIMITED, type Rules } from "../three-level/rules";
import { iteratedSearch, type Checkpoint } from "../three-level/search/iterated-search";
import { conform } from "../three-level/transform";
import { compactSets } from "../two-level/covers";
import { espressoLoop } from "../two-level/espresso";
import { missedBy } from "./remainder";
import { CORE_GATES, equationsOf, shapeOf, sizeOf, withWritableGates, type Decomposed } from "./shape";

export interface DecomposedCandidate extends Candidate {
  readonly form: EquationsForm;
  /** The checkpoint belongs to this very remainder. */
  readonly memory: Decomposed & { readonly checkpoint?: Checkpoint };
}

const RULES: Rules = { gates: CORE_GATES, sharedArray: true, secondTerms: UNLIMITED };
/** Shorter sessions try more remainders, and search the core less deeply under each. */
const SESSION_STEPS = 150_000;
/** For each cube, to write a shape as equations and cost them. */
const WRITING_STEPS = 10;
/** The part of a session that is kept for settling the remainder. */
const TRIM_SHARE = 0.1;

export function candidateOf(shape: Decomposed, checkpoint?: Checkpoint): DecomposedCandidate {
  return { form: equationsOf(shape), memory: { core: shape.core, remainder: shape.remainder, checkpoint } };
}

/**
 * Sessions of the three-level search on the core, in which the remainder's points are free. Between sessions,
 * products move into the remainder or out of it.
 */
export function improveShape(start: DecomposedCandidate, context: Context): DecomposedCandidate {
  const { problem, options, budget } = context;
  let best = start;
  unlessOutOfSteps(() => {
    const sets = onAndOffSets(problem, budget);
    const sessions = Math.max(1, Math.round(budget.remaining / SESSION_STEPS));
    for (let left = sessions; left > 0; left--) {
      budget.spend(WRITING_STEPS * sizeOf(best.memory));
      const next = unlessOutOfSteps(() => session(best, sets, context, budget.slice(budget.remaining / left)));
      if (!next || compareCosts(costOf(next.form, options), costOf(best.form, options)) > 0) continue;
      best = next;
      context.report(best.form);
    }
  });
  return best;
}

function session(
  { memory }: DecomposedCandidate,
  sets: SetsWithOff,
  context: Context,
  budget: Budget,
): DecomposedCandidate | undefined {
  const { problem, random } = context;
  const form = conform(memory.core, RULES);
  if (!form) return undefined;
  const move = memory.checkpoint
    ? random.pick(["stay", "grow", memory.remainder.count > 0 ? "shrink" : "stay"])
    : "stay";
  const chance = 1 + random.below(3);
  const some = (cover: Cover): Cover => filterCover(cover, () => random.below(4) < chance);
  let { remainder } = memory;
  if (move === "grow") remainder = mergeEqualProducts(concatCovers(remainder, some(implicantsOf(form, sets, budget))));
  if (move === "shrink") remainder = some(remainder);

  const target = compactSets(problem);
  const found = iteratedSearch(
    { ...target, dontCare: target.dontCare ? concatCovers(target.dontCare, remainder) : remainder },
    RULES,
    { form, isRight: move !== "shrink", checkpoint: move === "stay" ? memory.checkpoint : undefined },
    { budget: budget.slice(budget.remaining * (1 - TRIM_SHARE)), random },
  );
  if (!found.form) return undefined;
  const core = withWritableGates(found.form, budget);
  const trim = (): Cover => espressoLoop({ on: missedBy(core, sets.on, budget), off: sets.off }, budget, remainder);
  const trimmed = remainder.count > 0 ? unlessOutOfSteps(trim) : undefined;
  if (trimmed && trimmed.count < remainder.count) return candidateOf(shapeOf(core, trimmed), { rounds: 0 });
  return candidateOf(shapeOf(core, remainder), found.checkpoint);
}

/** The core's products, each feeding the outputs at which it has no OFF point. */
function implicantsOf({ g1, g2, space }: ThreeLevelForm, { off }: SetsWithOff, budget: Budget): Cover {
  const products = mergeEqualProducts(concatCovers(g1, g2));
  const { words, outputWord } = space;
  const index = new CubeIndex(off, new Meter(budget));
  return filterCover(products, (row) => {
    const at = row * words;
    for (const other of index.found.subarray(0, index.findMeeting(products.data, at))) {
      for (let word = outputWord; word < words; word++) products.data[at + word] &= ~off.data[other * words + word];
    }
    return products.data.subarray(at + outputWord, at + words).some(Boolean);
  });
}
