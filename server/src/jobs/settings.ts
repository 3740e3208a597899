import { DEVICES, findDevice, optionsForDevice } from "../devices/devices";
import { READ_OPTIONS, type ReadOptions } from "../formats/imports/options";
import { countsGates, DEFAULT_OPTIONS, FORM_NAMES, FORMS, OPTIONS } from "../synthesis/core/options";
import type { Method, Options, SettingEntry } from "../synthesis/core/options";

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

export type SettingName = keyof Settings;

/** The flags of `minimize`, the options of the API and the editor's settings all come from this table. */
export const SETTINGS: Readonly<Record<SettingName, SettingEntry>> = {
  ...OPTIONS,
  jobs: { type: "integer", minimum: 1, maximum: 256, argument: "count", help: "worker threads (default: the cores)" },
  device: { type: "string", enum: DEVICES.map(({ id }) => id), help: "minimize for what one of its macrocells can do" },
};

/** Gives a setting's name as the user knows it. */
type Spelling = (name: SettingName) => string;

/** A setting that makes no sense beside the others, and the nearest thing that does. */
interface Conflict {
  readonly message: string;
  readonly instead: Settings;
}

/** Checks the settings and fills in the defaults. */
export function resolveSettings(settings: Settings, spell: Spelling = String): Options {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined) as [SettingName, unknown][];
  for (const [name, value] of given) {
    if (!Object.hasOwn(SETTINGS, name)) throw new SettingsError(`There is no setting ${name}.`);
    if (!isInRange(name, value)) throw new SettingsError(`${spell(name)} must be ${describeRange(SETTINGS[name])}.`);
  }
  const [conflict] = conflictsIn(settings, spell);
  if (conflict) throw new SettingsError(conflict.message);
  const options = withDefaults(settings);
  const device = findDevice(settings.device ?? "");
  if (!device) return options;
  // Outputs that go to different blocks share nothing, whatever the array.
  return {
    ...options,
    ...optionsForDevice(device),
    ...(options.perOutput && { perOutput: true, sharedProducts: false }),
  };
}

/** One set of the editor's settings serves every command, so it leaves out what the command line would refuse. */
export function withoutConflicts(settings: Settings): Settings {
  const [conflict] = conflictsIn(settings, String);
  return conflict ? withoutConflicts({ ...settings, ...conflict.instead }) : settings;
}

/** Throws for an option of an import that is out of range. */
export function checkReadOptions(options: ReadOptions, spell: (name: keyof ReadOptions) => string = String): void {
  for (const [name, entry] of Object.entries(READ_OPTIONS) as [keyof ReadOptions, SettingEntry][]) {
    if (options[name] !== undefined && !suits(entry, options[name]))
      throw new SettingsError(`${spell(name)} must be ${describeRange(entry)}.`);
  }
}

export function isInRange(name: SettingName, value: unknown): boolean {
  return name === "device"
    ? typeof value === "string" && findDevice(value) !== undefined
    : suits(SETTINGS[name], value);
}

function suits(
  { type, enum: choices, minimum = -Infinity, maximum = Infinity }: SettingEntry,
  value: unknown,
): boolean {
  if (choices) return choices.includes(value as string);
  if (type === "boolean" || type === "string") return typeof value === type;
  const isNumber = type === "integer" ? Number.isSafeInteger(value) : Number.isFinite(value);
  return isNumber && Number(value) >= minimum && Number(value) <= maximum;
}

function describeRange({ type, enum: choices, minimum, maximum, argument }: SettingEntry): string {
  if (type === "boolean") return "true or false";
  if (choices) return `one of ${choices.join(", ")}`;
  if (type === "string") return "text";
  return type === "number"
    ? `a number of ${argument}`
    : `a whole number from ${minimum}${maximum ? ` to ${maximum}` : ""}`;
}

function withDefaults(settings: Settings): Options {
  const given = Object.entries(settings).filter(([name, value]) => name in OPTIONS && value !== undefined);
  return { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
}

function* conflictsIn(settings: Settings, spell: Spelling): Generator<Conflict> {
  const options = withDefaults(settings);
  const { form, method, perOutput, sharedProducts } = options;
  function* unlessTaken(taken: keyof Options | Method, subject: string, instead: Settings): Generator<Conflict> {
    const forms = FORM_NAMES.filter((name) => FORMS[name].takes.includes(taken));
    if (forms.length === 0 || forms.includes(form)) return;
    const listed = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(forms);
    yield { message: `${subject} needs ${spell("form")} ${listed}, not ${form}.`, instead };
  }
  for (const name of Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]) {
    if (options[name] !== DEFAULT_OPTIONS[name]) yield* unlessTaken(name, spell(name), { [name]: undefined });
  }
  yield* unlessTaken(method, `${spell("method")} ${method}`, { method: "paper" });
  const unshared = (cause: string): Conflict => ({ message: cause, instead: { sharedProducts: undefined } });
  if (perOutput && sharedProducts)
    yield unshared(`${spell("perOutput")} and ${spell("sharedProducts")} count products in opposite ways: choose one.`);
  if (countsGates(options) && !options.sharing) {
    const message = `${spell("objective")} ${options.objective} counts a shared gate once, so it needs sharing.`;
    yield { message, instead: { sharing: undefined } };
  }
  const device = findDevice(settings.device ?? "");
  if (!device) return;
  yield* unlessTaken("macrocell", spell("device"), { device: undefined });
  if (device.block && method !== "search") {
    const message = `${spell("device")} needs ${spell("method")} search: the papers know no devices.`;
    yield { message, instead: { method: undefined } };
  }
  if (sharedProducts && optionsForDevice(device).sharedProducts === false)
    yield unshared(`${spell("sharedProducts")} is not how the ${device.name} counts products.`);
}
