import { popCount } from "../../../logic/bits";
import { unlessOutOfSteps, type Budget } from "../../../logic/budget";
import { negate } from "../../../logic/diagram/diagram";
import { isopWithin } from "../../../logic/diagram/isop";
import { flatSum, gate, hasXorAtTop, inverse, withParts, type Formula } from "../../../logic/formula/formula";
import { Kronecker } from "../esop/kronecker";
import { Factorer } from "./factor";
import { refactor } from "./refactor";
import type { Simplifier } from "./simplifier";
import { Synthesizer } from "./synthesize";

/** Literals in a site. A larger one can change more, and its moves cost more. A tiny one can only be rewired. */
const SITE = { least: 8, leastForDepth: 2, leastInWalk: 3, most: 4096, tiny: 2, large: 30, mostParts: 9 };
/** Parts join a site for the signals that they share with it. A higher base lets strangers in more often. */
const LIKENESS = { base: 0.15, noise: 64 };
/** The sites that get a walk of their own, and how far it may climb: a way out of local minima, for more steps. */
const WALK = { mostLiterals: 48, stepsPerLiteral: 40, uphillPercent: 15, mostRise: 2 };
/** The mix of moves. Rebuilding finds the most, but on a large site it is slow and seldom wins. */
const PERCENT = { rebuild: 65, rebuildLarge: 22, ownInputsOnly: 70, xorAgain: 70, xorAnew: 10, pruneRefactored: 60 };
const ONE_IN = { flattenBySum: 4, pruneBeforeRewiring: 4, kronecker: 3 };
/** Drawn evenly for each rebuild. More noise and more Davio expansions give variety, and a worse average. */
const REBUILD = { tries: 8, noises: [20, 60, 150], davios: [15, 40, 80] };
/** By a site's literals, the size past which a new formula is not worth finishing, or not worth pruning. */
const WORTH = {
  esopProducts: (literals: number) => 2 * literals,
  flatLiterals: (literals: number) => 4 * literals,
  literalsToFactor: (literals: number) => 20 + 12 * literals,
  pruningRebuilt: (literals: number) => 1.25 * literals + 2,
  pruningRefactored: (literals: number) => literals + 3,
};
const STEPS = { leastForMove: 2000, abandonedMove: 20 };
const DRAWS = 1 << 20;

type Change = (site: Formula, care: number) => Formula;

function isNoDeeper(first: Formula, second: Formula): boolean {
  return (first.depth - second.depth || first.load - second.load || first.literals - second.literals) <= 0;
}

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
      const hasDepth = Number.isFinite(depth);
      diagram.budget = budget.slice(STEPS.leastForMove + budget.remaining / 2);
      const change: Change = (site, care) => (hasDepth ? this.move(site, care, isTooDeep) : this.anneal(site, care));
      const size = this.someSize(best.literals, hasDepth ? SITE.leastForDepth : SITE.least);
      const next = unlessOutOfSteps(() => this.changeSite(best, care, size, isTooDeep, change));
      if (!next) budget.spend(STEPS.abandonedMove);
      else if (isTooDeep ? isNoDeeper(next, best) : next.depth <= depth && next.literals <= best.literals) best = next;
      if (isTooDeep && best.depth <= depth) break;
    }
    diagram.budget = outer;
    return best;
  }

  /** A short walk inside a site that may go uphill. It gives the last of the smallest formulas met. */
  private anneal(start: Formula, care: number): Formula {
    const { random, diagram } = this.simplifier;
    if (start.literals > WALK.mostLiterals) return this.move(start, care, false);
    let best = start;
    let current = start;
    const move: Change = (site, siteCare) => this.move(site, siteCare, false);
    const canGoOn = (): boolean => diagram.budget.remaining > WALK.stepsPerLiteral * start.literals;
    for (let moves = 1 + start.literals / 2; moves > 0 && canGoOn(); moves--) {
      const next = this.changeSite(current, care, this.someSize(current.literals, SITE.leastInWalk), false, move);
      const rise = next.literals - current.literals;
      const mayClimb = rise === 1 && next.literals <= best.literals + WALK.mostRise;
      if (rise <= 0 || (mayClimb && random.below(100) < WALK.uphillPercent)) current = next;
      if (current.literals <= best.literals) best = current;
    }
    return best === start && !canGoOn() ? move(start, care) : best;
  }

  /** Every power of two up to a little over `most` is about as likely. */
  private someSize(most: number, least: number): number {
    const { random } = this.simplifier;
    const doublings = Math.max(1, 32 - Math.clz32(Math.min(most, SITE.most) / least));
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
    let draw = (random.below(DRAWS) / DRAWS) * parts.reduce((total, part) => total + weightOf(part), 0);
    const drawn = parts.findIndex((part) => (draw -= weightOf(part)) < 0);
    const first = Math.max(0, drawn);
    const chosen = [parts[first]];
    const others = parts.toSpliced(first, 1);
    let { literals, mask } = parts[first];
    const most = 2 + random.below(SITE.mostParts - 1);
    while (chosen.length < most && literals < size && others.length > 0) {
      let closest = -1;
      let mostAlike = -1;
      for (let at = 0; at < others.length; at++) {
        if (literals + others[at].literals > size + (size >> 1)) continue;
        const shared = popCount(others[at].mask & mask) / popCount(others[at].mask | mask);
        const alike = (shared + LIKENESS.base) * (1 + random.below(LIKENESS.noise));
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
    if (flattens && random.below(2) === 0) {
      return random.below(ONE_IN.flattenBySum) > 0 ? refactor(simplifier, site, true) : this.flatten(site, care);
    }
    const isTiny = site.literals <= SITE.tiny;
    if (isTiny || random.below(100) < this.rewirePercent) {
      const prunes = isTiny || random.below(ONE_IN.pruneBeforeRewiring) === 0;
      return simplifier.rewire(prunes ? simplifier.prune(site, care) : site, care);
    }
    const rebuildPercent = site.literals > SITE.large ? PERCENT.rebuildLarge : PERCENT.rebuild;
    if (random.below(100) < rebuildPercent) return this.rebuild(site, care);
    const refactored = refactor(simplifier, site, false);
    const isClose = refactored.literals <= WORTH.pruningRefactored(site.literals);
    return isClose && random.below(100) < PERCENT.pruneRefactored ? simplifier.prune(refactored, care) : refactored;
  }

  /** Forgets the site's structure, and builds its function anew. */
  private rebuild(site: Formula, care: number): Formula {
    const { simplifier } = this;
    const { diagram, random } = simplifier;
    const edge = simplifier.edgeOf(site);
    const inputs = diagram.support([edge]);
    if (inputs.length > site.literals) return site;
    const keepsInputs = random.below(100) < PERCENT.ownInputsOnly;
    const narrowed = keepsInputs ? diagram.project(care, diagram.product(inputs.map((input) => 2 * input))) : care;
    const [on, off] = [diagram.and(narrowed, edge), diagram.and(narrowed, negate(edge))];
    const factoring = { tries: REBUILD.tries, noise: random.pick(REBUILD.noises) };
    const usesXor = random.below(100) < (hasXorAtTop(site) ? PERCENT.xorAgain : PERCENT.xorAnew);
    let built: Formula;
    if (usesXor && random.below(ONE_IN.kronecker) === 0) {
      const kronecker = new Kronecker(diagram);
      const completed = diagram.between(on, off);
      if (kronecker.count(completed) > WORTH.esopProducts(site.literals)) return site;
      built = new Factorer(factoring, random, diagram.budget).factor("xor", kronecker.products(completed));
    } else {
      const literalCap = WORTH.literalsToFactor(site.literals);
      const davio = usesXor ? random.pick(REBUILD.davios) : 0;
      built = new Synthesizer(simplifier, { ...factoring, literalCap, davio }).build(on, off);
    }
    return built.literals <= WORTH.pruningRebuilt(site.literals) ? simplifier.prune(built, care) : built;
  }

  private flatten(site: Formula, care: number): Formula {
    const { diagram, edgeOf, random } = this.simplifier;
    const inverts = random.below(2) === 0;
    const edge = edgeOf(inverse(site, inverts));
    const cap = WORTH.flatLiterals(site.literals);
    const sum = isopWithin(diagram, diagram.and(care, edge), diagram.and(care, negate(edge)), cap);
    return sum ? inverse(flatSum("or", sum.products), inverts) : site;
  }
}
