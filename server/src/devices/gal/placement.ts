// Chooses the mode of a GAL, and a pin for each signal.
import { counted, grouped } from "../../logic/wording";
import { macrocellAt, pinsOf, sumRows, supplyAt, type Chip, type Mode } from "../chips";
import { constantLevel, productsInSum, type ChipCircuit } from "./circuit";
import { PinMatching } from "./matching";
import { controlsOf, type Controls } from "./rules";
import { isRegister, placeOf, sumColumn, type Fault } from "./signals";

export interface Placement {
  readonly chip: Chip;
  readonly mode: Mode;
  readonly circuit: ChipCircuit;
  readonly controls: Controls;
  /** For each signal. An input or a part that nothing reads may have none. */
  readonly pins: readonly (number | undefined)[];
  /** For each signal, the products that its macrocell has for the sum. */
  readonly rooms: readonly (number | undefined)[];
  /** The pins that the mode drives, although no signal has them. */
  readonly drivenUnused: readonly number[];
  /** None, if the circuit fits. */
  readonly faults: readonly Fault[];
}

/** The modes that have the registers and the enables of a circuit. */
export function modesFor(chip: Chip, circuit: ChipCircuit): Mode[] {
  const [hasRegister, hasEnable] = [circuit.signals.some(isRegister), switchedOutput(circuit) !== undefined];
  return chip.modes.filter((mode) => (!hasRegister || mode.registers.length > 0) && (!hasEnable || mode.hasEnableRow));
}

function switchedOutput({ signals, sums }: ChipCircuit): string | undefined {
  return signals.find(({ columns: { OE } }) => OE !== undefined && constantLevel(sums[OE]) !== true)?.name;
}

/** The first mode that fits and drives no unused pin, or else one that fits, or else the nearest miss. */
export function place(chip: Chip, circuit: ChipCircuit): Placement {
  const rank = ({ faults, drivenUnused }: Placement): number[] => [
    faults.filter(({ shortage }) => !shortage).length,
    faults.length,
    faults.length === 0 ? drivenUnused.length : 0,
  ];
  const isBetter = (first: number[], second: number[]): boolean =>
    (first.map((figure, index) => figure - second[index]).find((gap) => gap !== 0) ?? 0) < 0;
  return modesFor(chip, circuit)
    .map((mode) => placeInMode(chip, mode, circuit))
    .reduce((best, next) => (isBetter(rank(next), rank(best)) ? next : best));
}

/** The sums of the `yielding` columns get the macrocells that the others leave. */
export function placeInMode(chip: Chip, mode: Mode, circuit: ChipCircuit, yielding: readonly number[] = []): Placement {
  return new Placer(chip, mode, circuit).run(yielding);
}

class Placer {
  private readonly controls: Controls;
  private readonly faults: Fault[];
  private readonly matching = new PinMatching();
  /** The pins that the mode has for signals which the file leaves free. */
  private readonly freePins: readonly number[];

  constructor(
    private readonly chip: Chip,
    private readonly mode: Mode,
    private readonly circuit: ChipCircuit,
  ) {
    this.controls = controlsOf(chip, circuit);
    this.faults = [...this.controls.faults];
    const reserved = circuit.signals.some(isRegister) ? [chip.clockPin, chip.enablePin] : [];
    this.freePins = pinsOf(chip).filter((pin) => !supplyAt(chip, pin) && !reserved.includes(pin));
  }

  run(yielding: readonly number[]): Placement {
    const { chip, mode, circuit, controls, matching, faults } = this;
    const { signals } = circuit;
    const all = [...signals.keys()].filter((signal) => !signals[signal].isPart || controls.read.has(signal));
    const isFixed = (signal: number): boolean => this.fixedPin(signal) !== undefined;
    const outputs = all.filter((signal) => this.drives(signal));
    const isNeeded = (signal: number): boolean => controls.read.has(signal) || signals[signal].entry !== undefined;
    const needed = [...new Set([...all.filter(isFixed), ...outputs, ...all.filter(isNeeded)])];
    for (const signal of all.filter(isFixed)) this.checkFixedPin(signal);
    const homeless = needed.filter((signal) => !matching.claim(signal, this.pinsFor(signal)));
    if (homeless.length > 0) faults.push({ message: this.pinShortage(needed, homeless.length) });

    // The smallest sum first, which fits as many as can be.
    const turn = (signal: number): number => Number(yielding.includes(sumColumn(signals[signal])!));
    const bySize = outputs.toSorted((a, b) => turn(a) - turn(b) || this.needs(a) - this.needs(b));
    const rooms = new Array<number | undefined>(signals.length).fill(undefined);
    for (const signal of bySize) rooms[signal] = this.findRoom(signal, homeless.includes(signal));
    for (const signal of all) if (!needed.includes(signal)) matching.claim(signal, this.pinsFor(signal));

    const pins = signals.map((_, signal) => matching.pinOf(signal));
    for (const signal of outputs) {
      if (pins[signal] !== undefined) rooms[signal] = this.roomAt(pins[signal], signal);
      if (this.needs(signal) > rooms[signal]!) faults.push(this.productShortage(signal, rooms[signal]!));
    }
    const drivenUnused = (mode.alwaysDriven ?? []).filter((pin) => !pins.includes(pin));
    return { chip, mode, circuit, controls, pins, rooms, drivenUnused, faults };
  }

  private drives(signal: number): boolean {
    return sumColumn(this.circuit.signals[signal]) !== undefined;
  }

  private needs(signal: number): number {
    return productsInSum(this.circuit.sums[sumColumn(this.circuit.signals[signal])!]);
  }

  private roomAt(pin: number, signal: number): number {
    const cell = macrocellAt(this.chip, pin);
    return cell ? sumRows(this.chip, this.mode, cell, isRegister(this.circuit.signals[signal])) : 0;
  }

  private largestRoom(signal: number): number {
    return Math.max(...this.chip.cells.map(({ pin }) => this.roomAt(pin, signal)));
  }

  private fixedPin(signal: number): number | undefined {
    const { chip, controls, circuit } = this;
    return signal === controls.clock
      ? chip.clockPin
      : signal === controls.enable
        ? chip.enablePin
        : circuit.signals[signal].pin;
  }

  /** Inputs go up from pin 1, and outputs down from the top, after the pins that would be driven anyway. */
  private pinsFor(signal: number): number[] {
    const fixed = this.fixedPin(signal);
    if (fixed !== undefined) return [fixed];
    const { chip, mode, controls } = this;
    const pins = this.freePins.filter((pin) => !controls.read.has(signal) || mode.columns.includes(pin));
    const cells = pins.filter((pin) => macrocellAt(chip, pin) && !mode.alwaysDriven?.includes(pin));
    if (!this.drives(signal)) return [...pins.filter((pin) => !macrocellAt(chip, pin)), ...cells];
    return [...(mode.alwaysDriven ?? []).filter((pin) => pins.includes(pin)), ...cells.reverse()];
  }

  /** Moves an output to a macrocell that holds its sum, or else to the largest that it can have. */
  private findRoom(signal: number, isHomeless: boolean): number {
    const largest = this.largestRoom(signal);
    if (isHomeless) return largest;
    const pins = this.pinsFor(signal);
    let room = Math.min(this.needs(signal), largest);
    const holding = (): number[] => pins.filter((pin) => this.roomAt(pin, signal) >= room);
    while (!this.matching.claim(signal, holding())) room--;
    return room;
  }

  private checkFixedPin(signal: number): void {
    const { chip, mode, controls, circuit } = this;
    const pin = this.fixedPin(signal)!;
    const fault = (message: string): void => void this.faults.push({ ...placeOf(circuit.signals[signal]), message });
    if (!this.drives(signal) && mode.alwaysDriven?.includes(pin))
      fault(`is an input on pin ${pin}, which is always an output ${this.inMode()}`);
    else if (controls.read.has(signal) && !mode.columns.includes(pin)) {
      const use =
        pin === chip.clockPin
          ? "is only the clock"
          : pin === chip.enablePin
            ? "only enables the registers"
            : "does not reach the array";
      fault(`is read by the logic, but its pin ${pin} ${use} ${this.inMode()}`);
    }
  }

  /** Such as "in complex mode, which y.OE needs". */
  private inMode(): string {
    const { circuit, mode } = this;
    const register = circuit.signals.find(isRegister)?.name;
    const switched = switchedOutput(circuit);
    const cause = register ? `${register}.D` : switched && mode.name === "complex" ? `${switched}.OE` : undefined;
    return `in ${mode.name} mode${cause ? `, which ${cause} needs` : ""}`;
  }

  private pinShortage(needed: readonly number[], missing: number): string {
    const { chip, mode, controls, freePins } = this;
    const outputs = needed.filter((signal) => this.drives(signal)).length;
    const inputPins = needed.filter((signal) => !this.drives(signal)).map((signal) => this.fixedPin(signal));
    const dedicated = freePins.filter((pin) => !macrocellAt(chip, pin) && !inputPins.includes(pin));
    const onCells =
      inputPins.filter((pin) => pin !== undefined && macrocellAt(chip, pin)).length +
      Math.max(0, inputPins.filter((pin) => pin === undefined).length - dedicated.length);
    const where = chip.modes.length > 1 ? ` ${this.inMode()}` : "";
    if (outputs + onCells > chip.cells.length) {
      const cause = onCells > 0 ? `: ${counted(onCells, "output pins")} must serve for input${where}` : "";
      return `needs ${outputs + onCells} macrocells, has ${chip.cells.length}${cause}`;
    }
    const unread = freePins.filter((pin) => !mode.columns.includes(pin)).join(" and ");
    const reads = `it reads ${counted(controls.read.size, "signals")}`;
    return `needs ${counted(missing, "more pins")} that the array can read: ${reads}, and pins ${unread} cannot be read${where}`;
  }

  private productShortage(signal: number, has: number): Fault {
    const { chip, mode, circuit } = this;
    const column = sumColumn(circuit.signals[signal])!;
    const needs = this.needs(signal);
    const fixed = this.fixedPin(signal);
    if (fixed !== undefined && !macrocellAt(chip, fixed))
      return { column, message: `is on pin ${fixed}, which has no macrocell`, shortage: { needs, has } };
    const causes = [`a ${chip.name} macrocell has no XOR gate and cannot borrow products`];
    if (chip.modes.length > 1 && mode.hasEnableRow && !isRegister(circuit.signals[signal]))
      causes.push(`one product drives the output enable ${this.inMode()}`);
    else if (has < this.largestRoom(signal)) {
      const larger = chip.cells.filter(({ pin }) => this.roomAt(pin, signal) >= needs).map(({ pin }) => pin);
      const others = larger.length > 0 ? `, and pins ${larger.at(-1)} to ${larger[0]} have enough` : "";
      causes.push(fixed === undefined ? "other outputs take the larger macrocells" : `it is on pin ${fixed}${others}`);
    }
    const count = `${circuit.sums[column].unlisted ? "about " : ""}${grouped(needs)}`;
    return { column, message: `needs ${count} products, has ${has}: ${causes.join("; ")}`, shortage: { needs, has } };
  }
}
