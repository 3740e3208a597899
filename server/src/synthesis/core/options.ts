// The tables of forms and options. This file imports nothing, so the editor and the command line read it without
// loading a search. That is why each form's strategy is named apart, in ../forms.ts.

interface FormEntry {
  readonly title: string;
  /** What its size is counted in. */
  readonly unit: "products" | "literals";
  /** An option or a method that some form lists here applies to no form that does not. */
  readonly takes: readonly (keyof Options | Method)[];
  /** The editor's command, which package.json lists too. */
  readonly command: { readonly id: string; readonly title: string };
  /** It cannot hold a multiple-valued input. */
  readonly isBinaryOnly?: boolean;
  /** It is always written with two columns for each output. */
  readonly isThreeLevel?: boolean;
}

const TWO_SUMS = {
  unit: "products",
  takes: ["perOutput", "sharedProducts", "paper-long"],
  isThreeLevel: true,
} as const;

const FORM_TABLE = {
  "three-level": {
    ...TWO_SUMS,
    title: "Three-level",
    takes: [...TWO_SUMS.takes, "macrocell"],
    command: { id: "trilevel.minimizeThreeLevel", title: "Minimize to Three Levels" },
  },
  "and-or-xor": {
    ...TWO_SUMS,
    title: "AND-OR-XOR",
    command: { id: "trilevel.minimizeAndOrXor", title: "Minimize to AND-OR-XOR" },
  },
  "and-or-and": {
    ...TWO_SUMS,
    title: "AND-OR-AND",
    command: { id: "trilevel.minimizeAndOrAnd", title: "Minimize to AND-OR-AND" },
  },
  sop: {
    title: "Two-level",
    unit: "products",
    takes: ["perOutput", "phases"],
    command: { id: "trilevel.minimizeSop", title: "Minimize to Two Levels" },
  },
  esop: {
    title: "ESOP",
    unit: "products",
    takes: ["perOutput"],
    command: { id: "trilevel.minimizeEsop", title: "Minimize to ESOP" },
  },
  fprm: {
    title: "Fixed-polarity Reed-Muller",
    unit: "products",
    takes: ["perOutput"],
    command: { id: "trilevel.minimizeFprm", title: "Minimize to Fixed-Polarity Reed-Muller" },
    isBinaryOnly: true,
  },
  pprm: {
    title: "Flat ANF",
    unit: "products",
    takes: ["perOutput"],
    command: { id: "trilevel.minimizePprm", title: "Rewrite as Flat ANF" },
    isBinaryOnly: true,
  },
  anf: {
    title: "Optimized ANF",
    unit: "literals",
    takes: ["objective", "sharing"],
    command: { id: "trilevel.minimizeAnf", title: "Minimize to Optimized ANF" },
    isBinaryOnly: true,
  },
  dual: {
    title: "Dual logic",
    unit: "products",
    takes: [],
    command: { id: "trilevel.minimizeDual", title: "Minimize to Dual Logic" },
    isBinaryOnly: true,
  },
  decomposed: {
    title: "Decomposed",
    unit: "products",
    takes: [],
    command: { id: "trilevel.minimizeDecomposed", title: "Minimize to Decomposed Form" },
    isBinaryOnly: true,
  },
} satisfies Record<string, FormEntry>;

export type FormName = keyof typeof FORM_TABLE;
export const FORMS: Readonly<Record<FormName, FormEntry>> = FORM_TABLE;
export const FORM_NAMES = Object.keys(FORMS) as readonly FormName[];

const METHODS = ["search", "paper", "paper-long"] as const;
export type Method = (typeof METHODS)[number];

/** The unit that each objective counts in. */
export const OBJECTIVES = { literals: "literals", depth: "levels", gates: "gates", ands: "AND gates" } as const;
export type Objective = keyof typeof OBJECTIVES;

/** What a device's macrocell does with its sum, which it can always invert while that stands alone. */
export interface Macrocell {
  /** How the sum may be joined with one further product. With `xor-or-polarity`, nothing inverts after the XOR. */
  readonly joinsProduct: "never" | "xor" | "xor-or-polarity" | "any";
}

export interface Options {
  readonly form: FormName;
  readonly method: Method;
  readonly seed: number;
  /** Wall-clock seconds. */
  readonly time?: number;
  /** A budget in work instead of time, which makes the result reproducible. */
  readonly steps?: number;
  /** `sop`: choose each output's polarity. */
  readonly phases: boolean;
  /** Count each output's products apart, as a PAL does. */
  readonly perOutput: boolean;
  /** Three-level: g1 and g2 draw on one AND array. */
  readonly sharedProducts: boolean;
  /** `anf`: what to minimize first. */
  readonly objective: Objective;
  /** `anf`: whether equations may have intermediates. */
  readonly sharing: boolean;
  /** Three-level: stay within what this macrocell can do. */
  readonly macrocell?: Macrocell;
}

/** What a user may set. All but `argument` and `help` is JSON Schema, as package.json has it. */
export interface SettingEntry {
  readonly type: "boolean" | "integer" | "number" | "string";
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly default?: boolean | number | string;
  /** What the flag's value is called, where that is not the setting's name. */
  readonly argument?: string;
  /** Of the flag, which turns a boolean away from its default. */
  readonly help: string;
}

export const OPTIONS: Readonly<Record<Exclude<keyof Options, "macrocell">, SettingEntry>> = {
  form: { type: "string", enum: FORM_NAMES, default: "three-level", help: "the form of the result" },
  method: { type: "string", enum: METHODS, default: "search", help: "our search, or a published algorithm" },
  time: {
    type: "number",
    minimum: 0,
    argument: "seconds",
    help: "the most time for the search (default: 10; sop searches only when given)",
  },
  steps: {
    type: "integer",
    minimum: 1,
    argument: "count",
    help: "a budget in work instead of time, which gives the same bytes everywhere",
  },
  seed: { type: "integer", minimum: 0, maximum: 2 ** 32 - 1, default: 1, argument: "number", help: "seeds the search" },
  phases: { type: "boolean", default: false, help: "sop: choose each output's polarity" },
  perOutput: { type: "boolean", default: false, help: "count each output's products apart, as a PAL does" },
  sharedProducts: { type: "boolean", default: false, help: "three-level: g1 and g2 draw on one AND array" },
  objective: { type: "string", enum: Object.keys(OBJECTIVES), default: "literals", help: "anf: what to minimize" },
  sharing: { type: "boolean", default: true, help: "anf: one tree for each output" },
};

export const DEFAULT_OPTIONS = Object.fromEntries(
  Object.entries(OPTIONS).flatMap(([name, entry]) => ("default" in entry ? [[name, entry.default]] : [])),
) as unknown as Options;

/** Its result is the two-level cover, so there is nothing to compare it with. */
export function isPlainTwoLevel({ form, phases }: Options): boolean {
  return form === "sop" && !phases;
}

export function countsGates({ objective }: Pick<Options, "objective">): boolean {
  return objective === "gates" || objective === "ands";
}

export function hasBudget({ time, steps }: Options): boolean {
  return time !== undefined || steps !== undefined;
}
