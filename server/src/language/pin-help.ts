// What the suffixes of a chip's outputs and the entries of its pin list mean.
import { macrocellAt, supplyAt, type Chip } from "../devices/chips";
import { splitSuffix } from "../devices/gal/signals";
import { spanAt } from "../formats/locate";
import { readPinList, type PinEntry } from "../formats/pin-list";
import type { PlaDocument } from "../formats/read";
import type { Signal, Span, Syntax } from "../formats/syntax";
import { codeSpan } from "./plain-text";

export const PINS_HELP =
  "The pins of a chip, as in `#$ PINS 3 clock:1 count q0:19`. It may list only some, and Trilevel places the rest.";

/** Such as "a macrocell of 8 products". */
export function describePin(chip: Chip, pin: number): string {
  if (pin < 1 || pin > chip.pins) return "no pin";
  const cell = macrocellAt(chip, pin);
  if (cell) {
    const products = chip.modes.every(({ hasEnableRow }) => hasEnableRow) ? cell.rows - 1 : cell.rows;
    return `a macrocell of up to ${products} products`;
  }
  const control = pin === chip.clockPin ? "clock" : pin === chip.enablePin ? "enable" : undefined;
  return supplyAt(chip, pin) ?? (control ? `an input, or the registers' ${control}` : "an input");
}

/** What a signal's name says of it on a chip, in Markdown. */
export function pinRemark({ syntax, design }: PlaDocument, { kind, name, index }: Signal): string {
  if (kind === "input") {
    const output = design?.names.outputs.find((each) => drives(each, name));
    return output === undefined ? "" : ` On a chip it is the feedback of ${codeSpan(output)}: the level on that pin.`;
  }
  const output = syntax.columns.find(({ signal }) => signal.kind === kind && signal.index === index)?.output ?? index;
  const mark = kind === "output" ? design?.activeLow?.[output] : undefined;
  const { base, suffix } = splitSuffix(mark && mark !== "phase" ? name.slice(0, -1) : name);
  return [
    kind === "output" && suffix ? ` ${codeSpan(suffix.suffix)} of ${codeSpan(base)}. ${suffix.meaning}` : "",
    mark ? " It is marked **active low**: its pin gets the complement of this column." : "",
  ].join("");
}

export function pinListHover(
  syntax: Syntax,
  offset: number,
  chip?: Chip,
): { range: Span; markdown: string } | undefined {
  if (spanAt(syntax.comments, offset)?.kind !== "pragma") return undefined;
  const { lines, entries } = readPinList(syntax);
  const entry = entries.find(({ range }) => range.start <= offset && offset <= range.end);
  const line = spanAt(lines, offset);
  if (entry) return { range: entry.range, markdown: describeEntry(syntax, entry, chip) };
  return line && { range: line, markdown: PINS_HELP };
}

function drives(output: string, pinName: string): boolean {
  const { base, suffix } = splitSuffix(output);
  return base === pinName && (suffix?.role ?? "D") === "D";
}

function describeEntry({ signals }: Syntax, { name, number, hasMinus }: PinEntry, chip?: Chip): string {
  const own = signals.filter((signal) => [name, `${name}-`].includes(splitSuffix(signal.name).base));
  const isRegister = own.some((signal) => splitSuffix(signal.name).suffix?.role === "D");
  const role = isRegister
    ? "a register"
    : own.some(({ kind }) => kind === "output")
      ? "an output"
      : own.length > 0
        ? "an input"
        : "no signal of the file";
  const pin = /^\d+$/.test(number ?? "") ? Number(number) : undefined;
  const place = pin === undefined ? "Trilevel chooses its pin." : `It is on **pin ${pin}**.`;
  return [
    `${codeSpan(name)} is ${role}. ${place}`,
    chip && pin !== undefined && `On a ${chip.name} that is ${describePin(chip, pin)}.`,
    hasMinus &&
      (isRegister
        ? "On a GAL22V10 the minus inverts the register, so that its pin starts at 1."
        : "The minus changes nothing."),
  ]
    .filter(Boolean)
    .join(" ");
}
