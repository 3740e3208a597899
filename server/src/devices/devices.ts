import type { Macrocell, Options } from "../synthesis/core/options";

/** One AND array that every macrocell of the block draws on. */
interface SharedProducts {
  readonly kind: "pla";
  readonly products: number;
}

/** Each macrocell has products of its own. */
export interface OwnProducts {
  readonly kind: "pal";
  /** For each macrocell. */
  readonly products: readonly number[];
  readonly borrowing?: {
    /** The most products that one macrocell can gather, its own included. */
    readonly limit: number;
    /** A macrocell that lends gives up its sum, and so cannot drive an output. */
    readonly usesUpLender: boolean;
  };
  /** Feedback takes a mode in which one product of each macrocell drives the output enable. */
  readonly feedbackCostsEnableTerm?: boolean;
}

/** What one logic block holds. */
export interface Block {
  readonly inputs: number;
  /** On a GAL: the pins that are only inputs. Each further input takes the pin of a macrocell. */
  readonly dedicatedInputs?: number;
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
}

function pal(inputs: number, macrocells: number, limit: number, usesUpLender: boolean): Block {
  const products = new Array<number>(macrocells).fill(5);
  const borrowing = { limit, usesUpLender };
  return { inputs, macrocells, array: { kind: "pal", products, borrowing }, joinsProduct: "xor" };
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
    block: pal(54, 18, 90, false),
  },
  {
    id: "max7000",
    name: "MAX 7000",
    description: "36 inputs, 16 macrocells of 5 products, up to 20 by borrowing; sum XOR one product",
    block: pal(36, 16, 20, true),
  },
  {
    id: "atf15xx",
    name: "ATF15xx",
    description: "40 inputs, 16 macrocells of 5 products, up to 40 by borrowing; sum XOR one product",
    block: pal(40, 16, 40, true),
  },
  {
    id: "ispmach4000",
    name: "ispMACH 4000",
    description: "36 inputs, 16 macrocells of 5 products, up to 80 by borrowing; sum XOR one product",
    block: pal(36, 16, 80, true),
  },
  {
    id: "gal16v8",
    name: "GAL16V8",
    description: "16 inputs, 8 macrocells of 8 products; polarity only",
    block: {
      inputs: 16,
      dedicatedInputs: 10,
      macrocells: 8,
      array: { kind: "pal", products: [8, 8, 8, 8, 8, 8, 8, 8], feedbackCostsEnableTerm: true },
      joinsProduct: "never",
    },
  },
  {
    id: "gal22v10",
    name: "GAL22V10",
    description: "22 inputs, 10 macrocells of 8 to 16 products; polarity only",
    block: {
      inputs: 22,
      dedicatedInputs: 12,
      macrocells: 10,
      array: { kind: "pal", products: [8, 10, 12, 14, 16, 16, 14, 12, 10, 8] },
      joinsProduct: "never",
    },
  },
];

export function findDevice(id: string): Device | undefined {
  return DEVICES.find((device) => device.id === id.toLowerCase());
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
