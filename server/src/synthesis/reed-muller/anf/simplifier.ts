import { FALSE, negate, TRUE, type Diagram } from "../../../logic/diagram/diagram";
import { gate, inverse, leaf, memoizedFold, ONE, withParts, ZERO, type Formula } from "../../../logic/formula/formula";
import type { Random } from "../../../logic/random";

const MOST_ADDED_SIGNALS = 6; // more can free more of a gate, and take longer to prune
const ANY_PHASE_ONE_IN = 4; // an AND is mostly rewired as it stands, and now and then in a random phase
const STEPS = { gate: 0.3, prune: 0.2 };

/** Gives formulas their functions in one diagram, and makes the changes that need nothing else. */
export class Simplifier {
  readonly edgeOf: (formula: Formula) => number;
  /** The signals that a change may bring in. */
  usable: readonly number[] = [];

  /** Signals that have no entry in `definitions` are inputs of the diagram. */
  constructor(
    readonly diagram: Diagram,
    readonly random: Random,
    readonly definitions: number[] = [],
  ) {
    this.edgeOf = memoizedFold<number>(
      (signal) => this.signalEdge(signal),
      (op, edges) => {
        diagram.budget.spend(STEPS.gate);
        return edges.reduceRight((all, edge) => diagram[op](all, edge), op === "and" ? TRUE : FALSE);
      },
      negate,
    );
  }

  /** Removes every part that does not matter where `care` holds, trying the parts of a gate in their order. */
  prune(formula: Formula, care: number): Formula {
    const { diagram } = this;
    const edge = this.edgeOf(formula);
    diagram.budget.spend(STEPS.prune);
    if (!diagram.meets(care, edge)) return ZERO;
    if (!diagram.meets(care, negate(edge))) return ONE;
    if (formula.op === "signal") return formula;
    const { parts } = formula;
    let pruned: Formula[];
    if (formula.op === "xor") pruned = parts.map((part) => this.prune(part, care));
    else {
      const later = [care];
      for (let at = parts.length - 1; at > 0; at--)
        later.push(diagram.and(later[later.length - 1], this.edgeOf(parts[at])));
      let earlier = TRUE;
      pruned = parts.map((part) => {
        const kept = this.prune(part, diagram.and(earlier, later.pop()!));
        if (later.length > 0) earlier = diagram.and(earlier, this.edgeOf(kept));
        return kept;
      });
    }
    return pruned.every((part, at) => part === parts[at]) ? formula : withParts(formula, pruned);
  }

  /**
   * Joins redundant signals to an AND, in the hope that more of what it had then becomes redundant. This is the
   * transduction of Muroga, Kambayashi, Lai and Culliney (1989).
   */
  rewire(formula: Formula, care: number): Formula {
    const { diagram, random } = this;
    const inverts =
      formula.op === "and" && random.below(ANY_PHASE_ONE_IN) > 0 ? formula.inverted : random.below(2) === 0;
    const product = inverse(formula, inverts);
    const on = diagram.and(care, this.edgeOf(product));
    const off = diagram.and(care, negate(this.edgeOf(product)));
    const parts = product.op === "and" && !product.inverted ? product.parts : [product];
    const implied: number[] = [];
    diagram.budget.spend(1 + this.usable.length / 16);
    for (const signal of this.usable) {
      const edge = this.signalEdge(signal);
      const negation = !diagram.meets(on, negate(edge)) ? 0 : !diagram.meets(on, edge) ? 1 : -1;
      if (negation < 0 || parts.some((part) => part.signal === signal)) continue;
      if (!diagram.meets(off, edge ^ negation)) return inverse(leaf(2 * signal + negation), inverts);
      if (diagram.meets(off, negate(edge ^ negation))) implied.push(2 * signal + negation);
    }
    if (implied.length === 0) return formula;
    const added = random.shuffle(implied).slice(0, 1 + random.below(MOST_ADDED_SIGNALS));
    return inverse(this.prune(gate("and", [...random.shuffle([...parts]), ...added.map(leaf)]), care), inverts);
  }

  private signalEdge(signal: number): number {
    return (this.definitions[signal] ??= this.diagram.input(signal));
  }
}
