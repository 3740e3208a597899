import type { Form } from "../logic/form";
import type { Options } from "../synthesis/core/options";
import type { FileWorkers } from "./file-workers";
import type { Written } from "./worker/write-proved";

/** Proofs ahead of time rest for this many times their own length, which leaves the cores to the search. */
const REST_FACTOR = 8;
/** There is no rest before a form below this share of the proved cost: it is too much to lose, and its proof may be slower. */
const URGENT_SHARE = 0.75;
/** Besides the first form, this many of the latest are kept to fall back on. */
const KEPT_FORMS = 6;

interface Attempt {
  form: Form;
  state: "waiting" | "proving" | "proved" | "failed";
  written?: Written;
}

export interface Proved extends Written {
  /** Whether it is the search's best form. */
  readonly isBest: boolean;
}

/** Has the search's improvements written and proved, so that a proved text is in hand when time is up. */
export class Prover {
  /** How long the latest proof took. */
  milliseconds = 0;
  /** Why forms were thrown away, in order. */
  readonly errors: unknown[] = [];
  private restUntil = 0;
  /** The best form first. */
  private attempts: Attempt[] = [];

  constructor(
    private readonly files: FileWorkers,
    private readonly options: Options,
    private readonly onChange: () => void,
  ) {}

  /** The best form that has passed its proof. */
  get proved(): Proved | undefined {
    const attempt = this.attempts.find(({ state }) => state === "proved");
    return attempt?.written && { ...attempt.written, isBest: attempt === this.attempts[0] };
  }

  /** Whether a better form than `proved` may still pass. */
  get isPending(): boolean {
    return this.hopeful !== undefined && this.hopeful.state !== "proved";
  }

  /** Takes the search's best form, which may be one that it has given before. */
  consider(form: Form): void {
    const latest = this.attempts.at(0);
    // A form arrives twice, as a report and as its task's result, and one proof serves both.
    if (latest && isSameData(latest.form, form)) {
      latest.form = form;
      return;
    }
    const attempt = this.attempts.find((each) => each.form === form) ?? { form, state: "waiting" };
    const earlier = this.attempts.filter((each) => each !== attempt);
    const inHand = earlier.find(({ state }) => state === "proved");
    const isKept = (each: Attempt, age: number): boolean =>
      age < KEPT_FORMS || age === earlier.length - 1 || each === inHand || each.state === "proving";
    this.attempts = [attempt, ...earlier.filter(isKept)];
  }

  /** `cost` is the headline figure of the search's best form. */
  proveAhead(cost: number): void {
    const isFarBetter = cost < URGENT_SHARE * (this.proved?.cost.value ?? 0);
    if (!this.files.isBusy && (isFarBetter || performance.now() >= this.restUntil)) this.proveNow();
  }

  /** Starts on the best form that has not failed, unless that is under way or done. */
  proveNow(): void {
    if (this.hopeful?.state === "waiting") void this.prove(this.hopeful);
  }

  private get hopeful(): Attempt | undefined {
    return this.attempts.find(({ state }) => state !== "failed");
  }

  private async prove(attempt: Attempt): Promise<void> {
    const started = performance.now();
    attempt.state = "proving";
    try {
      attempt.written = await this.files.write({ form: attempt.form, options: this.options });
      attempt.state = "proved";
    } catch (error) {
      attempt.state = "failed";
      this.errors.push(error);
    }
    this.milliseconds = performance.now() - started;
    this.restUntil = performance.now() + REST_FACTOR * this.milliseconds;
    this.onChange();
  }
}

function isSameData(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (first instanceof Int32Array && second instanceof Int32Array) {
    return first.length === second.length && first.every((word, index) => word === second[index]);
  }
  if (!(first instanceof Object && second instanceof Object)) return false;
  const [values, others] = [Object.values(first), Object.values(second)];
  const haveSameKeys = Object.keys(first).join() === Object.keys(second).join();
  return haveSameKeys && values.every((value, index) => isSameData(value, others[index]));
}
