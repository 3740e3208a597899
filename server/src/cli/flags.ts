import { Option } from "commander";
import { SETTINGS, type SettingName } from "../jobs/settings";

/** The range is checked later, with the other settings. */
export function parseNumber(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}

/** Such as `--per-output`, or `--no-sharing` for what is on by default. */
export function flagOf(name: SettingName): string {
  const words = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return SETTINGS[name].default === true ? `--no-${words}` : `--${words}`;
}

export function optionFor(name: SettingName): Option {
  const { type, enum: choices, default: fallback, argument = name, help } = SETTINGS[name];
  if (type === "boolean") return new Option(flagOf(name), help);
  const notes = `${choices ? `: ${choices.join(", ")}` : ""}${fallback === undefined ? "" : ` (default: ${fallback})`}`;
  const option = new Option(`${flagOf(name)} <${argument}>`, help + notes);
  return type === "string" ? option : option.argParser(parseNumber);
}
