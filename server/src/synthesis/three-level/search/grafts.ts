import { measure } from "../../../logic/cost";
import { concatCovers, feedsOutput, mergeEqualProducts } from "../../../logic/cover";
import { countBits } from "../../../logic/cover-algebra/cubes";
import { threeLevel, type ThreeLevelForm } from "../../../logic/form";
import type { Random } from "../../../logic/random";
import { maskOutputs } from "../../core/sets";
import type { Rules } from "../rules";
import { conform, joinOutputs, outputOf, productCount, swapSums } from "../transform";

/** More draws favour the outputs that a rival has cheaply, and try the same few more often. */
const DRAWS = 4;
/** How often a graft takes along the other outputs at which the rival is cheaper. */
const SEVERAL_PERCENT = 30;

export interface Graft {
  readonly form: ThreeLevelForm;
  readonly outputs: readonly number[];
}

/** A right form with some outputs taken from another right form. Each output may have found its best gate elsewhere. */
export function graft(form: ThreeLevelForm, rivals: readonly ThreeLevelForm[], rules: Rules, random: Random): Graft {
  const own = sharesOf(form);
  const first = random.below(own.length);
  const drawn = Array.from({ length: DRAWS }, (_, draw) => {
    const rival = random.pick(rivals);
    const shares = sharesOf(rival);
    const output = draw < DRAWS / 2 ? first : random.below(own.length);
    const isAlike = shares[output] === own[output] && rival.gates[output] === form.gates[output];
    return { rival, shares, output, ratio: isAlike ? Infinity : (shares[output] + 1) / (own[output] + 1) };
  });
  const { rival, shares, output } = drawn.reduce((best, next) => (next.ratio < best.ratio ? next : best));
  const takesSeveral = random.below(100) < SEVERAL_PERCENT;
  const isTaken = own.map((share, other) => other === output || (takesSeveral && shares[other] < share));
  return {
    form: withOutputsOf(form, rival, isTaken, rules),
    outputs: [...own.keys()].filter((other) => isTaken[other]),
  };
}

/** Takes from each rival the outputs that it has cheaper, where that leaves fewer products as it stands. */
export function withPlainGains(form: ThreeLevelForm, rivals: readonly ThreeLevelForm[], rules: Rules): ThreeLevelForm {
  return rivals.reduce((best, rival) => {
    const own = sharesOf(best);
    const isTaken = sharesOf(rival).map((share, output) => share < own[output]);
    // A copy of the rival would leave one lineage fewer.
    if (!isTaken.includes(true) || !isTaken.includes(false)) return best;
    const mixed = withOutputsOf(best, rival, isTaken, rules);
    return productCount(mixed) < Math.min(productCount(best), productCount(rival)) ? mixed : best;
  }, form);
}

/** The rival's sums change places if more products are then shared. */
function withOutputsOf(
  form: ThreeLevelForm,
  rival: ThreeLevelForm,
  isTaken: readonly boolean[],
  rules: Rules,
): ThreeLevelForm {
  const [straight, swapped] = [rival, conform(swapSums(rival), rules) ?? rival].map((donor) => {
    const [g1, g2] = (["g1", "g2"] as const).map((plane) =>
      mergeEqualProducts(
        concatCovers(maskOutputs(form[plane], isTaken, false), maskOutputs(donor[plane], isTaken, true)),
      ),
    );
    const gates = isTaken.map((flag, output) => (flag ? donor : form).gates[output]);
    return threeLevel(g1, g2, gates);
  });
  return productCount(swapped) < productCount(straight) ? swapped : straight;
}

/** Where nothing is shared, each output is best taken from the form that has it smallest. */
export function smallestOutputs(
  form: ThreeLevelForm,
  rivals: readonly ThreeLevelForm[],
): { form: ThreeLevelForm; isTaken: boolean[] } {
  const forms = [form, ...rivals];
  const terms = forms.map((each) => measure(each).terms);
  const sources = form.gates.map((_, output) => {
    const sizes = terms.map((counts) => counts[output] + counts[form.gates.length + output]);
    return sizes.indexOf(Math.min(...sizes));
  });
  const parts = sources.map((source, output) => outputOf(forms[source], output));
  return { form: joinOutputs(form.space, parts), isTaken: sources.map((source) => source > 0) };
}

/** What each output costs, where a product is paid in equal parts by the outputs that it feeds. */
function sharesOf({ g1, g2, gates, space }: ThreeLevelForm): number[] {
  const { words, outputWord } = space;
  const shares = gates.map(() => 0);
  for (const cover of [g1, g2]) {
    for (let row = 0; row < cover.count; row++) {
      const part = 1 / countBits(words - outputWord, cover.data, row * words + outputWord);
      for (let output = 0; output < shares.length; output++)
        if (feedsOutput(cover, row, output)) shares[output] += part;
    }
  }
  return shares;
}
