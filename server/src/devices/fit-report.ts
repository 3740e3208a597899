import { counted } from "../logic/wording";
import type { Block, Device } from "./devices";

export interface Usage {
  readonly used: number;
  /** `null` where the device sets no limit. */
  readonly available: number | null;
}

export interface OutputFit {
  readonly name: string;
  /** `borrows` takes products from other macrocells, and `cascades` a further pass through the array. Both fit. */
  readonly status: "fits" | "borrows" | "cascades" | "overflows";
  /** Over all of its macrocells. */
  readonly products: number;
  /** What those macrocells have without borrowing. */
  readonly available: number | null;
  readonly macrocells: number;
  /** Whether it would fit the largest macrocell, without borrowing, if it had the block to itself. */
  readonly fitsOneMacrocell: boolean;
  /** Follows the name: "needs 9 products, has 7: ...". */
  readonly message: string;
}

/** How a circuit fits one logic block. Plain data. */
export interface Fit {
  readonly device: string;
  readonly deviceName: string;
  readonly fits: boolean;
  /** One sentence with the verdict and the usage. */
  readonly summary: string;
  readonly usage: { readonly inputs: Usage; readonly macrocells: Usage; readonly products: Usage };
  /** What the block as a whole runs out of. Each follows "The design". */
  readonly problems: readonly string[];
  readonly outputs: readonly OutputFit[];
  readonly note: string;
}

export function fitReport(device: Device, found: Pick<Fit, "usage" | "problems" | "outputs" | "note">): Fit {
  const { usage, problems, outputs } = found;
  const fits = problems.length === 0 && outputs.every((output) => output.status !== "overflows");
  const figures = Object.entries(usage).map(([resource, { used, available }]) =>
    available === null ? counted(used, resource) : `${used} of ${available} ${resource}`,
  );
  const summary = `${fits ? "Fits" : "Does not fit"} one ${device.name} block: ${figures.join(", ")}.`;
  return { device: device.id, deviceName: device.name, fits, summary, ...found };
}

export function missingXor(deviceName: string): string {
  return `needs an XOR gate, has none: a ${deviceName} macrocell can only invert its sum`;
}

export function cascadeCause({ joinsProduct }: Block): string {
  const limit = joinsProduct === "xor-or-polarity" ? ", and cannot invert the result" : "";
  const ability = joinsProduct === "never" ? "holds one sum" : `joins its sum with one product at most${limit}`;
  return `a macrocell ${ability}, so the rest takes another pass through the array`;
}
