import type { JoinedColumns, Label, Outline } from "../jobs/worker/outline";

/** The names of the columns that Espresso prints, after it has joined those that the file asks it to. */
export interface Labels {
  readonly inputs: readonly Label[];
  readonly values: readonly (readonly Label[])[];
  readonly outputs: readonly Label[];
}

export function labelsOf(outline: Outline): Labels {
  const { pairs, symbolicInputs, symbolicOutputs, nextStates } = outline;
  const given = { inputs: outline.inputs, values: outline.values, outputs: [...nextStates, ...outline.outputs] };
  const { inputs, values, outputs } = pairs.length > 0 ? completed(given) : given;
  const isJoined = (groups: readonly JoinedColumns[], column: number): boolean =>
    groups.some(({ columns }) => columns.includes(column));
  return {
    inputs: inputs.filter((_, input) => !isJoined(pairs, input) && !isJoined(symbolicInputs, input)),
    values: [
      ...pairs.map(({ columns: [first, second] }) => decoderLines(inputs[first]!, inputs[second]!)),
      ...values,
      ...symbolicInputs.map(({ labels }) => labels),
    ],
    outputs: [
      ...symbolicOutputs.flatMap(({ labels }) => labels),
      ...outputs.filter((_, output) => !isJoined(symbolicOutputs, output - nextStates.length)),
    ],
  };
}

/** With Espresso's names, such as `v0` and `v3.1`, for those that the file does not give. */
export function completed({ inputs, values, outputs }: Labels): {
  inputs: string[];
  values: string[][];
  outputs: string[];
} {
  const parts = (labels: readonly Label[], field: number): string[] =>
    labels.map((label, part) => label ?? `v${inputs.length + field}.${part}`);
  return {
    inputs: inputs.map((label, input) => label ?? `v${input}`),
    values: values.map(parts),
    outputs: parts(outputs, values.length),
  };
}

/** Each line of a two-bit decoder is the sum that is 0 at its value alone. */
function decoderLines(first: string, second: string): string[] {
  return [`${first}.bar`, first].flatMap((high) => [`${high}+${second}.bar`, `${high}+${second}`]);
}
