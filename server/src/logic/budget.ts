/** Thrown by `Budget.charge`, to leave a computation that has no partial result. */
export class OutOfSteps extends Error {
  override readonly name = "OutOfSteps";
}

/**
 * An allowance of work. A step is about a microsecond of one core, but it is counted and never timed, so that a
 * result does not depend on the machine. Deadlines and cancellation belong to the jobs layer, which ends the worker.
 */
export class Budget {
  spent = 0;

  constructor(
    readonly steps = Infinity,
    private readonly parent?: Budget,
  ) {}

  get remaining(): number {
    return Math.min(this.steps - this.spent, this.parent?.remaining ?? Infinity);
  }

  get exhausted(): boolean {
    return this.remaining <= 0;
  }

  /** Counts work, for a loop that checks `exhausted` itself. */
  spend(steps: number): void {
    this.spent += steps;
    this.parent?.spend(steps);
  }

  /** Counts work, and throws `OutOfSteps` past the allowance. */
  charge(steps: number): void {
    this.spend(steps);
    if (this.exhausted) throw new OutOfSteps();
  }

  /** A smaller allowance whose work counts here too. */
  slice(steps: number): Budget {
    return new Budget(steps, this);
  }
}

/** The result of `work`, or `undefined` if it ran out of steps. */
export function unlessOutOfSteps<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfSteps) return undefined;
    throw error;
  }
}

/** Steps that grow with the size of a problem, so that a small one does not wait for what a large one needs. */
export interface Allowance {
  readonly base: number;
  readonly perProduct?: number;
  readonly perPair?: number;
  readonly most?: number;
}

export function stepsFor({ base, perProduct = 0, perPair = 0, most = Infinity }: Allowance, products: number): number {
  return Math.min(most, base + perProduct * products + perPair * products * products);
}
