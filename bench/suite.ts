import type { Corpus } from "./corpus";
import type { Measurements, Headline, Row } from "./rows";
import type { Store } from "./store";
import type { Trial } from "./trial";

export interface Selection {
  readonly corpus: Corpus;
  readonly store: Store;
  /** Whether to run the circuits too that a suite leaves out to save time. */
  readonly full: boolean;
}

export interface Suite {
  readonly name: string;
  /** What is run, and against what. */
  readonly description: string;
  cases(selection: Selection): readonly string[];
  measure(trial: Trial): Promise<Measurements>;
  /** Adds what other suites have saved, whenever the table is drawn. */
  extend?(row: Row, store: Store): Measurements;
  summarize(rows: readonly Row[], store: Store): Headline[];
}
