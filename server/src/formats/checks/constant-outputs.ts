import { lowestBit } from "../../logic/bits";
import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { selectOutputs, type Cover } from "../../logic/cover";
import { coverContains, universe } from "../../logic/cover-algebra/containment";
import type { Specification, Table } from "../../logic/design";
import { applyGate } from "../../logic/gate";
import { shareOfInputs } from "./products";

/** More finds more constant outputs, and slows the reading of every edit. */
const TAUTOLOGY_STEPS = 10_000;
const CUBES_COPIED_IN_A_STEP = 20;

/** For each output, the constant that serves for it, if the file shows one with little work. */
export function constantOutputs(specification: Specification): (boolean | "free" | undefined)[] {
  const budget = new Budget(TAUTOLOGY_STEPS);
  switch (specification.kind) {
    case "table":
      return tableConstants(specification, budget);
    case "sop":
      return constantSums(specification.cover, budget).map((sum, output) =>
        sum === undefined ? sum : sum !== specification.inverted[output],
      );
    case "esop":
      return sharesByOutput(specification.cover).map((share) => (share === undefined ? false : undefined));
    case "three-level": {
      const [g1, g2] = [specification.g1, specification.g2].map((cover) => constantSums(cover, budget));
      const possible = (sum: boolean | undefined): boolean[] => (sum === undefined ? [false, true] : [sum]);
      return specification.gates.map((gate, output) => {
        const values = possible(g1[output]).flatMap((first) =>
          possible(g2[output]).map((second) => applyGate(gate, first, second)),
        );
        return values.every((value) => value === values[0]) ? values[0] : undefined;
      });
    }
    case "equations":
      return specification.network.outputs.map((index) => {
        const node = specification.network.nodes[index];
        return node.op === "constant" ? node.value : undefined;
      });
  }
}

function tableConstants(
  { on, off, dontCare, unlisted, inverted }: Table,
  budget: Budget,
): (boolean | "free" | undefined)[] {
  // Where both sets are listed, an empty one decides, and no sum needs to be tried for a tautology.
  const listedBudget = unlisted === "dontCare" ? new Budget(0) : budget;
  const [ones, zeros, free] = [
    constantSums(on, listedBudget),
    constantSums(off, listedBudget),
    constantSums(dontCare, budget),
  ];
  return inverted.map((isInverted, output) => {
    const needsOne = unlisted === "on" ? zeros[output] !== true : ones[output] !== false;
    const needsZero = unlisted === "off" ? ones[output] !== true : zeros[output] !== false;
    if (free[output] || (!needsOne && !needsZero)) return "free";
    return needsOne && needsZero ? undefined : needsOne !== isInverted;
  });
}

function constantSums(cover: Cover, budget: Budget): (boolean | undefined)[] {
  return sharesByOutput(cover).map((share, output) => {
    if (share === undefined) return false;
    if (share < 1 - 1e-9 || budget.exhausted) return undefined;
    budget.spend(cover.count / CUBES_COPIED_IN_A_STEP);
    const sum = selectOutputs(cover, [output]);
    return unlessOutOfSteps(() => coverContains(sum, universe(sum.space), budget)) || undefined;
  });
}

/** For each output, the shares of its cubes added up; `undefined` if it has no cube. */
function sharesByOutput(cover: Cover): (number | undefined)[] {
  const { words, outputWord, outputs } = cover.space;
  const shares = new Float64Array(outputs);
  for (let cube = 0; cube < cover.count; cube++) {
    const share = Math.max(shareOfInputs(cover.space, cover.data, cube * words), 1e-300);
    for (let word = outputWord; word < words; word++) {
      for (let bits = cover.data[cube * words + word]; bits !== 0; bits &= bits - 1)
        shares[32 * (word - outputWord) + lowestBit(bits)] += share;
    }
  }
  return Array.from(shares, (share) => share || undefined);
}
