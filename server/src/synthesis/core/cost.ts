import { measure } from "../../logic/cost";
import { feedsOutput, type Cover } from "../../logic/cover";
import type { Form } from "../../logic/form";
import type { Options } from "./options";

/** What the options ask to minimize, most important first. */
export type Cost = readonly number[];

export function costOf(form: Form, options: Options, figures = measure(form)): Cost {
  const { products, rows, literals, terms, treeLiterals = literals } = figures;
  const { depth = 0, gates = 0, ands = 0, andDepth = 0 } = figures;
  if (options.form === "anf") {
    if (options.objective === "gates") return [gates, depth, ands];
    if (options.objective === "ands") return [ands, gates, andDepth, depth];
    const size = options.sharing ? literals : treeLiterals;
    return options.objective === "depth" ? [depth, size] : [size, depth];
  }
  if (form.kind === "equations") return [products, literals];
  const connections = terms.reduce((sum, count) => sum + count, 0);
  if (options.perOutput) return [connections, literals, rows];
  if (!options.sharedProducts) return [products, literals, connections];
  const copies = options.macrocell && form.kind === "three-level" ? gateCopies(form.g2, terms) : 0;
  return [rows + copies, literals, connections];
}

/** Each macrocell's gate is wired to a product of its own, so a product that feeds several gates is built for each. */
function gateCopies(g2: Cover, terms: readonly number[]): number {
  const withGate = [...Array(g2.space.outputs).keys()].filter((output) => terms[output] > 0);
  let copies = 0;
  for (let row = 0; row < g2.count; row++) {
    copies += Math.max(0, withGate.filter((output) => feedsOutput(g2, row, output)).length - 1);
  }
  return copies;
}

export function compareCosts(a: Cost, b: Cost): number {
  const rank = a.findIndex((figure, index) => figure !== b[index]);
  return rank < 0 ? 0 : a[rank] - b[rank];
}

function isCheaper(a: Form, b: Form, options: Options): boolean {
  return compareCosts(costOf(a, options), costOf(b, options)) < 0;
}

/** The first of the cheapest forms. */
export function cheapest<F extends Form>(forms: readonly F[], options: Options): F {
  return forms.reduce((best, form) => (isCheaper(form, best, options) ? form : best));
}
