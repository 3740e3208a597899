import type { Names } from "../../logic/design";
import { readPla } from "../read";
import { portLines } from "../write/new-file";

/**
 * Imported equations with the inputs and outputs of another file, in its order; or nothing, if their names are not its.
 * Their own order is only that of first use, so it says nothing of which signal is which.
 */
export function withPortsOf(equations: string, { inputs, outputs, values }: Names): string | undefined {
  const own = readPla(equations, { hints: false }).design?.names;
  const areAmong = (some: readonly string[], all: readonly string[]): boolean =>
    some.every((name) => all.includes(name));
  if (!own || values.length > 0 || !areAmong(own.inputs, inputs) || !areAmong(own.outputs, outputs)) return undefined;
  const header = portLines({ inputs, outputs }).join("\n");
  const text = equations.replace(/^\.i .*\n\.o .*\n\.ilb .*\n\.ob .*/m, () => header);
  return readPla(text, { hints: false }).design && text;
}
