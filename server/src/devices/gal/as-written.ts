// A file's own circuit on a GAL. Nothing here minimizes.
import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { complement } from "../../logic/cover-algebra/complement";
import { asForm, type Design } from "../../logic/design";
import { coverOfOutputs, productsByOutput } from "../../logic/diagram/literals";
import { createSpace } from "../../logic/space";
import type { Chip } from "../chips";
import { mapToMacrocells, type Mapping } from "../mapping";
import type { PackedCell } from "../packer";
import { forcedPolarities, partSignal, type CellSum, type ChipCircuit } from "./circuit";
import type { ChipSignal } from "./signals";

/** Enough to multiply out any sum that a macrocell holds into another that one holds. */
const COMPLEMENT_STEPS = 20_000;
const MOST_COMPLEMENTED_PRODUCTS = 64;

export interface WrittenCircuit extends ChipCircuit {
  /** The columns whose sum is only one side of an XOR, or is not in the polarity that they must have. */
  readonly unbuilt: ReadonlyMap<number, "xor" | "polarity">;
}

/** A mapping with more is many times what any GAL holds, and would take long to place. */
const MOST_PLACED = { cells: 128, products: 4096 };

/** Whether a mapping is small enough for `circuitAsWritten`. Any other plainly does not fit. */
export function isPlaceable({ cells }: Mapping): boolean {
  const products = cells.reduce((count, { sum }) => count + sum.length, 0);
  return cells.length <= MOST_PLACED.cells && products <= MOST_PLACED.products;
}

export function galMapping({ specification }: Design): Mapping {
  return mapToMacrocells(asForm(specification), "never");
}

/** For binary inputs. A sum that others read becomes a part, unless it is an output whose pin always has its level. */
export function circuitAsWritten(chip: Chip, mapping: Mapping, signals: readonly ChipSignal[]): WrittenCircuit {
  const { cells, firstFeedback, outputs, inverted } = mapping;
  const literalsOf = ({ sum, joined }: PackedCell): number[] => [...sum, ...joined].flatMap(({ literals }) => literals);
  const fedBack = new Set(cells.flatMap(literalsOf).map((literal) => (literal >> 1) - firstFeedback));
  const parts: number[] = [];
  const feedback = cells.map((_, cell) => {
    if (!fedBack.has(cell)) return NaN;
    const output = signals.findIndex(
      ({ columns }) => outputs[columns.level ?? -1] === cell && columns.OE === undefined,
    );
    if (output >= 0) return 2 * output + Number(inverted[signals[output].columns.level!]);
    return 2 * (signals.length + parts.push(cell) - 1);
  });
  const onSignals = (literal: number): number =>
    literal >> 1 < firstFeedback ? literal : feedback[(literal >> 1) - firstFeedback] ^ (literal & 1);

  const polarities = forcedPolarities(chip, signals, outputs.length);
  const unbuilt = new Map<number, "xor" | "polarity">();
  const sums = [...outputs, ...parts].map((cell, column): CellSum => {
    const { sum, joined } = cells[cell];
    const products = [...sum, ...joined]
      .map(({ literals }) => [...new Set(literals.map(onSignals))])
      .filter((product) => !product.some((literal) => product.includes(literal ^ 1)));
    const written = { products, inverted: inverted[column] ?? false };
    if (joined.length > 0) unbuilt.set(column, "xor");
    if (joined.length > 0 || (polarities[column] ?? written.inverted) === written.inverted) return written;
    const opposite = inOtherPolarity(written, signals.length + parts.length);
    if (!opposite) unbuilt.set(column, "polarity");
    return opposite ?? written;
  });
  const partSignals = parts.map((_, part) => partSignal(outputs.length + part));
  return { signals: [...signals, ...partSignals], sums, unbuilt };
}

function inOtherPolarity({ products, inverted }: CellSum, signals: number): CellSum | undefined {
  if (products.length > MOST_COMPLEMENTED_PRODUCTS) return undefined;
  const cover = coverOfOutputs(createSpace(signals, 1), [products]);
  const opposite = unlessOutOfSteps(() => complement(cover, new Budget(COMPLEMENT_STEPS)));
  return opposite && { products: productsByOutput(opposite)[0], inverted: !inverted };
}
