import { comparePins } from "../../devices/gal/compare";
import type { PinSide } from "../../devices/gal/pairing";
import { readSignals } from "../../devices/gal/signals";
import { chipSource, locateFault } from "../../formats/chip-document";
import { resultOf } from "../../formats/imports/imported";
import { decodeJedec, type DecodedJedec } from "../../formats/imports/jedec";
import { readPla, requireDesign, type SoundDocument } from "../../formats/read";
import { InvalidFile } from "../../formats/diagnostics";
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

/** A PLA, or the text of a JEDEC file. */
type AtPins = SoundDocument | string;

/** For two files of which at least one is a fuse map. Signals pair up by pin, or else by name. */
export function compareAtPins(specification: AtPins, result: AtPins, device?: string): Verdict {
  const sides: PinSide[] = [];
  for (const [file, subject] of [
    [specification, "The specification"],
    [result, "The result"],
  ] as const) {
    if (typeof file === "string") sides.push(fuseMapSide(file, subject, device));
    else {
      const { design, pins } = chipSource(file);
      const { signals, faults } = readSignals(design, pins);
      if (faults.length > 0) {
        const { message } = locateFault(file, design, pins, faults[0]);
        return { equal: false, message: `${subject} cannot be compared with a chip. ${message}` };
      }
      sides.push({ design, signals });
    }
  }
  return comparePins(sides[0], sides[1]);
}

function fuseMapSide(text: string, subject: string, device?: string): PinSide {
  const imported = resultOf(() => decodeJedec(text, device));
  if (imported.kind !== "pla")
    throw new InvalidFile(`${subject} has an error on line ${imported.line}: ${imported.message}`);
  const { names, configuration } = imported as DecodedJedec;
  const { design, pins } = chipSource(requireDesign(readPla(imported.text, { hints: false }), subject));
  // The import changes a name that a PLA cannot hold.
  const signals = readSignals(design, pins).signals.map((signal) => ({
    ...signal,
    name: names.get(signal.pin!) ?? signal.name,
  }));
  const unnamed = new Set(signals.flatMap(({ pin }) => (names.size > 0 && !names.has(pin!) ? [pin!] : [])));
  return { design, signals, chip: configuration.chip, unnamed };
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
