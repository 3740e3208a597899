import { Option } from "commander";
import { READ_OPTIONS, type ReadOptions } from "../formats/imports/options";
import { SETTINGS, type SettingName } from "../jobs/settings";
import type { SettingEntry } from "../synthesis/core/options";

type FlagName = SettingName | keyof ReadOptions;

const ENTRIES: Readonly<Record<FlagName, SettingEntry>> = { ...READ_OPTIONS, ...SETTINGS };

/** The range is checked later, with the other settings. */
export function parseNumber(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}

/** Such as `--per-output`, or `--no-sharing` for what is on by default. */
export function flagOf(name: FlagName): string {
  const words = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return ENTRIES[name]?.default === true ? `--no-${words}` : `--${words}`;
}

export function optionFor(name: FlagName): Option {
  const { type, enum: choices, default: fallback, argument = name, help } = ENTRIES[name];
  if (type === "boolean") return new Option(flagOf(name), help);
  const notes = `${choices ? `: ${choices.join(", ")}` : ""}${fallback === undefined ? "" : ` (default: ${fallback})`}`;
  const option = new Option(`${flagOf(name)} <${argument}>`, help + notes);
  return type === "string" ? option : option.argParser(parseNumber);
}
