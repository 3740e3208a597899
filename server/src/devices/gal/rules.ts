// What a GAL demands of pins, clocks, enables and resets, in any mode.
import type { ProductTerm } from "../../logic/diagram/literals";
import { counted } from "../../logic/wording";
import { macrocellAt, supplyAt, type Chip } from "../chips";
import { constantLevel, signalsReadBy, productsInSum, type CellSum, type ChipCircuit } from "./circuit";
import { isRegister, sumColumn, type ChipSignal, type ColumnRole, type Fault } from "./signals";

/** What the control columns come to. */
export interface Controls {
  /** The signals on the clock pin and on the enable pin, where the file has them. */
  readonly clock?: number;
  readonly enable?: number;
  readonly reset: readonly ProductTerm[];
  readonly preset: readonly ProductTerm[];
  /** The signals that the array reads. */
  readonly read: ReadonlySet<number>;
  readonly faults: readonly Fault[];
}

/** The role that each of a 22V10's shared rows has for a plain register, and for an inverted one. */
export const SHARED_ROW_ROLES = { reset: ["AR", "AP"], preset: ["SP", "SR"] } as const;
type SharedRow = keyof typeof SHARED_ROW_ROLES;

/** A signal that nothing reads is taken for the clock if it is called so. */
const CLOCK_NAME = /^(clock|clk|ck)$/i;

/** What no logic would mend. */
export function packageFaults(chip: Chip, signals: readonly ChipSignal[]): Fault[] {
  const cellPins = `pins ${chip.cells.at(-1)!.pin} to ${chip.cells[0].pin}`;
  const faults = signals.flatMap((signal): Fault[] => {
    const { pin, entry } = signal;
    if (pin === undefined) return [];
    const fault = (cause: string): Fault[] => [{ entry, message: `is on pin ${pin}, ${cause}` }];
    if (pin < 1 || pin > chip.pins) return fault(`and a ${chip.name} has pins 1 to ${chip.pins}`);
    if (supplyAt(chip, pin)) return fault(`which is ${supplyAt(chip, pin)} on a ${chip.name}`);
    const isMisplaced = sumColumn(signal) !== undefined && !macrocellAt(chip, pin);
    return isMisplaced ? fault(`which is only an input: a ${chip.name} has its outputs on ${cellPins}`) : [];
  });
  const outputs = signals.filter((signal) => sumColumn(signal) !== undefined && !signal.isPart).length;
  if (outputs > chip.cells.length) faults.push({ message: `needs ${outputs} macrocells, has ${chip.cells.length}` });
  return faults;
}

export function controlsOf(chip: Chip, circuit: ChipCircuit): Controls {
  const faults: Fault[] = [];
  const read = signalsRead(chip, circuit);
  const clock = clockOf(chip, circuit, read, faults);
  const enable = chip.enablePin === undefined ? undefined : sharedEnableOf(chip, circuit, faults);
  const [reset, preset] = (["reset", "preset"] as const).map((row) => sharedRowOf(chip, circuit, row, faults));
  for (const signal of circuit.signals) {
    const column = signal.columns.OE;
    if (column === undefined || (isRegister(signal) && chip.enablePin !== undefined)) continue;
    faults.push(...unlessOneProduct(column, circuit.sums[column], "an output enable is one product"));
  }
  const isNeverDriven = (signal: ChipSignal): boolean =>
    signal.isPart ||
    sumColumn(signal) === undefined ||
    (signal.columns.OE !== undefined && constantLevel(circuit.sums[signal.columns.OE]) === false);
  if (circuit.signals.every(isNeverDriven)) faults.push({ message: "drives no pin, as no output is ever enabled" });
  return { clock, enable, reset, preset, read, faults };
}

/** A part that nothing reads is not built, so what it reads does not count. */
function signalsRead(chip: Chip, { signals, sums }: ChipCircuit): Set<number> {
  const read = new Set<number>();
  signals.forEach((signal) => {
    for (const [role, column] of signal.isPart ? [] : Object.entries(signal.columns)) {
      const hasOwnPin = role === "C" || (role === "OE" && isRegister(signal) && chip.enablePin !== undefined);
      if (!hasOwnPin) for (const source of signalsReadBy(sums[column])) read.add(source);
    }
  });
  for (const index of read) {
    const { isPart, columns } = signals[index];
    if (isPart) for (const source of signalsReadBy(sums[columns.level!])) read.add(source);
  }
  return read;
}

function unlessOneProduct(column: number, sum: CellSum, cause: string): Fault[] {
  const needs = productsInSum(sum);
  if (needs <= 1) return [];
  return [{ column, message: `needs ${counted(needs, "products")}, has 1: ${cause}`, shortage: { needs, has: 1 } }];
}

/** The input that each of some columns must be, on a pin of its own. `cause` says why. */
function commonInput(
  { signals, sums }: ChipCircuit,
  columns: readonly number[],
  { pin, isInverted, cause }: { pin: number; isInverted: boolean; cause: string },
  faults: Fault[],
): number | undefined {
  let common: number | undefined;
  for (const column of columns) {
    const { products } = sums[column];
    const literal = products.length === 1 && products[0].length === 1 ? products[0][0] : undefined;
    const signal = literal !== undefined && (literal & 1) === Number(isInverted) ? signals[literal >> 1] : undefined;
    const owner = signals.find((each) => each.pin === pin) ?? signals[common ?? -1] ?? signal;
    const wanted = isInverted ? "the complement of " : "";
    if (!signal || sumColumn(signal) !== undefined)
      faults.push({ column, message: `must be ${wanted}one input: ${cause}` });
    else if ((signal.pin ?? pin) !== pin)
      faults.push({ column, message: `comes from ${signal.name} on pin ${signal.pin}, but ${cause}` });
    else if (owner !== signal) faults.push({ column, message: `must be ${wanted}${owner.name}: ${cause}` });
    else common = signals.indexOf(signal);
  }
  return common;
}

function clockOf(chip: Chip, circuit: ChipCircuit, read: ReadonlySet<number>, faults: Fault[]): number | undefined {
  const { signals } = circuit;
  if (!signals.some(isRegister)) return undefined;
  const pin = chip.clockPin!;
  const cause = `the rising edge of pin ${pin} clocks every register of a ${chip.name}`;
  const columns = signals.flatMap(({ columns }) => columns.C ?? []);
  if (columns.length > 0) return commonInput(circuit, columns, { pin, isInverted: false, cause }, faults);
  const isCalledClock = (signal: ChipSignal, index: number): boolean =>
    CLOCK_NAME.test(signal.name) && sumColumn(signal) === undefined && !read.has(index);
  const [onPin, byName] = [signals.findIndex((signal) => signal.pin === pin), signals.findIndex(isCalledClock)];
  if (onPin >= 0 && byName >= 0 && signals[byName].pin === undefined) {
    const message = `is on pin ${pin}, which ${signals[byName].name} needs: ${cause}`;
    faults.push({ entry: signals[onPin].entry, message });
  }
  if (onPin >= 0 || byName < 0) return onPin < 0 ? undefined : onPin;
  if (signals[byName].pin === undefined) return byName;
  faults.push({ entry: signals[byName].entry, message: `is on pin ${signals[byName].pin}, but ${cause}` });
  return undefined;
}

function sharedEnableOf(chip: Chip, circuit: ChipCircuit, faults: Fault[]): number | undefined {
  const registers = circuit.signals.filter(isRegister);
  const isSwitched = ({ columns: { OE } }: ChipSignal): boolean =>
    OE !== undefined && constantLevel(circuit.sums[OE]) !== true;
  const switched = registers.filter(isSwitched);
  const pin = chip.enablePin!;
  const cause = `a low level on pin ${pin} enables every register of a ${chip.name}`;
  const columns = switched.map(({ columns }) => columns.OE!);
  const enable = commonInput(circuit, columns, { pin, isInverted: true, cause }, faults);
  if (enable === undefined) return undefined;
  for (const { name, columns } of registers.filter((register) => !isSwitched(register))) {
    const message = `needs ${name}.OE to be the same as ${switched[0].name}.OE: ${cause}`;
    faults.push({ column: columns.D, message });
  }
  return enable;
}

function sharedRowOf(
  chip: Chip,
  { signals, sums }: ChipCircuit,
  row: SharedRow,
  faults: Fault[],
): readonly ProductTerm[] {
  const registers = signals.filter(isRegister);
  const liveColumn = ({ columns }: ChipSignal, role: ColumnRole): number | undefined =>
    columns[role] !== undefined && constantLevel(sums[columns[role]]) !== false ? columns[role] : undefined;
  const roleFor = ({ startsHigh }: ChipSignal): ColumnRole => SHARED_ROW_ROLES[row][Number(startsHigh === true)];
  const before = faults.length;
  for (const register of registers) {
    for (const role of SHARED_ROW_ROLES[row]) {
      const column = liveColumn(register, role);
      if (column !== undefined && !(chip.sharedRows && role === roleFor(register)))
        faults.push({ column, message: `cannot be built: ${unservedCause(chip, register, row)}` });
    }
  }
  const first = registers.find((register) => liveColumn(register, roleFor(register)) !== undefined);
  if (!first || faults.length > before) return [];
  const cause = `a ${chip.name} has one ${row} product for all its registers`;
  const shared = sums[first.columns[roleFor(first)]!];
  const keyOf = ({ products }: CellSum): string => String(products[0]?.toSorted());
  for (const register of registers) {
    const column = register.columns[roleFor(register)];
    const model = `the same as ${first.name}.${roleFor(first)}: ${cause}`;
    if (column === undefined)
      faults.push({
        column: register.columns.D,
        message: `needs ${register.name}.${roleFor(register)} to be ${model}`,
      });
    else if (productsInSum(sums[column]) > 1) faults.push(...unlessOneProduct(column, sums[column], cause));
    else if (signalsReadBy(sums[column]).some((source) => signals[source].isPart))
      faults.push({ column, message: `needs a second pass through the array: ${cause}` });
    else if (productsInSum(shared) === 1 && keyOf(sums[column]) !== keyOf(shared))
      faults.push({ column, message: `must be ${model}` });
  }
  return shared.products;
}

function unservedCause(chip: Chip, { name }: ChipSignal, row: SharedRow): string {
  const instead = row === "preset" ? `. Make it part of ${name}.D` : "";
  if (!chip.sharedRows) return `the registers of a ${chip.name} have no reset or preset${instead}`;
  return (
    `a ${chip.name} register has .AR and .SP if it starts at 0, and .AP and .SR if it starts at 1. ` +
    `${name} starts at 1, as its .AP, its .SR or a minus in the pin list asks${instead}`
  );
}
