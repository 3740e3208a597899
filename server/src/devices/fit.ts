import { asForm, type Design } from "../logic/design";
import { counted } from "../logic/wording";
import { allocate, usableProducts, type Allotment } from "./allocation";
import type { Block, Device } from "./devices";
import { mapToMacrocells, type Mapping } from "./mapping";
import type { PackedCell } from "./packer";

interface Usage {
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

const NOTE = "A fit is an estimate for combinational logic in one block. It does not route or assign pins.";

interface PlacedCell extends Allotment {
  readonly products: number;
  readonly signals: ReadonlySet<number>;
  readonly hasGate: boolean;
}

/** Judges the circuit as the file has it. It does not minimize. */
export function fitDesign(design: Design, device: Device): Fit {
  const { block } = device;
  const mapping = mapToMacrocells(asForm(design.specification), block);
  const signals = mapping.cells.map(signalsOf);
  const allSignals = new Set(signals.flatMap((read) => [...read]));
  const pins = [...allSignals].filter((signal) => signal < mapping.firstFeedback).length;
  const hasFeedback = pins < allSignals.size;

  const needs = mapping.cells.map(({ sum, joined }) => sum.length + joined.length);
  const allotments = block && allocate(needs, block, hasFeedback);
  const cells = mapping.cells.map((cell, index): PlacedCell => {
    const allotment = allotments?.[index] ?? { own: Infinity, limit: Infinity, macrocells: 1 };
    return { ...allotment, products: needs[index], signals: signals[index], hasGate: cell.joined.length > 0 };
  });
  const outputs = mapping.outputs.map((driver, output) => {
    const cone = coneOf(driver, cells, mapping.firstFeedback);
    return fitOutput(design.names.outputs[output], cone, device, hasFeedback);
  });

  const pinsTaken = Math.max(0, pins - (block?.dedicatedInputs ?? Infinity));
  const usage = {
    inputs: { used: allSignals.size, available: block?.inputs ?? null },
    macrocells: { used: total(cells, "macrocells") + pinsTaken, available: block?.macrocells ?? null },
    products: productUsage(mapping, cells, block, hasFeedback),
  };
  const problems = blockProblems(usage, pinsTaken);
  const fits = problems.length === 0 && outputs.every((output) => output.status !== "overflows");
  const figures = Object.entries(usage).map(([resource, { used, available }]) =>
    available === null ? counted(used, resource) : `${used} of ${available} ${resource}`,
  );
  const summary = `${fits ? "Fits" : "Does not fit"} one ${device.name} block: ${figures.join(", ")}.`;
  return { device: device.id, deviceName: device.name, fits, summary, usage, problems, outputs, note: NOTE };
}

function total(cells: readonly PlacedCell[], figure: "products" | "macrocells" | "own"): number {
  return cells.reduce((sum, cell) => sum + cell[figure], 0);
}

function signalsOf({ sum, joined }: PackedCell): Set<number> {
  const signals = new Set<number>();
  for (const { literals } of [...sum, ...joined]) for (const literal of literals) signals.add(literal >> 1);
  return signals;
}

/** A cell, then all the cells that feed it. */
function coneOf(driver: number, cells: readonly PlacedCell[], firstFeedback: number): PlacedCell[] {
  const cone = new Set([cells[driver]]);
  for (const cell of cone) {
    for (const signal of cell.signals) if (signal >= firstFeedback) cone.add(cells[signal - firstFeedback]);
  }
  return [...cone];
}

function productUsage({ cells }: Mapping, placed: PlacedCell[], block: Block | undefined, hasFeedback: boolean): Usage {
  if (block?.array.kind === "pal") {
    const available = usableProducts(block.array, hasFeedback).reduce((sum, products) => sum + products);
    return { used: total(placed, "products"), available };
  }
  const keysOf = (side: "sum" | "joined"): string[] => cells.flatMap((cell) => cell[side].map(({ key }) => key));
  const [summed, joined] = [keysOf("sum"), keysOf("joined")];
  if (!block) return { used: new Set(summed).size + new Set(joined).size, available: null };
  // Each macrocell's gate is wired to a product of its own. Any sum may read that product, but no other gate can.
  const repeats = joined.length - new Set(joined).size;
  return { used: new Set([...summed, ...joined]).size + repeats, available: block.array.products };
}

function blockProblems(usage: Fit["usage"], pinsTaken: number): string[] {
  return Object.entries(usage).flatMap(([resource, { used, available }]) => {
    if (available === null || used <= available) return [];
    const takesPins = resource === "macrocells" && pinsTaken > 0;
    const cause = takesPins ? `: ${counted(pinsTaken, "output pins")} must serve for input` : "";
    return [`needs ${used} ${resource}, has ${available}${cause}`];
  });
}

function fitOutput(name: string, cone: PlacedCell[], device: Device, hasFeedback: boolean): OutputFit {
  const { block } = device;
  const [products, macrocells] = [total(cone, "products"), total(cone, "macrocells")];
  const figures = { name, products, macrocells, available: block ? total(cone, "own") : null };
  const uses = `uses ${counted(products, "products")}`;
  if (!block) return { ...figures, status: "fits", fitsOneMacrocell: cone.length === 1, message: uses };

  const largest = block.array.kind === "pla" ? block.array.products : Math.max(...block.array.products);
  const fitsOneMacrocell = cone.length === 1 && products <= largest && !structuralFault(cone, block, device.name);
  const verdict = (status: OutputFit["status"], message: string): OutputFit => ({
    ...figures,
    status,
    fitsOneMacrocell,
    message,
  });

  const fault = structuralFault(cone, block, device.name);
  if (fault) return verdict("overflows", fault);
  const overfull = cone.find((cell) => cell.products > cell.limit);
  if (overfull) {
    const cause = shortageCause(overfull, block, device.name, hasFeedback);
    return verdict("overflows", `needs ${overfull.products} products, has ${overfull.limit}: ${cause}`);
  }
  if (macrocells > block.macrocells) {
    return verdict("overflows", `needs ${macrocells} macrocells, has ${block.macrocells}: ${cascadeCause(block)}`);
  }
  if (cone.length > 1) return verdict("cascades", `${uses} in ${macrocells} macrocells: ${cascadeCause(block)}`);
  const [{ own }] = cone;
  if (products > own) return verdict("borrows", `${uses}: its own ${own}, and ${products - own} borrowed`);
  return verdict("fits", `${uses}, has ${own}`);
}

/** What no number of products would mend. */
function structuralFault(cone: PlacedCell[], block: Block, deviceName: string): string | undefined {
  if (block.joinsProduct === "never" && cone.some((cell) => cell.hasGate)) {
    return `needs an XOR gate, has none: a ${deviceName} macrocell can only invert its sum`;
  }
  const wide = cone.find((cell) => cell.signals.size > block.inputs);
  return wide && `needs ${wide.signals.size} inputs, has ${block.inputs}: no more signals enter one block`;
}

function cascadeCause({ joinsProduct }: Block): string {
  const ability = joinsProduct === "never" ? "holds one sum" : "joins its sum with one product at most";
  return `a macrocell ${ability}, so the rest takes another pass through the array`;
}

function shortageCause(cell: PlacedCell, block: Block, deviceName: string, hasFeedback: boolean): string {
  const { array } = block;
  if (array.kind === "pla") return "that is the whole AND array of a block";
  if (array.borrowing) return `its own ${cell.own}, and ${cell.limit - cell.own} that it can borrow`;
  const causes = [`a ${deviceName} macrocell has no XOR gate and cannot borrow products`];
  if (hasFeedback && array.feedbackCostsEnableTerm) causes.push("with feedback, one product drives the output enable");
  else if (cell.products <= Math.max(...array.products)) causes.push("other outputs take the larger macrocells");
  return causes.join("; ");
}
