import type { Budget } from "../../../logic/budget";
import type { ProductTerm } from "../../../logic/diagram/literals";
import type { Random } from "../../../logic/random";
import { LinearSpan } from "../linear-span";
import type { Samples } from "../samples";
import type { XorSum } from "./dual-form";
import { differingInputs, propose } from "./proposals";

/** The chance in percent of keeping a trade that adds products. */
const UPHILL = 3;
const MOST_TRIES_FOR_NEIGHBOUR = 12; // more find a nearer one, and so less variety
const MOST_RELATED = 12; // products that a trade tries to drop, each at the cost of a test in every output
const SPARE_SLOTS = 12; // room for offers and uphill trades, which widens every row

/** What one output asks of the pool. */
export interface SampledOutput {
  readonly on: Samples;
  readonly off: Samples;
  /** XORs of products from outside the pool, which it may use at no cost. */
  readonly pinned: readonly XorSum[];
}

/** A pool of products that serves some outputs at their sample points. It trades products for fewer or others. */
export class Exchange {
  /** The slots that hold a product. A slot is a column of every span; pinned columns follow them. */
  readonly live: number[] = [];
  private readonly slots: ProductTerm[] = [];
  private readonly vacant: number[];
  private readonly spans: LinearSpan[];
  private readonly capacity: number;

  constructor(
    products: readonly ProductTerm[],
    private readonly outputs: readonly SampledOutput[],
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.capacity = products.length + SPARE_SLOTS;
    this.vacant = [...Array(this.capacity).keys()];
    this.spans = outputs.map(({ on, off, pinned }) => {
      const span = new LinearSpan(on, off, this.capacity + pinned.length);
      pinned.forEach((part, at) => span.add(this.capacity + at, part));
      return span;
    });
    for (const product of products) this.insert(product);
    this.spendWork(5 * outputs.length);
  }

  products(): ProductTerm[] {
    return this.live.map((slot) => this.slots[slot]);
  }

  /** For each output, parts that serve it at its sample points. */
  parts(): XorSum[][] {
    const parts = this.spans.map((span, at) => {
      const pooled = Array.from({ length: this.capacity }, (_, slot) => [this.slots[slot] ?? []]);
      const columns = [...pooled, ...this.outputs[at].pinned];
      const weights = columns.map((part) => part.reduce((weight, product) => weight + product.length, 1));
      return span.cover(weights).map((used) => used.flatMap((column) => columns[column]));
    });
    this.spendWork((this.spans.length * this.capacity) / 6);
    return parts;
  }

  dropNeedless(): void {
    for (const slot of this.random.shuffle([...this.live])) this.dropIfNeedless(slot);
    this.spendWork(1);
  }

  /** Whether a random trade changed the pool. It may leave up to `ceiling` products, and by chance a longer one. */
  trade(ceiling: number, longerPercent: number): boolean {
    const { random, live, slots } = this;
    const victim = random.pick(live);
    const neighbour = this.nearTo(victim);
    const offered = propose(slots[victim], slots[neighbour], random);
    const isUphill = live.length + offered.length <= ceiling && random.below(100) < UPHILL;
    const isWanted =
      offered.length > 1 || offered[0]?.length <= slots[victim].length || random.below(100) < longerPercent;
    const isChanged = isWanted && this.tryOffer([victim, neighbour], offered, isUphill, ceiling);
    this.spendWork(2 + slots[victim].length / 5);
    return isChanged;
  }

  private tryOffer([victim, neighbour]: number[], offered: ProductTerm[], isUphill: boolean, ceiling: number): boolean {
    const { random, live, spans } = this;
    const start = random.below(spans.length);
    const witness = [...spans.slice(start), ...spans.slice(0, start)].find((span) => span.needs(victim));
    if (!witness) return this.dropIfNeedless(victim);
    if (this.vacant.length < offered.length) return false;
    // One output tries the offer first, since most offers fail.
    const trial = this.vacant.slice(0, offered.length);
    const related: number[] = [];
    trial.forEach((slot, at) => witness.add(slot, [offered[at]]) && related.push(...witness.newestColumns()));
    const isOffer = (slot: number): boolean =>
      live.includes(slot) && differingInputs(this.slots[slot], offered[0]).length === 0;
    const isCopy = related.length === 2 && related.some(isOffer);
    const helps = related.length > 0 && !isCopy && (isUphill || !witness.needs(victim));
    for (const slot of trial) witness.remove(slot);
    if (!helps) return false;

    const before = live.length;
    const relatedSlots = random.shuffle(related.filter((column) => live.includes(column)));
    const rivals = new Set([victim, neighbour, ...relatedSlots.slice(0, MOST_RELATED)]);
    const added = offered.map((product) => this.insert(product));
    if (isUphill) return true;
    const dropped = [...rivals].filter((slot) => this.dropIfNeedless(slot)).map((slot) => this.slots[slot]);
    const kept = added.filter((slot) => !this.dropIfNeedless(slot));
    if (live.length <= before || (live.length <= ceiling && random.below(100) < UPHILL)) return dropped.length > 0;
    for (const slot of kept) this.drop(slot);
    for (const product of dropped) this.insert(product);
    return false;
  }

  private nearTo(slot: number): number {
    let nearest = slot;
    let least = Infinity;
    const tries = 1 + this.random.below(MOST_TRIES_FOR_NEIGHBOUR);
    for (let left = tries; left > 0; left--) {
      const other = this.random.pick(this.live);
      const distance = differingInputs(this.slots[slot], this.slots[other]).length;
      if (other !== slot && distance < least) [nearest, least] = [other, distance];
    }
    this.budget.spend(tries * (0.1 + this.slots[slot].length / 60));
    return nearest;
  }

  private insert(product: ProductTerm): number {
    const slot = this.vacant.pop()!;
    this.slots[slot] = product;
    this.live.push(slot);
    for (const span of this.spans) span.add(slot, [product]);
    return slot;
  }

  private dropIfNeedless(slot: number): boolean {
    if (this.spans.some((span) => span.needs(slot))) return false;
    this.drop(slot);
    return true;
  }

  private drop(slot: number): void {
    for (const span of this.spans) span.remove(slot);
    this.live.splice(this.live.indexOf(slot), 1);
    this.vacant.push(slot);
  }

  private spendWork(steps: number): void {
    for (const span of this.spans) {
      steps += span.work / 1000;
      span.work = 0;
    }
    this.budget.spend(steps);
  }
}
