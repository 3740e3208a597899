// What the names of a file mean on a chip: which columns belong to one pin, and what each does there.
import { feedsOutput, type Cover } from "../../logic/cover";
import { asForm, type Design, type Names } from "../../logic/design";
import { applyGate } from "../../logic/gate";

export type ColumnRole = "level" | "D" | "OE" | "AR" | "AP" | "SR" | "SP" | "C";

export interface Suffix {
  /** Such as `.D`. Files may have it in either case. */
  readonly suffix: string;
  readonly role: ColumnRole;
  readonly meaning: string;
}

const NEXT_LEVEL = "A register: the pin's level after the next rising clock.";
const CLOCK = "The register's clock. It must be the input on the device's clock pin.";

export const SUFFIXES: readonly Suffix[] = [
  { suffix: ".D", role: "D", meaning: NEXT_LEVEL },
  { suffix: ".REG", role: "D", meaning: NEXT_LEVEL },
  { suffix: ".OE", role: "OE", meaning: "The pin is driven while this is 1. Without it, always." },
  { suffix: ".AR", role: "AR", meaning: "While this is 1, the register's pin goes to 0 at once." },
  { suffix: ".AP", role: "AP", meaning: "While this is 1, the register's pin goes to 1 at once." },
  { suffix: ".SR", role: "SR", meaning: "If this is 1, the register's pin goes to 0 at the next clock." },
  { suffix: ".SP", role: "SP", meaning: "If this is 1, the register's pin goes to 1 at the next clock." },
  { suffix: ".C", role: "C", meaning: CLOCK },
  { suffix: ".CLK", role: "C", meaning: CLOCK },
  { suffix: ".CK", role: "C", meaning: CLOCK },
];

/** What CUPL and ABEL write for other parts. Taken for plain names, these would compile to another circuit. */
const FOREIGN_OUTPUT = /^(.+)\.(T|J|K|S|R|L|LE|LH|CE|PR|RE|X1|X2)$/i;
const FOREIGN_INPUT = /^(.+)\.(Q|FB|PIN|IO|DQ|DFB|INT)$/i;

export const MULTIPLE_VALUED = "has a multiple-valued input, and a pin has only two levels";

/** A name in `#$ PINS`. */
export interface ListedPin {
  readonly name: string;
  /** As written. It may be no number. */
  readonly number?: string;
  /** It has a minus, as in `q-:19`. */
  readonly hasMinus?: boolean;
}

/** Whatever takes a pin. Input k of the design is signal k. */
export interface ChipSignal {
  /** Without a suffix. */
  readonly name: string;
  readonly input?: number;
  /** The output column that has each role. */
  readonly columns: Readonly<Partial<Record<ColumnRole, number>>>;
  /** Its place in the pin list. */
  readonly entry?: number;
  readonly pin?: number;
  /** The file asks for a register whose pin is 1 after power-up. */
  readonly startsHigh?: boolean;
  /** It computes part of other outputs, and is no signal of the file. */
  readonly isPart?: boolean;
}

/** What a device cannot serve. It has at most one place, and none if it is about the whole design. */
export interface Fault {
  readonly input?: number;
  readonly column?: number;
  readonly entry?: number;
  /** Follows the name at that place, or "The design". */
  readonly message: string;
  /** Where the fault is a sum that is too long. */
  readonly shortage?: { readonly needs: number; readonly has: number };
}

export function splitSuffix(name: string): { base: string; suffix?: Suffix } {
  const dot = name.lastIndexOf(".");
  const suffix = dot > 0 ? SUFFIXES.find((each) => each.suffix === name.slice(dot).toUpperCase()) : undefined;
  return { base: suffix ? name.slice(0, dot) : name, suffix };
}

/** The column that its macrocell's sum computes. An input has none. */
export function sumColumn({ columns }: ChipSignal): number | undefined {
  return columns.D ?? columns.level;
}

export function isRegister({ columns }: ChipSignal): boolean {
  return columns.D !== undefined;
}

/** Where a fault of a whole signal is shown. */
export function placeOf(signal: ChipSignal): Pick<Fault, "input" | "column" | "entry"> {
  const column = sumColumn(signal);
  if (signal.entry !== undefined && signal.pin !== undefined) return { entry: signal.entry };
  return column !== undefined
    ? { column }
    : signal.input !== undefined
      ? { input: signal.input }
      : { entry: signal.entry };
}

type Draft = { -readonly [Key in keyof ChipSignal]: ChipSignal[Key] } & {
  columns: Partial<Record<ColumnRole, number>>;
};

/** The signals of a design, and what is wrong with its names on any device. */
export function readSignals(design: Design, pins: readonly ListedPin[]): { signals: ChipSignal[]; faults: Fault[] } {
  const { inputs, outputs, values } = design.names;
  const signals = inputs.map((name, input): Draft => ({ name, input, columns: {} }));
  const byName = new Map(signals.map((signal) => [signal.name, signal]));
  const named = (name: string): Draft => {
    if (!byName.has(name)) byName.set(name, signals[signals.push({ name, columns: {} }) - 1]);
    return byName.get(name)!;
  };
  const faults: Fault[] = [];
  outputs.forEach((name, column) => {
    const { base, suffix } = splitSuffix(name);
    const signal = named(base);
    const role = suffix?.role ?? "level";
    const rival = role === "level" || role === "D" ? sumColumn(signal) : signal.columns[role];
    if (rival === undefined) signal.columns[role] = column;
    else faults.push({ column, message: `says what ${outputs[rival]} says already: a pin has one such column` });
  });
  for (const signal of signals) {
    const { name, input } = signal;
    if (input !== undefined && byName.get(name) !== signal) faults.push({ input, message: "names two inputs" });
    faults.push(...strayColumns(signal), ...foreignSuffix(signal, byName));
  }
  if (values.length > 0) faults.push({ message: MULTIPLE_VALUED });
  faults.push(...assignPins(pins, named));
  for (const signal of signals.filter(isRegister)) signal.startsHigh ||= asksForInversion(signal, design);
  return { signals, faults };
}

function strayColumns(signal: ChipSignal): Fault[] {
  const { name, columns } = signal;
  if (isRegister(signal)) return [];
  return Object.entries(columns).flatMap(([role, column]) => {
    if (role === "level" || (role === "OE" && columns.level !== undefined)) return [];
    const message =
      role === "OE"
        ? `enables nothing: there is no output ${name} or ${name}.D`
        : `belongs to a register, and there is no output ${name}.D`;
    return [{ column, message }];
  });
}

function foreignSuffix({ name, input, columns }: ChipSignal, byName: ReadonlyMap<string, ChipSignal>): Fault[] {
  if (columns.level !== undefined) {
    const [, base, suffix] = FOREIGN_OUTPUT.exec(name) ?? [];
    // An output such as led.r is only a name.
    if (!base || !(byName.has(base) || suffix === suffix.toUpperCase())) return [];
    const message = `has the suffix .${suffix}, which no GAL serves: its registers are D flip-flops, so write ${base}.D`;
    return [{ column: columns.level, message }];
  }
  const owner = byName.get(FOREIGN_INPUT.exec(name)?.[1] ?? splitSuffix(name).base);
  if (!owner || owner.name === name || sumColumn(owner) === undefined) return [];
  return [{ input, message: `is no pin. The feedback of an output has its plain name: write ${owner.name}` }];
}

function assignPins(pins: readonly ListedPin[], named: (name: string) => Draft): Fault[] {
  const owners = new Map<number, Draft>();
  return pins.flatMap(({ name, number, hasMinus }, entry) => {
    if (name === "") return [{ entry, message: "is a pin number without a name: write name:number" }];
    const signal = named(name);
    signal.entry ??= entry;
    signal.startsHigh ||= hasMinus;
    if (number === undefined) return [];
    if (!/^\d+$/.test(number)) return [{ entry, message: "needs the number of a pin after its colon" }];
    const pin = Number(number);
    const owner = owners.get(pin) ?? signal;
    if (owner !== signal) return [{ entry, message: `is on pin ${pin}, which ${owner.name} has already` }];
    if ((signal.pin ?? pin) !== pin) return [{ entry, message: `is on pin ${signal.pin} already` }];
    owners.set(pin, Object.assign(signal, { pin, entry }));
    return [];
  });
}

/** Some tools write every kind of reset for each register, and leave the unused ones empty. */
function asksForInversion({ columns: { AR, SP, AP, SR } }: ChipSignal, design: Design): boolean {
  const [plain, inverted] = [
    [AR, SP],
    [AP, SR],
  ].map((pair) => pair.filter((column) => column !== undefined));
  return inverted.some((column) => plain.length === 0 || !isWrittenAsZero(design, column));
}

function isWrittenAsZero({ specification }: Design, column: number): boolean {
  const form = asForm(specification);
  const isEmpty = (cover: Cover): boolean => {
    for (let row = 0; row < cover.count; row++) if (feedsOutput(cover, row, column)) return false;
    return true;
  };
  if (form.kind === "equations") {
    const node = form.network.nodes[form.network.outputs[column]];
    return node.op === "constant" && !node.value;
  }
  if (form.kind === "three-level")
    return isEmpty(form.g1) && isEmpty(form.g2) && !applyGate(form.gates[column], false, false);
  return isEmpty(form.cover) && !(form.kind === "sop" && form.inverted[column]);
}

/** The name at the place of a fault. */
export function subjectOf(
  { input, column, entry }: Fault,
  names: Names,
  pins: readonly ListedPin[],
): string | undefined {
  if (entry !== undefined) return pins[entry].name || `:${pins[entry].number}`;
  return column !== undefined ? names.outputs[column] : input !== undefined ? names.inputs[input] : undefined;
}

/** Whether a name would be taken for more than a name. */
export function hasSuffix(name: string): boolean {
  return splitSuffix(name).suffix !== undefined || FOREIGN_OUTPUT.test(name) || FOREIGN_INPUT.test(name);
}
