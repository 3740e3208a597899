// Every part whose fuses Trilevel knows. Pins are DIP pins. The sources are listed in docs/chips.md.

/** A macrocell's pin, and its rows of the AND array, an enable row included. */
export interface ChipCell {
  readonly pin: number;
  readonly firstRow: number;
  readonly rows: number;
}

export interface Mode {
  /** A part with only one mode calls it `standard`. */
  readonly name: "simple" | "complex" | "registered" | "standard";
  /** The pin of each pair of columns. The array reads no other pin. */
  readonly columns: readonly number[];
  /** The first row of a macrocell is its output enable, except for a register that the enable pin controls. */
  readonly hasEnableRow: boolean;
  /** The pins that can be registers. On a PAL they must be. */
  readonly registers: readonly number[];
  /** The pins that are outputs whatever their fuses say. */
  readonly alwaysDriven?: readonly number[];
  /** The values of SYN and AC0 that select it. */
  readonly bits?: readonly [number, number];
}

export interface Chip {
  readonly id: string;
  readonly name: string;
  /** Other ids for the same fuse map. */
  readonly aliases?: readonly string[];
  /** Says what the fuses after the AND array mean. Only the two GAL families are compiled for. */
  readonly family: "v8" | "v10" | "pal" | "fpla";
  /** The last is power, and the one across from it ground. */
  readonly pins: number;
  readonly fuses: number;
  /** Some tools leave the signature out. */
  readonly fusesWithoutSignature?: number;
  /** Atmel's C parts have one more fuse, which makes this pin a power-down input. */
  readonly powerDownPin?: number;
  readonly cells: readonly ChipCell[];
  /** In the order of preference. */
  readonly modes: readonly Mode[];
  readonly clockPin?: number;
  /** While it is low, it enables the registers, or every output of a part that has none. */
  readonly enablePin?: number;
  /** The rows that clear every register at once, and that set every register at the next clock. */
  readonly sharedRows?: { readonly reset: number; readonly preset: number };
  /** The level of a register's pin after power-up: 1, or 1 only where the macrocell inverts it. */
  readonly powerUp?: "high" | "polarity";
}

function pinRange(first: number, last: number): number[] {
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, step) => first + step * Math.sign(last - first));
}

/** Macrocells from `firstPin` down, whose rows follow each other. */
function cellsFrom(firstPin: number, sizes: readonly number[], firstRow = 0): ChipCell[] {
  return sizes.map((rows, index) => ({
    pin: firstPin - index,
    firstRow: sizes.slice(0, index).reduce((sum, size) => sum + size, firstRow),
    rows,
  }));
}

const EIGHT_BY_EIGHT = [8, 8, 8, 8, 8, 8, 8, 8];

type Columns = Readonly<Record<"simple" | "complex" | "registered", readonly number[]>>;

const COLUMNS_16V8: Columns = {
  simple: [2, 1, 3, 19, 4, 18, 5, 17, 6, 14, 7, 13, 8, 12, 9, 11],
  complex: [2, 1, 3, 18, 4, 17, 5, 16, 6, 15, 7, 14, 8, 13, 9, 11],
  registered: [2, 19, 3, 18, 4, 17, 5, 16, 6, 15, 7, 14, 8, 13, 9, 12],
};

const COLUMNS_20V8: Columns = {
  simple: [2, 1, 3, 23, 4, 22, 5, 21, 6, 20, 7, 17, 8, 16, 9, 15, 10, 14, 11, 13],
  complex: [2, 1, 3, 23, 4, 21, 5, 20, 6, 19, 7, 18, 8, 17, 9, 16, 10, 14, 11, 13],
  registered: [2, 23, 3, 22, 4, 21, 5, 20, 6, 19, 7, 18, 8, 17, 9, 16, 10, 15, 11, 14],
};

function v8(firstPin: number, columns: Columns): Pick<Chip, "family" | "cells" | "modes" | "clockPin" | "powerUp"> {
  const cells = cellsFrom(firstPin, EIGHT_BY_EIGHT);
  const pins = cells.map(({ pin }) => pin);
  const alwaysDriven = pins.filter((pin) => !columns.simple.includes(pin));
  const modes: Mode[] = [
    { name: "simple", bits: [1, 0], columns: columns.simple, hasEnableRow: false, registers: [], alwaysDriven },
    { name: "complex", bits: [1, 1], columns: columns.complex, hasEnableRow: true, registers: [] },
    { name: "registered", bits: [0, 1], columns: columns.registered, hasEnableRow: true, registers: pins },
  ];
  return { family: "v8", cells, modes, clockPin: 1, powerUp: "high" };
}

function pal16(name: string, registers: readonly number[]): Chip {
  const columns = registers.length > 0 ? COLUMNS_16V8.registered : COLUMNS_16V8.complex;
  return {
    id: name.toLowerCase(),
    name,
    family: "pal",
    pins: 20,
    fuses: 2048,
    cells: cellsFrom(19, EIGHT_BY_EIGHT),
    modes: [{ name: "standard", columns, hasEnableRow: true, registers }],
    ...(registers.length > 0 && { clockPin: 1, enablePin: 11 }),
  };
}

export const GALS: readonly Chip[] = [
  {
    id: "gal16v8",
    name: "GAL16V8",
    aliases: ["atf16v8"],
    pins: 20,
    fuses: 2194,
    powerDownPin: 4,
    enablePin: 11,
    ...v8(19, COLUMNS_16V8),
  },
  { id: "gal20v8", name: "GAL20V8", pins: 24, fuses: 2706, enablePin: 13, ...v8(22, COLUMNS_20V8) },
  {
    id: "gal22v10",
    name: "GAL22V10",
    aliases: ["atf22v10"],
    family: "v10",
    pins: 24,
    fuses: 5892,
    fusesWithoutSignature: 5828,
    powerDownPin: 4,
    cells: cellsFrom(23, [9, 11, 13, 15, 17, 17, 15, 13, 11, 9], 1),
    modes: [
      {
        name: "standard",
        columns: [1, 23, 2, 22, 3, 21, 4, 20, 5, 19, 6, 18, 7, 17, 8, 16, 9, 15, 10, 14, 11, 13],
        hasEnableRow: true,
        registers: pinRange(14, 23),
      },
    ],
    clockPin: 1,
    sharedRows: { reset: 0, preset: 131 },
    powerUp: "polarity",
  },
];

export const CHIPS: readonly Chip[] = [
  ...GALS,
  pal16("PAL16L8", []),
  pal16("PAL16R4", pinRange(14, 17)),
  pal16("PAL16R6", pinRange(13, 18)),
  pal16("PAL16R8", pinRange(12, 19)),
  {
    id: "82s100",
    name: "82S100",
    aliases: ["pls100"],
    family: "fpla",
    pins: 28,
    fuses: 1928,
    // Every output may read every row.
    cells: [...pinRange(18, 15), ...pinRange(13, 10)].map((pin) => ({ pin, firstRow: 0, rows: 48 })),
    modes: [
      { name: "standard", columns: [...pinRange(9, 2), ...pinRange(27, 20)], hasEnableRow: false, registers: [] },
    ],
    enablePin: 19,
  },
];

export function findChip(id: string, among = CHIPS): Chip | undefined {
  return among.find((chip) => [chip.id, ...(chip.aliases ?? [])].includes(id.toLowerCase()));
}

export function macrocellAt(chip: Chip, pin: number): ChipCell | undefined {
  return chip.cells.find((cell) => cell.pin === pin);
}

export function supplyAt({ pins }: Chip, pin: number): "ground" | "power" | undefined {
  return pin === pins ? "power" : pin === pins / 2 ? "ground" : undefined;
}

export function pinsOf(chip: Chip): number[] {
  return pinRange(1, chip.pins);
}

/** Whether a macrocell's first row is its output enable. */
export function usesEnableRow(chip: Chip, mode: Mode, isRegistered: boolean): boolean {
  return mode.hasEnableRow && !(isRegistered && chip.enablePin !== undefined);
}

/** The products that a macrocell has for its sum. */
export function sumRows(chip: Chip, mode: Mode, cell: ChipCell, isRegistered = false): number {
  return cell.rows - Number(usesEnableRow(chip, mode, isRegistered));
}
