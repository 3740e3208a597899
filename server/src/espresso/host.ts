import type { DiagnosticCode } from "../formats/diagnostics";
import type { Finding } from "../jobs/findings";
import type { JobRunner } from "../jobs/runner";
import type { JobControl, MinimizeControl } from "../jobs/types";

/** Warnings of what only other tools refuse. Some callers write such files, and mix standard error into the result. */
const RIGHT_FOR_ESPRESSO: readonly DiagnosticCode[] = [
  "bare-title",
  "header-layout",
  "digit-synonym",
  "row-layout",
  "unportable-type",
];

/** The text of one table. */
export interface TableText {
  /** Absent where the call names no file. */
  readonly path?: string;
  readonly text: string;
  /** With `-Dmany`, the lines of the tables before it. */
  readonly linesBefore: number;
}

/** What the stand-in needs of the process that it runs in. */
export interface Host {
  readonly control: MinimizeControl;
  /** For jobs that do one thing at a time. */
  readonly serial: JobRunner;
  /** For searches, and for the choice of phases, which takes seconds too. */
  threaded(): JobRunner;
  print(lines: readonly string[]): void;
  /** For standard error. */
  warn(message: string): void;
  tellFinding(path: string | undefined, finding: Finding): void;
}

/** For the first job on a source: the later ones would tell its findings again. */
export function tellingFindings(host: Host, { path, linesBefore }: TableText): JobControl {
  return {
    signal: host.control.signal,
    onFindings: (findings) =>
      findings
        .filter(({ code }) => !RIGHT_FOR_ESPRESSO.some((harmless) => harmless === code))
        .forEach((finding) => host.tellFinding(path, { ...finding, line: finding.line + linesBefore })),
  };
}
