import { popCount } from "../../../logic/bits";
import type { Budget } from "../../../logic/budget";
import type { Random } from "../../../logic/random";
import { PER_STEP } from "../../../logic/step-costs";
import { FREE, type Demands } from "../truth-tables";

/** Larger bound sets find wider operands, and there are many more of them to try. */
const BOUND_SET = { least: 2, most: 6 };
/** Most bound sets show too many classes after this many rows. */
const FIRST_ROWS = 12;

/** A function of some earlier signals. The inputs are the first signals, and each block's outputs are the next. */
export interface LookupBlock {
  readonly signals: readonly number[];
  readonly demands: Demands;
}

/** Some inputs, as a mask, and for each of their values its class: values that no output tells apart share one. */
interface BoundSet {
  readonly mask: number;
  readonly classOf: readonly number[];
  readonly classes: number;
}

/**
 * Functional decomposition (Roth and Karp, 1962): wherever a few signals matter only through fewer bits, as two
 * operands do through their product, a block computes those bits. The last block gives the outputs.
 */
export function decomposeIntoBlocks(whole: Demands, inputs: number, budget: Budget, random: Random): LookupBlock[] {
  const blocks: LookupBlock[] = [];
  const prefersSmall = random.below(2) === 0;
  let rest: LookupBlock = { signals: [...Array(inputs).keys()], demands: whole };
  for (let made = inputs; ;) {
    const { signals, demands } = rest;
    const bound = bestBoundSet(demands, signals.length, prefersSmall, budget, random);
    if (!bound) return [...blocks, rest];
    const [columns, rows] = [pointsIn(bound.mask), pointsIn(2 ** signals.length - 1 - bound.mask)];
    const bits = encode(demands, bound, columns, rows, random);
    const isBound = (_: number, at: number): boolean => ((bound.mask >> at) & 1) === 1;
    blocks.push({ signals: signals.filter(isBound), demands: bits });
    const columnOf = new Map<number, number>();
    columns.forEach((column, at) => {
      if (bound.classOf[at] !== FREE)
        columnOf.set(
          bits.reduce((code, bit, place) => code | (bit[at] << place), 0),
          column,
        );
    });
    const recoded = demands.map((row) =>
      new Int8Array(rows.length << bits.length).map((_, point) => {
        const column = columnOf.get(Math.floor(point / rows.length));
        return column === undefined ? FREE : row[column | rows[point % rows.length]];
      }),
    );
    rest = {
      signals: [...signals.filter((at, place) => !isBound(at, place)), ...bits.map(() => made++)],
      demands: recoded,
    };
  }
}

function bestBoundSet(
  demands: Demands,
  inputs: number,
  prefersSmall: boolean,
  budget: Budget,
  random: Random,
): BoundSet | undefined {
  // A hash of all outputs at each point, which is 0 where all are free.
  const symbols = new Int32Array(1 << inputs);
  for (const row of demands)
    row.forEach((demand, at) => (symbols[at] = Math.imul(symbols[at], 0x9e3779b1) + demand - FREE));
  let best: BoundSet | undefined;
  let most = 0;
  for (const mask of random.shuffle(symbols.map((_, point) => point))) {
    const size = popCount(mask);
    if (size < BOUND_SET.least || size > BOUND_SET.most || size === inputs) continue;
    const bound = classify(symbols, mask, budget, random);
    const gain = bound ? (size - bitsFor(bound.classes)) / (prefersSmall ? size : 1) - size / 100 : 0;
    if (gain > most && isExact(demands, bound!, inputs)) [best, most] = [bound, gain];
  }
  return best;
}

/** `undefined` unless the classes need fewer bits than the set has. */
function classify(symbols: Int32Array, mask: number, budget: Budget, random: Random): BoundSet | undefined {
  const columns = pointsIn(mask);
  const free = symbols.length - 1 - mask;
  const hashesAt = (rows: readonly number[]): number[] => {
    budget.charge((300 + (4 * rows.length + 20) * columns.length) / PER_STEP.gateOperations);
    return columns.map((column) => {
      let hash = 0;
      for (const row of rows) hash = (Math.imul(hash, 0x85ebca6b) + symbols[column | row]) | 0;
      return hash;
    });
  };
  const distinct = (hashes: number[]): number[] => [...new Set(hashes)].filter((hash) => hash !== 0);
  const isFew = (hashes: number[]): boolean => 2 * distinct(hashes).length <= columns.length;
  if (!isFew(hashesAt(Array.from({ length: FIRST_ROWS }, () => random.word() & free)))) return undefined;
  const hashes = hashesAt(pointsIn(free));
  const kinds = distinct(hashes);
  return isFew(hashes)
    ? { mask, classOf: hashes.map((hash) => kinds.indexOf(hash)), classes: kinds.length }
    : undefined;
}

/** Whether columns with one hash are indeed equal. */
function isExact(demands: Demands, { mask, classOf }: BoundSet, inputs: number): boolean {
  const [columns, rows] = [pointsIn(mask), pointsIn(2 ** inputs - 1 - mask)];
  return columns.every((column, at) => {
    const model = columns[classOf.indexOf(classOf[at])];
    const agrees = (row: Int8Array, rest: number): boolean =>
      row[column | rest] === (classOf[at] === FREE ? FREE : row[model | rest]);
    return demands.every((row) => rows.every((rest) => agrees(row, rest)));
  });
}

/** Bits that tell the classes apart. Where it can, each is an output with the other inputs held, which is the natural code. */
function encode(
  demands: Demands,
  { classOf, classes }: BoundSet,
  columns: readonly number[],
  rows: readonly number[],
  random: Random,
): Int8Array[] {
  const models = Array.from({ length: classes }, (_, kind) => columns[classOf.indexOf(kind)]);
  const cofactors = demands.flatMap((row) =>
    rows.map((rest) => models.map((column) => row[column | rest] & 1).join("")),
  );
  const candidates = random
    .shuffle([...new Set(cofactors)])
    .map((text) => Array.from(text, Number))
    .map((values) => ({ values, terms: anfTerms(classOf.map((kind) => values[kind] ?? 0)) }))
    .sort((first, second) => first.terms - second.terms);
  let groups = [[...models.keys()]];
  const bits: Int8Array[] = [];
  for (let left = bitsFor(classes) - 1; left >= 0; left--) {
    const split = (values: readonly number[]): number[][] =>
      groups.flatMap((group) => [0, 1].map((value) => group.filter((kind) => values[kind] === value)));
    const halved = models.map((_, kind) => groups.find((group) => group.includes(kind))!.indexOf(kind) & 1);
    const chosen =
      candidates.find(({ values }) => split(values).every((part) => part.length <= 1 << left))?.values ?? halved;
    groups = split(chosen);
    bits.push(Int8Array.from(classOf, (kind) => chosen[kind] ?? FREE));
  }
  return bits;
}

function anfTerms(values: number[]): number {
  for (let bit = 1; bit < values.length; bit *= 2) {
    for (let point = 0; point < values.length; point++) if (point & bit) values[point] ^= values[point ^ bit];
  }
  return values.filter(Boolean).length;
}

function bitsFor(classes: number): number {
  return classes < 2 ? 0 : 32 - Math.clz32(classes - 1);
}

/** The points that are 0 outside a mask, in rising order. */
function pointsIn(mask: number): number[] {
  const points = [0];
  for (let point = -mask & mask; point !== 0; point = (point - mask) & mask) points.push(point);
  return points;
}
