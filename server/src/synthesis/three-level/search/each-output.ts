import type { ThreeLevelForm } from "../../../logic/form";
import { selectSets, type Sets } from "../../core/sets";
import type { Rules } from "../rules";
import { joinOutputs, outputOf, productCount } from "../transform";
import { iteratedSearch, type Checkpoint, type SearchContext } from "./iterated-search";

/** Searches on each output of a right form alone, with a share of the budget that follows its size. */
export function searchEachOutput(
  target: Sets,
  rules: Rules,
  form: ThreeLevelForm,
  checkpoints: readonly (Checkpoint | undefined)[],
  { budget, random }: SearchContext,
): { form: ThreeLevelForm; checkpoints: (Checkpoint | undefined)[] } {
  const parts = form.gates.map((_, output) => outputOf(form, output));
  const nextCheckpoints = [...checkpoints];
  // A single product has nothing to gain.
  const effortFor = (part: ThreeLevelForm): number => (productCount(part) > 1 ? productCount(part) : 0);
  let effortLeft = parts.reduce((sum, part) => sum + effortFor(part), 0);
  for (const output of random.shuffle([...parts.keys()])) {
    const effort = effortFor(parts[output]);
    budget.spend(20 + ((target.on.count + (target.off?.count ?? 0) + (target.dontCare?.count ?? 0)) >> 4));
    if (effort === 0) continue;
    const share = budget.slice((budget.remaining * effort) / effortLeft);
    effortLeft -= effort;
    const initial = { form: parts[output], isRight: true, checkpoint: checkpoints[output] };
    const result = iteratedSearch(selectSets(target, [output]), { ...rules, sharedArray: false }, initial, {
      budget: share,
      random,
    });
    parts[output] = result.form ?? parts[output];
    nextCheckpoints[output] = result.checkpoint;
  }
  return { form: joinOutputs(form.space, parts), checkpoints: nextCheckpoints };
}
