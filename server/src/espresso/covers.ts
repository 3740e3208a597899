import { phaseDigits } from "../formats/write/rows";
import { resolveSettings, type Settings } from "../jobs/settings";
import type { MinimizeResult } from "../jobs/types";
import { stepsFor, type Allowance } from "../logic/budget";
import { counted } from "../logic/wording";
import { numbersInRange, type Call } from "./arguments";
import type { Host } from "./host";
import { sumOfResult, sumText, unshared, type Row, type Sum } from "./rows";
import type { Subject } from "./subject";

/** `-estrong`: about a second for a small cover, and ten for the largest. */
const STRONG: Allowance = { base: 1_000_000, perProduct: 2000, most: 15_000_000 };
/** More steps than any run takes. A budget in steps, unlike none, gives the same bytes each time. */
const ENDLESS_STEPS = 1e15;
/** With more outputs, `-Dopoall` searches among the phases, and does not try them all. */
const MOST_OUTPUTS_TO_ENUMERATE = 6;

type Effort = "plain" | "strong" | "exact";

type Method = Pick<Settings, "perOutput" | "phases">;

interface Found extends Sum {
  readonly result: MinimizeResult;
  /** The job proved it against the file's own text. */
  readonly isFromFile: boolean;
}

/** The minimizations of one table that a call asks for. */
export class CoverFinder {
  /** A line for each job. */
  readonly trace: string[] = [];
  /** Whether the ON set's products are proved to be the fewest. */
  isMinimal = false;
  private readonly effort: Effort;

  /** `seconds` are for each of `onSet` and `offSet`. */
  constructor(
    private readonly host: Host,
    private readonly call: Call,
    private readonly subject: Subject,
    private readonly seconds?: number,
  ) {
    this.effort = call.isExact ? "exact" : call.switches.has("strong") ? "strong" : "plain";
  }

  async onSet(): Promise<Sum> {
    const { subject, call } = this;
    const found = await this.bySubcommand();
    const { result, inverted } = found;
    if (!found.isFromFile) await subject.prove(found);
    this.isMinimal = result.minimal;
    if (!result.minimal && (call.isExact || this.isStopped)) {
      const bound = result.lowerBound ? ` No cover has fewer than ${counted(result.lowerBound, "products")}.` : "";
      this.host.warn(`warning: The search was cut short, so the cover is right but not proved minimal.${bound}`);
    }
    const isApart = call.subcommand === "so" || call.subcommand === "so_both";
    return { rows: isApart ? unshared(found.rows, inverted.length) : found.rows, inverted };
  }

  /** Just the points where each output must be 0. No option asks for its minimum, which can be far harder than the ON set's. */
  async offSet(inverted: readonly boolean[]): Promise<readonly Row[]> {
    const { subject } = this;
    const { space, hasDontCares } = subject.outline;
    const opposite = inverted.map((flag) => !flag);
    const text = hasDontCares
      ? sumText({ rows: await subject.rowsOf("off", inverted), inverted: inverted.map(() => false) }, space)
      : await subject.textAsking(opposite);
    const { rows } = await this.minimize(text, {}, this.effort === "exact" ? "strong" : this.effort, this.seconds);
    await subject.prove({ rows, inverted: opposite });
    return rows;
  }

  private get isStopped(): boolean {
    return this.host.control.stop?.aborted ?? false;
  }

  private async bySubcommand(): Promise<Found> {
    const { subject, call, effort, seconds } = this;
    switch (call.subcommand) {
      case "so":
        return this.minimize(await subject.textAsking(subject.inverted), { perOutput: true }, effort, seconds);
      case "so_both":
        return this.minimize(subject.text, { perOutput: true, phases: true }, effort, seconds);
      case "opo":
        return this.choosePhases(effort);
      case "opoall": {
        const outputs = numbersInRange(call, subject.inverted.length);
        const searches = outputs.length > MOST_OUTPUTS_TO_ENUMERATE && outputs.length === subject.inverted.length;
        return searches && !call.isExact ? this.choosePhases("strong") : this.tryAllPhases(outputs);
      }
      default:
        return this.minimize(await subject.textAsking(subject.inverted), {}, effort, seconds);
    }
  }

  /** An exact cover is minimal for the phases that the search has chosen. */
  private async choosePhases(effort: Effort): Promise<Found> {
    const { subject, seconds } = this;
    if (effort !== "exact") return this.minimize(subject.text, { phases: true }, effort, seconds);
    const half = seconds && seconds / 2;
    const chosen = await this.minimize(subject.text, { phases: true }, "plain", half);
    return better(chosen, await this.minimize(await subject.textAsking(chosen.inverted), {}, effort, half));
  }

  /** In Espresso's order, which decides between equals. */
  private async tryAllPhases(outputs: readonly number[]): Promise<Found> {
    const { subject, effort } = this;
    const choices = 2 ** outputs.length;
    let best: Found | undefined;
    let isMinimal = true;
    let choice = 0;
    do {
      const inverted = [...subject.inverted];
      outputs.toReversed().forEach((output, bit) => (inverted[output] = Math.floor(choice / 2 ** bit) % 2 === 0));
      const text = await subject.textAsking(inverted);
      const found = await this.minimize(text, {}, effort, this.seconds && this.seconds / choices);
      if (!best || found.rows.length < best.rows.length) best = found;
      isMinimal &&= found.result.minimal;
    } while (++choice < choices && !this.isStopped);
    return { ...best, result: { ...best.result, minimal: isMinimal && choice === choices, lowerBound: undefined } };
  }

  /** The run with no search comes first, since it solves most small tables. */
  private async minimize(text: string, method: Method, effort: Effort, seconds?: number): Promise<Found> {
    const plain = await this.runJob(text, method);
    const { minimal, cost, seconds: spent } = plain.result;
    const searches = seconds === undefined ? effort !== "plain" : seconds > spent;
    if (!searches || minimal || this.isStopped) return plain;
    const steps = effort === "exact" ? ENDLESS_STEPS : stepsFor(STRONG, cost.value);
    return better(
      plain,
      await this.runJob(text, method, seconds === undefined ? { steps } : { time: seconds - spent }),
    );
  }

  private async runJob(text: string, method: Method, budget?: Pick<Settings, "steps" | "time">): Promise<Found> {
    const { host, subject } = this;
    const runner = budget || method.phases ? host.threaded() : host.serial;
    const result = await runner.minimize(text, resolveSettings({ form: "sop", ...method, ...budget }), host.control);
    for (const warning of result.warnings) host.warn(`warning: ${warning}`);
    const sum = sumOfResult(result.text, subject.outline.space);
    const size = `${counted(result.cost.value, "products")}, ${counted(result.figures.literals, "literals")}`;
    const outcome = `phases ${phaseDigits(sum.inverted)}, ${size}${result.minimal ? ", minimal" : ""}`;
    this.trace.push(`${budget ? "search" : "plain run"}: ${outcome}`);
    return { ...sum, result, isFromFile: text === subject.text };
  }
}

/** The later one knows more of the bound, so it wins among equals. */
function better(earlier: Found, later: Found): Found {
  const [first, second] = [earlier.result, later.result];
  const gain = first.cost.value - second.cost.value || first.figures.literals - second.figures.literals;
  return gain >= 0 || second.minimal ? later : earlier;
}
