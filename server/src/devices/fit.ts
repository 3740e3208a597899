import { asForm, type Design } from "../logic/design";
import { counted } from "../logic/wording";
import { allocate, type Allotment } from "./allocation";
import type { Block, Device } from "./devices";
import { cascadeCause, fitReport, missingXor, type Fit, type OutputFit, type Usage } from "./fit-report";
import { isPlaceable } from "./gal/as-written";
import { fitGal } from "./gal/fit";
import { MULTIPLE_VALUED, type ListedPin } from "./gal/signals";
import { mapToMacrocells, type Mapping } from "./mapping";
import type { PackedCell } from "./packer";

export type { Fit, OutputFit };

const NOTE = "A fit is an estimate for combinational logic in one block. It does not route or assign pins.";

interface PlacedCell extends Allotment {
  readonly products: number;
  readonly signals: ReadonlySet<number>;
  readonly hasGate: boolean;
}

/** Judges the circuit as the file has it. It does not minimize. Only a GAL heeds `pins`. */
export function fitDesign(design: Design, device: Device, pins: readonly ListedPin[] = []): Fit {
  const { block, chip } = device;
  const mapping = mapToMacrocells(asForm(design.specification), block?.joinsProduct);
  const isBinary = design.names.values.length === 0;
  if (chip && isBinary && isPlaceable(mapping)) return fitGal(design, mapping, device, pins);
  const signals = mapping.cells.map(signalsOf);
  const allSignals = new Set(signals.flatMap((read) => [...read]));

  const needs = mapping.cells.map(({ sum, joined }) => sum.length + joined.length);
  const allotments = block && allocate(needs, block);
  const cells = mapping.cells.map((cell, index): PlacedCell => {
    const allotment = allotments?.[index] ?? { own: Infinity, limit: Infinity, macrocells: 1 };
    return { ...allotment, products: needs[index], signals: signals[index], hasGate: cell.joined.length > 0 };
  });
  const outputs = mapping.outputs.map((driver, output) => {
    const cone = coneOf(driver, cells, mapping.firstFeedback);
    return fitOutput(design.names.outputs[output], cone, device);
  });

  const usage = {
    inputs: { used: allSignals.size, available: block?.inputs ?? null },
    macrocells: { used: total(cells, "macrocells"), available: block?.macrocells ?? null },
    products: productUsage(mapping, cells, block),
  };
  const problems = [...(chip && !isBinary ? [MULTIPLE_VALUED] : []), ...blockProblems(usage)];
  return fitReport(device, { usage, problems, outputs, note: NOTE });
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

function productUsage({ cells }: Mapping, placed: PlacedCell[], block: Block | undefined): Usage {
  if (block?.array.kind === "pal") {
    const available = block.array.products.reduce((sum, products) => sum + products);
    return { used: total(placed, "products"), available };
  }
  const keysOf = (side: "sum" | "joined"): string[] => cells.flatMap((cell) => cell[side].map(({ key }) => key));
  const [summed, joined] = [keysOf("sum"), keysOf("joined")];
  if (!block) return { used: new Set(summed).size + new Set(joined).size, available: null };
  // Each macrocell's gate is wired to a product of its own. Any sum may read that product, but no other gate can.
  const repeats = joined.length - new Set(joined).size;
  return { used: new Set([...summed, ...joined]).size + repeats, available: block.array.products };
}

function blockProblems(usage: Fit["usage"]): string[] {
  return Object.entries(usage).flatMap(([resource, { used, available }]) =>
    available === null || used <= available ? [] : [`needs ${used} ${resource}, has ${available}`],
  );
}

function fitOutput(name: string, cone: PlacedCell[], device: Device): OutputFit {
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
    const cause = shortageCause(overfull, block);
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
  if (block.joinsProduct === "never" && cone.some((cell) => cell.hasGate)) return missingXor(deviceName);
  const wide = cone.find((cell) => cell.signals.size > block.inputs);
  return wide && `needs ${wide.signals.size} inputs, has ${block.inputs}: no more signals enter one block`;
}

function shortageCause(cell: PlacedCell, { array }: Block): string {
  if (array.kind === "pla") return "that is the whole AND array of a block";
  if (!array.borrowing) return "a macrocell cannot borrow products";
  return `its own ${cell.own}, and ${cell.limit - cell.own} that it can borrow`;
}
