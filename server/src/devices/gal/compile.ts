// From a design to a placed circuit: minimize each column, place the signals, and split what overflows.
import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { asForm, type Design } from "../../logic/design";
import type { Diagram } from "../../logic/diagram/diagram";
import { Random } from "../../logic/random";
import { sumRows, type Chip } from "../chips";
import { circuitAsWritten, galMapping, isPlaceable, type WrittenCircuit } from "./as-written";
import { forcedPolarities, passesOf, signalsOnLoops, signalsReadBy, productsInSum, type CellSum } from "./circuit";
import { columnDemands, withoutSignals } from "./demands";
import { keptSum, latchSum, type LatchSum } from "./latches";
import { place, type Placement } from "./placement";
import { packageFaults } from "./rules";
import { isRegister, readSignals, type ChipSignal, type Fault, type ListedPin } from "./signals";
import { partCount, splitSums } from "./split";
import { SumMinimizer, type Demand } from "./sums";

/** Without a budget: for all sums together, and for splitting. An ordinary design needs a small part of either. */
export const DEFAULT_COMPILE_STEPS = { sums: 1_000_000, split: 3_000_000 };
/** For the decision diagrams, whatever the budget. More would only tell by how much a huge function overflows. */
const DIAGRAM_STEPS = 6_000_000;
/** What a latch gets, however small the budget: it has no first sum to fall back on. */
const LATCH_STEPS = 200_000;
/** No GAL has a twentieth as many rows, so a longer table is not tried as it is written. */
const MOST_ROWS_AS_WRITTEN = 4096;
const ADVICE_STEPS = 30_000;
/** A budget is shared out, so the work that it cut short may have used only this much of it. */
const CUT_SHORT_SHARE = 0.02;

export interface GalOptions {
  readonly split?: boolean;
  /** For the sums, and as many again for splitting. */
  readonly steps?: number;
  readonly seed: number;
}

/** A placed circuit, or the nearest miss. */
export interface GalOutcome {
  /** Absent where the names or the pins are at fault. */
  readonly placement?: Placement;
  readonly faults: readonly Fault[];
  /** For each column, the fewest products that it could have in one macrocell, as far as that is proved. */
  readonly lowerBounds: readonly number[];
  /** By column. */
  readonly latches: ReadonlyMap<number, LatchSum>;
  /** By column, for a register of a 22V10 that overflows: its products in the other polarity. */
  readonly ifInverted: ReadonlyMap<number, number>;
  /** More steps might give more. */
  readonly isCutShort: boolean;
}

export function compileGal(design: Design, pins: readonly ListedPin[], chip: Chip, options: GalOptions): GalOutcome {
  const { signals, faults: nameFaults } = readSignals(design, pins);
  const refused = (faults: Fault[]): GalOutcome => ({
    faults,
    lowerBounds: [],
    latches: new Map(),
    ifInverted: new Map(),
    isCutShort: false,
  });
  const faults = [...nameFaults, ...packageFaults(chip, signals)];
  if (faults.length > 0) return refused(faults);
  return (
    unlessOutOfSteps(() => new GalCompiler(chip, design, signals, options).run()) ??
    refused([{ message: "is too large to be analysed within the limit on work" }])
  );
}

function fits({ faults }: Placement): boolean {
  return faults.length === 0;
}

class GalCompiler {
  private readonly diagram: Diagram;
  private readonly minimizer: SumMinimizer;
  private readonly written?: WrittenCircuit;
  private readonly polarities: readonly (boolean | undefined)[];
  private readonly budget: Budget;
  private readonly latches = new Map<number, LatchSum>();
  private readonly lowerBounds: number[] = [];
  private demands: readonly Demand[];

  constructor(
    private readonly chip: Chip,
    design: Design,
    private readonly signals: readonly ChipSignal[],
    private readonly options: GalOptions,
  ) {
    ({ diagram: this.diagram, demands: this.demands } = columnDemands(
      chip,
      design,
      signals,
      new Budget(DIAGRAM_STEPS),
    ));
    this.minimizer = new SumMinimizer(this.diagram, new Random(options.seed));
    const form = asForm(design.specification);
    const mapping = "cover" in form && form.cover.count > MOST_ROWS_AS_WRITTEN ? undefined : galMapping(design);
    if (mapping && isPlaceable(mapping)) this.written = circuitAsWritten(chip, mapping, signals);
    this.polarities = forcedPolarities(chip, signals, this.demands.length);
    this.budget = new Budget(options.steps ?? DEFAULT_COMPILE_STEPS.sums);
  }

  run(): GalOutcome {
    const { signals, options, budget, lowerBounds, latches } = this;
    const looped = signalsOnLoops(signals, (column) => this.supportOf(column));
    for (const signal of looped) this.keepLatch(signals[signal].columns.level!);
    const splitBudget = new Budget(options.steps ?? DEFAULT_COMPILE_STEPS.split);
    let placement = this.inOnePass();
    if (!fits(placement) && options.split)
      placement = this.inSeveralPasses(placement, looped, splitBudget) ?? placement;
    const isProved = placement.circuit.sums.every(
      (sum, column) => latches.has(column) || productsInSum(sum) <= (lowerBounds[column] ?? Infinity),
    );
    const isTight = ({ spent, steps }: Budget): boolean => spent > steps * CUT_SHORT_SHARE;
    const isLeastSplit = fits(placement) && partCount(placement) === 1;
    const isCutShort = (!isProved && isTight(budget)) || (!isLeastSplit && isTight(splitBudget));
    const ifInverted = this.otherPolarities(placement);
    return { placement, faults: placement.faults, lowerBounds, latches, ifInverted, isCutShort };
  }

  /** The shortest sums may read more pins than there are, or pins that the mode cannot read. */
  private inOnePass(): Placement {
    const lacksOnlyProducts = ({ faults }: Placement): boolean => faults.every(({ shortage }) => shortage);
    let placement = this.placeMinimized(this.lowerBounds);
    if (!lacksOnlyProducts(placement) && this.narrowDemands(placement)) {
      const narrowed = this.placeMinimized([]);
      if (lacksOnlyProducts(narrowed)) placement = narrowed;
    }
    const given = fits(placement) ? undefined : this.placeWritten([...this.demands.keys()]);
    return given ? this.takeWritten(given) : placement;
  }

  private inSeveralPasses({ circuit }: Placement, looped: readonly number[], budget: Budget): Placement | undefined {
    const { chip, signals, demands, polarities, minimizer, latches } = this;
    const splittable = new Set(
      signals.flatMap(({ columns: { level, D, OE } }, signal) =>
        looped.includes(signal) ? [] : [level ?? D ?? [], OE ?? []].flat(),
      ),
    );
    const effort = Math.max(1, budget.steps / DEFAULT_COMPILE_STEPS.split);
    const found = splitSums({ chip, circuit, demands, polarities, splittable, minimizer, effort }, budget);
    const given = this.placeWritten([...latches.keys()]);
    if (!given) return found;
    const passes = (placement: Placement): number => Math.max(...passesOf(placement.circuit));
    const isFoundAsGood = found && (passes(found) - passes(given) || partCount(found) - partCount(given)) <= 0;
    return isFoundAsGood ? found : this.takeWritten(given);
  }

  /** The file's own circuit, if it fits, and gives the `direct` columns one pass. */
  private placeWritten(direct: readonly number[]): Placement | undefined {
    const { chip, written } = this;
    if (!written || written.unbuilt.size > 0 || !direct.every((column) => this.writtenSum(column))) return undefined;
    const placement = place(chip, written);
    return fits(placement) ? placement : undefined;
  }

  private supportOf(column: number): number[] {
    return this.diagram.support([this.demands[column].on, this.demands[column].off]);
  }

  /** A column as the file has it, if that is one sum of the file's inputs. */
  private writtenSum(column: number): CellSum | undefined {
    if (!this.written) return undefined;
    const { sums, signals, unbuilt } = this.written;
    const readsInputs = signalsReadBy(sums[column]).every((signal) => signals[signal].input !== undefined);
    return readsInputs && !unbuilt.has(column) ? sums[column] : undefined;
  }

  private keepLatch(column: number): void {
    const { chip, minimizer, demands } = this;
    // The last mode has the fewest products, and any design may need it.
    const room = Math.max(...chip.cells.map((cell) => sumRows(chip, chip.modes.at(-1)!, cell)));
    const sum = latchSum(minimizer, demands[column], this.writtenSum(column), room, new Budget(LATCH_STEPS));
    if (!sum) throw new OutOfSteps();
    this.latches.set(column, sum);
  }

  /** The short sums go first, and leave their steps to the long ones. */
  private placeMinimized(lowerBounds: number[]): Placement {
    const { chip, signals, minimizer, demands, polarities, budget, latches } = this;
    const sizes = demands.map((demand, column) => minimizer.roughSize(demand, polarities[column]));
    const order = [...demands.keys()].sort((first, second) => sizes[first] - sizes[second]);
    const sums = new Array<CellSum>(demands.length);
    order.forEach((column, done) => {
      const share = budget.slice(budget.remaining / (order.length - done));
      const known = [this.writtenSum(column) ?? []].flat();
      const found = latches.has(column)
        ? undefined
        : minimizer.minimize(demands[column], polarities[column], share, known);
      lowerBounds[column] = found?.lowerBound ?? 0;
      sums[column] = found ?? latches.get(column)!;
    });
    return place(chip, { signals, sums });
  }

  /** Spends the don't-cares on reading fewer pins: first those that some mode cannot read. False if none can go. */
  private narrowDemands({ controls }: Placement): boolean {
    const { chip, signals, diagram } = this;
    const isAwkward = (signal: number): boolean => {
      const { pin } = signals[signal];
      return pin !== undefined && chip.modes.some(({ columns }) => !columns.includes(pin));
    };
    const order = [...signals.keys()].sort(
      (a, b) =>
        Number(isAwkward(b)) - Number(isAwkward(a)) || Number(controls.read.has(a)) - Number(controls.read.has(b)),
    );
    const before = this.demands;
    for (const signal of order) {
      const narrowed = this.demands.map((demand) => withoutSignals(diagram, demand, [signal]));
      if (narrowed.every((demand, column) => demand !== this.demands[column])) this.demands = narrowed;
    }
    return this.demands.some(({ on, off }, column) => on !== before[column].on || off !== before[column].off);
  }

  private takeWritten(placement: Placement): Placement {
    for (const column of this.latches.keys()) this.latches.set(column, keptSum(this.diagram, this.writtenSum(column)!));
    return placement;
  }

  private otherPolarities({ faults }: Placement): Map<number, number> {
    const { signals, polarities, minimizer, demands } = this;
    const columns = signals.filter(isRegister).map(({ columns }) => columns.D!);
    const fixed = columns.filter(
      (column) => polarities[column] !== undefined && faults.some((fault) => fault.column === column && fault.shortage),
    );
    const other = (column: number): CellSum =>
      minimizer.minimize(demands[column], !polarities[column], new Budget(ADVICE_STEPS));
    return new Map(fixed.map((column) => [column, productsInSum(other(column))]));
  }
}
