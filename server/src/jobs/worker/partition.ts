import { meaningOf } from "../../formats/meaning/design";
import { parseFile } from "../../formats/parse/file";
import type { PlaDocument, SoundDocument } from "../../formats/read";
import { Report } from "../../formats/report";
import { concatCovers, type Cover } from "../../logic/cover";
import { plainSop } from "../../logic/form";
import { findCounterexample } from "../../logic/proof/prove";
import { maskOutputs } from "../../synthesis/core/sets";
import { outlineOf, type Outline } from "./outline";
import { blankTable, coversMeet, tableOf } from "./table-sets";

/** How the sets that a file's rows list fall short of dividing all points among them. */
export interface PartitionFaults {
  readonly outline: Outline;
  /** For each output. */
  readonly onMeetsDontCare: readonly boolean[];
  readonly offMeetsDontCare: readonly boolean[];
  readonly onMeetsOff: boolean;
  readonly leavesPointsOut: boolean;
}

/** A file whose only errors are rows that contradict each other still has sets to check. */
export function despiteConflicts(document: PlaDocument): PlaDocument {
  const { text, design, diagnostics } = document;
  if (design || diagnostics.some(({ severity, code }) => severity === "error" && code !== "on-meets-off"))
    return document;
  const report = new Report(text);
  const file = parseFile(text, report);
  return { ...document, ...("layout" in file && meaningOf(file, report)) };
}

/** The set that a type does not list is all that the others lack, so it has no fault. */
export function partitionOf(document: SoundDocument): PartitionFaults {
  const { space, on, off, dontCare, inverted } = tableOf(document.design.specification);
  const meetsDontCare = (cover: Cover): boolean[] =>
    inverted.map((_, output) => {
      const isThis = inverted.map((_, other) => other === output);
      return dontCare.count > 0 && coversMeet(maskOutputs(dontCare, isThis, true), maskOutputs(cover, isThis, true));
    });
  const listed = plainSop(concatCovers(on, off, dontCare));
  return {
    outline: outlineOf(document),
    onMeetsDontCare: meetsDontCare(on),
    offMeetsDontCare: meetsDontCare(off),
    onMeetsOff: coversMeet(on, off),
    leavesPointsOut: document.syntax.type === "fdr" && !!findCounterexample(blankTable(space, "on"), listed),
  };
}
