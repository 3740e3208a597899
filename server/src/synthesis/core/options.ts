export const FORM_NAMES = [
  "three-level",
  "and-or-xor",
  "and-or-and",
  "sop",
  "esop",
  "fprm",
  "pprm",
  "anf",
  "dual",
  "decomposed",
] as const;
export type FormName = (typeof FORM_NAMES)[number];

export const METHODS = ["search", "paper", "paper-long"] as const;
export type Method = (typeof METHODS)[number];

export const OBJECTIVES = ["literals", "depth"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** What a device's macrocell does with its sum, which it can always invert. */
export interface Macrocell {
  /** How the sum may be joined with one further product. */
  readonly joinsProduct: "never" | "xor" | "any";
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

export const DEFAULT_OPTIONS: Options = {
  form: "three-level",
  method: "search",
  seed: 1,
  phases: false,
  perOutput: false,
  sharedProducts: false,
  objective: "literals",
  sharing: true,
};
