// Whether two chips, or a chip and a table, do the same at their pins. Like the proof that it ends in, this shares
// no reasoning with the compiler.
import { createCover } from "../../logic/cover";
import { asForm } from "../../logic/design";
import { evaluateNodes, type Point } from "../../logic/evaluate";
import { plainSop } from "../../logic/form";
import { NetworkBuilder } from "../../logic/network-builder";
import { findCounterexample, type Counterexample } from "../../logic/proof/prove";
import { createSpace } from "../../logic/space";
import { signalsOnLoops } from "./circuit";
import { ColumnLogic, inputsUnder, type Levels } from "./column-logic";
import { GIVEN, SignalPairing, WANTED, type PinSide } from "./pairing";
import { isRegister, sumColumn, type ChipSignal, type ColumnRole } from "./signals";

export interface PinVerdict {
  readonly equal: boolean;
  /** Where the specification has a column that differs. */
  readonly difference?: Counterexample;
  readonly message: string;
}

export function comparePins(specification: PinSide, result: PinSide): PinVerdict {
  return new Comparison(specification, result).run();
}

/** A node that is 1 where the result is wrong. */
interface Check {
  readonly wrong: number;
  readonly text: string;
  readonly column?: number;
  readonly expected: boolean;
}

class Comparison {
  private readonly builder = new NetworkBuilder();
  private readonly sides: readonly PinSide[];
  private readonly logic: readonly ColumnLogic[];
  /** For each side, the outputs that are plain functions of the other signals. Their feedback is that function. */
  private readonly settled: readonly ReadonlySet<number>[];
  /** Outputs of the specification that only compute parts of others, or that it leaves unused. */
  private readonly inner: ReadonlySet<number>;
  private readonly pairing: SignalPairing;
  /** The names of the miter's inputs, by key. */
  private readonly variables = new Map<string, { name: string; node: number; side: number }>();
  private readonly notes = new Set<string>();

  constructor(
    private readonly specification: PinSide,
    result: PinSide,
  ) {
    this.sides = [specification, result];
    this.logic = this.sides.map(
      ({ design }, side) =>
        new ColumnLogic(side === WANTED ? design.specification : asForm(design.specification), this.builder, (input) =>
          this.feedback(side, input),
        ),
    );
    const reads = this.sides.map(({ design }, side) =>
      design.names.outputs.map((_, column) => this.logic[side].reads(column)),
    );
    this.settled = this.sides.map(({ signals }, side) => {
      const looped = signalsOnLoops(signals, (column) => reads[side][column]);
      const isPlain = ({ columns }: ChipSignal): boolean => columns.level !== undefined && columns.OE === undefined;
      return new Set([...signals.keys()].filter((signal) => isPlain(signals[signal]) && !looped.includes(signal)));
    });
    const isInner = (signal: number): boolean => {
      const { pin, input, columns } = specification.signals[signal];
      return (
        specification.unnamed?.has(pin!) === true && (input !== undefined || reads[WANTED][columns.level!].length === 0)
      );
    };
    this.inner = new Set([...this.settled[WANTED]].filter(isInner));
    this.pairing = new SignalPairing(specification, result, this.inner);
  }

  run(): PinVerdict {
    const { specification, pairing } = this;
    const unequal = (message: string): PinVerdict => ({ equal: false, message });
    const signals = [...specification.signals.keys()].filter((signal) => !this.inner.has(signal));
    const lacksPartner = (signal: number): boolean =>
      sumColumn(specification.signals[signal]) !== undefined && !pairing.partnerOf(WANTED, signal);
    const doubt = pairing.doubt();
    const clash = (signals.some(lacksPartner) ? doubt : undefined) ?? pairing.kindClash();
    if (clash) return unequal(clash);
    const difference = this.firstDifference(signals.flatMap((signal) => this.checksOf(signal)));
    if (difference) return doubt && difference.readsUnpaired ? unequal(doubt) : difference.verdict;
    const start = signals.map((signal) => pairing.powerUpClash(signal)).find((text) => text);
    if (start) return unequal(start);
    const agreement = "The result agrees with the specification at every pin, wherever that cares.";
    return { equal: true, message: [agreement, ...this.notes, ...pairing.extraPins()].join(" ") };
  }

  /** What the array of a side reads for a signal. */
  private feedback(side: number, signal: number): number {
    const partner = this.pairing.partners[side].get(signal);
    const [wanted, given] = side === WANTED ? [signal, partner] : [partner, signal];
    const ownLevel = (owner: number, index: number): number =>
      this.logic[owner].levels(this.sides[owner].signals[index].columns.level!).high;
    if (wanted !== undefined && this.inner.has(wanted)) return ownLevel(WANTED, wanted);
    if (
      given !== undefined &&
      this.settled[GIVEN].has(given) &&
      (wanted === undefined || this.settled[WANTED].has(wanted))
    )
      return ownLevel(GIVEN, given);
    return wanted === undefined ? this.variable(GIVEN, given!) : this.variable(WANTED, wanted);
  }

  private variable(side: number, signal: number): number {
    const key = `${side} ${signal}`;
    if (!this.variables.has(key)) {
      const node = this.builder.input(this.variables.size);
      this.variables.set(key, { name: this.sides[side].signals[signal].name, node, side });
    }
    return this.variables.get(key)!.node;
  }

  private constant(level: boolean): Levels {
    return { high: this.builder.constant(level), low: this.builder.constant(!level) };
  }

  /** A role that has no column takes its default. The clock of a table has none. */
  private levelsOf(side: number, signal: ChipSignal | undefined, role: ColumnRole): Levels | undefined {
    if (!signal || sumColumn(signal) === undefined) return role === "OE" ? this.constant(false) : undefined;
    const { chip, signals } = this.sides[side];
    const column = role === "OE" && this.isTiedLow(side, signal) ? undefined : signal.columns[role];
    if (role === "D") return this.nextLevels(side, signal);
    if (column !== undefined) return this.logic[side].levels(column);
    if (role !== "C") return this.constant(role === "OE");
    const clock =
      chip &&
      this.feedback(
        side,
        signals.findIndex(({ pin }) => pin === chip.clockPin),
      );
    return clock === undefined ? undefined : { high: clock, low: this.builder.not(clock) };
  }

  private nextLevels(side: number, signal: ChipSignal): Levels {
    const { builder } = this;
    const next = this.logic[side].levels(signal.columns.D!);
    const [set, clear] = (["SP", "SR"] as const).map((role) => this.levelsOf(side, signal, role)!);
    return {
      high: builder.gate("and", [builder.gate("or", [next.high, set.high]), clear.low]),
      low: builder.gate("or", [builder.gate("and", [next.low, set.low]), clear.high]),
    };
  }

  /** Whether the enable pin of a fuse map controls a signal, and the other side has no enable for any such signal. */
  private isTiedLow(side: number, signal: ChipSignal): boolean {
    const { chip, signals } = this.sides[side];
    const isControlled = (each: ChipSignal): boolean =>
      chip?.enablePin !== undefined && (isRegister(each) || (chip.family === "fpla" && sumColumn(each) !== undefined));
    const hasEnable = (each: ChipSignal, index: number): boolean => {
      const column = this.pairing.partnerOf(side, index)?.columns.OE;
      return isControlled(each) && column !== undefined && this.logic[1 - side].reads(column).length > 0;
    };
    if (!isControlled(signal) || signals.some(hasEnable)) return false;
    this.notes.add(`Pin ${chip!.enablePin} is taken as tied low.`);
    return true;
  }

  private checksOf(signal: number): Check[] {
    const { builder } = this;
    const [wanted, given] = [this.specification.signals[signal], this.pairing.partnerOf(WANTED, signal)];
    const label = this.pairing.label(signal);
    const word = (level: boolean, yes: string, no: string): string => (level ? yes : no);
    const wordings: Partial<Record<ColumnRole, (level: boolean) => string>> = {
      OE: (level) =>
        `${label} must ${word(level, "be", "not be")} driven, but in the result it ${word(level, "is not", "is")}`,
      level: (level) => `${label} must be ${Number(level)}, but the result gives ${Number(!level)}`,
      D: (level) => `${label} must be ${Number(level)} after the next clock, but the result gives ${Number(!level)}`,
      AR: (level) =>
        `${label} must ${word(level, "be", "not be")} reset to 0, but in the result it ${word(level, "is not", "is")}`,
      AP: (level) =>
        `${label} must ${word(level, "be", "not be")} preset to 1, but in the result it ${word(level, "is not", "is")}`,
      C: (level) => `the clock of ${label} must be ${Number(level)}, but in the result it is ${Number(!level)}`,
    };
    const roles: ColumnRole[] = isRegister(wanted) ? ["OE", "D", "AR", "AP", "C"] : ["OE", "level"];
    if ([wanted, given].every((each) => !each || sumColumn(each) === undefined)) return [];
    const isDriven = this.levelsOf(GIVEN, given, "OE")!.high;
    return roles.flatMap((role) => {
      const [demand, actual] = [this.levelsOf(WANTED, wanted, role), this.levelsOf(GIVEN, given, role)];
      if (!demand || !actual) return [];
      return [true, false].map((expected) => {
        const wrong = expected ? [demand.high, actual.low] : [demand.low, actual.high];
        const isPlain = role !== "D" || (wanted.columns.SP ?? wanted.columns.SR) === undefined;
        return {
          wrong: builder.gate("and", role === "level" ? [...wrong, isDriven] : wrong),
          text: wordings[role]!(expected),
          column: isPlain ? wanted.columns[role] : undefined,
          expected,
        };
      });
    });
  }

  private firstDifference(checks: readonly Check[]): { verdict: PinVerdict; readsUnpaired: boolean } | undefined {
    if (checks.length === 0) return undefined;
    const { builder } = this;
    const { inputs } = this.specification.design.names;
    const inputNodes = inputs.map((_, input) => this.feedback(WANTED, input));
    const space = createSpace(Math.max(1, this.variables.size), checks.length);
    const network = builder.build(checks.map(({ wrong }) => wrong));
    const found = findCounterexample(plainSop(createCover(space)), { kind: "equations", space, network });
    if (!found) return undefined;
    const { text, column, expected } = checks[found.output];
    const inputNetwork = builder.build(inputNodes);
    const values = evaluateNodes(inputNetwork, found.point);
    const point: Point = inputNetwork.outputs.map((node) => Number(values[node]));
    const variables = [...this.variables.values()];
    const extra = inputsUnder(network, network.outputs[found.output]).filter(
      (input) => variables[input].side === GIVEN,
    );
    const assignment = [
      ...inputs.map((name, input) => `${name}=${point[input]}`),
      ...extra.map((input) => `${variables[input].name}=${found.point[input]}`),
    ];
    const difference = column === undefined ? undefined : { point, output: column, expected };
    const verdict = {
      equal: false,
      ...(difference && { difference }),
      message: `At ${assignment.join(" ")}, ${text}.`,
    };
    return { verdict, readsUnpaired: extra.length > 0 };
  }
}
