// `fit` on a GAL: the placement that `compile` falls back on, so that whatever is accepted here compiles.
import type { Design } from "../../logic/design";
import { counted } from "../../logic/wording";
import { macrocellAt, pinsOf, sumRows, supplyAt, type Chip } from "../chips";
import type { Device } from "../devices";
import { cascadeCause, fitReport, missingXor, type Fit, type OutputFit } from "../fit-report";
import type { Mapping } from "../mapping";
import { circuitAsWritten, type WrittenCircuit } from "./as-written";
import { innerColumn, signalsOnLoops, signalsReadBy, productsInSum } from "./circuit";
import { place, type Placement } from "./placement";
import { packageFaults } from "./rules";
import { isRegister, readSignals, subjectOf, sumColumn, type Fault, type ListedPin } from "./signals";

const NOTE = "A fit judges the file as it is written. Compiling minimizes it first, so more may fit then.";

export function fitGal(design: Design, mapping: Mapping, device: Device, pins: readonly ListedPin[]): Fit {
  const chip = device.chip!;
  const { signals, faults: nameFaults } = readSignals(design, pins);
  const circuit = circuitAsWritten(chip, mapping, signals);
  const placement = place(chip, circuit);
  const firstFaults = [...nameFaults, ...packageFaults(chip, signals)];
  const faults = [
    ...firstFaults,
    ...placement.faults.filter(({ column }) => firstFaults.length === 0 || column !== undefined),
  ];
  const outputs = design.names.outputs.map((name, column) => ({
    name,
    ...fitColumn(column, circuit, placement, faults, device),
  }));
  const problems = faults
    .filter(({ column }) => column === undefined)
    .map((fault) => {
      const subject = subjectOf(fault, design.names, pins);
      return subject === undefined ? fault.message : `cannot have ${subject}, which ${fault.message}`;
    });
  return fitReport(device, { usage: usageOf(chip, placement), problems, outputs, note: NOTE });
}

function usageOf(chip: Chip, { circuit: { signals, sums }, mode, controls, pins }: Placement): Fit["usage"] {
  const columns = signals.flatMap((signal) => sumColumn(signal) ?? []);
  const hasRegister = signals.some(isRegister);
  const isDedicated = (pin: number): boolean =>
    !macrocellAt(chip, pin) &&
    !supplyAt(chip, pin) &&
    mode.columns.includes(pin) &&
    !(hasRegister && pin === chip.clockPin);
  const inputs = [...controls.read].filter((signal) => sumColumn(signals[signal]) === undefined);
  const placedOnCells = inputs.filter((signal) => macrocellAt(chip, pins[signal] ?? 0)).length;
  const onCells = Math.max(placedOnCells, inputs.length - pinsOf(chip).filter(isDedicated).length);
  const holdsRegister = (pin: number): boolean =>
    signals.some((each, signal) => pins[signal] === pin && isRegister(each));
  return {
    inputs: { used: controls.read.size, available: mode.columns.length },
    macrocells: { used: columns.length + onCells, available: chip.cells.length },
    products: {
      used: columns.reduce((sum, column) => sum + productsInSum(sums[column]), 0),
      available: chip.cells.reduce((sum, cell) => sum + sumRows(chip, mode, cell, holdsRegister(cell.pin)), 0),
    },
  };
}

function fitColumn(
  column: number,
  { signals, sums, unbuilt }: WrittenCircuit,
  { rooms, mode }: Placement,
  faults: readonly Fault[],
  { name, block }: Device,
): Omit<OutputFit, "name"> {
  const cone = new Set([column]);
  for (const each of cone) {
    for (const signal of signalsReadBy(sums[each])) cone.add(innerColumn(signals[signal]) ?? each);
  }
  const owners = [...cone].map((each) => signals.findIndex((signal) => sumColumn(signal) === each));
  const products = [...cone].reduce((sum, each) => sum + productsInSum(sums[each]), 0);
  const available = owners.reduce((sum, owner) => sum + (rooms[owner] ?? 1), 0);
  const macrocells = owners.filter((owner) => owner >= 0).length;
  const width = Math.max(...[...cone].map((each) => signalsReadBy(sums[each]).length));
  const gaps = [...cone].map((each) => unbuilt.get(each));
  const isLatch = (): boolean => signalsOnLoops(signals, (each) => signalsReadBy(sums[each])).includes(owners[0]);

  let fault: string | undefined;
  if (gaps.includes("xor")) fault = missingXor(name);
  else if (width > mode.columns.length)
    fault = `needs ${width} inputs, has ${mode.columns.length}: no more signals enter the array`;
  else if (gaps.includes("polarity"))
    fault = "is written in the polarity that it cannot have, and is too long to turn round";
  const largest = owners[0] < 0 || block!.array.kind !== "pal" ? 1 : Math.max(...block!.array.products);
  const figures = {
    products,
    available,
    macrocells,
    fitsOneMacrocell: cone.size === 1 && products <= largest && !fault,
  };
  fault ??= faults.find((each) => cone.has(each.column!))?.message;
  if (!fault && cone.size > 1 && isLatch())
    fault = "is on a combinational loop, where a second pass could lose its state";

  const uses = `uses ${counted(products, "products")}`;
  if (fault) return { ...figures, status: "overflows", message: fault };
  if (cone.size === 1) return { ...figures, status: "fits", message: `${uses}, has ${available}` };
  const message = `${uses} in ${counted(macrocells, "macrocells")}: ${cascadeCause(block!)}, for which compile needs --split`;
  return { ...figures, status: "cascades", message };
}
