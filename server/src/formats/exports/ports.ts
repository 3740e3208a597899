import type { Design, Names } from "../../logic/design";
import { Refusal } from "../../logic/limits";

/**
 * For each input, the names of its wires: its own, or one for each value of a multiple-valued input.
 * Values go by their own names, unless these would not tell whose they are.
 */
export function inputPorts({ inputs, values, outputs }: Names): string[][] {
  const uses = new Map<string, number>();
  for (const name of [inputs, ...values, outputs].flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  const binaryInputs = inputs.length - values.length;
  return inputs.map((name, input) => {
    if (input < binaryInputs) return [name];
    const own = values[input - binaryInputs];
    const areTelling = own.every((value) => uses.get(value) === 1 && !/^\d/.test(value));
    return own.map((value) => (areTelling ? value : `${name}_${value}`));
  });
}

export function requireBinaryPorts({ names }: Design, format: string): void {
  if (names.values.length === 0) return;
  throw new Refusal(`${format} has binary inputs only. The export equations gives each value an input of its own.`);
}
