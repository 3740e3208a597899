import { DEVICES, findDevice, optionsForDevice } from "../devices/devices";
import { DEFAULT_OPTIONS, FORM_NAMES, METHODS, OBJECTIVES } from "../synthesis/core/options";
import type { FormName, Options } from "../synthesis/core/options";

/** What a user may ask of a minimization. */
export interface Settings extends Partial<Omit<Options, "macrocell">> {
  /** Minimize for what one macrocell of this device can do. */
  readonly device?: string;
  /** Worker threads; by default, the cores. */
  readonly jobs?: number;
}

/** A setting is out of range, or makes no sense beside another. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";
}

type Key = keyof Settings;
type Rule = readonly [isValid: (value: unknown) => boolean, expectation: string];

const MOST_JOBS = 256;
export const THREE_LEVEL: readonly FormName[] = ["three-level", "and-or-xor", "and-or-and"];

const FLAG: Rule = [(value) => typeof value === "boolean", "true or false"];

function oneOf(names: readonly string[]): Rule {
  return [(value) => names.includes(value as string), `one of ${names.join(", ")}`];
}

function wholeNumber(least: number, most: number): Rule {
  const isValid = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return [isValid, `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ""}`];
}

const RULES: Readonly<Record<Key, Rule>> = {
  form: oneOf(FORM_NAMES),
  method: oneOf(METHODS),
  objective: oneOf(OBJECTIVES),
  device: [(value) => findDevice(String(value)) !== undefined, `one of ${DEVICES.map(({ id }) => id).join(", ")}`],
  time: [(value) => Number.isFinite(value) && Number(value) >= 0, "a number of seconds"],
  steps: wholeNumber(1, Number.MAX_SAFE_INTEGER),
  seed: wholeNumber(0, 2 ** 32 - 1),
  jobs: wholeNumber(1, MOST_JOBS),
  phases: FLAG,
  perOutput: FLAG,
  sharedProducts: FLAG,
  sharing: FLAG,
};

/** The forms for which a setting may leave its default. */
const APPLIES_TO: readonly (readonly [keyof Options & Key, readonly FormName[]])[] = [
  ["phases", ["sop"]],
  ["perOutput", [...THREE_LEVEL, "sop", "esop", "fprm", "pprm"]],
  ["sharedProducts", THREE_LEVEL],
  ["objective", ["anf"]],
  ["sharing", ["anf"]],
];

const FORMS_OF_METHOD: Readonly<Record<Options["method"], readonly FormName[]>> = {
  search: FORM_NAMES,
  paper: FORM_NAMES,
  "paper-long": THREE_LEVEL,
};

/** Checks the settings and fills in the defaults. `spell` gives a setting's name as the user knows it. */
export function resolveSettings(settings: Settings, spell: (key: string) => string = String): Options {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const refuse = (message: string): never => {
    throw new SettingsError(message);
  };
  for (const [key, value] of given) {
    const [isValid, expectation] = Object.hasOwn(RULES, key)
      ? RULES[key as Key]
      : refuse(`There is no setting ${key}.`);
    if (!isValid(value)) refuse(`${spell(key)} must be ${expectation}.`);
  }
  const ownOptions = given.filter(([key]) => key !== "device" && key !== "jobs");
  const options: Options = { ...DEFAULT_OPTIONS, ...Object.fromEntries(ownOptions) };
  const requireForm = (subject: string, forms: readonly FormName[]): void => {
    if (!forms.includes(options.form))
      refuse(`${subject} needs ${spell("form")} ${listed(forms)}, not ${options.form}.`);
  };
  for (const [key, forms] of APPLIES_TO) if (options[key] !== DEFAULT_OPTIONS[key]) requireForm(spell(key), forms);
  requireForm(`${spell("method")} ${options.method}`, FORMS_OF_METHOD[options.method]);
  if (options.perOutput && options.sharedProducts) {
    refuse(`${spell("perOutput")} and ${spell("sharedProducts")} count products in opposite ways: choose one.`);
  }
  const device = findDevice(settings.device ?? "");
  if (!device) return options;
  const forDevice = { ...options, ...optionsForDevice(device) };
  requireForm(spell("device"), [forDevice.form]);
  if (device.block && options.method !== "search")
    refuse(`${spell("device")} needs ${spell("method")} search: the papers know no devices.`);
  if (options.sharedProducts && !forDevice.sharedProducts)
    refuse(`${spell("sharedProducts")} is not how the ${device.name} counts products.`);
  // Outputs that go to different blocks share nothing, whatever the array.
  return options.perOutput ? { ...forDevice, perOutput: true, sharedProducts: false } : forDevice;
}

function listed(names: readonly string[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names);
}
