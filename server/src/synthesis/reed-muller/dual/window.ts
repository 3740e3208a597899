import type { Budget } from "../../../logic/budget";
import type { OnOffDiagrams } from "../../../logic/diagram/build";
import { FALSE, negate } from "../../../logic/diagram/diagram";
import { cancelPairs, countLiterals, type ProductTerm } from "../../../logic/diagram/literals";
import type { Random } from "../../../logic/random";
import { compareCosts, type Cost } from "../../core/cost";
import { Samples } from "../samples";
import { countUses, distinctProducts, keyOf, type DualOutput, type XorSum } from "./dual-form";
import { Exchange, type SampledOutput } from "./exchange";
import { differingInputs } from "./proposals";

export const WINDOW_PRODUCTS = 80; // a larger window allows more trades, and each takes longer
const MOST_UNCUT_PRODUCTS = 1.3 * WINDOW_PRODUCTS; // cutting off only a few would cost more than it saves
/** A window takes near products of the same output. More noise varies it, and loosens it. */
const NEARNESS = { perInput: 4, otherOutput: 3, noise: 6 };
const MOST_INPUTS_TO_LIST = 10; // up to here every point is a sample, and no check fails
/** Samples taken. More mean fewer failed checks, and slower trades. */
const POINTS = { perProduct: 2, perUsedProduct: 3, flippedLiterals: 8, perWrongOne: 6, perWrongZero: 12 };
/** Trades between checks: doubled when one passes and halved when one fails. Checks are slow; a failure loses all. */
const PATIENCE = { first: 4, least: 2, toDescend: 100 };
/** Exploring lets the pool grow and products lengthen, to find fewer. Polishing sheds literals. */
const MODES = {
  explore: { extraProducts: 2, longerPercent: 50, mostPatience: 200 },
  polish: { extraProducts: -Infinity, longerPercent: 3, mostPatience: 16 },
};

/** An output that uses the window's products. Its other parts stay, and the rest of its ON set is `onSet`. */
interface OpenOutput extends SampledOutput {
  readonly output: number;
  readonly fixed: readonly XorSum[];
  readonly onSet: number;
  readonly offSet: number;
}

/** The form that a search stands at, and the cheapest that it has met. */
export class DualState {
  best: readonly DualOutput[];
  private bestCost: Cost;

  constructor(public latest: readonly DualOutput[]) {
    this.best = latest;
    this.bestCost = dualCost(latest);
  }

  moveTo(outputs: readonly DualOutput[]): void {
    const cost = dualCost(outputs);
    this.latest = outputs;
    if (compareCosts(cost, this.bestCost) <= 0) [this.best, this.bestCost] = [outputs, cost];
  }
}

function dualCost(outputs: readonly DualOutput[]): Cost {
  return [distinctProducts(outputs).size, outputs.reduce((sum, { parts }) => sum + countLiterals(parts.flat()), 0)];
}

/** The products nearest to a random one, in their literals and in the outputs that use them. */
function chooseProducts(outputs: readonly DualOutput[], random: Random, budget: Budget): Map<string, ProductTerm> {
  const all = distinctProducts(outputs);
  budget.spend(10 + 3 * all.size + countUses(outputs) / 2);
  if (all.size <= MOST_UNCUT_PRODUCTS) return all;
  const [seedKey, seed] = random.pick([...all]);
  const users = outputs.filter(({ parts }) => parts.some((part) => part.some((product) => keyOf(product) === seedKey)));
  const related = distinctProducts([random.pick(users)]);
  const ranked = [...all].map(([key, product]) => {
    const distance =
      differingInputs(seed, product).length + (related.has(key) ? 0 : NEARNESS.otherOutput + seed.length / 2);
    return { key, product, rank: NEARNESS.perInput * distance + random.below(NEARNESS.noise) };
  });
  ranked.sort((first, second) => first.rank - second.rank);
  return new Map(ranked.slice(0, WINDOW_PRODUCTS).map(({ key, product }) => [key, product]));
}

/**
 * A search on some of a form's products. It runs on sample points, and is checked on the diagrams now and then.
 * A failed check adds the points at fault and goes back to the last pool that was right.
 */
export class ProductWindow {
  private readonly start: readonly DualOutput[];
  private products: readonly ProductTerm[];
  private readonly openOutputs: OpenOutput[];
  private readonly edges = new Map<ProductTerm, number>();

  constructor(
    private readonly state: DualState,
    private readonly diagrams: OnOffDiagrams,
    private readonly random: Random,
  ) {
    const start = (this.start = state.latest);
    const chosen = chooseProducts(start, random, diagrams.diagram.budget);
    this.products = [...chosen.values()];
    this.openOutputs = start.flatMap((_, output) => this.open(output, chosen) ?? []);
  }

  /** Moves the state on to forms with no more products. */
  search(budget: Budget, mode: keyof typeof MODES): void {
    const { random, openOutputs } = this;
    const { extraProducts, longerPercent, mostPatience } = MODES[mode];
    let patience = PATIENCE.first;
    let exchange: Exchange | undefined;
    while (!budget.exhausted && this.products.length > 0) {
      if (!exchange) (exchange = new Exchange(this.products, openOutputs, random, budget)).dropNeedless();
      const { live } = exchange;
      const record = this.products.length;
      for (let changes = 0; !budget.exhausted && changes <= 2 * patience + PATIENCE.toDescend;) {
        if (live.length < record || (live.length === record && changes >= patience)) break;
        if (exchange.trade(changes < patience ? record + extraProducts : 0, longerPercent)) changes++;
      }
      if (live.length > record) exchange = undefined;
      else if (this.adopt(exchange)) patience = Math.min(2 * patience, mostPatience);
      else [exchange, patience] = [undefined, Math.max(PATIENCE.least, patience >> 1)];
    }
  }

  private open(output: number, chosen: ReadonlyMap<string, ProductTerm>): OpenOutput | undefined {
    const { diagram, on, off } = this.diagrams;
    const { inverted, parts } = this.start[output];
    const outside = parts.map((part) => part.filter((product) => !chosen.has(keyOf(product))));
    const isFixed = (_: XorSum, at: number): boolean => outside[at].length === parts[at].length;
    const fixed = parts.filter(isFixed);
    if (fixed.length === parts.length) return undefined;
    const [ones, offSet] = inverted ? [off[output], on[output]] : [on[output], off[output]];
    const onSet = fixed.reduce((rest, part) => diagram.and(rest, negate(this.edgeOf(part))), ones);
    const inputs = diagram.order.length;
    const used = parts.flat().filter((product) => chosen.has(keyOf(product)));
    const [onPoints, offPoints] = [onSet, offSet].map((set) => {
      const samples = new Samples(inputs);
      if (inputs <= MOST_INPUTS_TO_LIST) samples.addAll(diagram, set);
      else this.sampleAround(samples, set, used);
      return samples;
    });
    const pinned = outside.filter((part, at) => part.length > 0 && !isFixed(part, at));
    return { output, fixed, onSet, offSet, on: onPoints, off: offPoints, pinned };
  }

  /** Points inside each product, in use here or not, and just beyond each literal of those in use. */
  private sampleAround(samples: Samples, set: number, used: readonly ProductTerm[]): void {
    const { diagram } = this.diagrams;
    const within = (product: ProductTerm, points: number): void =>
      samples.addSome(diagram, diagram.and(set, diagram.product(product)), points, this.random);
    for (const product of this.products) within(product, POINTS.perProduct);
    for (const product of new Set(used)) {
      within(product, POINTS.perUsedProduct);
      for (const at of this.random.shuffle([...product.keys()]).slice(0, POINTS.flippedLiterals))
        within(product.with(at, product[at] ^ 1), 1);
    }
  }

  /** Takes the exchange's pool if it is right at every input. */
  private adopt(exchange: Exchange): boolean {
    const { diagram } = this.diagrams;
    const found = exchange.parts();
    let isRight = true;
    this.openOutputs.forEach(({ on, off, onSet, offSet }, at) => {
      let missed = onSet;
      for (const part of found[at]) {
        const edge = this.edgeOf(part);
        missed = diagram.and(missed, negate(edge));
        if (!diagram.meets(edge, offSet)) continue;
        isRight = false;
        off.addSome(diagram, diagram.and(edge, offSet), POINTS.perWrongOne, this.random);
      }
      isRight &&= missed === FALSE;
      on.addSome(diagram, missed, POINTS.perWrongZero, this.random);
    });
    if (!isRight) return false;
    const best = [...this.start];
    this.openOutputs.forEach(({ output, fixed }, at) => {
      const parts = found[at].map((part) => cancelPairs(part, keyOf));
      best[output] = { inverted: best[output].inverted, parts: [...fixed, ...parts] };
    });
    this.state.moveTo(best);
    diagram.budget.spend(countUses(best) / 2);
    this.products = exchange.products();
    return true;
  }

  private edgeOf(part: XorSum): number {
    const { diagram } = this.diagrams;
    diagram.budget.charge(0.5 * part.length);
    return part.reduce((sum, product) => {
      if (!this.edges.has(product)) this.edges.set(product, diagram.product(product));
      return diagram.xor(sum, this.edges.get(product)!);
    }, FALSE);
  }
}
