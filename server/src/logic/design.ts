import type { Cover } from "./cover";
import type { Form } from "./form";
import type { Space } from "./space";

/**
 * A function as a plain PLA lists it. `dontCare` wins over `on` and `off`, which do not meet outside it.
 * A set that the file's type does not list is empty here, and `unlisted` says where everything else belongs.
 */
export interface Table {
  readonly kind: "table";
  readonly space: Space;
  readonly on: Cover;
  readonly dontCare: Cover;
  readonly off: Cover;
  readonly unlisted: "on" | "off" | "dontCare";
  /** Outputs whose complement the rows give. */
  readonly inverted: readonly boolean[];
}

/** What a result must agree with, wherever it cares. */
export type Specification = Table | Form;

export interface Names {
  /** One for each input, binary or multiple-valued. */
  readonly inputs: readonly string[];
  /** For each multiple-valued input, the names of its values. */
  readonly values: readonly (readonly string[])[];
  readonly outputs: readonly string[];
}

/** The meaning of a file. */
export interface Design {
  readonly names: Names;
  readonly specification: Specification;
  /** From `.phase`: the outputs whose complement a two-level result should give. */
  readonly requestedInversions?: readonly boolean[];
  /** In a file of CUPL or ABEL, what says of each output that its pin gets the complement. Absent if nothing does. */
  readonly activeLow?: readonly ("name" | "phase" | "both" | undefined)[];
}

/** The circuit that a specification describes when it stands as a result: a table is the sum of its ON rows. */
export function asForm(specification: Specification): Form {
  if (specification.kind !== "table") return specification;
  const { space, on, off, unlisted, inverted } = specification;
  if (unlisted === "on") return { kind: "sop", space, cover: off, inverted: inverted.map((flag) => !flag) };
  return { kind: "sop", space, cover: on, inverted };
}
