import type { Budget } from "../../logic/budget";
import { measure } from "../../logic/cost";
import { concatCovers, createCover, mergeEqualProducts, type Cover } from "../../logic/cover";
import { complement } from "../../logic/cover-algebra/complement";
import { universe } from "../../logic/cover-algebra/containment";
import { intersect } from "../../logic/cover-algebra/intersect";
import { threeLevel, type EquationsForm, type ThreeLevelForm } from "../../logic/form";
import { GATE_AND, GATE_OR, GATE_XNOR, GATE_XOR, invertG1, invertG2, invertOutput, type Gate } from "../../logic/gate";
import { NetworkBuilder } from "../../logic/network-builder";
import { maskOutputs } from "../core/sets";
import { espresso } from "../two-level/espresso";

/** Each output is its gate of the core's two sums, ORed with the remainder. */
export interface Decomposed {
  readonly core: ThreeLevelForm;
  readonly remainder: Cover;
}

type Part = "g1" | "g2" | "one";

/** A gate as (g ∘ h) + r, each a union of parts. The written form has no inversion, so `1 ^` stands in for it. */
interface Expansion {
  readonly operator: "and" | "xor";
  readonly g: readonly Part[];
  readonly h: readonly Part[];
  readonly r: readonly Part[];
}

const plain = (...r: Part[]): Expansion => ({ operator: "xor", g: [], h: [], r });
const xor = (g: Part[], h: Part[], ...r: Part[]): Expansion => ({ operator: "xor", g, h, r });

/** Every gate but XNOR and NAND. */
const EXPANSIONS = new Map<Gate, Expansion>([
  [0b0000, plain()],
  [0b1111, plain("one")],
  [0b1010, plain("g1")],
  [0b1100, plain("g2")],
  [0b0101, xor(["one"], ["g1"])],
  [0b0011, xor(["one"], ["g2"])],
  [GATE_XOR, xor(["g1"], ["g2"])],
  [GATE_AND, { operator: "and", g: ["g1"], h: ["g2"], r: [] }],
  [GATE_OR, plain("g1", "g2")],
  [0b0001, xor(["one"], ["g1", "g2"])],
  [0b0010, xor(["g1", "g2"], ["g2"])],
  [0b0100, xor(["g1", "g2"], ["g1"])],
  [0b1011, xor(["one"], ["g2"], "g1")],
  [0b1101, xor(["one"], ["g1"], "g2")],
]);

/** The gates of two inputs that can be written. */
export const CORE_GATES: readonly Gate[] = [GATE_XOR, GATE_AND, GATE_OR, 0b0001, 0b0010, 0b0100, 0b1011, 0b1101];

export function shapeOf(core: ThreeLevelForm, remainder = createCover(core.space)): Decomposed {
  return { core, remainder };
}

/** Its cubes, where a product that stands in two sums counts twice. */
export function sizeOf({ core, remainder }: Decomposed): number {
  return core.g1.count + core.g2.count + remainder.count;
}

/** The gate that does the same and ignores the sums that are empty. */
function effectiveGates(core: ThreeLevelForm): Gate[] {
  const { terms } = measure(core);
  return core.gates.map((gate, output) => {
    const withoutG1 = terms[output] > 0 ? gate : (gate & 0b0101) * 0b11;
    return terms[core.gates.length + output] > 0 ? withoutG1 : (withoutG1 & 0b0011) * 0b101;
  });
}

/** The same function with no XNOR and no NAND: at such a gate, the sum with the smaller complement is complemented. */
export function withWritableGates(core: ThreeLevelForm, budget: Budget): ThreeLevelForm {
  const gates = effectiveGates(core);
  const sums = [core.g1, core.g2];
  gates.forEach((gate, output) => {
    if (gate !== GATE_XNOR && gate !== invertOutput(GATE_AND)) return;
    const isThis = gates.map((_, other) => other === output);
    const complements = sums.map((sum) => {
      const own = maskOutputs(sum, isThis, true);
      const on = maskOutputs(complement(own, budget), isThis, true);
      const cover = maskOutputs(espresso({ on }, budget), isThis, true);
      return { cover, growth: cover.count - own.count };
    });
    const plane = Number(complements[1].growth < complements[0].growth);
    sums[plane] = mergeEqualProducts(concatCovers(maskOutputs(sums[plane], isThis, false), complements[plane].cover));
    gates[output] = (plane ? invertG2 : invertG1)(gate);
  });
  return threeLevel(sums[0], sums[1], gates);
}

/** The equations of a shape whose gates can be written. */
export function equationsOf({ core, remainder }: Decomposed): EquationsForm {
  const { space } = core;
  const builder = new NetworkBuilder();
  const [g1, g2, one, rest] = [core.g1, core.g2, universe(space), remainder].map((cover) =>
    builder.productsByOutput(cover),
  );
  const parts = { g1, g2, one };
  const { terms } = measure(core);
  let multiplied: number[][] | undefined;
  const outputs = effectiveGates(core).map((gate, output) => {
    const expansion = EXPANSIONS.get(gate)!;
    const [g, h, r] = [expansion.g, expansion.h, expansion.r].map((names) =>
      names.flatMap((name) => parts[name][output]),
    );
    const sum = (products: number[]): number => builder.gate("or", [...new Set(products)]);
    const products = [...r, ...rest[output]];
    if (expansion.operator === "and" && terms[output] === 1 && terms[space.outputs + output] === 1) {
      multiplied ??= builder.productsByOutput(intersect(core.g1, core.g2));
      return sum([...multiplied[output], ...products]);
    }
    return sum(g.length > 0 ? [builder.gate(expansion.operator, [sum(g), sum(h)]), ...products] : products);
  });
  return { kind: "equations", space, network: builder.build(outputs) };
}
