import { clearBit, setBit } from "../../logic/bits";
import type { Budget } from "../../logic/budget";
import { createCover, pushCube, type Cover } from "../../logic/cover";
import { countBits } from "../../logic/cover-algebra/cubes";
import { checkSize } from "../../logic/cover-algebra/intersect";
import { DiagramStack } from "../../logic/diagram/build";
import { Diagram, FALSE, negate, TRUE } from "../../logic/diagram/diagram";
import { NodeTable } from "../../logic/diagram/node-table";
import { staticOrder } from "../../logic/diagram/order";
import { plainSop } from "../../logic/form";

/** The set of no products, and the set of the one product that has no literal. */
const NONE = 0;
const ONLY_EMPTY = 1;
const DIFFERENCE = 1;
/** Each of the two diagrams takes about 24 bytes a node. */
const MOST_NODES = 1 << 21;
/** Listing a prime costs this many steps for each of its words, with what is then done to it. */
const LISTING_STEPS = 0.25;

/**
 * Every multiple-output prime of a function of binary inputs, found on decision diagrams (Coudert, Madre and Fraisse,
 * 1993). Each output gets a further input that excuses it, so that one function holds them all: a prime that lacks that
 * literal feeds the output. The function is where `cover` is 1, or with `isComplement` where it is 0.
 * Throws `OutOfSteps` past the budget.
 */
export function implicitPrimes(cover: Cover, isComplement: boolean, budget: Budget): Cover {
  const { space } = cover;
  const excuses = Array.from({ length: space.outputs }, (_, output) => space.inputs + output);
  const stack = new DiagramStack(new Diagram([...staticOrder(plainSop(cover)), ...excuses], budget, MOST_NODES));
  stack.pushCover(cover);
  const { diagram, edges } = stack;
  const allowed = edges.reduceRight(
    (rest, edge, output) =>
      diagram.and(rest, diagram.or(isComplement ? negate(edge) : edge, diagram.input(excuses[output]))),
    TRUE,
  );
  const sets = new ProductSets(diagram, budget);
  const primes = sets.primesOf(allowed);
  budget.charge(sets.count(primes) * space.words * LISTING_STEPS);
  const listed = createCover(space);
  const cube = space.full.slice();
  const visit = (set: number): void => {
    for (; set > ONLY_EMPTY; set = sets.without(set)) {
      const input = diagram.order[sets.level(set) >> 1];
      const bit =
        input < space.inputs ? 2 * input + (sets.level(set) & 1) : 32 * space.outputWord + input - space.inputs;
      clearBit(cube, 0, bit);
      visit(sets.having(set));
      setBit(cube, 0, bit);
    }
    if (set === NONE || countBits(space.words - space.outputWord, cube, space.outputWord) === 0) return;
    pushCube(listed, cube);
    checkSize(listed);
  };
  visit(primes);
  return listed;
}

/** Sets of products as zero-suppressed diagrams. A level is a literal: twice its input's level, plus 1 if negated. */
class ProductSets extends NodeTable {
  private readonly primes = new Map([
    [FALSE, NONE],
    [TRUE, ONLY_EMPTY],
  ]);
  private readonly counts = new Map([
    [NONE, 0],
    [ONLY_EMPTY, 1],
  ]);

  constructor(
    private readonly diagram: Diagram,
    budget: Budget,
  ) {
    super([], budget, MOST_NODES);
  }

  /** The products that lack the set's top literal. */
  without(set: number): number {
    return this.storedLow(set);
  }

  /** The products that have it, less that literal. */
  having(set: number): number {
    return this.storedHigh(set);
  }

  /** A prime lacks the top input, or is a prime of one cofactor that the other does not hold. */
  primesOf(edge: number): number {
    let set = this.primes.get(edge);
    if (set !== undefined) return set;
    const { diagram } = this;
    const [level, low, high] = [diagram.level(edge), diagram.low(edge), diagram.high(edge)];
    const both = this.primesOf(diagram.and(low, high));
    const negated = this.node(2 * level + 1, both, this.difference(this.primesOf(low), both));
    set = this.node(2 * level, negated, this.difference(this.primesOf(high), both));
    this.primes.set(edge, set);
    this.budget.spend(LISTING_STEPS);
    return set;
  }

  count(set: number): number {
    if (!this.counts.has(set)) this.counts.set(set, this.count(this.without(set)) + this.count(this.having(set)));
    return this.counts.get(set)!;
  }

  private node(level: number, without: number, having: number): number {
    return having === NONE ? without : this.unique(level, without, having);
  }

  private difference(kept: number, removed: number): number {
    const level = this.level(kept);
    while (this.level(removed) < level) removed = this.without(removed);
    if (kept === NONE || kept === removed) return NONE;
    if (removed === NONE) return kept;
    const known = this.recall(DIFFERENCE, kept, removed);
    if (known >= 0) return known;
    const isShared = this.level(removed) === level;
    const without = this.difference(this.without(kept), isShared ? this.without(removed) : removed);
    const having = isShared ? this.difference(this.having(kept), this.having(removed)) : this.having(kept);
    return this.remember(DIFFERENCE, kept, removed, this.node(level, without, having));
  }
}
