import { phaseDigits } from "../formats/write/rows";
import { listsSet } from "../formats/syntax";
import type { Outline } from "../jobs/worker/outline";
import { isBinary, type Space } from "../logic/space";
import type { TableText } from "./host";
import { rowLine, type Row } from "./rows";
import type { Subject } from "./subject";

/** `-Dstats`. A set that the file does not list counts as empty, unless it takes part in a change of phases. */
export async function statisticsLines(
  source: TableText,
  subject: Subject,
  flips?: readonly boolean[],
): Promise<string[]> {
  const { outline } = subject;
  const { type, space, pairs, symbolicInputs, symbolicOutputs } = outline;
  const hasOff = listsSet(type, "r") || flips !== undefined || symbolicOutputs.length > 0;
  const firstOutput = outline.nextStates.length;
  const listed = (columns: readonly number[], from = 0): string =>
    columns.map((column) => ` ${from + column}`).join("");
  return [
    sizeLine(source, outline),
    `# ON-set cost is  ${costText(await subject.rowsOf("on"), outline)}`,
    `# OFF-set cost is ${costText(hasOff ? await subject.rowsOf("off") : [], outline)}`,
    `# DC-set cost is  ${costText(listsSet(type, "d") ? await subject.rowsOf("dontCare") : [], outline)}`,
    flips ? `# phase is ${rowLine({ ...everyInput(space), outputs: phaseDigits(flips) })}` : [],
    pairs.length > 0
      ? `# two-bit decoders: ${pairs.map(({ columns }) => `(${listed(columns, 1).trim()})`).join(" ")}`
      : [],
    symbolicInputs.map(({ columns }) => `# symbolic: ${listed(columns)}`),
    symbolicOutputs.map(({ columns }) => `# output symbolic: ${listed(columns, firstOutput)}`),
  ].flat();
}

export function sizeLine({ path = "(stdin)" }: TableText, { space }: Outline): string {
  const { inputs, binaryInputs, outputs, fields } = space;
  const sizes =
    inputs === binaryInputs
      ? `${inputs} inputs and ${outputs} outputs`
      : `${inputs + 1} variables (${binaryInputs} binary, mv sizes ${fields.map(({ size }) => size).join(" ")})`;
  // A line end in the name would end the comment.
  return `# PLA is ${path.replace(/[\r\n]/g, " ")} with ${sizes}`;
}

/** Espresso's cost: the cubes, those of them not known to be prime, and the transistors of each plane. */
export function costText(rows: readonly Row[], { space, pairs }: Outline, notPrime = rows.length): string {
  const total = (cells: (row: Row) => string, pattern: RegExp): number =>
    rows.reduce((sum, row) => sum + cells(row).replace(pattern, "").length, 0);
  const literals = total(({ binary }) => binary, /-/g);
  const connections = total(({ outputs }) => outputs, /0/g);
  const head = `c=${rows.length}(${notPrime}) in=${literals}`;
  if (isBinary(space)) return `${head} out=${connections} tot=${literals + connections}`;
  // A decoder has a transistor for each value that a product shuts out.
  const decoded = total(({ fields }) => fields.slice(0, pairs.length).join(""), /1/g);
  return `${head} mv=${decoded + total(({ fields }) => fields.slice(pairs.length).join(""), /0/g)} out=${connections}`;
}

function everyInput({ binaryInputs, fields }: Space): Omit<Row, "outputs"> {
  return { binary: "-".repeat(binaryInputs), fields: fields.slice(0, -1).map(({ size }) => "1".repeat(size)) };
}
