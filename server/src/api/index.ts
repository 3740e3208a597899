// The package's public interface. Files go in and come out as text, and long work runs on worker threads.
import { decodeBytes } from "../formats/bytes";
import { EXPORT_TARGETS, exportDesign, type ExportOptions, type ExportTarget as AnyTarget } from "../formats/exports";
import { IMPORT_SOURCES, importSource, type ImportOptions } from "../formats/imports";
import type { Imported } from "../formats/imports/imported";
import { pinListLines } from "../formats/pin-list";
import { readPla, requireDesign } from "../formats/read";
import { misfitText, resolveCompileSettings, type CompileResult, type CompileSettings } from "../jobs/compile";
import { findingsOf, type Finding } from "../jobs/findings";
import { asJobError, JobError } from "../jobs/job-error";
import { createNodeRunner } from "../jobs/node/runner";
import { checkReadOptions, resolveSettings, SettingsError, type Settings } from "../jobs/settings";
import type { EstimateControl, JobControl, MinimizeControl, MinimizeResult, Verdict } from "../jobs/types";
import { writeProved } from "../jobs/worker/write-proved";
import { asForm, type Names } from "../logic/design";
import type { Estimate } from "../synthesis/estimate/types";
import { DEFAULT_OPTIONS } from "../synthesis/core/options";

export { JobError, type JobErrorKind } from "../jobs/job-error";
export { SettingsError } from "../jobs/settings";
export type { Difference, HeadlineCost as Cost, Progress, StopReason } from "../jobs/types";
export type { Figures } from "../logic/cost";
export type { FormName } from "../synthesis/core/options";
export type { Estimate, EstimateControl, Finding, Imported, ImportOptions };
export type { CompileResult, JobControl, MinimizeResult, Names, Verdict };

/** The exports that are text. `write` also takes `bin`, and then gives bytes. */
export type ExportTarget = Exclude<AnyTarget, "bin">;

/** A file's text, its bytes in any encoding that Trilevel reads, or a result of `parse` or `minimize`. */
export type Source = string | Uint8Array | { readonly text: string };

export interface Parsed {
  readonly text: string;
  readonly diagnostics: readonly Finding[];
  readonly rows: number;
  /** Absent when the file has errors. */
  readonly names?: Names;
}

export type MinimizeOptions = Settings & Omit<MinimizeControl, "threads">;

export type CompileOptions = CompileSettings & JobControl;

export interface WriteOptions {
  /** By default `pla`. */
  readonly to?: "pla" | ExportTarget;
  /** By default `pla`. */
  readonly moduleName?: string;
  /** `cnf`: the clauses hold where the output is 0, and not where it is 1. */
  readonly forbid?: boolean;
}

// It starts no worker before its first job, and idle workers never keep a process running.
const runner = createNodeRunner();

/** Reads a file. Its mistakes are in `diagnostics`, and are never thrown. */
export function parse(source: Source): Parsed {
  const document = readPla(textOf(source));
  const { text, syntax, design } = document;
  return { text, diagnostics: findingsOf(document), rows: syntax.rows.count, names: design?.names };
}

/** Predicts each form's cost, by building one on a small budget. */
export async function estimate(source: Source, control?: EstimateControl): Promise<Estimate> {
  return runner.estimate(textOf(source), control);
}

/** Rewrites a file into a smaller form, which is proved equal to it wherever it cares. */
export async function minimize(source: Source, options: MinimizeOptions = {}): Promise<MinimizeResult> {
  const { signal, stop, onProgress, onFindings, ...settings } = options;
  const control = { signal, stop, onProgress, onFindings, threads: settings.jobs };
  return runner.minimize(textOf(source), resolveSettings(settings), control);
}

/** Proves that a result agrees with a specification wherever that cares, or finds an input where it does not. */
export async function verify(
  specification: Source,
  result: Source,
  control?: JobControl & { readonly device?: string },
): Promise<Verdict> {
  return runner.verify(textOf(specification), textOf(result), control);
}

/** Makes the JEDEC file for a GAL. A design that does not fit is a `JobError` of the kind `refused`. */
export async function compile(source: Source, options: CompileOptions): Promise<CompileResult> {
  const { signal, onFindings, ...settings } = { ...options };
  const request = resolveCompileSettings(settings);
  const outcome = await runner.run("compile", { text: textOf(source), ...request }, { signal, onFindings });
  if (!outcome.fits) throw new JobError("refused", misfitText(outcome));
  return outcome;
}

/** Writes the circuit that a file describes, keeping its structure: as a plain PLA file, or in another language. */
export function write(source: Source, options: { readonly to: "bin" }): Uint8Array;
export function write(source: Source, options?: WriteOptions): string;
export function write(source: Source, options: WriteOptions | { readonly to: "bin" } = {}): string | Uint8Array {
  const { to = "pla", moduleName = "pla", forbid }: Partial<ExportOptions> & { to?: "pla" | AnyTarget } = options;
  requireChoice("to", to, ["pla", ...EXPORT_TARGETS]);
  if (forbid && to !== "cnf") throw new SettingsError(`forbid needs to cnf, not ${to}.`);
  return refusingAsJob(() => {
    const document = requireDesign(readPla(textOf(source), { hints: false }));
    if (to !== "pla")
      return exportDesign(document.design, to, { moduleName, forbid, pinList: pinListLines(document.syntax) });
    return writeProved(asForm(document.design.specification), document, DEFAULT_OPTIONS).text;
  });
}

/** Turns a file of another format into a PLA file. Its mistakes are in the result, and are never thrown. */
export function toPla(source: Source, options: ImportOptions = {}): Imported {
  if (options.from !== undefined) requireChoice("from", options.from, IMPORT_SOURCES);
  checkReadOptions(options);
  return importSource(source instanceof Uint8Array ? source : textOf(source), options);
}

function requireChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new SettingsError(`${name} must be one of ${choices.join(", ")}.`);
}

/** Work in this thread meets a limit with the same error as work on a worker. */
function refusingAsJob<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asJobError(error);
  }
}

function textOf(source: Source): string {
  if (source instanceof Uint8Array) return refusingAsJob(() => decodeBytes(source));
  const text = typeof source === "string" ? source : source?.text;
  if (typeof text !== "string") throw new TypeError("Give a file's text or bytes, or an object with its text.");
  return text;
}
