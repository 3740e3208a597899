import { unlessOutOfSteps } from "../../logic/budget";
import type { Cover } from "../../logic/cover";
import { asForm, type Design } from "../../logic/design";
import { Refusal } from "../../logic/limits";
import { findCounterexample } from "../../logic/proof/prove";
import { Problem } from "../../synthesis/core/problem";
import { finishedCover } from "../../synthesis/two-level/finished-cover";

/** A sum for every output, or for every complement: the file's own rows if they are one, or else a minimized cover. */
export function provedSum({ specification }: Design, isComplement: boolean): Cover {
  const given = asForm(specification);
  if (given.kind === "sop" && given.inverted.every((flag) => flag === isComplement)) return given.cover;
  const problem = new Problem(specification);
  const inverted = problem.everyOutput(isComplement);
  const cover = unlessOutOfSteps(() => finishedCover(problem, inverted, () => {}).cover);
  if (!cover) throw new Refusal("This function has too many clauses to list. The export equations would serve.");
  if (findCounterexample(specification, { kind: "sop", space: cover.space, cover, inverted }))
    throw new Refusal("The clauses FAILED THEIR PROOF and were thrown away. This is a fault in Trilevel.");
  return cover;
}
