// What the user is told of a compilation.
import { counted } from "../../logic/wording";
import { GALS, sumRows, type Chip } from "../chips";
import { passesOf, signalsReadBy, productsInSum } from "./circuit";
import type { GalOutcome } from "./compile";
import { UNUSED_LEVEL } from "./configure";
import { placedPinout, type PinoutPin } from "./pinout";
import { modesFor, placeInMode, type Placement } from "./placement";
import { isRegister, sumColumn, type ChipSignal, type Fault } from "./signals";

export interface ChipReport {
  readonly device: string;
  readonly deviceName: string;
  /** `simple`, `complex` or `registered`. A GAL22V10 has only `standard`. */
  readonly mode: string;
  /** For each signal, named without its suffix, and for each name in `#$ PINS`. */
  readonly pins: Readonly<Record<string, number>>;
  /** For each output, named without its suffix: the products of its own macrocell's sum. */
  readonly products: Readonly<Record<string, number>>;
  /** The macrocells that compute parts of outputs. Their pins must stay unconnected. */
  readonly parts: readonly { readonly pin: number; readonly products: number; readonly outputs: readonly string[] }[];
  /** The most passes through the array that splitting gives an output. */
  readonly passes: number;
  /** Proved: no output could have fewer products. Never so with latches or parts. */
  readonly minimal: boolean;
  readonly pinout: readonly PinoutPin[];
  /** One sentence with the verdict and the usage. */
  readonly summary: string;
  /** A line for each pin in use. */
  readonly lines: readonly string[];
  /** What the board must do, and what was kept. */
  readonly notes: readonly string[];
}

function listed(items: readonly (string | number)[]): string {
  return new Intl.ListFormat("en-GB").format(items.map(String));
}

export function chipReport(placement: Placement, outcome: GalOutcome): ChipReport {
  const { chip, mode, circuit, pins } = placement;
  const { signals, sums } = circuit;
  const placed = [...signals.keys()].filter((signal) => pins[signal] !== undefined);
  const named = placed.filter((signal) => !signals[signal].isPart);
  const cells = placed.filter((signal) => sumColumn(signals[signal]) !== undefined);
  const outputs = cells.filter((signal) => named.includes(signal));
  const size = (signal: number): number => productsInSum(sums[sumColumn(signals[signal])!]);
  const uses = (user: ChipSignal, part: number): boolean =>
    Object.values(user.columns)
      .flatMap((column) => signalsReadBy(sums[column]))
      .some((signal) => signal === part || (signals[signal].isPart && uses(signals[signal], part)));
  const parts = cells
    .filter((signal) => signals[signal].isPart)
    .map((part) => ({
      pin: pins[part]!,
      products: size(part),
      outputs: outputs.filter((output) => uses(signals[output], part)).map((output) => signals[output].name),
    }));
  const depths = passesOf(circuit);
  const passesTo = ({ columns }: ChipSignal): number =>
    Math.max(...Object.values(columns).map((column) => depths[column]));
  const passesByName = new Map(outputs.map((output) => [signals[output].name, passesTo(signals[output])]));
  const passes = Math.max(1, ...passesByName.values());
  const isMinimal = (signal: number): boolean => size(signal) <= outcome.lowerBounds[sumColumn(signals[signal])!];
  const isTwoLevel = outcome.latches.size === 0 && passes === 1;
  const products = cells.reduce((sum, signal) => sum + size(signal), 0);
  const inMode = chip.modes.length > 1 ? ` in ${mode.name} mode` : "";
  const pinout = placedPinout(placement);
  return {
    device: chip.id,
    deviceName: chip.name,
    mode: mode.name,
    pins: Object.fromEntries(named.map((signal) => [signals[signal].name, pins[signal]!])),
    products: Object.fromEntries(outputs.map((signal) => [signals[signal].name, size(signal)])),
    parts,
    passes,
    minimal: isTwoLevel && outputs.every(isMinimal),
    pinout,
    summary:
      `Compiled for a ${chip.name}${inMode}: ${cells.length} of ${chip.cells.length} macrocells, ${counted(products, "products")}. ` +
      "The fuses were read back and proved equal to the source.",
    lines: pinLines(placement, pinout, parts),
    notes: notesOf(placement, outcome, { parts, pinout }, passesByName),
  };
}

function pinLines(
  { circuit, pins, rooms }: Placement,
  pinout: readonly PinoutPin[],
  parts: ChipReport["parts"],
): string[] {
  const used = pinout.filter(({ direction }) => direction !== "none");
  const width = Math.max(...used.map(({ signal = "" }) => signal.length));
  return used.map(({ pin, role, signal = "", direction, isRegistered, wiring }) => {
    const index = pins.indexOf(pin);
    const sum = circuit.sums[index < 0 ? -1 : (sumColumn(circuit.signals[index]) ?? -1)];
    const part = parts.find((each) => each.pin === pin);
    const kind = part
      ? `part of ${listed(part.outputs)}`
      : isRegistered
        ? "register"
        : sum
          ? "output"
          : direction === "out"
            ? "unused"
            : role === "macrocell"
              ? "input"
              : role;
    const details = [
      kind,
      direction === "in-out" && "with an enable",
      sum && `${productsInSum(sum)} of ${rooms[index]} products`,
      sum?.inverted && "inverted",
      wiring,
    ];
    return `${String(pin).padStart(2)}  ${signal.padEnd(width)}  ${details.filter((detail) => detail).join(", ")}`;
  });
}

function notesOf(
  { chip, mode, circuit: { signals }, pins, controls, drivenUnused }: Placement,
  { latches }: GalOutcome,
  { parts, pinout }: Pick<ChipReport, "parts" | "pinout">,
  passes: ReadonlyMap<string, number>,
): string[] {
  const notes: string[] = [];
  const pinList = (list: readonly number[]): string =>
    `${list.length === 1 ? "Pin" : "Pins"} ${listed(list.toSorted((a, b) => a - b))}`;
  if (pinout.some(({ wiring }) => wiring === "tie low"))
    notes.push(`Pin ${chip.enablePin} enables the registers, and is taken as tied low.`);
  for (const isHigh of [false, true]) {
    const registers = signals.filter(
      (signal) => isRegister(signal) && (chip.powerUp === "high" || signal.startsHigh === true) === isHigh,
    );
    if (registers.length > 0)
      notes.push(
        `After power-up, ${listed(registers.map(({ name }) => name))} ${registers.length === 1 ? "is" : "are"} ${Number(isHigh)}.`,
      );
  }
  if (controls.clock !== undefined && controls.read.has(controls.clock))
    notes.push(`${signals[controls.clock].name} is on pin ${chip.clockPin}, so it is the clock as well as an input.`);
  for (const [column, { isKept, hasHazard }] of latches) {
    const { name } = signals.find(({ columns }) => columns.level === column)!;
    const cover = isKept ? "its products are kept as written" : "its cover was made free of static hazards";
    const warning = hasHazard ? " They have a static hazard: the change of one signal can make it glitch." : "";
    notes.push(`${name} is on a combinational loop, as a latch is, so ${cover}.${warning}`);
  }
  if (parts.length > 0) notes.push(`${pinList(parts.map(({ pin }) => pin))} must stay unconnected.`);
  for (const count of new Set([...passes.values()].filter((each) => each > 1).sort())) {
    const names = [...passes.keys()].filter((name) => passes.get(name) === count);
    notes.push(`Splitting gives ${listed(names)} ${count} passes through the array.`);
  }
  if (drivenUnused.length > 0)
    notes.push(
      `${pinList(drivenUnused)}, although unused, ${drivenUnused.length === 1 ? "is" : "are"} driven at ${UNUSED_LEVEL}: ${mode.name} mode leaves no choice.`,
    );
  const pinless = signals.filter(({ isPart }, signal) => !isPart && pins[signal] === undefined).map(({ name }) => name);
  if (pinless.length > 0) notes.push(`No pin is left for ${listed(pinless)}, which no output needs.`);
  return notes;
}

/** Why no other mode was taken, where the fault of this one would not arise there. */
function otherModes({ chip, mode, circuit, faults }: Placement): string[] {
  const isAt = ({ input, column, entry }: Fault, signal: ChipSignal): boolean =>
    entry !== undefined
      ? signal.entry === entry
      : column !== undefined
        ? sumColumn(signal) === column
        : signal.input === (input ?? -1);
  const isAlike = (first: Fault, second: Fault): boolean =>
    first.entry === second.entry && first.column === second.column && first.input === second.input;
  return modesFor(chip, circuit).flatMap((other) => {
    const found = other === mode ? [] : placeInMode(chip, other, circuit).faults;
    if (found.length === 0 || faults.every((fault) => found.some((each) => isAlike(fault, each)))) return [];
    const cause = found.find((each) => !faults.some((fault) => isAlike(fault, each))) ?? found[0];
    const subject = circuit.signals.find((signal) => isAt(cause, signal))?.name ?? "the design";
    return [`Nor does ${other.name} mode serve: there ${subject} ${cause.message}.`];
  });
}

/** What would help a design that does not fit. */
export function adviceFor(
  chip: Chip,
  { placement, faults, latches, lowerBounds, ifInverted }: GalOutcome,
  isSplit: boolean,
): string[] {
  const advice: string[] = [];
  const shortages = faults.filter(({ shortage }) => shortage);
  const ownerOf = ({ column }: Fault): ChipSignal =>
    placement!.circuit.signals.find(({ columns }) => Object.values(columns).includes(column!))!;
  for (const fault of shortages) {
    const { name, startsHigh } = ownerOf(fault);
    const other = ifInverted.get(fault.column!) ?? Infinity;
    if (latches.has(fault.column!))
      advice.push(
        `${name} is on a combinational loop, so it keeps the products that hold its state, and cannot be split.`,
      );
    else if (other <= fault.shortage!.has) {
      const how = startsHigh
        ? "if it may start at 0: drop its minus from the pin list"
        : `if it may start at 1: write ${name}- in the pin list`;
      advice.push(`In the other polarity ${name} needs ${counted(other, "products")}. It can have that ${how}.`);
    }
  }
  const isSplittable = (fault: Fault): boolean => {
    const { level, D, OE } = ownerOf(fault).columns;
    return [level, D, OE].includes(fault.column) && !latches.has(level!);
  };
  if (placement && shortages.length === faults.length && shortages.every(isSplittable)) {
    const spare = chip.cells.filter(({ pin }) => !placement.pins.includes(pin)).length;
    if (spare === 0) advice.push("No macrocell is spare, so nothing can be split.");
    else if (!isSplit)
      advice.push(
        `With --split, spare macrocells can compute parts of an output, at the delay of another pass. The device has ${spare} to spare.`,
      );
    else
      advice.push(`No way was found to split it over ${counted(spare, "spare macrocells")}. --time searches longer.`);
    const isOpen = ({ column, shortage }: Fault): boolean =>
      lowerBounds[column!] <= shortage!.has && shortage!.needs <= 2 * shortage!.has;
    if (!isSplit && shortages.some(isOpen))
      advice.push("These counts are not proved to be the least. --time searches longer.");
  }
  if (placement) advice.push(...otherModes(placement));
  const largest = GALS.at(-1)!;
  const most = Math.max(...largest.cells.map((cell) => sumRows(largest, largest.modes[0], cell)));
  const wouldServe = (fault: Fault): boolean =>
    fault.shortage
      ? fault.shortage.has > 1 && fault.shortage.needs <= most
      : (fault.column ?? fault.entry ?? fault.input) === undefined;
  if (chip !== largest && placement && faults.every(wouldServe))
    advice.push(
      `A ${largest.name} has ${largest.modes[0].columns.length} inputs, and ${largest.cells.length} macrocells of up to ${most} products.`,
    );
  return advice;
}
