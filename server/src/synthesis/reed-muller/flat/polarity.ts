import { lowestBit, popCount, setBit } from "../../../logic/bits";
import { unlessOutOfSteps } from "../../../logic/budget";
import { compareCosts, type Cost } from "../../core/cost";
import { expansionCost, type Expansion } from "../../core/expansion";
import type { Context } from "../../core/strategy";

export function negateInputs(expansion: Expansion, inputs: readonly number[]): Expansion {
  const { polynomials } = expansion;
  const negated = [...expansion.negated];
  let { roots } = expansion;
  for (const input of inputs) {
    negated[input] = !negated[input];
    roots = roots.map((root) => polynomials.negateInput(root, input));
  }
  return { polynomials, roots, negated };
}

/** Changes one polarity at a time while that pays, then does so again after each of `kicks` random changes. */
export function descendPolarities(start: Expansion, context: Context, steps: number, kicks: number): Expansion {
  const { random } = context;
  const { perOutput } = context.options;
  const { polynomials } = start;
  const { budget } = polynomials;
  polynomials.budget = budget.slice(steps);
  const inputs = [...polynomials.order];
  let best = { expansion: start, cost: expansionCost(start, perOutput) };
  const descend = (expansion: Expansion): void => {
    let cost = expansionCost(expansion, perOutput);
    random.shuffle(inputs);
    for (let turn = 0, failures = 0; failures < inputs.length; turn++) {
      const next = negateInputs(expansion, [inputs[turn % inputs.length]]);
      const nextCost = expansionCost(next, perOutput);
      polynomials.budget.charge(1 + start.roots.length / 8 + inputs.length / 64);
      if (compareCosts(nextCost, cost) < 0) [expansion, cost, failures] = [next, nextCost, 0];
      else failures++;
      if (compareCosts(cost, best.cost) < 0) best = { expansion, cost };
    }
  };
  unlessOutOfSteps(() => {
    descend(start);
    if (kicks > 0) descend(negateInputs(start, inputs));
    for (let kick = 0; kick < kicks && inputs.length > 0; kick++) {
      descend(negateInputs(best.expansion, random.shuffle(inputs).slice(0, 2 + random.below(inputs.length))));
    }
  });
  polynomials.budget = budget;
  return best.expansion;
}

/** What `tryEveryPolarity` will cost. */
export function exhaustiveSteps(inputs: number, outputs: number): number {
  return (4 ** inputs * ((outputs + 31) >> 5)) / 600;
}

/**
 * Gives the cost of every set of changed polarities, in Gray-code order, so that each takes one pass over a table of
 * coefficients. Row m is the monomial of the inputs whose bits m has, and holds a bit for each output.
 */
export function forEachPolarity(
  expansion: Expansion,
  perOutput: boolean,
  visit: (changed: number, cost: Cost) => void,
): void {
  const { polynomials, roots } = expansion;
  const inputs = polynomials.order.length;
  const words = (roots.length + 31) >> 5;
  polynomials.budget.charge(exhaustiveSteps(inputs, roots.length));
  const table = new Int32Array(words << inputs);
  polynomials.forEachMonomial(roots, (monomial, outputs) => {
    const row = monomial.reduce((bits, input) => bits | (1 << input), 0);
    for (const output of outputs) setBit(table, row * words, output);
  });
  const weightOf = (row: number): number => {
    let weight = 0;
    for (let at = row * words; at < (row + 1) * words; at++) {
      weight = perOutput ? weight + popCount(table[at]) : weight | Number(table[at] !== 0);
    }
    return weight;
  };
  const degrees = Uint8Array.from({ length: 1 << inputs }, (_, row) => popCount(row));
  const weights = Int32Array.from(degrees, (_, row) => weightOf(row));
  let [terms, literals] = expansionCost(expansion, perOutput);
  visit(0, [terms, literals]);
  for (let turn = 1; turn < 1 << inputs; turn++) {
    const bit = 1 << lowestBit(turn);
    for (let row = bit; row < 1 << inputs; row = (row + 1) | bit) {
      if (weights[row] === 0) continue;
      const target = row ^ bit;
      for (let word = 0; word < words; word++) table[target * words + word] ^= table[row * words + word];
      const gained = weightOf(target) - weights[target];
      weights[target] += gained;
      terms += gained;
      literals += gained * degrees[target];
    }
    visit(turn ^ (turn >> 1), [terms, literals]);
  }
}

export function tryEveryPolarity(expansion: Expansion, perOutput: boolean): Expansion {
  let best = { changed: 0, cost: [Infinity] as Cost };
  forEachPolarity(expansion, perOutput, (changed, cost) => {
    if (compareCosts(cost, best.cost) < 0) best = { changed, cost };
  });
  const inputs = expansion.polynomials.order.filter((input) => (best.changed >> input) & 1);
  return negateInputs(expansion, inputs);
}
