// A document on a GAL. Nothing here minimizes, so an editor may ask on each edit.
import type { Device } from "../devices/devices";
import { fitDesign, type Fit } from "../devices/fit";
import { circuitAsWritten, galMapping, isPlaceable } from "../devices/gal/as-written";
import { listedPinout, type PinoutPin } from "../devices/gal/pinout";
import { place } from "../devices/gal/placement";
import { packageFaults } from "../devices/gal/rules";
import { readSignals, subjectOf, type Fault } from "../devices/gal/signals";
import type { Design } from "../logic/design";
import { atPins } from "./meaning/pins";
import { readPinList, type PinEntry } from "./pin-list";
import type { PlaDocument, SoundDocument } from "./read";
import { bare } from "./report";
import { findDirective, type Span } from "./syntax";

/** Past this, a file's products are not looked at, and only its names and pins are judged. */
const MOST_CHARACTERS_TO_PLACE = 50_000;

/** What a device cannot serve. */
export interface ChipProblem {
  /** The name or the entry of the pin list at fault, or else the header. */
  readonly range: Span;
  /** A sentence in plain text, with names from the file. */
  readonly message: string;
}

/** The design at its pins, and its pin list. Throws `Refusal` for an output that is marked active low twice. */
export function chipSource({ design, syntax }: SoundDocument): { design: Design; pins: readonly PinEntry[] } {
  return { design: atPins(design), pins: readPinList(syntax).entries };
}

/** `fitDesign` with the file's pin list and, on a GAL, its marks. */
export function fitDocument(document: SoundDocument, device: Device): Fit {
  if (!device.chip) return fitDesign(document.design, device);
  const { design, pins } = chipSource(document);
  const fit = fitDesign(design, device, pins);
  return {
    ...fit,
    outputs: fit.outputs.map((output, column) => ({ ...output, name: document.design.names.outputs[column] })),
  };
}

export function locateFault(
  { syntax }: PlaDocument,
  design: Design,
  pins: readonly PinEntry[],
  fault: Fault,
): ChipProblem {
  const { input, column, entry, message } = fault;
  const kind = input !== undefined ? "input" : "output";
  const declared = syntax.signals.find(
    (signal) => signal.kind === kind && signal.index === (input ?? column),
  )?.declaration;
  const header = findDirective(syntax, ".o", ".mv") ?? { start: 0, end: 0 };
  return {
    range: bare(entry !== undefined ? pins[entry].range : (declared ?? header)),
    message: `${subjectOf(fault, design.names, pins) ?? "The design"} ${message}.`,
  };
}

/**
 * Each name and each pin that a GAL cannot serve, with the reason. Sums that are too long are left to `fit`.
 * There are none for another device, or for a document with errors.
 */
export function chipProblems(document: PlaDocument, { chip }: Device): ChipProblem[] {
  const source = chip && sourceIfClear(document);
  if (!chip || !source) return [];
  const { design, pins } = source;
  const { signals, faults } = readSignals(design, pins);
  faults.push(...packageFaults(chip, signals));
  const mapping = faults.length === 0 && document.text.length <= MOST_CHARACTERS_TO_PLACE && galMapping(design);
  if (mapping && isPlaceable(mapping)) {
    const { faults: found } = place(chip, circuitAsWritten(chip, mapping, signals));
    faults.push(...found.filter(({ shortage }) => !shortage));
  }
  return faults
    .filter(({ input, column, entry }) => (input ?? column ?? entry) !== undefined)
    .map((fault) => locateFault(document, design, pins, fault));
}

/** The package before compiling, with the signals that the file itself places. `undefined` for what is no GAL. */
export function documentPinout(document: PlaDocument, { chip }: Device): PinoutPin[] | undefined {
  const source = chip && sourceIfClear(document);
  return chip && listedPinout(chip, source ? readSignals(source.design, source.pins).signals : []);
}

function sourceIfClear({ design, ...rest }: PlaDocument): ReturnType<typeof chipSource> | undefined {
  return design && !design.activeLow?.includes("both") ? chipSource({ ...rest, design }) : undefined;
}
