import { findDevice, type Device } from "../devices/devices";
import { isInRange, SETTINGS, type SettingName, type Settings } from "../jobs/settings";

export interface EditorSettings {
  readonly minimize: Omit<Settings, "form" | "device">;
  readonly estimates: Readonly<typeof ESTIMATE_DEFAULTS>;
  readonly device?: Device;
}

const ESTIMATE_DEFAULTS = { enabled: true, refine: true, codeLens: true, diagnostic: true };

/** Those under `trilevel.minimize`. A command gives the form, and the device is for more than rewrites. */
export const MINIMIZE_SETTINGS = (Object.keys(SETTINGS) as SettingName[]).filter(
  (name) => name !== "form" && name !== "device",
);

/** Reads the `trilevel` section of a client's settings. What is missing or out of range takes its default. */
export function readSettings(section: unknown): EditorSettings {
  const minimize: Settings = Object.fromEntries(
    MINIMIZE_SETTINGS.map((name) => {
      const value = member(member(section, "minimize"), name);
      return [name, isInRange(name, value) ? value : SETTINGS[name].default];
    }),
  );
  const estimates = Object.entries(ESTIMATE_DEFAULTS).map(([name, fallback]) => {
    const value = member(member(section, "estimates"), name);
    return [name, typeof value === typeof fallback ? value : fallback];
  });
  return {
    // A time that stays behind in the settings must not spoil a repeatable run.
    minimize: minimize.steps === undefined ? minimize : { ...minimize, time: undefined },
    estimates: Object.fromEntries(estimates),
    device: findDevice(String(member(section, "device"))),
  };
}

export function member(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}
