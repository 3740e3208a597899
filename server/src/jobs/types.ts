import type { Figures } from "../logic/cost";
import type { PartialEstimate } from "../synthesis/estimate/types";
import type { HeadStart } from "../synthesis/portfolio/portfolio";
import type { TwoLevelFigures } from "../synthesis/two-level/baseline";
import type { Finding } from "./findings";

export interface JobControl {
  /** Ends the job at once, with a `JobError` of the kind `cancelled`. */
  readonly signal?: AbortSignal;
  /** Called once a file is read, with its errors and warnings. `file` is 0, or 1 for the result that `verify` is given. */
  readonly onFindings?: (findings: readonly Finding[], file: number) => void;
}

export interface EstimateControl extends JobControl {
  /** The position of one output, to estimate that alone. */
  readonly output?: number;
  /** Seconds for which the figures are then refined. It ends sooner once no search improves. */
  readonly time?: number;
  /** Called with the rows so far, whenever one arrives or may have improved. */
  readonly onRows?: (rows: PartialEstimate) => void;
  /** Called with a fault that the refining survived. */
  readonly onWarning?: (message: string) => void;
}

/** The editor's estimates in the background leave workers to what the user waits for. */
export interface BackgroundControl extends EstimateControl {
  /** By default, the runner's number. */
  readonly threads?: number;
}

export interface MinimizeControl extends JobControl {
  /** Ends the search and keeps the best form so far. */
  readonly stop?: AbortSignal;
  /** How many workers search at once; by default, the runner's number. */
  readonly threads?: number;
  /** Called at each improvement, and a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** What only the editor asks of a minimization. */
export interface RewriteControl extends MinimizeControl {
  /** The best that an estimate has found. The result is no worse, if that form passes its proof. */
  readonly headStart?: HeadStart;
  /** Ends any run after this many seconds, with its best so far. Unlike `time`, it never turns a search on. */
  readonly mostSeconds?: number;
}

/** The figure that a run minimizes first. */
export interface HeadlineCost {
  readonly value: number;
  /** `product terms` counts each output apart, so a product that feeds two outputs counts twice. */
  readonly unit: "products" | "product terms" | "literals" | "levels" | "gates" | "AND gates";
}

export interface Progress {
  readonly seconds: number;
  readonly steps: number;
  /** The share of the time or the steps that is spent; absent when the run has neither limit. */
  readonly fraction?: number;
  readonly best?: HeadlineCost;
  /** For the user, such as "Best so far: 31 products". */
  readonly message: string;
}

/** `complete`: the method ran to its end. `converged`: the search no longer improved. */
export type StopReason = "complete" | "minimal" | "converged" | "steps" | "time" | "stopped" | "worker-failed";

export interface MinimizeResult {
  /** The new file. It has been read back and proved equal to the original wherever that cares. */
  readonly text: string;
  readonly rowsInFile: number;
  /** The size of a file of equations, which has no rows. */
  readonly literalsInFile?: number;
  /** What the original holds and the new file cannot. */
  readonly losses: { readonly dontCares: boolean; readonly rowComments: boolean };
  /** A finished two-level cover, counted as the result is. Where there was no time for one, no saving is claimed. */
  readonly twoLevel?: TwoLevelFigures;
  readonly figures: Figures;
  readonly cost: HeadlineCost;
  /** Whether the result is smaller than the minimized two-level cover, and not merely than the file. */
  readonly isSaving: boolean;
  /** Proved to have the least `cost`. */
  readonly minimal: boolean;
  /** Proved: no result of this form has a lower `cost`. */
  readonly lowerBound?: number;
  readonly stopReason: StopReason;
  readonly steps: number;
  readonly seconds: number;
  /** The result, and then what it is compared with, in a few sentences. It holds no text from the file. */
  readonly message: string;
  /** Faults that the run survived, which the user must be shown. */
  readonly warnings: readonly string[];
}

export interface Difference {
  /** A value for each input. */
  readonly point: readonly number[];
  /** The position of the output. */
  readonly output: number;
  /** What the specification demands there. */
  readonly expected: boolean;
}

export interface Verdict {
  readonly equal: boolean;
  /** Absent when the files are equal, or differ in their numbers of inputs or outputs. */
  readonly difference?: Difference;
  /** Plain text, with names from the specification. */
  readonly message: string;
}
