// The package of a GAL as plain data, for a report or a drawing.
import { macrocellAt, pinsOf, supplyAt, type Chip } from "../chips";
import { constantLevel } from "./circuit";
import type { Placement } from "./placement";
import { isRegister, sumColumn, type ChipSignal } from "./signals";

export interface PinoutPin {
  readonly pin: number;
  /** What the pin is on this device. It is `clock` or `enable` only in a design with registers. */
  readonly role: "power" | "ground" | "clock" | "enable" | "input" | "macrocell";
  /** Without a suffix. */
  readonly signal?: string;
  /** `in-out` is driven only while it is enabled. `none` is a supply, or a pin that is unused and undriven. */
  readonly direction: "in" | "out" | "in-out" | "none";
  readonly isRegistered: boolean;
  /** What the board must do with a pin that has no signal, or has one that the file does not use. */
  readonly wiring?: "tie low" | "leave unconnected";
}

/** Every pin in order, with the signals that the file itself places. */
export function listedPinout(chip: Chip, signals: readonly ChipSignal[]): PinoutPin[] {
  const pins = signals.map(({ pin }) => pin);
  return pinoutOf(chip, signals, pins, ({ columns }) => columns.OE !== undefined);
}

export function placedPinout({ chip, circuit: { signals, sums }, pins, drivenUnused }: Placement): PinoutPin[] {
  const isSwitched = ({ columns: { OE } }: ChipSignal): boolean => OE !== undefined && constantLevel(sums[OE]) !== true;
  return pinoutOf(chip, signals, pins, isSwitched).map((each) =>
    drivenUnused.includes(each.pin) ? { ...each, direction: "out", wiring: "leave unconnected" } : each,
  );
}

function pinoutOf(
  chip: Chip,
  signals: readonly ChipSignal[],
  pins: readonly (number | undefined)[],
  isSwitched: (signal: ChipSignal) => boolean,
): PinoutPin[] {
  const registers = signals.filter(isRegister);
  return pinsOf(chip).map((pin): PinoutPin => {
    const control =
      registers.length === 0
        ? undefined
        : pin === chip.clockPin
          ? "clock"
          : pin === chip.enablePin
            ? "enable"
            : undefined;
    const role = supplyAt(chip, pin) ?? control ?? (macrocellAt(chip, pin) ? "macrocell" : "input");
    const signal: ChipSignal | undefined = signals[pins.indexOf(pin)];
    const drives = signal && sumColumn(signal) !== undefined;
    const wiring = signal?.isPart
      ? "leave unconnected"
      : control === "enable" && !registers.some(isSwitched)
        ? "tie low"
        : undefined;
    return {
      pin,
      role,
      ...(signal && !signal.isPart && { signal: signal.name }),
      direction: drives ? (isSwitched(signal) ? "in-out" : "out") : signal || control ? "in" : "none",
      isRegistered: signal !== undefined && isRegister(signal),
      ...(wiring && { wiring }),
    };
  });
}
