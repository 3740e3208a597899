import type { ThreeLevelForm } from "../../../logic/form";
import { invertG1, invertG2, type Gate } from "../../../logic/gate";
import type { Random } from "../../../logic/random";
import { firstBit, valueCount } from "../../../logic/space";
import { secondTermsUnder } from "../rules";
import { doubleSums, equivalentGates, outputOf, productCount, replaceOutput, swapSums } from "../transform";
import type { SearchState } from "./state";

/** Damages a right state so that its repair can end somewhere new. */
interface Kick {
  readonly name: string;
  readonly share: number;
  apply(state: SearchState, random: Random): void;
}

const KICKS: readonly Kick[] = [
  { name: "walk on", share: 10, apply: () => undefined },
  {
    name: "rebuild an output under any gate",
    share: 30,
    apply(state, random) {
      rebuild(state, random.below(state.space.outputs), random.pick(state.rules.gates));
    },
  },
  {
    name: "rebuild a sum as its complement",
    share: 30,
    apply(state, random) {
      const column = random.below(2 * state.space.outputs);
      const gate = (column & 1 ? invertG2 : invertG1)(state.cells.gates[column >> 1]);
      state.clearColumn(column);
      const holdsSecond = state.terms[column | 1] <= secondTermsUnder(state.rules, gate);
      if (state.rules.gates.includes(gate) && holdsSecond) state.cells.setGate(column >> 1, gate);
    },
  },
  { name: "swap an output's sums", share: 15, apply: (state, random) => reshape(state, random, swapSums) },
  {
    name: "double a lone sum",
    share: 15,
    apply: (state, random) =>
      reshape(state, random, (part) => {
        const lone = part.g1.count > 0 ? part : swapSums(part);
        return lone.g2.count === 0 ? doubleSums(lone) : part;
      }),
  },
  {
    name: "rebuild many outputs under one gate",
    share: 5,
    apply(state, random) {
      const gate = random.pick(state.rules.gates);
      for (let output = 0; output < state.space.outputs; output++)
        if (random.below(2) === 0) rebuild(state, output, gate);
    },
  },
  {
    name: "clear half of the inputs",
    share: 20,
    apply(state, random) {
      const input = random.below(state.space.inputs);
      const bit = firstBit(state.space, input) + random.below(valueCount(state.space, input));
      for (const slot of state.liveSlots()) {
        if (!state.allows(slot, bit) && random.below(4) > 0) state.removeCube(slot);
      }
    },
  },
];

/** Puts another form in the place of one output's, if the rules and the state have room for it. */
function reshape(state: SearchState, random: Random, change: (part: ThreeLevelForm) => ThreeLevelForm): void {
  const { rules, capacity, space } = state;
  const form = state.snapshot();
  const output = random.below(space.outputs);
  const part = change(outputOf(form, output));
  const fits =
    productCount(form) + productCount(part) < capacity && part.g2.count <= secondTermsUnder(rules, part.gates[0]);
  if (fits && rules.gates.includes(part.gates[0])) state.load(replaceOutput(form, output, part));
}

function rebuild(state: SearchState, output: number, gate: Gate): void {
  state.clearColumn(2 * output);
  state.clearColumn(2 * output + 1);
  state.cells.setGate(output, gate);
}

export function kick(state: SearchState, random: Random): void {
  let draw = random.below(KICKS.reduce((sum, { share }) => sum + share, 0));
  KICKS.find(({ share }) => (draw -= share) < 0)?.apply(state, random);
}

/** An output with an empty sum can take several gates at no cost, and each opens other moves. */
export function shuffleIdleGates(state: SearchState, random: Random): void {
  const { cells, terms, rules } = state;
  for (let output = 0; output < state.space.outputs; output++) {
    const gates = equivalentGates(rules, cells.gates[output], terms[2 * output], terms[2 * output + 1]);
    if (gates.length > 1) cells.setGate(output, random.pick(gates));
  }
}
