// What a compilation takes and gives.
import { findChip, GALS, type Chip } from "../devices/chips";
import type { ChipReport } from "../devices/gal/report";
import type { ChipProblem } from "../formats/chip-document";
import { resolveSettings, SettingsError, type SettingName, type Settings } from "./settings";

/** The settings of `minimize` that `compile` takes too. It works on one thread, so `jobs` changes nothing. */
export const BUDGET_SETTINGS = ["time", "steps", "seed", "jobs"] as const;

export const BUDGET_HELP: Readonly<Record<(typeof BUDGET_SETTINGS)[number], string>> = {
  time: "search on for about this long at most, while that may help",
  steps: "the work for the sums, and as much again for splitting",
  seed: "seeds the search (default: 1)",
  jobs: "has no effect, as compiling uses one thread",
};

export interface CompileSettings extends Pick<Settings, (typeof BUDGET_SETTINGS)[number]> {
  /** `gal16v8`, `gal20v8` or `gal22v10`, or the name of an ATF twin. */
  readonly device: string;
  /** Lets spare macrocells compute parts of an output that is too large, at the delay of further passes. */
  readonly split?: boolean;
}

export type CompileRequest = Omit<CompileSettings, "jobs"> & { readonly seed: number };

export interface CompileResult extends ChipReport {
  readonly fits: true;
  /** The JEDEC file. Its fuses have been read back and proved equal to the source. */
  readonly text: string;
}

export interface Misfit {
  readonly fits: false;
  readonly summary: string;
  /** Lines and columns count from 1. */
  readonly problems: readonly (ChipProblem & { readonly line: number; readonly column: number })[];
  /** What would help. */
  readonly advice: readonly string[];
}

export type CompileOutcome = CompileResult | Misfit;

export const GAL_IDS = GALS.flatMap(({ id, aliases = [] }) => [id, ...aliases]);

export function galFor(device: unknown, spell: (name: SettingName) => string = String): Chip {
  const chip = typeof device === "string" ? findChip(device, GALS) : undefined;
  if (!chip) throw new SettingsError(`${spell("device")} must be one of ${GAL_IDS.join(", ")}.`);
  return chip;
}

/** Checks the settings and fills in the defaults. */
export function resolveCompileSettings(
  settings: CompileSettings,
  spell?: (name: SettingName) => string,
): CompileRequest {
  const { device, split, ...budget } = settings;
  const { id } = galFor(device, spell);
  if (split !== undefined && typeof split !== "boolean") throw new SettingsError("split must be true or false.");
  const stray = Object.keys(budget).find((name) => !(BUDGET_SETTINGS as readonly string[]).includes(name));
  if (stray) throw new SettingsError(`There is no setting ${stray} for compiling.`);
  const { time, steps, seed } = resolveSettings(budget, spell);
  return { device: id, split, time, steps, seed };
}

/** All of a misfit, for where there is room for only one text. */
export function misfitText({ summary, problems, advice }: Misfit): string {
  return [summary, ...problems.map(({ message }) => message), ...advice].join(" ");
}
