import { asForm, type Design, type Names } from "../../logic/design";
import { findCounterexample } from "../../logic/proof/prove";
import { describeSpace } from "../../logic/space";
import type { Verdict } from "../types";

/** Whether `result`, taken as a circuit, agrees with `original` wherever that cares. Signals pair up by position. */
export function compareDesigns(original: Design, result: Design): Verdict {
  const [wanted, given] = [original.specification.space, result.specification.space].map(describeSpace);
  if (wanted !== given)
    return { equal: false, message: `The specification has ${wanted}, but the result has ${given}.` };
  const note = hasMovedName(original.names, result.names)
    ? " The files list their signals in different orders, and signals pair up by position, not by name."
    : "";
  const difference = findCounterexample(original.specification, asForm(result.specification));
  if (!difference)
    return { equal: true, message: `The result agrees with the specification wherever that cares.${note}` };
  const { point, output, expected } = difference;
  const { values, outputs } = original.names;
  const assignment = describePoint(original.names, point);
  const cells = values.length === 0 ? `${point.join("")} (${assignment})` : assignment;
  return {
    equal: false,
    difference: { point, output, expected },
    message: `At input ${cells}, output ${outputs[output]} must be ${Number(expected)}, but the result gives ${Number(!expected)}.${note}`,
  };
}

/** Such as "a=1 b=0 state=idle". */
export function describePoint({ inputs, values }: Names, point: readonly number[]): string {
  const binaryInputs = inputs.length - values.length;
  return inputs
    .map((name, input) => `${name}=${values[input - binaryInputs]?.[point[input]] ?? point[input]}`)
    .join(" ");
}

export function hasMovedName(first: Names, second: Names): boolean {
  return (["inputs", "outputs"] as const).some((side) =>
    first[side].some((name, position) => second[side][position] !== name && second[side].includes(name)),
  );
}
