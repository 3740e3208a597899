import type { Budget } from "../budget";
import { PER_STEP } from "../step-costs";

const BATCH = 16 * PER_STEP.coverOperations;

/** Counts a kernel's word operations, and charges them to a budget in batches. */
export class Meter {
  private operations = 0;

  constructor(readonly budget: Budget) {
    budget.spend(1);
  }

  count(operations: number): void {
    this.operations += operations;
    if (this.operations >= BATCH) this.flush();
  }

  private flush(): void {
    const steps = Math.floor(this.operations / PER_STEP.coverOperations);
    this.operations = 0;
    this.budget.charge(steps);
  }
}
