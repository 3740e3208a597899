import type { ProductTerm } from "../../logic/diagram/literals";
import type { Chip } from "../chips";
import { isRegister, sumColumn, type ChipSignal } from "./signals";

/** A column as the array computes it. The inputs of its products are signals. */
export interface CellSum {
  readonly products: readonly ProductTerm[];
  /** The column is the complement of the sum. */
  readonly inverted: boolean;
  /** In place of the products, where they are far too many to list: those of an irredundant sum, and what they read. */
  readonly unlisted?: { readonly count: number; readonly reads: readonly number[] };
}

/** A design as sums, before it has pins. Each part adds a signal and a column, and reads only the parts before it. */
export interface ChipCircuit {
  readonly signals: readonly ChipSignal[];
  readonly sums: readonly CellSum[];
}

export function productsInSum({ products, unlisted }: CellSum): number {
  return unlisted?.count ?? products.length;
}

export function signalsReadBy({ products, unlisted }: CellSum): readonly number[] {
  if (unlisted) return unlisted.reads;
  const signals = new Set<number>();
  for (const product of products) for (const literal of product) signals.add(literal >> 1);
  return [...signals];
}

/** The level of a sum that is plainly a constant. */
export function constantLevel({ products, inverted, unlisted }: CellSum): boolean | undefined {
  if (unlisted) return undefined;
  if (products.length === 0) return inverted;
  return products.some((product) => product.length === 0) ? !inverted : undefined;
}

export function partSignal(column: number): ChipSignal {
  return { name: "a part", columns: { level: column }, isPart: true };
}

export function withPart({ signals, sums }: ChipCircuit, sum: CellSum): ChipCircuit {
  return { signals: [...signals, partSignal(sums.length)], sums: [...sums, sum] };
}

/** For each column, whether its sum must be inverted; `undefined` where the macrocell can have either polarity. */
export function forcedPolarities(chip: Chip, signals: readonly ChipSignal[], columns: number): (boolean | undefined)[] {
  const polarities = new Array<boolean | undefined>(columns).fill(false);
  for (const signal of signals) {
    const column = sumColumn(signal);
    if (column === undefined) continue;
    polarities[column] = isRegister(signal) && chip.powerUp === "polarity" ? signal.startsHigh === true : undefined;
  }
  return polarities;
}

/** The combinational outputs whose level or enable depends on itself, given the signals that each column reads. */
export function signalsOnLoops(signals: readonly ChipSignal[], reads: (column: number) => readonly number[]): number[] {
  const sources = signals.map(({ columns: { level, OE } }) =>
    level === undefined ? [] : [...reads(level), ...(OE === undefined ? [] : reads(OE))],
  );
  return [...signals.keys()].filter((signal) => {
    const reached = new Set(sources[signal]);
    for (const source of reached) for (const next of sources[source]) reached.add(next);
    return reached.has(signal);
  });
}

/** The column of a signal that the file does not feed back, although a sum reads it: a part, or a shared equation. */
export function innerColumn({ input, columns }: ChipSignal): number | undefined {
  return input === undefined ? columns.level : undefined;
}

/** For each column, how often its signals go through the array, its own pass included. The file's feedback is free. */
export function passesOf({ signals, sums }: ChipCircuit): number[] {
  const known: number[] = [];
  const passes = (column: number): number => {
    const inner = signalsReadBy(sums[column]).flatMap((signal) => innerColumn(signals[signal]) ?? []);
    return (known[column] ??= 1 + Math.max(0, ...inner.map(passes)));
  };
  return sums.map((_, column) => passes(column));
}
