import type { Progress } from "../jobs/types";
import { isTerminal } from "./terminal";

const BAR_WIDTH = 12;
/** A run that ends sooner never shows a bar. */
const QUIET_SECONDS = 0.2;
const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error, if that is a terminal. */
export class ProgressBar {
  private isShown = false;

  show({ seconds, fraction, message }: Progress, hint: string): void {
    if (seconds < QUIET_SECONDS || !isTerminal()) return;
    const bar =
      fraction === undefined ? "" : `[${"#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-")}] `;
    const line = `${bar}${seconds.toFixed(1)} s  ${message}  (${hint})`;
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
