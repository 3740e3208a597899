// Which signal of a result answers to which of its specification, and what differs before any logic is looked at.
import type { Design } from "../../logic/design";
import type { Chip } from "../chips";
import { isRegister, sumColumn, type ChipSignal } from "./signals";

export interface PinSide {
  readonly design: Design;
  readonly signals: readonly ChipSignal[];
  /** Only a fuse map has it. */
  readonly chip?: Chip;
  /** The pins that a fuse map leaves out of its names, although it has names. */
  readonly unnamed?: ReadonlySet<number>;
}

export const [WANTED, GIVEN] = [0, 1];
const SIDE_NAMES = ["specification", "result"];
const MOST_NAMES = 6;

export class SignalPairing {
  /** For each side, the partner of each signal on the other. */
  readonly partners = [new Map<number, number>(), new Map<number, number>()];
  private readonly sides: readonly PinSide[];
  /** The pins of two different packages have nothing to do with each other. */
  private readonly hasSamePins: boolean;

  /** The `inner` signals of the specification get no partner. */
  constructor(
    private readonly specification: PinSide,
    private readonly result: PinSide,
    private readonly inner: ReadonlySet<number>,
  ) {
    this.sides = [specification, result];
    this.hasSamePins = (specification.chip ?? result.chip)?.pins === (result.chip ?? specification.chip)?.pins;
    if (this.hasSamePins) this.pairBy(({ pin }) => pin);
    this.pairBy(({ name }) => name);
  }

  /** What to say in place of a difference, where signals without a pin found no partner by name. */
  doubt(): string | undefined {
    const names = this.looseNames();
    if (names.length === 0) return undefined;
    const some = names.slice(0, MOST_NAMES).join(", ") + (names.length > MOST_NAMES ? " and more" : "");
    return `The files cannot be compared: there is no partner, by pin number or by name, for ${some}. A line #$ PINS gives a table its pins.`;
  }

  /** An undriven pin is no clash, as an output may never be enabled. But a register that is read is not its pin. */
  kindClash(): string | undefined {
    const kindOf = (signal: ChipSignal): string | undefined => {
      if (sumColumn(signal) !== undefined) return isRegister(signal) ? "a register" : "a combinational output";
      return signal.input === undefined ? undefined : "an input";
    };
    for (const [signal, wanted] of this.specification.signals.entries()) {
      const given = this.partnerOf(WANTED, signal);
      if (!given || isRegister(given) === isRegister(wanted) || !kindOf(wanted) || !kindOf(given)) continue;
      return `${this.label(signal)} is ${kindOf(wanted)} in the specification, but ${kindOf(given)} in the result.`;
    }
    return undefined;
  }

  /** Two signals that both have a pin pair by nothing else. */
  private pairBy(keyOf: (signal: ChipSignal) => string | number | undefined): void {
    const { specification, result, partners } = this;
    specification.signals.forEach((wanted, signal) => {
      if (partners[WANTED].has(signal) || this.inner.has(signal) || keyOf(wanted) === undefined) return;
      const partner = result.signals.findIndex(
        (given, other) => keyOf(given) === keyOf(wanted) && !partners[GIVEN].has(other),
      );
      if (partner < 0 || (this.hasPin(wanted) && (result.signals[partner].pin ?? wanted.pin) !== wanted.pin)) return;
      partners[WANTED].set(signal, partner);
      partners[GIVEN].set(partner, signal);
    });
  }

  private hasPin({ pin }: ChipSignal): boolean {
    return this.hasSamePins && pin !== undefined;
  }

  private looseNames(): string[] {
    return this.sides.flatMap(({ signals, unnamed }, side) =>
      signals
        .filter(
          (signal, index) => !this.partners[side].has(index) && !this.hasPin(signal) && !unnamed?.has(signal.pin!),
        )
        .filter((signal) => signal.input !== undefined || sumColumn(signal) !== undefined)
        .map(({ name }) => name),
    );
  }

  partnerOf(side: number, signal: number): ChipSignal | undefined {
    return this.sides[1 - side].signals[this.partners[side].get(signal) ?? -1];
  }

  /** Such as "q0 (pin 19)". */
  label(signal: number): string {
    const { name, pin = this.partnerOf(WANTED, signal)?.pin } = this.specification.signals[signal];
    return pin === undefined || name === `pin${pin}` ? name : `${name} (pin ${pin})`;
  }

  /** A table asks for a level only of a part that has the choice. */
  powerUpClash(signal: number): string | undefined {
    const pair = [this.specification.signals[signal], this.partnerOf(WANTED, signal)];
    if (!pair.every((each) => each && isRegister(each))) return undefined;
    const [wanted, given] = this.sides.map(({ chip }, side) => {
      const { powerUp } = chip ?? this.sides[1 - side].chip!;
      return powerUp === "polarity" ? pair[side]!.startsHigh === true : chip && powerUp && true;
    });
    if (wanted === undefined || given === undefined || wanted === given) return undefined;
    const advice = this.sides.every(({ chip }) => chip)
      ? ""
      : ` A minus in the pin list, as in ${pair[0]!.name}-, asks for 1.`;
    return `After power-up, ${this.label(signal)} must be ${Number(wanted)}, but the result gives ${Number(given)}.${advice}`;
  }

  /** A sentence for each side that drives pins which the other does not know. */
  extraPins(): string[] {
    return this.sides.flatMap(({ signals }, side) => {
      const isExtra = (index: number): boolean =>
        side === WANTED ? this.inner.has(index) : !this.partners[side].has(index);
      const extra = signals
        .filter((signal, index) => sumColumn(signal) !== undefined && isExtra(index))
        .map(({ name, pin }) => (pin === undefined ? name : `pin ${pin}`));
      return extra.length > 0
        ? [`The ${SIDE_NAMES[side]} also drives ${extra.join(", ")}, which must stay unconnected.`]
        : [];
    });
  }
}
