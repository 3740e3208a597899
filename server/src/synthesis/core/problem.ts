import { Budget, OutOfSteps, unlessOutOfSteps } from "../../logic/budget";
import { concatCovers, createCover, type Cover } from "../../logic/cover";
import { complement, subtract } from "../../logic/cover-algebra/complement";
import type { Specification } from "../../logic/design";
import type { Space } from "../../logic/space";
import { flatten, type Listing } from "./flatten";
import { invertSets, offSetSteps, withOffSet, type Sets } from "./sets";

/** What a set may cost before it counts as too large. */
const SET_STEPS = 800_000;

/**
 * A specification and the sets that synthesis needs of it, each made once, on first use.
 *
 * This work has allowances of its own, so that a result does not depend on which caller came first. A method throws
 * `OutOfSteps` if its set is too large. The covers are shared: clone one before changing it.
 */
export class Problem {
  readonly space: Space;
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly specification: Specification,
    readonly requestedInversions?: readonly boolean[],
  ) {
    this.space = specification.space;
  }

  /** Where each output must be 1. It may overlap `dontCare`. */
  on(): Cover {
    const { sets, inverted } = this.listing(SET_STEPS);
    return inverted.includes(true) ? this.sets().on : sets.on;
  }

  /** Where each output must be 0. */
  off(): Cover {
    return this.once("off", () => {
      const off = unlessOutOfSteps(() => this.sets().off);
      if (off) return off;
      const { on, dontCare } = this.sets(this.everyOutput(true));
      return dontCare?.count ? subtract(on, dontCare, new Budget(SET_STEPS)) : on;
    });
  }

  dontCare(): Cover {
    if (this.specification.kind !== "table") return createCover(this.space);
    return this.once("dontCare", () => {
      const { on, dontCare, off } = this.listing(SET_STEPS).sets;
      return dontCare ?? complement(off ? concatCovers(on, off) : on, new Budget(SET_STEPS));
    });
  }

  /** The function with some outputs complemented, as the minimizers take it. It has its OFF set if that is cheap. */
  sets(inverted = this.everyOutput(false), steps = SET_STEPS): Sets {
    return this.once(`sets ${steps} ${inverted.map(Number).join("")}`, () => {
      const listing = this.completeListing(steps);
      const flips = inverted.map((flag, output) => flag !== listing.inverted[output]);
      return invertSets(listing.sets, flips, new Budget(steps));
    });
  }

  /** The function in the polarity that its specification gives most directly. It has its OFF set if that is cheap. */
  completeListing(steps = SET_STEPS): Listing {
    return this.once(`complete ${steps}`, () => {
      const { sets, inverted } = this.listing(steps);
      return { sets: withOffSet(sets, new Budget(offSetSteps(sets))), inverted };
    });
  }

  private listing(steps: number): Listing {
    return this.once(`listing ${steps}`, () => flatten(this.specification, new Budget(steps)));
  }

  everyOutput(flag: boolean): readonly boolean[] {
    return new Array<boolean>(this.space.outputs).fill(flag);
  }

  /** What `make` gives, on its first call for this key. */
  once<T>(key: string, make: () => T): T {
    if (!this.known.has(key)) this.known.set(key, unlessOutOfSteps(make));
    const value = this.known.get(key) as T | undefined;
    if (value === undefined) throw new OutOfSteps();
    return value;
  }
}
