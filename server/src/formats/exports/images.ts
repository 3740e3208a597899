// The exports that list a value for every input.
import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { asForm, type Design } from "../../logic/design";
import { buildDiagrams } from "../../logic/diagram/build";
import { FALSE } from "../../logic/diagram/diagram";
import { LIMITS, Refusal } from "../../logic/limits";
import { counted } from "../../logic/wording";
import { requireBinaryPorts } from "./ports";

const [ZERO, ONE, LINE_END] = new TextEncoder().encode("01\n");

/** A line for each output, from the highest minterm down. The first input is the lowest bit. */
export function writeTruth(design: Design): string {
  const { inputs, outputs } = design.specification.space;
  const line = 2 ** inputs + 1;
  const bytes = allocate(design, "A truth file", outputs * line).fill(ZERO);
  for (let output = 1; output <= outputs; output++) bytes[output * line - 1] = LINE_END;
  forEachOne(
    design,
    (input) => input,
    (output, minterm) => (bytes[(output + 1) * line - 2 - minterm] = ONE),
  );
  return new TextDecoder().decode(bytes);
}

/** The first input is the highest bit of the address, and the first output that of the word. Low bytes come first. */
export function writeRomImage(design: Design): Uint8Array {
  const { inputs, outputs } = design.specification.space;
  const wordBytes = Math.ceil(outputs / 8);
  const bytes = allocate(design, "A ROM image", wordBytes * 2 ** inputs);
  forEachOne(
    design,
    (input) => inputs - 1 - input,
    (output, address) => {
      const bit = outputs - 1 - output;
      bytes[address * wordBytes + (bit >> 3)] |= 1 << (bit & 7);
    },
  );
  return bytes;
}

function allocate(design: Design, format: string, size: number): Uint8Array {
  requireBinaryPorts(design, format);
  if (size <= LIMITS.bytes) return new Uint8Array(size);
  const { inputs } = design.specification.space;
  throw new Refusal(`${format} of ${counted(inputs, "inputs")} would pass the limit of ${LIMITS.bytes / 1e6} MB.`);
}

/** Visits each point where an output is 1, as the number in which `bitOf` places each input. */
function forEachOne(
  { specification }: Design,
  bitOf: (input: number) => number,
  visit: (output: number, point: number) => void,
): void {
  const built = unlessOutOfSteps(() => buildDiagrams(asForm(specification), new Budget()));
  if (!built) throw new Refusal("This function is too large to list at every input.");
  const { diagram, on } = built;
  const weights = Array.from(diagram.order, (input) => 1 << bitOf(input));
  const walk = (output: number, edge: number, level: number, point: number): void => {
    if (edge === FALSE) return;
    if (level === weights.length) return visit(output, point);
    walk(output, diagram.low(edge, level), level + 1, point);
    walk(output, diagram.high(edge, level), level + 1, point | weights[level]);
  };
  on.forEach((edge, output) => walk(output, edge, 0, 0));
}
