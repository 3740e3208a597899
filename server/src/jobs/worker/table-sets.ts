import type { SoundDocument } from "../../formats/read";
import { Budget, unlessOutOfSteps } from "../../logic/budget";
import { concatCovers, createCover, type Cover } from "../../logic/cover";
import { complement, subtract } from "../../logic/cover-algebra/complement";
import { CubeIndex } from "../../logic/cover-algebra/cube-index";
import { Meter } from "../../logic/cover-algebra/meter";
import { asForm, type Specification, type Table } from "../../logic/design";
import { plainSop } from "../../logic/form";
import { Refusal } from "../../logic/limits";
import { findCounterexample } from "../../logic/proof/prove";
import type { Space } from "../../logic/space";
import { flatten } from "../../synthesis/core/flatten";
import { maskOutputs } from "../../synthesis/core/sets";
import { JobError } from "../job-error";
import type { Verdict } from "../types";
import { compareDesigns } from "./verify";

// A function as its ON set, its OFF set and its don't-cares. A set that is computed here is proved.

/** A set that takes more has too many products to print. */
const LISTING_STEPS = 20_000_000;

export type SetName = Table["unlisted"];

export interface SetRequest {
  readonly set: SetName;
  /** The outputs whose ON and OFF sets change places. */
  readonly inverted: readonly boolean[];
}

export interface SetDifferences extends Verdict {
  /** The result is 1 somewhere that the specification demands 0. */
  readonly hasExtra: boolean;
  /** The reverse. */
  readonly hasMissing: boolean;
}

/** Any function as a table, in the polarity that comes cheaply. */
export function tableOf(specification: Specification): Table {
  if (specification.kind === "table") return specification;
  const { sets, inverted } = listed((budget) => flatten(specification, budget));
  const table = { ...blankTable(specification.space, "off"), on: sets.on, inverted };
  demand(!findCounterexample(specification, asForm(table)));
  return table;
}

/** The file's rows, where it lists that set. The ON set may meet the don't-cares, and the OFF set does not. */
export function listSet({ design, syntax }: SoundDocument, { set, inverted }: SetRequest): Cover {
  const table = tableOf(design.specification);
  const unflipped = (name: SetName): Cover =>
    name === table.unlisted && syntax.type !== "fdr" ? unlistedPoints(table) : table[name];
  if (set === "dontCare") return unflipped(set);
  const flips = inverted.map((flag, output) => flag !== table.inverted[output]);
  const part = (name: SetName, isFlipped: boolean): Cover =>
    flips.includes(isFlipped) ? maskOutputs(unflipped(name), flips, isFlipped) : createCover(table.space);
  const cover = concatCovers(part(set, false), part(set === "on" ? "off" : "on", true));
  return set === "off" ? without(cover, table.dontCare) : cover;
}

/** The verdict of `compareDesigns`, and in which directions the two differ. */
export function setDifferences(original: SoundDocument, { design: result }: SoundDocument): SetDifferences {
  const verdict = compareDesigns(original.design, result);
  if (!verdict.difference) return { ...verdict, hasExtra: false, hasMissing: false };
  const { expected } = verdict.difference;
  const table = tableOf(original.design.specification);
  const blank = blankTable(table.space, "dontCare");
  const set = expected ? "off" : "on";
  const rest = { ...blank, dontCare: table.dontCare, [set]: listSet(original, { set, inverted: blank.inverted }) };
  const differsBothWays = findCounterexample(rest, asForm(result.specification)) !== undefined;
  return { ...verdict, hasExtra: !expected || differsBothWays, hasMissing: expected || differsBothWays };
}

function unlistedPoints({ on, off, dontCare }: Table): Cover {
  const all = concatCovers(on, off, dontCare);
  const rest = listed((budget) => complement(all, budget));
  demand(!findCounterexample({ ...blankTable(all.space, "on"), off: all }, plainSop(rest)));
  return rest;
}

function without(kept: Cover, removed: Cover): Cover {
  if (!coversMeet(kept, removed)) return kept;
  const rest = listed((budget) => subtract(kept, removed, budget));
  const wanted = { ...blankTable(kept.space, "off"), on: kept, dontCare: removed };
  demand(!findCounterexample(wanted, plainSop(rest)) && !coversMeet(rest, removed));
  return rest;
}

export function coversMeet(first: Cover, second: Cover): boolean {
  const index = new CubeIndex(second, new Meter(new Budget()));
  const { words } = first.space;
  for (let row = 0; row < first.count; row++) if (index.findMeeting(first.data, row * words) > 0) return true;
  return false;
}

/** A table that lists nothing. */
export function blankTable(space: Space, unlisted: SetName): Table {
  const none = createCover(space);
  const inverted = new Array<boolean>(space.outputs).fill(false);
  return { kind: "table", space, on: none, off: none, dontCare: none, unlisted, inverted };
}

function listed<T>(list: (budget: Budget) => T): T {
  const value = unlessOutOfSteps(() => list(new Budget(LISTING_STEPS)));
  if (value) return value;
  throw new Refusal("A set of this function that the file does not list has too many products to be listed.");
}

function demand(isProved: boolean): void {
  if (!isProved)
    throw new JobError("unproved", "A set FAILED ITS PROOF and was thrown away. This is a fault in Trilevel.");
}
