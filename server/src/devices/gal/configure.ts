import type { ProductTerm } from "../../logic/diagram/literals";
import type { CellSetting, Configuration } from "./fuses";
import type { Placement } from "./placement";
import { isRegister, sumColumn } from "./signals";

/** The level of a pin that is driven only because its mode leaves no choice. */
export const UNUSED_LEVEL = 1;

/** A placement without faults, as what its fuses must say. */
export function configurationOf({ chip, mode, circuit, controls, pins, drivenUnused }: Placement): Configuration {
  const onPins = (products: readonly ProductTerm[]): ProductTerm[] =>
    products.map((product) => product.map((literal) => 2 * pins[literal >> 1]! + (literal & 1)));
  const cells = circuit.signals.flatMap((signal, index): CellSetting[] => {
    const [column, pin, { OE }] = [sumColumn(signal), pins[index], signal.columns];
    if (column === undefined || pin === undefined) return [];
    const { products, inverted } = circuit.sums[column];
    const enable = OE === undefined ? [[]] : onPins(circuit.sums[OE].products);
    return [{ pin, isRegistered: isRegister(signal), products: onPins(products), inverted, enable }];
  });
  const unused = drivenUnused.map((pin) => ({
    pin,
    isRegistered: false,
    products: [],
    inverted: UNUSED_LEVEL === 1,
    enable: [[]],
  }));
  return { chip, mode, cells: [...cells, ...unused], reset: onPins(controls.reset), preset: onPins(controls.preset) };
}
