import type { Macrocell, Options } from "../synthesis/core/options";
import { findChip, GALS, sumRows, type Chip } from "./chips";

/** One AND array that every macrocell of the block draws on. */
interface SharedProducts {
  readonly kind: "pla";
  readonly products: number;
}

/** Each macrocell has products of its own. */
interface OwnProducts {
  readonly kind: "pal";
  /** For each macrocell. */
  readonly products: readonly number[];
  readonly borrowing?: {
    /** The most products that one macrocell can gather, its own included. */
    readonly limit: number;
    /** A macrocell that lends gives up its sum, and so cannot drive an output. */
    readonly usesUpLender: boolean;
  };
}

/** What one logic block holds. */
export interface Block {
  readonly inputs: number;
  readonly macrocells: number;
  readonly array: SharedProducts | OwnProducts;
  readonly joinsProduct: Macrocell["joinsProduct"];
}

export interface Device {
  readonly id: string;
  readonly name: string;
  /** One line for a picker. */
  readonly description: string;
  /** Absent where nothing is limited. */
  readonly block?: Block;
  /** Its pins and fuses, where Trilevel compiles for it. */
  readonly chip?: Chip;
}

function pal(
  inputs: number,
  macrocells: number,
  borrowing: OwnProducts["borrowing"],
  joinsProduct: Block["joinsProduct"],
): Block {
  const products = new Array<number>(macrocells).fill(5);
  return { inputs, macrocells, array: { kind: "pal", products, borrowing }, joinsProduct };
}

function gal(chip: Chip): Device {
  const { id, name, cells, modes } = chip;
  const products = cells.map((cell) => sumRows(chip, modes[0], cell));
  const sizes = [...new Set([Math.min(...products), Math.max(...products)])].join(" to ");
  const inputs = modes[0].columns.length;
  const description = `${inputs} inputs, ${cells.length} macrocells of ${sizes} products; polarity only`;
  const block: Block = { inputs, macrocells: cells.length, array: { kind: "pal", products }, joinsProduct: "never" };
  return { id, name, description, block, chip };
}

/** The sources of these figures are listed in docs/devices.md. */
export const DEVICES: readonly Device[] = [
  { id: "generic", name: "Generic", description: "Two arrays of any size, joined by any two-input gate" },
  {
    id: "coolrunner2",
    name: "CoolRunner-II",
    description: "40 inputs, 16 macrocells, 56 shared products; sum XOR one product",
    block: { inputs: 40, macrocells: 16, array: { kind: "pla", products: 56 }, joinsProduct: "xor" },
  },
  {
    id: "xpla3",
    name: "XPLA3",
    description: "40 inputs, 16 macrocells, 48 shared products; any gate on the sum and one product",
    block: { inputs: 40, macrocells: 16, array: { kind: "pla", products: 48 }, joinsProduct: "any" },
  },
  {
    id: "xc9500xl",
    name: "XC9500XL",
    description: "54 inputs, 18 macrocells of 5 products, up to 90 by borrowing; sum XOR one product",
    block: pal(54, 18, { limit: 90, usesUpLender: false }, "xor"),
  },
  {
    id: "max7000",
    name: "MAX 7000",
    description: "36 inputs, 16 macrocells of 5 products, up to 20 by borrowing; sum XOR one product, or polarity",
    block: pal(36, 16, { limit: 20, usesUpLender: true }, "xor-or-polarity"),
  },
  {
    id: "atf15xx",
    name: "ATF15xx",
    description: "40 inputs, 16 macrocells of 5 products, up to 40 by borrowing; sum XOR one product, or polarity",
    block: pal(40, 16, { limit: 40, usesUpLender: true }, "xor-or-polarity"),
  },
  {
    id: "ispmach4000",
    name: "ispMACH 4000",
    description: "36 inputs, 16 macrocells of 5 products, up to 80 by borrowing; sum XOR one product, or polarity",
    block: pal(36, 16, { limit: 80, usesUpLender: true }, "xor-or-polarity"),
  },
  ...GALS.map(gal),
];

export function findDevice(id: string): Device | undefined {
  const wanted = findChip(id)?.id ?? id.toLowerCase();
  return DEVICES.find((device) => device.id === wanted);
}

/** Keeps a search within what one macrocell can do, and counts cost as the device does. */
export function optionsForDevice({ block }: Device): Partial<Options> {
  if (!block) return { form: "three-level" };
  const sharesProducts = block.array.kind === "pla";
  return {
    form: "three-level",
    macrocell: { joinsProduct: block.joinsProduct },
    perOutput: !sharesProducts,
    sharedProducts: sharesProducts,
  };
}
