import { measure } from "../../logic/cost";
import { appendOutputs, createCover, mergeEqualProducts, selectOutputs } from "../../logic/cover";
import { threeLevel, type ThreeLevelForm } from "../../logic/form";
import { applyGate, GATE_AND, GATE_G1, GATE_NOT_G1, invertOutput, swapOperands, type Gate } from "../../logic/gate";
import { withOutputs, type Space } from "../../logic/space";
import { maskOutputs, type Phased } from "../core/sets";
import { secondTermsUnder, type Rules } from "./rules";

/** The rows of a gate's truth table that matter while g2, or g1, is empty. */
const WITHOUT_G2 = 0b0011;
const WITHOUT_G1 = 0b0101;

export function blankForm(space: Space, gates: readonly Gate[]): ThreeLevelForm {
  return threeLevel(createCover(space), createCover(space), gates);
}

export function productCount({ g1, g2 }: ThreeLevelForm): number {
  return g1.count + g2.count;
}

/** The same circuit with g1 and g2 in each other's place. */
export function swapSums({ g1, g2, gates }: ThreeLevelForm): ThreeLevelForm {
  return threeLevel(g2, g1, gates.map(swapOperands));
}

/** g as g · g, from a form whose g2 is empty. Either copy may then grow wherever the other still shuts it out. */
export function doubleSums({ g1, gates }: ThreeLevelForm): ThreeLevelForm {
  return threeLevel(
    g1,
    g1,
    gates.map((gate) => (applyGate(gate, false, false) ? invertOutput(GATE_AND) : GATE_AND)),
  );
}

export function fromTwoLevel({ cover, inverted }: Phased): ThreeLevelForm {
  return threeLevel(
    cover,
    createCover(cover.space),
    inverted.map((flag) => (flag ? GATE_NOT_G1 : GATE_G1)),
  );
}

/** The gates of the rules that do the same as `gate`, given how many products its sums have. */
export function equivalentGates(rules: Rules, gate: Gate, g1Terms: number, g2Terms: number): Gate[] {
  const rows = (g2Terms > 0 ? 0b1111 : WITHOUT_G2) & (g1Terms > 0 ? 0b1111 : WITHOUT_G1);
  return rules.gates.filter((other) => ((other ^ gate) & rows) === 0 && g2Terms <= secondTermsUnder(rules, other));
}

/** The same circuit with gates of the rules, or `undefined` if it breaks them. */
export function conform(form: ThreeLevelForm, rules: Rules): ThreeLevelForm | undefined {
  const { terms } = measure(form);
  const { outputs } = form.space;
  const choices = form.gates.map((gate, output) =>
    equivalentGates(rules, gate, terms[output], terms[outputs + output]),
  );
  if (choices.some((gates) => gates.length === 0)) return undefined;
  return { ...form, gates: choices.map((gates) => gates[0]) };
}

/** The same circuit as a user would write it: no product twice in a sum, and no gate on an empty sum. */
export function tidy(form: ThreeLevelForm): ThreeLevelForm {
  const { terms } = measure(form);
  const { outputs } = form.space;
  const isSecondOnly = form.gates.map((_, output) => terms[output] === 0 && terms[outputs + output] > 0);
  const gates = form.gates.map((gate, output) => {
    if (terms[output] > 0 && terms[outputs + output] > 0) return gate;
    const oriented = isSecondOnly[output] ? swapOperands(gate) : gate;
    const isInverted = (oriented & 1) === 1;
    const hasSum = terms[output] + terms[outputs + output] > 0;
    if (hasSum && isInverted === ((oriented & 2) === 2)) return gate;
    const alone = isInverted ? GATE_NOT_G1 : GATE_G1;
    return isSecondOnly[output] ? swapOperands(alone) : alone;
  });
  return threeLevel(mergeEqualProducts(form.g1), mergeEqualProducts(form.g2), gates);
}

export function outputOf(form: ThreeLevelForm, output: number): ThreeLevelForm {
  const space = withOutputs(form.space, 1);
  return threeLevel(selectOutputs(form.g1, [output], space), selectOutputs(form.g2, [output], space), [
    form.gates[output],
  ]);
}

/** One form from a form for each output. */
export function joinOutputs(space: Space, parts: readonly ThreeLevelForm[]): ThreeLevelForm {
  const [g1, g2] = [createCover(space), createCover(space)];
  parts.forEach((part, output) => {
    appendOutputs(g1, part.g1, [output]);
    appendOutputs(g2, part.g2, [output]);
  });
  return threeLevel(
    mergeEqualProducts(g1),
    mergeEqualProducts(g2),
    parts.map((part) => part.gates[0]),
  );
}

export function replaceOutput(form: ThreeLevelForm, output: number, part: ThreeLevelForm): ThreeLevelForm {
  const isReplaced = form.gates.map((_, index) => index === output);
  const [g1, g2] = (["g1", "g2"] as const).map((plane) => {
    const cover = maskOutputs(form[plane], isReplaced, false);
    appendOutputs(cover, part[plane], [output]);
    return mergeEqualProducts(cover);
  });
  return threeLevel(g1, g2, form.gates.with(output, part.gates[0]));
}
