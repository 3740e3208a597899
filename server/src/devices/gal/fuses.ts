// Fuses to logic, and back. A fuse of 0 puts its literal into the product of its row.
import type { ProductTerm } from "../../logic/diagram/literals";
import { usesEnableRow, type Chip, type ChipCell, type Mode } from "../chips";

/** A macrocell that drives its pin or holds a register. An enable, a reset and a preset are one product, or none. */
export interface CellSetting {
  readonly pin: number;
  readonly isRegistered: boolean;
  readonly products: readonly ProductTerm[];
  /** The pin gets the complement of the sum. */
  readonly inverted: boolean;
  readonly enable: readonly ProductTerm[];
}

/** What the fuses say. The inputs of its products are pin numbers, and stand for the level on the pin. */
export interface Configuration {
  readonly chip: Chip;
  readonly mode: Mode;
  readonly cells: readonly CellSetting[];
  readonly reset: readonly ProductTerm[];
  readonly preset: readonly ProductTerm[];
}

/** Fuses that no part would run. */
export interface FuseFault {
  readonly fuse: number;
  readonly message: string;
}

const ALWAYS: readonly ProductTerm[] = [[]];

/** Where the fuses of a 16V8 or a 20V8 lie, counted from the end of its array. */
const V8 = { xor: 0, ac1: 72, rowEnables: 80, mode: 144 };

/** The fuses in a row of the array. */
export function rowWidth({ family, modes, cells }: Chip): number {
  return 2 * modes[0].columns.length + (family === "fpla" ? cells.length : 0);
}

function rowCount({ cells, sharedRows }: Chip): number {
  return sharedRows ? sharedRows.preset + 1 : Math.max(...cells.map(({ firstRow, rows }) => firstRow + rows));
}

export function arrayFuses(chip: Chip): number {
  return rowCount(chip) * rowWidth(chip);
}

function rowsOfCell({ firstRow, rows }: ChipCell): number[] {
  return Array.from({ length: rows }, (_, row) => firstRow + row);
}

type CellKind = Pick<CellSetting, "pin" | "isRegistered" | "inverted">;

/** The literal of each column. A 22V10 feeds back the complement of a register, whichever level its pin has. */
function columnLiterals({ family }: Chip, mode: Mode, cells: readonly CellKind[]): number[] {
  return mode.columns.flatMap((pin) => {
    const isPlainRegister = cells.some((cell) => cell.pin === pin && cell.isRegistered && !cell.inverted);
    const even = 2 * pin + Number(family === "fpla" || (family === "v10" && isPlainRegister));
    return [even, even ^ 1];
  });
}

/** The fuses of a GAL. A macrocell that the configuration leaves out is undriven, if its mode allows that. */
export function encodeFuses({ chip, mode, cells, reset, preset }: Configuration): Uint8Array {
  const fuses = new Uint8Array(chip.fuses);
  const [width, end] = [rowWidth(chip), arrayFuses(chip)];
  const literals = columnLiterals(chip, mode, cells);
  const write = (firstRow: number, products: readonly ProductTerm[]): void =>
    products.forEach((product, row) =>
      fuses.set(
        literals.map((literal) => Number(!product.includes(literal))),
        (firstRow + row) * width,
      ),
    );
  chip.cells.forEach(({ pin, firstRow }, index) => {
    const cell = cells.find((each) => each.pin === pin);
    const isRegistered = cell?.isRegistered ?? false;
    const hasEnableRow = usesEnableRow(chip, mode, isRegistered);
    if (cell && hasEnableRow) write(firstRow, cell.enable);
    if (cell) write(firstRow + Number(hasEnableRow), cell.products);
    const polarity = Number(cell?.inverted === false);
    if (chip.family === "v10") return fuses.set([polarity, Number(!isRegistered)], end + 2 * index);
    fuses[end + V8.xor + index] = polarity;
    fuses[end + V8.ac1 + index] = Number(mode.hasEnableRow ? !isRegistered : !cell);
  });
  if (chip.sharedRows) {
    write(chip.sharedRows.reset, reset);
    write(chip.sharedRows.preset, preset);
  }
  if (mode.bits) {
    fuses.fill(1, end + V8.rowEnables, end + V8.mode);
    fuses.set(mode.bits, end + V8.mode);
  }
  return fuses;
}

/** Any part's logic. It leaves out the macrocells that can affect no pin. */
export function decodeFuses(chip: Chip, fuses: Uint8Array): Configuration | FuseFault {
  const [width, end] = [rowWidth(chip), arrayFuses(chip)];
  const mode = chip.modes.find(({ bits = [] }) => bits.every((bit, index) => fuses[end + V8.mode + index] === bit));
  if (!mode) {
    const fuse = end + V8.mode;
    return {
      fuse,
      message: `Fuses ${fuse} and ${fuse + 1}, SYN and AC0, are both 0, which is no mode of a ${chip.name}.`,
    };
  }
  const kinds = chip.cells.map((_, index) => kindOfCell(chip, mode, fuses.subarray(end), index));
  const literals = columnLiterals(chip, mode, kinds);
  const productsAt = (row: number): ProductTerm[] => {
    const product = literals.filter((_, column) => fuses[row * width + column] === 0);
    const isDisabled = chip.family === "v8" && fuses[end + V8.rowEnables + row] === 0;
    return isDisabled || product.some((literal) => product.includes(literal ^ 1)) ? [] : [product];
  };
  const cells: CellSetting[] = [];
  for (const [index, { isOff, ...kind }] of kinds.entries()) {
    const feedsCell = (row: number): boolean =>
      chip.family !== "fpla" || fuses[row * width + literals.length + index] === 0;
    const rows = rowsOfCell(chip.cells[index]).filter(feedsCell);
    const byPin = kind.isRegistered || chip.family === "fpla" ? [[2 * chip.enablePin! + 1]] : ALWAYS;
    const enable = usesEnableRow(chip, mode, kind.isRegistered) ? productsAt(rows.shift()!) : byPin;
    if (!isOff) cells.push({ ...kind, enable, products: rows.flatMap(productsAt) });
    else if (mode.hasEnableRow && enable.length > 0) {
      const fuse = end + V8.ac1 + index;
      const message = `Pin ${kind.pin} has an enable, but its AC1, fuse ${fuse}, is 0, which has no meaning in ${mode.name} mode.`;
      return { fuse, message };
    }
  }
  const [reset, preset] = [chip.sharedRows?.reset, chip.sharedRows?.preset].map((row) =>
    row === undefined ? [] : productsAt(row),
  );
  return { chip, mode, cells: liveCells(cells, [...reset, ...preset]), reset, preset };
}

/** `settings` are the fuses after the array. */
function kindOfCell(chip: Chip, mode: Mode, settings: Uint8Array, index: number): CellKind & { isOff?: boolean } {
  const { pin } = chip.cells[index];
  const mayRegister = mode.registers.includes(pin);
  switch (chip.family) {
    case "pal":
      return { pin, isRegistered: mayRegister, inverted: true };
    case "fpla":
      return { pin, isRegistered: false, inverted: settings[index] === 1 };
    case "v10":
      return { pin, isRegistered: settings[2 * index + 1] === 0, inverted: settings[2 * index] === 0 };
    case "v8": {
      const ac1 = settings[V8.ac1 + index] === 1;
      const isOff = mode.hasEnableRow ? !ac1 && !mayRegister : ac1 && !mode.alwaysDriven?.includes(pin);
      return { pin, isRegistered: mayRegister && !ac1, inverted: settings[V8.xor + index] === 0, isOff };
    }
  }
}

/** Those that can drive their pins, and the buried registers that something live reads. */
function liveCells(cells: readonly CellSetting[], shared: readonly ProductTerm[]): CellSetting[] {
  const live = new Set(cells.filter(({ enable }) => enable.length > 0));
  const addRead = (products: readonly ProductTerm[]): void => {
    const pins = products.flat().map((literal) => literal >> 1);
    for (const cell of cells) if (cell.isRegistered && pins.includes(cell.pin)) live.add(cell);
  };
  for (const { products, enable, isRegistered } of live)
    addRead([...products, ...enable, ...(isRegistered ? shared : [])]);
  return cells.filter((cell) => live.has(cell));
}
