import { endOfLine } from "../../formats/characters";
import { phaseMarks } from "../../formats/meaning/pins";
import { parseFile } from "../../formats/parse/file";
import type { Groups } from "../../formats/parse/groups";
import { nextStateSize } from "../../formats/parse/layout";
import type { SoundDocument } from "../../formats/read";
import { Report } from "../../formats/report";
import { findDirective, type PlaType, type Signal, type Syntax } from "../../formats/syntax";
import type { Space } from "../../logic/space";

/** Absent where the file gives no name. */
export type Label = string | undefined;

/** A line, or the end of one, that is no part of the table. A `phase` is the `#.phase` of an earlier result. */
export interface Remark {
  readonly kind: "comment" | "title" | "keyword" | "phase";
  readonly text: string;
}

/** The columns that a `.pair`, `.symbolic` or `.symbolic-output` joins, and a name for each of their values. */
export interface JoinedColumns {
  readonly columns: readonly number[];
  readonly labels: readonly string[];
}

/** All that a file says beside its rows, as plain data. Labels and columns are those before any are joined. */
export interface Outline extends Record<keyof Groups, readonly JoinedColumns[]> {
  readonly type: PlaType;
  readonly space: Space;
  /** Up to `.e`, in the order of the text. */
  readonly remarks: readonly Remark[];
  readonly inputs: readonly Label[];
  /** For each multiple-valued input. */
  readonly values: readonly (readonly Label[])[];
  /** The outputs that a `.kiss` file has before its output columns. */
  readonly nextStates: readonly Label[];
  readonly outputs: readonly Label[];
  readonly hasDontCares: boolean;
  /** From `#.phase`: the outputs whose complement the rows give. */
  readonly inverted?: readonly boolean[];
  readonly requestedInversions?: readonly boolean[];
  /** Where `.phase` is no request, but marks the pins of a file of CUPL or ABEL. */
  readonly markedPins?: readonly boolean[];
}

export function outlineOf({ syntax, design }: SoundDocument): Outline {
  const { specification, names, requestedInversions } = design;
  const layout = syntax.layout!;
  const labelsOf = (kind: Signal["kind"]): Label[] =>
    syntax.signals.filter((signal) => signal.kind === kind).map(({ name, declaration }) => declaration && name);
  const valueLabels = labelsOf("value");
  const values = layout.fields.slice(0, layout.kiss ? -1 : undefined).map(({ size }) => valueLabels.splice(0, size));
  const table = specification.kind === "table" ? specification : undefined;
  const isInverted = table !== undefined && findDirective(syntax, "#.phase") !== undefined;
  return {
    type: table ? syntax.type : "f",
    space: specification.space,
    remarks: remarksOf(syntax).filter(({ kind }) => kind !== "phase" || isInverted),
    inputs: labelsOf("input").slice(0, layout.binaryInputs),
    values,
    nextStates: nextStateSize(layout) > 0 ? values[values.length - 1] : [],
    outputs: syntax.expanders.length > 0 ? names.outputs : labelsOf("output"),
    ...joinedColumnsOf(syntax),
    hasDontCares: table !== undefined && (table.dontCare.count > 0 || table.unlisted === "dontCare"),
    inverted: isInverted ? table.inverted : undefined,
    requestedInversions,
    markedPins: phaseMarks(design),
  };
}

function remarksOf(syntax: Syntax): Remark[] {
  const { text, comments, directives } = syntax;
  const end = findDirective(syntax, ".e", ".end")?.start ?? Infinity;
  const places = [
    ...comments.map(({ start, kind }) => ({ start, kind: kind === "title" ? kind : ("comment" as const) })),
    ...directives
      .filter(({ keyword }) => keyword === undefined || keyword === "#.phase")
      .map(({ start, keyword }) => ({ start, kind: keyword ? ("phase" as const) : ("keyword" as const) })),
  ];
  const remarks: Remark[] = [];
  let reached = 0;
  for (const { start, kind } of places.sort((a, b) => a.start - b.start)) {
    // A comment beside an unknown keyword is part of that line.
    if (start < reached || start > end) continue;
    reached = endOfLine(text, start);
    remarks.push({ kind, text: text.slice(start, reached) });
  }
  return remarks;
}

/** A read document does not keep its groups, so the rare file that has some is parsed again. */
function joinedColumnsOf(syntax: Syntax): Pick<Outline, keyof Groups> {
  const { text } = syntax;
  const file = findDirective(syntax, ".pair", ".symbolic", ".symbolic-output") && parseFile(text, new Report(text));
  const joined = (kind: keyof Groups): JoinedColumns[] =>
    (file && "groups" in file ? file.groups[kind] : []).map(({ members, labels }) => ({
      columns: members.map(({ index }) => index),
      labels,
    }));
  return {
    pairs: joined("pairs"),
    symbolicInputs: joined("symbolicInputs"),
    symbolicOutputs: joined("symbolicOutputs"),
  };
}
