import { findDevice, type Device } from "../devices/devices";
import { DEFAULT_OPTIONS, METHODS, OBJECTIVES, type Options } from "../synthesis/core/options";

export interface Settings {
  readonly options: Omit<Options, "form" | "macrocell">;
  /** Worker threads of one search; by default, the cores. */
  readonly jobs?: number;
  readonly estimates: { readonly enabled: boolean; readonly codeLens: boolean; readonly diagnostic: boolean };
  readonly device?: Device;
}

const MOST_JOBS = 64;

/** Reads the `trilevel` section of a client's settings. What is missing or out of range takes its default. */
export function readSettings(section: unknown): Settings {
  const minimize = member(section, "minimize");
  const estimates = member(section, "estimates");
  const device = member(section, "device");
  const option = (name: "phases" | "perOutput" | "sharedProducts" | "sharing"): boolean =>
    flag(member(minimize, name), DEFAULT_OPTIONS[name]);
  const time = member(minimize, "time");
  const steps = integer(member(minimize, "steps"), 1);
  return {
    options: {
      method: METHODS.find((method) => method === member(minimize, "method")) ?? DEFAULT_OPTIONS.method,
      seed: integer(member(minimize, "seed"), 0, 2 ** 32 - 1) ?? DEFAULT_OPTIONS.seed,
      time: steps === undefined && typeof time === "number" && time > 0 ? time : undefined,
      steps,
      phases: option("phases"),
      perOutput: option("perOutput"),
      sharedProducts: option("sharedProducts"),
      objective: OBJECTIVES.find((name) => name === member(minimize, "objective")) ?? DEFAULT_OPTIONS.objective,
      sharing: option("sharing"),
    },
    jobs: integer(member(minimize, "jobs"), 1, MOST_JOBS),
    estimates: {
      enabled: flag(member(estimates, "enabled"), true),
      codeLens: flag(member(estimates, "codeLens"), true),
      diagnostic: flag(member(estimates, "diagnostic"), true),
    },
    device: typeof device === "string" ? findDevice(device) : undefined,
  };
}

export function member(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function flag(value: unknown, fallback: boolean): boolean {
  return typeof value === "boolean" ? value : fallback;
}

function integer(value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
  return typeof value === "number" && Number.isInteger(value) && value >= least ? Math.min(value, most) : undefined;
}
