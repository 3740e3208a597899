import { popCount } from "../../../logic/bits";
import { OutOfSteps, type Budget } from "../../../logic/budget";
import { negate } from "../../../logic/diagram/diagram";
import { isopWithin } from "../../../logic/diagram/isop";
import type { ProductTerm } from "../../../logic/diagram/literals";
import { Kronecker } from "../esop/kronecker";
import { flatSum, gate, inverse, withParts, type Formula } from "../../../logic/formula/formula";
import { Factorer } from "./factor";
import { refactor } from "./refactor";
import type { Simplifier } from "./simplifier";
import { Synthesizer } from "./synthesize";

/** Up to this many literals, a site gets a walk of its own. */
const MOST_LITERALS_TO_ANNEAL = 48;
/** Chances in percent. */
const UPHILL = 15;
const REBUILD_SMALL = 65;
const REBUILD_LARGE = 22;
const LARGE_SITE = 30;
const PRUNE_AFTER_RESHAPE = 60;
const KEEP_TO_OWN_INPUTS = 70;

type Change = (site: Formula, care: number) => Formula;

/**
 * Local search on one formula. A site is a gate's part, or a few of its parts. The rest of the formula hides the site
 * at many inputs, and each move may use those as don't-cares.
 */
export class FormulaRewriter {
  constructor(
    private readonly simplifier: Simplifier,
    private readonly rewirePercent: number,
  ) {}

  /** Searches until the budget is spent. The result has no more literals, unless that is the price of `depth`. */
  improve(start: Formula, care: number, depth: number, budget: Budget): Formula {
    const { diagram } = this.simplifier;
    const outer = diagram.budget;
    let best = start;
    while (!budget.exhausted && best.literals > 0) {
      const isTooDeep = best.depth > depth;
      diagram.budget = budget.slice(2000 + budget.remaining / 2);
      try {
        const change: Change = Number.isFinite(depth)
          ? (site, siteCare) => this.move(site, siteCare, isTooDeep)
          : (site, siteCare) => this.anneal(site, siteCare);
        const next = this.changeSite(
          best,
          care,
          this.someSize(best.literals, Number.isFinite(depth) ? 2 : 8),
          isTooDeep,
          change,
        );
        const isBetter = isTooDeep
          ? (next.depth - best.depth || next.load - best.load || next.literals - best.literals) <= 0
          : next.depth <= depth && next.literals <= best.literals;
        if (isBetter) best = next;
        if (isTooDeep && best.depth <= depth) break;
      } catch (error) {
        if (!(error instanceof OutOfSteps)) throw error;
        budget.spend(20);
      }
    }
    diagram.budget = outer;
    return best;
  }

  /** A short walk inside a site that may go uphill. It gives the last of the smallest formulas met. */
  private anneal(start: Formula, care: number): Formula {
    const { random, diagram } = this.simplifier;
    if (start.literals > MOST_LITERALS_TO_ANNEAL) return this.move(start, care, false);
    let best = start;
    let current = start;
    const move: Change = (site, siteCare) => this.move(site, siteCare, false);
    for (let moves = 1 + start.literals / 2; moves > 0 && diagram.budget.remaining > 40 * start.literals; moves--) {
      const next = this.changeSite(current, care, this.someSize(current.literals, 3), false, move);
      const rise = next.literals - current.literals;
      if (rise <= 0 || (rise === 1 && next.literals <= best.literals + 2 && random.below(100) < UPHILL)) current = next;
      if (current.literals <= best.literals) best = current;
    }
    return best === start && diagram.budget.remaining <= 40 * start.literals ? move(start, care) : best;
  }

  /** Every power of two up to a little over `most` is about as likely. */
  private someSize(most: number, least: number): number {
    const { random } = this.simplifier;
    const doublings = Math.max(1, 32 - Math.clz32(Math.min(most, 4096) / least));
    const size = least << random.below(doublings);
    return size + random.below(size + 1);
  }

  private changeSite(formula: Formula, care: number, size: number, prefersDeep: boolean, change: Change): Formula {
    const { diagram, edgeOf } = this.simplifier;
    diagram.budget.spend(1 + formula.parts.length / 8);
    if (formula.op === "signal" || formula.literals <= size) return change(formula, care);
    const [chosen, others] = this.chooseParts(formula, size, prefersDeep);
    if (formula.op === "and") for (const other of others) care = diagram.and(care, edgeOf(other));
    const site = gate(formula.op, chosen);
    const changed = chosen.length === 1 ? this.changeSite(site, care, size, prefersDeep, change) : change(site, care);
    return changed === site ? formula : withParts(formula, [...others, changed]);
  }

  /** One part at random, and then those most like it while there is room. */
  private chooseParts({ parts }: Formula, size: number, prefersDeep: boolean): Formula[][] {
    const { random } = this.simplifier;
    const weightOf = (part: Formula): number => (prefersDeep ? part.load : part.literals);
    let draw = (random.below(1 << 20) / (1 << 20)) * parts.reduce((total, part) => total + weightOf(part), 0);
    const first = Math.max(
      0,
      parts.findIndex((part) => (draw -= weightOf(part)) < 0),
    );
    const chosen = [parts[first]];
    const others = parts.toSpliced(first, 1);
    let { literals, mask } = parts[first];
    for (const most = 2 + random.below(8); chosen.length < most && literals < size && others.length > 0;) {
      let closest = -1;
      let mostAlike = -1;
      for (let at = 0; at < others.length; at++) {
        if (literals + others[at].literals > size + (size >> 1)) continue;
        const shared = popCount(others[at].mask & mask) / popCount(others[at].mask | mask);
        const alike = (shared + 0.15) * (1 + random.below(64));
        if (alike > mostAlike) [closest, mostAlike] = [at, alike];
      }
      if (closest < 0) break;
      const [part] = others.splice(closest, 1);
      chosen.push(part);
      literals += part.literals;
      mask |= part.mask;
    }
    this.simplifier.diagram.budget.spend((chosen.length * others.length) / 30);
    return [chosen, others];
  }

  private move(site: Formula, care: number, flattens: boolean): Formula {
    const { simplifier } = this;
    const { random } = simplifier;
    if (flattens && random.below(2) === 0)
      return random.below(4) > 0 ? refactor(simplifier, site, true) : this.flatten(site, care);
    if (site.literals < 3 || random.below(100) < this.rewirePercent) {
      return simplifier.rewire(site.literals < 3 || random.below(4) === 0 ? simplifier.prune(site, care) : site, care);
    }
    if (random.below(100) < (site.literals > LARGE_SITE ? REBUILD_LARGE : REBUILD_SMALL))
      return this.rebuild(site, care);
    const refactored = refactor(simplifier, site, false);
    const prunes = refactored.literals <= site.literals + 3 && random.below(100) < PRUNE_AFTER_RESHAPE;
    return prunes ? simplifier.prune(refactored, care) : refactored;
  }

  /** Forgets the site's structure, and builds its function anew. */
  private rebuild(site: Formula, care: number): Formula {
    const { simplifier } = this;
    const { diagram, random } = simplifier;
    const edge = simplifier.edgeOf(site);
    const inputs = diagram.support([edge]);
    if (inputs.length > site.literals) return site;
    const narrowed =
      random.below(100) < KEEP_TO_OWN_INPUTS
        ? diagram.project(care, diagram.product(inputs.map((input) => 2 * input)))
        : care;
    const [on, off] = [diagram.and(narrowed, edge), diagram.and(narrowed, negate(edge))];
    const factoring = { tries: 8, noise: random.pick([20, 60, 150]) };
    const hasXor = site.op === "xor" || site.parts.some((part) => part.op === "xor");
    const usesXor = random.below(100) < (hasXor ? 70 : 10);
    let built: Formula;
    if (usesXor && random.below(3) === 0) {
      const kronecker = new Kronecker(diagram);
      const completed = diagram.between(on, off);
      if (kronecker.count(completed) > 2 * site.literals) return site;
      const products: ProductTerm[] = [];
      kronecker.forEachProduct(completed, (product) => products.push([...product]));
      built = new Factorer(factoring, random, diagram.budget).factor("xor", products);
    } else {
      const options = {
        ...factoring,
        literalCap: 20 + 12 * site.literals,
        davio: usesXor ? random.pick([15, 40, 80]) : 0,
      };
      built = new Synthesizer(simplifier, options).build(on, off);
    }
    return built.literals <= 1.25 * site.literals + 2 ? simplifier.prune(built, care) : built;
  }

  private flatten(site: Formula, care: number): Formula {
    const { diagram, edgeOf, random } = this.simplifier;
    const inverts = random.below(2) === 0;
    const edge = edgeOf(inverse(site, inverts));
    const sum = isopWithin(diagram, diagram.and(care, edge), diagram.and(care, negate(edge)), 4 * site.literals);
    return sum ? inverse(flatSum("or", sum.products), inverts) : site;
  }
}
