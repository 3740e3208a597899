import { Budget, OutOfSteps, stepsFor, unlessOutOfSteps, type Allowance } from "../../logic/budget";
import { appendOutputs, concatCovers, createCover, selectOutputs, setFeedsOutput, type Cover } from "../../logic/cover";
import { complement, subtract } from "../../logic/cover-algebra/complement";
import { removeContained } from "../../logic/cover-algebra/containment";
import { checkSize, intersect } from "../../logic/cover-algebra/intersect";
import { mergeAdjacent, mergeOutputs } from "../../logic/cover-algebra/merge";
import type { Specification, Table } from "../../logic/design";
import { buildDiagrams, type OnOffDiagrams } from "../../logic/diagram/build";
import { FALSE, negate, TRUE, type Diagram } from "../../logic/diagram/diagram";
import { isop } from "../../logic/diagram/isop";
import { pushLiterals } from "../../logic/diagram/literals";
import type { ThreeLevelForm } from "../../logic/form";
import { applyGate } from "../../logic/gate";
import { LIMITS } from "../../logic/limits";
import { isBinary, type Space } from "../../logic/space";
import type { Sets } from "./sets";

/** The rest of a budget is kept for flattening by cover algebra, should the diagrams grow too large. */
const DIAGRAM_SHARE = 0.75;
/** A longer sum is listed as its complement, if that halves it. */
const MOST_PLAIN_PRODUCTS = LIMITS.rows / 16;
/** An OFF set speeds up the minimizers, unless it is far longer than the ON set. */
const MOST_OFF_ROWS = { base: 4096, perOnRow: 8 };
/** Most rows of an expression that was multiplied out lie inside others. Where few do, looking for them is waste. */
const CONTAINMENT: Allowance = { base: 20_000, perProduct: 8, most: 500_000 };

/** A function as covers, in whichever polarity came cheaply: they give the complement of each `inverted` output. */
export interface Listing {
  readonly sets: Sets;
  readonly inverted: readonly boolean[];
}

/** Longer ON sets are mostly truth tables, which a linear sweep shortens many times over. */
const MOST_UNMERGED_ROWS = 1500;
/** Longer ones are merged one output at a time too, as far as the memory allows. */
const MOST_UNSPLIT_ROWS = 4096;
const MOST_SPLIT_WORDS = 1 << 24;
const MOST_LITERALS = 1 << 24;

/** Throws `OutOfSteps` if some output is too large in both polarities. */
export function flatten(specification: Specification, budget: Budget): Listing {
  const dontCare = createCover(specification.space);
  if (specification.kind === "table") return listTable(specification, budget);
  if (specification.kind === "sop") {
    return { sets: { on: shortened(specification.cover, budget), dontCare }, inverted: specification.inverted };
  }
  if (specification.kind === "equations") return listDiagrams(measureDiagrams(specification, budget), budget);
  const measure = (): Measured => measureDiagrams(specification, budget.slice(budget.remaining * DIAGRAM_SHARE));
  const measured = isBinary(specification.space) ? unlessOutOfSteps(measure) : undefined;
  if (measured) return listDiagrams(measured, budget);
  const on = specification.kind === "esop" ? xorOfRows(specification.cover, budget) : joinSums(specification, budget);
  return { sets: { on, dontCare }, inverted: new Array<boolean>(on.space.outputs).fill(false) };
}

/** The products in an irredundant sum of each output, counted without listing them. For binary inputs. */
export function countProducts(specification: Specification, inverted: readonly boolean[], budget: Budget): number {
  const { diagram, on, off } = buildDiagrams(specification, budget);
  const count = productCounter(diagram);
  return inverted.reduce((sum, flag, at) => sum + (flag ? count(off[at], on[at]) : count(on[at], off[at])), 0);
}

function shortened(cover: Cover, budget: Budget): Cover {
  if (cover.count <= MOST_UNMERGED_ROWS) return cover;
  const merged = mergeRows(cover, budget);
  const allowance = budget.slice(stepsFor(CONTAINMENT, merged.count));
  return unlessOutOfSteps(() => removeContained(merged, allowance)) ?? merged;
}

/** Rows of a truth table seldom agree in every output, so they may merge far better one output at a time. */
function mergeRows(cover: Cover, budget: Budget): Cover {
  const { space } = cover;
  const together = mergeAdjacent(cover, budget);
  if (together.count <= MOST_UNSPLIT_ROWS || together.count * space.outputs * space.words > MOST_SPLIT_WORDS)
    return together;
  const apart = createCover(space);
  for (let output = 0; output < space.outputs && apart.count < together.count; output++) {
    appendOutputs(apart, mergeAdjacent(selectOutputs(together, [output]), budget), [output]);
  }
  return apart.count < together.count ? mergeOutputs(apart, budget) : together;
}

/** A table as its rows stand, which takes no work. Its `dontCare` may meet its `off`, and wins there too. */
export function rawListing({ on, off, dontCare, unlisted, inverted }: Table): Listing {
  if (unlisted === "off") return { sets: { on, dontCare }, inverted };
  if (unlisted === "on") return { sets: { on: off, dontCare }, inverted: inverted.map((flag) => !flag) };
  return { sets: { on, off, dontCare: dontCare.count > 0 ? dontCare : undefined }, inverted };
}

function listTable({ on, off, dontCare: listedFree, unlisted, inverted }: Table, budget: Budget): Listing {
  // Work that is linear in the file is not charged: a table that could be read can be listed.
  const linear = new Budget();
  const dontCare = mergeRows(listedFree, linear);
  if (unlisted === "off") return { sets: { on: shortened(on, linear), dontCare }, inverted };
  if (unlisted === "on")
    return { sets: { on: shortened(off, linear), dontCare }, inverted: inverted.map((flag) => !flag) };
  const cared = (cover: Cover): Cover => (dontCare.count > 0 ? subtract(cover, dontCare, budget) : cover);
  return { sets: { on: cared(shortened(on, linear)), off: cared(mergeRows(off, linear)) }, inverted };
}

/** The diagram of each output, with the products in a sum of it and of its complement. */
interface Measured extends OnOffDiagrams {
  readonly space: Space;
  readonly sizes: readonly (readonly [plain: number, negated: number])[];
}

function measureDiagrams(specification: Specification, budget: Budget): Measured {
  const demands = buildDiagrams(specification, budget);
  const count = productCounter(demands.diagram);
  const sizes = demands.on.map((edge) => [count(edge, negate(edge)), count(negate(edge), edge)] as const);
  return { ...demands, space: specification.space, sizes };
}

function listDiagrams({ space, diagram, on, sizes }: Measured, budget: Budget): Listing {
  // The smaller side serves for a sum in that polarity, however large the other is.
  const inverted = sizes.map(([plain, negated]) => plain > MOST_PLAIN_PRODUCTS && negated < plain / 2);
  const total = (side: boolean): number =>
    sizes.reduce((sum, pair, at) => sum + pair[Number(inverted[at] === side)], 0);
  const list = (side: boolean): Cover => {
    const cover = createCover(space);
    on.forEach((edge, output) => {
      const listed = inverted[output] === side ? negate(edge) : edge;
      for (const product of isop(diagram, listed, negate(listed), MOST_LITERALS).products) {
        setFeedsOutput(cover, pushLiterals(cover, product), output);
        checkSize(cover);
      }
    });
    return mergeOutputs(cover, budget);
  };
  if (total(true) > LIMITS.rows) throw new OutOfSteps();
  const listed = list(true);
  const off =
    total(false) <= MOST_OFF_ROWS.base + MOST_OFF_ROWS.perOnRow * total(true)
      ? unlessOutOfSteps(() => list(false))
      : undefined;
  return { sets: { on: listed, dontCare: createCover(space), off }, inverted };
}

/** The recursion of `isop`, memoized, with counts in place of products. */
export function productCounter(diagram: Diagram): (on: number, off: number) => number {
  const known = new Map<number, readonly [edge: number, products: number]>();
  function visit(on: number, off: number): readonly [edge: number, products: number] {
    if (on === FALSE) return [FALSE, 0];
    if (off === FALSE) return [TRUE, 1];
    const key = on * 2 ** 26 + off;
    let sum = known.get(key);
    if (sum) return sum;
    diagram.budget.charge(2);
    const level = Math.min(diagram.level(on), diagram.level(off));
    const [on0, on1, off0, off1] = [on, off].flatMap((edge) => [diagram.low(edge, level), diagram.high(edge, level)]);
    const [low, lowCount] = visit(diagram.and(on0, off1), off0);
    const [high, highCount] = visit(diagram.and(on1, off0), off1);
    const rest = diagram.or(diagram.and(on0, negate(low)), diagram.and(on1, negate(high)));
    const [both, bothCount] = visit(rest, diagram.or(off0, off1));
    sum = [diagram.node(level, diagram.or(low, both), diagram.or(high, both)), lowCount + highCount + bothCount];
    known.set(key, sum);
    return sum;
  }
  return (on, off) => visit(on, off)[1];
}

function tidied(cover: Cover, budget: Budget): Cover {
  checkSize(cover);
  return removeContained(mergeAdjacent(cover, budget), budget);
}

function xorOfRows(cover: Cover, budget: Budget): Cover {
  const { space, data, count } = cover;
  if (count < 2) return cover;
  const half = count >> 1;
  const first = xorOfRows({ space, data, count: half }, budget);
  const second = xorOfRows({ space, data: data.subarray(half * space.words), count: count - half }, budget);
  return tidied(concatCovers(subtract(first, second, budget), subtract(second, first, budget)), budget);
}

function joinSums({ space, g1, g2, gates }: ThreeLevelForm, budget: Budget): Cover {
  const joined = createCover(space);
  gates.forEach((gate, output) => {
    const [first, second] = [g1, g2].map((sum) => selectOutputs(sum, [output]));
    const parts = [false, true].map((value) => {
      const [whenClear, whenSet] = [false, true].map((other) => applyGate(gate, value, other));
      if (!whenClear && !whenSet) return createCover(first.space);
      const side = value ? first : complement(first, budget);
      if (whenClear && whenSet) return side;
      return whenSet ? intersect(side, second, budget) : subtract(side, second, budget);
    });
    appendOutputs(joined, tidied(concatCovers(parts[0], parts[1]), budget), [output]);
    checkSize(joined);
  });
  return mergeOutputs(joined, budget);
}
